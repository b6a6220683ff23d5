package datasets

import (
	"fmt"
	"testing"
)

func TestTextAroundATableSaysWhoseFractionsItHolds(t *testing.T) {
	const ofWater = "T/K,P/kPa,x,y\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n"
	for _, content := range []string{
		"x and y are mole fractions of water\n" + ofWater,
		ofWater + "x is the mole fraction of water in the liquid.\n",
		"Component 1:,water\nComponent 2:,ethanol\n" + ofWater,
		"# 1 = water, 2 = ethanol\n" + ofWater,
		"No.,Formula,Name\n1,H2O,Water\n2,C2H6O,Ethanol\n" + ofWater,
		"Table 1. {x water + (1 − x) ethanol}\n" + ofWater,
		"(1-x) ethanol + x water\n" + ofWater,
		",,Water,Water\n" + ofWater,
		",,Water\n" + ofWater,
		"System:,water,ethanol\n" + ofWater,
		"T/K,P/kPa,Water\n,,x,y\n323.15,20.5,0.875,0.58\n323.15,27.25,0.6,0.39\n",
		"T/K,P/kPa,\"Water, mol%\"\n,,liquid,vapour\n323.15,20.5,87.5,58\n323.15,27.25,60,39\n",
		"Water,,Conditions\nx,y,T/K,P/kPa\n0.875,0.58,323.15,20.5\n0.6,0.39,323.15,27.25\n",
		"Water,Ethanol\nThe mole fraction of water in the alcohol was 0.001\nT/K,P/kPa,x,y\n323.15,20.5,0.125,0.42\n" +
			"323.15,27.25,0.4,0.61\n",
	} {
		t.Run(content, func(t *testing.T) { expect(t, onlyTable(t, content, aqueous).Dataset, isotherm) })
	}
}

func TestHeadersOfSeveralRowsAndOfOtherPrograms(t *testing.T) {
	const rows = "323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n"
	for _, content := range []string{
		",,Liquid,,Vapour,\nT/K,P/kPa,water,ethanol,water,ethanol\n323.15,20.5,0.875,0.125,0.58,0.42\n" +
			"323.15,27.25,0.6,0.4,0.39,0.61\n",
		",,Experimental,,NRTL,\nT/K,x1,P/kPa,y1,P/kPa,y1\n323.15,0.125,20.5,0.42,20.6,0.43\n" +
			"323.15,0.4,27.25,0.61,27.3,0.62\n",
		"T/K,P/kPa,Mole fraction,\n,,x,y\n" + rows,
		"TK,PkPa,x1,y1\n" + rows,
		"T..K.,P..kPa.,x1,y1\n" + rows,
		"\"Temperature, K\",\"Pressure, kPa\",Mole fraction of ethanol => Liquid,Mole fraction of ethanol => Gas\n" + rows,
	} {
		t.Run(content, func(t *testing.T) { expect(t, onlyTable(t, content, aqueous).Dataset, isotherm) })
	}
	phases := ",Organic phase,,Aqueous phase,\nT/K,x1,x2,x1,x2\n300,0.5,0.5,0.02,0.98\n"
	expect(t, onlyTable(t, phases, aqueous).Dataset, numbers{"x1_I": {0.5}, "x1_II": {0.02}})
	printed := "  T_K P_kPa  x1\n0 323.15 20.5 0.125\n1 323.15 27.25 0.4\n2 323.15 28 0.5\n"
	expect(t, onlyTable(t, printed, aqueous).Dataset, numbers{"x1": {0.125, 0.4, 0.5}})
}

func TestSignsAndFactorsInHeadersAreUndone(t *testing.T) {
	for _, content := range []string{
		"T/K,x1,−HE/(J/mol),u(HE)\n298.15,0.1,700,7\n", "T/K,x1,-10^3 HE/(kJ/mol)\n298.15,0.1,700 ± 7\n",
		"T/K,x1·10²,HE × 10^3 (kJ/mol)\n298.15,10,-700 ± 7\n",
	} {
		expect(t, onlyTable(t, content, aqueous).Dataset, numbers{"x1": {0.1}, "HE": {-700}, "u(HE)": {7}})
	}
}

