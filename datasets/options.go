package datasets

// Options supply what a file leaves out, and select from it. The zero value
// reads a file that describes itself. The fields are the keys of a load stage.
type Options struct {
	// Directory is where relative names start. "" is the working directory.
	Directory string
	// Compounds resolves names and gives molar masses. nil is the bundled table.
	Compounds *Compounds

	// Kind is the kind of a table that does not state one. Of the tables of a
	// file that do, it selects those of this kind.
	Kind Kind
	// Components are the compounds of a table that does not name them, in the
	// order of its columns. Of the tables that do, they select those of this
	// system, which are turned round to this order if need be.
	Components []string
	// Units gives units by quantity: {"T": "°C", "x": "wt%"}.
	Units map[string]string
	// Constants gives quantities that have no column: {"P": "101.325 kPa"}.
	Constants map[string]string
	// Columns says which column holds a quantity, by its header, its number or
	// its letter: {"HE": "mean", "x1": "2", "u(P)": "D"}.
	Columns map[string]string
	// Sheets names the sheets of a workbook to read. nil is all that hold data.
	Sheets []string
	// Range is the block of cells to read, with its header: "B3:E40" or "B:E".
	Range string
	// Decimal is the decimal mark, "." or ",". It is needed only where the
	// numbers do not settle it.
	Decimal string
	// Where keeps the rows that are inside all of the ranges.
	Where []Range
}
