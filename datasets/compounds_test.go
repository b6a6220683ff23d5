package datasets

import (
	"cmp"
	"fmt"
	"math"
	"testing"
)

func TestCompoundsAreFoundByNameSynonymOrCAS(t *testing.T) {
	table := BundledCompounds()
	for name, want := range map[string]string{
		"N-HEPTANE": "heptane", "Chloroform": "trichloromethane", "7732-18-5": "water", "methyl ethyl ketone": "2-butanone",
		"carbon_dioxide": "carbon dioxide", "H₂O": "water", "n-propanol": "1-propanol", "palmitic  acid": "palmitic acid",
	} {
		if got := table.Canonical(name); got != want {
			t.Errorf("%q is %q, want %q", name, got, want)
		}
	}
	_, err := table.Find("etanol")
	expectText(t, fmt.Sprint(err), `did you mean "ethanol"`)
}

func TestAnOverrideChangesOnlyItsOwnTable(t *testing.T) {
	table := BundledCompounds()
	water, _ := table.Find("water")
	water.VapourPressure.A, water.Synonyms = 0, append(water.Synonyms, "steam")
	if err := table.Set(water); err != nil {
		t.Fatal(err)
	}
	changed, _ := table.Find("steam")
	if original, _ := BundledCompounds().Find("water"); original.VapourPressure.A == 0 || changed.VapourPressure.A != 0 {
		t.Errorf("A is %g in a new table and %g in the changed one", original.VapourPressure.A, changed.VapourPressure.A)
	}
	expectText(t, fmt.Sprint(table.Set(Compound{Name: "ice", CAS: water.CAS})), "already stands for water")
}

func TestCorrelationsAgreeWithTheBundledSaturationTables(t *testing.T) {
	tables, err := Load("bundled:pure/*", Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range tables {
		compound, _ := BundledCompounds().Find(d.Components[0])
		for row, temperature := range d.Column(Temperature, 0).Values {
			want := d.Column(Pressure, 0).Values[row]
			if got, _ := compound.VapourPressure.At(temperature); want > 1e4 && math.Abs(got/want-1) > 0.03 {
				t.Errorf("%s at %g K: %g Pa, want %g", compound.Name, temperature, got, want)
			}
		}
	}
}

func TestVapourPressureSlopesMatchDifferences(t *testing.T) {
	correlations := []*VapourPressure{{Equation: DIPPR101, A: 70, B: -7000, C: -7, D: 4e-6, E: 2}}
	for _, compound := range BundledCompounds().All() {
		if compound.VapourPressure != nil {
			correlations = append(correlations, compound.VapourPressure)
		}
	}
	for _, v := range correlations {
		temperature := cmp.Or((v.MinTemperature+v.MaxTemperature)/2, 350)
		_, slope := v.At(temperature)
		below, _ := v.At(temperature - 1e-4)
		above, _ := v.At(temperature + 1e-4)
		if want := (above - below) / 2e-4; !(math.Abs(slope/want-1) < 1e-7) {
			t.Errorf("%+v: the slope is %g, want %g", v, slope, want)
		}
	}
}

func TestAntoineConstantsKeepTheirMeaningInSI(t *testing.T) {
	const a, b, c, kelvin = 14.0, 7000.0, 390.0, 350.0
	correlation, err := AntoineForm{"°F", "psi", true}.Convert(a, b, c)
	if err != nil {
		t.Fatal(err)
	}
	want := 6894.757293168 * math.Exp(a-b/(kelvin*1.8-459.67+c))
	if got, _ := correlation.At(kelvin); math.Abs(got/want-1) > 1e-12 {
		t.Errorf("got %g Pa, want %g", got, want)
	}
}

func TestCriticalConstantsMakeADataset(t *testing.T) {
	eicosane, _ := BundledCompounds().Find("eicosane")
	expect(t, eicosane.CriticalData(), numbers{"Tc": {768}, "Pc": {1.07e6}, "Vc": nil})
	if (Compound{Name: "oil"}).CriticalData() != nil {
		t.Error("a compound without constants has critical data")
	}
}
