package datasets

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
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
	units     map[heading.Symbol]string
	constants []constant
	columns   []chosenColumn
	area      sheet.Area
	headings  map[string]heading.Heading // those already parsed
}

type constant struct {
	quantity  Quantity
	component int
	value     float64
	text      string
}

type chosenColumn struct {
	key, column string
	heading     heading.Heading
}

func (o Options) resolve() (*request, error) {
	r := &request{Options: o, units: map[heading.Symbol]string{}, area: sheet.Everything, headings: map[string]heading.Heading{}}
	if r.Compounds == nil {
		r.Compounds = bundledCompounds()
	}
	var err error
	if r.Components, err = r.Compounds.system(o.Components); err != nil {
		return nil, &OptionError{Key: "components", Err: err}
	}
	if o.Kind != "" {
		if r.Kind, err = parseKind(string(o.Kind)); err != nil {
			return nil, &OptionError{Key: "kind", Err: err}
		}
	}
	if o.Range != "" {
		if r.area, err = sheet.ParseArea(o.Range); err != nil {
			return nil, &OptionError{Key: "range", Err: err}
		}
	}
	if !slices.Contains([]string{"", ".", ","}, o.Decimal) {
		return nil, &OptionError{Key: "decimal", Err: errors.New(`write "." or ","`)}
	}
	if !slices.Contains([]Series{"", Isothermal, Isobaric}, o.Only) {
		return nil, &OptionError{Key: "only", Err: fmt.Errorf("write %s or %s, not %q", Isothermal, Isobaric, o.Only)}
	}
	for _, option := range []struct {
		key     string
		entries map[string]string
		add     func(name string, h heading.Heading, text string) error
	}{{"units", o.Units, r.addUnit}, {"constants", o.Constants, r.addConstant}, {"columns", o.Columns, r.addColumn}} {
		for _, name := range slices.Sorted(maps.Keys(option.entries)) {
			if h := r.heading(name); h.Symbol == "" || h.Unit != "" {
				err = fmt.Errorf("unknown quantity %q%s", name, suggest.Hint(name, quantityNames()))
			} else {
				err = option.add(name, h, option.entries[name])
			}
			if err != nil {
				return nil, &OptionError{option.key, name, err}
			}
		}
	}
	return r, nil
}

func (r *request) addUnit(_ string, h heading.Heading, unit string) error {
	if other, taken := r.units[h.Symbol]; (taken && other != unit) || h.Spread != heading.None {
		return fmt.Errorf("all columns of %s and of its uncertainty take one unit", h.Symbol)
	}
	r.units[h.Symbol] = unit
	if unit == heading.PerRT && h.Symbol.Dimension() == units.Energy {
		return nil
	}
	_, err := units.Parse(unit, h.Symbol.Dimension())
	return err
}

func (r *request) addConstant(_ string, h heading.Heading, text string) error {
	quantity := Quantity(h.Symbol)
	if !slices.Contains([]Quantity{Temperature, Pressure, LiquidFraction, VapourFraction}, quantity) ||
		h.Spread != heading.None || h.ByMass || h.Compound != "" {
		return errors.New("a constant can be T, P, or a mole fraction such as x1")
	}
	value, err := quantity.Parse(text)
	if err == nil && !quantity.allows(value) {
		err = fmt.Errorf("%s cannot be %s", quantity, text)
	}
	r.constants = append(r.constants, constant{quantity, max(h.Number-1, 0), value, text})
	return err
}

func (r *request) addColumn(name string, h heading.Heading, column string) error {
	if strings.TrimSpace(column) == "" {
		return errors.New("give the column's header, number or letter")
	}
	r.columns = append(r.columns, chosenColumn{name, strings.TrimSpace(column), h})
	return nil
}

// heading returns the meaning of a header.
func (r *request) heading(text string) heading.Heading {
	const remembered = 4096
	h, found := r.headings[text]
	if !found {
		h = heading.Parse(text, r.isCompound)
		if len(r.headings) < remembered {
			r.headings[text] = h
		}
	}
	return h
}

func (r *request) isCompound(name string) bool {
	_, known := r.Compounds.known(name)
	return known || placeOf(name, r.Components) >= 0
}
