package fit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
)

func crossValidated(t *testing.T, problem *fit.Problem) *fit.Result {
	t.Helper()
	result := solve(t, problem)
	if err := result.CrossValidate(t.Context()); err != nil {
		t.Fatal(err)
	}
	return result
}

func TestCriteriaFollowTheirDefinitionsAndIgnoreRedundantParameters(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Systems[0].Data = problem.Systems[0].Data[:1]
	redundant := solve(t, problem)
	problem.FixTemperatureTerms = true
	lean := solve(t, problem)
	const n, k = 24, 4
	for _, criteria := range []fit.Criteria{redundant.Criteria(), lean.Criteria()} {
		expectNear(t, "AICc", criteria.AICc, n*math.Log(lean.Objective/n)+2*k+2.0*k*(k+1)/(n-k-1), 1e-6)
		expectNear(t, "BIC", criteria.BIC, n*math.Log(lean.Objective/n)+k*math.Log(n), 1e-6)
	}
}

func TestSolutionsAndFluidsAreJudgedOnTheSamePoints(t *testing.T) {
	const file = "mixtures/1-propanol+water_vle_100kPa*"
	fluid := bundledFluid(t, pcsaft.Definition, file)
	fluid.Parameters = []fit.Setting{fit.Fix("*.m", 2), fit.Fix("*.sigma", 3), fit.Fix("*.epsilon", 250),
		fit.Fix("*.kappa", 0.03), fit.Fix("*.epsilon_hb", 2000), fit.Fix("k_ij", 0)}
	first, second := solve(t, bundledFluid(t, nrtl.Definition, file)), compareFluid(t, fluid)
	if first.Points == second.Points || first.Criteria().Points != second.Criteria().Points {
		t.Errorf("%d and %d points are fitted, and %+v and %+v judged", first.Points, second.Points, first.Criteria(),
			second.Criteria())
	}
}

func TestAFoldIsAFitToTheOtherSetsComparedWithTheOneLeftOut(t *testing.T) {
	system := measuredSystem(t, nrtl.Definition, "methanol+water")
	validation := crossValidated(t, &fit.Problem{Systems: []fit.System{system}}).CrossValidation
	misfit, points := 0.0, 0
	for i, fold := range validation.Folds {
		others, left := system, system
		others.Data, left.Data = slices.Delete(slices.Clone(system.Data), i, i+1), system.Data[i:i+1]
		predicted := compareFluid(t, &fit.Problem{Systems: []fit.System{left},
			Inherited: solve(t, &fit.Problem{Systems: []fit.System{others}}).Settings()})
		expectNear(t, fold.Dataset.Name, fold.RMS, math.Sqrt(predicted.Objective/float64(predicted.Points)), 1e-3)
		misfit, points = misfit+predicted.Objective, points+predicted.Points
		if fold.RMS < fold.FittedRMS || fold.Undetermined {
			t.Errorf("%+v", fold)
		}
	}
	expectNear(t, "pooled error", validation.RMS, math.Sqrt(misfit/float64(points)), 1e-3)
}

func TestAFoldSaysWhenTheOtherSetsCannotPredictIt(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	if fold := crossValidated(t, problem).CrossValidation.Folds[0]; !fold.Undetermined {
		t.Errorf("one isotherm cannot determine another: %+v", fold)
	}
	data := problem.Systems[0].Data
	data[1] = data[1].Rows(func(row int) bool { return row == 5 })
	validation := crossValidated(t, problem).CrossValidation
	if validation.Folds[0].Err == nil || !math.IsNaN(validation.RMS) {
		t.Errorf("two points cannot determine five parameters: %+v", validation)
	}
	problem.Systems[0].Data = data[:1]
	result := crossValidated(t, problem)
	if result.CrossValidation != nil || !strings.Contains(result.Warnings[0], "at least two") {
		t.Errorf("with one set: %+v, %q", result.CrossValidation, result.Warnings)
	}
}
