package present

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// landmarks are the constants by which a compound is known, as a model gives them.
type landmarks struct {
	datasets.Compound
	critical       criticalState
	boiling        bounded // the normal boiling point
	acentricFactor float64
}

// landmarks reports false if the model gives the compound no critical point, as with hard bodies.
func (v pureView) landmarks() (landmarks, bool) {
	const atmosphere = 101325 // Pa
	critical, err := v.critical(phase.CriticalPoint{X: v.alone()})
	if err != nil {
		return landmarks{}, false
	}
	// What the model lacks stays unknown, and shows as an empty cell.
	boiling, _ := v.boilingPoint(atmosphere)
	reduced, _ := v.saturated(0.7 * critical.temperature.value)
	return landmarks{v.compounds[v.component], critical, boiling, -1 - math.Log10(reduced.pressure.value/critical.pressure.value)}, true
}

// compoundSections has one section, which sets the critical point of each compound beside the tabulated one.
func compoundSections(views ...fluidView) []reports.Section {
	var rows []landmarks
	for _, v := range views {
		for component, compound := range v.compounds {
			if slices.ContainsFunc(rows, func(row landmarks) bool { return row.Name == compound.Name }) {
				continue
			}
			if row, found := (pureView{v, component}).landmarks(); found {
				rows = append(rows, row)
			}
		}
	}
	if rows == nil {
		return nil
	}
	return []reports.Section{{Title: "Pure compounds by the model", Tables: each(rows, landmarks.table)}}
}

func (l landmarks) table() reports.Table {
	var names, units []string
	var calculated, margins, tabulated, deviations reports.Numbers
	add := func(name string, shown display, value bounded, known float64) {
		if known == 0 {
			known = math.NaN()
		}
		names, units = append(names, name), append(units, shown.unit)
		calculated, margins = append(calculated, shown.value(value.value)), append(margins, shown.value(value.margin))
		tabulated, deviations = append(tabulated, shown.value(known)), append(deviations, 100*(value.value/known-1))
	}
	for i, known := range []float64{l.CriticalTemperature, l.CriticalPressure, l.CriticalVolume} {
		property := criticalProperties[i]
		add(property.title, displayOf(property.quantity), property.of(l.critical), known)
	}
	add("Normal boiling point", displayOf(datasets.Temperature), l.boiling, 0)
	add("Acentric factor", display{size: 1}, bounded{l.acentricFactor, math.NaN()}, l.AcentricFactor)
	columns := []reports.Column{{Name: "Property", Text: names}, {Name: "Unit", Text: units}, {Name: "Model", Numbers: calculated}}
	if slices.ContainsFunc(margins, func(margin float64) bool { return margin > 0 }) {
		columns = append(columns, reports.Column{Name: "± 95 %", Numbers: margins})
	}
	if slices.ContainsFunc(tabulated, finite) {
		columns = append(columns, reports.Column{Name: "Tabulated", Numbers: tabulated}, reports.Column{Name: "Deviation", Unit: "%", Numbers: deviations})
	}
	return reports.Table{Title: l.Name, Columns: columns}
}
