package blocks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// group is the rows of a block that are for one system.
type group struct {
	components []string // nil unless columns name them
	basis      string   // the unit that a column gives to compositions, or ""
	rows       []sheet.Row
	fault      error // why the names or the basis cannot be used
}

// groups parts the rows by the columns that name their compounds and their basis.
func (b *block) groups(fields []field, r *Request) []*group {
	names, basis := b.namingFields(fields)
	if len(names) == 0 && basis == nil {
		return []*group{{rows: b.rows}}
	}
	var groups []*group
	areSMILES := b.namesAreSMILES(names, r)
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
		key := strings.Join(texts, "\n")
		if byKey[key] == nil {
			g := newGroup(row.Line, texts[:len(names)], texts[len(names)], areSMILES, r)
			// Other spellings may name the same system.
			same := "\x00" + r.Compounds.Key(strings.Join(g.components, "\n")) + "\n" + strings.ToLower(g.basis)
			if byKey[same] == nil || g.fault != nil {
				byKey[same], groups = g, append(groups, g)
			}
			byKey[key] = byKey[same]
		}
		byKey[key].rows = append(byKey[key].rows, row)
	}
	return groups
}

func newGroup(line int, cells []string, basis string, areSMILES bool, r *Request) *group {
	names := slices.DeleteFunc(slices.Clone(cells), func(name string) bool { return sheet.Cell{Text: name}.Missing() })
	if areSMILES {
		for i, name := range names {
			names[i] = cmp.Or(r.Compounds.OfSMILES(name), name)
		}
	} else if len(cells) == 1 && len(names) == 1 {
		if inTitle, _ := systemInTitle(names[0], r); len(inTitle) > 0 {
			names = inTitle
		}
	}
	components, err := r.Compounds.System(names)
	if err == nil && basis != "" {
		_, err = units.Parse(basis, units.Fraction)
	}
	if err != nil {
		return &group{basis: "\x00", fault: raw.FaultAt(line, "%v", err)}
	}
	return &group{components: components, basis: basis}
}

const smilesAtom = `Cl|Br|[BCNOPSFIcnos]|\[[^\]]+\]`

var smilesText = lazy.Compile(`^(?:` + smilesAtom + `)(?:` + smilesAtom + `|[-=#()/\\.%\d])*$`)

// namesAreSMILES reports whether the columns of names hold structures, in which CO is methanol.
// Their headers say so, or else all cells could be structures and one can be nothing else.
func (b *block) namesAreSMILES(names []*field, r *Request) bool {
	proven := false
	for _, f := range names {
		if strings.Contains(strings.ToLower(f.header), "smiles") {
			return true
		}
		for _, row := range b.rows[:min(len(b.rows), sampled)] {
			cell := row.At(f.column)
			if cell.Missing() {
				continue
			}
			if !smilesText.MatchString(cell.Text) {
				return false
			}
			proven = proven || !formulaText.MatchString(cell.Text) && r.Compounds.OfSMILES(cell.Text) != ""
		}
	}
	return proven
}

// formulaText matches the SMILES that are also the formulas of other compounds.
var formulaText = lazy.Compile(`^(?:CO|NO|CS|COS|[A-Z]+\d)$`)

// namingFields returns the columns of compounds' names, in order, and that of the basis.
func (b *block) namingFields(fields []field) (names []*field, basis *field) {
	for i := range fields {
		f := &fields[i]
		if f.Symbol != heading.CompoundName && f.Symbol != heading.Basis {
			continue
		}
		hasWords := slices.ContainsFunc(b.rows, func(row sheet.Row) bool { return !row.At(f.column).Missing() })
		twin := slices.IndexFunc(names, func(other *field) bool { return other.Number == f.Number })
		f.component = max(f.Number-1, 0)
		switch {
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
