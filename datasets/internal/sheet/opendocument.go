package sheet

import (
	"encoding/xml"
	"math"
	"slices"
	"strconv"
	"strings"
)

// openDocument is the state of reading the content of an .ods file.
type openDocument struct {
	book *Workbook

	hiddenStyles, raisedStyles map[string]bool
	style                      string // the style that is being defined

	sheet  *Sheet
	row    Row
	rows   int // how often the open row is repeated
	column int
	merged []Area

	cell     Cell
	cells    int // how often the open cell is repeated
	text     []byte
	inText   int // the depth of paragraphs
	inRemark bool
}

// readOpenDocument reads every sheet, for all stand in one part of the archive.
func (w *Workbook) readOpenDocument() error {
	d := openDocument{book: w, hiddenStyles: map[string]bool{}, raisedStyles: map[string]bool{}}
	return w.walk("content.xml", func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			d.open(token)
		case xml.CharData:
			if d.inText > 0 && !d.inRemark {
				d.text = append(d.text, token...)
			}
		case xml.EndElement:
			return d.close(token.Name.Local)
		}
		return nil
	})
}

// count returns an attribute that is at least 1, and by default 1.
func count(element xml.StartElement, name string) int {
	number, _ := strconv.Atoi(attribute(element, name)) // 0 if there is none
	return min(max(number, 1), math.MaxInt32)
}

func (d *openDocument) open(element xml.StartElement) {
	switch element.Name.Local {
	case "style":
		d.style = attribute(element, "name")
	case "table-properties":
		d.hiddenStyles[d.style] = attribute(element, "display") == "false"
	case "text-properties":
		position := attribute(element, "text-position")
		isAbove := position != "" && position[0] > '0' && position[0] <= '9' // as in "33% 58%"
		d.raisedStyles[d.style] = isAbove || strings.HasPrefix(position, "super")
	case "table":
		d.sheet = &Sheet{Name: attribute(element, "name"), Hidden: d.hiddenStyles[attribute(element, "style-name")]}
		d.row, d.merged = Row{Line: 1}, nil
	case "table-row":
		visibility := attribute(element, "visibility")
		d.row = Row{Line: d.row.Line, Hidden: visibility == "collapse" || visibility == "filter"}
		d.rows, d.column = count(element, "number-rows-repeated"), 0
	case "table-cell", "covered-table-cell":
		d.openCell(element)
	case "annotation":
		d.inRemark = true
	case "p":
		d.inText++
		if len(d.text) > 0 && !d.inRemark {
			d.text = append(d.text, '\n')
		}
	case "s", "tab", "line-break":
		d.text = append(d.text, ' ')
	case "span":
		if d.raisedStyles[attribute(element, "style-name")] && !d.inRemark {
			d.text = append(d.text, '^')
		}
	}
}

func (d *openDocument) openCell(element xml.StartElement) {
	d.cell, d.cells, d.text = Cell{}, count(element, "number-columns-repeated"), d.text[:0]
	isError := slices.ContainsFunc(element.Attr, func(a xml.Attr) bool {
		return a.Name.Local == "value-type" && a.Value == "error"
	})
	switch valueType := attribute(element, "value-type"); {
	case isError:
	case valueType == "float" || valueType == "currency":
		d.cell = Cell{attribute(element, "value"), Stored}
	case valueType == "percentage":
		d.cell = Cell{attribute(element, "value"), Percent}
	case valueType == "date" || valueType == "time":
		d.cell = Cell{valueType, Date}
	case valueType == "" && attribute(element, "formula") != "":
		d.cell = Cell{"=", Uncalculated}
	}
	if rows := count(element, "number-rows-spanned"); rows > 1 && d.column < MaxColumns {
		d.merged = append(d.merged, Area{Left: d.column, Top: d.row.Line, Bottom: d.row.Line + rows - 1})
	}
}

func (d *openDocument) close(name string) error {
	switch {
	case name == "annotation":
		d.inRemark = false
	case name == "p":
		d.inText--
	case d.sheet == nil:
	case name == "table-cell" || name == "covered-table-cell":
		return d.closeCell()
	case name == "table-row":
		return d.closeRow()
	case name == "table":
		for _, area := range d.merged {
			if err := d.book.fillDown(d.sheet.Rows, area); err != nil {
				return err
			}
		}
		d.book.Sheets, d.sheet = append(d.book.Sheets, *d.sheet), nil
	}
	return nil
}

func (d *openDocument) closeCell() error {
	if d.cell.Type == Text {
		d.cell.Text = string(d.text)
	}
	for i := 0; i < d.cells && trim(d.cell.Text) != ""; i++ {
		if err := d.book.set(&d.row, d.column+i, d.cell); err != nil {
			return err
		}
	}
	d.column = min(d.column+d.cells, MaxColumns)
	return nil
}

func (d *openDocument) closeRow() error {
	for i := 0; i < d.rows && len(d.row.Cells) > 0; i++ {
		if err := d.book.used.spend(d.row.Line+i, 1, len(d.row.Cells)); err != nil {
			return err
		}
		d.sheet.Rows = append(d.sheet.Rows, Row{d.row.Line + i, slices.Clone(d.row.Cells), d.row.Hidden})
	}
	d.row.Line += d.rows
	return nil
}
