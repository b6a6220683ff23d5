package datasets

import (
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// fillDown repeats a T or a P that is written only where it changes. An empty
// cell in a column that is mostly filled was not measured.
func (l *layout) fillDown() {
	d, rows := l.Dataset, l.group.rows
	for _, quantity := range []Quantity{Temperature, Pressure} {
		f := l.field(quantity)
		if f == nil || !l.canBeConstant(quantity) || d.Kind == Saturation {
			continue
		}
		column, empty := d.Column(quantity, 0), 0
		for _, row := range rows {
			if row.At(f.column).Text == "" {
				empty++
			}
		}
		if 2*empty < len(rows) || math.IsNaN(column.Values[0]) {
			continue
		}
		for i := 1; i < len(rows); i++ {
			if rows[i].At(f.column).Text == "" && !l.wouldRepeatState(quantity, i) {
				if column.Values[i] = column.Values[i-1]; column.Uncertainties != nil {
					column.Uncertainties[i] = column.Uncertainties[i-1]
				}
			}
		}
		l.note("empty cells under %s repeat the value above", l.label(f))
	}
}

// wouldRepeatState guards against filling in what was not measured: two points
// of a binary's VLE cannot have both T and P in common.
func (l *layout) wouldRepeatState(quantity Quantity, row int) bool {
	d := l.Dataset
	if d.Kind != VLE || len(d.Components) != 2 || l.has(partialPressure) {
		return false
	}
	other := d.Column(map[Quantity]Quantity{Temperature: Pressure, Pressure: Temperature}[quantity], 0)
	if other == nil {
		return true
	}
	// Equal neighbours do occur near an azeotrope, but then the whole column varies.
	same := func(a, b int) bool {
		return b < 0 || b >= len(other.Values) || math.IsNaN(other.Values[b]) || other.Values[a] == other.Values[b]
	}
	return math.IsNaN(other.Values[row]) || (same(row, row-1) && (same(row, row-2) && same(row, row-3) || same(row, row+1) && same(row, row+2)))
}

// addConstants adds the columns that the titles and Options.Constants give.
func (l *layout) addConstants() error {
	d := l.Dataset
	for _, quantity := range []Quantity{Temperature, Pressure} {
		if l.has(quantity) || !l.canBeConstant(quantity) || (quantity == Pressure && l.has(partialPressure)) {
			continue
		}
		if err := l.addStated(quantity); err != nil {
			return err
		}
	}
	l.warnOfSubtitles()
	for _, c := range l.constants {
		switch {
		case c.component >= len(d.Components):
			return faultAt(0, "the constant %s is for no component of %s", c.quantity.name(c.component), systemName(d.Components))
		case !l.canBeConstant(c.quantity) || d.Column(c.quantity, c.component) != nil || l.has(c.quantity) || (c.quantity == Pressure && l.has(partialPressure)):
			if low, high := d.Column(c.quantity, c.component).Span(); c.value < 0.999*low || c.value > 1.001*high {
				l.warn(l.headerLine, "the table's own %s is used, and not %[1]s = %s of the load stage", c.quantity, c.text)
			} else {
				l.note("the constant %s = %s does not apply to this table", c.quantity, c.text)
			}
		default:
			component := c.component
			if c.quantity.byComponent() {
				component = l.inFileOrder(component)
			}
			d.Columns = append(d.Columns, Column{Quantity: c.quantity, Component: component, Values: slices.Repeat([]float64{c.value}, len(d.Lines))})
			l.note("%s = %s is from the load stage", c.quantity, c.text)
		}
	}
	return nil
}

// warnOfSubtitles points out text between rows whose T or P has no column, for it may state a new one.
func (l *layout) warnOfSubtitles() {
	for _, quantity := range []Quantity{Temperature, Pressure} {
		if l.subtitle.Line > 0 && shapes[l.Dataset.Kind].requires(quantity) && !l.has(quantity, partialPressure) && l.once("subtitle") {
			l.warn(l.subtitle.Line, "the rows below %s keep the %s of those above; to give another, write a line such as \"T = 298.15 K\" or \"P = 101.325 kPa\"",
				quote(l.subtitle.Text), quantity)
		}
	}
}

// addStated adds the column of a quantity that titles state. A constant of the
// options replaces a single title, but not subtitles that part the rows.
func (l *layout) addStated(quantity Quantity) error {
	d := l.Dataset
	stated := slices.DeleteFunc(slices.Clone(l.conditions), func(c condition) bool { return c.quantity != quantity })
	if len(stated) == 0 {
		return nil
	}
	given := slices.IndexFunc(l.constants, func(c constant) bool { return c.quantity == quantity })
	if given >= 0 && stated[len(stated)-1].line < d.Lines[0] && (l.alone || !slices.Contains(l.parted, quantity)) {
		if c, last := l.constants[given], stated[len(stated)-1]; math.Abs(last.value/c.value-1) > 1e-3 {
			l.warn(last.line, "the file says %q, but %s = %s of the load stage is used", last.text, quantity, c.text)
		}
		return nil
	}
	needed := shapes[d.Kind].requires(quantity)
	column, next := Column{Quantity: quantity, Values: unmeasured(len(d.Lines))}, 0
	for row, line := range d.Lines {
		for next < len(stated) && stated[next].line < line {
			next++
		}
		if next == 0 {
			if given >= 0 {
				column.Values[row] = l.constants[given].value
			}
			continue
		}
		c := stated[next-1]
		if column.Values[row] = c.value; math.IsNaN(c.value) && needed {
			return faultAt(c.line, "%q does not give one value of %s with its unit; write it as in \"T = 298.15 K\" or \"P = 101.325 kPa\"", c.text, quantity)
		}
		if !math.IsNaN(c.value) && (row == 0 || d.Lines[row-1] < c.line) {
			l.note("%s is from %s", quantity, strings.TrimSuffix(Remark{c.line, quote(c.text)}.String(), ": "))
		}
	}
	d.Columns = append(d.Columns, column)
	return nil
}

// sumPartialPressures turns p₁, p₂, … into P = Σpᵢ and yᵢ = pᵢ/P.
func (l *layout) sumPartialPressures() error {
	d := l.Dataset
	if !l.has(partialPressure) {
		return nil
	}
	total := Column{Quantity: Pressure, Values: make([]float64, len(d.Lines))}
	for component, name := range d.Components {
		partial := d.Column(partialPressure, component)
		if partial == nil {
			return faultAt(l.headerLine, "there is no column for P, nor for the partial pressure of %s", name).
				fixedBy("columns: {P: <header, number or letter>}")
		}
		for row, value := range partial.Values {
			total.Values[row] = units.Round(total.Values[row] + value)
		}
	}
	for i := range d.Columns {
		if column := &d.Columns[i]; column.Quantity == partialPressure && !l.has(VapourFraction) {
			column.Quantity, column.Uncertainties = VapourFraction, nil
			for row := range column.Values {
				column.Values[row] /= total.Values[row]
			}
		}
	}
	d.Columns = append(slices.DeleteFunc(d.Columns, func(c Column) bool { return c.Quantity == partialPressure }), total)
	l.note("P is the sum of the partial pressures")
	return nil
}
