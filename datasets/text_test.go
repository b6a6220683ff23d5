package datasets

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// The values of the fixtures are made up, and only roughly those of ethanol + water.
var isotherm = numbers{
	"T": {323.15, 323.15}, "P": {20500, 27250}, "x1": {0.125, 0.4}, "x2": {0.875, 0.6}, "y1": {0.42, 0.61},
}

func TestWaysOfWritingOneTableGiveTheSameNumbers(t *testing.T) {
	for name, content := range map[string]string{
		"clean":             "T [K],P [kPa],x1,y1\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n",
		"old Mac line ends": "T/K,p/kPa,x,y\r323.15,20.5,0.125,0.42\r323.15,27.25,0.4,0.61",
		"decimal commas":    "\ufeffT (K);P (kPa);X1;Y1\r\n323,15;20,500;0,125;0,42\r\n323,15;27,250;0,4;0,61\r\n;;;\r\n",

		"quoted commas": "\"T, deg.C\",\"P, bar\",X,Y\n50,\"0,205\",\"0,125\",\"0,42\"\n50,\"0,2725\",\"0,4\",\"0,61\"\n",

		"declared separator":  "sep=;\nT_K;P_Pa;x_ethanol;y_ethanol\n323.15;20 500;0.125;0.42\n323.15;27 250;0.4;0.61\n",
		"thousands commas":    "T_C,P_Pa,x_EtOH,y_EtOH\n50,\"20,500.0\",0.125,0.42\n50,\"27,250\",0.4,0.61\n",
		"the other component": "t/°F\tp/hPa\tx(water)\ty\n122\t205\t0.875\t0.58\n122\t272.5\t0.6\t0.39\n",
		"numbered by name":    "T/K,P/kPa,x1 (water),y1\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n",
		"turned round":        "# components: H2O, 64-17-5\nT/K,P/kPa,x1,y1\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n",
		"title turned round": "Table 2. VLE of water (1) + ethanol (2)\n" +
			"T/K,P/kPa,x1,y1\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n",
		"units on their row": "Run 7, bench 2\n\nTemperature,Pressure,Liquid,Vapour\n°C,kPa,mol%,mol%\n50,20.5,12.5,42\n" +
			"\n50,27.25,40,61\n",
		"units with dashes": "T,P,x1,y1\n[K],[kPa],[-],1\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n",
		"names on their row": "T/K,P/kPa,x,x,y,y\n,,water,ethanol,water,ethanol\n323.15,20.5,0.875,0.125,0.58,0.42\n" +
			"323.15,27.25,0.6,0.4,0.39,0.61\n",
		"two header rows": "Temperature,Pressure,Mole fraction,\n" +
			"T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n",
		"spaces": "Data of 12 May, 2 runs\n T / K   P (mm Hg)  x1  y1\n ------ ------\n 323.15 153.76262 .125 0.42\n" +
			" 323.15 204.39178 .4 0.61\n",
		"spaces, units row":  "T P x1 y1\n(K) (kPa)\n323,15 20,5 0,125 0,42\n323,15 27,25 0,4 0,61\n",
		"spaces, bare units": "T K  P kPa  x1  y1  remark\n323.15 20.5 0.125 0.42 first of two\n323.15 27.25 0.4 0.61\n",
		"header as a comment": "# made by a script\n" +
			"# T/K P/Pa x1 y1\n3.2315e+02 2.05D+04 1.25e-01 4.2e-1\n3.2315e+02 2.725D+04 4e-01 6.1e-1\n",
		"runs of tabs": "T/K\t\tP/kPa\tx1\t\ty1\n323.15\t20.5\t0.125\t0.42\n323.15\t27.25\t0.4\t\t0.61\n",
		"Markdown": "| T/K | P/kPa | x₁ | y₁ |\n|---|---|---|---|\n| 323.15 | 20.5 | 0.125 | 0.42 |\n" +
			"| 323.15 | 27.25 | 0.4 | 0.61 |\n",
		"LaTeX headers":      "$T$/K,$p$/kPa,$x_{1}$,$y_1^{exp}$\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n",
		"row numbers":        ",T/K,P/kPa,x1,y1\n0,323.15,20.5,0.125,0.42\n1,323.15,27.25,0.4,0.61\n",
		"numbered by a hash": "#,T/K,P/kPa,x1,y1\n1,323.15,20.5,0.125,0.42\n2,323.15,27.25,0.4,0.61\n",
		"counted from zero":  "T/K,P/kPa,x[0],x[1],y[0]\n323.15,20.5,0.125,0.875,0.42\n323.15,27.25,0.4,0.6,0.61\n",
		"derived columns": "T/K,P/kPa,P calc/kPa,Psat/kPa,x1,y1,y1 (calc),γ1,GE/RT,Δy\n" +
			"323.15,20.5,20,29,0.125,0.42,0.4,2.5,0.1,0.02\n323.15,27.25,27,29,0.4,0.61,0.6,1.4,0.3,0.01\n",
		"T in a title":      "Ethanol + water,,\nT = 50 °C,,\nP/kPa,x1,y1\n20.5,0.125,0.42\n27.25,0.4,0.61\n",
		"T in cells":        "Temperature,323.15,K\nP/kPa,x1,y1\n20.5,0.125,0.42\n27.25,0.4,0.61\n",
		"T filled down":     "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n,27.25,0.4,0.61\n",
		"ditto":             "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n\",27.25,0.4,0.61\n",
		"units in cells":    "T,P,x1,y1\n50 °C,20.5 kPa,12.5%,0.42\n323.15K,0.2725 bar,40%,0.61\n",
		"powers of ten":     "T/K,P/(10^5 Pa),100 x1,10³ y1\n323.15,2.05×10⁻¹,12.5,420\n323.15,0.2725,40,610\n",
		"footnote marks":    "T/Kᵃ,P/kPa*,x1,y1\n323.15,20.5*,0.125,0.42ᵇ\n３２３.１５,27.25,'0.4,\"=\"\"0.61\"\"\"\n",
		"partial pressures": "T/K,x1,p1/kPa,p2/kPa\n323.15,0.125,8.61,11.89\n323.15,0.4,16.6225,10.6275\n",
		"repeated header":   "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\nT/K,P/kPa,x1,y1\n323.15,27.25,0.4,0.61\n",
		"long headers": "Temperature in K;Total pressure, kPa;Mole fraction of ethanol in liquid;\"Vapor mole fraction\n" +
			"(ethanol)\"\n" +
			"323.15;20.5;0.125;0.42\n323.15;27.25;0.4;0.61\n",
		"comments saved by a spreadsheet": "# kind: VLE;;;\n# components: ethanol; water;;\nT [K];P [kPa];x1;y1\n" +
			"323,15;20,5;0,125;0,42\n323,15;27,25;0,4;0,61\n",
	} {
		t.Run(name, func(t *testing.T) {
			table := onlyTable(t, content, aqueous)
			expect(t, table.Dataset, isotherm)
			if table.Dataset.Kind != VLE || len(table.Skipped)+len(table.Warnings) > 0 {
				t.Errorf("kind %s, skipped %v, warnings %v", table.Dataset.Kind, table.Skipped, table.Warnings)
			}
		})
	}
}

