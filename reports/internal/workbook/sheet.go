package workbook

import (
	"context"
	"fmt"
	"iter"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// Heights are in points.
const (
	lineHeight = 13.0
	tallestRow = 409.0
)

// layout is one sheet with a place for everything on it.
type layout struct {
	*book
	name    string
	blocks  []*Block
	isList  bool      // one table is all that it holds
	widths  []float64 // of the printed columns
	letters []string  // the names of all columns in use
	height  int       // the number of rows
	runs    []run
	frames  []frame
	// together lists the rows that no printed page may part.
	together []stretch
	merged   []string
	filter   string // the range that can be sorted and filtered
}

// run is rows that follow each other. They are made on demand, so that a long table takes no memory.
type run struct {
	stretch
	// row may reuse the cells of the row before.
	row func(offset int) row
}

type stretch struct{ top, rows int }

type row struct {
	height float64
	hidden bool
	cells  []placed
}

// placed is a cell that is merged over the columns from column to last.
type placed struct {
	grid.Cell
	column, last int
	role         role
	numeric      bool // it stands in a column of numbers
	oneLine      bool

	// A cell of a table's body may have a formula.
	block                 *Block
	tableRow, tableColumn int

	// The rows of a table reuse their cells, which remember their last style.
	lastLook look
	style    int
}

func (l *layout) addRun(rows int, makeRow func(offset int) row) {
	l.runs = append(l.runs, run{stretch{l.height, rows}, makeRow})
	l.height += rows
}

func (l *layout) addRow(r row) { l.addRun(1, func(int) row { return r }) }

// rows yields those that are not blank, with their indices.
func (l *layout) rows() iter.Seq2[int, row] {
	return func(yield func(int, row) bool) {
		for _, r := range l.runs {
			for offset := range r.rows {
				if !yield(r.top+offset, r.row(offset)) {
					return
				}
			}
		}
	}
}

func (b *book) layOut(sheet Sheet) *layout {
	l := &layout{book: b, name: b.uniqueName(sheet.Name), blocks: sheet.Blocks}
	if len(sheet.Blocks) == 1 {
		only := sheet.Blocks[0]
		l.isList = len(only.Table.Headers) > 0 && len(only.Figures)+len(only.Cards) == 0
	}
	l.setColumns(sheet)
	l.anchor(sheet.Anchor)
	l.hiddenRow(sheet.Hidden)
	l.heading(sheet.Title, titleRole)
	for i, block := range sheet.Blocks {
		if i > 0 {
			l.height++
		}
		l.addBlock(block)
	}
	return l
}

func (l *layout) anchor(name string) {
	if name != "" {
		l.anchors[name] = "'" + l.name + "'!" + cellName(0, l.height)
	}
}

func (l *layout) addBlock(block *Block) {
	block.sheet = l.name
	l.anchor(block.Anchor)
	top := l.height
	if block.Major {
		l.heading(block.Heading, titleRole)
	} else {
		l.heading(block.Heading, captionRole)
	}
	for _, line := range block.Lead {
		l.prose(line)
	}
	// A heading stays with the start of what it heads.
	keep := func(rows int) {
		l.together = append(l.together, stretch{top, l.height + rows - top})
		top = l.height + rows
	}
	l.addCards(block.Cards, keep)
	bottom := l.addFigures(block, keep)
	for _, line := range block.Hidden {
		l.hiddenRow(line)
	}
	if len(block.Table.Headers) > 0 {
		const longestKeptWhole, fewestWithHeaders = 25, 5
		top = min(top, l.height)
		if block.Table.Rows <= longestKeptWhole {
			keep(1 + block.Table.Rows + len(block.Notes))
		} else {
			keep(1 + fewestWithHeaders)
		}
		l.addTable(block)
	}
	l.height = max(l.height, bottom)
	if len(block.Hidden) > 0 && len(block.Notes) > 0 && block.Footer == 0 {
		l.height++ // a program takes an empty row for the end of the table
	}
	for _, note := range block.Notes {
		l.prose(grid.Label(note).In(grid.Muted))
	}
}

func (l *layout) hiddenRow(text string) {
	if text != "" {
		cell := placed{Cell: grid.Text(text), role: proseRole, oneLine: true}
		l.addRow(row{height: lineHeight, hidden: true, cells: []placed{cell}})
	}
}

var headingHeights = map[role]float64{titleRole: 26, captionRole: 20}

func (l *layout) heading(text string, kind role) {
	if text != "" {
		l.addRow(row{height: headingHeights[kind], cells: []placed{{Cell: grid.Label(text), role: kind}}})
	}
}

func (l *layout) prose(line grid.Cell) {
	l.addRow(l.rowOf([]placed{{Cell: line, last: len(l.widths) - 1, role: proseRole}}))
}

// rowOf makes a row as tall as its text needs.
func (l *layout) rowOf(cells []placed) row {
	height := lineHeight
	for i := range cells {
		cell := &cells[i]
		if cell.Text == "" || cell.oneLine || cell.numeric {
			continue
		}
		text, scripts := cell.Text, 0.0
		if cell.Symbols {
			text, scripts = typeset.Label(text).String(), 2
		}
		room := sum(l.widths[cell.column : cell.last+1])
		if cell.look().isBold() {
			room = (room-textPadding)/boldWidth + textPadding
		}
		height = max(height, lineHeight*wrappedLines(text, room)+scripts)
	}
	return row{height: height, cells: cells}
}

// declare tells excelize all about the sheet but its cells.
func (l *layout) declare(ctx context.Context) error {
	_, err := l.file.NewSheet(l.name)
	l.check(err)
	l.check(l.file.SetSheetProps(l.name,
		&excelize.SheetPropsOptions{FitToPage: new(true), DefaultRowHeight: new(lineHeight), CustomHeight: new(true)}))
	l.check(l.file.SetSheetView(l.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	for column, width := range l.widths {
		l.check(l.file.SetColWidth(l.name, columnName(column), columnName(column), width))
	}
	for _, f := range l.frames {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.addChart(f)
	}
	heights := make([]float64, l.height)
	for i := range heights {
		heights[i] = lineHeight
	}
	for index, r := range l.rows() {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.declareRow(index, r)
		heights[index] = r.height
		if r.hidden {
			heights[index] = 0
		}
	}
	l.check(l.file.SetSheetDimension(l.name, "A1:"+cellName(max(len(l.letters), 1)-1, max(l.height, 1)-1)))
	l.setUpList()
	l.setUpPrinting(heights)
	if l.err != nil {
		return fmt.Errorf("sheet %s: %w", l.name, l.err)
	}
	return nil
}

// declareRow notes the styles, merges and links of a row.
func (l *layout) declareRow(index int, r row) {
	for i := range r.cells {
		cell := &r.cells[i]
		l.styleOf(cell)
		for len(l.letters) <= cell.last {
			l.letters = append(l.letters, columnName(len(l.letters)))
		}
		if cell.last > cell.column && (cell.IsNumber || cell.Text != "") {
			l.merged = append(l.merged, cellName(cell.column, index)+":"+cellName(cell.last, index))
		}
		if cell.Link != "" && l.anchors[cell.Link] != "" {
			l.check(l.file.SetCellHyperLink(l.name, cellName(cell.column, index), l.anchors[cell.Link], "Location"))
		}
	}
}