func TestAColumnForEachTemperatureGivesATableForEach(t *testing.T) {
	for _, header := range []string{
		"x1,HE (298.15 K) [J/mol],HE at 50 °C (J/mol)\n", "HE / J/mol\nx1,298.15 K,323.15 K\n",
		",T = 298.15 K,T = 323.15 K\nx1,HE [J/mol],HE [J/mol]\n",
	} {
		tables := mustRead(t, header+"0.1,-700,-400\n0.3,-650,\n", aqueous).Datasets()
		if len(tables) != 2 {
			t.Fatalf("%q gives %d tables", header, len(tables))
		}
		expect(t, tables[0], numbers{"T": {298.15, 298.15}, "HE": {-700, -650}})
		expect(t, tables[1], numbers{"T": {323.15}, "x1": {0.1}, "HE": {-400}})
	}
}

func TestQuantitiesMayRunAlongTheRows(t *testing.T) {
	d := onlyTable(t, "At 50 °C\nP,kPa,20.5,27.25,28\nx1,,0.125,0.4,0.5\ny1,,0.42,,0.65\n", aqueous).Dataset
	expect(t, d, numbers{"T": {323.15, 323.15, 323.15}, "P": {20500, 27250, 28000}, "y1": {0.42, nan, 0.65}})
}

func TestSubtitlesInOtherWords(t *testing.T) {
	for _, titles := range [][2]string{
		{"T = (298.15 ± 0.01) K", "T = 323.15 ± 0.01 K"}, {"T1 = 298.15 K", "T2 = 323.15 K"}, {"Isotherm 25 °C",
			"Isotherm 50 °C"},
		{"First run 25 °C", "Second run 50 °C"}, {"T = 25 °C; room temperature = 21 °C", "Temperature 323.15 K"},
	} {
		content := "x1,HE [J/mol]\n" + titles[0] + "\n0.2,-750\n" + titles[1] + "\n0.2,-400\n"
		expect(t, onlyTable(t, content, aqueous).Dataset, numbers{"T": {298.15, 323.15}})
	}
	for _, title := range []string{"Room temperature = 22 °C", "Dried over sieves, 120 °C"} {
		_, err := readBytes(t, []byte(title+"\nx1,HE [J/mol]\n0.2,-750\n"), aqueous)
		expectText(t, fmt.Sprint(err), "no column for T")
	}
}

func TestNumbersBelowATableAreNotTakenForItsRows(t *testing.T) {
	for _, below := range []string{"\nRedlich-Kister\nA0,A1,A2,rms\n350,800,0.3,0.01\n", "Accuracy,0.1,0.001,0.002\n",
		"±0.05,0.1,0.001,0.002\n"} {
		table := onlyTable(t, "T/K,P/kPa,x1,y1\n323.15,20.5,0.125,0.42\n323.15,27.25,0.4,0.61\n"+below, aqueous)
		if expect(t, table.Dataset, isotherm); len(table.Skipped) == 0 {
			t.Errorf("%q is not listed as skipped", below)
		}
	}
}

