package diagrams

import (
	"testing"

	"github.com/thermofit/thermofit/datasets"
)

func TestAuthorAndYearAreReadOnlyWhereTheyAreSure(t *testing.T) {
	for citation, want := range map[string]string{
		"Ohta T., Koyabu J., Nagata I., Fluid Phase Equilib. 1981, 7, 65-73":    "Ohta 1981",
		"W. B. Kay, Ind. Eng. Chem. 30 (1938) 459-465; via Other et al. (2020)": "Kay 1938",
		"Name A., Journal 1995, 40, 679 (the same values are in Other 2020)":    "Name 1995",
		"Name A., Journal 1995, 40, 1999":                                       "",
		"original paper not stated; printed in a data bank in 2001":             "",
	} {
		if got := authorAndYear(citation); got != want {
			t.Errorf("%q gives %q, want %q", citation, got, want)
		}
	}
}

func TestAHeadingKeepsOfANameWhatItDoesNotRepeat(t *testing.T) {
	for name, want := range map[string]string{
		"ethanol+water_vle_323K_kdb3370": "kdb3370", "ethanol+water_vle": "", "run_7": "run_7",
	} {
		if got := ownPartOfName(&datasets.Dataset{Name: name, Kind: datasets.VLE}); got != want {
			t.Errorf("%q gives %q, want %q", name, got, want)
		}
	}
}
