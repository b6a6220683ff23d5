package workbook

import (
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/reports/internal/figure"
)

// chartDataSheet holds the values of the charts that no table holds.
const chartDataSheet = "Chart data"

// mostChartPoints is the longest series that is copied to that sheet whole.
const mostChartPoints = 2000

// chartBlock is the part of that sheet that serves one chart: a title, a row
// of series names, a row of axis labels, and the columns of values.
type chartBlock struct {
	title   string
	top     int
	columns []chartColumn
}

const blockHeadRows = 3

type chartColumn struct {
	series, label string
	values        []float64
}

func (c *chartBlock) rows() int {
	longest := 0
	for _, column := range c.columns {
		longest = max(longest, len(column.values))
	}
	return blockHeadRows + longest
}

func (l *layout) newBlock(title string) chartBlock {
	block := chartBlock{title: l.sheet.Name + ": " + title, top: 2}
	if count := len(l.chartData); count > 0 {
		block.top = l.chartData[count-1].top + l.chartData[count-1].rows() + 1
	}
	return block
}

// cells are the values of one coordinate of a series, and where they stand.
type cells struct {
	reference string
	values    []float64
}

// locate finds the cells for a series. Where the sheet's own table holds the
// values, the chart points there, so that it follows what the reader edits.
func (l *layout) locate(block *chartBlock, f *figure.Figure, name string, xs, ys []float64) (x, y cells) {
	x, y = l.inTable(xs), l.inTable(ys)
	if x.reference != "" && y.reference != "" {
		return x, y
	}
	// A spreadsheet puts a point with an empty x at 0, and objects to zero on a
	// logarithmic axis, so such points become gaps in both columns.
	stride := (len(xs) + mostChartPoints - 1) / mostChartPoints
	var keptX, keptY []float64
	for i := 0; i < len(xs); i += stride {
		if f.X.Admits(xs[i]) && f.Y.Admits(ys[i]) {
			keptX, keptY = append(keptX, xs[i]), append(keptY, ys[i])
		} else if len(keptX) > 0 {
			keptX, keptY = append(keptX, math.NaN()), append(keptY, math.NaN())
		}
	}
	return block.add(chartColumn{name, f.X.Label, keptX}), block.add(chartColumn{name, f.Y.Label, keptY})
}

func (l *layout) inTable(values []float64) cells {
	if len(l.sheet.Tables) == 0 || l.sheet.Tables[0].Rows != len(values) || len(values) > mostChartPoints {
		return cells{}
	}
	table := l.sheet.Tables[0]
	for column := range table.Headers {
		row := 0
		for row < table.Rows && table.Cell(row, column).IsNumber && table.Cell(row, column).Number == values[row] {
			row++
		}
		if row == table.Rows {
			return cells{reference(l.sheet.Name, column, l.firstData, table.Rows), values}
		}
	}
	return cells{}
}

func (c *chartBlock) add(column chartColumn) cells {
	index := slices.IndexFunc(c.columns, func(other chartColumn) bool {
		return other.label == column.label && slices.Equal(other.values, column.values)
	})
	if index < 0 {
		index, c.columns = len(c.columns), append(c.columns, column)
	}
	return cells{reference(chartDataSheet, index, c.top+blockHeadRows, len(column.values)), column.values}
}

// addChartData uses the stream writer, which is several times faster and keeps
// 15 digits: ample for drawing.
func (b *book) addChartData() {
	if len(b.chartData) == 0 {
		return
	}
	_, err := b.file.NewSheet(chartDataSheet)
	b.check(err)
	b.check(b.file.SetSheetProps(chartDataSheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.setUpPage(chartDataSheet, "landscape", 0)
	// Printing the whole workbook should not yield hundreds of pages of curves.
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: chartDataSheet, RefersTo: "'" + chartDataSheet + "'!$A$1:$H$1"}))
	stream, err := b.file.NewStreamWriter(chartDataSheet)
	if err != nil {
		b.check(err)
		return
	}
	b.check(stream.SetColWidth(1, 32, 22))
	b.check(stream.SetRow("A1", []any{b.styled(titleRole, "The values that the charts draw")}))
	for _, block := range b.chartData {
		b.writeBlock(stream, block)
	}
	b.check(stream.Flush())
}

func (b *book) styled(kind role, text string) excelize.Cell {
	return excelize.Cell{StyleID: b.style(look{role: kind, numeric: kind == headerRole}), Value: text}
}

func (b *book) writeBlock(stream *excelize.StreamWriter, block chartBlock) {
	b.check(stream.SetRow(cellName(0, block.top), []any{b.styled(captionRole, block.title)}))
	values := make([]any, len(block.columns))
	for row := 1; row < block.rows(); row++ {
		for i, column := range block.columns {
			switch point := row - blockHeadRows; {
			case row == 1:
				values[i] = b.styled(headerRole, column.series)
			case row == 2:
				values[i] = b.styled(headerRole, column.label)
			case point < len(column.values) && !math.IsNaN(column.values[point]):
				values[i] = column.values[point]
			default:
				values[i] = nil
			}
		}
		b.check(stream.SetRow(cellName(0, block.top+row), values))
	}
}
