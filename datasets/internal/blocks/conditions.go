package blocks

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

const conditionExamples = `"T = 298.15 K" or "P = 101.325 kPa"`

// fillDown repeats a T or a P that is written only where it changes. An empty
// cell in a column that is mostly filled was not measured.
func (l *layout) fillDown() {
	t, rows := l.table, l.group.rows
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		f := l.field(quantity)
		if f == nil || !l.canBeConstant(quantity) || t.Kind == raw.Saturation {
			continue
		}
		column, empty := t.Column(quantity, 0), 0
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
				column.Values[i] = column.Values[i-1]
				if column.Uncertainties != nil {
					column.Uncertainties[i] = column.Uncertainties[i-1]
				}
			}
		}
		l.table.Note("empty cells under %s repeat the value above", l.label(f))
	}
}

// wouldRepeatState guards against filling in what was not measured: two points
// of a binary's VLE cannot have both T and P in common.
func (l *layout) wouldRepeatState(quantity raw.Quantity, row int) bool {
	t := l.table
	if t.Kind != raw.VLE || len(t.Components) != 2 || l.has(partialPressure) {
		return false
	}
	other := t.Column(raw.Temperature, 0)
	if quantity == raw.Temperature {
		other = t.Column(raw.Pressure, 0)
	}
	if other == nil {
		return true
	}
	// Equal neighbours do occur near an azeotrope, but then the whole column varies.
	same := func(a, b int) bool {
		return b < 0 || b >= len(other.Values) || math.IsNaN(other.Values[b]) || other.Values[a] == other.Values[b]
	}
	runsBack, runsOn := same(row, row-2) && same(row, row-3), same(row, row+1) && same(row, row+2)
	return math.IsNaN(other.Values[row]) || (same(row, row-1) && (runsBack || runsOn))
}

// addConstants adds the columns that the titles and Options.Constants give.
func (l *layout) addConstants() error {
	t := l.table
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		if l.hasColumnFor(quantity) || !l.canBeConstant(quantity) {
			continue
		}
		if err := l.addStated(quantity); err != nil {
			return err
		}
	}
	l.warnOfSubtitles()
	for _, c := range l.constants {
		switch {
		case c.component >= len(t.Components):
			return raw.FaultAt(0, "the constant %s is for no component of %s",
				c.quantity.Name(c.component), phrase.Mixture(t.Components))
		case !l.canBeConstant(c.quantity) || t.Column(c.quantity, c.component) != nil || l.hasColumnFor(c.quantity):
			if c.isOutside(t.Column(c.quantity, c.component)) {
				l.table.Warn(l.headerLine, "the table's own %s is used, and not %[1]s = %s of the load stage", c.quantity, c.text)
			} else {
				l.table.Note("the constant %s = %s does not apply to this table", c.quantity, c.text)
			}
		default:
			component := c.component
			if c.quantity.ByComponent() {
				component = l.inFileOrder(component)
			}
			values := slices.Repeat([]float64{c.value}, len(t.Lines))
			t.Columns = append(t.Columns, raw.Column{Quantity: c.quantity, Component: component, Values: values})
			l.table.Note("%s = %s is from the load stage", c.quantity, c.text)
		}
	}
	return nil
}

// warnOfSubtitles points out text between rows whose T or P has no column, for it may state a new one.
func (l *layout) warnOfSubtitles() {
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		isFromTitles := raw.ShapeOf(l.table.Kind, 0).Requires(quantity) && !l.has(quantity, partialPressure)
		if l.subtitle.Line > 0 && isFromTitles && l.table.Once("subtitle") {
			l.table.Warn(l.subtitle.Line,
				"the rows below %s keep the %s of those above; to give another, write a line such as "+conditionExamples,
				raw.Quote(l.subtitle.Text), quantity)
		}
	}
}

// conditionsOf lists what the titles state of a quantity. A hint counts if the
// table cannot do without the quantity, and nothing else gives it.
func (l *layout) conditionsOf(quantity raw.Quantity) []condition {
	isOther := func(c condition) bool { return c.quantity != quantity }
	stated := slices.DeleteFunc(slices.Clone(l.conditions), isOther)
	if len(stated) > 0 || l.constantOf(quantity) != nil || !raw.ShapeOf(l.table.Kind, 0).Requires(quantity) {
		return stated
	}
	return slices.DeleteFunc(slices.Clone(l.hints), isOther)
}

// addStated adds the column of a quantity that titles state. A constant of the
// options must agree with a single title, and yields to subtitles that part the rows.
func (l *layout) addStated(quantity raw.Quantity) error {
	t := l.table
	stated := l.conditionsOf(quantity)
	if len(stated) == 0 {
		return nil
	}
	given, last := l.constantOf(quantity), stated[len(stated)-1]
	if given != nil && last.line < t.Lines[0] && (l.alone || !slices.Contains(l.parted, quantity)) {
		if math.Abs(last.value/given.value-1) > 1e-3 {
			return raw.FaultAt(last.line, "the file says %q, but the constant of the load stage is %s = %s; "+
				"correct one of them", last.text, quantity, given.text)
		}
		return nil
	}
	needed := raw.ShapeOf(t.Kind, 0).Requires(quantity)
	column, next := t.NewColumn(quantity, 0), 0
	for row, line := range t.Lines {
		for next < len(stated) && stated[next].line < line {
			next++
		}
		if next == 0 {
			if given != nil {
				column.Values[row] = given.value
			}
			continue
		}
		c := stated[next-1]
		column.Values[row] = c.value
		if math.IsNaN(c.value) && needed {
			return raw.FaultAt(c.line, "%q does not give one value of %s with its unit; write it as in "+conditionExamples,
				c.text, quantity)
		}
		if !math.IsNaN(c.value) && (row == 0 || t.Lines[row-1] < c.line) {
			l.table.Note("%s is from %s", quantity, c.origin())
		}
	}
	t.Columns = append(t.Columns, column)
	return nil
}

// sumPartialPressures turns p₁, p₂, … into P = Σpᵢ and yᵢ = pᵢ/P.
func (l *layout) sumPartialPressures() error {
	t := l.table
	if !l.has(partialPressure) {
		return nil
	}
	total := raw.Column{Quantity: raw.Pressure, Values: make([]float64, len(t.Lines))}
	for component, name := range t.Components {
		partial := t.Column(partialPressure, component)
		if partial == nil {
			return raw.FaultAt(l.headerLine, "there is no column for P, nor for the partial pressure of %s", name).
				FixedBy("columns: {P: <header, number or letter>}")
		}
		for row, value := range partial.Values {
			total.Values[row] = units.Round(total.Values[row] + value)
		}
	}
	for i := range t.Columns {
		if column := &t.Columns[i]; column.Quantity == partialPressure && !l.has(raw.VapourFraction) {
			column.Quantity, column.Uncertainties = raw.VapourFraction, nil
			for row := range column.Values {
				column.Values[row] /= total.Values[row]
			}
		}
	}
	t.Columns = slices.DeleteFunc(t.Columns, func(c raw.Column) bool { return c.Quantity == partialPressure })
	t.Columns = append(t.Columns, total)
	l.table.Note("P is the sum of the partial pressures")
	return nil
}

// isOutside reports whether a constant is below or above all values of a column, which may be nil.
func (c constant) isOutside(column *raw.Column) bool {
	if column == nil {
		return false
	}
	below := slices.ContainsFunc(column.Values, func(value float64) bool { return 0.999*value <= c.value })
	above := slices.ContainsFunc(column.Values, func(value float64) bool { return 1.001*value >= c.value })
	return below != above
}
