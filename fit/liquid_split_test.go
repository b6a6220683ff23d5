package fit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/wilson"
)

// margules is NRTL in its limit G^E/RT = A x₁x₂, with A = 600 K/T. Its liquids
// are x and 1 − x at T = 600 K (1 − 2x)/ln((1 − x)/x), and merge at 300 K.
var margules = []fit.Setting{
	fit.Fix("a_12", 0), fit.Fix("a_21", 0), fit.Fix("b_21", 300), fit.Fix("alpha_12", 0), fit.Fix("b_12", 300),
}

func margulesTieLines(components ...string) *datasets.Dataset {
	lean := []float64{0.05, 0.1, 0.2, 0.3, 0.4, 0.49}
	var temperatures []float64
	for _, x := range lean {
		temperatures = append(temperatures, 600*(1-2*x)/math.Log((1-x)/x))
	}
	return &datasets.Dataset{Name: "tie lines", Kind: datasets.LLE, Components: components, Columns: []datasets.Column{
		{Quantity: datasets.Temperature, Values: temperatures},
		{Quantity: datasets.FirstLiquidFraction, Values: complement(lean)},
		{Quantity: datasets.FirstLiquidFraction, Component: 1, Values: slices.Clone(lean)},
		{Quantity: datasets.SecondLiquidFraction, Values: lean},
		{Quantity: datasets.SecondLiquidFraction, Component: 1, Values: complement(lean)},
	}}
}

func binaryOf(model *models.Definition, data ...*datasets.Dataset) []fit.System {
	return []fit.System{{Model: model, Compounds: []datasets.Compound{light, heavy}, Data: data}}
}

// The last tie line is 0.04 K below the critical point, and the start is miscible at every row.
func TestTieLinesUpToTheCriticalPointAreFittedFromAMiscibleStart(t *testing.T) {
	cloudPoints := margulesTieLines("light", "heavy")
	cloudPoints.Columns = cloudPoints.Columns[:3]
	for name, data := range map[string]*datasets.Dataset{
		"in order":   margulesTieLines("light", "heavy"),
		"reversed":   margulesTieLines("heavy", "light"),
		"one liquid": cloudPoints,
	} {
		settings := append(slices.Clone(margules), fit.Setting{Name: "b_12", Value: new(-200.0)})
		result := solve(t, &fit.Problem{Systems: binaryOf(nrtl.Definition, data), Parameters: settings, Starts: 1})
		expectNear(t, name, result.Parameter("b_12").Value, 300, 1e-7)
		if found := result.Deviations[0]; found.Failed > 0 || found.AAD > 1e-6 || result.Systems[0].FalseSplit != nil {
			t.Errorf("%s: %+v, %+v", name, found, result.Systems[0].FalseSplit)
		}
	}
}

func TestMeasuredVLEAndLLEAreFittedTogetherWithNoFailedPoint(t *testing.T) {
	for _, mixture := range []string{"methanol+n-hexane", "1-butanol+water"} {
		for model, closest := range map[*models.Definition]float64{nrtl.Definition: 0.06, calm.Definition: 0.03} {
			result := solve(t, bundledFluid(t, model, "mixtures/"+mixture+"_?le_*.csv"))
			for _, found := range result.Deviations {
				if found.Failed > 0 || found.Property == datasets.LiquidFraction && found.AAD > closest {
					t.Errorf("%s, %s: %+v", mixture, model.Name, found)
				}
			}
		}
	}
}

// Near α = 0.42 NRTL's one gap breaks into two, and the heats of mixing pull it there.
func TestAFitThatStopsBeforeAThirdLiquidSaysSo(t *testing.T) {
	problem := bundledFluid(t, nrtl.Definition, "mixtures/methanol+n-hexane_*e_*.csv")
	result, err := problem.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if !result.Converged || !strings.Contains(strings.Join(result.Warnings, " "), "verge of another split") {
		t.Errorf("converged %v, with %q", result.Converged, result.Warnings)
	}
	problem.Parameters = []fit.Setting{{Name: "alpha_12", Max: new(0.4)}}
	if bounded := solve(t, problem); !bounded.Converged || bounded.Warnings != nil {
		t.Errorf("with α bounded: converged %v, with %q", bounded.Converged, bounded.Warnings)
	}
}

func TestAModelThatCannotSplitFailsEveryTieLine(t *testing.T) {
	result, err := bundledFluid(t, wilson.Definition, "mixtures/methanol+n-hexane_?le_*.csv").Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, point := range result.Systems[0].Comparisons[0].Points {
		if point.Err == nil {
			t.Errorf("%+v", point)
		}
	}
}

func TestTieLinesOfABinaryAreFittedInALargerMixture(t *testing.T) {
	cloudPoints := margulesTieLines("light", "heavy")
	cloudPoints.Columns = cloudPoints.Columns[:3]
	for _, data := range []*datasets.Dataset{margulesTieLines("heavy", "light"), cloudPoints} {
		systems := binaryOf(nrtl.Definition, data)
		systems[0].Compounds = []datasets.Compound{third, light, heavy}
		result := solve(t, &fit.Problem{
			Systems: systems, FixTemperatureTerms: true,
			Parameters: []fit.Setting{fit.Fix("*.alpha_12", 0), fit.Fix("light+heavy.b_21", 300)},
		})
		expectNear(t, "b_12", result.Parameter("light+heavy.b_12").Value, 300, 1e-6)
	}
}
