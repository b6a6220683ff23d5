package blocks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// field is a column of a block on its way to being understood.
type field struct {
	heading.Heading
	column  int
	header  string
	chosen  bool   // by Options.Columns
	guessed bool   // from a symbol or a unit among unknown words
	reason  string // why it is not used, or ""

	component int
	unit      units.Unit
	spread    *field // the column of its uncertainties
	decimal   byte   // the decimal mark that its numbers prove; mixed if both
	borrowed  bool   // the mark is that of the other columns
}

// mixed stands for the decimal mark of numbers that use both.
const mixed = '?'

func (f *field) quantity() raw.Quantity { return raw.Quantity(f.Symbol) }

func (f *field) byComponent() bool {
	others := []heading.Symbol{heading.PartialPressure, heading.Activity, heading.Overall}
	return f.quantity().ByComponent() || slices.Contains(others, f.Symbol)
}

// isNamed reports whether the header or the options say whose the column is, as against a mere number.
func (f *field) isNamed() bool { return f.Compound != "" || f.chosen }

func (f *field) isFraction() bool { return f.Symbol.Dimension() == units.Fraction }

// meaning is the field's name as Options.Columns spells it.
func (f *field) meaning() string {
	name := f.quantity().Name(f.component)
	if f.Symbol == heading.PartialPressure || f.Symbol == heading.CompoundName {
		name += strconv.Itoa(f.component + 1)
	}
	if f.Spread != heading.None {
		return "u(" + name + ")"
	}
	return name
}

// label names the field in a message.
func (b *block) label(f *field) string {
	if f.header == "" {
		return "column " + sheet.ColumnLetters(b.left+f.column)
	}
	return raw.Quote(f.header)
}

// fields gives each column of the block its meaning, by its header or by Options.Columns.
func (b *block) fields(r *Request) ([]field, error) {
	width := len(b.header)
	for _, row := range b.rows {
		width = max(width, len(row.Cells))
	}
	fields := make([]field, width)
	// A capital U marks an expanded uncertainty, unless all is in capitals.
	shouts := strings.Join(b.header, "") == strings.ToUpper(strings.Join(b.header, ""))
	for column := range fields {
		f := &fields[column]
		f.column = column
		if column < len(b.header) {
			f.header = strings.Join(strings.Fields(b.header[column]), " ")
			f.Heading = r.heading(f.header)
		}
		if shouts && f.Spread == heading.Expanded && strings.HasPrefix(f.header, "U") {
			f.Spread = heading.Standard
		}
	}
	for _, choice := range r.columns {
		column, err := b.find(choice, fields, r)
		if err != nil {
			return nil, err
		}
		f := &fields[column]
		if f.chosen {
			return nil, raw.FaultAt(b.headerLine, "columns gives %s two meanings", b.label(f))
		}
		f.Heading, err = heading.Choose(f.header, f.Heading, choice.heading)
		if err != nil {
			return nil, raw.FaultAt(b.headerLine, "columns gives %s to %s, but its header says that it holds %v",
				b.label(f), choice.key, err)
		}
		f.chosen = true
	}
	countFromOne(fields)
	b.caption.subject.name(fields)
	return fields, nil
}

// find returns the column that a header, a number or a letter stands for.
func (b *block) find(choice chosenColumn, fields []field, r *Request) (int, error) {
	var matches []int
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, sameHeader, startsHeader} {
		for column := 0; column < len(fields) && (len(matches) == 0 || matches[0] < column); column++ {
			if same(choice.column, fields[column].header) {
				matches = append(matches, column)
			}
		}
		if len(matches) == 1 {
			return matches[0], nil
		}
		if len(matches) > 1 {
			return 0, raw.FaultAt(b.headerLine, "several columns are headed %q; give the number or letter of one", choice.column)
		}
	}
	column, isPlace := sheet.ColumnIndex(choice.column)
	column -= b.left
	if number, err := strconv.Atoi(choice.column); err == nil {
		column, isPlace = number-1+r.Area.Left-b.left, true
	}
	if isPlace && column >= 0 && column < len(fields) {
		return column, nil
	}
	hint := suggest.Hint(choice.column, b.header)
	if hint == "" {
		hint = fmt.Sprintf("; the table has %d columns, headed %q", len(fields), b.header[:min(len(b.header), 20)])
	}
	return 0, raw.NotDataAt(b.headerLine, "there is no column %q for %s%s", choice.column, choice.key, hint)
}

// startsHeader matches a header to which a row of units was added.
func startsHeader(name, header string) bool { return strings.HasPrefix(header, name+" [") }

// countFromOne renumbers headers that count from 0, as x[0], x[1] do.
func countFromOne(fields []field) {
	counted := func(f field) bool { return f.Numbered && f.Symbol != "" && !f.chosen }
	isIndexZero := func(f field) bool { return counted(f) && f.Number == 0 && strings.Contains(f.header, "[0]") }
	if !slices.ContainsFunc(fields, isIndexZero) {
		for i := range fields {
			if counted(fields[i]) && fields[i].Number == 0 {
				fields[i].Heading = heading.Heading{} // p0 and x0 are reference values
			}
		}
		return
	}
	for i := range fields {
		if counted(fields[i]) {
			fields[i].Number++
		}
	}
}
