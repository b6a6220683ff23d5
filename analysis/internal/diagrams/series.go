package diagrams

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// Series of one group share a colour throughout a section.
const (
	firstGroup  = "first"
	secondGroup = "second"
	splitGroup  = "two liquids"
	bandName    = "95 % band"
)

// Bounded is a calculated value with half the width of its 95 % confidence
// interval, both in SI. The margin is NaN where nothing fitted bears on it.
type Bounded struct{ Value, Margin float64 }

// Unknown stands where the model gives no value.
var Unknown = exact(math.NaN())

func exact(value float64) Bounded { return Bounded{value, math.NaN()} }

func (b Bounded) hasMargin() bool { return b.Margin > 0 }

// ValuesOf leaves the margins out.
func ValuesOf(curve []Bounded) []float64 {
	return list.Map(curve, func(b Bounded) float64 { return b.Value })
}

// BoundedColumns is a column of values, followed by their margins if any has one.
func BoundedColumns(name string, quantity datasets.Quantity, values []Bounded) []reports.Column {
	columns := []reports.Column{display.Column(name, quantity, ValuesOf(values))}
	if slices.ContainsFunc(values, Bounded.hasMargin) {
		margins := list.Map(values, func(b Bounded) float64 { return b.Margin })
		columns = append(columns, display.Column(name+" ± 95 %", quantity, margins))
	}
	return columns
}

// labelled is a curve of the model, and its band if it has one. The abscissas are as displayed.
func labelled(name, group string, x []float64, quantity datasets.Quantity, curve []Bounded) []reports.Series {
	shown := display.Of(quantity)
	edge := func(side float64) reports.Numbers {
		return shown.Values(list.Map(curve, func(b Bounded) float64 { return b.Value + side*b.Margin }))
	}
	series := []reports.Series{{Name: name, Group: group, Style: reports.Line, X: x, Y: shown.Values(ValuesOf(curve))}}
	if slices.ContainsFunc(curve, Bounded.hasMargin) {
		series = append(series, reports.Series{Group: group, Style: reports.Band, X: x, Y: edge(-1), Upper: edge(1)})
	}
	return series
}

// calculatedSeries is like labelled, but the legend lists the band too.
func calculatedSeries(name, group string, x []float64, quantity datasets.Quantity, curve []Bounded) []reports.Series {
	series := labelled(name, group, x, quantity, curve)
	if len(series) > 1 {
		series[1].Name = bandName
	}
	return series
}

// mostPoints is as many markers as a series gets. More could not be told apart, and the tables have them all.
const mostPoints = 2000

// markers are points whose coordinates are given in SI.
func markers(name, group string, style reports.Style, x, y *datasets.Column) []reports.Series {
	if x == nil || y == nil {
		return nil
	}
	rows := make([]int, 0, len(x.Values))
	for row := range x.Values {
		if list.Finite(x.Values[row] + y.Values[row]) {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return nil
	}
	rows = list.Thin(rows, mostPoints)
	shown := func(column *datasets.Column) reports.Numbers {
		return display.Of(column.Quantity).Values(list.Map(rows, func(row int) float64 { return column.Values[row] }))
	}
	return []reports.Series{{Name: name, Group: group, Style: style, X: shown(x), Y: shown(y)}}
}

// measuredSeries is one quantity of a dataset against another, if it has both.
func measuredSeries(group string, set *datasets.Dataset, x, y datasets.Quantity) []reports.Series {
	return markers("measured", group, reports.Points, set.Column(x, 0), set.Column(y, 0))
}

// extend adds a point to a series.
func extend(series *reports.Series, x, y float64) {
	series.X, series.Y = append(series.X, x), append(series.Y, y)
}

// interrupt breaks a curve after its last point.
func interrupt(series *reports.Series) { extend(series, math.NaN(), math.NaN()) }

// drawn returns those of the series that have a point.
func drawn(series ...reports.Series) []reports.Series {
	return list.Filter(series, func(s reports.Series) bool { return slices.ContainsFunc(s.Y, list.Finite) })
}

func axis(quantity datasets.Quantity) reports.Axis {
	return reports.Axis{Label: string(quantity), Unit: display.Of(quantity).Name}
}

const fractionUnit = "mol/mol"

func fractionAxis(symbol, compound string) reports.Axis {
	return reports.Axis{Label: symbol + " (" + compound + ")", Unit: fractionUnit, Range: display.Interval(0, 1)}
}

// spansDecades reports whether the values of a chart are all positive and call for a logarithmic axis.
func spansDecades(series []reports.Series) bool {
	const widestLinear = 20
	low, high := math.Inf(1), 0.0
	for _, s := range series {
		for _, value := range s.Y {
			if s.Style != reports.Band && !math.IsNaN(value) {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	return low > 0 && high > widestLinear*low
}
