package starter

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
)

// table is a dataset with the stage that loads it.
type table struct {
	*datasets.Dataset
	load *load
}

func (t table) isPure() bool { return len(t.Components) == 1 }

// partition returns the tables that pass a test, and the others.
func partition(tables []table, test func(table) bool) (passed, others []table) {
	for _, t := range tables {
		if test(t) {
			passed = append(passed, t)
		} else {
			others = append(others, t)
		}
	}
	return passed, others
}

func ofKind(kinds ...datasets.Kind) func(table) bool {
	return func(t table) bool { return slices.Contains(kinds, t.Kind) }
}

func only(tables []table, kinds ...datasets.Kind) []table {
	passed, _ := partition(tables, ofKind(kinds...))
	return passed
}

func holds(tables []table, kinds ...datasets.Kind) bool {
	return slices.ContainsFunc(tables, ofKind(kinds...))
}

func kindsOf(tables []table) []string {
	var kinds []string
	for _, t := range tables {
		if !slices.Contains(kinds, string(t.Kind)) {
			kinds = append(kinds, string(t.Kind))
		}
	}
	return kinds
}

func rows(tables []table) int {
	count := 0
	for _, t := range tables {
		count += t.Len()
	}
	return count
}

// measures counts the values of a quantity.
func measures(tables []table, quantity datasets.Quantity) int {
	count := 0
	for _, t := range tables {
		if column := t.Column(quantity, 0); column != nil {
			count += len(slices.DeleteFunc(slices.Clone(column.Values), math.IsNaN))
		}
	}
	return count
}

// span returns the range of a positive quantity. It is from +Inf to 0 if no table has it.
func span(tables []table, quantity datasets.Quantity) (lowest, highest float64) {
	lowest = math.Inf(1)
	for _, t := range tables {
		if low, high := t.Column(quantity, 0).Span(); high > 0 {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	return lowest, highest
}

// isIsobar reports whether the table is of VLE at one pressure and several temperatures.
func (t table) isIsobar() bool {
	_, isobaric := t.Isobaric()
	_, isothermal := t.Isothermal()
	return t.Kind == datasets.VLE && isobaric && !isothermal
}

// isEndPoint reports whether a row of a mixture's table is of one of its components alone.
func (t table) isEndPoint(row, component int) bool {
	fractions := t.Column(datasets.LiquidFraction, component)
	return fractions != nil && fractions.Values[row] == 1
}

// onlyEndPoints reports whether the tables are of a binary's VLE, and have no row with both compounds.
func onlyEndPoints(tables []table) bool {
	for _, t := range tables {
		for row := range t.Len() {
			if t.Kind != datasets.VLE || !t.isEndPoint(row, 0) && !t.isEndPoint(row, 1) {
				return false
			}
		}
	}
	return true
}

// resolvesTemperature reports whether data can tell the dependence on T from that on
// composition. Along one isobar of VLE or one liquidus, each x has its one T, so they cannot.
func resolvesTemperature(tables []table) bool {
	const (
		leastSpan     = 15  // K
		leastPressure = 1.5 // the ratio of two isobars that are about as far apart
		leastRows     = 6
	)
	low, high := span(tables, datasets.Temperature)
	if len(only(tables, datasets.Henry, datasets.InfiniteDilution)) == len(tables) {
		return high-low >= leastSpan // x is the same in every row
	}
	if rows(tables) < leastRows {
		return false
	}
	if holds(tables, datasets.ExcessEnthalpy) {
		return true
	}
	boiling, others := partition(tables, ofKind(datasets.VLE))
	melting, others := partition(others, ofKind(datasets.SLE))
	lowest, highest := span(boiling, datasets.Pressure)
	oneCurve := others == nil && highest < leastPressure*lowest && (boiling == nil || melting == nil)
	return high-low >= leastSpan && !oneCurve
}

// widestGap returns the longest stretch of a binary's x, from 0 to 1, in which no table has a row with a vapour or G^E.
func widestGap(tables []table) float64 {
	fractions := []float64{0, 1}
	for _, t := range only(tables, datasets.VLE, datasets.Azeotrope, datasets.ExcessGibbs) {
		if column := t.Column(datasets.LiquidFraction, placeOf(tables[0].Components[0], t.Components)); column != nil {
			fractions = append(fractions, column.Values...)
		}
	}
	fractions = slices.DeleteFunc(fractions, math.IsNaN)
	slices.Sort(fractions)
	widest := 0.0
	for i := range fractions[1:] {
		widest = max(widest, fractions[i+1]-fractions[i])
	}
	return widest
}

// thinned returns tables of about some number of rows in all, evenly spread. They keep their end points.
func thinned(tables []table, count int) []table {
	const leastOfTable = 3
	share := float64(count) / float64(rows(tables))
	if share >= 1 {
		return tables
	}
	kept := make([]table, len(tables))
	for i, t := range tables {
		wanted := max(int(share*float64(t.Len())), leastOfTable)
		chosen := map[int]bool{}
		for k := range wanted {
			chosen[k*(t.Len()-1)/(wanted-1)] = true
		}
		kept[i] = table{t.Rows(func(row int) bool {
			return chosen[row] || t.Kind == datasets.VLE && (t.isEndPoint(row, 0) || t.isEndPoint(row, 1))
		}), t.load}
	}
	return kept
}

// statesFinerThan reports whether a table states an uncertainty of a quantity that is below a limit in SI units.
func statesFinerThan(tables []table, quantity datasets.Quantity, limit float64) bool {
	isFiner := func(u float64) bool { return u > 0 && u < limit }
	return slices.ContainsFunc(tables, func(t table) bool {
		return slices.ContainsFunc(t.Columns, func(c datasets.Column) bool {
			return property.Named(c.Quantity).Pool() == string(quantity) && slices.ContainsFunc(c.Uncertainties, isFiner)
		})
	})
}
