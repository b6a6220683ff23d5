package datasets

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

const (
	scattered = "T/K,P/kPa,x1\n340,60,0.9\n350,95,0.89\n360,140,0.88\n"
	liquidus  = "T/K,x1\n270,0.02\n260,0.1\n250,0.15\n240,0.2\n"
	boilingUp = "T/K,P/kPa,x1,y1\n368,101.3,0.02,0.17\n362,101.3,0.07,0.39\n355,101.3,0.33,0.58\n352,101.3,0.68,0.74\n"
)

func TestTitlesDecideTheKindOfTemperaturesPressuresAndFractions(t *testing.T) {
	for content, kind := range map[string]Kind{
		"Azeotropic data\n" + scattered:                                 Azeotrope,
		"Azeotrope: a binary\n" + scattered:                             Azeotrope,
		"P/kPa,T_az/K,x_az\n101,351.3,0.894\n":                          Azeotrope,
		"Critical locus: 1,2 and 3\n" + scattered:                       Critical,
		scattered + "Table 2: critical points\n":                        Critical,
		"Azeotropes\nT/K,P/kPa,x1,y1\n350,95,0.89,0.89\n":               Azeotrope,
		"Table 3. Gas–liquid critical locus\n" + scattered:              Critical,
		"Three-phase line\nT/K,P/kPa\n350,95\n":                         VLLE,
		"(Solid + liquid) equilibria\n" + liquidus:                      SLE,
		"Freezing points at 101.3 kPa\n" + liquidus:                     SLE,
		"Cloud points, p = 0.1 MPa\n" + liquidus:                        LLE,
		"Liquid–liquid equilibrium\nT/K,x1,y1\n300,0.1,0.9\n":           LLE,
		"Bubble points\n" + scattered:                                   VLE,
		"VLE and LLE\n" + boilingUp:                                     VLE,
		"VLE of an azeotropic mixture\n" + boilingUp:                    VLE,
		"Boiling points up to the critical point\n" + scattered:         VLE,
		"Azeotropic composition: x = 0.894\n" + boilingUp:               VLE,
		"VLE\nCritical temperature of water = 647.1 K\n" + scattered:    VLE,
		"Solid–liquid equilibria\nT/K,x1,HE [J/mol]\n298,0.2,-750\n":    ExcessEnthalpy,
		"Source: Critical points of mixtures\nVLE data\n" + scattered:   VLE,
		"Doe, J., Critical points, J. Made-up 1 (1990) 1\n" + boilingUp: VLE,
	} {
		table := onlyTable(t, content, aqueous)
		if table.Dataset.Kind != kind || strings.Contains(fmt.Sprint(table.Warnings), "kind") {
			t.Errorf("%q is read as %s with the warnings %v, want %s", content, table.Dataset.Kind, table.Warnings, kind)
		}
	}
}

func TestDoubtAboutTheKindIsSpoken(t *testing.T) {
	for content, warning := range map[string]string{
		scattered: "taken for bubble points",
		"Vapour–liquid–liquid equilibrium\n" + boilingUp: "speaks of vlle data",
	} {
		expectText(t, fmt.Sprint(onlyTable(t, content, aqueous).Warnings), warning)
	}
	for content, cause := range map[string]string{
		"Dew points\n" + scattered:                                     "speaks of dew points",
		"Pressures are gauge\n" + boilingUp:                            "may be a gauge pressure",
		"SLE and LLE\n" + liquidus:                                     "could mean sle or lle",
		"Solid-liquid equilibrium\n" + boilingUp:                       `"y1" is a vapour's`,
		"T/K,P/MPa,x1,visc\n300,1,0.5,2\n300,5,0.5,3\n300,9,0.5,4\n":   `"visc" cannot be placed`,
		"Heats of mixing at 101 kPa\nT/K,x1,Q\n298,0.1,5\n308,0.2,6\n": "no column for HE",
	} {
		_, err := readBytes(t, []byte(content), aqueous)
		expectText(t, fmt.Sprint(err), cause)
	}
}

func TestASolubilityIsThatOfASolidBelowItsMeltingPoint(t *testing.T) {
	solid := onlyTable(t, "Solubility of naphthalene in toluene at 101.3 kPa\nT/K,ln x\n290,-1.4\n300,-1.2\n",
		Options{}).Dataset
	gas := onlyTable(t, "Solubility of carbon dioxide in water\nT/K,P/MPa,m/(mol/kg)\n313,1,0.22\n313,2,0.43\n",
		Options{}).Dataset
	expect(t, solid, numbers{"x1": {math.Exp(-1.4), math.Exp(-1.2)}})
	expect(t, gas, numbers{"x1": {0.22 / (0.22 + 1/0.018015), 0.43 / (0.43 + 1/0.018015)}})
	if solid.Kind != SLE || gas.Kind != VLE || solid.Components[0] != "naphthalene" {
		t.Errorf("%s of %v, and %s of %v", solid.Kind, solid.Components, gas.Kind, gas.Components)
	}
}

