// Package molecule reads a molecule from its SMILES string, tells whether two
// strings spell the same one, and cuts it into functional groups.
package molecule

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// maxAtoms limits the atoms that a string may spell out.
const maxAtoms = 300

// Molecule is a graph of atoms. Hydrogens are counted on the atoms that carry them.
type Molecule struct {
	Atoms []Atom
}

// Atom is one atom with its hydrogens.
type Atom struct {
	Element   string // capitalised, also if the atom is aromatic
	Hydrogens int
	Aromatic  bool
	Ring      int // the size of the smallest ring that holds it, or 0
	Bonds     []Bond

	Charge  int
	Isotope int  // the mass number, if it is stated
	Chiral  bool // its handedness is stated
}

// Bond leads from an atom to a neighbour.
type Bond struct {
	To    int
	Order int // 1 within an aromatic ring
	side  int // +1 if the neighbour is written above a double bond (/), −1 if below (\)
}

// valences are those of the elements that need no brackets, from which their hydrogens follow.
var valences = map[string][]int{
	"B": {3}, "C": {4}, "N": {3, 5}, "O": {2}, "P": {3, 5}, "S": {2, 4, 6}, "F": {1}, "Cl": {1}, "Br": {1}, "I": {1},
}

// element returns the element of a symbol, which is in lower case if the atom is aromatic.
func element(symbol string) string {
	if len(symbol) == 1 && strings.ContainsAny(symbol, "cnops") {
		return strings.ToUpper(symbol)
	}
	return symbol
}

// Parse reads a SMILES string, with aromatic rings in lower case or with alternating bonds.
func Parse(smiles string) (*Molecule, error) {
	m, err := parse(strings.TrimSpace(smiles))
	if err != nil {
		return nil, fmt.Errorf("SMILES %q: %w", smiles, err)
	}
	return m, nil
}

func parse(smiles string) (*Molecule, error) {
	written, err := readNotation(smiles)
	if err != nil {
		return nil, err
	}
	m := &Molecule{Atoms: make([]Atom, len(written.atoms))}
	for _, bond := range written.bonds {
		order, side := bond.order(), bond.side()
		m.Atoms[bond.from].Bonds = append(m.Atoms[bond.from].Bonds, Bond{bond.to, order, side})
		m.Atoms[bond.to].Bonds = append(m.Atoms[bond.to].Bonds, Bond{bond.from, order, -side})
	}
	for i, token := range written.atoms {
		if err := m.Atoms[i].read(token); err != nil {
			return nil, fmt.Errorf("atom %d: %w", i+1, err)
		}
	}
	m.foldHydrogens()
	m.findRings()
	if slices.ContainsFunc(m.Atoms, func(a Atom) bool { return a.Aromatic && a.Ring == 0 }) {
		return nil, errors.New("an atom in lower case is aromatic, and must be in a ring")
	}
	return m, nil
}

// bracketAtom has the isotope, symbol, handedness, hydrogens and charge.
var bracketAtom = lazy.Compile(`^\[(\d{0,3})([A-Z][a-z]?|[cnops])(@{0,2})(H\d?)?([+-]\d?)?\]$`)

// read fills in an atom whose bonds are known.
func (a *Atom) read(token string) error {
	if token[0] != '[' {
		a.Element, a.Aromatic = element(token), element(token) != token
		return a.addHydrogens()
	}
	parts := bracketAtom.FindStringSubmatch(token)
	if parts == nil {
		return fmt.Errorf("%s is no atom", token)
	}
	a.Element, a.Aromatic, a.Chiral = element(parts[2]), element(parts[2]) != parts[2], parts[3] != ""
	a.Isotope, _ = strconv.Atoi(parts[1]) // 0 if it is not stated
	a.Hydrogens, a.Charge = countAfterSign(parts[4]), countAfterSign(parts[5])
	if strings.HasPrefix(parts[5], "-") {
		a.Charge = -a.Charge
	}
	if bonds := a.valence() + a.Hydrogens; a.Element == "C" && a.Charge == 0 && !a.Aromatic && bonds != 4 {
		return fmt.Errorf("this carbon has %d bonds, not four", bonds)
	}
	return nil
}

// countAfterSign reads "" as 0, "H" or "+" as 1, and "H2" or "+2" as 2.
func countAfterSign(text string) int {
	if len(text) < 2 {
		return len(text)
	}
	return int(text[1] - '0')
}

// valence is the sum of the orders of the atom's bonds to atoms other than hydrogen.
func (a *Atom) valence() int {
	sum := 0
	for _, bond := range a.Bonds {
		sum += bond.Order
	}
	return sum
}

// addHydrogens fills the least of the element's valences that the bonds allow.
func (a *Atom) addHydrogens() error {
	bonds := a.valence()
	for _, valence := range valences[a.Element] {
		if valence < bonds {
			continue
		}
		a.Hydrogens = valence - bonds
		if a.Aromatic { // one bond goes to the ring's π system
			a.Hydrogens = max(a.Hydrogens-1, 0)
		}
		return nil
	}
	return fmt.Errorf("%s cannot have %d bonds", a.Element, bonds)
}

// foldHydrogens counts the hydrogens that are written as atoms on those that carry them.
func (m *Molecule) foldHydrogens() {
	for i := len(m.Atoms) - 1; i >= 0; i-- {
		hydrogen := m.Atoms[i]
		if hydrogen.Element != "H" || hydrogen.Isotope > 1 || len(hydrogen.Bonds) != 1 {
			continue
		}
		m.Atoms[hydrogen.Bonds[0].To].Hydrogens++
		m.Atoms = slices.Delete(m.Atoms, i, i+1)
		for j := range m.Atoms {
			bonds := slices.DeleteFunc(m.Atoms[j].Bonds, func(b Bond) bool { return b.To == i })
			for k := range bonds {
				if bonds[k].To > i {
					bonds[k].To--
				}
			}
			m.Atoms[j].Bonds = bonds
		}
	}
}

// bond returns the bond from one atom to another, or nil.
func (m *Molecule) bond(from, to int) *Bond {
	for i := range m.Atoms[from].Bonds {
		if bond := &m.Atoms[from].Bonds[i]; bond.To == to {
			return bond
		}
	}
	return nil
}

// Count returns the number of atoms of the given elements, or of all atoms if none is given.
func (m *Molecule) Count(elements ...string) int {
	count := 0
	for _, atom := range m.Atoms {
		if elements == nil || slices.Contains(elements, atom.Element) {
			count++
		}
		if elements == nil || slices.Contains(elements, "H") {
			count += atom.Hydrogens
		}
	}
	return count
}
