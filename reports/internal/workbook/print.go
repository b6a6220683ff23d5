package workbook

import (
	"math"

	"github.com/xuri/excelize/v2"
)

// A4 and its margins. Lengths are in points.
const (
	paperA4                 = 9
	shortSide, longSide     = 595.0, 842.0
	pointsPerInch           = 72.0
	leastSideMargin         = 0.4 * pointsPerInch
	topMargin, bottomMargin = 0.5 * pointsPerInch, 0.7 * pointsPerInch
	pointsPerDigit          = 5.5  // of a column's width; 5.25 in Excel, and more in LibreOffice
	safeShareTall           = 0.94 // of a page that is filled, as programs differ in the scale that they find
	smallestScale           = 0.64 // at which the type is still legible
	mostBreaks              = 1000
)

// printing is how a sheet goes on paper.
type printing struct {
	orientation string
	sideMargin  float64
	breaks      []int // the rows that start a page
}

// planPrinting takes the largest scale that gives the fewest pages, given the height of each printed row.
// A spreadsheet fits the sheet to the room between the margins, so it is they that set the scale.
func (l *layout) planPrinting(heights []float64) printing {
	const scaleStep = 0.02
	width := pointsPerDigit * sum(l.widths)
	plan, across, down := printing{orientation: "portrait", sideMargin: leastSideMargin}, shortSide, longSide
	if across-2*leastSideMargin < smallestScale*width {
		plan.orientation, across, down = "landscape", longSide, shortSide
	}
	if l.isList {
		return plan // its headers are repeated, so a page may end anywhere
	}
	room := safeShareTall * (down - topMargin - bottomMargin)
	largest := min(1, (across-2*leastSideMargin)/width)
	plan.breaks = l.pageBreaks(heights, room/largest)
	for scale := largest - scaleStep; scale >= smallestScale; scale -= scaleStep {
		if breaks := l.pageBreaks(heights, room/scale); len(breaks) < len(plan.breaks) {
			plan.breaks, plan.sideMargin = breaks, (across-scale*width)/2
		}
	}
	return plan
}

// setUpPrinting fits the sheet to the width of the paper, given the height of each row.
func (l *layout) setUpPrinting(heights []float64) {
	if l == l.chartData {
		heights = heights[:chartDataHead] // the whole workbook should not print hundreds of pages of curves
	}
	plan := l.planPrinting(heights)
	l.check(l.file.SetPageLayout(l.name, &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &plan.orientation, FitToWidth: new(1), FitToHeight: new(0),
	}))
	inches := func(points float64) *float64 { return new(math.Round(100*points/pointsPerInch) / 100) }
	l.check(l.file.SetPageMargins(l.name, &excelize.PageLayoutMarginsOptions{
		Left: inches(plan.sideMargin), Right: inches(plan.sideMargin), Top: inches(topMargin), Bottom: inches(bottomMargin),
		Header: new(0.3), Footer: new(0.3),
	}))
	l.check(l.file.SetHeaderFooter(l.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
	l.check(l.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Area", Scope: l.name,
		RefersTo: "'" + l.name + "'!$A$1:" + fixedName(len(l.widths)-1, max(len(heights), 1)-1),
	}))
	for _, first := range plan.breaks {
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
		if used > 0 && used+needed > room {
			breaks, used = append(breaks, index), 0
		}
		used += heights[index]
	}
	return breaks
}
