package datasets

import (
	"fmt"
	"strings"
	"testing"
)

// term is a variable, a constraint or a property of a made-up ThermoML block.
type term struct {
	name, phase string
	compound    int
}

var (
	kelvins     = term{name: "Temperature, K"}
	kilopascals = term{name: "Pressure, kPa"}
	boiling     = []string{"Liquid", "Gas"}
)

func (t term) reference() string {
	if t.compound == 0 {
		return ""
	}
	return fmt.Sprintf("<RegNum><nOrgNum>%d</nOrgNum></RegNum>", t.compound)
}

// xmlBlock writes a block. Each row holds the variables, and then the property
// with an expanded uncertainty of 2 % of its value.
func xmlBlock(compounds []int, phases []string, property term, variables []term, rows ...[]float64) string {
	var text strings.Builder
	text.WriteString("<PureOrMixtureData>")
	for _, compound := range compounds {
		fmt.Fprintf(&text, "<Component>%s</Component>", term{compound: compound}.reference())
	}
	fmt.Fprintf(&text, "<Property><nPropNumber>1</nPropNumber><Property-MethodID><PropertyGroup><Group>"+
		"<ePropName>%s</ePropName></Group></PropertyGroup>%s"+
		"</Property-MethodID><PropPhaseID><ePropPhase>%s</ePropPhase></PropPhaseID></Property>",
		property.name, property.reference(), property.phase)
	for _, phase := range phases {
		fmt.Fprintf(&text, "<PhaseID><ePhase>%s</ePhase></PhaseID>", phase)
	}
	for i, v := range variables {
		fmt.Fprintf(&text, "<Variable><nVarNumber>%d</nVarNumber><VariableID><VariableType><eType>%s</eType>"+
			"</VariableType>%s</VariableID>"+
			"<VarPhaseID><eVarPhase>%s</eVarPhase></VarPhaseID></Variable>", i+1, v.name, v.reference(), v.phase)
	}
	for _, row := range rows {
		text.WriteString("\n<NumValues>")
		for i := range variables {
			fmt.Fprintf(&text, "<VariableValue><nVarNumber>%d</nVarNumber><nVarValue>%g</nVarValue></VariableValue>",
				i+1, row[i])
		}
		value := row[len(variables)]
		fmt.Fprintf(&text, "<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>%g</nPropValue><CombinedUncertainty>"+
			"<nCombExpandUncertValue>%g</nCombExpandUncertValue></CombinedUncertainty></PropertyValue></NumValues>",
			value, 0.02*max(value, -value))
	}
	return text.String() + "</PureOrMixtureData>"
}

func xmlDocument(blocks ...string) string {
	return `<?xml version="1.0"?><DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">
<Citation><sAuthor>Fixture, A.[Any]</sAuthor><sPubName>No Journal</sPubName><yrPubYr>2000</yrPubYr></Citation>
<Compound><RegNum><nOrgNum>1</nOrgNum><nCASRNum>64175</nCASRNum></RegNum><sCommonName>spirit</sCommonName></Compound>
<Compound><RegNum><nOrgNum>2</nOrgNum></RegNum><sCommonName>water</sCommonName></Compound>
<Compound><RegNum><nOrgNum>3</nOrgNum></RegNum><sCommonName>furan</sCommonName>
<sFormulaMolec>C4H4O</sFormulaMolec></Compound>` +
		strings.Join(blocks, "\n") + "</DataReport>"
}

func fraction(compound int, phase string) term { return term{"Mole fraction", phase, compound} }

var pressureBlock = xmlBlock([]int{1, 2}, boiling, term{"Vapor or sublimation pressure, kPa", "Liquid", 0},
	[]term{kelvins, fraction(1, "Liquid")}, []float64{323.15, 0.125, 20.5}, []float64{323.15, 0.4, 27.25})

func TestThermoMLBlocksAreJoinedByTheirConditionsNotTheirOrder(t *testing.T) {
	byLiquid := xmlBlock([]int{2, 1}, boiling, fraction(1, "Gas"),
		[]term{fraction(2, "Liquid"), kelvins}, []float64{0.6, 323.15, 0.61}, []float64{0.875, 323.15, 0.42})
	byPressure := xmlBlock([]int{1, 2}, boiling, fraction(1, "Gas"),
		[]term{kelvins, kilopascals}, []float64{323.15, 20.5, 0.42}, []float64{323.15, 27.25, 0.61})
	for _, blocks := range [][]string{{pressureBlock, byLiquid}, {pressureBlock, byPressure}, {byPressure,
		pressureBlock}} {
		d := onlyTable(t, xmlDocument(blocks...), Options{}).Dataset
		expect(t, d, isotherm)
		expect(t, d, numbers{"u(P)": {205, 272.5}, "u(y1)": {0.0042, 0.0061}})
		expectText(t, d.Name+" "+d.Source.Citation, "ethanol+water_vle_run", "Fixture, A., No Journal 2000")
	}
}

