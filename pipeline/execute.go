package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/pipeline/internal/cache"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// jobResult is what a job leaves, and what is kept of it between runs.
type jobResult struct {
	Stage reports.Stage
	Score analysis.Score
}

// largestDrawnBatch is the most members that a stage may have for each to get tables and diagrams.
const largestDrawnBatch = 12

// runMembers runs the jobs of a batch or of several models, and sums them up.
func (r *run) runMembers(ctx context.Context, s *stage) (own reports.Stage, members []reports.Stage) {
	jobs, origins := r.jobsOf(s), r.origins(s.model().From, r.jobResults)
	members = make([]reports.Stage, len(jobs))
	scores := make([]analysis.Score, len(jobs))
	schedule.Each(ctx, len(jobs), func(i int) {
		result, kept := r.runJob(ctx, s, jobs[i], origins)
		members[i], scores[i] = result.Stage, result.Score
		members[i].Kind, members[i].Parent = s.kind, s.name
		if ctx.Err() == nil {
			r.announce(&members[i], kept)
		}
	})
	if ctx.Err() != nil {
		return reports.Stage{Status: reports.Skipped}, nil
	}
	own = s.sumUp(jobs, members, scores)
	own.Findings = appendNew(own.Findings, s.remarks...)
	return own, members
}

// runJob returns the job's result, and whether it is one that an earlier run kept.
func (r *run) runJob(ctx context.Context, s *stage, j *job, origins []origin) (result *jobResult, kept bool) {
	err := schedule.Guard(func() error {
		if j.err != nil {
			return j.err
		}
		g, err := r.pose(s, j, origins)
		if err != nil {
			return err
		}
		// A fit can choose another form of its model than the one that later stages were checked against.
		if err := unusedByAll([]*jobProblem{g}); err != nil && !s.hasMembers() {
			return err
		}
		key, err := r.keyOf(s, g)
		if err != nil {
			return err
		}
		result, kept, err = r.remember(ctx, key, func() (*jobResult, error) { return r.compute(ctx, s, g) })
		return err
	})
	if err != nil {
		result = &jobResult{Stage: r.failure(j, err)}
	}
	return result, kept
}

// remember returns the result that an earlier run kept under the key, or else computes and keeps it.
func (r *run) remember(
	ctx context.Context, key cache.Key, compute func() (*jobResult, error),
) (result *jobResult, kept bool, err error) {
	if !r.options.Force {
		if earlier := r.store.Get(key); earlier != nil {
			return earlier, true, nil
		}
	}
	result, err = compute()
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, false, err
	}
	result, err = r.store.Put(key, result)
	// The kept result is all that a shard leaves. Any other run merely loses time to come.
	if result == nil || err == nil || r.options.Shard != (Shard{}) {
		return result, false, err
	}
	r.unkept.Do(func() {
		r.warn(fmt.Sprintf("The next run must compute some stages again, as they could not be kept: %v.", err))
	})
	return result, false, nil
}

func (p *Pipeline) failure(j *job, err error) reports.Stage {
	return reports.Stage{
		Name: j.name, Status: reports.Failed, Error: err.Error(), Model: j.model.Name,
		Components: p.reportedComponents(j.systems),
	}
}

// compute fits, compares or predicts.
func (r *run) compute(ctx context.Context, s *stage, g *jobProblem) (*jobResult, error) {
	solved, err := r.solve(ctx, s, g)
	if err != nil {
		return nil, err
	}
	result, err := r.analyse(ctx, s, g, solved)
	if err != nil {
		return nil, err
	}
	result.Stage.Formulas = g.formulas()
	return result, nil
}

func (r *run) solve(ctx context.Context, s *stage, g *jobProblem) (*fit.Result, error) {
	if s.Fit == nil {
		compared, err := g.CompareContext(ctx)
		return compared, g.place(err)
	}
	solved, err := g.Solve(ctx)
	if !s.hasMembers() {
		r.fits[s.index] = solved
	}
	return solved, g.place(err)
}

// fitBehind returns the fit whose covariance gives a prediction its bands, or nil if there is none.
func (r *run) fitBehind(ctx context.Context, s *stage) (*fit.Result, error) {
	origin := s.soleFit()
	if origin == nil {
		return nil, nil
	}
	if solved := r.fits[origin.index]; solved != nil {
		return solved, nil
	}
	// An earlier run kept only its report. The same problem gives the same numbers again.
	g, err := r.poseAgain(origin)
	if err != nil {
		return nil, err
	}
	return g.Solve(ctx)
}

func (r *run) poseAgain(s *stage) (*jobProblem, error) {
	return r.pose(s, s.jobs[0], r.origins(s.model().From, r.jobResults))
}

func (s *stage) presentation(g *jobProblem) analysis.Options {
	options := analysis.Options{Brief: len(s.jobs) > largestDrawnBatch, Findings: g.findings}
	if !s.hasMembers() {
		options.Findings = appendNew(slices.Clone(s.remarks), g.findings...)
	}
	return options
}
