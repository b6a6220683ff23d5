package datasets

import (
	"fmt"
)

// Reading records how a file was understood.
type Reading struct {
	File   string
	Format string // such as "text, UTF-8, commas", "xlsx" or "ThermoML"
	Hash   string // SHA-256 of the file, in hexadecimal
	Tables []Table
	// Unused names the sheets, tables and ThermoML blocks that gave no dataset.
	Unused []Unused
	// Unusable lists those of them that could not be used, as against those that
	// the options do not select, or that repeat another.
	Unusable []Unused
	// Values counts the property values of a ThermoML file that were used. With
	// those of Unused, they make up all that the file holds.
	Values int
}

// Table is one dataset of a file, with an account of how it was read.
type Table struct {
	Dataset *Dataset
	Place   string // the sheet or ThermoML blocks; "" in a text file
	Columns []ColumnUse
	Skipped []Remark // rows that were left out, and why
	// Filtered counts the rows that Options.Where left out.
	Filtered int
	// Notes tell what was inferred or converted. They need no action.
	Notes []string
	// Warnings tell what looks wrong, and the likely cause.
	Warnings []Remark

	suffix string // tells the dataset from the others of its file
}

// ColumnUse tells what a column of the file was taken for.
type ColumnUse struct {
	Header string // as written
	// Meaning is a name such as "T", "x1" or "u(P)", or "" if the column is not used.
	Meaning string
	Unit    string // as written
	Reason  string // why the column is not used
}

// Unused is a part of a file that gave no dataset.
type Unused struct {
	What   string
	Values int // the number of ThermoML property values, or of a table's rows
	Reason string
}

// Remark is something to say about a line of a file, or about a whole table if
// Line is 0.
type Remark struct {
	Line int
	Text string
}

// String puts the line before the text.
func (r Remark) String() string {
	if r.Line == 0 {
		return r.Text
	}
	return fmt.Sprintf("line %d: %s", r.Line, r.Text)
}

// Datasets lists the datasets of the file.
func (r *Reading) Datasets() []*Dataset {
	list := make([]*Dataset, len(r.Tables))
	for i, table := range r.Tables {
		list[i] = table.Dataset
	}
	return list
}

// leave lists a part of the file that gives no dataset.
func (r *Reading) leave(unused Unused, isUnusable bool) {
	r.Unused = append(r.Unused, unused)
	if isUnusable {
		r.Unusable = append(r.Unusable, unused)
	}
}
