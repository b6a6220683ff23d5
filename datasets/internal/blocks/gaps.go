package blocks

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/text/phrase"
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

var constantExamples = map[raw.Quantity]string{
	raw.Temperature: "<value and unit, as in 298.15 K>",
	raw.Pressure:    "<value and unit, as in 101.325 kPa>",
}

// hasColumnFor counts partial pressures as a column of P.
func (l *layout) hasColumnFor(quantity raw.Quantity) bool {
	return l.has(quantity) || (quantity == raw.Pressure && l.has(partialPressure))
}

// findGaps asks for the quantities that have neither a column nor a constant.
func (l *layout) findGaps() {
	t := l.table
	s := raw.ShapeOf(t.Kind, len(t.Components))
	var constants, columns []string
	for _, need := range s.Needs {
		if slices.ContainsFunc(need, l.supplies) {
			continue
		}
		l.lacks = append(l.lacks, "there is no column for "+raw.Either(need)+l.unusableStatement(need[0]))
		if example, ok := constantExamples[need[0]]; ok && len(need) == 1 {
			constants = append(constants, string(need[0])+": "+example)
		}
		if len(constants) == 0 || len(l.strangers()) > 0 || need[0].ByComponent() {
			columns = append(columns, need[0].Name(0)+": <header, number or letter>")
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
	if count := len(t.Components); count > 0 && (count < s.Least || count > s.Most) {
		lack := fmt.Sprintf("%s data cannot be for %s", t.Kind, phrase.Mixture(t.Components))
		if count < s.Least {
			lack += " alone: they are of a mixture, whose compounds are parted by commas"
		}
		l.lacks = append(l.lacks, lack)
	}
}

// unusableStatement points to a title that speaks of T or P without giving its value, or is "".
func (l *layout) unusableStatement(quantity raw.Quantity) string {
	stated := l.conditionsOf(quantity)
	if len(stated) == 0 || !math.IsNaN(stated[0].value) {
		return ""
	}
	return fmt.Sprintf(", and %s is not one absolute value with its unit", stated[0].origin())
}

// supplies reports whether a column, a title or a constant gives a quantity.
func (l *layout) supplies(quantity raw.Quantity) bool {
	if l.hasColumnFor(quantity) {
		return true
	}
	last := l.group.rows[len(l.group.rows)-1].Line
	isStated := slices.ContainsFunc(l.conditionsOf(quantity), func(c condition) bool {
		return c.line < last && !math.IsNaN(c.value)
	})
	return l.canBeConstant(quantity) && (isStated || l.constantOf(quantity) != nil)
}

// canBeConstant is false for the pressure of saturation data, which is a result:
// densities "at 1 atm" do not make that the vapour pressure.
func (l *layout) canBeConstant(quantity raw.Quantity) bool {
	t := l.table
	return raw.ShapeOf(t.Kind, len(t.Components)).Holds(quantity) && (quantity != raw.Pressure || t.Kind != raw.Saturation)
}