func TestEncodingsAreRecognised(t *testing.T) {
	const content = "T/°C;P/kPa;x1;y1\r\n50;20,5;0,125;0,42\r\n50;27,25;0,4;0,61\r\n"
	for _, coding := range []encoding.Encoding{
		charmap.Windows1252, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		encoded, err := coding.NewEncoder().String(content)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, onlyTable(t, encoded, aqueous).Dataset, isotherm)
	}
}

func TestKindsAreInferredAndUnitsConverted(t *testing.T) {
	water := Options{Components: []string{"water"}}
	for _, c := range []struct {
		kind    Kind
		content string
		options Options
		want    numbers
	}{
		{ExcessEnthalpy, "T/K,x1,H^E / J·mol⁻¹\n298.15,0.2,−750\n", aqueous, numbers{"HE": {-750}}},
		{ExcessEnthalpy, "T/K,x1,ΔHmix (cal/mol)\n298.15,0.2,-100\n", aqueous, numbers{"HE": {-418.4}}},
		{ExcessEnthalpy, "T/K,x1,HE [kJ/kg]\n298.15,0.5,-10\n", aqueous, numbers{"HE": {-320.42}}},
		{ExcessEnthalpy, "T/K,w1 / %,HE/(kJ mol-1)\n298.15,46.069,-0.5\n",
			aqueous, numbers{"x1": {1 / (1 + 53.931/18.015)}, "HE": {-500}}},
		{ExcessGibbs, "T/K,x1,GE/RT\n300,0.5,0.25\n", aqueous, numbers{"GE": {623.584696}}},
		{InfiniteDilution, "T/K,γ1∞,γ2∞\n300,4,n/a\n310,—,2.5\n", aqueous,
			numbers{"gamma1_inf": {4, nan}, "gamma2_inf": {nan, 2.5}}},
		{InfiniteDilution, "solute,solvent,T/K,gamma_inf\nwater,ethanol,300,2.5\n", aqueous, numbers{"gamma2_inf": {2.5}}},
		{LLE, "T/K,x1',x1''\n300,0.5,0.02\n", aqueous, numbers{"x1_I": {0.5}, "x2_II": {0.98}}},
		{Saturation, "T/K,Psat/mbar,ρL/(g/cm³),Hvap (kJ/mol)\n300,35.4,0.99,44\n", water,
			numbers{"P": {3540}, "rho_liq": {990 / 0.018015}, "dHvap": {44e3}}},
		{Saturation, "Temperature (K)\tPressure (MPa)\tDensity (l, mol/l)\tDensity (v, mol/l)\n" +
			"300\t0.00354\t55\t0.0014\n", water, numbers{"rho_liq": {55e3}, "rho_vap": {1.4}}},
		{Critical, "x1,Tc [K],Pc [atm],Vc [L/mol]\n0.5,560,100,0.1\n", aqueous, numbers{"Pc": {10132500}, "Vc": {1e-4}}},
		{Virial, "T/K,B/(cm3/mol)\n400,-350\n", water, numbers{"B2": {-3.5e-4}}},
		{Compressibility, "eta,Z\n0.3,5.8\n", Options{Components: []string{"2-mer"}}, numbers{"Z": {5.8}, "T": nil}},
		{VLE, "# components: ethanol, water, methanol\nT/K,P/kPa,x1,x3\n350,101,0.2,0.3\n", Options{}, numbers{"x2": {0.5}}},
	} {
		t.Run(c.content, func(t *testing.T) {
			d := onlyTable(t, c.content, c.options).Dataset
			if expect(t, d, c.want); d.Kind != c.kind {
				t.Errorf("kind %s, want %s", d.Kind, c.kind)
			}
		})
	}
}

