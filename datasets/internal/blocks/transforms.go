package blocks

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// errUnconvertible is wrapped by the faults of columns that no unit in the options would mend.
var errUnconvertible = errors.New("cannot be converted")

// overFractions finds an x1 x2 or x(1 − x) that is left where a unit would stand.
var overFractions = lazy.Compile(`(?i)x_?1?[ ·*.]?(x_?2|\(1 ?- ?x)`)

// checkTransform says why what a header has done to its quantity cannot be undone, or returns nil.
func (f *field) checkTransform(unit string) error {
	switch {
	case f.Transform == heading.Gauge:
		return fmt.Errorf("%w: it is a gauge pressure; add the pressure of the room to make it absolute", errUnconvertible)
	case f.Transform == heading.UnknownLogarithm:
		return fmt.Errorf("%w: it is a logarithm, and \"log\" may have the base 10 or e", errUnconvertible)
	case overFractions.MatchString(units.Plain(unit)):
		return fmt.Errorf("%w: it is divided by x1 x2 and more; add a column in which that is multiplied out",
			errUnconvertible)
	}
	return nil
}

// dropUnconvertible sets aside the transformed columns that the table can do without.
func (l *layout) dropUnconvertible() {
	shape := raw.ShapeOf(l.table.Kind, l.componentCount())
	isPlain := func(quantity raw.Quantity) bool {
		return slices.ContainsFunc(l.values, func(f *field) bool {
			return f.quantity() == quantity && f.Transform == heading.Untransformed
		})
	}
	l.drop(func(f *field) string {
		switch {
		case f.chosen || f.Transform == heading.Untransformed:
		case f.Transform == heading.Molality && isPlain(f.quantity()):
			return "the fractions are used instead"
		case f.checkTransform(f.Unit) != nil && shape.Allows(f.quantity()):
			return "it " + f.checkTransform(f.Unit).Error()
		}
		return ""
	})
}

// soluteOf returns the component of a molality whose header names none: in water, it is the other.
func (l *layout) soluteOf(f *field) (int, error) {
	components := l.table.Components
	if water := l.PlaceOf("water", components); water >= 0 && len(components) == 2 {
		return 1 - water, nil
	}
	return 0, raw.FaultAt(l.headerLine, "%s is a molality, but does not say of which compound", l.label(f)).
		FixedBy(fmt.Sprintf("columns: {<x1 or x2>: %s}", l.label(f)))
}

// scaled is the unit in which a field's cells are read. A logarithm or a reciprocal
// is read as a pure number, and gets its unit when it is undone.
func (f *field) scaled() units.Unit {
	if f.Transform.IsLogarithm() || f.Transform == heading.Reciprocal {
		return units.Unit{Scale: 1}
	}
	return f.unit
}

// undoTransform restores the quantity from its logarithm or its reciprocal.
func (l *layout) undoTransform(f *field, column *raw.Column) {
	switch f.Transform {
	case heading.NaturalLogarithm, heading.DecimalLogarithm:
		lnBase := 1.0
		if f.Transform == heading.DecimalLogarithm {
			lnBase = math.Ln10
		}
		column.Map(func(_ int, logarithm float64) (float64, float64) {
			value := math.Exp(logarithm * lnBase)
			return f.unit.SI(value), value * lnBase * f.unit.Scale
		})
		l.table.Note("%s was converted from its logarithm", f.meaning())
	case heading.Reciprocal, heading.AsVolume:
		column.Map(func(_ int, inverse float64) (float64, float64) {
			return units.Round(1 / inverse), 1 / (inverse * inverse)
		})
		l.table.Note("%s was converted from its reciprocal", f.meaning())
	}
}

// basis says what remains to be done to the field's numbers once they are in SI units.
func (f *field) basis() raw.Basis {
	return raw.Basis{
		ByMass: f.unit.ByMass, PerRT: f.unit.Symbol == heading.PerRT,
		Molality: f.Transform == heading.Molality, PerFractions: f.Transform == heading.OverFractions,
	}
}
