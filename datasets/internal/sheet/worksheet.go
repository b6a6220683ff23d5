package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Read returns a sheet with its raw values and the saved results of its
// formulas. A merged cell's value is repeated in each row that it spans.
func (w *Workbook) Read(index int) (*Sheet, error) {
	r := worksheet{book: w, sheet: w.Sheets[index]}
	if w.Format != "xlsx" {
		return &r.sheet, nil // it has been read
	}
	if w.files[w.parts[index]] == nil {
		return nil, errors.New("the workbook is damaged: the sheet's content is missing")
	}
	if err := w.walk(w.parts[index], r.take); err != nil {
		return nil, err
	}
	return &r.sheet, nil
}

// worksheet is the state of reading one sheet's XML.
type worksheet struct {
	book  *Workbook
	sheet Sheet
	row   Row

	column         int
	storage, style string // the open cell's attributes t and s
	formula        bool
	text           richText
}

func (r *worksheet) take(token xml.Token) error {
	r.text.take(token)
	switch token := token.(type) {
	case xml.StartElement:
		return r.open(token)
	case xml.EndElement:
		if token.Name.Local == "c" {
			return r.closeCell()
		}
		if token.Name.Local == "row" && len(r.row.Cells) > 0 {
			r.sheet.Rows = append(r.sheet.Rows, Row{r.row.Line, slices.Clone(r.row.Cells), r.row.Hidden})
			return r.book.used.spend(r.row.Line, 1, 0)
		}
	}
	return nil
}

func (r *worksheet) open(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		line, err := strconv.Atoi(attribute(element, "r"))
		if err != nil {
			line = r.row.Line + 1
		}
		hidden := attribute(element, "hidden")
		r.row, r.column = Row{line, r.row.Cells[:0], hidden == "1" || hidden == "true"}, -1
	case "c":
		r.column++
		if column, ok := ColumnIndex(strings.TrimRight(attribute(element, "r"), "0123456789")); ok {
			r.column = column
		}
		r.storage, r.style, r.formula = attribute(element, "t"), attribute(element, "s"), false
		r.text.finish()
	case "f":
		r.formula = true
	case "v":
		r.formula = r.formula && r.storage != "str" // a formula may yield empty text
	case "mergeCell":
		if area, err := ParseArea(attribute(element, "ref")); err == nil {
			return r.book.fillDown(r.sheet.Rows, area)
		}
	}
	return nil
}

func (r *worksheet) closeCell() error {
	cell := Cell{Text: r.text.finish()}
	switch {
	case cell.Text == "" && r.formula:
		cell = Cell{"=", Uncalculated}
	case cell.Text == "":
	case r.storage == "s":
		index, err := strconv.Atoi(cell.Text)
		if err != nil || index < 0 || index >= len(r.book.strings) {
			column := ColumnLetters(max(r.column, 0))
			return &Error{r.row.Line, "the workbook is damaged: the text of column " + column + " is missing"}
		}
		cell.Text = r.book.strings[index]
	case r.storage == "b":
		cell.Text = strconv.FormatBool(cell.Text == "1")
	case r.storage == "d":
		cell.Type = Date
	case r.storage == "" || r.storage == "n":
		cell.Type = Stored
		if style, err := strconv.Atoi(r.style); err == nil {
			cell.Type = r.book.typeOfStyle(style)
		}
	}
	if trim(cell.Text) == "" {
		return nil
	}
	return r.book.set(&r.row, max(r.column, 0), cell)
}

func (w *Workbook) set(row *Row, column int, cell Cell) error {
	if column >= MaxColumns {
		return &Error{row.Line, fmt.Sprintf("the row has more than the limit of %d cells", MaxColumns)}
	}
	added := max(0, column+1-len(row.Cells))
	if err := w.used.spend(row.Line, 0, max(added, 1)); err != nil {
		return err
	}
	row.Cells = append(row.Cells, make([]Cell, added)...)
	row.Cells[column] = cell
	return nil
}

// fillDown repeats the value of merged cells in each of their rows.
func (w *Workbook) fillDown(rows []Row, area Area) error {
	top, found := slices.BinarySearchFunc(rows, area.Top, func(row Row, line int) int { return row.Line - line })
	for i := top + 1; found && i < len(rows) && rows[i].Line <= area.Bottom; i++ {
		if err := w.set(&rows[i], area.Left, rows[top].At(area.Left)); err != nil {
			return err
		}
	}
	return nil
}