func TestUncertaintiesBecomeAbsoluteAndStandard(t *testing.T) {
	for content, want := range map[string]numbers{
		"t/°C,P/kPa,x1,y1\n50 ± 0.1,20.5+-2%,0.125(2),0.42 +/- 0.01\n": {"u(T)": {0.1}, "u(P)": {410}, "u(x1)": {0.002},
			"u(x2)": {0.002}, "u(y1)": {0.01}},
		"t/°F,P/kPa,x1,T Err,P Err,X Err\n122,20.5,0.125,+-0.18,+- 1 %,0\n": {"u(T)": {0.1}, "u(P)": {205}, "u(x1)": nil},

		"T/K,P/kPa,±,x1,u(T)/K,U(x1)\n323.15,20.5,0.03,0.125,0.02,0.004\n": {"u(T)": {0.02}, "u(P)": {30}, "u(x1)": {0.002}},

		"T/K,P/kPa,x2,sigma_P [Pa],ur(x2)\n323.15,20.5,0.875,40,0.01\n":        {"u(P)": {40}, "u(x1)": {0.00875}},
		"T/K P/kPa x1\n323.15 20.5 ± 0.1 0.125\n323.15 27.25 ±0.2 0.4\n":       {"u(P)": {100, 200}},
		"T/K,P/kPa,x1,P error\n323.15,20.5,0.125,0.1\n323.15,27.25,0.4,-0.1\n": {"u(P)": nil},
	} {
		t.Run(content, func(t *testing.T) { expect(t, onlyTable(t, content, aqueous).Dataset, want) })
	}
}