func TestWhatMayHaveBeenMisunderstoodIsWarnedOf(t *testing.T) {
	const enthalpies = "T/K,x1,HE [J/mol]\n298,0.1,-700\n298,0.2,-750\n298,0.3,-650\n298,0.5,-400\n"
	options := with(aqueous, func(o *Options) { o.Units = entries{"HE": "J/mol"} })
	for content, warning := range map[string]string{
		"T/K,x1,y1\nat 50 kPa\n340,0.1,0.44\nAtmospheric pressure\n" +
			"360,0.1,0.44\n": `line 4: the rows below "Atmospheric pressure" keep the P`,
		",Water,Ethanol\nM,18,46\n\n" + enthalpies: "names water first",
		enthalpies + "NRTL\n298,0.5,-410\n":        "if they are calculated",
		enthalpies + "298,0.6,-9999\n":             "line 6: HE is -9999 J/mol",
		enthalpies + "25,0.6,-300\n":               "line 6: T is 25 K",
		"T/K,x1,HE/Jm\n298,0.1,-7000\n":            `"Jm" is ignored`,
		"T/K,x1·10²,HE\n298,10,-700\n":             "divided by 100",
	} {
		expectText(t, fmt.Sprint(onlyTable(t, content, options).Warnings), warning)
	}
	_, err := readBytes(t, []byte("T/K,P (barg),x1\n360,0.1,0.2\n"), with(aqueous,
		func(o *Options) { o.Units = entries{"P": "bar"} }))
	expectText(t, fmt.Sprint(err), "gauge pressure")
}

func TestUnlikeTablesMayStandSideBySide(t *testing.T) {
	tables := mustRead(t, "T/K,P/kPa,x1,y1,,x1,HE [J/mol],T/K\n323.15,20.5,0.125,0.42,,0.2,-750,298\n"+
		"323.15,27.25,0.4,0.61\n", aqueous).Datasets()
	if len(tables) != 2 {
		t.Fatalf("%d tables, want 2", len(tables))
	}
	expect(t, tables[0], isotherm)
	expect(t, tables[1], numbers{"T": {298}, "x1": {0.2}, "HE": {-750}})
	expect(t, onlyTable(t, "T/K,P/kPa,,x1,y1\n323.15,20.5,,0.125,0.42\n323.15,27.25,,0.4,0.61\n", aqueous).Dataset,
		isotherm)
}

func TestLabelsInATitleGiveTheOrderOfTheCompounds(t *testing.T) {
	for title, fraction := range map[string]string{"water (2) + ethanol (1)": "x1", "Water (A) + ethanol (B)": "xB"} {
		table := onlyTable(t, title+"\nT/K;"+fraction+";HE/(J/mol)\n298.15;0.2;-750\n", aqueous)
		if expect(t, table.Dataset, numbers{"x1": {0.2}}); table.Warnings != nil {
			t.Errorf("%s: %v", title, table.Warnings)
		}
	}
}

func TestTemperatureOfAnAnalysisIsNotThatOfTheTable(t *testing.T) {
	table := onlyTable(t, "Densities and excess enthalpies at 50 °C\nCompositions from refractive indices at 20 °C\n"+
		"x1;HE/(J/mol)\n0.2;-400\n", aqueous)
	expect(t, table.Dataset, numbers{"T": {323.15}})
}

func TestValuesDividedByFractionsAreMultipliedOut(t *testing.T) {
	options := with(aqueous, func(o *Options) { o.Units = entries{"HE": "J/mol"} })
	for _, header := range []string{"HE/(x1x2) (J/mol)", "HE/x1x2 [J/mol]", "HE/(x1 x2)", "HE/x(1-x)"} {
		d := onlyTable(t, "T/K;x1;"+header+"\n298.15;0.2;-4700\n", options).Dataset
		expect(t, d, numbers{"HE": {-752}})
	}
	_, err := readBytes(t, []byte("T/K;x1;HE/(4 x1 x2)\n298.15;0.2;-4700\n"), options)
	expectText(t, fmt.Sprint(err), "divided by x1 x2")
}

func TestConstantThatAColumnContradictsGetsAWarning(t *testing.T) {
	options := with(aqueous, func(o *Options) { o.Constants = entries{"T": "310 K"} })
	table := onlyTable(t, "T/K;x1;HE/(J/mol)\n298.15;0.2;-750\n", options)
	expectText(t, fmt.Sprint(table.Warnings), "not T = 310 K")
}
