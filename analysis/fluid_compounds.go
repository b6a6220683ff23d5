package analysis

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
	return []reports.Section{{
		Title: "Pure compounds by the model", Tables: append([]reports.Table{landmarkTable(rows)}, tabulatedTables(rows)...),
		Notes: []string{"These are the model's values. Margins leave out the error of the model itself, which is largest at the critical point."},
	}}
}

func compoundColumn(rows []landmarks) reports.Column {
	return reports.Column{Name: "Compound", Text: each(rows, func(l landmarks) string { return l.Name })}
}

func landmarkTable(rows []landmarks) reports.Table {
	return reports.Table{Title: "Critical point, normal boiling point and acentric factor", Columns: slices.Concat(
		[]reports.Column{compoundColumn(rows)},
		criticalColumns(each(rows, func(l landmarks) criticalState { return l.critical })),
		boundedColumns("Tb", datasets.Temperature, each(rows, func(l landmarks) bounded { return l.boiling })),
		[]reports.Column{{Name: "ω", Numbers: each(rows, func(l landmarks) float64 { return l.acentricFactor })}},
	)}
}

// tabulatedTables has one table, if any critical constant is known.
func tabulatedTables(rows []landmarks) []reports.Table {
	columns := []reports.Column{compoundColumn(rows)}
	for i, property := range criticalProperties {
		known, deviations := missing(len(rows)), missing(len(rows))
		for row, l := range rows {
			if value := [...]float64{l.CriticalTemperature, l.CriticalPressure, l.CriticalVolume}[i]; value > 0 {
				known[row], deviations[row] = value, 100*(property.of(l.critical).value/value-1)
			}
		}
		if name := string(property.quantity); slices.ContainsFunc(known, finite) {
			columns = append(columns, column(name, property.quantity, known), reports.Column{Name: name + " dev", Unit: "%", Numbers: deviations})
		}
	}
	if len(columns) == 1 {
		return nil
	}
	return []reports.Table{{Title: "Tabulated constants, and how far the model is from them", Columns: columns}}
}