func TestOptionsSupplyWhatAFileLeavesOut(t *testing.T) {
	supplied := with(aqueous, func(o *Options) { o.Units, o.Constants = entries{"P": "kPa"}, entries{"T": "50 °C"} })
	for content, change := range map[string]func(*Options){
		"x,y,P\n0.125,0.42,20.5\n0.4,0.61,27.25\n": func(*Options) {},

		"0.125,0.42,20.5\n0.4,0.61,27.25\n": func(o *Options) { o.Columns = entries{"x1": "1", "y1": "B", "P": "3"} },

		"pot,top,gauge\n-,-,bar\n0.125,0.42,0.205\n0.4,0.61,0.2725\n": func(o *Options) {
			o.Columns, o.Units = entries{"x": "pot", "y": "top", "P": "gauge"}, nil
		},
		"pot,y1,P\n87.5,0.42,20.5\n60,0.61,27.25\n": func(o *Options) {
			o.Columns, o.Units = entries{"x2": "POT"}, entries{"x": "mol%", "P": "kPa"}
		},
		"9,9,9,9\n9,x,y,P\n9,0.125,0.42,20.5\n9,0.4,0.61,27.25\n9,1,1,1\n": func(o *Options) { o.Range = "B2:D4" },

		"x;y;P/Pa\n0,125;0,42;20.500\n0,4;0,61;27.250\n": func(o *Options) { o.Decimal, o.Units = ",", nil },
	} {
		t.Run(content, func(t *testing.T) { expect(t, onlyTable(t, content, with(supplied, change)).Dataset, isotherm) })
	}
}

func TestSubtitlesGiveTheTemperatureOfTheRowsBelow(t *testing.T) {
	for _, content := range []string{
		"x1,HE [J/mol]\nT = 298.15 K\n0.2,-750\n0.5,-400\nT/K = 323.15\n0.2,-400\n",
		"x1,HE [J/mol]\n25 °C,\n0.2,-750\n0.5,-400\n50 °C,\n0.2,-400\n",
		"# T = 298.15 K\nx1 HE/(J/mol)\n0.2 -750\n0.5 -400\n\n# T = 323.15 K\nx1 HE/(J/mol)\n0.2 -400\n",
	} {
		// A constant meant for other files of the stage must not flatten the subtitles.
		options := with(aqueous, func(o *Options) { o.Constants = entries{"T": "300 K"} })
		expect(t, onlyTable(t, content, options).Dataset, numbers{"T": {298.15, 298.15, 323.15}, "HE": {-750, -400, -400}})
	}
}

func TestSeveralTablesInOneFileStayApart(t *testing.T) {
	for content, want := range map[string]string{
		"ethanol + water\nT/K,x1,HE [J/mol]\n298,0.2,-750\nmethanol (1) + oil (2)\n298,0.2,300\n" +
			"298,0.4,400\n": "run_ethanol+water 1 298; run_methanol+oil 2 298",
		"system,T/K,x1,HE [J/mol]\nethanol + water,298,0.2,-750\nMeOH/H2O,299,0.2,-800\n" +
			",299,0.3,-850\n": "run_ethanol+water 1 298; run_methanol+water 2 299",
		"ethanol + water\nT = 298 K,,,T = 323 K\nx1,HE [J/mol],,x1,HE [J/mol]\n0.2,-750,,0.2,-400\n" +
			"0.5,-400\n": "run_ethanol+water 2 298; run_ethanol+water_2 1 323",
		"# components: ethanol, water\nT/K,x1,HE [J/mol]\n298,0.2,-750\n\nT/K,P/kPa,x1,y1\n" +
			"323,20.5,0.125,0.42": "run 1 298; run_2 1 323",
	} {
		var got []string
		for _, d := range mustRead(t, content, Options{}).Datasets() {
			got = append(got, fmt.Sprint(d.Name, " ", d.Len(), " ", d.Column(Temperature, 0).Values[0]))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q gives %q, want %q", content, got, want)
		}
	}
}

