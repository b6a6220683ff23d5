package workbook

import (
	"math"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// Widths are in digits, as a spreadsheet has them.
const (
	gridColumn     = 8.0   // the width of a column that no table widens
	widestOnGrid   = 14.0  // a wider column of a table takes several of the sheet's
	narrowestText  = 12.0  // text wraps rather than grow narrower
	widestText     = 90.0  // longer text wraps
	portraitWidth  = 120.0 // prints at 80 %
	widestPortrait = 136.0 // prints at 72 %
	wideWidth      = 160.0 // prints in landscape at 90 %
	widestWidth    = 190.0 // prints in landscape at 80 %
	textPadding    = 2.5
	numberPadding  = 1.2
	boldWidth      = 1.1 // of a letter
)

// tableColumn is what a column of a table asks for.
type tableColumn struct {
	width   float64
	numeric bool
	least   float64 // that text can be squeezed to without breaking a short word
}

// measure fits each printed column to its content.
func (b *Block) measure() []tableColumn {
	table := b.Table
	columns := make([]tableColumn, min(len(table.Headers)-b.Working, mostColumns/2))
	for i := range columns {
		content, numeric := contentWidth(table, i)
		header := typeset.Label(table.Headers[i]).String()
		if numeric {
			header = twoLines(header)
		}
		if numeric && b.Working > 0 {
			content++ // the numbers may grow with the inputs
		}
		width := max(content, boldWidth*textWidth(header)+0.3)
		if !numeric {
			width = max(content, boldWidth*textWidth(twoLines(header))+textPadding)
		}
		columns[i] = tableColumn{math.Ceil(2*min(width, widestText)) / 2, numeric, narrowestText}
		if !numeric {
			columns[i].least = max(narrowestText, longestWord(table, i)+textPadding)
		}
	}
	return columns
}

func contentWidth(table grid.Table, column int) (width float64, numeric bool) {
	// Of the numbers in one format, only the extremes need to be written out.
	var format grid.Format
	low, high := math.Inf(1), math.Inf(-1)
	for row := range table.Rows {
		cell := table.Cell(row, column)
		numeric = numeric || cell.IsNumber
		switch {
		case cell.Tone == grid.Input:
			width = max(width, 10.5)
		case cell.Tone == grid.Code:
			width = max(width, float64(len(cell.Text))+textPadding)
		case !cell.IsNumber:
			width = max(width, boldWidth*textWidth(cell.Text)+textPadding)
		case cell.Format != format || cell.Number < low || cell.Number > high:
			if cell.Format != format {
				format, low, high = cell.Format, cell.Number, cell.Number
			}
			low, high = min(low, cell.Number), max(high, cell.Number)
			width = max(width, float64(len([]rune(cell.String())))+numberPadding)
		}
	}
	return width, numeric
}

// longestWord allows for the names of files and the like to be broken.
func longestWord(table grid.Table, column int) (width float64) {
	const longestUnbroken = 21
	for row := range table.Rows {
		for word := range strings.FieldsSeq(table.Cell(row, column).Text) {
			width = max(width, min(textWidth(word), longestUnbroken))
		}
	}
	return width
}

// squeezed narrows the widest columns of text until all fit the room, or can yield no more.
func squeezed(columns []tableColumn, room float64) []float64 {
	widths := make([]float64, len(columns))
	for limit := widestText; ; limit-- {
		for i, column := range columns {
			widths[i] = column.width
			if !column.numeric {
				widths[i] = min(column.width, max(limit, column.least))
			}
		}
		if sum(widths) <= room || limit <= narrowestText {
			return widths
		}
	}
}

// setColumns chooses the widths of the sheet's columns and where each table's columns start.
//
// A table that is alone on its sheet gets columns of its own widths. Otherwise the
// sheet is a grid of narrow columns, and text takes as many as it needs.
func (l *layout) setColumns(sheet Sheet) {
	measured := make([][]tableColumn, len(sheet.Blocks))
	for i, block := range sheet.Blocks {
		measured[i] = block.measure()
	}
	if l.isList {
		l.widths = squeezed(measured[0], widestWidth)
		sheet.Blocks[0].starts = l.spans(l.widths)
		l.widenTo(portraitWidth * 2 / 3)
		return
	}
	l.makeGrid(sheet, measured)
	for _, columns := range measured {
		l.fit(columns) // the grid may grow
	}
	for i, block := range sheet.Blocks {
		block.starts = l.fit(measured[i])
	}
}

// makeGrid suits the sheet's columns to the narrow ones that its tables start with. Under cards they are all alike.
func (l *layout) makeGrid(sheet Sheet, measured [][]tableColumn) {
	for _, block := range sheet.Blocks {
		if count := len(block.Cards); count > 2*cardsAbreast {
			l.widenTo(widestWidth)
		} else if count > 0 {
			l.widenTo(wideWidth)
		}
	}
	if len(l.widths) > 0 {
		return
	}
	for b, columns := range measured {
		for i, column := range columns {
			// A table that programs read has one column of the sheet for each of its own.
			isData := len(sheet.Blocks[b].Hidden) > 0 && i < len(columns)-1
			if column.width > widestOnGrid && !isData {
				break
			}
			if i == len(l.widths) {
				l.widths = append(l.widths, gridColumn)
			}
			l.widths[i] = max(l.widths[i], column.width)
		}
	}
	l.widenTo(portraitWidth)
	for _, columns := range measured {
		l.widenTo(min(sum(squeezed(columns, math.Inf(1))), widestPortrait))
	}
	if sheet.Wide {
		l.widenTo(wideWidth)
	}
}

func (l *layout) widenTo(total float64) {
	for sum(l.widths) <= total-gridColumn/2 {
		l.widths = append(l.widths, gridColumn)
	}
}

// fit places a table on the grid, which grows only if the table cannot be squeezed into it.
func (l *layout) fit(columns []tableColumn) []int {
	room := sum(l.widths)
	starts := l.spans(squeezed(columns, room))
	for starts[len(columns)] > len(l.widths) && room > 0 {
		room -= gridColumn / 2
		starts = l.spans(squeezed(columns, room))
	}
	for len(l.widths) < starts[len(columns)] {
		l.widths = append(l.widths, gridColumn)
	}
	return l.eased(columns, starts)
}

// eased gives the columns that are left over to the text that lacks the most room.
func (l *layout) eased(columns []tableColumn, starts []int) []int {
	widths := make([]float64, len(columns))
	for i, column := range columns {
		widths[i] = min(column.width, sum(l.widths[starts[i]:starts[i+1]]))
	}
	for {
		neediest, lack := -1, 1.0
		for i, column := range columns {
			if column.width/widths[i] > lack {
				neediest, lack = i, column.width/widths[i]
			}
		}
		if neediest < 0 {
			return starts
		}
		widths[neediest] = min(widths[neediest]+gridColumn/2, columns[neediest].width)
		wider := l.spans(widths)
		if wider[len(columns)] > len(l.widths) {
			return starts
		}
		starts = wider
	}
}

// spans gives the first column of the sheet for each width, and then the column after the last.
func (l *layout) spans(widths []float64) []int {
	starts := []int{0}
	next := 0
	for _, width := range widths {
		for width > 0 {
			if next < len(l.widths) {
				width -= l.widths[next]
			} else {
				width -= gridColumn
			}
			next++
		}
		starts = append(starts, next)
	}
	return starts
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
