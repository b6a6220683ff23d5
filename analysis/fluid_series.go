package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// bounded is a calculated value with half the width of its 95 % confidence
// interval, both in SI. The margin is NaN where nothing fitted bears on it.
type bounded struct{ value, margin float64 }

var unknown = bounded{math.NaN(), math.NaN()}

func (b bounded) hasMargin() bool { return b.margin > 0 }

func each[From, To any](items []From, of func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = of(item)
	}
	return results
}

// boundedSeries is a curve, and its band if it has one. The abscissas are as displayed.
func boundedSeries(name string, x []float64, quantity datasets.Quantity, curve []bounded) []reports.Series {
	edge := func(side float64) reports.Numbers {
		return displayOf(quantity).values(each(curve, func(b bounded) float64 { return b.value + side*b.margin }))
	}
	series := []reports.Series{{Name: name, Group: name, Style: reports.Line, X: x, Y: displayOf(quantity).values(valuesOf(curve))}}
	if slices.ContainsFunc(curve, bounded.hasMargin) {
		series = append(series, reports.Series{Group: name, Style: reports.Band, X: x, Y: edge(-1), Upper: edge(1)})
	}
	return series
}

func valuesOf(curve []bounded) []float64 {
	return each(curve, func(b bounded) float64 { return b.value })
}

// boundedColumns is a column of values, followed by their margins if any has one.
func boundedColumns(name string, quantity datasets.Quantity, values []bounded) []reports.Column {
	columns := []reports.Column{column(name, quantity, valuesOf(values))}
	if slices.ContainsFunc(values, bounded.hasMargin) {
		columns = append(columns, column(name+" ± 95 %", quantity, each(values, func(b bounded) float64 { return b.margin })))
	}
	return columns
}

// measuredSeries is one column of a dataset against another, if it has both.
func measuredSeries(group string, set *datasets.Dataset, x, y datasets.Quantity) []reports.Series {
	along, measured := set.Column(x, 0), set.Column(y, 0)
	if low, _ := measured.Span(); along == nil || !finite(low) {
		return nil
	}
	return []reports.Series{{Name: "measured", Group: group, Style: reports.Points, X: displayOf(x).values(along.Values), Y: displayOf(y).values(measured.Values)}}
}
