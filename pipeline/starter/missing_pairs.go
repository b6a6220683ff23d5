package starter

import (
	"cmp"
	"context"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/correlation"
	"github.com/thermofit/thermofit/models/unifac"
)

// asRequested makes one system of the parts of a mixture that the user named, if no table has all its compounds.
// That takes a model of G^E, whose pairs without data can be estimated.
func (p *planner) asRequested(parts []system) []system {
	whole := system{components: p.requested()}
	for _, part := range parts {
		if len(part.components) >= len(whole.components) {
			return parts
		}
		whole.tables = append(whole.tables, part.tables...)
	}
	if !slices.ContainsFunc(whole.tables, isEquilibrium) || holds(whole.tables, datasets.VLLE, datasets.Azeotrope) {
		return parts
	}
	model, _ := p.modelFor(whole)
	if familyOf(model) != solutionFamily || model == correlation.RedlichKister {
		p.warn("no table is of %s together, so its parts are fitted one by one", phrase.Mixture(whole.components))
		return parts
	}
	return []system{whole}
}

// withMissingPairs lets UNIFAC stand in for the pairs that are in no table, and in no stage that this one takes from.
func (p *planner) withMissingPairs(ctx context.Context, s *stage) *stage {
	if len(s.components) < 3 || familyOf(s.model) != solutionFamily || p.isPredictive(s) {
		return s
	}
	low, high := span(s.tables, datasets.Temperature)
	var fault error
	for _, predictor := range []*models.Definition{unifac.Dortmund, unifac.Definition} {
		pairs, err := p.problem(s, s.tables).PredictPairs(ctx, predictor, low, high)
		switch {
		case err != nil:
			fault = cmp.Or(fault, err)
		case pairs == nil:
			return s
		default:
			return s.with(missingPairs(predictor, pairs))
		}
	}
	s.fault = fault
	return s
}

func missingPairs(predictor *models.Definition, pairs []fit.PredictedPair) choice {
	var names []string
	var settings []fit.Setting
	for _, pair := range pairs {
		names, settings = append(names, phrase.Mixture(pair.Compounds)), append(settings, pair.Settings...)
	}
	reason := "No data are on " + phrase.FirstFew(names, ", ") + ", so the parameters there follow an estimate."
	return choice{"", "missing_pairs", predictor.Name, reason, func(p *fit.Problem) {
		p.Parameters = append(p.Parameters, settings...)
	}}
}
