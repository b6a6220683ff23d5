package workbook

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
)

// chartDataSheet holds the values of the charts that no table holds.
const chartDataSheet = "Chart data"

const (
	// mostChartPoints is the longest series that is copied to that sheet whole.
	mostChartPoints = 2000
	chartDataHead   = 3 // rows above the first block
	blockHead       = 3 // a title, the names of the series and the labels of the axes
)

func (b *book) newChartData(hidden string) *layout {
	l := &layout{book: b, name: chartDataSheet, widths: slices.Repeat([]float64{14}, 8)}
	l.hiddenRow(hidden)
	l.heading("The values that the charts draw", titleRole)
	l.prose(grid.Text("They are not printed.").In(grid.Muted))
	l.height = chartDataHead + 1
	return l
}

// chartBlock is the part of that sheet that serves one chart.
type chartBlock struct {
	sheet   *layout
	columns []chartColumn
}

type chartColumn struct {
	series, label string
	values        []float64
}

// cells are the values of one coordinate of a series, and where they stand, if anywhere.
type cells struct {
	reference string
	values    []float64
}

// locate finds the cells for a series. Where a table of the sheet holds the
// values, the chart points there, so that it follows what the reader edits.
func (l *layout) locate(block *chartBlock, f *figure.Figure, name string, xs, ys []float64) (x, y cells) {
	for _, candidate := range l.nearestFirst(f) {
		x, y = candidate.holding(xs), candidate.holding(ys)
		if x.reference != "" && y.reference != "" {
			return x, y
		}
	}
	// A spreadsheet puts a point with an empty x at 0, and objects to zero on a
	// logarithmic axis, so such points become gaps in both columns.
	stride := (len(xs) + mostChartPoints - 1) / mostChartPoints
	var keptX, keptY []float64
	isGap := false
	for i := range xs {
		switch {
		case !f.X.Admits(xs[i]) || !f.Y.Admits(ys[i]):
			isGap = len(keptX) > 0
		case i%stride != 0:
		case isGap:
			keptX, keptY, isGap = append(keptX, math.NaN(), xs[i]), append(keptY, math.NaN(), ys[i]), false
		default:
			keptX, keptY = append(keptX, xs[i]), append(keptY, ys[i])
		}
	}
	return block.add(chartColumn{name, f.X.Label, keptX}), block.add(chartColumn{name, f.Y.Label, keptY})
}

// nearestFirst lists the blocks from the one that shows the figure down.
func (l *layout) nearestFirst(f *figure.Figure) []*Block {
	own := slices.IndexFunc(l.blocks, func(block *Block) bool { return slices.Contains(block.Figures, f) })
	return l.blocks[max(own, 0):]
}

// holding finds the printed column of the table that has just these values.
func (b *Block) holding(values []float64) cells {
	if b.Table.Rows-b.Footer != len(values) || len(values) > mostChartPoints {
		return cells{}
	}
	for column := range len(b.starts) - b.Working {
		row := 0
		for row < len(values) && holds(b.Table.Cell(row, column), values[row]) {
			row++
		}
		if row == len(values) {
			return cells{reference(b.sheet, b.starts[column], b.firstRow, len(values)), values}
		}
	}
	return cells{}
}

func holds(cell grid.Cell, value float64) bool { return cell.IsNumber && cell.Number == value }

// add gives a column its place. Once the sheet is full, only the chart holds the values.
func (c *chartBlock) add(column chartColumn) cells {
	top := c.sheet.height + blockHead
	if top+2*mostChartPoints >= mostRows {
		return cells{values: column.values}
	}
	index := slices.IndexFunc(c.columns, func(other chartColumn) bool {
		return other.label == column.label && slices.Equal(other.values, column.values)
	})
	if index < 0 {
		index, c.columns = len(c.columns), append(c.columns, column)
	}
	return cells{reference(chartDataSheet, index, top, len(column.values)), column.values}
}

func (c *chartBlock) write(title string) {
	if len(c.columns) == 0 {
		return
	}
	longest := 0
	names, labels := make([]placed, len(c.columns)), make([]placed, len(c.columns))
	for i, column := range c.columns {
		longest = max(longest, len(column.values))
		names[i] = placed{Cell: grid.Label(column.series), column: i, last: i, role: headerRole, numeric: true}
		labels[i] = placed{Cell: grid.Label(column.label), column: i, last: i, role: headerRole, numeric: true}
	}
	c.sheet.heading(title, captionRole)
	c.sheet.addRow(row{height: 2 * lineHeight, cells: names})
	c.sheet.addRow(row{height: 2 * lineHeight, cells: labels})
	var values []placed
	c.sheet.addRun(longest, func(point int) row {
		values = values[:0]
		for i, column := range c.columns {
			if point < len(column.values) && !math.IsNaN(column.values[point]) {
				cell := grid.Number(column.values[point], General)
				values = append(values, placed{Cell: cell, column: i, last: i, numeric: true})
			}
		}
		return row{height: lineHeight, cells: values}
	})
	c.sheet.height++
}
