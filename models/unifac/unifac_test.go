package unifac_test

import (
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/subgroups"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/phase"
)

func bundled(t *testing.T, names ...string) []models.Component {
	t.Helper()
	var components []models.Component
	for _, name := range names {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			t.Fatal(err)
		}
		components = append(components, fit.Component(compound))
	}
	return components
}

func solution(t *testing.T, definition *models.Definition, components []models.Component) *phase.Solution {
	t.Helper()
	model, err := definition.New(components, nil)
	if err != nil {
		t.Fatal(err)
	}
	liquid, err := phase.NewSolution(model.(models.ExcessGibbs), nil, phase.IdealVapour)
	if err != nil {
		t.Fatal(err)
	}
	return liquid
}

func TestBothFormsAgreeWithThermo(t *testing.T) {
	for _, definition := range []*models.Definition{unifac.Definition, unifac.Dortmund} {
		liquids := map[[2]string]*phase.Solution{}
		for _, row := range reference.Table(t, "thermo_"+definition.Name) {
			pair := [2]string{row.Text("component1"), row.Text("component2")}
			if liquids[pair] == nil {
				liquids[pair] = solution(t, definition, bundled(t, pair[:]...))
			}
			temperature, x := row.Number("T"), []float64{row.Number("x1"), 1 - row.Number("x1")}
			logGamma := make([]float64, 2)
			if err := liquids[pair].LogActivityCoefficients(temperature, 0, x, logGamma, nil); err != nil {
				t.Fatal(err)
			}
			enthalpy, _ := liquids[pair].ExcessEnthalpy(temperature, 0, x, nil)
			for column, got := range map[string]float64{"ln_gamma1": logGamma[0], "ln_gamma2": logGamma[1], "HE": enthalpy} {
				if want := row.Number(column); !(math.Abs(got-want) <= 1e-10*max(1, math.Abs(want))) {
					t.Errorf("%s, %v at %g K, x = %g: %s is %.15g, want %.15g",
						definition.Name, pair, temperature, x[0], column, got, want)
				}
			}
		}
	}
}

// The values are those of the library thermo.
func TestFourComponentsFromTheirSMILESAlone(t *testing.T) {
	var components []models.Component
	for _, smiles := range []string{"C1=CC=CC=C1", "C1CCCCC1", "O=C(C)C", "OCC"} {
		components = append(components, models.Component{Name: smiles, SMILES: smiles})
	}
	x, logGamma := []float64{2. / 9, 3. / 9, 2. / 9, 2. / 9}, make([]float64, 4)
	if err := solution(t, unifac.Dortmund, components).LogActivityCoefficients(373.15, 0, x, logGamma, nil); err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{1.15104, 1.53867, 1.26641, 1.93618} {
		if got := math.Exp(logGamma[i]); math.Abs(got-want) > 1e-5 {
			t.Errorf("γ of %s is %.6f, want %g", components[i].Name, got, want)
		}
	}
}

// The bundled groups were assigned by other programs. No cut may contradict them, and nearly all must be found.
func TestCutsAgreeWithTheBundledGroups(t *testing.T) {
	var refused []string
	for _, compound := range datasets.BundledCompounds().All() {
		listed := map[*subgroups.Table]models.Groups{
			subgroups.Original(): compound.UNIFAC, subgroups.Dortmund(): compound.Dortmund,
		}
		for table, want := range listed {
			got, err := table.Cut(compound.SMILES)
			switch {
			case want == "":
			case err != nil:
				refused = append(refused, compound.Name)
			case got.String() != string(want):
				t.Errorf("%s is cut into %s, want %s", compound.Name, got, want)
			}
		}
	}
	if len(refused) > 5 {
		t.Errorf("no groups are found for %v", refused)
	}
}

func TestWhatCannotBePredictedIsAnError(t *testing.T) {
	water := bundled(t, "water")[0]
	for want, other := range map[string]models.Component{
		"no published interaction between the groups H2O (in water) and CF2": bundled(t, "perfluorohexane")[0],
		"needs the groups of oil":    {Name: "oil"},
		"no group holds atom 2 (O)":  {Name: "ester", SMILES: "COP(=O)(OC)OC"},
		"there is no subgroup CH5":   {Name: "oil", UNIFAC: "CH5:1"},
		"give its number":            {Name: "oil", UNIFAC: "CH3:1 CHO:1"},
		"a whole number above zero":  {Name: "oil", UNIFAC: "CH3:0"},
		"a ring or a bond is left o": {Name: "oil", SMILES: "C1CC"},
	} {
		_, err := unifac.Definition.New([]models.Component{water, other}, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
