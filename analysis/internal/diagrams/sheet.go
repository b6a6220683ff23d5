package diagrams

import (
	"context"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/reports"
)

// sheet is one dataset beside the model, as it is being drawn.
type sheet struct {
	View
	set    *datasets.Dataset
	index  []int // the system's component for each of the dataset's
	points []fit.Point
	// calculated has the model's values for each column that is compared.
	calculated map[*datasets.Column]*datasets.Column
	runs       []run

	section reports.Section
	glances []Glance
}

func newSheet(ctx context.Context, c fitted.Comparison) *sheet {
	set := c.Dataset
	s := &sheet{
		View: View{c.System, c.Mixture, ctx}, set: set, index: c.Index, points: c.Points,
		calculated: calculatedColumns(c.Comparison), runs: runsOf(set),
	}
	s.section = reports.Section{
		Title: set.Name, Heading: s.heading(), Deviations: display.Deviations(c.Deviations),
		Tables: []reports.Table{s.table()},
		Dataset: &reports.Dataset{
			Name: set.Name, Kind: string(set.Kind), Components: set.Components, File: set.File, Derived: set.Derived,
		},
	}
	return s
}

func calculatedColumns(c *fit.Comparison) map[*datasets.Column]*datasets.Column {
	columns := map[*datasets.Column]*datasets.Column{}
	for i := range c.Points {
		point := &c.Points[i]
		measured := c.Dataset.Column(point.Quantity, point.Component)
		if measured == nil {
			continue
		}
		calculated := columns[measured]
		if calculated == nil {
			calculated = &datasets.Column{
				Quantity: point.Quantity, Component: point.Component, Values: list.NaNs(c.Dataset.Len()),
			}
			columns[measured] = calculated
		}
		calculated.Values[point.Row] = point.Calculated
	}
	return columns
}

// note adds a sentence to the section.
func (s *sheet) note(format string, values ...any) {
	s.section.Notes = append(s.section.Notes, fmt.Sprintf(format, values...))
}

// addKey adds a chart to the section and, as it is, to the overview.
func (s *sheet) addKey(chart reports.Chart) {
	s.section.Charts = append(s.section.Charts, chart)
	s.glances = append(s.glances, Glance{Chart: chart})
}

// columns lists those of the dataset, but for fractions that the others imply and that are not compared.
func (s *sheet) columns() []*datasets.Column {
	var columns []*datasets.Column
	count := len(s.set.Components)
	for i := range s.set.Columns {
		column := &s.set.Columns[i]
		implied := isFraction(column.Quantity) && count <= 2 && column.Component == count-1
		if !implied || s.calculated[column] != nil {
			columns = append(columns, column)
		}
	}
	return columns
}

// compared lists the columns that the model has values for.
func (s *sheet) compared() []*datasets.Column {
	return list.Filter(s.columns(), func(column *datasets.Column) bool { return s.calculated[column] != nil })
}

// given lists the other columns.
func (s *sheet) given() []*datasets.Column {
	return list.Filter(s.columns(), func(column *datasets.Column) bool { return s.calculated[column] == nil })
}

func isFraction(quantity datasets.Quantity) bool {
	return property.Named(quantity).Dimension == units.Fraction
}

// deviations returns calculated less measured for each row of a column, as displayed.
func (s *sheet) deviations(measured *datasets.Column) reports.Numbers {
	shown, values := display.Of(measured.Quantity), make(reports.Numbers, len(measured.Values))
	for row, value := range s.calculated[measured].Values {
		values[row] = shown.Deviation(value, measured.Values[row])
	}
	return values
}

// table lists the measurements as a data file would: first the state, then what is
// compared, each followed by the model's value and its deviation.
func (s *sheet) table() reports.Table {
	var columns []reports.Column
	for _, measured := range append(s.given(), s.compared()...) {
		name, quantity := measured.Name(), measured.Quantity
		columns = append(columns, display.Column(name, quantity, measured.Values))
		if measured.Uncertainties != nil {
			columns = append(columns, display.Column("u("+name+")", quantity, measured.Uncertainties))
		}
		if calculated := s.calculated[measured]; calculated != nil {
			unit := display.Of(quantity).DeviationUnit()
			columns = append(columns, display.Column(name+" calc", quantity, calculated.Values),
				reports.Column{Name: name + " dev", Unit: unit, Numbers: s.deviations(measured)})
		}
	}
	lines := make(reports.Numbers, s.set.Len())
	for row := range lines {
		lines[row] = float64(s.set.Line(row))
	}
	columns = append(columns, reports.Column{Name: display.LineColumn, Numbers: lines})
	return reports.Table{Columns: append(columns, display.UnlessEmpty(s.remarks())...)}
}

// insertColumns adds columns to the table, after those of the measurements.
func (s *sheet) insertColumns(columns ...reports.Column) {
	table := &s.section.Tables[0]
	before := slices.IndexFunc(table.Columns, func(c reports.Column) bool { return c.Name == display.LineColumn })
	table.Columns = slices.Insert(table.Columns, before, columns...)
}

// remarks says of each row why it failed or is left out of the deviations.
func (s *sheet) remarks() reports.Column {
	remarks := make([]string, s.set.Len())
	for i := range s.points {
		switch point := &s.points[i]; {
		case point.Err != nil:
			remarks[point.Row] = "failed: " + point.Err.Error()
		case point.EndPoint && remarks[point.Row] == "":
			remarks[point.Row] = "pure, not counted"
		}
	}
	return reports.Column{Name: display.RemarkColumn, Text: remarks}
}
