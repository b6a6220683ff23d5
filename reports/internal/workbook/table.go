package workbook

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// shortestFiltered is the length from which a table that is alone on its sheet
// can be sorted and filtered, and the text of its last column runs on in one line.
const shortestFiltered = 30

// addTable adds the headers and the body of a block's table.
func (l *layout) addTable(block *Block) {
	table := block.Table
	if l.height+table.Rows >= mostRows {
		l.check(fmt.Errorf("sheet %s would have more than Excel's %d rows", l.name, mostRows))
		return
	}
	cells := l.placeColumns(block)
	l.addRow(l.headerRow(table, cells))
	block.firstRow = l.height
	for i := range cells {
		cells[i].block, cells[i].tableColumn = block, i
	}
	if last := &cells[len(cells)-1]; l.isList && table.Rows >= 200 {
		last.oneLine = true
	}
	l.addRun(table.Rows, func(offset int) row {
		kind := bodyRole
		if offset >= table.Rows-block.Footer {
			kind = footerRole
		}
		for i := range cells {
			cells[i].Cell, cells[i].tableRow, cells[i].role = table.Cell(offset, i), offset, kind
		}
		return l.rowOf(cells)
	})
}

// placeColumns returns an empty row of the table. Working columns come after a gap, right of all that is printed.
func (l *layout) placeColumns(block *Block) []placed {
	printed := len(block.starts) - 1
	cells := make([]placed, printed, printed+block.Working)
	for i := range cells {
		cells[i] = placed{column: block.starts[i], last: block.starts[i+1] - 1, numeric: block.Table.Numeric(i)}
	}
	block.starts = block.starts[:printed]
	for i := range block.Working {
		column := len(l.widths) + 1 + i
		block.starts = append(block.starts, column)
		cells = append(cells, placed{column: column, last: column, numeric: true})
	}
	return cells
}

func (l *layout) headerRow(table grid.Table, columns []placed) row {
	lines := 1.0
	cells := make([]placed, len(columns))
	for i, cell := range columns {
		cell.Cell, cell.role = grid.Label(table.Headers[i]), headerRole
		cells[i] = cell
		if cell.last >= len(l.widths) {
			continue
		}
		needed := boldWidth*textWidth(typeset.Label(cell.Text).String()) + 0.3
		room := sum(l.widths[cell.column : cell.last+1])
		if !cell.numeric {
			room -= textPadding
		}
		if needed > room {
			lines = max(lines, 2, wrappedLines(cell.Text, room+textPadding))
		}
	}
	return row{height: lines*lineHeight + 4, cells: cells}
}

// mostFrozenRows leaves room on a small screen for the rows that scroll.
const mostFrozenRows = 10

// setUpList keeps the headers of a lone table in view, on the screen and on paper.
func (l *layout) setUpList() {
	if !l.isList {
		return
	}
	block := l.blocks[0]
	top := block.firstRow
	l.check(l.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: l.name, RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", l.name, top),
	}))
	if block.Table.Rows >= shortestFiltered {
		l.filter = cellName(0, top-1) + ":" + block.Cell(block.Table.Rows-1, len(block.starts)-1)
	}
	if top > mostFrozenRows {
		return
	}
	corner := cellName(0, top)
	l.check(l.file.SetPanes(l.name, &excelize.Panes{
		Freeze: true, YSplit: top, TopLeftCell: corner, ActivePane: "bottomLeft",
		Selection: []excelize.Selection{{SQRef: corner, ActiveCell: corner, Pane: "bottomLeft"}},
	}))
}