func TestRowsLeftOutAreListedWithTheirLines(t *testing.T) {
	table := onlyTable(t,
		"T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n323.15,,0.2,0.5\n323.15,25,<0.3,0.55\n#323.15,26,0.35,0.6\n"+
			"323.15,27.25,0.4,0.61\nMean,24,0.3,0.5\n* measured twice, on 2 days\n", aqueous)
	expect(t, table.Dataset, isotherm)
	expectText(t, fmt.Sprint(table.Skipped), "line 3: it has no P", `line 4: "<0.3"`, "line 5: commented out",
		"line 7: text", "line 8: text")
	if !slices.Equal(table.Dataset.Lines, []int{2, 6}) {
		t.Errorf("the rows are from lines %v, want 2 and 6", table.Dataset.Lines)
	}
}

func TestGapsAreNotFilledWhereNothingWasMeasured(t *testing.T) {
	for _, content := range []string{
		"T/K,P/kPa,x1,y1\n360,101.3,0.1,0.44\n,101.3,0.2,0.53\n,101.3,0.3,0.58\n353,101.3,0.5,0.65\n",
		"T/K P/kPa x1 y1\n360 101.3 0.1 0.44\n101.3 0.2 0.53\n101.3 0.3 0.58\n353 101.3 0.5 0.65\n",
	} {
		expect(t, onlyTable(t, content, aqueous).Dataset, numbers{"T": {360, 353}})
	}
}

func TestFaultsNameTheirLineAndTheirCure(t *testing.T) {
	const header = "# components: ethanol, water\nT/K,P/kPa,x1,y1\n"
	for content, parts := range map[string][]string{

		"T,P,x\n323,20,0.1\n": {"run.csv:1:", `"T" has no unit`, "components: [", "units: {T: <K, °C"},

		"T/K,x,y\n360,0.1,0.4\n":                   {"no column for P", "constants: {P:"},
		"T/K,P/psig,x,y\n360,2,0.1,0.4\n":          {`"psig" is a gauge pressure`},
		"T/K,P/mPa,x,y\n360,2,0.1,0.4\n":           {"slip for MPa"},
		"T/K,x1,nD\n298,0.1,-0.4\n":                {`"nD" cannot be placed`, "columns: {"},
		"T/K,x1,HE/(J/mol),GE/(J/mol)\n298,.1,1,2": {"could be he or ge", "kind: "},
		"1,2\n3,4\n":                                         {"has no header", "columns: {"},
		"# kind: vel\nT/K,P/kPa,x\n1,2,0.1":                  {"run.csv:1:", `did you mean "vle"`},
		header + "323,20,1.2,0.4\n":                          {"run.csv:3:", "x1 is 1.2"},
		header + "323,20,12,42\n323,27,40,61\n":              {"per cent", "units: {x: <mol% or wt%>}"},
		header + "-5,20,0.1,0.4\n":                           {"may be in °C"},
		header + "323,2O.5,0.1,0.4\n":                        {"run.csv:3:", `"2O.5" under "P/kPa" is not a number`},
		header + "323,15,20,5,0,1,0,4\n":                     {"8 cells but the header has 4", "comma"},
		header + "323,\"20,500\",0,1\n":                      {"decimal: "},
		header:                                               {"run.csv:2:", "no rows"},
		"ethanol + water\nT/K,P/kPa,x1,x2\n323,20,0.1,0.8\n": {"sum to 0.9"},
		"ethanol + water\nT/K,P/kPa,w1,y1\n323,20,0.1,0.4\n": {`"y1" may be by mass`},
		"ethanol + water, in mass fractions\nT/K,P/kPa,x1,y1\n323,20,0.1,0.4\n": {"may be by mass, which line 1"},
		"oil (1) + water (2)\nT/K,P/kPa,w1\n323,12,0.1\n":                       {"molar mass of oil"},

		"ethanol + water\nT/K,P/kPa,P/bar,x1,y1\n323,20,0.3,0.1,0.4\n": {"could both be P", "columns: {P: <2 or 3>}"},

		"ethanol + water\nT/K,x1,HE [J/mol]\n298,0.1,(700)\n":                       {"may be negative"},
		"ethanol + water\nx1,HE [J/mol]\nT = 298 K\n0.1,-700\nT = 323\n0.1,-400\n":  {"run.csv:5:", "with its unit"},
		"ethanol + water at 298.15 and 308.15 K\nx1,HE [J/mol]\n0.1,-700\n":         {"no column for T"},
		"ethanol + water\nT/K,x1,HE [J/mol]\n298,.1,-700\noil + tar\n298,.1,-400\n": {"not named"},
		"ethanol + water + methanol\nT/K,P/kPa,x1,y1\n350,101,0.1,0.2\n":            {"x needs 2 columns"},
		"":                                    {"is empty"},
		"\xd0\xcf\x11\xe0":                    {"damaged .xls"},
		"<page></page>":                       {"not one ThermoML document"},
		strings.Repeat("1,", 20000):           {"limit of 16384 cells"},
		strings.Repeat("\n", 5_000_001) + "1": {"limit of 5000000 rows"},
	} {
		if _, err := readBytes(t, []byte(content), Options{}); err == nil {
			t.Errorf("%.80q was read", content)
		} else {
			expectText(t, err.Error(), parts...)
		}
	}
}

