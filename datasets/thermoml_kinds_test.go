package datasets

import (
	"strings"
	"testing"
)

// Molar masses in kg/mol, as the formulas of xmlDocument give them.
const ethanolMass, waterMass, furanMass = 0.046069, 0.018015, 0.068075

func withFormulas(document string) string {
	return strings.NewReplacer("spirit</sCommonName>", "spirit</sCommonName><sFormulaMolec>C2H6O</sFormulaMolec>",
		"water</sCommonName>", "water</sCommonName><sFormulaMolec>H2O</sFormulaMolec>").Replace(document)
}

func TestThermoMLGivesTheFurtherKinds(t *testing.T) {
	pair, liquid, frozen := []int{1, 2}, []string{"Liquid"}, []string{"Liquid", "Crystal"}
	threePhases := []string{"Liquid mixture 1", "Liquid mixture 2", "Gas"}
	state := []term{kelvins, fraction(1, "Liquid")}
	density, melting := term{"Mass density, kg/m3", "Liquid", 0}, term{"Solid-liquid equilibrium temperature, K",
		"Liquid", 0}
	solventMoles := 0.5/ethanolMass + 0.5/waterMass // in 1 kg
	for _, c := range []struct {
		kind   Kind
		blocks string
		want   numbers
	}{
		{ExcessVolume, xmlBlock(pair, liquid, term{"Excess molar volume, m3/mol", "Liquid", 0}, state,
			[]float64{298, 0.4, -1e-6}), numbers{"VE": {-1e-6}}},
		{ExcessHeatCapacity, xmlBlock(pair, liquid, term{"Excess molar heat capacity, J/K/mol", "Liquid", 0}, state,
			[]float64{298, 0.4, 12}), numbers{"CpE": {12}}},
		{Volumetric, xmlBlock(pair, liquid, density, []term{kelvins, fraction(1, "")}, []float64{298, 0.5, 860}),
			numbers{"rho": {860 / ((ethanolMass + waterMass) / 2)}}},
		{Volumetric, xmlBlock([]int{3}, liquid, density, []term{kelvins, kilopascals}, []float64{290, 5000, 945}),
			numbers{"rho": {945 / furanMass}, "P": {5e6}}},
		{Henry, xmlBlock(pair, boiling, term{"Henry's Law constant (molality scale), kPa*kg/mol", "Liquid", 1}, state,
			[]float64{298, 0, 0.5}), numbers{"H1": {500 / waterMass}, "x1": nil}},
		{SLE, xmlBlock(pair, frozen, melting, []term{{"Molality, mol/kg", "Liquid", 1}}, []float64{1, 271.3}),
			numbers{"x1": {1 / (1 + 1/waterMass)}}},
		{SLE, xmlBlock([]int{1, 2, 3}, frozen, melting,
			[]term{{"Molality, mol/kg", "Liquid", 3}, {"Solvent: Mass fraction", "Liquid", 1}}, []float64{2, 0.5, 230}),
			numbers{"x3": {2 / (2 + solventMoles)}, "x1": {0.5 / ethanolMass / (2 + solventMoles)}}},
		{Azeotrope, xmlBlock(pair, boiling, term{"Azeotropic temperature, K", "Liquid", 0}, []term{kilopascals},
			[]float64{101, 351.3}) + xmlBlock(pair, boiling, term{"Azeotropic composition: mole fraction", "Liquid", 1},
			[]term{kilopascals}, []float64{101, 0.89}), numbers{"T": {351.3}, "P": {101e3}, "x1": {0.89}}},
		{VLLE, xmlBlock([]int{3, 2}, threePhases, term{"Phase boundary pressure, kPa", threePhases[0], 0},
			[]term{kelvins}, []float64{300, 88}), numbers{"P": {88e3}}},
		{VLE, xmlBlock(pair, boiling, fraction(1, "Gas"), []term{kelvins, kilopascals, fraction(1, "")},
			[]float64{323, 20, 0.1, 0.4}), numbers{"x1": {0.1}, "y1": {0.4}}},
	} {
		t.Run(string(c.kind), func(t *testing.T) {
			d := onlyTable(t, withFormulas(xmlDocument(c.blocks)), Options{}).Dataset
			expect(t, d, c.want)
			if d.Kind != c.kind {
				t.Errorf("kind %s", d.Kind)
			}
		})
	}
}

func TestThermoMLMeltingDataGoWithTheSolubilitiesOfTheirCompound(t *testing.T) {
	frozen := []string{"Crystal", "Liquid"}
	constant := func(compound int, name string, value float64) string {
		return xmlBlock([]int{compound}, frozen, term{name, "Crystal", 0}, nil, []float64{value})
	}
	reading := mustRead(t, xmlDocument(
		constant(2, "Normal melting temperature, K", 273.1), constant(3, "Normal melting temperature, K", 187),
		constant(2, "Molar enthalpy of transition or fusion, kJ/mol", 6),
		xmlBlock([]int{1, 2}, frozen, fraction(1, "Liquid"), []term{kelvins}, []float64{260, 0.1}),
	), Options{})
	water := reading.Tables[0].Dataset.Compounds[1]
	if water.MeltingPoint != 273.1 || water.EnthalpyOfFusion != 6000 || reading.Values != 3 || len(reading.Unused) != 1 {
		t.Errorf("water is %+v; %d values are used, and not %v", water, reading.Values, reading.Unused)
	}
}

func TestThermoMLFreezingPointDepressionsBecomeTemperatures(t *testing.T) {
	block := xmlBlock([]int{1, 2}, []string{"Liquid", "Crystal"},
		term{"Solid-liquid equilibrium temperature, K", "Liquid", 0}, []term{fraction(1, "Liquid")}, []float64{0.01, -1})
	block = strings.Replace(block, "</Property>",
		"<ePresentation>Difference with the reference state, X-X(REF)</ePresentation>"+
			"<eRefStateType>Pure solvent at the temperature of the same phase equilibrium</eRefStateType>"+
			"<Solvent>"+term{compound: 2}.reference()+"</Solvent></Property>", 1)
	expect(t, onlyTable(t, xmlDocument(block), Options{}).Dataset, numbers{"T": {272.15}})
}
