package blocks

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Request is what a user supplies for a file, and selects from it. It is not
// safe for use by several goroutines at once.
type Request struct {
	raw.Selection
	Area    sheet.Area
	Decimal string // "." or ",", or "" if the numbers are to show it

	units     map[heading.Symbol]string
	constants []constant
	columns   []chosenColumn
	headings  map[string]heading.Heading // those already parsed
	topics    map[string]topic           // likewise
	titled    map[string][]condition     // likewise
}

type constant struct {
	quantity  raw.Quantity
	component int
	value     float64
	text      string
}

type chosenColumn struct {
	key, column string
	heading     heading.Heading
}

// NewRequest returns a request for every cell of the selected tables.
func NewRequest(selection raw.Selection) *Request {
	return &Request{
		Selection: selection, Area: sheet.Everything,
		units: map[heading.Symbol]string{}, headings: map[string]heading.Heading{},
		topics: map[string]topic{}, titled: map[string][]condition{},
	}
}

// SetUnit gives the unit of a quantity whose header has none.
func (r *Request) SetUnit(name, unit string) error {
	h, err := r.quantityNamed(name)
	if err != nil {
		return err
	}
	if other, taken := r.units[h.Symbol]; (taken && other != unit) || h.Spread != heading.None {
		return fmt.Errorf("all columns of %s and of its uncertainty take one unit", h.Symbol)
	}
	r.units[h.Symbol] = unit
	_, err = parseUnit(unit, h.Symbol)
	return err
}

// SetConstant gives a quantity that has no column, by a value with its unit.
func (r *Request) SetConstant(name, text string) error {
	h, err := r.quantityNamed(name)
	if err != nil {
		return err
	}
	quantity := raw.Quantity(h.Symbol)
	settable := []raw.Quantity{raw.Temperature, raw.Pressure, raw.LiquidFraction, raw.VapourFraction}
	isPlain := h.Spread == heading.None && !h.ByMass && h.Compound == "" && h.Transform == heading.Untransformed
	if !slices.Contains(settable, quantity) || !isPlain {
		return errors.New("a constant can be T, P, or a mole fraction such as x1")
	}
	value, err := units.Value(text, quantity.Dimension())
	if err == nil && !quantity.Allows(value) {
		err = fmt.Errorf("%s cannot be %s", quantity, text)
	}
	r.constants = append(r.constants, constant{quantity, max(h.Number-1, 0), value, text})
	return err
}

// SetColumn says which column holds a quantity, by its header, its number or its letter.
func (r *Request) SetColumn(name, column string) error {
	h, err := r.quantityNamed(name)
	if err != nil {
		return err
	}
	if strings.TrimSpace(column) == "" {
		return errors.New("give the column's header, number or letter")
	}
	r.columns = append(r.columns, chosenColumn{name, strings.TrimSpace(column), h})
	return nil
}

func (r *Request) quantityNamed(name string) (heading.Heading, error) {
	h := r.heading(name)
	if h.Symbol == "" || (h.Unit != "" && h.Transform != heading.Reciprocal) {
		return h, fmt.Errorf("unknown quantity %q%s", name, suggest.Hint(name, raw.QuantityNames()))
	}
	return h, nil
}

func (r *Request) areCompounds(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !r.IsCompound(name) })
}

// remembered bounds the headers and the titles whose meaning is kept.
const remembered = 4096

// heading returns the meaning of a header.
func (r *Request) heading(text string) heading.Heading {
	h, found := r.headings[text]
	if !found {
		h = heading.Parse(text, r.IsCompound)
		if len(r.headings) < remembered {
			r.headings[text] = h
		}
	}
	return h
}

// constantOf returns the constant that is given for a quantity, or nil.
func (r *Request) constantOf(quantity raw.Quantity) *constant {
	at := slices.IndexFunc(r.constants, func(c constant) bool { return c.quantity == quantity })
	if at < 0 {
		return nil
	}
	return &r.constants[at]
}
