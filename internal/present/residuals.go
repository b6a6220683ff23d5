package present

import (
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// abscissa is the column against which a dataset is best drawn, or nil if none varies.
func (c comparison) abscissa() *datasets.Column {
	for _, quantity := range []datasets.Quantity{
		datasets.LiquidFraction, datasets.PackingFraction, datasets.Density, datasets.Temperature, datasets.Pressure, datasets.VapourFraction,
	} {
		if low, high := c.Dataset.Column(quantity, 0).Span(); low < high {
			return c.Dataset.Column(quantity, 0)
		}
	}
	return nil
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

// residualCharts has one chart for each property that is compared.
func (c comparison) residualCharts() []reports.Chart {
	along := c.abscissa()
	if along == nil {
		return nil
	}
	var charts []reports.Chart
	for i := range c.Dataset.Columns {
		measured := &c.Dataset.Columns[i]
		calculated := c.calculated(measured)
		if calculated == nil {
			continue
		}
		title := "Deviations in " + string(measured.Quantity)
		at := slices.IndexFunc(charts, func(chart reports.Chart) bool { return chart.Title == title })
		if at < 0 {
			at = len(charts)
			charts = append(charts, reports.Chart{
				Title: title, Residual: true, X: c.axisOf(along),
				Y: reports.Axis{Label: string(measured.Quantity) + " calculated − measured", Unit: displayOf(measured.Quantity).deviationUnit()},
			})
		}
		charts[at].Series = append(charts[at].Series, reports.Series{
			Name: measured.Name(), Style: reports.Points, X: displayOf(along.Quantity).values(along.Values), Y: deviation(measured, calculated),
		})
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
				Title: measured.Name() + " of " + numbered(c.Dataset.Components), X: c.axisOf(along), Y: c.axisOf(measured),
				Series: []reports.Series{
					{Name: "measured", Style: reports.Points, X: x, Y: shown.values(measured.Values)},
					{Name: "calculated", Style: reports.OpenPoints, X: x, Y: shown.values(calculated)},
				},
			})
		}
	}
	return charts
}
