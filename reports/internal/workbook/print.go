package workbook

import (
	"slices"

	"github.com/xuri/excelize/v2"
)

// A4 less its margins, in points.
const (
	paperA4                      = 9
	sideMargin                   = 0.4 // inches
	topMargin, bottomMargin      = 0.5, 0.7
	shortSide, longSide          = 595.0, 842.0
	pointsPerDigit               = 5.5 // of a column's width; 5.25 in Excel, and more in LibreOffice
	mostBreaks                   = 1000
	smallestPortraitScale        = 0.64
	pointsPerInch, safeShareTall = 72.0, 0.94
)

// setUpPrinting fits the sheet to the width of the paper, given the height of each row.
func (l *layout) setUpPrinting(heights []float64) {
	orientation, across, down := "portrait", shortSide, longSide
	scale := func() float64 { return min(1, (across-2*sideMargin*pointsPerInch)/(pointsPerDigit*sum(l.widths))) }
	if scale() < smallestPortraitScale {
		orientation, across, down = "landscape", longSide, shortSide
	}
	l.check(l.file.SetPageLayout(l.name, &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
	}))
	l.check(l.file.SetPageMargins(l.name, &excelize.PageLayoutMarginsOptions{
		Left: new(sideMargin), Right: new(sideMargin), Top: new(topMargin), Bottom: new(bottomMargin),
		Header: new(0.3), Footer: new(0.3),
	}))
	l.check(l.file.SetHeaderFooter(l.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
	printed := l.height
	if l == l.chartData {
		printed = chartDataHead // the whole workbook should not print hundreds of pages of curves
	}
	l.check(l.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Area", Scope: l.name,
		RefersTo: "'" + l.name + "'!$A$1:" + fixedName(len(l.widths)-1, max(printed, 1)-1),
	}))
	if l.isList {
		return
	}
	room := safeShareTall * (down - (topMargin+bottomMargin)*pointsPerInch) / scale()
	for _, first := range l.pageBreaks(heights[:printed], room) {
		l.check(l.file.InsertPageBreak(l.name, cellName(0, first)))
	}
}

// pageBreaks lists the rows that start a page, so that no chart or short table is cut in two.
func (l *layout) pageBreaks(heights []float64, room float64) []int {
	kept := make(map[int]int, len(l.together))
	for _, s := range l.together {
		kept[s.top] = max(kept[s.top], s.rows)
	}
	var breaks []int
	used := 0.0
	for index := 0; index < len(heights) && len(breaks) < mostBreaks; index++ {
		needed := sum(heights[index:min(index+max(1, kept[index]), len(heights))])
		if needed > room {
			needed = heights[index]
		}
		if used > 0 && (used+needed > room || slices.Contains(l.breaks, index)) {
			breaks, used = append(breaks, index), 0
		}
		used += heights[index]
	}
	return breaks
}
