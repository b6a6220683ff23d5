package fit_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
)

// residualsAt compares the problem's data with the model at the given settings.
func residualsAt(tb testing.TB, problem fit.Problem, settings []fit.Setting) []float64 {
	tb.Helper()
	problem.Parameters = settings
	result, err := problem.Compare()
	if err != nil {
		tb.Fatal(err)
	}
	var residuals []float64
	for _, comparison := range result.Systems[0].Comparisons {
		for _, point := range comparison.Points {
			residuals = append(residuals, (point.Calculated-point.Measured)/point.Uncertainty)
		}
	}
	return residuals
}

// The fit works in centred coordinates. The textbook formula s²(JᵀJ)⁻¹, in the
// parameters themselves and by finite differences, must give the same errors.
func TestStandardErrorsAndCorrelationsFollowTheTextbook(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Parameters = trueNRTL[4:]
	result := solve(t, problem)
	jacobian := mat.NewDense(result.Points, 4, nil)
	fd.Jacobian(jacobian, func(residuals, values []float64) {
		settings := slices.Clone(trueNRTL)
		for i, value := range values {
			settings[i] = fit.Fix(settings[i].Name, value)
		}
		copy(residuals, residualsAt(t, *problem, settings))
	}, result.Systems[0].Values[:4], &fd.JacobianSettings{Formula: fd.Central, Step: 1e-4})
	var covariance mat.Dense
	covariance.Mul(jacobian.T(), jacobian)
	if err := covariance.Inverse(&covariance); err != nil {
		t.Fatal(err)
	}
	covariance.Scale(result.Objective/float64(result.Points-4), &covariance)
	for i, parameter := range result.Parameters[:4] {
		expectNear(t, "error of "+parameter.Name, parameter.StandardError, math.Sqrt(covariance.At(i, i)), 1e-5)
		for j := range i {
			expectNear(t, "correlation", result.Correlations[i][j],
				covariance.At(i, j)/math.Sqrt(covariance.At(i, i)*covariance.At(j, j)), 1e-5)
		}
	}

	point, slopes := phase.Equilibrium{T: 330, X: []float64{0.3, 0.7}}, phase.BubbleSlopes{}
	if err := result.Systems[0].Mixture.Bubble(&point, &slopes); err != nil {
		t.Fatal(err)
	}
	gradient := mat.NewVecDense(4, slopes.P.Parameters[:4])
	expectNear(t, "error of P", result.StandardError(0, slopes.P.Parameters),
		math.Sqrt(mat.Inner(gradient, &covariance, gradient)), 1e-5)
}

func TestRedundantParametersAreNamedAndHaveNoError(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Systems[0].Data, problem.Parameters = problem.Systems[0].Data[:1], trueNRTL[2:3]
	result := solve(t, problem)
	for _, parameter := range result.Parameters {
		redundant := parameter.Name == "a_12" || parameter.Name == "b_12"
		if parameter.Fitted && (parameter.Undetermined != redundant || math.IsNaN(parameter.StandardError) != redundant) {
			t.Errorf("%s: undetermined %v with error %g", parameter.Name, parameter.Undetermined, parameter.StandardError)
		}
	}
	// On the isotherm at 310 K only a_12 + b_12/T counts.
	if len(result.Combinations) != 1 || !slices.Equal(result.Combinations[0].Names, []string{"a_12", "b_12"}) {
		t.Fatalf("combinations %+v", result.Combinations)
	}
	expectNear(t, "change of b_12", result.Combinations[0].Changes[1], -310, 1e-9)

	for temperature, determined := range map[float64]bool{310: true, 330: false} {
		point, slopes := phase.Equilibrium{T: temperature, X: []float64{0.3, 0.7}}, phase.BubbleSlopes{}
		if err := result.Systems[0].Mixture.Bubble(&point, &slopes); err != nil {
			t.Fatal(err)
		}
		if deviation := result.StandardError(0, slopes.P.Parameters); math.IsNaN(deviation) == determined {
			t.Errorf("P at %g K has the error %g", temperature, deviation)
		}
	}
}

func TestAParameterAtABoundIsFlagged(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Parameters = []fit.Setting{{Name: "alpha_12", Max: new(0.2)}}
	alpha := solve(t, problem).Parameter("alpha_12")
	if !alpha.AtBound || alpha.Value != 0.2 || !math.IsNaN(alpha.StandardError) {
		t.Errorf("%+v", alpha)
	}
}

func TestAPriorAloneDeterminesWhatTheDataCannot(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Systems[0].Data = []*datasets.Dataset{problem.Systems[0].Data[0]}
	problem.Parameters = []fit.Setting{trueNRTL[2], {Name: "a_12", Prior: &fit.Prior{Value: 0.7, Uncertainty: 0.25}}}
	parameter := solve(t, problem).Parameter("a_12")
	expectNear(t, "value", parameter.Value, 0.7, 1e-5)
	expectNear(t, "error", parameter.StandardError, 0.25, 1e-6)
}
