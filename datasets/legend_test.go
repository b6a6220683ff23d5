package datasets

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

const onePoint = "T/K;x1;y1\n368.2;0.02;0.18\n"

func TestTitlesGiveTheWholeOfANumber(t *testing.T) {
	for title, pressure := range map[string]float64{
		"at 101 300 Pa": 101300, "101 300 Pa": 101300, "p = 101\u202f325 Pa": 101325, "P/Pa = 101 325": 101325,
		"at 1 013 mbar": 101300, "Run 2 100 kPa": 1e5, "at 1.013e5 Pa": 101300, "at 1.013 x 10^5 Pa": 101300,
		"p = 1.013×10⁵ Pa": 101300, "at 10^5 Pa": 1e5, "at .95 bar": 95000, "P = 1 atm (101.3 kPa)": 101325,
		"at 760 mmHg (1.013 bar)": 101325, "Under vacuum at 95 kPa": 95000, "at 95 kPa G^E is positive": 95000,
	} {
		t.Run(title, func(t *testing.T) {
			expect(t, onlyTable(t, title+"\n"+onePoint, aqueous).Dataset, numbers{"P": {pressure}})
		})
	}
	table := onlyTable(t, "ethanol (1) + water (2) - 25 °C\nx1,HE/(J/mol)\n0.2,-760\nu(x1) = 2×10⁻³\n", Options{})
	expect(t, table.Dataset, numbers{"T": {298.15}, "u(x1)": {0.002}})
}

func TestATitleWithoutOneAbsolutePressureAsksForIt(t *testing.T) {
	given := with(aqueous, func(o *Options) { o.Constants = entries{"P": "1 bar"} })
	for _, title := range []string{
		"at 0.5 bar g", "P = 0.2 bar (gauge)", "at 20 kPa vacuum", "Gauge pressure: 0.2 bar", "1/2 atm",
		"at 50 kPa (1 atm)",
	} {
		_, err := readBytes(t, []byte(title+"\n"+onePoint), aqueous)
		expectText(t, fmt.Sprint(err), "is not one absolute value", "constants: {P:")
		expect(t, onlyTable(t, title+"\n"+onePoint, given).Dataset, numbers{"P": {1e5}})
	}
}

func TestWordsOnTheBasisOfFractionsCount(t *testing.T) {
	const table = "P = 1 atm\n" + onePoint
	for _, content := range []string{
		table + "Compositions are by weight.\n", "Basis: mass\n" + table, "x and y in % w/w\n" + table,
		"Angaben in Gew.-%\n" + table, "On a weight basis\n" + table,
	} {
		_, err := readBytes(t, []byte(content), aqueous)
		expectText(t, fmt.Sprint(err), `"x1" may be by mass`)
	}
	for _, title := range []string{"x, y: volume fractions", "Solubility (mg/L)", "x values multiplied by 10^5"} {
		expectText(t, fmt.Sprint(onlyTable(t, title+"\n"+table, aqueous).Warnings), "is read as a plain mole fraction")
	}
	for _, remark := range []string{
		"Compositions were prepared by mass", "Ethanol of 99.8 % w/w", "Ethanol, 96 vol %", "Mixed by weight",
	} {
		if read := onlyTable(t, remark+"\n"+table, aqueous); read.Warnings != nil {
			t.Errorf("%q gives the warnings %v", remark, read.Warnings)
		}
	}
}

func TestASentenceGivesTheUnitsThatHeadersLack(t *testing.T) {
	const bare = "T,P,x1,y1\n95,760,0.02,0.18\n"
	want := numbers{"T": {368.15}, "P": {101325}}
	for _, content := range []string{
		"T in °C, P in mmHg\n" + bare, bare + "Temperatures are in deg C and pressures in Torr.\n",
		"# note: t in °C; p in mm Hg\n" + bare, "T in K, P in Torr\nT/°C,P,x1,y1\n95,760,0.02,0.18\n",
	} {
		expect(t, onlyTable(t, content, aqueous).Dataset, want)
	}
	given := with(aqueous, func(o *Options) { o.Units = entries{"T": "°C"} })
	expect(t, onlyTable(t, "T in K, P in Torr\n"+bare, given).Dataset, want)
	_, err := readBytes(t, []byte("Antoine constants for T in K and P in bar\n"+bare), aqueous)
	expectText(t, fmt.Sprint(err), `"T" has no unit`, `"P" has no unit`)
}

