package workbook

import (
	"fmt"

	"github.com/xuri/excelize/v2"
)

const (
	paperA4 = 9
	// A sheet with charts and no more rows than this is shrunk to one page, so
	// that no chart is cut in two.
	mostRowsOnOnePage = 80
	widestPortrait    = 95.0 // characters
)

// setUpPrinting fits the sheet to the width of the paper, with the headers of
// a long table on every page.
func (l *layout) setUpPrinting() {
	orientation, pagesTall := "landscape", 0 // as many as it takes
	hasCharts := len(l.sheet.Figures) > 0
	if hasCharts && l.row <= mostRowsOnOnePage {
		pagesTall = 1
	}
	if (!hasCharts && sum(l.widths) <= widestPortrait) || (hasCharts && l.row > mostRowsOnOnePage*2/3) {
		orientation = "portrait"
	}
	l.setUpPage(l.sheet.Name, orientation, pagesTall)
	if len(l.sheet.Tables) == 1 && pagesTall == 0 {
		l.check(l.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: l.sheet.Name,
			RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", l.sheet.Name, l.firstData),
		}))
	}
}

func (b *book) setUpPage(sheet, orientation string, pagesTall int) {
	b.check(b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: &pagesTall,
	}))
	b.check(b.file.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3),
	}))
	b.check(b.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
}
