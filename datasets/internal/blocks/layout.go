package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// layout works out how the cells of one group of rows make a dataset.
type layout struct {
	*block
	*Request
	table  *raw.Table
	group  *group
	all    []field
	values []*field // those in use that hold a quantity, not its uncertainty
	// lacks gathers all that the file leaves out, to be asked for at once.
	lacks, fixes []string
}

func (b *block) read(r *Request) Outcome {
	outcome := Outcome{Place: b.place(), Rows: len(b.rows)}
	fail := func(err error) Outcome { return Outcome{Place: b.place(), Rows: len(b.rows), Err: err} }
	fields, err := b.fields(r)
	if err != nil {
		return fail(err)
	}
	groups, err := b.groups(fields, r)
	if err != nil {
		return fail(err)
	}
	for i, g := range groups {
		l := &layout{block: b, Request: r, group: g, all: slices.Clone(fields)}
		l.table = &raw.Table{Name: b.caption.name, Source: b.caption.source, Derived: b.caption.derived, Place: b.place()}
		if b.sheet.Name != "" {
			l.table.Suffix = "_" + b.sheet.Name
		}
		if i == 0 {
			l.table.Skipped, l.table.Warnings = slices.Clone(b.skipped), slices.Clone(b.doubts)
		}
		unwanted, err := l.understand(len(groups))
		if err == nil && unwanted == "" {
			err = l.readCells()
		}
		if err != nil {
			return fail(err)
		}
		if unwanted != "" {
			outcome.Unwanted = append(outcome.Unwanted, Unwanted{len(g.rows), unwanted})
		} else {
			outcome.Tables = append(outcome.Tables, l.table)
		}
	}
	return outcome
}

// understand settles the kind, the components, the columns and their units. It
// returns the reason if the options do not select the table.
func (l *layout) understand(groups int) (unwanted string, err error) {
	if err := l.checkWidths(); err != nil {
		return "", err
	}
	l.findValues()
	t := l.table
	if t.Components, err = l.statedComponents(groups); err != nil {
		return "", err
	}
	if unwanted = l.Rejects(l.caption.kind, t.Components); unwanted != "" {
		return unwanted, nil
	}
	if len(t.Components) > 0 && (groups > 1 || !l.alone && l.caption.namedBy != "") {
		l.table.Suffix += "_" + strings.Join(t.Components, "+")
	}
	if t.Kind, err = l.settleKind(); err != nil {
		return "", err
	}
	l.keepFieldsOfKind()
	if err := l.assignComponents(); err != nil {
		return "", err
	}
	l.findUnits()
	l.findGaps()
	if len(l.lacks) > 0 {
		fault := raw.FaultAt(l.headerLine, "%s", strings.Join(l.lacks, "; ")).FixedBy(l.fixes...)
		if inferred := l.inferKinds(); len(inferred) == 1 && inferred[0] != t.Kind && l.caption.kind == "" {
			fault.NotData = true
		}
		return "", fault
	}
	return "", nil
}

// checkWidths refuses a text file whose numbers run past its header, for then
// they do not stand under their own headers.
func (l *layout) checkWidths() error {
	width := len(l.header)
	for width > 0 && l.header[width-1] == "" && l.sheet.Separator == ' ' {
		width--
	}
	if l.sheet.Separator == 0 || width == 0 || len(l.columns) > 0 && l.sheet.Separator == ' ' {
		return nil
	}
	for _, row := range l.group.rows {
		for column := width; column < len(row.Cells); column++ {
			cell := row.At(column)
			if l.sheet.Separator == ' ' && !cell.Numeric() {
				break // the words of a remark
			}
			if cell.Numeric() {
				cause := "a header may be missing"
				if l.sheet.Separator == ',' {
					cause += ", or a number has a comma in it without quotation marks"
				}
				return raw.FaultAt(row.Line, "the row has %d cells but the header has %d: %s", len(row.Cells), width, cause)
			}
		}
	}
	return nil
}

// findValues sets aside the columns that are unknown or empty.
func (l *layout) findValues() {
	for i := range l.all {
		f := &l.all[i]
		if f.Symbol == heading.CompoundName || f.Symbol == heading.Basis {
			continue
		}
		switch {
		case f.Calculated:
			f.reason = "calculated, not measured"
		case !l.holdsNumbers(f):
			f.reason = "it holds no numbers"
		case f.Symbol == "" && f.Spread == heading.None:
			f.reason = unknownHeader
		case f.Spread == heading.None:
			l.values = append(l.values, f)
		}
	}
}

const unknownHeader = "its header names no known quantity"

func (l *layout) holdsNumbers(f *field) bool {
	return slices.ContainsFunc(l.group.rows, func(row sheet.Row) bool {
		cell := row.At(f.column)
		_, isSpread := cell.Spread()
		return isSpread || cell.Type != sheet.Text || (f.Symbol != "" && sheet.StartsAsNumber(strings.TrimLeft(cell.Text, "(<>~≈ ")))
	})
}

// field returns the first column in use for a symbol, or nil.
func (l *layout) field(symbol raw.Quantity) *field {
	if i := slices.IndexFunc(l.values, func(f *field) bool { return f.quantity() == symbol }); i >= 0 {
		return l.values[i]
	}
	return nil
}

func (l *layout) has(symbols ...raw.Quantity) bool {
	return slices.ContainsFunc(symbols, func(symbol raw.Quantity) bool { return l.field(symbol) != nil })
}

// drop takes out of use the columns for which reason returns one.
func (l *layout) drop(reason func(*field) string) {
	for _, f := range l.values {
		f.reason = reason(f)
	}
	l.values = slices.DeleteFunc(l.values, func(f *field) bool { return f.reason != "" })
}
