package pipeline

import (
	"context"
	"maps"
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
)

// trustSpec asks for the analyses that cost many more fits.
type trustSpec struct {
	Intervals       []text `yaml:"intervals" choices:"profile bootstrap" help:"The 95 % intervals to find for the fitted parameters."`
	Replicates      int    `yaml:"replicates" minimum:"100" maximum:"100000" help:"The number of refits of the bootstrap, which this key also turns on. The default is 500."`
	CrossValidation *bool  `yaml:"cross_validation" help:"Predict each dataset from a fit to the others. The default is true for a list of models outside a batch."`
}

func (g *jobProblem) weighsByQuality() bool { return g.spec.Weights.Quality != "" }

func (g *jobProblem) weighByQuality() {
	if g.weighsByQuality() {
		for _, system := range g.Systems {
			maps.Copy(g.Weights, analysis.Quality(system))
		}
	}
}

// assess runs the analyses that a fit stage asks for.
func (s *stage) assess(ctx context.Context, solved *fit.Result) error {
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
