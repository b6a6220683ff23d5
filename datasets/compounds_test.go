package datasets

import (
	"cmp"
	"fmt"
	"math"
	"slices"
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

func TestEveryBundledIdentifierLeadsToItsCompound(t *testing.T) {
	table := BundledCompounds()
	if count := len(table.All()); count != 670 {
		t.Errorf("there are %d compounds", count)
	}
	for _, compound := range table.All() {
		for _, name := range compound.names() {
			if got := table.Canonical(name); got != compound.Name {
				t.Errorf("%s leads to %s, want %s", name, got, compound.Name)
			}
		}
		if got, _ := table.FindStructure(compound.SMILES); got.Name != compound.Name {
			t.Errorf("%s leads to %s, want %s", compound.SMILES, got.Name, compound.Name)
		}
		for _, constant := range compound.Constants() {
			if source := compound.Credit(constant).Source; source.Citation == compound.Source.Citation {
				t.Errorf("%s of %s has no credit of its own", constant, compound.Name)
			}
		}
	}
}

func TestSMILESServeAsNamesUnlessTheyCouldBeLabels(t *testing.T) {
	for name, want := range map[string]string{
		"O=C(C)OCC": "ethyl acetate", "C1=CC=CC=C1": "benzene", `C\C=C/C`: "cis-2-butene", "C[C@H](O)CC": "2-butanol",
		"C": "C", "O": "O", "CO": "carbon monoxide", "CC=CC": "CC=CC", "C[C@H](O)[C@@H](C)O": "C[C@H](O)[C@@H](C)O",
	} {
		if got := BundledCompounds().Canonical(name); got != want {
			t.Errorf("%q is %q, want %q", name, got, want)
		}
	}
}

func TestNamesOutsideTheCoreYieldToTheUsers(t *testing.T) {
	table := BundledCompounds()
	for _, own := range []Compound{{Name: "DME", R: 1}, {Name: "ester", CAS: "141-78-6", Synonyms: []string{"MEA"}}} {
		if err := table.Set(own); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"dme": "DME", "dimethyl ether": "dimethyl ether", "ethyl acetate": "ester", "MEA": "ester",
		"monoethanolamine": "monoethanolamine",
	} {
		if got := table.Canonical(name); got != want {
			t.Errorf("%q is %q, want %q", name, got, want)
		}
	}
	ether, _ := table.Find("dimethyl ether")
	if err := table.Set(ether); err != nil {
		t.Errorf("a compound that gave up a synonym cannot be set again: %v", err)
	}
	expectText(t, fmt.Sprint(table.Set(Compound{Name: "other", CAS: "141-78-6"})), "already stands for ester")
}

func TestStatedConstantsRankBetweenTheUsersAndTheBundled(t *testing.T) {
	table := BundledCompounds()
	hexane, _ := table.Find("hexane")
	hexane.set(500, Credit{Constant: ConstantCriticalTemperature})
	if err := table.Set(hexane); err != nil {
		t.Fatal(err)
	}
	file := Source{Citation: "sheet"}
	doubts := table.Adopt(&Dataset{Compounds: []Compound{
		{Name: "hexane", CriticalTemperature: 507, CriticalPressure: 4e6, MolarMass: 0.086, Source: file},
		{Name: "oil", CAS: "64-17-5", AcentricFactor: 0.9, Source: file},
	}})
	hexane, _ = table.Find("hexane")
	oil, _ := table.Find("oil")
	got := []float64{hexane.CriticalTemperature, hexane.CriticalPressure, hexane.MolarMass, oil.AcentricFactor}
	if !slices.Equal(got, []float64{500, 4e6, 0.086177, 0.9}) || table.Canonical("64-17-5") != "ethanol" {
		t.Errorf("got %v", got)
	}
	expectText(t, hexane.Credit(ConstantCriticalPressure).Source.Citation, "sheet")
	expectText(t, fmt.Sprint(doubts), "Pc of hexane")
}

func TestASecondEquationServesOnlyWellOutsideTheFirst(t *testing.T) {
	first := &VapourPressure{A: 1, MinTemperature: 280, MaxTemperature: 400}
	compound := Compound{VapourPressure: first, OtherVapourPressures: []VapourPressure{
		{A: 2, MinTemperature: 180, MaxTemperature: 300}, {A: 3, MinTemperature: 350, MaxTemperature: 550},
	}}
	for span, want := range map[[2]float64]float64{
		{290, 295}: 1, {277, 300}: 1, {250, 290}: 2, {380, 450}: 3, {270, 390}: 1, {math.Inf(1), math.Inf(-1)}: 1,
	} {
		if got := compound.Between(span[0], span[1]).VapourPressure.A; got != want {
			t.Errorf("for %v K the equation is number %g, want %g", span, got, want)
		}
	}
}

func BenchmarkReadingTheBundledCompounds(b *testing.B) {
	for b.Loop() {
		indexBundledCompounds()
	}
}
