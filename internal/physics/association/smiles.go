package association

import "github.com/thermofit/thermofit/internal/physics/molecule"

// ProticGroups counts the oxygen and nitrogen atoms of a molecule that carry hydrogen, which are
// the groups that make a pure compound associate. It returns 0 if the SMILES cannot be read.
func ProticGroups(smiles string) int {
	parsed, err := molecule.Parse(smiles)
	if err != nil {
		return 0
	}
	groups := 0
	for _, atom := range parsed.Atoms {
		if (atom.Element == "O" || atom.Element == "N") && atom.Hydrogens > 0 {
			groups++
		}
	}
	return groups
}