func TestThermoMLKindsAreConvertedToSI(t *testing.T) {
	liquid, liquids := []string{"Liquid"}, []string{"Liquid mixture 1", "Liquid mixture 2"}
	const furan = 0.068075 // kg/mol
	for _, c := range []struct {
		kind   Kind
		blocks []string
		want   numbers
		unused string
	}{
		{ExcessEnthalpy, []string{xmlBlock([]int{1, 2}, liquid,
			term{"Excess molar enthalpy (molar enthalpy of mixing), kJ/mol", "Liquid", 0},
			[]term{kelvins, fraction(2, "Liquid")}, []float64{298.15, 0.8, -0.75})}, numbers{"x1": {0.2}, "HE": {-750},
			"u(HE)": {7.5}}, ""},
		{InfiniteDilution, []string{xmlBlock([]int{1, 2}, liquid, term{"Activity coefficient", "Liquid", 2},
			[]term{kelvins, fraction(2, "Liquid")}, []float64{300, 0, 2.5}, []float64{300, 0.5, 1.4})},
			numbers{"gamma2_inf": {2.5}, "x1": nil}, "1 it is not at infinite dilution"},
		{LLE, []string{
			xmlBlock([]int{3, 2}, liquids, term{"Mass fraction", liquids[0], 3}, []term{kelvins}, []float64{300, 0.99}),
			xmlBlock([]int{3, 2}, liquids, term{"Mass fraction", liquids[1], 3}, []term{kelvins}, []float64{300, 0.01}),
		}, numbers{"x1_I": {1 / (1 + furan/99/0.018015)}, "x1_II": {1 / (1 + 99*furan/0.018015)}}, ""},
		{Saturation, []string{
			xmlBlock([]int{3}, boiling, term{"Normal boiling temperature, K", "Liquid", 0}, nil, []float64{304}),
			xmlBlock([]int{3}, liquid, term{"Mass density, kg/m3", "Liquid", 0}, []term{kelvins, kilopascals}, []float64{290,
				101, 940}),
			xmlBlock([]int{3}, liquid, term{"Viscosity, Pa*s", "Liquid", 0}, []term{kelvins}, []float64{290, 4e-4}),
		}, numbers{"T": {304, 290}, "P": {101325, nan}, "rho_liq": {nan, 940 / furan}}, "{Viscosity, Pa*s of furan 1"},
		{Critical, []string{
			xmlBlock([]int{3}, boiling, term{"Critical temperature, K", "Liquid", 0}, nil, []float64{490}),
			xmlBlock([]int{3}, boiling, term{"Critical density, kg/m3", "Liquid", 0}, nil, []float64{310}),
			xmlBlock([]int{3}, boiling, term{"Critical pressure, kPa", "Liquid", 0}, nil, []float64{5300}),
		}, numbers{"Tc": {490}, "Pc": {5.3e6}, "Vc": {furan / 310}, "u(Vc)": {furan / 31000}}, ""},
	} {
		t.Run(string(c.kind), func(t *testing.T) {
			reading := mustRead(t, xmlDocument(c.blocks...), Options{})
			if len(reading.Tables) != 1 || reading.Tables[0].Dataset.Kind != c.kind {
				t.Fatalf("got the tables %v; unused: %v", reading.Tables, reading.Unused)
			}
			expect(t, reading.Tables[0].Dataset, c.want)
			expectText(t, fmt.Sprint(reading.Unused), c.unused)
		})
	}
}

func TestThermoMLValuesThatOptionsLeaveOutAreCounted(t *testing.T) {
	dilute, _ := ParseRange("x1", "", "0.2")
	for reason, options := range map[string]Options{
		"1 it is outside the ranges":           {Where: []Range{dilute}},
		"2 it is of kind vle, not he":          {Kind: ExcessEnthalpy},
		"2 it is for ethanol + water, not oil": {Components: []string{"oil"}},
	} {
		reading := mustRead(t, xmlDocument(pressureBlock), options)
		if expectText(t, fmt.Sprint(reading.Unused), reason); reading.Values+reading.Unused[0].Values != 2 {
			t.Errorf("%d values are used beside %v", reading.Values, reading.Unused)
		}
	}
}

func TestDamagedXMLIsRefusedWithItsCause(t *testing.T) {
	whole := xmlDocument(pressureBlock)
	for cause, content := range map[string]string{
		"cut off":                  whole[:len(whole)-40],
		"limit of 100 levels":      "<DataReport>" + strings.Repeat("<a>", 200),
		"none of the file's":       xmlDocument(strings.Replace(pressureBlock, "<nOrgNum>1", "<nOrgNum>7", 1)),
		"invalid character entity": `<!DOCTYPE d [<!ENTITY e "text">]><DataReport>&e;</DataReport>`,
	} {
		_, err := readBytes(t, []byte(content), Options{})
		expectText(t, fmt.Sprint(err), cause)
	}
}
