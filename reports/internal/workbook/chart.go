package workbook

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/reports/internal/figure"
)

// A chart sits in one wide column and is a whole number of rows tall.
const (
	chartPixels      = 500
	chartColumnWidth = 72
	chartRows        = 20
	rowPixels        = 18 // as excelize counts a row of lineHeight; a spreadsheet shows 20
)

// addCharts sets the charts to the right of the tables, or beneath the text if
// there is no table; two abreast if there are more than two.
func (l *layout) addCharts() {
	figures := l.sheet.Figures
	if len(figures) == 0 {
		return
	}
	abreast, left, top := 2, len(l.widths)+1, l.firstData
	switch {
	case len(l.sheet.Tables) == 0:
		left, top = 0, l.row+1
	case len(figures) <= 2:
		abreast = 1
		fallthrough
	default:
		l.setWidth(left-1, 2)
	}
	for column := range abreast {
		l.setWidth(left+column, chartColumnWidth)
	}
	for i, f := range figures {
		l.addChart(f, cellName(left+i%abreast, top))
		if i%abreast == abreast-1 || i == len(figures)-1 {
			top = l.rowBelow(top, (chartRows+1)*lineHeight)
		}
	}
	l.row = max(l.row, top)
}

// rowBelow is the first row that starts at least height points beneath the top of another.
func (l *layout) rowBelow(row int, height float64) int {
	for ; height > 0; row++ {
		if row < len(l.heights) {
			height -= l.heights[row]
		} else {
			height -= lineHeight
		}
	}
	return row
}

// addChart has excelize make the frame and its links, and then replaces the
// chart itself. Excelize's own scatter chart has no logarithmic x axis, no x
// step and no way to leave a series out of the legend; its axes cross at zero,
// and it stores no values, so previews come out empty.
func (l *layout) addChart(f *figure.Figure, corner string) {
	l.check(l.file.AddChart(l.sheet.Name, corner, &excelize.Chart{
		Type:      excelize.Scatter,
		Dimension: excelize.ChartDimension{Width: chartPixels, Height: rowPixels * chartRows},
		// With the positioning "oneCell", excelize ends the frame in the row in which it starts.
		Format: excelize.GraphicOptions{AltText: f.Title},
	}))
	block := l.newBlock(f.Title)
	var traces []trace
	add := func(series figure.Series, ys []float64) {
		x, y := l.locate(&block, f, series.Name, series.X, ys)
		if len(x.values) > 0 {
			listed := series.Name != "" && !slices.ContainsFunc(traces, func(other trace) bool { return other.Name == series.Name && other.Group == series.Group })
			traces = append(traces, trace{series, x, y, listed})
		}
	}
	// Points come first, so that they are what the legend shows of a group.
	ordered := slices.Clone(f.Series)
	slices.SortStableFunc(ordered, func(a, b figure.Series) int { return int(b.Style - a.Style) })
	for _, series := range ordered {
		add(series, series.Y)
		if series.Style == figure.Band {
			add(series, series.Upper)
		}
	}
	if len(block.columns) > 0 {
		l.chartData = append(l.chartData, block)
	}
	l.charts++
	l.file.Pkg.Store(fmt.Sprintf("xl/charts/chart%d.xml", l.charts), chartXML(f, traces))
}

// trace is one series of a native chart; a band takes two.
type trace struct {
	figure.Series
	x, y   cells
	listed bool // in the legend
}
