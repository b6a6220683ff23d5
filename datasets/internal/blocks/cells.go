package blocks

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// readCells fills and finishes the table.
func (l *layout) readCells() error {
	rows := l.group.rows
	lines := make([]int, len(rows))
	for i, row := range rows {
		lines[i] = row.Line
	}
	l.table.Begin(lines)
	for i, row := range rows {
		if fault := l.checkWidth(row); fault != nil {
			_ = l.table.Reject(i, fault) // only a lenient table has come so far with one
		}
	}
	l.skipShortRows()
	l.findDecimalMarks()
	read := map[string]*field{}
	for _, f := range l.values {
		column, err := l.readColumn(f)
		if err != nil {
			return err
		}
		if first := read[f.meaning()]; first != nil {
			if !agree(l.table.Column(f.quantity(), f.component).Values, column.Values) {
				return l.repeated(first, f)
			}
			f.reason = "it repeats " + l.label(first)
			continue
		}
		read[f.meaning()] = f
		if err := l.table.Admit(f.quantity(), f.basis()); err != nil {
			return raw.FaultAt(l.headerLine, "%v", err)
		}
		l.table.Columns = append(l.table.Columns, column)
	}
	l.fillDown()
	for _, step := range []func() error{l.addConstants, l.sumPartialPressures} {
		if err := step(); err != nil {
			return err
		}
	}
	l.addStatedSpreads()
	l.describeColumns()
	if hidden := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Hidden }); hidden >= 0 {
		l.table.Warn(rows[hidden].Line,
			"hidden rows are read like the others; delete them, or leave them out with range or where")
	}
	return l.table.Finish(l.MolarMasses(l.table))
}

// skipShortRows leaves out the rows of a table parted by spaces that lack a
// value, because nothing shows which one.
func (l *layout) skipShortRows() {
	if l.sheet.Separator != ' ' {
		return
	}
	width := 0
	for _, f := range l.all {
		if l.holdsNumbers(&f) && (f.column < len(l.header) || f.chosen) {
			width = f.column + 1
		}
	}
	for i, row := range l.group.rows {
		if len(row.Cells) < width && !l.isWholePureRow(row) {
			l.table.Skip(i, fmt.Sprintf("it has %d of %d values, and spaces do not show which are missing; "+
				"write - for those", len(row.Cells), width))
		}
	}
}

// isWholePureRow recognises the row of a pure compound, which lacks only what is
// not defined for it, such as the other's γ, after the last column that is used.
func (l *layout) isWholePureRow(row sheet.Row) bool {
	var fractions []float64
	for _, f := range l.values {
		number, ok := row.At(f.column).Number()
		if !ok {
			return false
		}
		if f.quantity().IsComposition() {
			fractions = append(fractions, number.Value*f.unit.Scale)
		}
	}
	isPure := len(fractions) > 0 && (fractions[0] == 0 || fractions[0] == 1)
	return isPure && len(slices.Compact(fractions)) == 1
}

// findDecimalMarks notes which decimal mark the numbers of each column prove. A
// column that proves none follows the rest of the table.
func (l *layout) findDecimalMarks() {
	merge := func(a, b byte) byte {
		if a != 0 && b != 0 && a != b {
			return mixed
		}
		return max(a, b)
	}
	var table byte
	for i := range l.all {
		f := &l.all[i]
		for _, row := range l.group.rows {
			if f.reason != "" {
				break
			}
			number, _ := row.At(f.column).Number()
			f.decimal = merge(f.decimal, number.Decimal)
		}
		table = merge(table, f.decimal)
	}
	for i := range l.all {
		if f := &l.all[i]; l.Decimal != "" {
			f.decimal = l.Decimal[0]
		} else if f.decimal == 0 {
			f.decimal, f.borrowed = table, true
		}
	}
}

// settle decides what the mark in a number such as 1,234 means.
func (l *layout) settle(number *sheet.Number, f *field, row sheet.Row) *raw.Fault {
	switch {
	case number.Doubtful == 0 || number.Doubtful == f.decimal:
	case number.Doubtful == '.' && f.decimal == 0 && l.sheet.Separator != ';':
	case f.decimal == 0 || f.decimal == mixed || (number.Doubtful == '.' && l.Decimal == "" && f.unit.Scale != 1):
		// Only numbers in a small unit, such as Pa or J/mol, run into thousands.
		return raw.FaultAt(row.Line, "the %q in %s could be a decimal mark or could part thousands",
			string(number.Doubtful), raw.Quote(row.At(f.column).Text)).
			FixedBy(`decimal: <"." or ",">`)
	default:
		number.Value = units.Round(number.Value * 1000)
		if f.borrowed && l.table.Once("thousands in "+f.meaning()) {
			l.table.Warn(row.Line, "%s is read as %g, because other columns have a decimal %q; state that with decimal: %[3]q",
				raw.Quote(row.At(f.column).Text), number.Value, string(f.decimal))
		}
	}
	return nil
}

func (l *layout) readColumn(f *field) (raw.Column, error) {
	rows := l.group.rows
	column := l.table.NewColumn(f.quantity(), f.component)
	for i, row := range rows {
		cell := row.At(f.column)
		if cell.Ditto() && i > 0 {
			column.Values[i] = column.Values[i-1]
			continue
		}
		if !l.table.Kept[i] || cell.Missing() {
			continue
		}
		number, ok := cell.Number()
		if !ok {
			if err := l.refuse(f, i); err != nil {
				return column, err
			}
			continue
		}
		unit, fault := l.unitOfCell(f, row, &number)
		if fault != nil {
			if err := l.table.Reject(i, fault); err != nil {
				return column, err
			}
			continue
		}
		column.Values[i] = unit.SI(number.Value)
		column.SetUncertainty(i, number.Uncertainty*math.Abs(unit.Scale))
	}
	if f.spread != nil {
		l.readSpreads(f, &column)
	}
	l.undoTransform(f, &column)
	return column, nil
}

