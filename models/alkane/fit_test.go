package alkane

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

func systemOf(data []*datasets.Dataset, options ...models.Option) []fit.System {
	system := fit.System{Model: Definition, Options: options, Data: data}
	for _, name := range data[0].Components {
		system.Compounds = append(system.Compounds, must(datasets.BundledCompounds().Find(name)))
	}
	return []fit.System{system}
}

// Matching takes the minimum of the spinodal; the fit solves the critical conditions.
func TestAttractionFittedToTheCriticalTemperatureIsTheMatchedOne(t *testing.T) {
	data := []*datasets.Dataset{must(datasets.BundledCompounds().Find("hexane")).CriticalData()}
	problem := fit.Problem{Systems: systemOf(data), Properties: []datasets.Quantity{datasets.CriticalTemperature}}
	fitted := must(problem.Solve(t.Context())).Parameter("hexane.a")
	problem.Systems = systemOf(data, option(matchOption, "true"))
	matched := must(problem.Compare()).Parameter("hexane.a")
	if !fitted.Fitted || math.Abs(fitted.Value/matched.Value-1) > 1e-7 {
		t.Errorf("fitted a = %.10g, matched %.10g", fitted.Value, matched.Value)
	}
}

func TestCrossCorrectionFittedToAMeasuredLocusIsAMinimum(t *testing.T) {
	data := must(datasets.Load("bundled:critical/propane+hexane_critical_*.csv", datasets.Options{}))
	problem := fit.Problem{
		Systems: systemOf(data, option(matchOption, "true")), Properties: []datasets.Quantity{datasets.CriticalTemperature},
	}
	result := must(problem.Solve(t.Context()))
	correction := result.Parameter("k_ij")
	if !result.Converged || !correction.Fitted || correction.AtBound || result.Parameter("hexane.a").Fitted {
		t.Fatalf("converged %t, parameters %+v", result.Converged, result.Parameters)
	}
	for _, other := range []float64{0, correction.Value - 1e-4, correction.Value + 1e-4} {
		problem.Parameters = []fit.Setting{fit.Fix("k_ij", other)}
		if objective := must(problem.Compare()).Objective; objective <= result.Objective {
			t.Errorf("k_ij = %g gives %g, but the fitted %g gives %g", other, objective, correction.Value, result.Objective)
		}
	}
}
