package blocks

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// statedSpread is an uncertainty that a footnote or a title gives for a whole column.
type statedSpread struct {
	heading.Heading
	line  int
	value float64 // standard
	unit  string  // "" for that of the column
}

const spreadOf = `\b[uU]_?(?:c|r|rel)?,?r? ?\((?:[^()]|\([^()]*\)){1,20}\)`

var (
	spreadName = lazy.Compile(spreadOf)
	// spreadStatement finds "u(x1) = u(y1) = 0.002" and "u(T)/K = 0.05", and the text up to the next.
	spreadStatement = lazy.Compile(`((?:` + spreadOf + `(?:/\S+)? ?(?:=|,|and|, and)? ?)*` +
		spreadOf + `(?:/(\S+))? ?= ?)` +
		`[,;]?(?:±|\+/?-)? ?` + statedNumber)
	afterSpread    = lazy.Compile(`(?i)(?:[,;]|\.\s|\.$|\s(?:and|with|for|at)\b|\s\((?:k|level|0\.95|95)).*$`)
	coverageFactor = lazy.Compile(`\bk ?[=≈] ?(\d(?:\.\d+)?)`)
)

// spreadsIn reads a sentence such as "Standard uncertainties are u(T) = 0.05 K and ur(p) = 0.01".
func spreadsIn(line int, text string, r *Request) []statedSpread {
	if len(text) > 1000 || !strings.Contains(text, "=") || !strings.Contains(text, "(") {
		return nil
	}
	text = plainNumbers(units.Plain(text))
	coverage := 2.0
	if parts := coverageFactor.FindStringSubmatch(text); parts != nil {
		coverage, _ = strconv.ParseFloat(parts[1], 64) // the pattern admits only numbers
	}
	var spreads []statedSpread
	for _, at := range spreadStatement.FindAllStringSubmatchIndex(text, 20) {
		number, _ := sheet.Cell{Text: text[at[6]:at[7]]}.Number()
		unit := strings.TrimSpace(afterSpread.ReplaceAllString(text[at[1]:], ""))
		unit, _, _ = strings.Cut(strings.ReplaceAll(unit, " U(", " u("), " u(")
		if at[4] >= 0 {
			unit = text[at[4]:at[5]]
		}
		for _, name := range spreadName.FindAllString(text[at[2]:at[3]], -1) {
			s := statedSpread{r.heading(name), line, number.Value, unit}
			if s.Spread == heading.Expanded && coverage > 0 {
				s.value /= coverage
			}
			if times := strings.TrimLeft(unit, "·*× "); s.Symbol != "" && r.heading(times).Symbol == s.Symbol {
				s.Relative, s.unit = true, "" // u(p) = 0.01 p
			}
			if s.Symbol != "" {
				spreads = append(spreads, s)
			}
		}
	}
	return spreads
}

// shareSpreads gives each block the statements that are meant for it. If the first stands above the
// data, each holds for the tables below it; otherwise they are footnotes, and hold for those above.
func shareSpreads(spreads []statedSpread, blocks []*block) {
	if len(spreads) == 0 {
		return
	}
	areTitles := spreads[0].line < blocks[0].rows[0].Line
	for _, b := range blocks {
		last := b.rows[len(b.rows)-1].Line
		at, _ := slices.BinarySearchFunc(spreads, last, func(s statedSpread, line int) int { return s.line - line })
		above, below := slices.Clone(spreads[max(0, at-50):at]), spreads[at:min(len(spreads), at+50)]
		slices.Reverse(above)
		switch {
		case !areTitles:
			b.spreads = below
		case b == blocks[len(blocks)-1]:
			b.spreads = slices.Concat(above, below)
		default:
			b.spreads = above
		}
	}
}

// addStatedSpreads gives the nearest statement's uncertainty to the values that have none of their own.
func (l *layout) addStatedSpreads() {
	for i := range l.table.Columns {
		column := &l.table.Columns[i]
		at := slices.IndexFunc(l.spreads, func(s statedSpread) bool { return s.isFor(column) })
		if at < 0 {
			continue
		}
		s := l.spreads[at]
		size, isRelative, ok := s.sizeFor(l.field(column.Quantity))
		if !ok {
			l.table.Warn(s.line, "the uncertainty of %s is not one number with its unit, and is not used", column.Name())
			continue
		}
		for row, value := range column.Values {
			switch {
			case column.Uncertainty(row) > 0:
			case isRelative:
				column.SetUncertainty(row, size*math.Abs(value))
			case !math.IsNaN(value):
				column.SetUncertainty(row, size)
			}
		}
		l.table.Note("u(%s) is from line %d", column.Name(), s.line)
	}
}

func (s statedSpread) isFor(column *raw.Column) bool {
	isSame := string(s.Symbol) == string(column.Quantity) || string(s.Symbol) == property.Named(column.Quantity).Pool()
	return isSame && s.Compound == "" && (!s.Numbered || s.Number == column.Component+1)
}

// sizeFor returns the uncertainty in SI units, or as a fraction. The field is nil for a constant.
func (s statedSpread) sizeFor(f *field) (size float64, isRelative, ok bool) {
	switch {
	case f != nil && (f.basis().Molality || f.basis().PerFractions || f.basis().PerRT):
		return 0, false, false
	case s.unit == "%":
		return s.value / 100, s.Relative || f == nil || !inPerCent(f), true
	case s.Relative:
		return s.value, true, s.unit == ""
	case s.unit == "" && f != nil:
		return s.value * f.unit.Scale, false, s.ByMass == f.unit.ByMass || s.Symbol.HasUnit()
	}
	unit, err := units.Parse(s.unit, s.Symbol.Dimension())
	return s.value * unit.Scale, false, err == nil && unit.ByMass == (f != nil && f.unit.ByMass)
}
