package diagrams

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// Correlated returns a property that a correlation gives, in SI units.
func (v View) Correlated(given models.Property, temperature float64, x []float64) Bounded {
	var slope phase.Slope
	value, err := v.Correlation.Value(given, temperature, x, &slope)
	if err != nil {
		return Unknown
	}
	return v.bound(value, &slope)
}

// CorrelatedTitle is "Excess enthalpy" or "Vapour pressure of water".
func (v View) CorrelatedTitle(given models.Property) string {
	if given.Component >= 0 {
		return vapourPressureTitle + " of " + v.Compounds[given.Component].Name
	}
	return display.Capital(property.Named(given.Name).Words)
}

// CorrelatedCharts has one chart of a property: of a compound over a range of
// temperatures, or of a binary at each of them. Otherwise it has none.
func (v View) CorrelatedCharts(given models.Property, temperatures []float64) []reports.Chart {
	quantity := datasets.Quantity(given.Name)
	chart := reports.Chart{Title: v.CorrelatedTitle(given), Y: axis(quantity)}
	switch low, high := slices.Min(temperatures), slices.Max(temperatures); {
	case given.Component >= 0 && high > low:
		steps, alone := list.Steps(low, high, 40), Pure{v, given.Component}.Alone()
		curve := list.Map(steps, func(temperature float64) Bounded { return v.Correlated(given, temperature, alone) })
		chart.X, chart.Series = axis(datasets.Temperature), calculatedSeries("calculated", firstGroup, steps, quantity, curve)
		chart.Y.Log = spansDecades(chart.Series)
	case given.Component < 0 && len(v.Compounds) == 2:
		chart.X = fractionAxis("x1", v.Compounds[0].Name)
		for _, temperature := range temperatures {
			name, fractions := Isotherm(temperature).String(), fractionGrid()
			curve := list.Map(fractions, func(x float64) Bounded {
				return v.Correlated(given, temperature, []float64{x, 1 - x})
			})
			chart.Series = append(chart.Series, labelled(name, name, fractions, quantity, curve)...)
		}
	default:
		return nil
	}
	return []reports.Chart{chart}
}
