package raw

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/text/phrase"
)

// MostComponents is the largest mixture whose columns can be numbered.
const MostComponents = 9

// Compounds is what a reader asks of a table of compounds.
type Compounds interface {
	// Knows reports whether a name, a synonym or an identifier is in the table.
	Knows(name string) bool
	// IsUsers reports whether the user has defined a compound of this name.
	IsUsers(name string) bool
	// Canonical returns the table's name for a compound, or the name itself if it has none.
	Canonical(name string) string
	// Key is the same for all spellings of one name, known or not.
	Key(name string) string
	// System returns the canonical names of a mixture's components, which must differ.
	System(names []string) ([]string, error)
	// OfSMILES returns the name of the compound that has a structure, or "".
	OfSMILES(smiles string) string
	// Constants returns the molar mass, the melting point and Tc of a compound, if they are known.
	Constants(name string) Compound
}

// Compound is what a file states of one component, in SI units. What it does not state is zero.
type Compound struct {
	Name, CAS, InChIKey, SMILES, Formula string

	MolarMass                                             float64
	CriticalTemperature, CriticalPressure, CriticalVolume float64
	AcentricFactor                                        float64
	MeltingPoint, EnthalpyOfFusion                        float64
}

// Selection is the kind and the system that are asked for. Either may be empty.
type Selection struct {
	Compounds  Compounds
	Kind       Kind
	Components []string
}

// PlaceOf returns the index of a name in any spelling, or -1.
func (s *Selection) PlaceOf(name string, names []string) int {
	if len(names) == 0 {
		return -1
	}
	key := s.Compounds.Key(name)
	return slices.IndexFunc(names, func(other string) bool { return s.Compounds.Key(other) == key })
}

// Permutation returns the place in to of each name in from, and whether the two hold the same names.
func (s *Selection) Permutation(from, to []string) (places []int, same bool) {
	for _, name := range from {
		place := s.PlaceOf(name, to)
		if place < 0 || slices.Contains(places, place) {
			return nil, false
		}
		places = append(places, place)
	}
	return places, len(from) == len(to)
}

// IsCompound reports whether a name is known, or is among the components that are asked for.
func (s *Selection) IsCompound(name string) bool {
	return s.Compounds.Knows(name) || s.PlaceOf(name, s.Components) >= 0
}

// IsUsersOwn reports whether the user has defined a name, or asks for one that the
// table lacks. It then comes before any identifier of the same compound.
func (s *Selection) IsUsersOwn(name string) bool {
	return s.Compounds.IsUsers(name) || s.PlaceOf(name, s.Components) >= 0 && !s.Compounds.Knows(name)
}

// Rejects returns why a table that states its kind or its components is not asked for, or "".
func (s *Selection) Rejects(kind Kind, components []string) string {
	if _, same := s.Permutation(components, s.Components); !same && len(components) > 0 && len(s.Components) > 0 {
		return fmt.Sprintf("it is for %s, not %s", phrase.Mixture(components), phrase.Mixture(s.Components))
	}
	if kind != "" && s.Kind != "" && kind != s.Kind {
		return fmt.Sprintf("it is of kind %s, not %s", kind, s.Kind)
	}
	return ""
}

// MolarMasses returns those of a table's components in kg/mol, with 0 for one that is not known.
func (s *Selection) MolarMasses(t *Table) []float64 {
	masses := make([]float64, len(t.Components))
	for i, name := range t.Components {
		masses[i] = s.Compounds.Constants(name).MolarMass
		if masses[i] == 0 && t.Stated != nil {
			masses[i] = t.Stated[i].MolarMass
		}
	}
	return masses
}
