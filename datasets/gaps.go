package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// strangers lists the columns of numbers whose headers are not known.
func (l *layout) strangers() []string {
	var labels []string
	for i := range l.all {
		if f := &l.all[i]; (f.reason == unknownHeader || f.reason == unknownCompound) && len(labels) < 12 {
			labels = append(labels, l.label(f))
		}
	}
	return labels
}

// findGaps asks for the quantities that have neither a column nor a constant.
func (l *layout) findGaps() {
	d := l.Dataset
	s := shapeOf(d.Kind, len(d.Components))
	var constants, columns []string
	for _, need := range s.needs {
		if slices.ContainsFunc(need, l.supplies) {
			continue
		}
		l.lacks = append(l.lacks, "there is no column for "+either(need))
		if example, ok := map[Quantity]string{Temperature: "<value and unit, as in 298.15 K>", Pressure: "<value and unit, as in 101.325 kPa>"}[need[0]]; ok && len(need) == 1 {
			constants = append(constants, string(need[0])+": "+example)
		}
		if len(constants) == 0 || len(l.strangers()) > 0 || need[0].byComponent() {
			columns = append(columns, need[0].name(0)+": <header, number or letter>")
		}
	}
	if len(constants) > 0 {
		l.fixes = append(l.fixes, "constants: {"+strings.Join(constants, ", ")+"}")
	}
	if len(columns) > 0 {
		line := "columns: {" + strings.Join(columns, ", ") + "}"
		if strangers := l.strangers(); len(strangers) > 0 {
			line += "  # not placed: " + strings.Join(strangers, ", ")
		}
		l.fixes = append(l.fixes, line)
	}
	if count := len(d.Components); count > 0 && (count < s.least || count > s.most) {
		l.lacks = append(l.lacks, fmt.Sprintf("%s data cannot be for %s", d.Kind, systemName(d.Components)))
	}
}

// supplies reports whether a column, a title or a constant gives a quantity.
func (l *layout) supplies(quantity Quantity) bool {
	if l.has(quantity) || (quantity == Pressure && l.has(partialPressure)) {
		return true
	}
	last := l.group.rows[len(l.group.rows)-1].Line
	return l.canBeConstant(quantity) && (slices.ContainsFunc(l.constants, func(c constant) bool { return c.quantity == quantity }) ||
		slices.ContainsFunc(l.conditions, func(c condition) bool { return c.quantity == quantity && c.line < last && !math.IsNaN(c.value) }))
}

// canBeConstant is false for the pressure of saturation data, which is a result:
// densities "at 1 atm" do not make that the vapour pressure.
func (l *layout) canBeConstant(quantity Quantity) bool {
	d := l.Dataset
	return shapeOf(d.Kind, len(d.Components)).holds(quantity) && (quantity != Pressure || d.Kind != Saturation)
}
