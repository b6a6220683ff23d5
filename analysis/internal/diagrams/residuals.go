package diagrams

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/reports"
)

// stateQuantities can set the state of a row. They are in the order in which they are preferred as an abscissa.
var stateQuantities = []datasets.Quantity{
	datasets.LiquidFraction, datasets.PackingFraction, datasets.Density,
	datasets.Temperature, datasets.VapourFraction, datasets.Pressure,
}

// abscissa is the column against which a dataset is best drawn: the first of those that
// set the state, unless it takes far fewer values than a later one. It is nil if none varies.
func (s *sheet) abscissa() *datasets.Column {
	const farMore = 3
	var best *datasets.Column
	needed := 1
	for _, quantity := range stateQuantities {
		column := s.set.Column(quantity, 0)
		if column == nil || s.calculated[column] != nil {
			continue
		}
		if count := len(slices.Compact(sortedValues(column))); count > needed {
			best, needed = column, farMore*count
		}
	}
	return best
}

// axisOf labels the axis of a column of the dataset.
func (s *sheet) axisOf(measured *datasets.Column) reports.Axis {
	if isFraction(measured.Quantity) {
		return fractionAxis(measured.Name(), s.set.Components[measured.Component])
	}
	return axis(measured.Quantity)
}

// byProperty groups the compared columns by the property under which their deviations are counted.
func (s *sheet) byProperty() [][]*datasets.Column {
	columns := s.compared()
	return list.Map(list.Distinct(list.Map(columns, poolOf)), func(pool string) []*datasets.Column {
		return list.Filter(columns, func(column *datasets.Column) bool { return poolOf(column) == pool })
	})
}

func poolOf(column *datasets.Column) string { return property.Named(column.Quantity).Pool() }

// colours lists the groups of the section's diagrams in the order in which they got their colours.
func (s *sheet) colours() []string {
	var groups []string
	for _, diagram := range s.section.Charts {
		for _, series := range diagram.Series {
			if series.Style != reports.Guide {
				groups = append(groups, cmp.Or(series.Group, series.Name))
			}
		}
	}
	return list.Distinct(append(groups, firstGroup, secondGroup))
}

// residualCharts has one chart for each property that is compared, in the colours of the diagrams.
func (s *sheet) residualCharts() []reports.Chart {
	along := s.abscissa()
	if along == nil {
		return nil
	}
	groups := s.colours()
	byRun := len(s.runs) > 1 && slices.Contains(groups, s.runs[0].at.String())
	var charts []reports.Chart
	for _, columns := range s.byProperty() {
		name, unit := poolOf(columns[0]), display.Of(columns[0].Quantity).DeviationUnit()
		chart := reports.Chart{
			Title: "Deviations in " + name, Residual: true,
			X: s.axisOf(along), Y: reports.Axis{Label: name + " calculated − measured", Unit: unit},
		}
		for i, measured := range columns {
			deviations := &datasets.Column{Values: s.deviations(measured)}
			if !byRun {
				group := measured.Name()
				if i < len(groups) {
					group = groups[i]
				}
				chart.Series = append(chart.Series, markers(measured.Name(), group, reports.Points, along, deviations)...)
				continue
			}
			for _, r := range s.runs {
				chart.Series = append(chart.Series, markers(r.at.String(), "", reports.Points, along, r.part(deviations))...)
			}
		}
		if len(chart.Series) == 1 {
			chart.Series[0].Name = "" // the title says it all
		}
		if chart.Series != nil {
			charts = append(charts, chart)
		}
	}
	return charts
}
