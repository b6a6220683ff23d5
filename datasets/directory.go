package datasets

import (
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// directory is a table of compounds as the readers see it.
type directory struct{ *Compounds }

func (d directory) Knows(name string) bool {
	_, known := d.known(name)
	return known
}

func (directory) Key(name string) string { return nameKey(name) }

// System reads the names as SMILES if all are, and one is nothing else: beside O, CO is methanol.
func (d directory) System(names []string) ([]string, error) {
	structures, proven := make([]string, len(names)), false
	for i, name := range names {
		name = strings.TrimSpace(name)
		structures[i] = d.OfSMILES(name)
		if structures[i] == "" || d.IsUsers(name) {
			return d.system(names)
		}
		proven = proven || !d.Knows(name) || len(name) > 3
	}
	if proven && len(names) > 1 {
		return d.system(structures)
	}
	return d.system(names)
}

func (d directory) OfSMILES(smiles string) string {
	if compound, found := d.FindStructure(smiles); found {
		return compound.Name
	}
	return ""
}

func (d directory) IsUsers(name string) bool { return d.isUsersName(name) }

func (d directory) Constants(name string) raw.Compound {
	compound, _ := d.known(name)
	return raw.Compound{
		Name: compound.Name, MolarMass: compound.MolarMass,
		MeltingPoint: compound.MeltingPoint, CriticalTemperature: compound.CriticalTemperature,
	}
}
