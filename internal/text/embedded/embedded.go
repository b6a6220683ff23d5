// Package embedded reads the CSV tables that are compiled into the program.
// A fault in one is the program's and not the user's, so it panics.
//
// Every command reads some of these tables, and needs few of their cells. So a row stays a
// piece of the table's text, and a cell is cut from it when it is asked for. Package
// encoding/csv would copy each cell, which takes longer than the rest of a short command.
package embedded

import (
	"io/fs"
	"slices"
	"strconv"
	"strings"
)

// Row is one row of a table.
type Row struct {
	headers []string
	line    string
}

// Rows reads a file as [Parse] does its text.
func Rows(files fs.FS, name string) []Row {
	content, err := fs.ReadFile(files, name)
	must(err)
	return Parse(string(content))
}

// Parse reads a table with a line of headers. Lines that start with # are comments.
// A cell may be quoted, but cannot hold a line break.
func Parse(table string) []Row {
	var headers []string
	rows := make([]Row, 0, strings.Count(table, "\n"))
	for line := range strings.Lines(table) {
		line = strings.TrimRight(line, "\r\n")
		switch {
		case line == "" || line[0] == '#':
		case headers == nil:
			for line != "" {
				var header string
				header, line = cutCell(line)
				headers = append(headers, unquote(header))
			}
		default:
			rows = append(rows, Row{headers, line})
		}
	}
	return rows
}

// cutCell parts a line at its first comma outside quotation marks.
func cutCell(line string) (cell, rest string) {
	quoted := false
	for i := range len(line) {
		if line[i] == '"' {
			quoted = !quoted
		} else if line[i] == ',' && !quoted {
			return line[:i], line[i+1:]
		}
	}
	return line, ""
}

func unquote(cell string) string {
	if !strings.HasPrefix(cell, `"`) {
		return cell
	}
	return strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
}

// Text returns the cell under a header, or "" if there is no such column.
func (r Row) Text(header string) string {
	cell, rest := "", r.line
	for range slices.Index(r.headers, header) + 1 {
		cell, rest = cutCell(rest)
	}
	return unquote(cell)
}

// List returns the parts of a cell, of which an empty one has none.
func (r Row) List(header, separator string) []string {
	text := r.Text(header)
	if text == "" {
		return nil
	}
	return strings.Split(text, separator)
}

// Number returns the value of a cell, or 0 if it is empty.
func (r Row) Number(header string) float64 {
	text := r.Text(header)
	if text == "" {
		return 0
	}
	value, err := strconv.ParseFloat(text, 64)
	must(err)
	return value
}

func must(err error) {
	if err != nil {
		panic("a bundled table is damaged: " + err.Error())
	}
}
