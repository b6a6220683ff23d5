package blocks

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// This file looks at how the cells of a table vary, before they are read.

// sampled is how many rows are looked at.
const sampled = 500

func (l *layout) sample() []sheet.Row { return l.group.rows[:min(len(l.group.rows), sampled)] }

// states reports whether T or P is given, by a column, a title or the options.
func (l *layout) states(quantity raw.Quantity) bool {
	isOf := func(c condition) bool { return c.quantity == quantity }
	return l.has(quantity) || l.constantOf(quantity) != nil ||
		slices.ContainsFunc(l.conditions, isOf) || slices.ContainsFunc(l.hints, isOf)
}

// distinct counts the different cells in the column of a quantity. It is 0 without one.
func (l *layout) distinct(quantity raw.Quantity) int {
	f := l.field(quantity)
	if f == nil {
		return 0
	}
	seen := map[string]bool{}
	for _, row := range l.sample() {
		if cell := row.At(f.column); !cell.Missing() {
			seen[cell.Text] = true
		}
	}
	return len(seen)
}

// span returns the least and the greatest number of a field, as they are written.
func (l *layout) span(f *field) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, row := range l.sample() {
		if number, ok := row.At(f.column).Number(); ok {
			low, high = min(low, number.Value), max(high, number.Value)
		}
	}
	return low, high
}

// lowestTemperature is in K, and infinite if no column gives it.
func (l *layout) lowestTemperature() float64 {
	f := l.field(raw.Temperature)
	if f == nil || f.Transform != heading.Untransformed {
		return math.Inf(1)
	}
	unit, err := l.unitOf(f)
	if err != nil {
		return math.Inf(1)
	}
	low, _ := l.span(f)
	return unit.SI(low)
}

// isConstant reports whether T or P is given, and is the same in all rows.
func (l *layout) isConstant(quantity raw.Quantity) bool {
	inRows := slices.ContainsFunc(l.conditions, func(c condition) bool {
		return c.quantity == quantity && c.line > l.group.rows[0].Line
	})
	return l.states(quantity) && l.distinct(quantity) <= 1 && !inRows
}

// isBinarySeries recognises an isotherm or an isobar across the compositions of a binary.
// By the phase rule it cannot consist of critical, azeotropic or three-phase states.
func (l *layout) isBinarySeries() bool {
	const fewest, narrowest = 4, 0.2
	f := l.field(raw.Compositions...)
	if f == nil || l.componentCount() > 2 || len(l.group.rows) < fewest {
		return false
	}
	if !l.isConstant(raw.Temperature) && !l.isConstant(raw.Pressure) {
		return false
	}
	low, high := l.span(f)
	return high-low > narrowest*high && (high-low > narrowest || l.distinct(f.quantity()) > 2*fewest)
}

// phasesAreAlike reports whether the vapour has the composition of the liquid, or only one is given.
func (l *layout) phasesAreAlike() bool {
	const tolerance = 0.01
	x, y := l.field(raw.LiquidFraction), l.field(raw.VapourFraction)
	if x == nil || y == nil {
		return y != nil
	}
	return !slices.ContainsFunc(l.sample(), func(row sheet.Row) bool {
		liquid, hasLiquid := row.At(x.column).Number()
		gas, hasGas := row.At(y.column).Number()
		return hasLiquid && hasGas && math.Abs(liquid.Value-gas.Value) > tolerance*max(1, liquid.Value)
	})
}

// varies reports whether T or P changes from most rows to the next, as it does with x in a phase equilibrium.
func (l *layout) varies() bool {
	rows, changes := l.group.rows, 0
	for i := 1; i < len(rows); i++ {
		if slices.ContainsFunc(l.values, func(f *field) bool {
			isState := f.quantity() == raw.Temperature || f.quantity() == raw.Pressure
			return isState && rows[i].At(f.column).Text != "" && rows[i].At(f.column) != rows[i-1].At(f.column)
		}) {
			changes++
		}
	}
	return 2*changes >= len(rows)-1 && l.has(raw.Temperature, raw.Pressure)
}

// isOnePhase recognises a liquid that is taken through several pressures at one temperature, or the
// reverse. At its bubble point it would have one of each, but for a few repeated measurements.
func (l *layout) isOnePhase() bool {
	const fewest = 3
	for _, pair := range [][2]raw.Quantity{{raw.Temperature, raw.Pressure}, {raw.Pressure, raw.Temperature}} {
		held, changed := pair[0], l.field(pair[1])
		if changed == nil || (!l.has(held) && !l.isConstant(held)) {
			continue
		}
		states := map[string]bool{}
		for _, row := range l.sample() {
			var state string
			for _, f := range l.values {
				if f.quantity() == held || f.quantity() == raw.LiquidFraction {
					state += row.At(f.column).Text + "\n"
				}
			}
			states[state] = true
		}
		if len(l.sample()) >= fewest*len(states) && l.distinct(changed.quantity()) >= fewest {
			return true
		}
	}
	return false
}

// isCurve reports whether each of several rows has a T and a P of its own, as along a curve of vapour pressures.
func (l *layout) isCurve() bool {
	rows := len(l.sample())
	return rows > 2 && l.distinct(raw.Temperature) == rows && l.distinct(raw.Pressure) == rows
}
