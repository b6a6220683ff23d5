// Package datasets holds measurements and the constants of compounds, reads
// them from files, and carries the bundled data.
//
// A [Dataset] is a table of typed columns in SI units, in which every row
// remembers the line that it came from.
package datasets

// Column holds one quantity for every row of a dataset.
type Column struct {
	Quantity Quantity
	// Component is the index in Dataset.Components for a quantity that is given
	// by component, and otherwise 0.
	Component int
	// Values are in SI units. NaN means not measured.
	Values []float64
	// Uncertainties are absolute standard uncertainties in the same units. The
	// slice is nil, or an element NaN, where none is stated.
	Uncertainties []float64
}

// Source credits a dataset.
type Source struct {
	Citation string
	SeenAt   string // where the numbers were read
	Origin   string // what they are if not raw measurements, such as "reference-equation"
	Notes    []string
}

// Dataset is one table of measurements. A composition has a column for each
// component, and the fractions of a row sum to 1.
type Dataset struct {
	Name       string
	Kind       Kind
	Components []string
	Columns    []Column

	File   string
	Lines  []int  // the line of File that each row came from; nil if there is no file
	Hash   string // SHA-256 of File, in hexadecimal
	Source Source
	// Derived marks values that were reduced from other data, not measured.
	Derived bool
	// Compounds holds what the file itself states of its components, under their
	// names in Components: identifiers and constants, credited to the file. It is
	// nil if the file only names them.
	Compounds []Compound
}

// Len returns the number of rows.
func (d *Dataset) Len() int {
	if len(d.Columns) == 0 {
		return 0
	}
	return len(d.Columns[0].Values)
}

// Column returns the column of a quantity, or nil if there is none. The
// component is 0 for a quantity that is not given by component.
func (d *Dataset) Column(quantity Quantity, component int) *Column {
	for i := range d.Columns {
		if column := &d.Columns[i]; column.Quantity == quantity && column.Component == component {
			return column
		}
	}
	return nil
}

// Line returns the line of File that a row came from, or the row's number
// counted from 1 if there is no file.
func (d *Dataset) Line(row int) int {
	if row < len(d.Lines) {
		return d.Lines[row]
	}
	return row + 1
}
