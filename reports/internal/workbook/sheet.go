package workbook

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
)

// Widths are in characters and heights in points, as a spreadsheet has them.
const (
	cellPadding     = 3.0
	narrowestColumn = 10.0
	widestColumn    = 62.0  // longer text wraps
	widestProse     = 130.0 // for text that may run across several columns
	lineHeight      = 15.0
	boldWidth       = 1.1 // of a letter
	tallestRow      = 409.0
)

// layout writes one sheet from the top down.
type layout struct {
	*book
	sheet     Sheet
	widths    []float64
	row       int
	heights   []float64 // of the rows so far
	firstData int       // the row beneath the first table's headers
}

func (b *book) addSheet(sheet Sheet) {
	_, err := b.file.NewSheet(sheet.Name)
	b.check(err)
	l := &layout{book: b, sheet: sheet, widths: columnWidths(sheet)}
	b.check(b.file.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true), DefaultRowHeight: new(lineHeight)}))
	b.check(b.file.SetSheetView(sheet.Name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	for column, width := range l.widths {
		l.setWidth(column, width)
	}
	l.heading(sheet.Title, titleRole, 24)
	for _, line := range sheet.Lead {
		l.prose(line)
	}
	for i, table := range sheet.Tables {
		l.table(table, i)
	}
	if len(sheet.Notes) > 0 {
		l.row++
	}
	for _, note := range sheet.Notes {
		l.prose(grid.Text(note).In(grid.Muted))
	}
	l.addCharts()
	l.setUpPrinting()
}

// columnWidths fits each column to its content. Where a sheet has several
// tables, text in a table's last column runs on to the right edge instead.
func columnWidths(sheet Sheet) []float64 {
	var widths []float64
	needed := 0.0 // by the text that runs across columns
	for _, line := range sheet.Lead {
		needed = max(needed, textWidth(line.Text))
	}
	for _, note := range sheet.Notes {
		needed = max(needed, textWidth(note))
	}
	if len(sheet.Figures) > 0 {
		needed = min(needed, widestColumn)
	}
	needed = max(needed, 1.5*textWidth(sheet.Title))
	runOn := make(map[int]float64) // the width of such text, by its first column
	for _, table := range sheet.Tables {
		for column := range table.Headers {
			if column == len(widths) {
				widths = append(widths, narrowestColumn)
			}
			if width := contentWidth(table, column); runsOn(sheet, table, column) {
				runOn[column] = max(runOn[column], width)
			} else {
				widths[column] = max(widths[column], min(width, widestColumn))
			}
		}
	}
	needed = min(needed, widestProse)
	for column, width := range runOn {
		start := sum(widths[:column])
		needed = max(needed, start+min(width, max(widestProse-start, widestColumn*2/3)))
	}
	if lacking := needed - sum(widths); lacking > 0 || len(widths) == 0 {
		widths = append(widths, max(lacking, 1))
	}
	return widths
}

// runsOn excepts long tables: running on merges cells in every row, and excelize
// takes a time that grows as the square of their number.
func runsOn(sheet Sheet, table grid.Table, column int) bool {
	return len(sheet.Tables) > 1 && table.Rows < shortestList && column == len(table.Headers)-1 && !table.Numeric(column)
}

func contentWidth(table grid.Table, column int) float64 {
	header := table.Headers[column]
	if table.Numeric(column) {
		header = twoLines(header)
	}
	width := boldWidth*textWidth(header) - 1 // with less padding
	for row := range table.Rows {
		width = max(width, textWidth(table.Cell(row, column).String()))
	}
	return math.Ceil(width + cellPadding)
}

// twoLines breaks a header at the space that leaves it narrowest, as a
// spreadsheet does when it wraps it. Narrow columns keep the charts in view.
func twoLines(header string) string {
	best := header
	for i, letter := range header {
		if letter != ' ' {
			continue
		}
		if broken := header[:i] + "\n" + header[i+1:]; textWidth(broken) < textWidth(best) {
			best = broken
		}
	}
	return best
}

// textWidth is that of the longest line.
func textWidth(text string) float64 {
	longest := 0
	for line := range strings.SplitSeq(text, "\n") {
		longest = max(longest, utf8.RuneCountInString(line))
	}
	return float64(longest)
}

// wrappedLines estimates the lines that text takes; the letters of prose are
// narrower than the digits in which widths are counted, which pays for the
// room lost at each break.
func wrappedLines(text string, width float64) float64 {
	lines := 0.0
	for line := range strings.SplitSeq(text, "\n") {
		lines += max(1, math.Ceil(textWidth(line)/max(1, width-cellPadding)))
	}
	return lines
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func (l *layout) setWidth(column int, width float64) {
	letters, err := excelize.ColumnNumberToName(column + 1)
	l.check(err)
	l.check(l.file.SetColWidth(l.sheet.Name, letters, letters, width))
}

// put fills the cell in the given column of the current row, merged with those
// up to last, and returns the lines that it takes.
func (l *layout) put(column, last int, cell grid.Cell, style look) float64 {
	name, end := cellName(column, l.row), cellName(last, l.row)
	switch {
	case cell.IsNumber:
		// SetCellFloat would cut the number to 15 digits.
		l.check(l.file.SetCellDefault(l.sheet.Name, name, grid.Exact(cell.Number)))
	case cell.Text != "":
		l.check(l.file.SetCellStr(l.sheet.Name, name, cell.Text))
	}
	if cell.Link != "" {
		l.check(l.file.SetCellHyperLink(l.sheet.Name, name, "'"+cell.Link+"'!A1", "Location"))
	}
	if last > column {
		l.check(l.file.MergeCell(l.sheet.Name, name, end))
	}
	style.tone, style.format, style.link = cell.Tone, cell.Format, cell.Link != ""
	l.check(l.file.SetCellStyle(l.sheet.Name, name, end, l.style(style)))
	return wrappedLines(cell.Text, sum(l.widths[column:last+1]))
}

// endRow states the height outright, since no spreadsheet fits a row to merged cells.
func (l *layout) endRow(height float64) {
	height = min(height, tallestRow)
	for len(l.heights) < l.row {
		l.heights = append(l.heights, lineHeight)
	}
	l.row, l.heights = l.row+1, append(l.heights, height)
	l.check(l.file.SetRowHeight(l.sheet.Name, l.row, height))
}

func (l *layout) heading(text string, kind role, height float64) {
	l.put(0, 0, grid.Text(text), look{role: kind})
	l.endRow(height)
}

func (l *layout) prose(line grid.Cell) {
	l.endRow(lineHeight * l.put(0, len(l.widths)-1, line, look{role: proseRole}))
}

// shortestList is the length from which a table, such as that of a batch, can be
// sorted and filtered, and the text of its last column runs on in one line.
const shortestList = 200

func (l *layout) table(table grid.Table, index int) {
	if len(l.sheet.Tables) > 1 {
		l.row++
	}
	if table.Title != "" {
		l.heading(table.Title, captionRole, 20)
	}
	numeric, last := make([]bool, len(table.Headers)), make([]int, len(table.Headers))
	lines := 1.0
	for column, header := range table.Headers {
		numeric[column], last[column] = table.Numeric(column), column
		if runsOn(l.sheet, table, column) {
			last[column] = len(l.widths) - 1
		}
		l.put(column, last[column], grid.Text(header), look{role: headerRole, numeric: numeric[column]})
		if boldWidth*textWidth(header)+0.5 > sum(l.widths[column:last[column]+1]) {
			lines = 2
		}
	}
	l.endRow(lines*lineHeight + 1)
	if index == 0 {
		l.firstData = l.row
	}
	isList := table.Rows >= shortestList && len(l.sheet.Figures) == 0
	for row := range table.Rows {
		lines = 1
		for column := range table.Headers {
			style := look{numeric: numeric[column], oneLine: isList && column == len(table.Headers)-1}
			if taken := l.put(column, last[column], table.Cell(row, column), style); !style.oneLine {
				lines = max(lines, taken)
			}
		}
		l.endRow(lines * lineHeight)
	}
	if isList && len(l.sheet.Tables) == 1 { // a sheet can have only one filter
		l.check(l.file.AutoFilter(l.sheet.Name, cellName(0, l.firstData-1)+":"+cellName(len(table.Headers)-1, l.row-1), nil))
	}
	if len(l.sheet.Tables) == 1 {
		l.freeze(l.firstData)
	} else if index == 0 {
		l.freeze(1)
	}
}

// mostFrozenRows leaves room on a small screen for the rows that scroll.
const mostFrozenRows = 10

func (l *layout) freeze(rows int) {
	if rows > mostFrozenRows {
		return
	}
	corner := cellName(0, rows)
	l.check(l.file.SetPanes(l.sheet.Name, &excelize.Panes{
		Freeze: true, YSplit: rows, TopLeftCell: corner, ActivePane: "bottomLeft",
		Selection: []excelize.Selection{{SQRef: corner, ActiveCell: corner, Pane: "bottomLeft"}},
	}))
}