func TestCompoundsAreFoundInCaptionsAsPapersPrintThem(t *testing.T) {
	const spaced = "T/K x1 y1\n368.2 0.02 0.18\n360.5 0.08 0.42\n"
	for _, content := range []string{
		"Table 2. VLE for the system ethanol (1) +\nwater (2) at 101.3 kPa\n" + spaced,
		"Table 2. VLE data for temperature T, liquid-phase mole fraction x, and gas-phase\n" +
			"mole fraction y for the system ethanol (1) + water (2) at\n101.3 kPa\n" + spaced,
		"VLE of ethanol and water at 101.3 kPa\n" + spaced,
		"P = 1.013 bar\nT (K),Liquid,,Vapour,\n,Ethanol,Water,Ethanol,Water\n" +
			"368.2,0.02,0.98,0.18,0.82\n360.5,0.08,0.92,0.42,0.58\n",
	} {
		data := onlyTable(t, content, Options{}).Dataset
		expectText(t, fmt.Sprint(data.Components), "[ethanol water]")
		expect(t, data, numbers{"P": {101300, 101300}, "x1": {0.02, 0.08}, "y1": {0.18, 0.42}})
	}
}

func TestAWebPageUnderAWorkbooksNameIsToldApart(t *testing.T) {
	for _, content := range []string{"<html><table><tr><td>1", `<?xml version="1.0"?><Workbook xmlns="urn:x">`} {
		_, err := readBytes(t, []byte(content), aqueous)
		expectText(t, fmt.Sprint(err), "save it as .xlsx")
	}
}

func TestAGarbledNameCastsDoubtOnTheEncoding(t *testing.T) {
	table := onlyTable(t, "# components: \xc1\xee\xed\xf3, water\nP = 1 atm\n"+onePoint, Options{})
	expectText(t, fmt.Sprint(table.Warnings), "may be the wrong encoding")
}

func TestTitlesInPlainWordsNameTheirCompounds(t *testing.T) {
	const pressures, solubilities = "T/K,P/kPa\n300,9\n", "P/MPa,xCO2\n1,0.05\n2,0.1\n"
	const layers = "T/K,x1 light phase,x1 heavy phase\n300,0.48,0.02\n"
	for content, want := range map[string]string{
		"Ethanol vapour pressure\n" + pressures:                   "saturation [ethanol]",
		"Saturation pressure data for ethanol\n" + pressures:      "saturation [ethanol]",
		"CO2 solubility in methanol at 298.15 K\n" + solubilities: "vle [carbon dioxide methanol]",
		"Methanol + CO2, 25 °C\n" + solubilities:                  "vle [methanol carbon dioxide]",
		"Mutual solubility of 1-butanol and water\n" + layers:     "lle [1-butanol water]",
	} {
		data := onlyTable(t, content, Options{}).Dataset
		expectText(t, fmt.Sprint(data.Kind, " ", data.Components), want)
	}
	pasted := onlyTable(t, "Solubility of naphthalene in water\nT/K,106 x1\n298,4.4\n", Options{})
	expect(t, pasted.Dataset, numbers{"x1": {4.4e-6}})
}

func TestRowsUnderAnotherSystemsTitleDoNotJoinUnremarked(t *testing.T) {
	const first = "VLE of ethanol and water at 1 atm\n" + onePoint
	reading := mustRead(t, first+"Methanol and water\n"+onePoint, Options{})
	if len(reading.Tables) != 2 || reading.Tables[1].Dataset.Components[0] != "methanol" {
		t.Errorf("got %v", reading.Datasets())
	}
	_, err := readBytes(t, []byte(first+"VLE of my solvent and water\n"+onePoint), Options{})
	expectText(t, fmt.Sprint(err), "run.csv:5: the compounds are not named")
	joined := onlyTable(t, first+"With some ethylene glycol\n"+onePoint, aqueous)
	expectText(t, fmt.Sprint(joined.Warnings), "line 4: this line names ethylene glycol")
}

func TestTheCureForSwappedComponentsWorks(t *testing.T) {
	const swapped = "water (1) + ethanol (2)\nT/K,P/kPa,X,Y\n" +
		"323.15,20.5,0.1,0.45\n323.15,24.2,0.2,0.55\n323.15,28.3,0.6,0.70\n323.15,29.3,0.8,0.82\n"
	for _, c := range []struct {
		components []string
		x, y       string
	}{{nil, "x2", "y2"}, {aqueous.Components, "x1", "y1"}} {
		warnings := onlyTable(t, swapped, Options{Components: c.components}).Warnings
		expectText(t, fmt.Sprint(warnings), fmt.Sprintf(`columns: {%s: "X", %s: "Y"}`, c.x, c.y))
		cured := onlyTable(t, swapped, Options{Components: c.components, Columns: entries{c.x: "X", c.y: "Y"}})
		if cured.Warnings != nil {
			t.Errorf("with %v, the warnings %v remain", c.components, cured.Warnings)
		}
	}
}

func TestAPatternMayNameACompanionFileWithItsTable(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"7.csv": "P = 1 atm\n" + onePoint, "7_info.txt": "Title: Isobaric P-T-X-Y Data : ETHANOL + WATER at 1atm\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if sets, err := Load("7*", Options{Directory: folder}); err != nil || len(sets) != 1 {
		t.Errorf("got %d datasets, %v", len(sets), err)
	}
}
