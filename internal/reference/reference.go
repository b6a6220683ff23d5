// Package reference gives tests the values that they check against: evaluations
// in 40-digit arithmetic, and results of teqp, FeOs, Clapeyron.jl and thermo.
// The header of each table states its method. Only tests import it.
package reference

import (
	"embed"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"testing"
)

//go:embed tables/*.csv
var tables embed.FS

// Row is one row of a table.
type Row struct {
	test          testing.TB
	header, cells []string
}

// Table returns the rows of the named table, of which there is at least one.
func Table(test testing.TB, name string) []Row {
	test.Helper()
	file, err := tables.Open("tables/" + name + ".csv")
	if err != nil {
		test.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comment = '#'
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		test.Fatalf("table %s has %d records: %v", name, len(records), err)
	}
	var rows []Row
	for _, cells := range records[1:] {
		rows = append(rows, Row{test, records[0], cells})
	}
	return rows
}

// Text returns the cell in a column.
func (r Row) Text(column string) string {
	r.test.Helper()
	index := slices.Index(r.header, column)
	if index < 0 {
		r.test.Fatalf("no column %s among %v", column, r.header)
	}
	return r.cells[index]
}

// Number returns the number in a column, or NaN if the cell is empty.
func (r Row) Number(column string) float64 {
	r.test.Helper()
	if r.Text(column) == "" {
		return math.NaN()
	}
	value, err := strconv.ParseFloat(r.Text(column), 64)
	if err != nil {
		r.test.Fatal(err)
	}
	return value
}

// Expect fails the test unless got is within a relative tolerance of the number in a column.
func (r Row) Expect(column string, got, tolerance float64) {
	r.test.Helper()
	if want := r.Number(column); !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		r.test.Errorf("%s = %.15g, want %.15g in row %v", column, got, want, r.cells)
	}
}
