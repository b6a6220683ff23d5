// Package embedded reads the CSV tables that are compiled into the program.
// A fault in one is the program's and not the user's, so it panics.
package embedded

import (
	"bytes"
	"encoding/csv"
	"io/fs"
	"slices"
	"strconv"
	"strings"
)

// Row is one row of a table.
type Row struct{ headers, cells []string }

// Rows reads a table with a line of headers. Lines that start with # are comments.
func Rows(files fs.FS, name string) []Row {
	content, err := fs.ReadFile(files, name)
	must(err)
	reader := csv.NewReader(bytes.NewReader(content))
	reader.Comment = '#'
	records, err := reader.ReadAll()
	must(err)
	rows := make([]Row, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = Row{records[0], record}
	}
	return rows
}

// Text returns the cell under a header, or "" if there is no such column.
func (r Row) Text(header string) string {
	if column := slices.Index(r.headers, header); column >= 0 {
		return r.cells[column]
	}
	return ""
}

// List returns the parts of a cell, of which an empty one has none.
func (r Row) List(header, separator string) []string {
	if r.Text(header) == "" {
		return nil
	}
	return strings.Split(r.Text(header), separator)
}

// Number returns the value of a cell, or 0 if it is empty.
func (r Row) Number(header string) float64 {
	if r.Text(header) == "" {
		return 0
	}
	value, err := strconv.ParseFloat(r.Text(header), 64)
	must(err)
	return value
}

func must(err error) {
	if err != nil {
		panic("a bundled table is damaged: " + err.Error())
	}
}
