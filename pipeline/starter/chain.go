package starter

import (
	"context"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/models"
)

// isChain reports whether a mixture of three or more is to be predicted from its binaries.
// Its tie lines cannot be, so with those everything is fitted together.
func (s system) isChain() bool {
	binaries, larger := partition(s.tables, func(t table) bool { return len(t.Components) == 2 })
	hasEquilibria := slices.ContainsFunc(binaries, isEquilibrium)
	return hasEquilibria && len(s.components) > 2 && !holds(larger, datasets.LLE)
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
			link = p.add(p.completeLink(ctx, p.chainLink(ctx, pair, model, why, shared)))
		}
		pairs = append(pairs, link)
	}
	for _, t := range larger {
		left = append(left, p.loadedAlone(t))
	}
	if larger == nil {
		left = binaries // only to give every pair's parameters in one place
	}
	p.add(p.endOfChain(ctx, p.chainLink(ctx, system{of.components, left}, model, why, shared), pairs))
}

// chainLink returns a stage with the usual choices and the given options, before any trial.
func (p *planner) chainLink(
	ctx context.Context, of system, model *models.Definition, why string, options []choice,
) *stage {
	if familyOf(model) == solutionFamily {
		return p.plainSolution(ctx, of, model, why, options...)
	}
	s := p.fluidStage(ctx, of, model, why)
	return p.withMixing(s, "wilson", "This rule suits polar and non-polar pairs alike.").with(options...)
}

// completeLink makes those choices for a binary that leave its parameters fit for the larger mixture.
func (p *planner) completeLink(ctx context.Context, s *stage) *stage {
	if familyOf(s.model) == solutionFamily {
		return p.completeSolution(ctx, s)
	}
	return p.settle(ctx, s)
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
	if !hasOpenPair(s.tables, pairs) {
		s.compares = true
		concernsFit := func(c choice) bool { return c.group != optionsGroup && c.key != "objective" }
		s.choices = slices.DeleteFunc(s.choices, concernsFit)
		remark := "It gathers the binaries' parameters, for a prediction or a simulator."
		if slices.ContainsFunc(s.tables, func(t table) bool { return len(t.Components) > 2 }) {
			remark = "It is predicted from the binaries, which tests them."
		}
		s.remarks = append(s.remarks, remark)
		return p.settle(ctx, p.withMissingPairs(ctx, s))
	}
	// A setting for every pair would free those of the binaries again.
	s.choices = slices.DeleteFunc(s.choices, func(c choice) bool {
		return c.group == parametersGroup || c.sameKey(enthalpyPrior(s.model, "")) || c.sameKey(oneLiquid)
	})
	if !resolvesTemperature(s.tables) {
		s = s.with(fixedTerms("These data cannot fit the dependence on T of the other pairs."))
	}
	s = p.withMissingPairs(ctx, s)
	for _, free := range p.freeParameters(s) {
		if isNonRandomness(free) {
			s = s.with(fixed(free.Name, free.Value, "This pair has no data of its own to fit its non-randomness."))
		}
	}
	s.remarks = append(s.remarks, "Only the pairs that have no equilibria of their own are fitted here.")
	return p.settle(ctx, s)
}

// hasOpenPair reports whether the tables bear on a pair that has no stage of its own.
func hasOpenPair(tables []table, pairs []*stage) bool {
	for _, t := range tables {
		for i, first := range t.Components {
			for _, second := range t.Components[i+1:] {
				isFitted := func(pair *stage) bool { return names.Within([]string{first, second}, pair.components) }
				if !slices.ContainsFunc(pairs, isFitted) {
					return true
				}
			}
		}
	}
	return false
}
