package findings

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// onCorrections tells of a fitted k = k_ij + k_ij_T/T that is far from 0. A fit reaches one when it tries to make
// up for a mislabelled table. If it meets the data, the pair is just very unlike, as hydrogen and an oil are.
func (r *Review) onCorrections(stage *reports.Stage) []reports.Finding {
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
		isItsSlope := func(other reports.Parameter) bool { return other.Name == p.Name+"_T" }
		if at := slices.IndexFunc(stage.Parameters, isItsSlope); at >= 0 {
			correction += float64(stage.Parameters[at].Value) / temperature
		}
		if math.Abs(correction) > largest {
			found = append(found, largeCorrection.Graded(warningIf(slices.ContainsFunc(r.sets(), agreement.misses)),
				"k of %s comes out as %s, where a correction to the geometric mean should be small. "+
					"Check the order of the components, the units and the pure parameters.",
				display.Listed(p.Compounds), display.Rounded(correction, 3)))
		}
	}
	return found
}

// nearCriticalRows warns of a poor fit to saturation data that run up to the critical
// point. A real fluid's densities meet there more bluntly than those of any analytic
// equation of state, and one such row can turn an error of 0.2 % into 4 % everywhere.
func (s systemReview) nearCriticalRows() []reports.Finding {
	const near, advised = 0.95, 0.9 // of the critical temperature
	const poor = 2                  // uncertainties, as a root mean square
	if s.Family != fitted.EquationOfState || !fitted.IsFit(s.Result) {
		return nil
	}
	var found []reports.Finding
	for _, c := range s.sets {
		if c.Dataset.Kind != datasets.Saturation || !(c.size > poor) {
			continue
		}
		alone := make([]float64, len(s.Compounds))
		alone[c.Index[0]] = 1
		own, _ := s.Fluid.CriticalPoint(alone)
		critical := cmp.Or(s.Compounds[c.Index[0]].CriticalTemperature, own.T)
		temperatures, hot := c.Dataset.Column(datasets.Temperature, 0), map[int]bool{}
		for _, point := range c.Points {
			if point.Fitted && temperatures.Values[point.Row] > near*critical {
				hot[point.Row] = true
			}
		}
		if coldest, _ := temperatures.Span(); len(hot) > 0 && coldest < advised*critical {
			found = append(found, nearCritical.Warning(
				"%s has %s near the critical point, where this kind of model cannot follow a real fluid. "+
					"That distorts the whole fit: limit the load stage with where: {T: {max: %.0f K}}.",
				c.Dataset.Name, phrase.Count(len(hot), "row"), math.Floor(advised*critical)))
		}
	}
	return found
}
