package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// fluidFindings are the warnings that concern a fit of an equation of state.
func fluidFindings(stage *reports.Stage, result *fit.Result) []reports.Finding {
	if stage.Kind != "fit" {
		return nil
	}
	return append(nearCriticalFindings(result), correctionFindings(stage)...)
}

// correctionFindings warn of a fitted k = k_ij + k_ij_T/T that no real pair has.
// The fit reaches one when it makes up for a mislabelled table.
func correctionFindings(stage *reports.Stage) []reports.Finding {
	const largest = 0.4
	temperature := 300.0 // K, where the data state none
	if span := stage.Temperatures; span != nil {
		temperature = float64(span.Low+span.High) / 2
	}
	var found []reports.Finding
	for _, p := range stage.Parameters {
		if p.Symbol != "k_ij" || !p.Fitted {
			continue
		}
		correction := float64(p.Value)
		if at := slices.IndexFunc(stage.Parameters, func(other reports.Parameter) bool { return other.Name == p.Name+"_T" }); at >= 0 {
			correction += float64(stage.Parameters[at].Value) / temperature
		}
		if math.Abs(correction) > largest {
			found = append(found, finding(reports.Warning,
				"k of %s comes out as %s, where a correction to the geometric mean should be small. Check the order of the components, the units and the pure parameters.",
				listed(p.Compounds), rounded(correction, 3)))
		}
	}
	return found
}

// nearCriticalFindings warn of a poor fit to saturation data that run up to the critical
// point. A real fluid's densities meet there more bluntly than those of any analytic
// equation of state, and one such row can turn an error of 0.2 % into 4 % everywhere.
func nearCriticalFindings(result *fit.Result) []reports.Finding {
	const near, advised = 0.95, 0.9 // of the critical temperature
	const poor = 2                  // uncertainties, as a root mean square
	var found []reports.Finding
	for _, c := range comparisons(result) {
		fluid, isFluid := c.Mixture.(*phase.Fluid)
		if !isFluid || c.Dataset.Kind != datasets.Saturation {
			continue
		}
		v := pureView{fluidView{fluid: fluid, compounds: result.Systems[c.system].Compounds}, c.Index[0]}
		own, _ := fluid.CriticalPoint(v.alone())
		critical := cmp.Or(v.compounds[v.component].CriticalTemperature, own.T)
		temperatures, points, hot := c.Dataset.Column(datasets.Temperature, 0), 0.0, map[int]bool{}
		for _, point := range c.Points {
			if point.Fitted {
				if points++; temperatures.Values[point.Row] > near*critical {
					hot[point.Row] = true
				}
			}
		}
		if coldest, _ := temperatures.Span(); len(hot) > 0 && coldest < advised*critical && c.Objective > poor*poor*points {
			found = append(found, finding(reports.Warning,
				"%s has %s near the critical point, where this kind of model cannot follow a real fluid. "+
					"That distorts the whole fit: limit the load stage with where: {T: {max: %.0f K}}.",
				c.Dataset.Name, phrase.Count(len(hot), "row"), math.Floor(advised*critical)))
		}
	}
	return found
}
