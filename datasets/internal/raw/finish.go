package raw

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// Finish checks and completes the table. The molar masses are in kg/mol, and 0 where they are not known.
func (t *Table) Finish(molarMasses []float64) error {
	if err := t.convertMolalities(molarMasses); err != nil {
		return err
	}
	if err := t.checkValues(); err != nil {
		return err
	}
	if err := t.completeCompositions(); err != nil {
		return err
	}
	if err := t.convertToMoles(molarMasses); err != nil {
		return err
	}
	if err := t.multiplyOut(); err != nil {
		return err
	}
	t.skipIncomplete()
	slices.SortStableFunc(t.Skipped, func(a, b Remark) int { return a.Line - b.Line })
	if slices.Contains(t.Kept, true) {
		return nil
	}
	return FaultAt(t.Lines[0], "no row can be used; this one is left out because %s", t.reasons[0])
}

func (t *Table) checkValues() error {
	for i := range t.Columns {
		column := &t.Columns[i]
		domain := property.Named(column.Quantity).Domain
		for row, value := range column.Values {
			switch {
			case !t.Kept[row] || math.IsNaN(value) || domain.Allows(value):
			case value == 0 && column.Quantity != Temperature:
				column.Values[row] = math.NaN()
				if t.Once("zero " + column.Name()) {
					t.Warn(t.Lines[row], "%s is 0, which is taken as not measured", column.Name())
				}
			default:
				if err := t.Reject(row, impossible(column, value)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func impossible(column *Column, value float64) *Fault {
	switch column.Quantity.Dimension() {
	case units.Fraction:
		fault := FaultAt(0, "%s is %g, but a fraction must be between 0 and 1", column.Name(), value)
		if !looksLikePerCent(column.Values) {
			return fault
		}
		fault.Message += ", so the column may be in per cent"
		return fault.FixedBy(fmt.Sprintf("units: {%s: <mol%% or wt%%>}", column.Quantity))
	case units.Temperature:
		return FaultAt(0, "%s is %g K, which is not above absolute zero; the values may be in °C", column.Name(), value)
	}
	return FaultAt(0, "%s cannot be %g %s", column.Name(), value, column.Quantity.Dimension().SI())
}

// looksLikePerCent reports whether over a third of the values are between 1 and 100. It is
// asked once for each bad row, so it looks at a bounded number of them.
func looksLikePerCent(values []float64) bool {
	values = values[:min(len(values), 1000)]
	above := 0
	for _, value := range values {
		if value > 1 && value <= 100 {
			above++
		}
	}
	return above > 1 && 3*above > len(values)
}

// multiplyOut restores the properties that are given over RT or over x₁x₂.
func (t *Table) multiplyOut() error {
	temperatures, liquid := t.Column(Temperature, 0), t.phase(LiquidFraction)
	for i := range t.Columns {
		column := &t.Columns[i]
		basis := t.bases[column.Quantity]
		if basis.PerRT {
			column.scale(func(row int) float64 { return constants.Gas * temperatures.Values[row] })
		}
		if !basis.PerFractions {
			continue
		}
		if len(liquid) != 2 {
			return FaultAt(t.Lines[0], "%s is divided by x1 x2, which can be undone only for a binary", column.Quantity)
		}
		column.scale(func(row int) float64 { return liquid[0].Values[row] * liquid[1].Values[row] })
		t.Note("%s was multiplied by x1 x2", column.Quantity)
	}
	return nil
}

func (t *Table) skipIncomplete() {
	for _, need := range ShapeOf(t.Kind, len(t.Components)).Needs {
		columns := slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool {
			return !slices.Contains(need, c.Quantity)
		})
		reason := "it has no " + Either(need)
		for row := range t.Kept {
			if !slices.ContainsFunc(columns, func(c Column) bool { return c.Has(row) }) {
				t.Skip(row, reason)
			}
		}
	}
}
