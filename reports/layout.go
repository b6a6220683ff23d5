package reports

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// grid lays a table out with one number format for each column.
func (t Table) grid() grid.Table {
	laid := grid.Table{Title: t.Title}
	formats := make([]func(float64) grid.Format, len(t.Columns))
	for i, column := range t.Columns {
		laid.Headers = append(laid.Headers, withUnit(column.Name, column.Unit))
		laid.Rows = max(laid.Rows, len(column.Numbers), len(column.Text))
		digits := 5
		if strings.HasSuffix(column.Name, " dev") || strings.Contains(column.Name, "±") {
			digits = 3
		}
		formats[i] = grid.ForColumn(column.Numbers, digits)
	}
	laid.Cell = func(row, i int) grid.Cell {
		switch column := &t.Columns[i]; {
		case row < len(column.Numbers):
			return grid.Number(column.Numbers[row], formats[i](column.Numbers[row]))
		case row < len(column.Text):
			return grid.Text(column.Text[row])
		}
		return grid.Cell{}
	}
	return laid
}

var figureStyles = map[Style]figure.Style{
	Points: figure.Points, OpenPoints: figure.OpenPoints, Line: figure.Line,
	Dashed: figure.Dashed, Band: figure.Band, Guide: figure.Guide,
	MeasuredTies: figure.MeasuredTies, CalculatedTies: figure.CalculatedTies,
}

// figure lays a chart out, without the series that have nothing to draw. It is yet to be framed.
// Groups are numbered as they first appear, and the numbers kept in groups.
func (c Chart) figure(groups map[string]int) *figure.Figure {
	f := &figure.Figure{Title: c.Title, X: c.X.figure(), Y: c.Y.figure(), Residual: c.Residual}
	if c.Triangle != nil {
		f = &figure.Figure{Title: c.Title, Corners: &c.Triangle.Components}
	}
	for _, series := range c.Series {
		style, known := figureStyles[series.Style]
		if !known {
			style = figure.Points
		}
		count := min(len(series.X), len(series.Y))
		if style == figure.Band {
			count = min(count, len(series.Upper))
		}
		if !slices.ContainsFunc(series.X[:count], f.X.Admits) || !slices.ContainsFunc(series.Y[:count], f.Y.Admits) {
			continue
		}
		group := cmp.Or(series.Group, series.Name)
		if _, seen := groups[group]; !seen && style != figure.Guide {
			groups[group] = len(groups)
		}
		f.Series = append(f.Series, figure.Series{
			Name: series.Name, Group: groups[group], Style: style,
			X: series.X[:count], Y: series.Y[:count], Upper: series.Upper[:min(count, len(series.Upper))],
		})
	}
	return f
}

func (a Axis) figure() figure.Axis {
	unit := a.Unit
	if unit == "mol/mol" {
		unit = "" // x and y need none
	}
	axis := figure.Axis{Label: withUnit(a.Label, unit), Log: a.Log, Min: math.NaN(), Max: math.NaN()}
	if a.Range != nil {
		axis.Min, axis.Max = float64(a.Range.Low), float64(a.Range.High)
	}
	return axis
}
