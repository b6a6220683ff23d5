// Package grid describes a table as the reader sees it, so that the workbook,
// the web page and CSV files show the same cells in the same way.
package grid

import (
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// Table is a header row above rows of cells. Cells are made on demand, so a
// long table costs nothing where only its start is shown.
type Table struct {
	Title   string
	Headers []string
	Rows    int
	Cell    func(row, column int) Cell
}

// FromRows makes a table of cells that already exist.
func FromRows(title string, headers []string, rows [][]Cell) Table {
	return Table{title, headers, len(rows), func(row, column int) Cell { return rows[row][column] }}
}

// WithoutEmptyColumns drops the columns in which no cell holds anything.
func (t Table) WithoutEmptyColumns() Table {
	kept := Table{Title: t.Title, Rows: t.Rows}
	var columns []int
	for column, header := range t.Headers {
		for row := range t.Rows {
			if cell := t.Cell(row, column); cell.IsNumber || cell.Text != "" {
				columns, kept.Headers = append(columns, column), append(kept.Headers, header)
				break
			}
		}
	}
	kept.Cell = func(row, column int) Cell { return t.Cell(row, columns[column]) }
	return kept
}

// Transposed has a row for each column. The first column's cells become the headers.
func (t Table) Transposed() Table {
	turned := Table{Title: t.Title, Headers: []string{t.Headers[0]}, Rows: len(t.Headers) - 1}
	for row := range t.Rows {
		turned.Headers = append(turned.Headers, t.Cell(row, 0).String())
	}
	turned.Cell = func(row, column int) Cell {
		if column == 0 {
			return Label(t.Headers[row+1])
		}
		return t.Cell(column-1, row+1)
	}
	return turned
}

// Numeric reports whether a column holds numbers, and so is set flush right.
func (t Table) Numeric(column int) bool {
	for row := range t.Rows {
		if t.Cell(row, column).IsNumber {
			return true
		}
	}
	return false
}

// Tone is the emphasis of a cell. It only repeats what the words say.
type Tone string

// The tones. Their values are class names on the web page.
const (
	Plain   Tone = ""
	Muted   Tone = "muted"
	Good    Tone = "good"
	Warning Tone = "warning"
	Problem Tone = "problem"
	Code    Tone = "code"  // a line of a file, in a font of fixed width
	Input   Tone = "input" // a value that the reader of a workbook may change
)

// Cell holds text or a finite number. The zero value is an empty cell.
type Cell struct {
	Text     string
	Number   float64
	IsNumber bool
	Format   Format
	Tone     Tone
	Link     string // the anchor of a part of the workbook or the page
	Symbols  bool   // the text holds symbols such as HE and x1, which are typeset, as those of headers are
}

// Text makes a cell of text.
func Text(text string) Cell { return Cell{Text: text} }

// Label makes a cell of text whose symbols are typeset.
func Label(text string) Cell { return Cell{Text: text, Symbols: true} }

// Number makes a cell that holds all the digits of value and shows them in the
// given format. It is empty if value is not finite.
func Number(value float64, format Format) Cell {
	if !finite.All(value) {
		return Cell{}
	}
	return Cell{Number: value, IsNumber: true, Format: format}
}

// Count makes a cell for a whole number.
func Count(count int) Cell { return Number(float64(count), Format{}) }

// In returns the cell in another tone.
func (c Cell) In(tone Tone) Cell {
	c.Tone = tone
	return c
}

// Linked returns the cell as a link to an anchor.
func (c Cell) Linked(anchor string) Cell {
	c.Link = anchor
	return c
}

// String is what the reader sees.
func (c Cell) String() string {
	if !c.IsNumber {
		return c.Text
	}
	notation := byte('f')
	if c.Format.Scientific {
		notation = 'e'
	}
	text := strconv.FormatFloat(c.Number, notation, c.Format.Decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return strings.ReplaceAll(text, "-", "−")
}

// Exact is the shortest text that reads back as value, with an exponent only
// where plain digits would be hard to read.
func Exact(value float64) string { return string(AppendExact(make([]byte, 0, 24), value)) }

// AppendExact appends what [Exact] returns.
func AppendExact(text []byte, value float64) []byte {
	if size := math.Abs(value); size == 0 || (size >= 1e-5 && size < 1e15) {
		return strconv.AppendFloat(text, value, 'f', -1, 64)
	}
	return strconv.AppendFloat(text, value, 'e', -1, 64)
}
