package datasets

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// ReducedTemperature is T/Tc of a pure compound. It can limit a [Range], but no
// column holds it.
const ReducedTemperature Quantity = "Tr"

// Range bounds a quantity in SI units, ends included. An open end is infinite.
type Range struct {
	Quantity  Quantity
	Component int
	Min, Max  float64
}

var numberedName = lazy.Compile(`^([a-z]+|H)([1-9])(.*)$`)

// ParseRange reads a range such as ("T", "280 K", "100 °C"), ("x2", "0.1", "")
// or ("Tr", "", "0.9"). An empty end is open, and "x" is "x1".
func ParseRange(name, low, high string) (Range, error) {
	r := Range{Quantity: Quantity(name), Min: math.Inf(-1), Max: math.Inf(1)}
	if parts := numberedName.FindStringSubmatch(name); parts != nil && Quantity(parts[1]+parts[3]).byComponent() {
		r.Quantity, r.Component = Quantity(parts[1]+parts[3]), int(parts[2][0]-'1')
	}
	if r.Quantity != ReducedTemperature && !slices.Contains(quantities, string(r.Quantity)) {
		return r, fmt.Errorf("unknown quantity %q%s", name, suggest.Hint(name, append(raw.QuantityNames(), "Tr")))
	}
	if err := r.parseEnd(&r.Min, low); err != nil {
		return r, err
	}
	if err := r.parseEnd(&r.Max, high); err != nil {
		return r, err
	}
	if r.Min > r.Max {
		return r, fmt.Errorf("the range of %s starts at %s, above its end, %s", name, low, high)
	}
	return r, nil
}

func (r *Range) parseEnd(end *float64, text string) (err error) {
	if text != "" {
		*end, err = units.Value(text, r.Quantity.dimension())
	}
	return err
}

// Where returns the rows that are inside all of the ranges. A row without the
// quantity is kept, and in critical data T and P stand for Tc and Pc. The
// compounds give Tc for a range of Tr; nil is the bundled table.
func (d *Dataset) Where(ranges []Range, compounds *Compounds) (*Dataset, error) {
	keep, err := d.inside(ranges, compounds)
	if err != nil {
		return nil, err
	}
	return d.Rows(func(row int) bool { return keep[row] }), nil
}

func (d *Dataset) inside(ranges []Range, compounds *Compounds) ([]bool, error) {
	keep := slices.Repeat([]bool{true}, d.Len())
	for _, r := range ranges {
		column, unit, err := d.bounded(r, compounds)
		if err != nil {
			return nil, err
		}
		if column == nil {
			continue
		}
		const slack = 1e-12 // for the rounding of 1 − x and of conversions
		for row, value := range column.Values {
			value /= unit
			if value < r.Min-slack*math.Abs(r.Min) || value > r.Max+slack*math.Abs(r.Max) {
				keep[row] = false
			}
		}
	}
	return keep, nil
}

// bounded returns the column that a range bounds, if any, and the value by
// which it is to be divided.
func (d *Dataset) bounded(r Range, compounds *Compounds) (*Column, float64, error) {
	switch {
	case r.Component >= len(d.Components):
		return nil, 0, fmt.Errorf("%s has no component %d", phrase.Mixture(d.Components), r.Component+1)
	case r.Quantity == ReducedTemperature && d.Kind == Critical:
		return nil, 1, nil
	case r.Quantity == ReducedTemperature:
		if len(d.Components) != 1 {
			return nil, 0, fmt.Errorf("a range of Tr needs a pure compound, but %s is a mixture; give a range of T",
				phrase.Mixture(d.Components))
		}
		if compounds == nil {
			compounds = bundledCompounds()
		}
		compound, _ := compounds.known(d.Components[0])
		if compound.CriticalTemperature == 0 {
			return nil, 0, fmt.Errorf("a range of Tr needs the critical temperature of %s; give it under compounds",
				compound.Name)
		}
		return d.Column(Temperature, 0), compound.CriticalTemperature, nil
	case d.Kind == Critical && (r.Quantity == Temperature || r.Quantity == Pressure):
		return d.Column(r.Quantity+"c", 0), 1, nil
	}
	return d.Column(r.Quantity, r.Component), 1, nil
}

// Rows returns a copy with the rows for which keep is true.
func (d *Dataset) Rows(keep func(row int) bool) *Dataset {
	var rows []int
	for row := range d.Len() {
		if keep(row) {
			rows = append(rows, row)
		}
	}
	kept := *d
	kept.Lines = pick(d.Lines, rows)
	kept.Columns = slices.Clone(d.Columns)
	for i := range kept.Columns {
		column := &kept.Columns[i]
		column.Values, column.Uncertainties = pick(column.Values, rows), pick(column.Uncertainties, rows)
	}
	return &kept
}

func pick[T any](values []T, rows []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// reorder returns the dataset with each component at its place among others.
// The two share their values.
func (d *Dataset) reorder(components []string, places []int) *Dataset {
	turned := *d
	turned.Components, turned.Columns = slices.Clone(components), slices.Clone(d.Columns)
	for i := range turned.Columns {
		if column := &turned.Columns[i]; column.Quantity.byComponent() {
			column.Component = places[column.Component]
		}
	}
	turned.Compounds = slices.Clone(d.Compounds)
	for i, compound := range d.Compounds {
		compound.Name = components[places[i]]
		turned.Compounds[places[i]] = compound
	}
	return &turned
}

// placeOf returns the index of a name in any spelling, or -1.
func placeOf(name string, names []string) int {
	return slices.IndexFunc(names, func(other string) bool { return nameKey(other) == nameKey(name) })
}

func (d *Dataset) sortColumns() {
	slices.SortStableFunc(d.Columns, func(a, b Column) int {
		if a.Quantity == b.Quantity {
			return a.Component - b.Component
		}
		return slices.Index(quantities, string(a.Quantity)) - slices.Index(quantities, string(b.Quantity))
	})
}

// Span returns the least and greatest values of the column, or NaN if it has
// none or is nil.
func (c *Column) Span() (low, high float64) {
	low, high = math.NaN(), math.NaN()
	if c == nil {
		return low, high
	}
	for _, value := range c.Values {
		if math.IsNaN(low) || value < low {
			low = value
		}
		if math.IsNaN(high) || value > high {
			high = value
		}
	}
	return low, high
}

// Name is the column's name in files, such as "T", "x2" or "gamma1_inf".
func (c *Column) Name() string { return raw.Quantity(c.Quantity).Name(c.Component) }

// Isothermal returns the middle of the temperatures in K, and whether they are
// all within 0.2 K of each other.
func (d *Dataset) Isothermal() (temperature float64, ok bool) {
	low, high := d.Column(Temperature, 0).Span()
	return (low + high) / 2, high-low <= 0.2
}

// Isobaric returns the middle of the pressures in Pa, and whether they are all
// within 0.5 % of each other.
func (d *Dataset) Isobaric() (pressure float64, ok bool) {
	low, high := d.Column(Pressure, 0).Span()
	return (low + high) / 2, high-low <= 0.005*high
}
