package datasets

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func TestFurtherKindsAreInferredAndConverted(t *testing.T) {
	water := Options{Components: []string{"water"}}
	const meanMass = (0.046069 + 0.018015) / 2
	for _, c := range []struct {
		kind    Kind
		content string
		options Options
		want    numbers
	}{
		{ExcessHeatCapacity, "T/K,x1,CpE/(J·K⁻¹·mol⁻¹)\n298,0.2,12\n", aqueous, numbers{"CpE": {12}}},
		{ExcessHeatCapacity, "T/K,z1,C_p^E [cal/(mol K)]\n298,0.2,2\n", aqueous, numbers{"CpE": {8.368}}},
		{ExcessHeatCapacity, "T/K,x1,cᴘᴹ / J/K/mol\n298,0.2,-2\n", aqueous, numbers{"CpE": {-2}}},
		{ExcessVolume, "T/K,x1,ρ/(g/cm3),V_m^E/(cm³/mol)\n298,0.4,0.88,-1.07\n", aqueous, numbers{"VE": {-1.07e-6}}},
		{ExcessVolume, "T/K,x1,10^6 VE/(m3/mol)\n298,0.4,-1.07\n", aqueous, numbers{"VE": {-1.07e-6}}},
		{ExcessEnthalpy, "T/K,x1,HE [J/mol],VE [cm3/mol]\n298,0.4,-500,-1\n", aqueous, numbers{"HE": {-500}}},
		{ExcessGibbs, "T/K,x1,GE/(x1 x2 RT)\n300,0.5,1\n", aqueous, numbers{"GE": {623.584696}}},
		{Volumetric, "T/K,P/MPa,rho/(kg/m3)\n298,10,1001.5\n", water, numbers{"rho": {1001.5 / 0.018015}, "P": {1e7}}},
		{Volumetric, "T/K,x1,Density (g/mL)\n298,0.5,0.86\n", aqueous, numbers{"rho": {860 / meanMass}}},
		{Volumetric, "T/K,P/MPa,x1,ρ [mol/L]\n298,1,0.5,26.8\n298,5,0.5,26.9\n298,9,0.5,27\n", aqueous,
			numbers{"rho": {26800, 26900, 27000}}},
		{Volumetric, "x1,ρ/(g/cm3) at 25 °C\n0.5,0.86\n", aqueous, numbers{"T": {298.15}}},
		{Henry, "T/K,Henry's constant of water (bar)\n300,2\n", aqueous, numbers{"H2": {2e5}}},
		{Saturation, "T/K,Psat/kPa,rho [mol/L]\n300,3.5,55\n", water, numbers{"rho_liq": {55e3}}},
		{Saturation, "T/K,P/kPa,V [L/mol]\n300,3.5,700\n310,6.2,400\n320,10.5,250\n", water, numbers{"rho_liq": nil}},
		{Henry, "T/K,ln(kH/MPa)\n300,0\n", aqueous, numbers{"H1": {1e6}}},
		{Saturation, "1000/T (1/K),lg(P/kPa)\n2.68,2 ± 0.01\n", water,
			numbers{"T": {1000 / 2.68}, "P": {1e5}, "u(P)": {1e3 * math.Ln10}}},
		{Saturation, "T/K,1000/T,P/kPa,ln P,log P\n373.15,2.7,101.3,4.6,2\n", water, numbers{"T": {373.15}, "P": {101300}}},
	} {
		t.Run(c.content, func(t *testing.T) {
			d := onlyTable(t, c.content, c.options).Dataset
			expect(t, d, c.want)
			if d.Kind != c.kind {
				t.Errorf("kind %s, want %s", d.Kind, c.kind)
			}
		})
	}
}

