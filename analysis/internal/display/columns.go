package display

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// The columns that follow the measurements in a dataset's table.
const (
	LineColumn   = "Line" // of the data file that each row came from
	RemarkColumn = "Remark"
)

// Column shows values of a quantity that are given in SI.
func Column(name string, quantity datasets.Quantity, si []float64) reports.Column {
	shown := Of(quantity)
	return reports.Column{Name: name, Unit: shown.Name, Numbers: shown.Values(si)}
}

// Quantities makes a column of a quantity, under its own name, with one cell for each row.
func Quantities[Row any](quantity datasets.Quantity, rows []Row, si func(Row) float64) reports.Column {
	return Column(string(quantity), quantity, list.Map(rows, si))
}

// Texts makes a column with one cell for each row.
func Texts[Row any](name string, rows []Row, cell func(Row) string) reports.Column {
	return reports.Column{Name: name, Text: list.Map(rows, cell)}
}

// Numbers makes a column with one cell for each row.
func Numbers[Row any](name, unit string, rows []Row, cell func(Row) float64) reports.Column {
	return reports.Column{Name: name, Unit: unit, Numbers: list.Map(rows, cell)}
}

// UnlessEmpty returns a column of text, or none if no cell has any.
func UnlessEmpty(column reports.Column) []reports.Column {
	if slices.ContainsFunc(column.Text, func(text string) bool { return text != "" }) {
		return []reports.Column{column}
	}
	return nil
}

// Interval is the range between two numbers.
func Interval(low, high float64) *reports.Interval {
	return &reports.Interval{Low: reports.Number(low), High: reports.Number(high)}
}
