package fit_test

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/pcsaft"
)

func saturationData(compound string, temperature, pressure, density []float64) *datasets.Dataset {
	return &datasets.Dataset{
		Name: "synthetic", Kind: datasets.Saturation, Components: []string{compound}, Columns: []datasets.Column{
			{Quantity: datasets.Temperature, Values: temperature}, {Quantity: datasets.Pressure, Values: pressure},
			{Quantity: datasets.LiquidDensity, Values: density},
		},
	}
}

// hexaneProblem is the PC-SAFT fit on which teqp and FeOs were timed. They
// compared pressures by ln(P/P_measured), which differs from the relative
// deviation in second order and moves the optimum in its fifth digit.
func hexaneProblem(tb testing.TB) *fit.Problem {
	tb.Helper()
	var temperature, pressure, density []float64
	for _, row := range reference.Table(tb, "fit_pcsaft_hexane") {
		temperature = append(temperature, row.Number("T"))
		pressure = append(pressure, row.Number("p_noisy"))
		density = append(density, row.Number("rhoL_noisy"))
	}
	return &fit.Problem{
		Systems: []fit.System{{
			Model: pcsaft.Definition, Compounds: []datasets.Compound{{Name: "hexane"}},
			Data: []*datasets.Dataset{saturationData("hexane", temperature, pressure, density)},
		}},
		Parameters: []fit.Setting{
			{Name: "hexane.m", Value: new(2.5)}, {Name: "hexane.sigma", Value: new(3.5)},
			{Name: "hexane.epsilon", Value: new(250.0)},
		},
		Uncertainties: []fit.Uncertainty{
			{Quantity: datasets.Pressure, Value: 1, Relative: true},
			{Quantity: datasets.LiquidDensity, Value: 1, Relative: true},
		},
		Starts: 1,
	}
}

var hexaneOptimum = []fit.Setting{
	fit.Fix("hexane.m", 3.0567655), fit.Fix("hexane.sigma", 3.7986652), fit.Fix("hexane.epsilon", 236.80432),
}

func TestPCSAFTReachesThePeersOptimum(t *testing.T) {
	problem := hexaneProblem(t)
	result := solve(t, problem)
	expectValues(t, result, hexaneOptimum, 5e-5)
	problem.Parameters = hexaneOptimum
	theirs, err := problem.Compare()
	if err != nil || result.Objective > theirs.Objective {
		t.Fatalf("the objective is %v, and at the peers' optimum %+v, %v", result.Objective, theirs, err)
	}
	objective := 0.0
	for _, point := range theirs.Systems[0].Comparisons[0].Points {
		residual := point.Calculated/point.Measured - 1
		if point.Quantity == datasets.Pressure {
			residual = math.Log1p(residual)
		}
		objective += residual * residual
	}
	expectNear(t, "the peers' own objective", objective, 7.15707546e-4, 1e-6)
}

// BenchmarkFitHexane times all of Solve: building the model, the fit, the
// standard errors and the table of deviations.
func BenchmarkFitHexane(b *testing.B) {
	problem := hexaneProblem(b)
	b.ReportAllocs()
	for b.Loop() {
		expectValues(b, solve(b, problem), hexaneOptimum, 5e-5)
	}
}

// BenchmarkFitEthanolWater fits k_ij of PC-SAFT, whose association has no generated code, to an isotherm.
func BenchmarkFitEthanolWater(b *testing.B) {
	problem := bundledFluid(b, pcsaft.Definition, "mixtures/ethanol+water_vle_323K*")
	problem.Starts, problem.FixTemperatureTerms = 1, true
	for b.Loop() {
		if deviation := solve(b, problem).Deviations[0]; deviation.AARD > 3 {
			b.Fatalf("%+v", deviation)
		}
	}
}