func TestCitationsNameNoCompoundsButCreditTheirTables(t *testing.T) {
	const rows = "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n"
	for _, citation := range []string{
		"Doe, J.; Roe, R. Water (1) + ethanol (2) at 350 K. J. Made-up Data 1990, 35, 1-5",
		"Doe & Roe, Water + methanol mixtures. Made-up Chem. 45, 12-19, 1953.",
		"[3] The system water + ethanol",
		"Water + ethanol, doi:10.1234/made.up",
		"J. Doe and R. Roe, Equilibria of methanol + water, Made-up Letters (1990)",
	} {
		table := onlyTable(t, "ethanol (1) + water (2)\n\""+citation+"\"\n"+rows, Options{})
		expect(t, table.Dataset, isotherm)
		if table.Dataset.Components[0] != "ethanol" || table.Dataset.Source.Citation != citation {
			t.Errorf("%q gives %v from %q", citation, table.Dataset.Components, table.Dataset.Source.Citation)
		}
	}
	for _, caption := range []string{
		"Ethanol + water (Doe et al. 1990)", "Doe et al. (1990): ethanol + water",
		"Data from Doe et al. (1990) for ethanol + water", "# components: CCO, O",
		"Ethanol (1) + water (2), J. Made-up Data 35 (1990) 1",
	} {
		expect(t, onlyTable(t, "\""+caption+"\"\n"+rows, Options{}).Dataset, isotherm)
	}
}

func TestRowsOfNamesDescribeTheCompounds(t *testing.T) {
	const rows = "T/K,P/kPa,x1,y1\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n"
	for _, card := range []string{
		"Name,WATER,ETHANOL\n",
		"CAS,7732-18-5,64-17-5\n",
		"SMILES,O,OCC\n",
		"Name,water,ethanol,Remarks\nCAS,7732-18-5,64-17-5,from the labels\n",
		"Compound,AQUA,SPIRIT\nInChIKey,XLYOFNOQVPJJNP-UHFFFAOYSA-N,LFQSCWFLJHTTHZ-UHFFFAOYSA-N\n",
		"Name: water\nCAS: 7732-18-5\nName: ethanol\nCAS: 64-17-5\n",
		"Name,water,ethanol\nPurity,0.999,0.998\nTc / K,647,514\nethanol + water\n",
	} {
		t.Run(card, func(t *testing.T) { expect(t, onlyTable(t, card+rows, aqueous).Dataset, isotherm) })
	}
	_, err := readBytes(t, []byte("Name,water,ethanol\nCAS,7732-18-5,67-56-1\n"+rows), Options{})
	expectText(t, fmt.Sprint(err), "ethanol is ethanol, but 67-56-1 in the same column is methanol")
	for _, below := range []string{"", "Tc / K,500,600\n", "T / K =,323.15\n"} {
		if other := mustRead(t, "Name,oil A,tar B\n"+below+rows, aqueous); len(other.Tables) > 0 {
			t.Errorf("above %q, the table is relabelled as %v", below, other.Tables[0].Dataset.Components)
		}
	}
}

func TestAHeaderThatStartsWithAnIdentifierIsNoRowOfNames(t *testing.T) {
	for _, content := range []string{"CAS,T/K,P/kPa\n7732-18-5,", "SMILES,T/K,P/kPa\nO,", "Compound,T/K,P/kPa\nwater,"} {
		if d := onlyTable(t, content+"373.15,101.3\n", Options{}).Dataset; d.Components[0] != "water" {
			t.Errorf("%q names %v", content, d.Components)
		}
	}
}

func TestConstantsFollowTheirCompoundWhenATableIsTurnedRound(t *testing.T) {
	content := "Name,OIL A,water\nCAS,12-34-5,\nCritical temperature / °C,400,\nPc [bar],20,220.6\n" +
		"Acentric factor,0.5,0.34\n" +
		"Molar mass (g/mol),180.15,\n\nT/K,w1,HE [J/mol]\n298,0.5,100\n"
	d := onlyTable(t, content, Options{Components: []string{"water", "oil a"}}).Dataset
	expect(t, d, numbers{"x2": {1.0 / 11}})
	water, oil := d.Compounds[0], d.Compounds[1]
	if oil.Name != "oil a" || oil.CAS != "12-34-5" || oil.CriticalTemperature != 673.15 || oil.AcentricFactor != 0.5 ||
		water.CriticalPressure != 22.06e6 || water.CriticalTemperature != 0 {
		t.Errorf("the file states %+v", d.Compounds)
	}
}

