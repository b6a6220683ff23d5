package molecule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Pattern is a functional group, written like SMILES with conditions in the brackets:
//
//	[CH2]    an aliphatic carbon with two hydrogens; C or [C] has any number, [CH0] none
//	[c,n]    either of two kinds of atom, here aromatic ones; [*] is any atom
//	[CH2;R]  in a ring; [CH2;!R] is in none
//	[CH2?]   a neighbour that must be there, but is no part of the group
//
// A bond is single unless it is written = or #; ~ is any bond. An atom of the
// group has no double or triple bond but those written, so [CH2] is saturated.
type Pattern struct {
	atoms []atomPattern
	bonds []writtenBond
}

type atomPattern struct {
	symbols   []string // nil for any atom
	hydrogens int      // −1 for any number
	ring      string   // ";R", ";!R" or ""
	neighbour bool
}

var patternAtom = lazy.Compile(`^\[?([A-Za-z,*]+?)(H\d?)?(;!?R)?(\?)?\]?$`)

// MustPattern reads a pattern of the program's own, and panics if it is malformed.
func MustPattern(text string) Pattern {
	written, err := readNotation(text)
	if err != nil {
		panic(fmt.Sprintf("molecule: pattern %q: %v", text, err))
	}
	pattern := Pattern{bonds: written.bonds}
	for _, token := range written.atoms {
		parts := patternAtom.FindStringSubmatch(token)
		if parts == nil {
			panic(fmt.Sprintf("molecule: pattern %q: %s is no atom", text, token))
		}
		atom := atomPattern{hydrogens: -1, ring: parts[3], neighbour: parts[4] != ""}
		if parts[1] != "*" {
			atom.symbols = strings.Split(parts[1], ",")
		}
		if parts[2] != "" {
			atom.hydrogens = countAfterSign(parts[2])
		}
		pattern.atoms = append(pattern.atoms, atom)
	}
	return pattern
}

func (p atomPattern) accepts(atom *Atom) bool {
	isKind := func(symbol string) bool {
		return element(symbol) == atom.Element && (symbol != atom.Element) == atom.Aromatic
	}
	return (p.symbols == nil || slices.ContainsFunc(p.symbols, isKind)) &&
		(p.hydrogens < 0 || p.hydrogens == atom.Hydrogens) &&
		(p.ring == "" || (p.ring == ";R") == (atom.Ring > 0))
}

// Has reports whether a pattern occurs in the molecule.
func (m *Molecule) Has(pattern Pattern) bool { return len(m.find(pattern)) > 0 }

// find returns the atoms of the group, in order, for each place where a pattern occurs.
func (m *Molecule) find(pattern Pattern) [][]int {
	var found [][]int
	var extend func(placed []int)
	extend = func(placed []int) {
		if len(placed) < len(pattern.atoms) {
			for i := range m.Atoms {
				if m.continues(pattern, placed, i) {
					extend(append(placed, i))
				}
			}
			return
		}
		group := m.group(pattern, placed)
		if group != nil && !slices.ContainsFunc(found, func(other []int) bool { return slices.Equal(other, group) }) {
			found = append(found, group)
		}
	}
	extend(make([]int, 0, len(pattern.atoms)))
	return found
}

// continues reports whether an atom can stand for the next one of a pattern.
func (m *Molecule) continues(pattern Pattern, placed []int, atom int) bool {
	next := len(placed)
	for _, written := range pattern.bonds {
		if max(written.from, written.to) != next {
			continue
		}
		bond := m.bond(placed[min(written.from, written.to)], atom)
		if bond == nil || written.symbol != "~" && bond.Order != written.order() {
			return false
		}
	}
	return pattern.atoms[next].accepts(&m.Atoms[atom]) && !slices.Contains(placed, atom)
}

// group returns the placed atoms but for the neighbours, or nil if one has a multiple bond to an atom outside.
func (m *Molecule) group(pattern Pattern, placed []int) []int {
	var group []int
	leaves := func(b Bond) bool { return b.Order > 1 && !slices.Contains(placed, b.To) }
	for i, atom := range placed {
		if pattern.atoms[i].neighbour {
			continue
		}
		if slices.ContainsFunc(m.Atoms[atom].Bonds, leaves) {
			return nil
		}
		group = append(group, atom)
	}
	slices.Sort(group)
	return group
}
