package molecule

import "sync"

type family struct {
	name    string
	pattern Pattern
}

// families are in the order in which their groups shape a vapour's behaviour.
var families = sync.OnceValue(func() []family {
	return []family{
		{"carboxylic acid", MustPattern("C(=O)[OH]")},
		{"water", MustPattern("[OH2]")},
		{"methanol", MustPattern("[CH3][OH]")},
		{"phenol", MustPattern("c[OH]")},
		{"alcohol", MustPattern("C[OH]")},
		{"nitrile", MustPattern("C#N")},
		{"ketone", MustPattern("[C,c?]C(=O)[C,c?]")},
		{"aldehyde", MustPattern("[C,c?][CH]=O")},
		{"aldehyde", MustPattern("[CH2]=O")},
		{"ester", MustPattern("C(=O)O[C,c?]")},
		{"ether", MustPattern("[C,c?]O[C,c?]")},
		{"sulfide", MustPattern("[C,c?]S")},
	}
})

// Family names the class of a compound by its most polar functional group, in
// the words of models.Family. It returns "" if the SMILES cannot be read.
func Family(smiles string) string {
	family, known := knownFamilies.Load(smiles)
	if !known {
		family = findFamily(smiles)
		knownFamilies.Store(smiles, family)
	}
	return family.(string)
}

// knownFamilies holds the family of each SMILES, which every build of a model asks for.
var knownFamilies sync.Map

func findFamily(smiles string) string {
	m, err := Parse(smiles)
	if err != nil {
		return ""
	}
	for _, f := range families() {
		if m.Has(f.pattern) {
			return f.name
		}
	}
	others := m.Count() - m.Count("C", "H")
	switch {
	case m.Count("C") == 0:
	case others == 0:
		return "hydrocarbon"
	case others == 1 && m.Count("F", "Cl", "Br", "I") == 1:
		return "alkyl halide"
	}
	return "other"
}
