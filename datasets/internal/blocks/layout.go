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
	values []*field         // those in use that hold a quantity, not its uncertainty
	flags  map[int]raw.Kind // by row; nil if no row is flagged
	// lacks gathers all that the file leaves out, to be asked for at once.
	lacks, fixes []string
}

// understand settles the kind, the components, the columns and their units. It
// returns the reason if the options do not select the table.
func (l *layout) understand(groups int) (unwanted string, err error) {
	t := l.table
	for _, row := range l.group.rows {
		if fault := l.checkWidth(row); fault != nil && !t.Lenient {
			return "", fault
		}
	}
	l.findValues()
	l.findFlags()
	t.Components, err = l.statedComponents(groups)
	if err != nil {
		return "", err
	}
	statedKind := l.caption.kind
	if l.isDiagram(statedKind) {
		statedKind = "" // its rows are selected when they have been read
	}
	if unwanted := l.Rejects(statedKind, t.Components); unwanted != "" {
		return unwanted, nil
	}
	if len(t.Components) > 0 && (groups > 1 || !l.alone && l.caption.namedBy != "") {
		t.Suffix += "_" + strings.Join(t.Components, "+")
	}
	t.Kind, err = l.settleKind()
	if err != nil {
		return "", err
	}
	if err := l.checkDewPoints(); err != nil {
		return "", err
	}
	return "", l.settleColumns()
}

// settleColumns gives the columns their components and units, or asks for all that is missing.
func (l *layout) settleColumns() error {
	t, inferred := l.table, l.inferKinds()
	l.keepFieldsOfKind()
	l.dropUnconvertible()
	if err := l.assignComponents(); err != nil {
		return err
	}
	t.Stated = l.caption.statedOf(t.Components, l.Request)
	l.warnOfOtherCompounds()
	l.takeNotedUnits()
	l.findUnits()
	l.findGaps()
	if len(l.lacks) == 0 {
		return nil
	}
	fault := raw.FaultAt(l.headerLine, "%s", strings.Join(l.lacks, "; ")).FixedBy(l.fixes...)
	if t.Kind == l.Kind && l.caption.kind == "" && len(inferred) == 1 && inferred[0] != t.Kind {
		// It is a table of another kind than the one that is asked for.
		return raw.OtherKindAt(l.headerLine, "the columns are those of %s data, not %s: %s",
			inferred[0], l.Kind, fault.Message).FixedBy(l.fixes...)
	}
	return fault
}

// checkWidth refuses a row of a text file whose numbers run past the header, for then
// they do not stand under their own headers.
func (l *layout) checkWidth(row sheet.Row) *raw.Fault {
	width, spaced := len(l.header), l.sheet.Separator == ' '
	for width > 0 && l.header[width-1] == "" && spaced {
		width--
	}
	if l.sheet.Separator == 0 || width == 0 || len(l.columns) > 0 && spaced {
		return nil
	}
	for column := width; column < len(row.Cells); column++ {
		isNumber := row.At(column).Numeric()
		if spaced && !isNumber {
			break // the words of a remark
		}
		if isNumber {
			cause := "a header may be missing"
			if l.sheet.Separator == ',' {
				cause += ", or a number has a comma in it without quotation marks"
			}
			return raw.FaultAt(row.Line, "the row has %d cells but the header has %d: %s", len(row.Cells), width, cause)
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
			f.reason = noNumbers
		case f.Symbol == "" && f.Spread == heading.None:
			f.reason = unknownHeader
		case f.Spread == heading.None:
			l.values = append(l.values, f)
		}
	}
}

// Reasons for which a column is not used.
const (
	unknownHeader = "its header names no known quantity"
	noNumbers     = "it holds no numbers"
)

func (l *layout) holdsNumbers(f *field) bool {
	return slices.ContainsFunc(l.group.rows, func(row sheet.Row) bool {
		cell := row.At(f.column)
		_, isSpread := cell.Spread()
		isDamaged := f.Symbol != "" && sheet.StartsAsNumber(strings.TrimLeft(cell.Text, "(<>~≈ "))
		return isSpread || cell.Type != sheet.Text || isDamaged
	})
}

// field returns the first column in use for any of the symbols, or nil.
func (l *layout) field(symbols ...raw.Quantity) *field {
	for _, f := range l.values {
		if slices.Contains(symbols, f.quantity()) {
			return f
		}
	}
	return nil
}

func (l *layout) has(symbols ...raw.Quantity) bool { return l.field(symbols...) != nil }

// drop takes out of use the columns for which reason returns one.
func (l *layout) drop(reason func(*field) string) {
	for _, f := range l.values {
		f.reason = reason(f)
	}
	l.values = slices.DeleteFunc(l.values, func(f *field) bool { return f.reason != "" })
}
