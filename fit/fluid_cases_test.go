package fit_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// fluidCase returns the problem of PC-SAFT and a table that an independent program computed.
func fluidCase(tb testing.TB, name string) *fit.Problem {
	tb.Helper()
	data, err := datasets.Load(filepath.Join("testdata", "fluids", name+".csv"), datasets.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	system := fit.System{Model: pcsaft.Definition, Data: data, Compounds: bundledCompounds(tb, data[0].Components...)}
	return &fit.Problem{Systems: []fit.System{system}, Starts: 1}
}

func bundledCompounds(tb testing.TB, names ...string) (compounds []datasets.Compound) {
	tb.Helper()
	for _, name := range names {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			tb.Fatal(err)
		}
		compounds = append(compounds, compound)
	}
	return compounds
}

func TestRowsAreComparedWithTheStableState(t *testing.T) {
	for name, correction := range map[string]float64{
		"methane+dodecane":      0.02,   // not with two dense fluids at 1 GPa
		"co2+water":             0,      // with liquid CO₂ from 75 bar on, not with its metastable vapour
		"ethane+propanol":       -0.012, // hard by a split of the liquid
		"water+methanol-vapour": -0.05,  // H^E of a vapour, not of superheated liquids
		"co2+hexane":            0.12,   // H^E of a gas that dissolves
	} {
		problem := fluidCase(t, name)
		problem.Parameters = []fit.Setting{fit.Fix("k_ij", correction)}
		system := compareFluid(t, problem).Systems[0]
		for _, point := range system.Comparisons[0].Points {
			expectNear(t, name, point.Calculated, point.Measured, 6e-4)
		}
		if system.FalseSplit != nil && name == "co2+water" {
			t.Errorf("the solubility in liquid CO₂ is taken for a false split: %+v", system.FalseSplit)
		}
	}
}

func TestIllConditionedRowsGiveBackTheCorrectionThatMadeThem(t *testing.T) {
	every := []fit.Objective{fit.BubblePressure, fit.BubbleTemperature, fit.ErrorsInVariables, fit.Flash}
	for _, c := range []struct {
		name            string
		want, tolerance float64
		objectives      []fit.Objective
	}{
		{"nitrogen+toluene-three-vapours", 0.12, 2e-4, every},
		{"nitrogen+toluene-one-vapour", 0.12, 2e-4, every[2:3]},
		{"methane+dodecane", 0.02, 1e-4, every},
		{"hexadecane+methane", 0.25, 2e-4, every[:2]},
		{"ethane+propanol", -0.012, 1e-4, every[:1]},
		{"water+methanol-vapour", -0.05, 1e-4, every[:1]},
		{"propane+water", 0.2, 4e-3, every[:1]}, // one row of the seven is ten times too high
	} {
		for _, objective := range c.objectives {
			problem := fluidCase(t, c.name)
			problem.Objective = objective
			result := solve(t, problem)
			if got := result.Parameter("k_ij").Value; math.Abs(got-c.want) > c.tolerance {
				t.Errorf("%s by %s: k_ij = %g, want %g", c.name, objective, got, c.want)
			}
			if c.name == "nitrogen+toluene-one-vapour" {
				expectNear(t, "the cost of a y that is 0.0026 off", result.Objective, 0.07, 0.05)
			}
		}
	}
}

// isothermsOf returns the problem of fitting exact isotherms that a model gives with some settings.
func isothermsOf(
	tb testing.TB, model *models.Definition, truth []fit.Setting, compounds []datasets.Compound, temperatures ...float64,
) *fit.Problem {
	tb.Helper()
	system := fit.System{Model: model, Compounds: compounds}
	for _, temperature := range temperatures {
		system.Data = append(system.Data, isotherm(tb, mixtureOf(tb, model, truth, compounds...), temperature, 10))
	}
	return &fit.Problem{Systems: []fit.System{system}, Objective: fit.Flash, Starts: 1}
}

// At the start there is no azeotrope, so nearly every row lies outside the two-phase region.
func TestRowsOutsideTheTwoPhaseRegionPullAFlashFitBack(t *testing.T) {
	truth := []fit.Setting{fit.Fix("k_ij", 0.13)}
	problem := isothermsOf(t, cubic.PengRobinson, truth, bundledCompounds(t, "carbon dioxide", "ethane"), 240, 270)
	problem.FixTemperatureTerms = true
	if before := compareFluid(t, problem).Deviations[0]; before.Failed < before.Points/2 {
		t.Errorf("the start is too good: %+v", before)
	}
	expectValues(t, solve(t, problem), truth, 1e-6)

	problem = isothermsOf(t, nrtl.Definition, trueNRTL, []datasets.Compound{light, third}, 320, 350)
	problem.Parameters = trueNRTL[4:]
	expectValues(t, solve(t, problem), trueNRTL, 1e-5)
}

func TestAFlashFitOfThreeComponentsGivesBackItsCorrection(t *testing.T) {
	compounds, truth := bundledCompounds(t, "methane", "propane", "decane"), fit.Fix("methane+decane.k_ij", 0.05)
	others := []fit.Setting{fit.Fix("methane+propane.k_ij", 0), fit.Fix("propane+decane.k_ij", 0)}
	mixture := mixtureOf(t, cubic.PengRobinson, append(others, truth), compounds...)
	data := &datasets.Dataset{Name: "ternary", Kind: datasets.VLE, Components: []string{"methane", "propane", "decane"}}
	data.Columns = []datasets.Column{{Quantity: datasets.Temperature}, {Quantity: datasets.Pressure}}
	for i := range 6 {
		quantity := [2]datasets.Quantity{datasets.LiquidFraction, datasets.VapourFraction}[i/3]
		data.Columns = append(data.Columns, datasets.Column{Quantity: quantity, Component: i % 3})
	}
	for _, pressure := range []float64{2e6, 8e6, 15e6} {
		state, err := phase.FlashAt(mixture, 350, pressure, []float64{0.7, 0.15, 0.15})
		if err != nil || len(state.Phases) != 2 {
			t.Fatal(state, err)
		}
		for i, value := range append(append([]float64{350, pressure}, state.Phases[0].X...), state.Phases[1].X...) {
			data.Columns[i].Values = append(data.Columns[i].Values, value)
		}
	}
	problem := &fit.Problem{
		Systems:   []fit.System{{Model: cubic.PengRobinson, Compounds: compounds, Data: []*datasets.Dataset{data}}},
		Objective: fit.Flash, Starts: 1, Parameters: others, FixTemperatureTerms: true,
	}
	expectValues(t, solve(t, problem), []fit.Setting{truth}, 1e-6)
}

// BenchmarkFitPengRobinson fits k_ij to 37 measured tie lines of methane + heptane that reach its critical points.
func BenchmarkFitPengRobinson(b *testing.B) {
	problem := bundledFluid(b, cubic.PengRobinson, "critical/methane+heptane_vle_reamer.csv")
	problem.Objective, problem.Starts, problem.FixTemperatureTerms = fit.Flash, 1, true
	problem.Uncertainties = []fit.Uncertainty{{Quantity: datasets.LiquidFraction, Value: 0.01}}
	b.ReportAllocs()
	for b.Loop() {
		if deviation := solve(b, problem).Deviations[0]; deviation.AAD > 0.02 {
			b.Fatalf("%+v", deviation)
		}
	}
}
