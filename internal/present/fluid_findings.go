package present

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// fluidFindings warn of a poor fit to saturation data that run up to the critical
// point. A real fluid's densities meet there more bluntly than those of any analytic
// equation of state, and one such row can turn an error of 0.2 % into 4 % everywhere.
func fluidFindings(result *fit.Result) []reports.Finding {
	const near, advised = 0.95, 0.9 // of the critical temperature
	const poor = 2                  // uncertainties, as a root mean square
	if !slices.ContainsFunc(result.Parameters, func(p fit.Parameter) bool { return p.Fitted }) {
		return nil
	}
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
