// Package sheet turns text files and workbooks into rows of cells, and
// cells into numbers. It knows nothing of what the numbers mean.
package sheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// The limits of one file.
const (
	MaxRows     = 5_000_000
	MaxCells    = 40_000_000
	MaxColumns  = 16_384 // as in a spreadsheet
	MaxUnzipped = 1 << 30
)

// Type says how a workbook stores a cell. Every cell of a text file is Text.
type Type uint8

// The types of cell.
const (
	Text         Type = iota
	Stored            // a number, written with a decimal point
	Percent           // a number that is shown multiplied by 100
	Date              // a number that is shown as a date or a time
	Uncalculated      // a formula that has no saved result
)

// Cell is the raw content of one cell.
type Cell struct {
	Text string
	Type Type
}

// Row is a line of a file, or a row of a sheet, that is not blank.
type Row struct {
	Line   int // counted from 1
	Cells  []Cell
	Hidden bool
}

// Sheet is a text file or one sheet of a workbook.
type Sheet struct {
	Name   string // "" for a text file
	Hidden bool
	// Separator is what parts the cells of a text file: a space stands for any
	// run of spaces. It is 0 in a workbook.
	Separator byte
	Rows      []Row
}

// Error is a fault at a line of a file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// At returns a cell without its surrounding space. Beyond the row's end it is empty.
func (r Row) At(column int) Cell {
	if column >= len(r.Cells) {
		return Cell{}
	}
	return Cell{trim(r.Cells[column].Text), r.Cells[column].Type}
}

// Filled lists the texts of the cells that are not empty.
func (r Row) Filled() []string {
	var texts []string
	for column := range r.Cells {
		if text := r.At(column).Text; text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// First returns the column of the first cell that is not empty.
func (r Row) First() int {
	column := 0
	for column < len(r.Cells) && r.At(column).Text == "" {
		column++
	}
	return column
}

// Comment reports whether the row starts with a mark that makes it a comment.
func (r Row) Comment() bool { return isComment(r.At(r.First()).Text) }

// errorValues are what spreadsheets show for a formula that fails.
var errorValues = []string{"#N/A", "#DIV/", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}

func isComment(text string) bool {
	if strings.HasPrefix(text, "#") {
		return !slices.ContainsFunc(errorValues, func(value string) bool { return strings.HasPrefix(text, value) })
	}
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "!")
}

// Sentence joins the cells of a row again, as they were before a spreadsheet or
// a reader parted them at their commas.
func (s *Sheet) Sentence(row Row) string {
	separator := ","
	if s.Separator == ' ' || s.Separator == ';' {
		separator = string(s.Separator)
	}
	var texts []string
	for column, cell := range row.Cells {
		if row.At(column).Text == "" {
			continue
		}
		// A workbook stores 303.15 as 303.14999999999998.
		if number, ok := cell.Number(); ok && cell.Type == Stored && math.Abs(number.Value) < 1e15 {
			cell.Text = strconv.FormatFloat(units.Round(number.Value), 'f', -1, 64)
		}
		texts = append(texts, cell.Text)
	}
	return trim(strings.Join(texts, separator))
}

// trim also removes the invisible characters that come with pasted text.
func trim(text string) string {
	if n := len(text); n == 0 || (text[0] > ' ' && text[0] < 0x7f && text[n-1] > ' ' && text[n-1] < 0x7f) {
		return text
	}
	const invisible = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff"
	return strings.Trim(text, " \t\r\n\f\v\x1a"+invisible)
}

func blank(cells []Cell) bool {
	for _, cell := range cells {
		if trim(cell.Text) != "" {
			return false
		}
	}
	return true
}

// budget counts what one file has used of the limits.
type budget struct{ rows, cells int }

func (b *budget) spend(line, rows, cells int) error {
	b.rows, b.cells = b.rows+rows, b.cells+cells
	switch {
	case b.rows > MaxRows:
		return &Error{line, fmt.Sprintf("the file has more than the limit of %d rows; split it", MaxRows)}
	case b.cells > MaxCells:
		return &Error{line, fmt.Sprintf("the file has more than the limit of %d cells; split it", MaxCells)}
	case cells > MaxColumns:
		return &Error{line, fmt.Sprintf("the row has more than the limit of %d cells", MaxColumns)}
	}
	return nil
}
