package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	properties "github.com/thermofit/thermofit/internal/physics/property"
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
	if defaultUncertainty(u.Quantity).Value == 0 {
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

// defaultUncertainty has the value 0 for a quantity that no residual compares.
func defaultUncertainty(quantity datasets.Quantity) Uncertainty {
	usual := properties.Named(quantity).Uncertainty
	return Uncertainty{Quantity: quantity, Value: usual.Value, Relative: usual.Relative}
}

// property returns the name under which a quantity is pooled and chosen: the
// compositions of two liquids count as x.
func property(quantity datasets.Quantity) datasets.Quantity {
	return datasets.Quantity(properties.Named(quantity).Pool())
}

// uncertainColumn is a column with the rule for its uncertainties: the
// problem's if it gives one, else the column's own, else the default.
type uncertainColumn struct {
	*datasets.Column
	general   Uncertainty
	overrides bool // the general one is the problem's
}

func (p *Problem) withUncertainty(column *datasets.Column) uncertainColumn {
	pooled := property(column.Quantity)
	for _, given := range slices.Backward(p.Uncertainties) {
		if given.Quantity == column.Quantity || given.Quantity == pooled {
			return uncertainColumn{column, given, true}
		}
	}
	return uncertainColumn{column, defaultUncertainty(column.Quantity), false}
}

// uncertainty returns the absolute uncertainty of one value.
func (c *uncertainColumn) uncertainty(row int) float64 {
	if !c.overrides && row < len(c.Uncertainties) && c.Uncertainties[row] > 0 {
		return c.Uncertainties[row]
	}
	return c.general.of(c.Values[row])
}

// uncertaintyOf returns the absolute uncertainty of one value of a column.
func (p *Problem) uncertaintyOf(column *datasets.Column, row int) float64 {
	uncertain := p.withUncertainty(column)
	return uncertain.uncertainty(row)
}
