package molecule

import (
	"strings"
	"testing"
)

func key(t *testing.T, smiles string) Key {
	t.Helper()
	m, err := Parse(smiles)
	if err != nil {
		t.Fatal(err)
	}
	return m.Key()
}

// Each row spells one molecule, and no two rows the same.
func TestKeysTellMoleculesAndNotSpellings(t *testing.T) {
	seen := map[Key]string{}
	for _, row := range []string{
		"CCO OCC C(O)C [CH3][CH2][OH] [H]OCC", "COC", "O [OH2] [H]O[H]", "[2H]O[2H]", "[HH] [H][H]",
		"c1ccccc1 C1=CC=CC=C1 C=1C=CC=CC=1 c%11ccccc%11", "C1CCCCC1",
		"Cc1ccccc1C CC1=C(C)C=CC=C1 CC1=CC=CC=C1C", "Cc1cccc(C)c1", "Cc1ccc(C)cc1",
		"c1cc[nH]c1 N1C=CC=C1", "c1ccsc1 S1C=CC=C1", "Cn1cccc1 CN1C=CC=C1", "c1ccncc1 N1=CC=CC=C1",
		"C[N+](=O)[O-] CN(=O)=O", "C1CCC2CCCCC2C1", "C1CCCC1C1CCCC1",
		`C/C=C/C C\C=C\C C(\C)=C/C`, `C/C=C\C C(/C)=C/C`, "CC=CC", `F/C(Cl)=C/F Cl/C(F)=C\F`, `F/C(Cl)=C\F`,
	} {
		spellings := strings.Fields(row)
		first := key(t, spellings[0])
		if other, taken := seen[first]; taken {
			t.Errorf("%s is taken for %s", spellings[0], other)
		}
		seen[first] = spellings[0]
		for _, spelling := range spellings[1:] {
			if key(t, spelling) != first {
				t.Errorf("%s is not taken for %s", spelling, spellings[0])
			}
		}
	}
}

func TestMalformedSMILESAreRefusedWithTheReason(t *testing.T) {
	for smiles, want := range map[string]string{
		"": "no atom", "C(C": "left open", "C1CC": "left open", "CC=": "left open", "C)": "out of place",
		"=C": "out of place", "C==C": "out of place", "C11": "fewer than three", "CC.O": "more than one",
		"ethanol": "no atom or bond", "C(C)(C)(C)(C)C": "cannot have 5 bonds", "[CH2]": "not four", "cc": "in a ring",
		"[?]": "is no atom", "Cé": "no atom or bond", strings.Repeat("C", 301): "more than 300",
	} {
		if _, err := Parse(smiles); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", smiles, err, want)
		}
	}
}

func TestFamiliesGoByTheMostPolarGroup(t *testing.T) {
	for smiles, want := range map[string]string{
		"OC=O": "carboxylic acid", "OC(=O)c1ccccc1O": "carboxylic acid", "O": "water", "CO": "methanol",
		"COCCO": "alcohol", "OC1=CC=CC=C1": "phenol", "CC#N": "nitrile", "CC(C)=O": "ketone", "CC=O": "aldehyde",
		"COC=O": "ester", "C1CCOC1": "ether", "CCl": "alkyl halide", "ClCCl": "other", "CSC": "sulfide",
		"CS(C)=O": "other", "C=C": "hydrocarbon", "N#N": "other", "?": "",
	} {
		if got := Family(smiles); got != want {
			t.Errorf("%s is of the family %q, want %q", smiles, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"c1ccccc1O", `F/C=C\[13CH3]`, "[H][H]", "[H]1CC1", "C%12CC%12"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, smiles string) {
		if m, err := Parse(smiles); err == nil && (m.Key() != key(t, smiles) || Family(smiles) == "") {
			t.Errorf("%q has no steady key or no family", smiles)
		}
	})
}
