package starter

import (
	"context"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/unifac"
)

var oneLiquid = choice{
	key: "liquid_split", value: "forbidden", reason: "The fit is to form no second liquid that the data do not show.",
	apply: func(p *fit.Problem) { p.Systems[0].OneLiquid = true },
}

// solutionStage returns the stage that fits a model of G^E to a mixture.
func (p *planner) solutionStage(ctx context.Context, of system, model *models.Definition, why string) *stage {
	return p.completeSolution(ctx, p.plainSolution(ctx, of, model, why))
}

// plainSolution returns that stage before any trial of it. The options replace those that its own data call for.
func (p *planner) plainSolution(
	ctx context.Context, of system, model *models.Definition, why string, options ...choice,
) *stage {
	s := &stage{model: model, why: why, components: of.components, tables: of.tables}
	s = p.withVapour(p.withVapourPressures(ctx, p.withShippedConstants(s)))
	return p.withSolutionChoices(s.with(options...))
}

// completeSolution makes the choices that take a trial.
func (p *planner) completeSolution(ctx context.Context, s *stage) *stage {
	if s.model.AlwaysMiscible && holds(s.tables, datasets.LLE, datasets.VLLE) {
		s.fault = fmt.Errorf("%s cannot form two liquids, which these data show; choose nrtl or uniquac", s.model.Name)
		return s
	}
	s = p.withMissingPairs(ctx, s)
	if s.fault != nil {
		return s
	}
	if hasTernaryTieLines(s.tables) && !s.compares {
		return p.tieLineStage(ctx, s)
	}
	// Errors in variables take long to move every row of a table that is wrong, and to no end.
	if p.problem(s, nil).Objective == fit.ErrorsInVariables {
		plain := p.orWithoutStrays(ctx, s.without(objective("", "")))
		if tried := p.try(ctx, plain); tried.err == nil && tried.misfit >= hopelessMisfit {
			s = plain
		}
	}
	s = p.orLooserEnthalpies(ctx, p.orUsualUncertainties(ctx, p.orWithoutStrays(ctx, s)))
	if s.trial.misfit > closeMisfit && s.trial.err == nil {
		s = p.orReweighted(ctx, p.orSplit(ctx, p.orLooserEstimate(ctx, s)))
	}
	s = p.settle(ctx, p.orUsualShape(ctx, s))
	if s.fault != nil {
		p.noteLacks(s)
	}
	return s
}

// withSolutionChoices adds what follows from the kinds of data and their range, without a trial.
func (p *planner) withSolutionChoices(s *stage) *stage {
	s = s.with(objectiveFor(s)...)
	if p.isPredictive(s) {
		s.compares = true
		return s
	}
	s = s.with(p.guidance(s)...)
	if slices.ContainsFunc(p.parameters(s), isNonRandomness) {
		s = s.with(nonRandomness(s))
	}
	s = s.with(p.meltingPriors(s)...)
	if !s.model.AlwaysMiscible {
		s = s.with(oneLiquid)
	}
	if len(only(s.tables, datasets.ExcessEnthalpy, datasets.ExcessHeatCapacity)) == len(s.tables) {
		s.remarks = append(s.remarks, "H^E alone does not determine G^E: add VLE data before you predict phase equilibria.")
	}
	return p.withOwnPairs(s)
}

func isNonRandomness(p models.Parameter) bool { return p.Symbol == "alpha_12" }

// objectiveFor suits the residuals to isobars, on which an error in T or x is a large one in P.
func objectiveFor(s *stage) []choice {
	switch {
	case !slices.ContainsFunc(s.tables, table.isIsobar):
		return nil
	case len(s.components) == 2:
		return []choice{objective(fit.ErrorsInVariables,
			"On an isobar, the errors of T and x count as much as those of P and y.")}
	}
	return []choice{objective(fit.BubbleTemperature, "On an isobar it is T that is measured.")}
}

// guidance makes up for what the data do not show: the dependence on T, and a part of the range of x.
func (p *planner) guidance(s *stage) []choice {
	var choices []choice
	predictor := p.predictor(s)
	// Splits and γ∞ over a range of T say more than an estimate can.
	slopeIsMeasured := holds(s.tables, datasets.ExcessEnthalpy, datasets.LLE, datasets.InfiniteDilution, datasets.Henry)
	estimates := predictor != nil && holds(s.tables, datasets.VLE, datasets.ExcessGibbs, datasets.Azeotrope)
	// The original UNIFAC was not fitted to H^E, and what it gives is no better than no estimate.
	if estimates && !slopeIsMeasured && predictor == unifac.Dortmund {
		choices = append(choices, enthalpyPrior(predictor, "No H^E was measured, so an estimate guides the dependence on T."))
	} else if !resolvesTemperature(s.tables) {
		choices = append(choices, noTemperatureTerms)
	}
	const wideGap = 0.35
	if gap := widestGap(s.tables); estimates && len(s.components) == 2 && gap > wideGap && !holds(s.tables, datasets.LLE) {
		choices = append(choices, gibbsPrior(predictor, usualGibbsError,
			fmt.Sprintf("The data leave a gap of %.2f in x, where an estimate guides the model.", gap)))
	}
	return choices
}

var noTemperatureTerms = fixedTerms("Without H^E or a second isotherm or isobar, the dependence on T cannot be fitted.")

// predictor returns the best model that needs no data on the stage's compounds, or nil if none has their groups.
func (p *planner) predictor(s *stage) *models.Definition {
	for _, form := range []*models.Definition{unifac.Dortmund, unifac.Definition} {
		if _, err := form.New(componentsOf(p.compounds(s.components, nil)), nil); err == nil {
			return form
		}
	}
	return nil
}

// nonRandomness treats NRTL's α. It shapes the middle of the range of x, of which tie lines and γ∞ say nothing.
func nonRandomness(s *stage) choice {
	const leastRows = 6
	name := s.pairName("alpha_12")
	switch middle := only(s.tables, datasets.VLE, datasets.ExcessGibbs, datasets.ExcessEnthalpy); {
	case rows(middle) >= leastRows, s.makes(gibbsPrior(s.model, 0, "")):
		return prior(name, 0.35, 0.15, "The non-randomness stays among its usual values unless the data insist.")
	case holds(s.tables, datasets.LLE, datasets.VLLE):
		return fixed(name, 0.2, "These data cannot determine the non-randomness; this is usual for two liquids.")
	}
	return fixed(name, 0.3, "These data cannot determine the non-randomness, so it has its usual value.")
}

// meltingPriors let the enthalpies of fusion move a little, for a liquidus.
func (p *planner) meltingPriors(s *stage) []choice {
	const (
		share  = 0.05
		reason = "Tabulated enthalpies of fusion differ by several per cent, and also absorb the change of Cp on melting."
	)
	var choices []choice
	coldest, _ := span(only(s.tables, datasets.SLE), datasets.Temperature)
	for _, compound := range p.compounds(s.components, nil) {
		// A compound that melts below all the rows is the solvent.
		if heat := compound.EnthalpyOfFusion; heat > 0 && compound.MeltingPoint > coldest {
			choices = append(choices,
				prior(compound.Name+".enthalpy_of_fusion", rounded(heat, 5), rounded(share*heat, 2), reason))
		}
	}
	if choices != nil && len(only(s.tables, datasets.SLE)) == len(s.tables) && s.model.Name == "nrtl" {
		const loose = "A liquidus says little of the liquid, so weak priors keep it near ideal."
		choices = append(choices, prior(s.pairName("b_12"), 0, 500, loose), prior(s.pairName("b_21"), 0, 500, loose))
	}
	return choices
}