// unitOfCell returns the unit of one number, which may bring its own.
func (l *layout) unitOfCell(f *field, row sheet.Row, number *sheet.Number) (units.Unit, *raw.Fault) {
	unit, cell := f.scaled(), row.At(f.column)
	switch {
	case number.Unit != "":
		own, err := parseUnit(number.Unit, f.Symbol)
		if err != nil || (own.ByMass != unit.ByMass && number.Unit != "%") {
			return unit, raw.FaultAt(row.Line, "%s is not in a unit of %s", raw.Quote(cell.Text), l.label(f))
		}
		unit = own
	case cell.Type == sheet.Percent && f.isFraction():
		unit.Scale = 1 // a cell that shows 25 % holds 0.25
	case f.Unit == "" && l.givenUnit(f) == "" && unit.Symbol != "" && number.Value != 0 && !f.basis().Molality:
		return unit, raw.FaultAt(row.Line, "%s has no unit, although other cells of %s have",
			raw.Quote(cell.Text), l.label(f))
	}
	if f.Factor != 0 {
		unit.Scale /= f.Factor
	}
	return unit, l.settle(number, f, row)
}

// refuse deals with a cell that is no number. Words and bounds leave its row
// out, but a damaged number is an error.
func (l *layout) refuse(f *field, index int) error {
	cell, label := l.group.rows[index].At(f.column), l.label(f)
	reason := fmt.Sprintf("%s under %s is not a number", raw.Quote(cell.Text), label)
	inBrackets := strings.HasPrefix(cell.Text, "(") && sheet.StartsAsNumber(cell.Text[1:])
	switch {
	case cell.Type == sheet.Uncalculated:
		reason = "the formula under " + label + " has no saved result; open the workbook in a spreadsheet and save it"
	case cell.Type == sheet.Date:
		reason = "the cell under " + label + " is a date; the spreadsheet may have turned a number into one"
	case f.quantity().Allows(-1) && inBrackets:
		reason = raw.Quote(cell.Text) + " under " + label + " may be negative or an estimate; write it without brackets"
	case !sheet.StartsAsNumber(cell.Text) || strings.Count(cell.Text, " ") >= 3:
		l.table.Skip(index, reason)
		return nil
	}
	return l.table.Reject(index, &raw.Fault{Message: reason})
}

// readSpreads reads the uncertainties of a field. One that cannot be read is
// left out with a warning, and its point gets the default.
func (l *layout) readSpreads(f *field, column *raw.Column) {
	u := f.spread
	if at := slices.IndexFunc(l.group.rows, func(row sheet.Row) bool {
		number, ok := row.At(u.column).Spread()
		return ok && number.Value < 0
	}); at >= 0 {
		u.reason = "it has negative values, so it holds deviations"
		l.table.Warn(l.group.rows[at].Line, "%s is not used as an uncertainty: %s", l.label(u), u.reason)
		return
	}
	coverage := 1.0
	if u.Spread == heading.Expanded {
		coverage = 2
		l.table.Warn(l.headerLine, "%s is taken as an expanded uncertainty with k = 2, and halved; "+
			"a standard one is headed %s", l.label(u), u.meaning())
	}
	for i, row := range l.group.rows {
		cell := row.At(u.column)
		if cell.Missing() || !l.table.Kept[i] {
			continue
		}
		number, ok := cell.Spread()
		scale, relative := u.unit.Scale/cmp.Or(u.Factor, 1), u.Relative
		switch {
		case cell.Type == sheet.Percent:
			scale, relative = 1, relative || !inPerCent(f)
		case number.Unit == "%":
			scale, relative = 0.01, relative || !inPerCent(f)
		case number.Unit != "":
			own, err := parseUnit(number.Unit, f.Symbol)
			scale, relative, ok = own.Scale, false, err == nil && own.ByMass == f.unit.ByMass
		}
		if relative {
			scale *= math.Abs(column.Values[i] - f.unit.Offset) // of the value as it is written
		}
		if ok && l.settle(&number, u, row) == nil {
			column.SetUncertainty(i, number.Value*math.Abs(scale)/coverage)
		} else if l.table.Once(u.meaning()) {
			l.table.Warn(row.Line, "%s under %s is not one uncertainty; such points get the default",
				raw.Quote(cell.Text), l.label(u))
		}
	}
}

func (l *layout) describeColumns() {
	for i := range l.all {
		f := &l.all[i]
		if f.header == "" && !l.holdsNumbers(f) {
			continue
		}
		use := raw.ColumnUse{Header: cmp.Or(f.header, l.label(f)), Reason: f.reason}
		if f.reason == "" {
			use.Meaning, use.Unit = f.meaning(), f.unit.Symbol
			if f.unit.ByMass && f.isFraction() && !statesBasis(units.Unit{Symbol: f.unit.Symbol}) {
				use.Unit = strings.TrimSpace(use.Unit + " (by mass)")
			}
		}
		l.table.Uses = append(l.table.Uses, use)
	}
}
