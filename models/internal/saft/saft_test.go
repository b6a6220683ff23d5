package saft

import (
	"testing"

	"github.com/thermofit/thermofit/models"
)

func TestHeavyAtomsLeaveOutHydrogen(t *testing.T) {
	for smiles, want := range map[string]float64{"C": 1, "CCO": 3, "ClC(Cl)Cl": 4, "c1cc[nH]c1": 5, "": 4} {
		if got := HeavyAtoms(models.Component{SMILES: smiles}); got != want {
			t.Errorf("%q has %g, want %g", smiles, got, want)
		}
	}
}
