package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
)

// Uncertainty is the standard uncertainty of every measurement of a property.
type Uncertainty struct {
	// Quantity is the property; that of x also serves x_I and x_II.
	Quantity datasets.Quantity
	// Value is in SI units, or if Relative, a fraction of the measured value.
	Value    float64
	Relative bool
}

func (u Uncertainty) check() error {
	if _, known := defaultUncertainties[u.Quantity]; !known {
		return &PropertyError{u.Quantity, "no residual compares it, so it takes no uncertainty"}
	}
	if !(u.Value > 0) || math.IsInf(u.Value, 0) {
		return &PropertyError{u.Quantity, "its uncertainty must be above 0"}
	}
	return nil
}

// of returns the absolute uncertainty of a measured value.
func (u Uncertainty) of(measured float64) float64 {
	if u.Relative {
		return u.Value * math.Abs(measured)
	}
	return u.Value
}

var defaultUncertainties = map[datasets.Quantity]Uncertainty{
	datasets.Temperature:           {Value: 0.1},
	datasets.Pressure:              {Value: 0.01, Relative: true},
	datasets.LiquidFraction:        {Value: 0.001},
	datasets.VapourFraction:        {Value: 0.01},
	datasets.FirstLiquidFraction:   {Value: 0.01},
	datasets.SecondLiquidFraction:  {Value: 0.01},
	datasets.GibbsEnergy:           {Value: 20},
	datasets.Enthalpy:              {Value: 20},
	datasets.LimitingActivity:      {Value: 0.05, Relative: true},
	datasets.LiquidDensity:         {Value: 0.01, Relative: true},
	datasets.VapourDensity:         {Value: 0.02, Relative: true},
	datasets.VaporisationEnthalpy:  {Value: 0.01, Relative: true},
	datasets.CriticalTemperature:   {Value: 0.005, Relative: true},
	datasets.CriticalPressure:      {Value: 0.02, Relative: true},
	datasets.CriticalVolume:        {Value: 0.05, Relative: true},
	datasets.CompressibilityFactor: {Value: 0.01, Relative: true},
	datasets.SecondVirial:          {Value: 0.02, Relative: true},
}

// property returns the name under which a quantity is pooled and chosen: the
// compositions of two liquids count as x.
func property(quantity datasets.Quantity) datasets.Quantity {
	if quantity == datasets.FirstLiquidFraction || quantity == datasets.SecondLiquidFraction {
		return datasets.LiquidFraction
	}
	return quantity
}

// uncertaintyOf returns the absolute uncertainty of one value of a column: the
// problem's if it gives one, else the column's own, else the default.
func (p *Problem) uncertaintyOf(column *datasets.Column, row int) float64 {
	for i := len(p.Uncertainties) - 1; i >= 0; i-- {
		if given := p.Uncertainties[i]; given.Quantity == column.Quantity || given.Quantity == property(column.Quantity) {
			return given.of(column.Values[row])
		}
	}
	if row < len(column.Uncertainties) && column.Uncertainties[row] > 0 {
		return column.Uncertainties[row]
	}
	return defaultUncertainties[column.Quantity].of(column.Values[row])
}
