package pipeline

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// analyse turns what a job has solved into its report.
func (r *run) analyse(ctx context.Context, s *stage, g *jobProblem, solved *fit.Result) (*jobResult, error) {
	if s.Predict != nil {
		return r.predict(ctx, s, g, solved)
	}
	if s.Fit != nil {
		if err := s.assess(ctx, solved); err != nil {
			return nil, g.place(err)
		}
	}
	options := s.presentation(g)
	options.Findings = slices.Concat(options.Findings, g.idleUncertainties(solved, s.hasMembers()))
	options.ByQuality = g.weighsByQuality()
	report, err := analysis.Stage(ctx, g.job.name, solved, options)
	return &jobResult{Stage: report, Score: analysis.ScoreOf(solved)}, err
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
	return analysis.Batch(members, scores, labels)
}
