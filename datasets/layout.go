package datasets

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// layout works out how the cells of one group of rows make a dataset.
type layout struct {
	*block
	*request
	*draft
	group  *group
	all    []field
	values []*field // those in use that hold a quantity, not its uncertainty
	// lacks gathers all that the file leaves out, to be asked for at once.
	lacks, fixes []string
}

func (r *Reading) parseBlock(b *block, request *request) error {
	fields, err := b.fields(request)
	if err != nil {
		return err
	}
	groups, err := b.groups(fields, request)
	if err != nil {
		return err
	}
	for i, g := range groups {
		l := &layout{block: b, request: request, group: g, all: slices.Clone(fields)}
		l.draft = newDraft(&Dataset{Name: b.caption.name, Source: b.caption.source, Derived: b.caption.derived})
		if l.Place = b.place(); b.sheet.Name != "" {
			l.suffix = "_" + b.sheet.Name
		}
		if i == 0 {
			l.Skipped, l.Warnings = slices.Clone(b.skipped), slices.Clone(b.doubts)
		}
		unwanted, err := l.understand(len(groups))
		if err == nil && unwanted == "" {
			unwanted, err = l.read()
		}
		if err != nil {
			return err
		}
		if unwanted != "" {
			r.Unused = append(r.Unused, Unused{cmp.Or(l.Place, "the table"), len(g.rows), unwanted})
		} else {
			r.Tables = append(r.Tables, l.Table)
		}
	}
	return nil
}

// understand settles the kind, the components, the columns and their units. It
// returns the reason if the options do not select the table.
func (l *layout) understand(groups int) (unwanted string, err error) {
	if err := l.checkWidths(); err != nil {
		return "", err
	}
	l.findValues()
	d := l.Dataset
	if d.Components, err = l.statedComponents(groups); err != nil {
		return "", err
	}
	if unwanted = l.rejects(l.caption.kind, d.Components); unwanted != "" {
		return unwanted, nil
	}
	if len(d.Components) > 0 && (groups > 1 || !l.alone && l.caption.namedBy != "") {
		l.suffix += "_" + strings.Join(d.Components, "+")
	}
	if d.Kind, err = l.settleKind(); err != nil {
		return "", err
	}
	l.keepFieldsOfKind()
	if err := l.assignComponents(); err != nil {
		return "", err
	}
	l.findUnits()
	l.findGaps()
	if len(l.lacks) > 0 {
		fault := faultAt(l.headerLine, "%s", strings.Join(l.lacks, "; ")).fixedBy(l.fixes...)
		if inferred := l.inferKinds(); len(inferred) == 1 && inferred[0] != d.Kind && l.caption.kind == "" {
			return "", notData{fault}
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
				return faultAt(row.Line, "the row has %d cells but the header has %d: %s", len(row.Cells), width, cause)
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
func (l *layout) field(symbol Quantity) *field {
	if i := slices.IndexFunc(l.values, func(f *field) bool { return f.quantity() == symbol }); i >= 0 {
		return l.values[i]
	}
	return nil
}

func (l *layout) has(symbols ...Quantity) bool {
	return slices.ContainsFunc(symbols, func(symbol Quantity) bool { return l.field(symbol) != nil })
}

// drop takes out of use the columns for which reason returns one.
func (l *layout) drop(reason func(*field) string) {
	for _, f := range l.values {
		f.reason = reason(f)
	}
	l.values = slices.DeleteFunc(l.values, func(f *field) bool { return f.reason != "" })
}
