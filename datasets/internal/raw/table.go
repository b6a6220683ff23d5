// Package raw holds a table on its way from a file to a dataset.
//
// Every reader fills a [Table] with numbers in SI units. [Table.Finish] then
// does what is the same for all formats: it checks the values, completes the
// compositions and puts everything on a molar basis.
package raw

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// Table is the numbers of one system and one kind, with an account of how they were read.
type Table struct {
	Name       string // "" if the file gives none
	Suffix     string // tells a table without a name from the others of its file
	Place      string
	Kind       Kind
	Components []string
	Stated     []Compound // by component; nil if the file only names them
	Source     Source
	Derived    bool

	Columns []Column
	Lines   []int
	// Kept says which rows are still in use.
	Kept []bool
	// Lenient leaves out a row with an impossible value, where otherwise that is an error.
	Lenient bool
	// Rejected counts the rows that were so left out.
	Rejected int

	Uses              []ColumnUse
	Skipped, Warnings []Remark
	Notes             []string

	reasons map[int]string // why a row was skipped
	bases   map[Quantity]Basis
	said    map[string]bool
}

// Column is one quantity for every row. NaN means not measured.
type Column struct {
	Quantity      Quantity
	Component     int
	Values        []float64
	Uncertainties []float64 // nil if none is stated
}

// Basis says what remains to be done to a column's numbers once they are in SI units.
type Basis struct {
	ByMass       bool // they count kilograms for moles
	Molality     bool // they are moles of a solute in a kilogram of the other component
	PerRT        bool // they are divided by RT
	PerFractions bool // they are divided by x₁x₂
}

// Source credits a table.
type Source struct {
	Citation, SeenAt, Origin string
	Notes                    []string
}

// ColumnUse tells what a column of the file was taken for.
type ColumnUse struct{ Header, Meaning, Unit, Reason string }

// Remark is something to say about a line, or about the whole table if Line is 0.
type Remark struct {
	Line int
	Text string
}

// Begin gives the table its rows, by the lines on which they stand.
func (t *Table) Begin(lines []int) {
	t.Lines, t.Kept = lines, slices.Repeat([]bool{true}, len(lines))
	t.reasons, t.bases = map[int]string{}, map[Quantity]Basis{}
}

// NewColumn returns a column in which nothing is measured yet.
func (t *Table) NewColumn(quantity Quantity, component int) Column {
	return Column{Quantity: quantity, Component: component, Values: unmeasured(len(t.Lines))}
}

func unmeasured(rows int) []float64 { return slices.Repeat([]float64{math.NaN()}, rows) }

// Admit records the basis of a quantity, which all of its columns must share.
func (t *Table) Admit(quantity Quantity, basis Basis) error {
	if first, seen := t.bases[quantity]; seen && first != basis {
		return fmt.Errorf("%s is given partly by mass and partly by mole", quantity)
	}
	t.bases[quantity] = basis
	return nil
}

// Column returns the column of a quantity, or nil.
func (t *Table) Column(quantity Quantity, component int) *Column {
	for i := range t.Columns {
		if column := &t.Columns[i]; column.Quantity == quantity && column.Component == component {
			return column
		}
	}
	return nil
}

// Note tells what was inferred or converted.
func (t *Table) Note(format string, values ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, values...))
}

// Warn tells what looks wrong.
func (t *Table) Warn(line int, format string, values ...any) {
	t.Warnings = append(t.Warnings, Remark{line, fmt.Sprintf(format, values...)})
}

// Once reports whether this is the first mention of a subject.
func (t *Table) Once(subject string) bool {
	if t.said == nil {
		t.said = map[string]bool{}
	}
	first := !t.said[subject]
	t.said[subject] = true
	return first
}

// Skip leaves a row out.
func (t *Table) Skip(row int, reason string) {
	if t.Kept[row] {
		t.Kept[row], t.reasons[row] = false, reason
		t.Skipped = append(t.Skipped, Remark{t.Lines[row], reason})
	}
}

// Reason returns why a row was skipped, or "".
func (t *Table) Reason(row int) string { return t.reasons[row] }

// ReasonAt returns why the row of a line was skipped, or "".
func (t *Table) ReasonAt(line int) string {
	if row, found := slices.BinarySearch(t.Lines, line); found {
		return t.reasons[row]
	}
	return ""
}

// Reject deals with a row that cannot be true: it returns the fault, unless the table is lenient.
func (t *Table) Reject(row int, fault *Fault) error {
	if t.Lenient {
		t.Rejected++
		t.Skip(row, fault.Message)
		return nil
	}
	fault.Line = t.Lines[row]
	return fault
}

// Name is the column's name in files, such as "x2".
func (c *Column) Name() string { return c.Quantity.Name(c.Component) }

// SetUncertainty ignores one of 0, which would give its point an infinite weight.
func (c *Column) SetUncertainty(row int, uncertainty float64) {
	if uncertainty > 0 && !math.IsInf(uncertainty, 0) {
		if c.Uncertainties == nil {
			c.Uncertainties = unmeasured(len(c.Values))
		}
		c.Uncertainties[row] = units.Round(uncertainty)
	}
}

// Uncertainty returns that of a row, or NaN.
func (c *Column) Uncertainty(row int) float64 {
	if c.Uncertainties == nil {
		return math.NaN()
	}
	return c.Uncertainties[row]
}

// Has reports whether a row has a value in the column, which may be nil.
func (c *Column) Has(row int) bool { return c != nil && !math.IsNaN(c.Values[row]) }

// Map replaces each value by a function of it, which also returns its slope, for the uncertainty.
func (c *Column) Map(function func(row int, value float64) (result, slope float64)) {
	for row, value := range c.Values {
		result, slope := function(row, value)
		c.Values[row] = result
		if c.Uncertainties != nil {
			c.Uncertainties[row] *= math.Abs(slope)
		}
	}
}

func (c *Column) scale(factor func(row int) float64) {
	c.Map(func(row int, value float64) (float64, float64) {
		multiple := factor(row)
		return value * multiple, multiple
	})
}
