package molecule

import (
	"cmp"
	"hash/maphash"
	"slices"
)

// Key is the same for all spellings of one molecule within a run of the program.
// It tells cis from trans at a double bond, but not the handedness of an atom.
type Key uint64

var keySeed = maphash.MakeSeed()

// Key refines a label of each atom by those of its neighbours, as Morgan's algorithm does.
// Bond orders and charges are left out: the hydrogens imply them, and they differ between
// the spellings of one aromatic ring or nitro group.
func (m *Molecule) Key() Key {
	type description struct {
		element                  string
		hydrogens, ring, isotope int
	}
	labels, charge := make([]uint64, len(m.Atoms)), 0
	for i, atom := range m.Atoms {
		labels[i] = maphash.Comparable(keySeed, description{atom.Element, atom.Hydrogens, atom.Ring, atom.Isotope})
		charge += atom.Charge
	}
	for range m.Atoms {
		refined := make([]uint64, len(labels))
		for i, atom := range m.Atoms {
			var neighbours uint64
			for _, bond := range atom.Bonds {
				neighbours += labels[bond.To]
			}
			refined[i] = mix(labels[i], neighbours)
		}
		labels = refined
	}
	key := uint64(charge)
	for i, label := range labels {
		key += mix(label, uint64(m.geometry(i, labels)))
	}
	return Key(key)
}

func mix(a, b uint64) uint64 { return maphash.Comparable(keySeed, [2]uint64{a, b}) }

// geometry is +1 if the leading substituents of an atom's double bond are on
// one side of it, −1 if on opposite sides, and 0 if that is not stated.
func (m *Molecule) geometry(atom int, labels []uint64) int {
	for _, bond := range m.Atoms[atom].Bonds {
		if bond.Order == 2 {
			return m.leadingSide(atom, labels) * m.leadingSide(bond.To, labels)
		}
	}
	return 0
}

// leadingSide returns the side of the substituent with the greatest label.
func (m *Molecule) leadingSide(atom int, labels []uint64) int {
	substituents := slices.DeleteFunc(slices.Clone(m.Atoms[atom].Bonds), func(b Bond) bool { return b.Order != 1 })
	slices.SortFunc(substituents, func(a, b Bond) int { return cmp.Compare(labels[b.To], labels[a.To]) })
	switch {
	case len(substituents) == 1:
		return substituents[0].side
	case len(substituents) == 2 && labels[substituents[0].To] != labels[substituents[1].To]:
		return cmp.Or(substituents[0].side, -substituents[1].side)
	}
	return 0
}

// ChiralAtoms counts the atoms whose handedness is stated.
func (m *Molecule) ChiralAtoms() int {
	count := 0
	for _, atom := range m.Atoms {
		if atom.Chiral {
			count++
		}
	}
	return count
}
