package diagrams

import (
	"context"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// landmarks are the constants by which a compound is known, as a model gives them.
type landmarks struct {
	datasets.Compound
	critical       CriticalState
	boiling        Bounded // the normal boiling point
	acentricFactor float64
}

// Condenses reports whether the model gives the compound a critical point, as it does not to hard bodies.
func (v Pure) Condenses() bool {
	_, err := v.Fluid.CriticalPoint(v.Alone())
	return err == nil
}

func (v Pure) landmarks() landmarks {
	const atmosphere = 101325 // Pa
	// What the model lacks stays unknown, and shows as an empty cell.
	critical, _ := v.critical(phase.CriticalPoint{X: v.Alone()})
	boiling, _ := v.BoilingPoint(atmosphere)
	reduced, _ := v.Saturated(0.7 * critical.Temperature.Value)
	omega := -1 - math.Log10(reduced.Pressure.Value/critical.Pressure.Value)
	return landmarks{v.Compounds[v.Component], critical, boiling, omega}
}

// CompoundSections has one section, which sets the critical point that an equation
// of state gives each compound beside the tabulated one. For other models it has none.
func CompoundSections(ctx context.Context, systems ...fitted.System) []reports.Section {
	var rows []landmarks
	for _, system := range systems {
		for component, compound := range system.Compounds {
			listed := slices.ContainsFunc(rows, func(row landmarks) bool { return row.Name == compound.Name })
			pure := Pure{NewView(ctx, system), component}
			if system.Family == fitted.EquationOfState && !listed && !pure.Stopped() && pure.Condenses() {
				rows = append(rows, pure.landmarks())
			}
		}
	}
	if rows == nil {
		return nil
	}
	return []reports.Section{{
		Title:  "Pure compounds by the model",
		Tables: append([]reports.Table{landmarkTable(rows)}, tabulatedTables(rows)...),
		Notes: []string{"These are the model's values. " +
			"Margins leave out the error of the model itself, which is largest at the critical point."},
	}}
}

func compoundColumn(rows []landmarks) reports.Column {
	return display.Texts("Compound", rows, func(l landmarks) string { return l.Name })
}

func landmarkTable(rows []landmarks) reports.Table {
	return reports.Table{Title: "Critical point, normal boiling point and acentric factor", Columns: slices.Concat(
		[]reports.Column{compoundColumn(rows)},
		criticalColumns(list.Map(rows, func(l landmarks) CriticalState { return l.critical })),
		BoundedColumns("Tb", datasets.Temperature, list.Map(rows, func(l landmarks) Bounded { return l.boiling })),
		[]reports.Column{display.Numbers("ω", "", rows, func(l landmarks) float64 { return l.acentricFactor })},
	)}
}

// tabulatedTables has one table, if any critical constant is known.
func tabulatedTables(rows []landmarks) []reports.Table {
	columns := []reports.Column{compoundColumn(rows)}
	for i, p := range criticalProperties {
		known, deviations := list.NaNs(len(rows)), list.NaNs(len(rows))
		for row, l := range rows {
			if value := [...]float64{l.CriticalTemperature, l.CriticalPressure, l.CriticalVolume}[i]; value > 0 {
				known[row], deviations[row] = value, 100*(p.of(l.critical).Value/value-1)
			}
		}
		if name := string(p.quantity); slices.ContainsFunc(known, list.Finite) {
			columns = append(columns, display.Column(name, p.quantity, known),
				reports.Column{Name: name + " dev", Unit: "%", Numbers: deviations})
		}
	}
	if len(columns) == 1 {
		return nil
	}
	return []reports.Table{{Title: "Tabulated constants, and how far the model is from them", Columns: columns}}
}
