package pipeline

import (
	"errors"
	"fmt"
	"slices"
)

// Shard is one of Count equal shares of a pipeline's batches, with Index from 1
// to Count. Shards keep their results in the output folder, where a plain run
// finds them and assembles the reports.
type Shard struct{ Index, Count int }

// share is how much of a stage a run computes.
type share int

const (
	none share = iota
	part       // the shard's members
	whole
)

// divideWork gives each stage its share. A shard computes its part of each batch,
// and the whole of whatever a batch needs, as any member may take values from any of that.
func (p *Pipeline) divideWork(shard Shard) ([]share, error) {
	if shard == (Shard{}) {
		return slices.Repeat([]share{whole}, len(p.stages)), nil
	}
	if shard.Index < 1 || shard.Index > shard.Count {
		return nil, fmt.Errorf("there is no shard %d of %d; they are counted from 1", shard.Index, shard.Count)
	}
	shares := make([]share, len(p.stages))
	var require func(*stage)
	require = func(s *stage) {
		for _, needed := range s.needs {
			if shares[needed.index] != whole {
				shares[needed.index] = whole
				require(needed)
			}
		}
	}
	for _, s := range p.stages {
		if s.isBatch() {
			shares[s.index] = max(shares[s.index], part)
			require(s)
		}
	}
	if !slices.Contains(shares, part) {
		return nil, errors.New("the pipeline has no batch to divide into shards; a batch is a stage with the key each")
	}
	return shares, nil
}

// jobsOf returns those jobs of a stage that this run computes. All the models of
// one system go to the same shard, so that a slow model does not fall to one shard alone.
func (r *run) jobsOf(s *stage) []*job {
	if r.shares[s.index] == whole {
		return s.jobs
	}
	var jobs []*job
	models := max(1, len(s.comparison().Models))
	for i, j := range s.jobs {
		if i/models%r.options.Shard.Count == r.options.Shard.Index-1 {
			jobs = append(jobs, j)
		}
	}
	return jobs
}
