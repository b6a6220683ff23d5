package fit_test

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/nrtl"
)

// peerProblem is the NRTL fit on which thermo and SciPy were timed. Its objective
// is Σ (P/P_measured − 1)² + 2 (y − y_measured)².
func peerProblem(tb testing.TB) *fit.Problem {
	tb.Helper()
	var temperature, x, pressure, y []float64
	for _, row := range reference.Table(tb, "fit_nrtl_pxy") {
		temperature, x = append(temperature, row.Number("T")), append(x, row.Number("x1"))
		pressure, y = append(pressure, row.Number("P")), append(y, row.Number("y1"))
	}
	constant := func(name string, pressure float64) datasets.Compound {
		return datasets.Compound{Name: name,
			VapourPressure: &datasets.VapourPressure{Equation: datasets.DIPPR101, A: math.Log(pressure)}}
	}
	return &fit.Problem{
		Systems: []fit.System{{
			Model:     nrtl.Definition,
			Compounds: []datasets.Compound{constant("first", 72426.65408278022), constant("second", 31187.093269331923)},
			Data:      []*datasets.Dataset{binaryVLE([]string{"first", "second"}, temperature, pressure, x, y)},
		}},
		Parameters: []fit.Setting{
			fit.Fix("a_12", 0), fit.Fix("a_21", 0), fit.Fix("alpha_12", 0.3),
			{Name: "b_12", Value: new(100.0)}, {Name: "b_21", Value: new(100.0)},
		},
		Uncertainties: []fit.Uncertainty{
			{Quantity: datasets.Pressure, Value: 1, Relative: true}, {Quantity: datasets.VapourFraction, Value: math.Sqrt(0.5)},
		},
		Starts: 1,
	}
}

func expectPeerOptimum(tb testing.TB, objective float64, values []float64) {
	first, second := values[1], values[3]
	if math.Abs(objective/0.0002577712881-1) > 1e-9 || math.Abs(first-39.81047) > 1e-3 ||
		math.Abs(second-560.3491) > 1e-3 {
		tb.Fatalf("b_12 = %v and b_21 = %v, with objective %v", first, second, objective)
	}
}

func TestNRTLReachesSciPysOptimum(t *testing.T) {
	result := solve(t, peerProblem(t))
	expectPeerOptimum(t, result.Objective, result.Systems[0].Values)
}

// BenchmarkFitNRTL checks the problem, builds the model and descends to the optimum.
func BenchmarkFitNRTL(b *testing.B) {
	problem, ctx := peerProblem(b), b.Context()
	for b.Loop() {
		objective, values, err := problem.Minimum(ctx)
		if err != nil {
			b.Fatal(err)
		}
		expectPeerOptimum(b, objective, values)
	}
}

// BenchmarkSolveNRTL adds the standard errors, correlations and deviations.
func BenchmarkSolveNRTL(b *testing.B) {
	problem, ctx := peerProblem(b), b.Context()
	for b.Loop() {
		result, err := problem.Solve(ctx)
		if err != nil {
			b.Fatal(err)
		}
		expectPeerOptimum(b, result.Objective, result.Systems[0].Values)
	}
}