func TestDoubtfulReadingsAreWarnedOf(t *testing.T) {
	for content, warning := range map[string]string{
		"water + ethanol\nT/K,x1,HE [J/mol]\n298,0.8,-750\n": "x1 is taken as the fraction of water",
		"T/K,P/kPa,x1,ytop\n323.15,20.5,0.125,0.42\n":        "ytop",
		"T/K,P/Pa,x1,y1\n323.15,\"20,500\",0.125,0.42\n":     "is read as 20500",
		"T/K,P/kPa,x1,P Err\n323.15,20.5,0.125,0-1%\n":       "is not one uncertainty",
		"T/K,P/kPa,x1,U(P)\n323.15,20.5,0.125,0.2\n":         "k = 2",
		"T/K,P/kPa,x1\n323.15,0,0.1\n323.15,20.5,0.125\n":    "P is 0",
	} {
		expectText(t, fmt.Sprint(onlyTable(t, content, aqueous).Warnings), warning)
	}
}

func TestImplausibleValuesAreGivenTheirLikelyCause(t *testing.T) {
	const vle = "T/K,P/kPa,x1,y1\n"
	for content, cause := range map[string]string{
		vle + "50,20.5,0.125,0.42\n":             "°C may have been given as K",
		"T/°C,P/kPa,x1,y1\n423,600,0.125,0.42\n": "K may have been given as °C",
		vle + "323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n323.15,29.4,0.2,0.19\n" +
			"323.15,15,0.97,0.8\n": "components may be swapped",
		vle + "323.15,29.5,0,0\n" +
			"323.15,20,0.9,0.6\n": "vapour pressure of ethanol, so the components may be swapped",
		vle + "323.15,92.6,0,0\n":               "mmHg is given as kPa",
		vle + "323.15,14,0,0\n":                 "its vapour pressure is 12.3",
		vle + "323.15,0.205,0.125,0.42\n":       "unit of P or of T",
		"T/K,x1,HE [J/mol]\n298.15,0.2,-0.75\n": "kJ may have been given as J",
		"T/K,x1,HE [kJ/mol]\n298.15,0.2,-750\n": "J may have been given as kJ",
	} {
		expectText(t, fmt.Sprint(onlyTable(t, content, aqueous).Warnings), cause)
	}
	misnamed := "# components: methane, methanol\n" + vle + "330,101.3,0.6,0.7\n"
	expectText(t, fmt.Sprint(onlyTable(t, misnamed, Options{}).Warnings), "far more methane")
}
