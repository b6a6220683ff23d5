package fit_test

import (
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/unifac"
)

// deviationOf returns that of a property, when a result's parameters predict some bundled data.
func deviationOf(t *testing.T, result *fit.Result, pattern string, property datasets.Quantity) fit.Deviation {
	t.Helper()
	problem := bundledFluid(t, nrtl.Definition, pattern)
	problem.Inherited = result.Settings()
	deviations := compareFluid(t, problem).Deviations
	return deviations[slices.IndexFunc(deviations, func(d fit.Deviation) bool { return d.Property == property })]
}

func TestAnEstimateOfTheEnthalpyCarriesOneIsothermToMeasuredEnthalpies(t *testing.T) {
	const isotherm, enthalpies = "mixtures/ethanol+water_vle_323*", "mixtures/ethanol+water_he_298*"
	problem := bundledFluid(t, nrtl.Definition, isotherm)
	problem.FixTemperatureTerms, problem.Parameters = true, []fit.Setting{fit.Fix("alpha_12", 0.3)}
	plain := solve(t, problem)
	problem.FixTemperatureTerms, problem.Systems[0].EnthalpyPrior = false, &fit.ModelPrior{Model: unifac.Dortmund}
	guided := solve(t, problem)

	before := deviationOf(t, plain, enthalpies, datasets.Enthalpy).AAD
	if after := deviationOf(t, guided, enthalpies, datasets.Enthalpy).AAD; !(after < before/2) {
		t.Errorf("H^E is off by %.0f J/mol with the prior, and by %.0f J/mol without", after, before)
	}
	// Three estimates and two more parameters.
	if guided.Points != plain.Points || guided.Freedom != plain.Freedom+3-2 || guided.Combinations != nil {
		t.Errorf("%d points, %d degrees of freedom and the open combinations %v; without the prior %d and %d",
			guided.Points, guided.Freedom, guided.Combinations, plain.Points, plain.Freedom)
	}
}

func TestAPriorGivesWayToMeasurementsOfItsProperty(t *testing.T) {
	problem := &fit.Problem{Systems: []fit.System{measuredSystem(t, nrtl.Definition, "methanol+aniline")}, Starts: 1}
	plain := solve(t, problem)
	problem.Systems[0].EnthalpyPrior = &fit.ModelPrior{Model: unifac.Dortmund, Uncertainty: 1}
	expectNear(t, "objective", solve(t, problem).Objective, plain.Objective, 1e-12)
}

func TestAnEstimateOfTheGibbsEnergyCarriesDiluteDataAcrossTheRange(t *testing.T) {
	const isotherm = "mixtures/ethanol+water_vle_323*"
	problem := bundledFluid(t, nrtl.Definition, isotherm)
	system := &problem.Systems[0]
	fractions := valuesOf(system.Data[0], datasets.LiquidFraction)
	richest := slices.Max(slices.DeleteFunc(slices.Clone(fractions), func(x float64) bool { return x == 1 }))
	system.Data[0] = system.Data[0].Rows(func(row int) bool { return fractions[row] == richest })
	system.GibbsPrior = &fit.ModelPrior{Model: unifac.Dortmund}
	problem.FixTemperatureTerms, problem.Parameters = true, []fit.Setting{fit.Fix("alpha_12", 0.3)}
	if off := deviationOf(t, solve(t, problem), isotherm, datasets.Pressure).AARD; !(off < 3) {
		t.Errorf("one row and the prior miss the isotherm by %.1f %%", off)
	}
}

func TestTheResidualsOfThePointsMakeUpTheObjective(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Objective, problem.Starts = fit.ErrorsInVariables, 1
	result, sum := solve(t, problem), 0.0
	for _, comparison := range result.Systems[0].Comparisons {
		for _, point := range comparison.Points {
			sum += point.Residual * point.Residual
		}
	}
	expectNear(t, "sum of squares", sum, result.Objective, 1e-12)
}

func TestAMarginHoldsTheEnthalpyAtOtherTemperatures(t *testing.T) {
	const isotherm, enthalpies = "mixtures/ethanol+water_vle_323*", "mixtures/ethanol+water_he_298*"
	problem := bundledFluid(t, nrtl.Definition, isotherm)
	prior := &fit.ModelPrior{Model: unifac.Dortmund}
	problem.Systems[0].EnthalpyPrior, problem.Starts = prior, 3
	narrow := solve(t, problem)
	prior.Margin = 25
	wide := solve(t, problem)
	before := deviationOf(t, narrow, enthalpies, datasets.Enthalpy).AAD
	after := deviationOf(t, wide, enthalpies, datasets.Enthalpy).AAD
	if !(after < before) || wide.Freedom != narrow.Freedom+6 {
		t.Errorf("H^E at 298 K is off by %.0f J/mol with the margin and by %.0f J/mol without; %d and %d degrees of freedom",
			after, before, wide.Freedom, narrow.Freedom)
	}
	prior.Margin = -1
	if problem.Check() == nil {
		t.Error("a negative margin is accepted")
	}
}
