package skeleton

import (
	"errors"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/molecule"
)

// FromSMILES reads a SMILES string. Anything but a linear or branched alkane or
// cyclohexane is an error that says why.
func FromSMILES(smiles string) (Skeleton, error) {
	m, err := molecule.Parse(smiles)
	if err != nil {
		return Skeleton{}, err
	}
	if err := checkAlkane(m); err != nil {
		return Skeleton{}, fmt.Errorf("SMILES %q: %w", smiles, err)
	}
	if m.Atoms[0].Ring > 0 {
		return cyclohexane(), nil
	}
	// A SMILES bonds each atom first to the one that it hangs from.
	tree := Skeleton{Parent: []int{-1}}
	for _, atom := range m.Atoms[1:] {
		tree.Parent = append(tree.Parent, atom.Bonds[0].To)
	}
	return canonical(tree), nil
}

func checkAlkane(m *molecule.Molecule) error {
	for _, atom := range m.Atoms {
		isMultiple := func(bond molecule.Bond) bool { return bond.Order > 1 }
		switch {
		case atom.Element != "C" || atom.Charge != 0 || atom.Isotope != 0:
			return fmt.Errorf("%q is not a saturated carbon, so it is not an alkane", atom.Element)
		case atom.Aromatic || slices.ContainsFunc(atom.Bonds, isMultiple):
			return errors.New("it has a multiple or aromatic bond, so it is not an alkane")
		case atom.Chiral:
			return errors.New("stereoisomers are not told apart; leave out the @ marks")
		}
	}
	inRing := func(atom molecule.Atom) bool { return atom.Ring > 0 }
	outsideSixRing := func(atom molecule.Atom) bool { return atom.Ring != 6 }
	isCyclohexane := len(m.Atoms) == 6 && !slices.ContainsFunc(m.Atoms, outsideSixRing)
	switch {
	case len(m.Atoms) > MaxCarbons:
		return fmt.Errorf("it has %d carbons; the limit is %d", len(m.Atoms), MaxCarbons)
	case slices.ContainsFunc(m.Atoms, inRing) && !isCyclohexane:
		return errors.New("it has a ring, and the only ring that is known is plain cyclohexane")
	}
	return nil
}
