package theory

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/reports"
)

// plot is a chart whose curves share their abscissas, with the table of them.
type plot struct {
	chart reports.Chart
	table reports.Table
	x     []float64
}

func newPlot(title string, xAxis, yAxis reports.Axis, x []float64) *plot {
	return &plot{
		chart: reports.Chart{Title: title, X: xAxis, Y: yAxis},
		table: reports.Table{Title: title, Columns: []reports.Column{{Name: xAxis.Label, Unit: xAxis.Unit, Numbers: x}}},
		x:     x,
	}
}

// curve adds the function's values as a series and a column. Curves of one group
// have one colour; with no group, each has its own.
func (p *plot) curve(name, group string, style reports.Style, function func(x float64) float64) {
	y := list.Map(p.x, function)
	series := reports.Series{Name: name, Group: cmp.Or(group, name), Style: style, X: p.x, Y: y}
	p.chart.Series = append(p.chart.Series, series)
	p.table.Columns = append(p.table.Columns, reports.Column{Name: name, Unit: p.chart.Y.Unit, Numbers: y})
}

// points adds measurements, if there are any, to the chart alone, in the colour
// of their group's curve. The legend says if they are simulations.
func (p *plot) points(group string, measured []measurement, place func(measurement) (x, y float64)) {
	series := reports.Series{Name: group + ", simulated", Group: group, Style: reports.Points}
	for _, m := range measured {
		if m.data.Source.Origin != "simulation" {
			series.Name = group + ", data"
		}
		x, y := place(m)
		series.X, series.Y = append(series.X, x), append(series.Y, y)
	}
	if len(measured) > 0 {
		p.chart.Series = append(p.chart.Series, series)
	}
}

func sectionOf(title string, plots []*plot, notes ...string) reports.Section {
	section := reports.Section{Title: title, Notes: notes}
	for _, p := range plots {
		section.Charts = append(section.Charts, p.chart)
		section.Tables = append(section.Tables, p.table)
	}
	return section
}

// rows builds a table row by row. Cells find their column by its name.
type rows struct{ reports.Table }

func (r *rows) column(name, unit string) *reports.Column {
	index := slices.IndexFunc(r.Columns, func(column reports.Column) bool { return column.Name == name })
	if index < 0 {
		index, r.Columns = len(r.Columns), append(r.Columns, reports.Column{Name: name, Unit: unit})
	}
	return &r.Columns[index]
}

func (r *rows) text(name, value string) {
	column := r.column(name, "")
	column.Text = append(column.Text, value)
}

func (r *rows) number(name, unit string, value float64) {
	column := r.column(name, unit)
	column.Numbers = append(column.Numbers, value)
}

var packingAxis = reports.Axis{Label: "η"}
