package starter

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
)

// isChain reports whether a mixture of three or more is to be predicted from its binaries.
// Its tie lines cannot be, so with those everything is fitted together.
func (s system) isChain() bool {
	binaries, larger := partition(s.tables, func(t table) bool { return len(t.Components) == 2 })
	hasEquilibria := slices.ContainsFunc(binaries, isEquilibrium)
	return hasEquilibria && larger != nil && !holds(larger, datasets.LLE)
}

// planChain fits each binary that has equilibria, and then sets the larger mixture
// beside the prediction. If some pairs have no such data, the mixture's are fitted for them.
func (p *planner) planChain(ctx context.Context, of system, model *models.Definition, why string) {
	whole := p.chainLink(ctx, of, model, why, nil)
	// The pairs' parameters hold together only under the same options.
	shared := slices.DeleteFunc(slices.Clone(whole.choices), func(c choice) bool {
		return c.group != optionsGroup || c.sameKey(endPoints(""))
	})
	var left []table
	var pairs []*stage
	binaries, larger := partition(of.tables, func(t table) bool { return len(t.Components) == 2 })
	for _, pair := range p.group(binaries) {
		if !slices.ContainsFunc(pair.tables, isEquilibrium) {
			left = append(left, pair.tables...)
			continue
		}
		link := p.stageOf(model, pair.components)
		if link == nil {
			link = p.add(p.settle(ctx, p.chainLink(ctx, pair, model, why, shared)))
		}
		pairs = append(pairs, link)
	}
	for _, t := range larger {
		left = append(left, p.loadedAlone(t))
	}
	p.add(p.endOfChain(ctx, p.chainLink(ctx, system{of.components, left}, model, why, shared), pairs))
}

// chainLink returns a stage with the usual choices and the given options, before any trial.
func (p *planner) chainLink(
	ctx context.Context, of system, model *models.Definition, why string, options []choice,
) *stage {
	if familyOf(model) == solutionFamily {
		s := &stage{model: model, why: why, components: of.components, tables: of.tables}
		return p.withSolutionChoices(p.withVapour(p.withVapourPressures(ctx, p.withShippedConstants(s))).with(options...))
	}
	s := p.fluidStage(ctx, of, model, why)
	return p.withMixing(s, "wilson", "This rule suits polar and non-polar pairs alike.").with(options...)
}

// endOfChain makes the stage of the whole mixture take its pairs from their own fits.
func (p *planner) endOfChain(ctx context.Context, s *stage, pairs []*stage) *stage {
	for _, pair := range pairs {
		if pair.fault != nil {
			s.fault = pair.fault
			return s
		}
	}
	s.from = slices.Concat(s.from, pairs)
	scaled := func(link *stage) bool { return link.makes(endPoints("")) }
	if !scaled(s) && slices.ContainsFunc(pairs, scaled) {
		s = s.with(choice{optionsGroup, "vapour_pressure", "correlation", "These tables have no end points to go by.", nil})
	}
	count := len(s.components)
	if len(pairs) == count*(count-1)/2 {
		s.compares = true
		concernsFit := func(c choice) bool { return c.group != optionsGroup && c.key != "objective" }
		s.choices = slices.DeleteFunc(s.choices, concernsFit)
		s.remarks = append(s.remarks, "It is predicted from the binaries, which tests them.")
		return p.settle(ctx, s)
	}
	// A setting for every pair would free those of the binaries again.
	s.choices = slices.DeleteFunc(s.choices, func(c choice) bool {
		return c.group == parametersGroup || c.sameKey(enthalpyPrior(s.model, "")) || c.sameKey(oneLiquid)
	})
	if !resolvesTemperature(s.tables) {
		s = s.with(fixedTerms("These data cannot fit the dependence on T of the other pairs."))
	}
	for _, free := range p.freeParameters(s) {
		if isNonRandomness(free) {
			s = s.with(fixed(free.Name, free.Value, "This pair has no data of its own to fit its non-randomness."))
		}
	}
	s.remarks = append(s.remarks, "Only the pairs that have no equilibria of their own are fitted here.")
	return p.settle(ctx, s)
}