func TestAChosenColumnKeepsTheMeaningOfItsHeader(t *testing.T) {
	read := func(header, quantity string) (*Reading, error) {
		return readBytes(t, []byte("T/K;P/kPa;x1;y1;"+header+"\n323.15;20.5;0.125;0.42;0.25\n"),
			with(aqueous, func(o *Options) { o.Kind, o.Columns = VLE, entries{quantity: "5"} }))
	}
	for header, want := range map[[2]string]numbers{
		{"ln(level/bar)", "P"}: {"P": {1e5 * math.Exp(0.25)}},
		{"1000/T", "T"}:        {"T": {4000}},
		{"m / mol kg-1", "x1"}: {"x1": {0.25 / (0.25 + 1/0.018015)}},
		{"100 top", "y1"}:      {"y1": {0.0025}},
		{"pot, mol%", "x"}:     {"x1": {0.0025}},
	} {
		reading, err := read(header[0], header[1])
		if err != nil {
			t.Errorf("%v: %v", header, err)
			continue
		}
		expect(t, reading.Tables[0].Dataset, want)
	}
	for header, cause := range map[[2]string]string{
		{"P (bar, gauge)", "P"}: "gauge", {"Überdruck/bar", "P"}: "gauge", {"P/Mbar", "P"}: "slip for mbar",
		{"level, log scale [bar]", "P"}: "logarithm", {"c/(mol/L)", "x1"}: "in mol/L", {"ethanol, vol%",
			"x1"}: "concentration",
		{"1/P (1/bar)", "P"}: "reciprocal", {"pot, mass fraction", "x"}: "as another column is",
		{"GE [J/mol]", "HE"}: "excess Gibbs energy",
	} {
		_, err := read(header[0], header[1])
		expectText(t, fmt.Sprint(err), cause)
	}
}

const isothermRows = "\n50;20,5;0,125;0,42\n50;27,25;0,4;0,61\n"

func TestHeadersInOtherLanguages(t *testing.T) {
	for _, header := range []string{
		"Temperatur t/°C;Dampfdruck p/kPa;Molenbruch x1;Molenbruch y1",
		"Température (°C);Pression (kPa);Fraction molaire liquide;Fraction molaire vapeur",
		"Temperatura, °C;Presión, kPa;Fracción molar x1;Fracción molar y1",
		"Температура, °С;Давление, кПа;х1;у1",
		"温度 [℃];圧力 [kPa];液相モル分率 x1;気相モル分率 y1",
		"温度（℃）;压力（kPa）;液相 x1;汽相 y1",
		"Lämpötila t/°C;Paine (kPa);Neste x1;Höyry y1",
	} {
		t.Run(header, func(t *testing.T) { expect(t, onlyTable(t, header+isothermRows, aqueous).Dataset, isotherm) })
	}
	calculated := onlyTable(t, "t/℃;p/kPa;x1;y1计算值"+isothermRows, aqueous)
	expect(t, calculated.Dataset, numbers{"y1": nil})
	for _, header := range []string{"Room temperature t/°C;P/kPa;x1;y1", "t/°C;ΔP/kPa;x1;y1", "t/℃;表压/kPa;x1;y1"} {
		if _, err := readBytes(t, []byte(header+isothermRows), aqueous); err == nil {
			t.Errorf("%q is read", header)
		}
	}
}

