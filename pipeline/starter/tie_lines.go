package starter

import (
	"context"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
)

func hasTernaryTieLines(tables []table) bool {
	return slices.ContainsFunc(only(tables, datasets.LLE), func(t table) bool { return len(t.Components) > 2 })
}

// tieLineStage completes the stage for the LLE of three or more compounds. Its global search
// is costly, so the trial makes it, on a few rows and without the terms in T, and the stage starts there.
func (p *planner) tieLineStage(ctx context.Context, s *stage) *stage {
	const leastSpan, finest = 30, 0.002 // K, and a mole fraction
	// Tie lines alone are met about as well by energies of many thousand K, which predict nothing.
	const loose = "Tie lines leave the energies of the miscible pairs loose, so weak priors hold them."
	// Far below this, in K, lie minima that meet a few tie lines and split the rest of the triangle.
	const lowestEnergy = -2500
	narrow := fixedTerms("The range of T is too narrow to fit the dependence on it.")
	s = s.with(narrow)
	// A plus sign in a compound's name would be taken to part it from the next in a parameter's name.
	if slices.ContainsFunc(s.components, func(name string) bool { return strings.Contains(name, "+") }) {
		return p.settle(ctx, s)
	}
	parameters := p.parameters(s)
	for _, free := range p.freeParameters(s) {
		if free.Power == 1 && slices.ContainsFunc(parameters, isNonRandomness) {
			s = s.with(boundedPrior(free.Name, 400, 700, lowestEnergy, loose))
		}
	}
	if statesFinerThan(only(s.tables, datasets.LLE), datasets.LiquidFraction, finest) {
		s = s.with(uncertainty(datasets.LiquidFraction, 0.005,
			"No model follows tie lines to the uncertainties that these data state, so this one weighs the rows."))
	}
	s = fromTrial(p.settle(ctx, s))
	if s.fault != nil {
		p.noteLacks(s)
		return s
	}
	low, high := span(s.tables, datasets.Temperature)
	if high-low < leastSpan && !holds(s.tables, datasets.ExcessEnthalpy) {
		return s
	}
	s = s.without(narrow)
	for _, free := range p.freeParameters(s) {
		if weak, ok := p.weakPrior(s, free); ok && free.TemperatureTerm {
			s = s.with(prior(free.Name, weak.Value, weak.Uncertainty, "The data span enough of T for these terms too."))
		}
	}
	return s
}
