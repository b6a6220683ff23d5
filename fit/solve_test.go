package fit_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/nrtl"
)

func TestEveryObjectiveRecoversTheTrueParameters(t *testing.T) {
	for _, objective := range []fit.Objective{fit.BubblePressure, fit.BubbleTemperature, fit.ErrorsInVariables} {
		t.Run(string(objective), func(t *testing.T) {
			problem := twoIsotherms(t)
			problem.Objective = objective
			expectValues(t, solve(t, problem), trueNRTL, 1e-6)
		})
	}
}

func TestEveryMethodReachesTheSameMinimum(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Parameters = []fit.Setting{trueNRTL[0], trueNRTL[2], trueNRTL[4]}
	want := solve(t, problem).Objective
	for _, problem.Method = range []fit.Method{fit.LBFGS, fit.NelderMead, fit.CMAES} {
		expectNear(t, string(problem.Method), solve(t, problem).Objective, want, 1e-7)
	}
}

func TestPartialRowsAreFitted(t *testing.T) {
	for name, dropped := range map[string]datasets.Quantity{
		"P-x": datasets.VapourFraction, "P-y": datasets.LiquidFraction, "x-y at T": datasets.Pressure,
		"x-y at P": datasets.Temperature,
	} {
		t.Run(name, func(t *testing.T) {
			problem := twoIsotherms(t)
			for _, data := range problem.Systems[0].Data {
				data.Columns = slices.DeleteFunc(data.Columns, func(c datasets.Column) bool { return c.Quantity == dropped })
			}
			result := solve(t, problem)
			if expectValues(t, result, trueNRTL, 1e-5); result.Points != 24 {
				t.Errorf("%d points, want 24", result.Points)
			}
		})
	}
}

func TestDataMayListTheCompoundsTheOtherWayRound(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Systems[0].Compounds = []datasets.Compound{heavy, light}
	expectNear(t, "b_21", solve(t, problem).Parameter("light+heavy.b_21").Value, 520, 1e-6)
}

func TestBinaryDataDetermineTheirPairInATernary(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Systems[0].Compounds = []datasets.Compound{light, third, heavy}
	result := solve(t, problem)
	expectNear(t, "b_21", result.Parameter("light+heavy.b_21").Value, 520, 1e-6)
	if unseen := result.Parameter("light+third.b_21"); unseen.Fitted || len(result.Warnings) != 2 {
		t.Errorf("a pair without data is %+v, with the warnings %q", unseen, result.Warnings)
	}
}

// The likelihood is maximised here over the true T and x of each row by a
// general method that knows nothing of the fit's own.
func TestErrorsInVariablesIsTheMaximumLikelihood(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Objective = fit.ErrorsInVariables
	problem.Uncertainties = []fit.Uncertainty{{Quantity: datasets.Temperature, Value: 0.2},
		{Quantity: datasets.LiquidFraction, Value: 0.004}}
	result := solve(t, problem)
	want := 0.0
	for _, data := range problem.Systems[0].Data {
		for i := range data.Len() {
			at := func(quantity datasets.Quantity) float64 { return valuesOf(data, quantity)[i] }
			best, err := optimize.Minimize(optimize.Problem{Func: func(shift []float64) float64 {
				x := at(datasets.LiquidFraction) + 0.004*shift[1]
				point, err := result.Systems[0].Mixture.BubblePressure(at(datasets.Temperature)+0.2*shift[0], []float64{x, 1 - x})
				if err != nil {
					return math.Inf(1)
				}
				pressure, y := (point.P/at(datasets.Pressure)-1)/0.01, (point.Y[0]-at(datasets.VapourFraction))/0.01
				return shift[0]*shift[0] + shift[1]*shift[1] + pressure*pressure + y*y
			}}, []float64{0, 0}, nil, &optimize.NelderMead{})
			if err != nil {
				t.Fatal(err)
			}
			want += best.F
		}
	}
	expectNear(t, "objective", result.Objective, want, 1e-7)
}

func TestRobustLossesResistAnOutlier(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Parameters = []fit.Setting{trueNRTL[0], trueNRTL[2], trueNRTL[4]}
	valuesOf(problem.Systems[0].Data[0], datasets.Pressure)[2] *= 1.4
	previous := math.Inf(1)
	for _, problem.Loss = range []fit.Loss{fit.Squares, fit.Huber, fit.Cauchy} {
		bias := math.Abs(solve(t, problem).Parameter("b_21").Value - 520)
		if bias > previous/3 {
			t.Errorf("%s leaves b_21 off by %g, the loss before by %g", problem.Loss, bias, previous)
		}
		previous = bias
	}
}