func TestAmongStructuresCOIsMethanol(t *testing.T) {
	const header = "Component 1,Component 2,T/K,x1,HE [J/mol]\n"
	for rows, want := range map[string]string{"CO,O,298,0.5,-800\n": "methanol", "CO,N2,80,0.5,20\n": "carbon monoxide"} {
		if got := onlyTable(t, header+rows, Options{}).Dataset.Components[0]; got != want {
			t.Errorf("%q names %s, want %s", rows, got, want)
		}
	}
}

func TestRowsOfAPhaseDiagramGoToTheirOwnKinds(t *testing.T) {
	const diagram = "ethane + methanol\nT = 298 K\nP/bar,x1ᵅ,x1ᵝ,y1\n5,0.03,-,-\n20,0.11,-,0.98\n41,0.4,0.96,0.995,3PL\n" +
		"42,-,0.99,0.99,AZEO\n50,0.42,0.94,-\n60,0.45,-,-\n90,0.7,0.7,-,CRIT\n"
	want := map[Kind]numbers{
		VLE: {"x1": {0.03, 0.11}, "y1": {nan, 0.98}}, LLE: {"x1_II": {0.94}}, VLLE: {"P": {41e5}, "y1": {0.995}},
		Azeotrope: {"x1": {0.99}, "y1": nil}, Critical: {"Tc": {298}, "Pc": {90e5}, "x1": {0.7}},
	}
	reading := mustRead(t, diagram, Options{})
	if len(reading.Tables) != len(want) {
		t.Fatalf("%d tables, want %d", len(reading.Tables), len(want))
	}
	expectText(t, fmt.Sprint(reading.Tables[0].Skipped), "line 9: it does not show with which other phase")
	for _, d := range reading.Datasets() {
		expect(t, d, want[d.Kind])
		expect(t, onlyTable(t, diagram, Options{Kind: d.Kind}).Dataset, want[d.Kind])
	}
	remarked := onlyTable(t, "T/K,P/kPa,x1,y1,Remark\n355,101.3,0.33,0.58,\n351.3,101.3,0.89,0.89,azeotrope\n", aqueous)
	expect(t, remarked.Dataset, numbers{"x1": {0.33, 0.89}})
}

func TestSubtitlesEndWithTheirSection(t *testing.T) {
	const content = "VLE\nP = 50 kPa\nT/K,x1,y1\n340,0.1,0.44\nP = 90 kPa\n355,0.1,0.44\n" +
		"Excess enthalpy\nT/K,x1,HE [J/mol]\n298,0.2,-750\n"
	expect(t, mustRead(t, content, aqueous).Tables[1].Dataset, numbers{"P": nil})
}

func TestATitleThatContradictsAConstantStopsTheFile(t *testing.T) {
	options := with(aqueous, func(o *Options) { o.Constants = entries{"T": "310 K"} })
	_, err := readBytes(t, []byte("T = 298.15 K\nx1,HE [J/mol]\n0.2,-750\n"), options)
	expectText(t, fmt.Sprint(err), `"T = 298.15 K"`, "T = 310 K")
}

func TestFootnotesGiveUncertainties(t *testing.T) {
	const rows = "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n"
	for footnote, want := range map[string]numbers{
		"u(T) = 0.02 K, ur(p) = 0.01, and u(x) = 0.001.":             {"u(T)": {0.02}, "u(P)": {205}, "u(x1)": {0.001}},
		"Expanded uncertainties: U(T) = 0.3 K; U(p) = 60 Pa (k = 3)": {"u(T)": {0.1}, "u(P)": {20}},
		"Note: u(p) = 0.002 p and u(y1) = ±0.005":                    {"u(P)": {41}, "u(y1)": {0.005}, "u(x1)": nil},
		"u(T)/K = 0.05, u(P) = 0.5 %":                                {"u(T)": {0.05}, "u(P)": {102.5}},
		"u(p) = 0.1 kPa + 0.001 p":                                   {"u(P)": nil},
	} {
		expect(t, onlyTable(t, rows+footnote+"\n", aqueous).Dataset, want)
		expect(t, onlyTable(t, "# "+footnote+"\n"+rows, aqueous).Dataset, want)
	}
}
