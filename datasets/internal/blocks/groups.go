package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// group is the rows of a block that are for one system.
type group struct {
	components []string // nil unless columns name them
	basis      string   // the unit that a column gives to compositions, or ""
	rows       []sheet.Row
}

// groups parts the rows by the columns that name their compounds and their basis.
func (b *block) groups(fields []field, r *Request) ([]*group, error) {
	names, basis := b.namingFields(fields)
	if len(names) == 0 && basis == nil {
		return []*group{{rows: b.rows}}, nil
	}
	var groups []*group
	byKey := map[string]*group{}
	texts := make([]string, len(names)+1)
	for _, row := range b.rows {
		// A row that names nothing is for the compounds above it.
		if slices.ContainsFunc(names, func(f *field) bool { return row.At(f.column).Text != "" }) {
			for i, f := range names {
				if cell := row.At(f.column); !cell.Ditto() && (cell.Text != "" || i > 1) {
					texts[i] = cell.Text
				}
			}
		}
		if basis != nil && row.At(basis.column).Text != "" {
			texts[len(names)] = row.At(basis.column).Text
		}
		key := r.Compounds.Key(strings.Join(texts, "\n"))
		if byKey[key] == nil {
			g, err := newGroup(texts[:len(names)], texts[len(names)], r)
			if err != nil {
				return nil, raw.FaultAt(row.Line, "%v", err)
			}
			byKey[key], groups = g, append(groups, g)
		}
		byKey[key].rows = append(byKey[key].rows, row)
	}
	return groups, nil
}

func newGroup(cells []string, basis string, r *Request) (*group, error) {
	names := slices.DeleteFunc(slices.Clone(cells), func(name string) bool { return sheet.Cell{Text: name}.Missing() })
	if len(cells) == 1 && len(names) == 1 {
		if inTitle, _ := systemInTitle(names[0], r); len(inTitle) > 0 {
			names = inTitle
		}
	}
	if _, err := units.Parse(basis, units.Fraction); basis != "" && err != nil {
		return nil, err
	}
	components, err := r.Compounds.System(names)
	return &group{components: components, basis: basis}, err
}

// namingFields returns the columns of compounds' names, in order, and that of the basis.
func (b *block) namingFields(fields []field) (names []*field, basis *field) {
	for i := range fields {
		f := &fields[i]
		if f.Symbol != heading.CompoundName && f.Symbol != heading.Basis {
			continue
		}
		hasWords := slices.ContainsFunc(b.rows, func(row sheet.Row) bool { return !row.At(f.column).Missing() })
		twin := slices.IndexFunc(names, func(other *field) bool { return other.Number == f.Number })
		switch f.component = max(f.Number-1, 0); {
		case !hasWords || b.rows[0].At(f.column).Numeric():
			f.reason = "it holds no names"
		case f.Symbol == heading.Basis:
			basis = f
		case twin < 0:
			names = append(names, f)
		case names[twin].Secondary || f.chosen:
			names[twin].reason, names[twin] = "it repeats another column", f
		default:
			f.reason = "it repeats another column"
		}
	}
	slices.SortStableFunc(names, func(a, b *field) int { return a.Number - b.Number })
	return names, basis
}
