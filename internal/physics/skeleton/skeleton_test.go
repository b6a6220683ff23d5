package skeleton

import (
	"strings"
	"testing"
)

func TestNamesAndSMILESAgree(t *testing.T) {
	for name, smiles := range map[string]string{
		"methane":                     "[CH4]",
		"n-Hexane":                    "C(CC)C-CC",
		"hexadecane":                  strings.Repeat("C", 16),
		"eicosane":                    strings.Repeat("C", 20),
		"tricosane":                   strings.Repeat("C", 23),
		"hexatriacontane":             strings.Repeat("C", 36),
		"isobutane":                   "[CH3][CH]([CH3])C",
		"2,2-dimethylbutane":          "C(C)(C)(CC)C",
		"4-methylpentane":             "CC(C)CCC",
		"2,2,4-trimethylpentane":      "CC(C)CC(C)(C)C",
		"3-ethyl-2,2-dimethylpentane": "CCC(CC)C(C)(C)C",
		"4-tert-butylheptane":         "CC(C)(C)C(CCC)CCC",
		"4,5-diisopropyloctane":       "CCCC(C(C)C)C(CCC)C(C)C",
		"cyclohexane":                 "C(C%10)CCCC%10",
	} {
		named, err := FromName(name)
		if err != nil {
			t.Fatal(err)
		}
		written, err := FromSMILES(smiles)
		if err != nil {
			t.Fatal(err)
		}
		if named.SMILES != written.SMILES {
			t.Errorf("%s is %s, but %s is %s", name, named.SMILES, smiles, written.SMILES)
		}
	}
}

// Adding a carbon everywhere it fits must give the known numbers of isomers.
func TestCanonicalFormCountsTheIsomers(t *testing.T) {
	isomers := map[string]bool{"C": true}
	for _, want := range []int{1, 1, 2, 3, 5, 9, 18} {
		larger := map[string]bool{}
		for smiles := range isomers {
			for at, symbol := range smiles {
				if grown, err := FromSMILES(smiles[:at+1] + "(C)" + smiles[at+1:]); symbol == 'C' && err == nil {
					larger[grown.SMILES] = true
				}
			}
		}
		isomers = larger
		if len(isomers) != want {
			t.Fatalf("%d isomers, want %d: %v", len(isomers), want, isomers)
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for smiles, want := range map[string]string{
		"": "no atom", "CCO": `"O" is not`, "CCCl": `"Cl" is not`, "C=C": "multiple", "c1ccccc1": "aromatic",
		"C1CCCC1": "ring", "CC1CCCCC1": "ring", "C1CCCC1C": "ring", "C1CC": "open", "C(C": "open", "CC-": "open",
		"C)C": "out of place", "C()C": "out of place", "(C)C": "out of place", "C.C": "more than one",
		"CC(C)(C)(C)C": "5 bonds", "C[CH2]": "3 bonds", "CC[C@H](C)CCC": "stereo", strings.Repeat("C", 61): "limit",
	} {
		if _, err := FromSMILES(smiles); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", smiles, err, want)
		}
	}
	for name, want := range map[string]string{
		"ethanol": "not the name", "cyclopentane": "not the name", "2-dimethylbutane": "not the name",
		"2,2-methylbutane": "not the name", "7-methylbutane": "outside", "2,2,2-trimethylbutane": "5 bonds",
	} {
		if _, err := FromName(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", name, err, want)
		}
	}
}

func FuzzCanonicalFormIsStable(f *testing.F) {
	for _, seed := range []string{"CC(C)CC", "C1CCCCC1", "[CH3]C(", "C11"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, smiles string) {
		first, err := FromSMILES(smiles)
		if err != nil {
			return
		}
		if second, err := FromSMILES(first.SMILES); err != nil || second.SMILES != first.SMILES {
			t.Errorf("%q became %q and then %q, %v", smiles, first.SMILES, second.SMILES, err)
		}
	})
}