func TestAWeightCountsLikeRepeatedData(t *testing.T) {
	weighted, repeated := scattered(twoIsotherms(t)), scattered(twoIsotherms(t))
	weighted.Weights = map[*datasets.Dataset]float64{weighted.Systems[0].Data[0]: 2}
	repeated.Systems[0].Data = append(repeated.Systems[0].Data, repeated.Systems[0].Data[0])
	expectNear(t, "objective", solve(t, weighted).Objective, solve(t, repeated).Objective, 1e-8)
}

func TestStatedUncertaintiesWeighPointsUnlessOverridden(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	problem.Parameters, problem.Properties = trueNRTL, []datasets.Quantity{datasets.VapourFraction}
	objective := func() float64 {
		result, err := problem.Compare()
		if err != nil {
			t.Fatal(err)
		}
		return result.Objective
	}
	plain := objective()
	for _, data := range problem.Systems[0].Data {
		data.Column(datasets.VapourFraction, 0).Uncertainties = slices.Repeat([]float64{0.005}, data.Len())
	}
	expectNear(t, "with the data's uncertainties", objective(), 4*plain, 1e-12)
	problem.Uncertainties = []fit.Uncertainty{{Quantity: datasets.VapourFraction, Value: 0.02}}
	expectNear(t, "with the problem's", objective(), plain/4, 1e-12)
}

func TestEndPointsSetTheVapourPressuresAndStayOutOfTheFit(t *testing.T) {
	data := isotherm(t, mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy), 330, 10)
	lightEnd, _ := light.VapourPressure.At(330)
	heavyEnd, _ := heavy.VapourPressure.At(330)
	data = binaryVLE(data.Components,
		append(valuesOf(data, datasets.Temperature), 330, 330), append(valuesOf(data, datasets.Pressure), lightEnd, heavyEnd),
		append(valuesOf(data, datasets.LiquidFraction), 1, 0), append(valuesOf(data, datasets.VapourFraction), 1, 0))
	result := solve(t, &fit.Problem{
		Systems: []fit.System{{
			// One has no correlation, and the other a wrong one.
			Model: nrtl.Definition, Compounds: []datasets.Compound{{Name: "light"}, invented("heavy", 390)},
			Data: []*datasets.Dataset{data}, EndPoints: true,
		}},
		FixTemperatureTerms: true,
	})
	expectNear(t, "b_21", result.Parameter("b_21").Value, 520-0.4*330, 1e-6)
	if result.Points != 20 || result.Deviations[0].Points != 10 {
		t.Errorf("%d points fitted and %d pressures compared, want 20 and 10", result.Points, result.Deviations[0].Points)
	}
}

func TestAPointThatFailsIsPenalisedAndCounted(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Parameters, problem.Objective = trueNRTL, fit.BubbleTemperature
	valuesOf(problem.Systems[0].Data[0], datasets.Pressure)[3] = 1e15 // beyond any Antoine equation
	result, err := problem.Compare()
	if err != nil {
		t.Fatal(err)
	}
	if first := result.Deviations[0]; first.Points != 24 || first.Failed != 1 || result.Objective < 1e4 {
		t.Errorf("objective %g with deviations %+v", result.Objective, first)
	}
	if point := result.Systems[0].Comparisons[0].Points[6]; point.Err == nil || !math.IsNaN(point.Calculated) {
		t.Errorf("the failed point is %+v", point)
	}
}

func TestTheResultDoesNotDependOnTheNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	problem := scattered(twoIsotherms(t))
	problem.Objective = fit.BubbleTemperature // it keeps guesses between evaluations
	one := solve(t, problem)
	runtime.GOMAXPROCS(4)
	four := solve(t, problem)
	if !slices.Equal(one.Systems[0].Values, four.Systems[0].Values) || one.Objective != four.Objective {
		t.Errorf("one core gives %v, and four %v", one.Systems[0].Values, four.Systems[0].Values)
	}
}

func TestACancelledFitStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := twoIsotherms(t).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
