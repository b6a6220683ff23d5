package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// abscissa is the column against which a dataset is best drawn: the first of
// those that could be, unless it takes far fewer values than another. It is nil if none varies.
func (c comparison) abscissa() *datasets.Column {
	var best *datasets.Column
	needed := 1
	for _, quantity := range []datasets.Quantity{
		datasets.LiquidFraction, datasets.PackingFraction, datasets.Density, datasets.Temperature, datasets.VapourFraction, datasets.Pressure,
	} {
		column := c.Dataset.Column(quantity, 0)
		if count := len(slices.Compact(sortedValues(column))); count > needed && c.calculated(column) == nil {
			best, needed = column, 3*count
		}
	}
	return best
}

// axisOf labels the axis of a column of a dataset.
func (c comparison) axisOf(measured *datasets.Column) reports.Axis {
	if isFraction(measured.Quantity) {
		return fractionAxis(measured.Name(), c.Dataset.Components[measured.Component])
	}
	return axis(measured.Quantity)
}

func axis(quantity datasets.Quantity) reports.Axis {
	return reports.Axis{Label: string(quantity), Unit: displayOf(quantity).unit}
}

func fractionAxis(symbol, compound string) reports.Axis {
	return reports.Axis{Label: symbol + " (" + compound + ")", Unit: "mol/mol", Range: interval(0, 1)}
}

// residualCharts has one chart for each property that is compared, in the colours of the diagrams.
func (c comparison) residualCharts(diagrams []reports.Chart) []reports.Chart {
	along := c.abscissa()
	if along == nil {
		return nil
	}
	var groups []string
	for _, diagram := range diagrams {
		for _, series := range diagram.Series {
			if series.Style != reports.Guide {
				groups = append(groups, cmp.Or(series.Group, series.Name))
			}
		}
	}
	groups = distinct(append(groups, firstGroup, secondGroup))
	runs := runsOf(c.Dataset)
	byRun := len(runs) > 1 && slices.Contains(groups, runs[0].at.String())
	var charts []reports.Chart
	for i := range c.Dataset.Columns {
		measured := &c.Dataset.Columns[i]
		calculated := c.calculated(measured)
		if calculated == nil {
			continue
		}
		property := string(measured.Quantity)
		if measured.Quantity == datasets.FirstLiquidFraction || measured.Quantity == datasets.SecondLiquidFraction {
			property = string(datasets.LiquidFraction)
		}
		title := "Deviations in " + property
		at := slices.IndexFunc(charts, func(chart reports.Chart) bool { return chart.Title == title })
		if at < 0 {
			at = len(charts)
			charts = append(charts, reports.Chart{
				Title: title, Residual: true, X: c.axisOf(along),
				Y: reports.Axis{Label: property + " calculated − measured", Unit: displayOf(measured.Quantity).deviationUnit()},
			})
		}
		series := reports.Series{Name: measured.Name(), Style: reports.Points, X: displayOf(along.Quantity).values(along.Values), Y: deviation(measured, calculated)}
		if drawn := len(charts[at].Series); drawn < len(groups) {
			series.Group = groups[drawn]
		}
		if byRun {
			charts[at].Series = append(charts[at].Series, each(runs, func(r run) reports.Series { return r.part(series) })...)
		} else {
			charts[at].Series = append(charts[at].Series, series)
		}
	}
	for _, chart := range charts {
		if len(chart.Series) == 1 {
			chart.Series[0].Name = "" // the title says it all
		}
	}
	return charts
}

// part is the run's share of a series that has a point for every row of the dataset.
func (r run) part(whole reports.Series) reports.Series {
	part := reports.Series{Name: r.at.String(), Style: whole.Style}
	for row := range whole.X {
		if r.has(row) {
			part.X, part.Y = append(part.X, whole.X[row]), append(part.Y, whole.Y[row])
		}
	}
	return part
}

// parityCharts sets calculated against measured values, as suits three components or more.
func (c comparison) parityCharts() []reports.Chart {
	var charts []reports.Chart
	for i := range c.Dataset.Columns {
		measured := &c.Dataset.Columns[i]
		calculated := c.calculated(measured)
		low, high := measured.Span()
		if calculated == nil || high-low <= 0.005*math.Abs(high) { // as P is on an isobar
			continue
		}
		property, shown := string(measured.Quantity), displayOf(measured.Quantity)
		title := "Calculated against measured " + property
		if len(charts) == 0 || charts[len(charts)-1].Title != title {
			charts = append(charts, reports.Chart{
				Title: title, X: reports.Axis{Label: property + " measured", Unit: shown.unit}, Y: reports.Axis{Label: property + " calculated", Unit: shown.unit},
			})
		}
		chart := &charts[len(charts)-1]
		diagonal := shown.values([]float64{low, high})
		chart.Series = append(chart.Series, reports.Series{Style: reports.Guide, X: diagonal, Y: diagonal},
			reports.Series{Name: measured.Name(), Group: fmt.Sprint(measured.Component), Style: reports.Points, X: shown.values(measured.Values), Y: shown.values(calculated)})
	}
	return charts
}

// pointCharts draws each compared column with the model's values at the same
// states. It serves where the model has no single curve through the data.
func (c comparison) pointCharts() []reports.Chart {
	along := c.abscissa()
	if along == nil {
		return nil
	}
	x := displayOf(along.Quantity).values(along.Values)
	var charts []reports.Chart
	for i := range c.Dataset.Columns {
		measured := &c.Dataset.Columns[i]
		if calculated := c.calculated(measured); calculated != nil && measured != along {
			shown := displayOf(measured.Quantity)
			charts = append(charts, reports.Chart{
				Title: measured.Name() + " of " + phrase.Numbered(c.Dataset.Components), X: c.axisOf(along), Y: c.axisOf(measured),
				Series: []reports.Series{
					{Name: "measured", Style: reports.Points, X: x, Y: shown.values(measured.Values)},
					{Name: "calculated", Style: reports.OpenPoints, X: x, Y: shown.values(calculated)},
				},
			})
		}
	}
	return charts
}
