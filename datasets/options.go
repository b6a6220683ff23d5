package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/blocks"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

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
	// Encoding is that of a text file that is not in Unicode, such as "gbk" or
	// "windows-1251". It is needed only where the file's words do not show it.
	Encoding string
	// Where keeps the rows that are inside all of the ranges.
	Where []Range
	// Only keeps the tables that are of one series. "" keeps all.
	Only Series
}

// Series says what is held constant throughout a table.
type Series string

// The series, as [Dataset.Isothermal] and [Dataset.Isobaric] judge them.
const (
	Isothermal Series = "isothermal"
	Isobaric   Series = "isobaric"
)

// OptionError is a fault in [Options].
type OptionError struct {
	Key   string // the key of a load stage, such as "units"
	Entry string // the key within it, such as "T", or ""
	Err   error
}

// Error names the option and its fault.
func (e *OptionError) Error() string {
	return strings.TrimSuffix(e.Key+"."+e.Entry, ".") + ": " + e.Err.Error()
}

// Unwrap returns the fault.
func (e *OptionError) Unwrap() error { return e.Err }

// Check returns an [*OptionError] if the options are wrong for any file.
func (o Options) Check() error {
	_, err := o.resolve()
	return err
}

// request is [Options] after they have been checked and parsed.
type request struct {
	Options
	sheets *blocks.Request
}

func (o Options) resolve() (*request, error) {
	if o.Compounds == nil {
		o.Compounds = bundledCompounds()
	}
	selection, err := o.selection()
	if err != nil {
		return nil, err
	}
	o.Kind, o.Components = Kind(selection.Kind), selection.Components
	r := &request{o, blocks.NewRequest(selection)}
	r.sheets.Decimal = o.Decimal
	if _, err := sheet.Encoding(o.Encoding); err != nil && o.Encoding != "" {
		return nil, &OptionError{Key: "encoding", Err: err}
	}
	if o.Range != "" {
		r.sheets.Area, err = sheet.ParseArea(o.Range)
	}
	switch {
	case err != nil:
		return nil, &OptionError{Key: "range", Err: err}
	case !slices.Contains([]string{"", ".", ","}, o.Decimal):
		return nil, &OptionError{Key: "decimal", Err: errors.New(`write "." or ","`)}
	case !slices.Contains([]Series{"", Isothermal, Isobaric}, o.Only):
		return nil, &OptionError{Key: "only", Err: fmt.Errorf("write %s or %s, not %q", Isothermal, Isobaric, o.Only)}
	}
	return r, cmp.Or(
		setEach("units", o.Units, r.sheets.SetUnit),
		setEach("constants", o.Constants, r.sheets.SetConstant),
		setEach("columns", o.Columns, r.sheets.SetColumn),
	)
}

func (o Options) selection() (selection raw.Selection, err error) {
	selection.Compounds = directory{o.Compounds}
	selection.Components, err = selection.Compounds.System(o.Components)
	if err != nil {
		return selection, &OptionError{Key: "components", Err: err}
	}
	if o.Kind == "" {
		return selection, nil
	}
	selection.Kind, err = raw.ParseKind(string(o.Kind))
	if err != nil {
		return selection, &OptionError{Key: "kind", Err: err}
	}
	return selection, nil
}

// setEach hands over the entries of one key of a load stage, in the order of their names.
func setEach(key string, entries map[string]string, set func(name, text string) error) error {
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		if err := set(name, entries[name]); err != nil {
			return &OptionError{key, name, err}
		}
	}
	return nil
}
