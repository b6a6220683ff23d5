package datasets

import "github.com/thermofit/thermofit/datasets/internal/raw"

// directory is a table of compounds as the readers see it.
type directory struct{ *Compounds }

func (d directory) Knows(name string) bool {
	_, known := d.known(name)
	return known
}

func (directory) Key(name string) string { return nameKey(name) }

func (d directory) System(names []string) ([]string, error) { return d.system(names) }

func (d directory) OfSMILES(smiles string) string {
	if compound, found := d.FindStructure(smiles); found {
		return compound.Name
	}
	return ""
}

func (d directory) IsUsers(name string) bool { return d.isUsersName(name) }

func (d directory) Constants(name string) raw.Compound {
	compound, _ := d.known(name)
	return raw.Compound{Name: compound.Name, MolarMass: compound.MolarMass, MeltingPoint: compound.MeltingPoint}
}
