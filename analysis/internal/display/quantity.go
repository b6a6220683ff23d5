// Package display puts numbers as reports show them: in their units, in columns and in words.
package display

import (
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/reports"
)

// Unit is how tables and diagrams show a quantity.
type Unit struct {
	Name string
	size float64 // in SI
	// Relative says that deviations are given in per cent.
	Relative bool
}

// Of returns the unit of a quantity.
func Of(quantity datasets.Quantity) Unit {
	row := property.Named(quantity)
	return Unit{row.Display.Name, row.Display.Size, row.Relative}
}

// Value converts from SI, without the error that this leaves in the last bit.
func (u Unit) Value(si float64) float64 {
	if u.size == 1 || !list.Finite(si) {
		return si
	}
	return units.Round(si / u.size)
}

// Values converts many values from SI.
func (u Unit) Values(si []float64) reports.Numbers { return list.Map(si, u.Value) }

// Text is "101.33 kPa".
func (u Unit) Text(si float64) string { return strings.TrimSpace(Number(u.Value(si)) + " " + u.Name) }

// Deviation is calculated less measured, both in SI, in the unit that DeviationUnit names.
func (u Unit) Deviation(calculated, measured float64) float64 {
	if u.Relative {
		return 100 * (calculated - measured) / measured
	}
	return (calculated - measured) / u.size
}

// DeviationUnit is per cent, or the unit itself.
func (u Unit) DeviationUnit() string {
	if u.Relative {
		return "%"
	}
	return u.Name
}

// Kelvin is "298.15 K".
func Kelvin(temperature float64) string { return Of(datasets.Temperature).Text(temperature) }

// Pressure is "101.33 kPa".
func Pressure(pressure float64) string { return Of(datasets.Pressure).Text(pressure) }
