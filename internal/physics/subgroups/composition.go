package subgroups

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Composition is a molecule as its subgroups, in the order of their numbers.
type Composition []Term

// Term says how often a subgroup occurs.
type Term struct {
	*Subgroup
	Count int
}

func (c Composition) with(subgroup *Subgroup, count int) Composition {
	place, found := slices.BinarySearchFunc(c, subgroup.Number, func(t Term, number int) int { return t.Number - number })
	if !found {
		c = slices.Insert(c, place, Term{Subgroup: subgroup})
	}
	c[place].Count += count
	return slices.DeleteFunc(c, func(t Term) bool { return t.Count == 0 })
}

// Size returns the molecule's volume r and surface q.
func (c Composition) Size() (r, q float64) {
	for _, term := range c {
		r, q = r+float64(term.Count)*term.R, q+float64(term.Count)*term.Q
	}
	return r, q
}

// String writes the composition as [Table.Read] takes it, by the subgroups' numbers.
func (c Composition) String() string {
	terms := make([]string, len(c))
	for i, term := range c {
		terms[i] = fmt.Sprintf("%d:%d", term.Number, term.Count)
	}
	return strings.Join(terms, " ")
}

// Names writes the composition for a reader, as in "CH3 + 2 CH2 + OH".
func (c Composition) Names() string {
	terms := make([]string, len(c))
	for i, term := range c {
		terms[i] = strings.TrimPrefix(fmt.Sprintf("%d %s", term.Count, term.Name), "1 ")
	}
	return strings.Join(terms, " + ")
}

// Find returns the subgroups that are listed, or else those that the SMILES is cut into.
func (t *Table) Find(listed, smiles string) (Composition, error) {
	if listed != "" {
		return t.Read(listed)
	}
	return t.Cut(smiles)
}

// Read takes a list such as "1:1 2:1 14:1" or "CH3:1 CH2:1 OH:1".
func (t *Table) Read(list string) (Composition, error) {
	var composition Composition
	for term := range strings.FieldsSeq(list) {
		name, times, _ := strings.Cut(term, ":")
		count, err := strconv.Atoi(times)
		if err != nil || count < 1 {
			return nil, fmt.Errorf("the count of subgroup %s must be a whole number above zero", name)
		}
		subgroup, err := t.named(name)
		if err != nil {
			return nil, err
		}
		composition = composition.with(subgroup, count)
	}
	if _, surface := composition.Size(); surface == 0 {
		return nil, fmt.Errorf("the subgroups %q have no surface", list)
	}
	return composition, nil
}

func (t *Table) named(name string) (*Subgroup, error) {
	var found []*Subgroup
	var names []string
	for _, subgroup := range t.subgroups {
		if strings.EqualFold(subgroup.Name, name) || strconv.Itoa(subgroup.Number) == name {
			found = append(found, subgroup)
		}
		names = append(names, subgroup.Name)
	}
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("there is no subgroup %s%s", name, suggest.Hint(name, names))
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%s can be subgroup %d, of the main group %s, or %d, of %s; give its number",
		name, found[0].Number, found[0].MainName, found[1].Number, found[1].MainName)
}

var epoxide = sync.OnceValue(func() molecule.Pattern { return molecule.MustPattern("C1OC1") })

// Cut finds the subgroups of the molecule that a SMILES spells.
func (t *Table) Cut(smiles string) (Composition, error) {
	m, err := molecule.Parse(smiles)
	if err != nil {
		return nil, err
	}
	if whole, found := t.ringEther(m); found {
		return t.Read(whole)
	}
	if t == Original() && m.Has(epoxide()) {
		return nil, fmt.Errorf("%s is an epoxide, which is far more polar than the ethers of the table", smiles)
	}
	counts, err := m.Cut(t.patterns)
	if err != nil {
		return nil, fmt.Errorf("in %s, %w", smiles, err)
	}
	var composition Composition
	for i, count := range counts {
		composition = composition.with(t.owners[i], count)
	}
	return composition, nil
}

// ringEther has the two molecules whose oxygens share a CH2 in the modified model, which no cut by atoms can give.
func (t *Table) ringEther(m *molecule.Molecule) (groups string, found bool) {
	if t != Dortmund() {
		return "", false
	}
	for smiles, groups := range map[string]string{"C1COCO1": "CY-CH2O:2", "C1OCOCO1": "TRIOXAN:3"} {
		ether, err := molecule.Parse(smiles)
		if err == nil && ether.Key() == m.Key() {
			return groups, true
		}
	}
	return "", false
}
