package pipeline

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// analyse turns what a job has solved into its report.
func (r *run) analyse(ctx context.Context, s *stage, g *posing, solved *fit.Result) (*jobResult, error) {
	options, result := s.presentation(g), &jobResult{}
	var err error
	if s.Predict != nil {
		request := s.request
		request.Covered = g.fitted
		request.Fitted, err = r.fitBehind(ctx, s)
		result.Stage = analysis.Predict(g.job.name, solved, request, options)
		return result, err
	}
	options.Findings = slices.Concat(options.Findings, g.idleUncertainties(solved, s.hasMembers()))
	result.Stage = analysis.Stage(g.job.name, solved, options)
	result.Score, err = g.assess(ctx, s, solved, &result.Stage)
	return result, err
}

// sumUp sets the members of a batch, or the models of a ranking, side by side.
func (s *stage) sumUp(jobs []*job, members []reports.Stage, scores []analysis.Score) reports.Stage {
	if !s.isBatch() {
		return analysis.Ranking(members, scores)
	}
	labels := make([]string, len(jobs))
	for i, j := range jobs {
		labels[i] = j.label
	}
	batch := analysis.Batch(members, labels)
	analysis.RankBatch(&batch, members, scores, labels)
	return batch
}
