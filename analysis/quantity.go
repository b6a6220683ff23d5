package analysis

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/reports"
)

// display is how tables and diagrams show a quantity.
type display struct {
	unit string
	size float64 // of the unit, in SI
	// relative says that deviations are given in per cent.
	relative bool
}

func displayOf(quantity datasets.Quantity) display {
	switch quantity {
	case datasets.Pressure, datasets.CriticalPressure:
		return display{"kPa", 1e3, true}
	case datasets.CriticalVolume:
		return display{"cm³/mol", 1e-6, true}
	case datasets.SecondVirial:
		return display{"cm³/mol", 1e-6, false}
	case datasets.LiquidDensity, datasets.VapourDensity, datasets.VaporisationEnthalpy,
		datasets.LimitingActivity, datasets.CompressibilityFactor:
		return display{quantity.Unit(), 1, true}
	}
	return display{quantity.Unit(), 1, false}
}

// value converts from SI, without the error that this leaves in the last bit.
func (d display) value(si float64) float64 {
	if d.size == 1 || !finite(si) {
		return si
	}
	return units.Round(si / d.size)
}

func (d display) values(si []float64) reports.Numbers {
	shown := make(reports.Numbers, len(si))
	for i, value := range si {
		shown[i] = d.value(value)
	}
	return shown
}

// text is "101.33 kPa".
func (d display) text(si float64) string {
	if d.unit == "" {
		return number(si)
	}
	return number(d.value(si)) + " " + d.unit
}

// deviation is calculated less measured, both in SI, in the unit of deviationUnit.
func (d display) deviation(calculated, measured float64) float64 {
	if d.relative {
		return 100 * (calculated - measured) / measured
	}
	return (calculated - measured) / d.size
}

func (d display) deviationUnit() string {
	if d.relative {
		return "%"
	}
	return d.unit
}

// column shows values of a quantity that are given in SI.
func column(name string, quantity datasets.Quantity, si []float64) reports.Column {
	shown := displayOf(quantity)
	return reports.Column{Name: name, Unit: shown.unit, Numbers: shown.values(si)}
}