func TestRegionalEncodingsAreRecognisedOrAskedFor(t *testing.T) {
	encode := func(coding encoding.Encoding, header string) string {
		encoded, err := coding.NewEncoder().String(header + isothermRows)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	for coding, header := range map[encoding.Encoding]string{
		simplifiedchinese.GBK: "温度/℃;压力/kPa;x1;y1", japanese.ShiftJIS: "温度/℃;圧力/kPa;x1;y1",
		charmap.Windows1251: "t, °С;Давление, кПа;x1;y1",
	} {
		expect(t, onlyTable(t, encode(coding, header), aqueous).Dataset, isotherm)
	}
	unrecognised := encode(korean.EUCKR, "온도/℃;압력/kPa;x1;y1")
	expect(t, onlyTable(t, unrecognised, with(aqueous, func(o *Options) { o.Encoding = "euc-kr" })).Dataset, isotherm)
	_, err := readBytes(t, []byte(encode(charmap.KOI8R, "t, °С;Давление, кПа;x1;y1")), aqueous)
	expectText(t, fmt.Sprint(err), "wrong encoding", "encoding: <")
}

func TestTablesPastedSideBySideWithSpacesKeepTheirOwnTitles(t *testing.T) {
	const content = "T = 298.15 K   T = 323.15 K\nx1 HE/(J/mol) x1 HE/(J/mol)\n0.1 -710 0.2 -400\n0.3 -660\n"
	reading := mustRead(t, content, aqueous)
	expect(t, joined(t, reading), numbers{"T": {298.15, 323.15}, "HE": {-710, -400}})
	expectText(t, fmt.Sprint(reading.Tables[0].Skipped), "line 4")
}

func TestInATableOfManySystemsABadRowCostsOnlyItself(t *testing.T) {
	const header = "component1,component2,T/K,x1,HE [J/mol]\n"
	good := strings.Repeat("ethanol,water,298,0.2,-750\nmethanol,water,298,0.3,-880\n", 2)
	for _, bad := range []string{
		"ethanol,water,298,1.2,-750", "ethanol,water,298,0.2,-7.5.0", "ethanol,water,298,0,2,-750", "oil,tar,-5,0.2,100",
	} {
		reading := mustRead(t, header+good+bad+"\n", Options{})
		if tables := reading.Tables; len(tables) != 2 || tables[0].Dataset.Len() != 2 || len(tables[0].Skipped) != 1 {
			t.Errorf("%q leaves %v", bad, tables)
		}
	}
	_, err := readBytes(t, []byte(header+"ethanol,water,298,0.5,-50\n"+strings.ReplaceAll(good, "0.", "1")), Options{})
	expectText(t, fmt.Sprint(err), "per cent")
}

func TestTablesOfAReportAreReadWithoutTheTextAroundThem(t *testing.T) {
	table := func(name, kind, columns, rows string) string {
		return "Water + ethanol at 350 K\n# dataset: " + name + "\n# kind: " + kind + "\n# components: ethanol + water\n" +
			"# columns: " + columns + "\ntypeset,header\n" + rows + "Mean |dev|,1,2,3\n\nA note,5,6\n"
	}
	reading := mustRead(t, "# thermofit report\n"+
		table("first", "he", "T [K]; x1; HE [J/mol]; HE calc [J/mol]", "298,0.2,-750,-740\n")+
		table("second", "henry", "T [K]; H1 [MPa]", "300,2\n"), Options{})
	if len(reading.Tables) != 2 || reading.Tables[0].Skipped != nil || reading.Tables[1].Dataset.Name != "second" {
		t.Fatalf("the tables are %v", reading.Tables)
	}
	expect(t, reading.Tables[0].Dataset, numbers{"x1": {0.2}, "HE": {-750}})
	expect(t, reading.Tables[1].Dataset, numbers{"H1": {2e6}})
}

func TestTieLinesUnderAnyNamesOfTheirLiquids(t *testing.T) {
	const title, row = "water (1) + ethanol (2) + toluene (3), 298.15 K\n", "0.95,0.049,0.005,0.015\n"
	for _, table := range []string{
		"water-rich phase,,toluene-rich phase,\nx1,x2,x1,x2\n" + row,
		"Raffinate,,Extract,\nx1,x2,x1,x2\n" + row,
		"Feed,,Bottom layer,,Top layer,\nx1,x2,x1,x2,x1,x2\n0.5,0.03," + row,
		"x11,x21,x13,x23\n" + row,
		"x1R,x2R,x1E,x2E\n" + row,
		"x1 (lower phase),x2 (lower phase),x1 (upper phase),x2 (upper phase)\n" + row,
	} {
		t.Run(table, func(t *testing.T) {
			expect(t, onlyTable(t, title+table, Options{}).Dataset, numbers{"x3_I": {0.001}, "x3_II": {0.98}})
		})
	}
}

func TestWhatAHeaderLeavesOpenIsSettledByTheTitleAndTheCompounds(t *testing.T) {
	for content, want := range map[string]numbers{
		"# components: water, carbon dioxide\nT/K,H/MPa\n298,165\n":          {"H2": {165e6}},
		"Densities of hexane\nT/K,P/MPa,V/(cm3/mol)\n298,10,125\n":           {"rho": {8000}},
		"Dew points of methane (1) + ethane (2)\nT/K,P/bar,z1\n200,10,0.8\n": {"y1": {0.8}, "x1": nil},
		"Heteroazeotrope of 1-butanol + water\nT/K,x1,y1\n365.8,0.25,0.25\n": {"y1": {0.25}, "x1_I": nil},
	} {
		t.Run(content, func(t *testing.T) { expect(t, onlyTable(t, content, Options{}).Dataset, want) })
	}
	const folded = "x1,HE [J/mol],x1,HE [J/mol]\nT = 298 K\n0.1,-700,0.5,-400\nT = 323 K\n0.1,-400,0.5,-100\n"
	expect(t, joined(t, mustRead(t, folded, aqueous)), numbers{"T": {298, 323, 298, 323}})
}
