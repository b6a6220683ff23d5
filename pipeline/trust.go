package pipeline

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/analysis/reduction"
	"github.com/thermofit/thermofit/analysis/screening"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

// trustSpec asks for the analyses that cost many more fits.
type trustSpec struct {
	Intervals       []text `yaml:"intervals" choices:"profile bootstrap" help:"The 95 % intervals to find for the fitted parameters."`
	Replicates      int    `yaml:"replicates" minimum:"100" maximum:"100000" help:"The number of refits of the bootstrap, which this key also turns on. The default is 500."`
	CrossValidation *bool  `yaml:"cross_validation" help:"Predict each dataset from a fit to the others. The default is true for a list of models outside a batch."`
}

// screen tests the job's VLE data, without its model.
func (g *posing) screen() screening.Survey {
	var survey screening.Survey
	for _, system := range g.Systems {
		survey.Add(system.Data, reduction.Basis{Compounds: system.Compounds, EndPoints: system.EndPoints})
	}
	return survey
}

func (g *posing) weighsByQuality() bool { return g.spec.Weights.Quality != "" }

func (g *posing) weighByQuality() {
	if g.weighsByQuality() {
		for _, set := range g.screen().Sets {
			g.Weights[set.Dataset] = set.Quality
		}
	}
}

// assess adds to a job's report what bears on how far it can be trusted.
func (g *posing) assess(ctx context.Context, s *stage, solved *fit.Result, report *reports.Stage) (analysis.Score, error) {
	if s.Fit != nil {
		if err := s.analyse(ctx, solved); err != nil {
			return analysis.Score{}, g.place(err)
		}
	}
	return analysis.Assess(report, solved, analysis.Assessment{Screening: g.screen(), ByQuality: g.weighsByQuality(), Brief: s.presentation(g).Brief}), nil
}

// analyse runs the analyses that a fit stage asks for.
func (s *stage) analyse(ctx context.Context, solved *fit.Result) error {
	intervals := strictyaml.Values(s.Fit.Intervals)
	if slices.Contains(intervals, "profile") {
		if err := solved.Profile(ctx); err != nil {
			return err
		}
	}
	if slices.Contains(intervals, "bootstrap") || s.Fit.Replicates > 0 {
		if err := solved.Bootstrap(ctx, s.Fit.Replicates); err != nil {
			return err
		}
	}
	if s.crossValidates(solved) {
		return solved.CrossValidate(ctx)
	}
	return nil
}

// crossValidates is true unasked only for a ranking that has a dataset to spare.
func (s *stage) crossValidates(solved *fit.Result) bool {
	if asked := s.Fit.CrossValidation; asked != nil {
		return *asked
	}
	sets := 0
	for _, system := range solved.Systems {
		for _, comparison := range system.Comparisons {
			if slices.ContainsFunc(comparison.Points, func(p fit.Point) bool { return p.Fitted }) {
				sets++
			}
		}
	}
	return len(s.Fit.Models) > 1 && !s.isBatch() && sets > 1
}
