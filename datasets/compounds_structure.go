package datasets

import (
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/molecule"
)

// structure is a bundled compound as its SMILES describes it.
type structure struct {
	smiles, inchiKey string
	chiral           bool
}

// bundledStructures is built only when a name that is in no table reads as a SMILES.
var bundledStructures = sync.OnceValue(func() map[molecule.Key][]structure {
	structures := map[molecule.Key][]structure{}
	for _, entry := range bundledCompounds().list {
		smiles := entry.row.Text("SMILES")
		m, err := molecule.Parse(smiles)
		if err != nil {
			panic("a bundled table is damaged: " + err.Error())
		}
		key := m.Key()
		structures[key] = append(structures[key], structure{smiles, entry.row.Text("InChIKey"), m.ChiralAtoms() > 0})
	}
	return structures
})

// FindStructure returns the bundled compound that a SMILES spells, and whether there is
// one. Unlike [Compounds.Find], it takes O for water and CO for methanol.
func (c *Compounds) FindStructure(smiles string) (Compound, bool) {
	unknown := Compound{Name: smiles}
	m, err := molecule.Parse(smiles)
	if err != nil {
		return unknown, false
	}
	match := ""
	for _, candidate := range bundledStructures()[m.Key()] {
		// Mirror images have the same constants. With two chiral atoms the isomers differ,
		// and a key does not tell them apart, so only the very spelling counts.
		if candidate.smiles == strings.TrimSpace(smiles) {
			match = candidate.inchiKey
			break
		}
		if !candidate.chiral && m.ChiralAtoms() <= 1 {
			match = candidate.inchiKey
		}
	}
	entry, found := c.index[nameKey(match)]
	if !found {
		return unknown, false
	}
	return c.at(entry.place).clone(), true
}
