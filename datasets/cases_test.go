package datasets

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/internal/text/phrase"
)

// The files of testdata/cases are laid out as users' files are. Their numbers are made up.
func readCase(name string, options Options) (*Reading, error) {
	options.Directory = filepath.Join("testdata", "cases")
	return Read(name, options)
}

// joined returns the only kind of a reading, and the rows of all its tables as one dataset.
func joined(t *testing.T, reading *Reading) *Dataset {
	t.Helper()
	if len(reading.Tables) == 0 {
		t.Fatalf("no table; unused: %v", reading.Unused)
	}
	all := reading.Tables[0].Dataset.Rows(func(int) bool { return true })
	for _, d := range reading.Datasets()[1:] {
		if d.Kind != all.Kind || !slices.Equal(d.Components, all.Components) || len(d.Columns) != len(all.Columns) {
			t.Fatalf("%s is unlike %s", d.Name, all.Name)
		}
		for i := range all.Columns {
			all.Columns[i].Values = append(all.Columns[i].Values, d.Columns[i].Values...)
		}
	}
	return all
}

var (
	isobar    = numbers{"T": {362.2, 354.7, 351.9}, "P": {101300, 101300, 101300}, "y1": {0.389, 0.583, 0.739}}
	mixing    = numbers{"T": {298.15, 298.15, 298.15}, "x1": {0.2, 0.5, 0.8}, "HE": {1200, 1750, 1250}}
	limiting  = numbers{"gamma1_inf": {math.Exp(1.36), math.Exp(1.62), math.Exp(1.74)}}
	fiveTimes = func(value float64) []float64 { return slices.Repeat([]float64{value}, 5) }
)

var rightReadings = []struct {
	file    string
	options Options
	kind    Kind
	system  string
	want    numbers
}{
	{"name-row-per-sheet.xlsx", aqueous, VLE, "ethanol + water", numbers{"P": {21000, 26000, 28400}}},
	{"name-row-per-sheet.xlsx", Options{Sheets: []string{"b"}}, VLE, "benzene + toluene", numbers{"x1": {0.2, 0.5, 0.8}}},
	{"ln-gamma.csv", Options{}, InfiniteDilution, "ethanol + water", limiting},
	{"ln-gamma.csv", Options{Kind: InfiniteDilution, Columns: entries{"gamma1_inf": "2"}},
		InfiniteDilution, "ethanol + water", limiting},
	{"log-p.csv", Options{Columns: entries{"log10 P": "2"}}, Saturation, "furan",
		numbers{"P": {24825.79, 49533.96, 88085.23}}},
	{"critical-as-vle.csv", Options{}, Critical, "methane + ethane",
		numbers{"Tc": {200, 230, 262, 290}, "Pc": {5.16e6, 6.49e6, 6.7e6, 5.6e6}}},
	{"sle-as-vle.csv", Options{}, SLE, "benzene + cyclohexane", numbers{"x1": {1, 0.9, 0.8, 0.7, 0.6}}},
	{"citation-swaps-order.csv", aqueous, VLE, "ethanol + water",
		numbers{"x1": {0.1, 0.3, 0.6, 0.1, 0.3, 0.6}, "y1": {0.44, 0.58, 0.7, 0.44, 0.58, 0.7}}},
	{"llv-as-dew-points.csv", Options{}, VLLE, "1-butanol + water",
		numbers{"x1_I": {0.017, 0.018, 0.021}, "x1_II": {0.43, 0.39, 0.36}, "y1": {0.21, 0.23, 0.25}}},
	{"llv-as-dew-points.csv", Options{Kind: LLE}, LLE, "1-butanol + water", numbers{"x1_II": {0.43, 0.39, 0.36}}},
	{"one-bad-row-long-table.csv", Options{Components: []string{"ethanol", "heptane"}},
		InfiniteDilution, "ethanol + heptane", numbers{"gamma1_inf": {50, 22}}},
	{"hM-header.csv", Options{}, ExcessEnthalpy, "acetone + heptane", mixing},
	{"hM-z1-header.csv", Options{}, ExcessEnthalpy, "acetone + heptane", mixing},
	{"lle-alpha-beta.csv", Options{}, LLE, "methanol + cyclohexane",
		numbers{"x1_I": {0.09, 0.13, 0.21}, "x1_II": {0.85, 0.81, 0.74}}},
	{"enthalpy-of-mixing-value.csv", Options{}, ExcessEnthalpy, "ethanol + water", numbers{"HE": {-760, -410, -210}}},
	{"side-by-side-spaces.txt", Options{}, ExcessEnthalpy, "ethanol + water",
		numbers{"x1": {0.1, 0.2, 0.3, 0.6, 0.8, 0.9}, "HE": {-710, -765, -660, -330, -215, -135}}},
	{"pure-rows-blank-gamma.txt", Options{}, VLE, "ethanol + water", numbers{
		"x1": {0, 0.072, 0.327, 0.676, 1}, "u(T)": fiveTimes(0.05), "u(x1)": fiveTimes(0.002), "u(y1)": fiveTimes(0.002),
	}},
	{"title-bare-pressure.csv", Options{}, VLE, "ethanol + water", isobar},
	{"gbk.csv", Options{}, VLE, "ethanol + water", isobar},
	{"chinese-words.csv", Options{}, VLE, "ethanol + water", isobar},
	{"cyrillic-degree-c.csv", Options{}, VLE, "ethanol + water", isobar},
	{"error-cell-dropped.csv", Options{}, VLE, "ethanol + water", isobar},
	{"ternary-lle.csv", Options{}, LLE, "water + ethanol + toluene", numbers{"x3_II": {0.98, 0.938, 0.865, 0.79}}},
	{"henry.csv", Options{}, Henry, "carbon dioxide + water", numbers{"H1": {165e6, 236e6}}},
	{"dh_gas_1atm.xml", Options{}, Saturation, "ethanol", numbers{"dHvap": {42300}, "P": nil}},
	{"rho_air.xml", Options{}, Saturation, "ethanol",
		numbers{"rho_liq": {793.6 / 0.046069, 785.1 / 0.046069, 776.5 / 0.046069}, "P": nil}},
	{"asym.xml", Options{}, Saturation, "ethanol", numbers{"P": {7870}, "u(P)": {250}}},
}

func TestUsersFilesGiveTheirRightValues(t *testing.T) {
	for _, c := range rightReadings {
		t.Run(c.file, func(t *testing.T) {
			reading, err := readCase(c.file, c.options)
			if err != nil {
				t.Fatal(err)
			}
			d := joined(t, reading)
			expect(t, d, c.want)
			if d.Kind != c.kind || phrase.Mixture(d.Components) != c.system || reading.Tables[0].Warnings != nil {
				t.Errorf("%s of %v, with the warnings %v", d.Kind, d.Components, reading.Tables[0].Warnings)
			}
		})
	}
}

func TestUsersFilesThatCannotBeTrustedAreRefusedWithTheCause(t *testing.T) {
	second := entries{"P": "2"}
	for _, c := range []struct {
		file    string
		options Options
		cause   string
	}{
		{"log-p.csv", Options{}, "logarithm"},
		{"log-p.csv", Options{Kind: Saturation, Columns: second}, "logarithm"},
		{"gauge-in-words.csv", Options{}, "gauge pressure"},
		{"gauge-in-words.csv", Options{Columns: second, Units: entries{"P": "bar"}}, "gauge pressure"},
		{"critical-as-vle.csv", Options{Kind: VLE},
			`"Critical points of methane (1) + ethane (2)" these are critical data, not vle`},
		{"title-bare-pressure.csv", Options{Columns: entries{"P": "1"}}, "a temperature, in K"},
	} {
		_, err := readCase(c.file, c.options)
		expectText(t, fmt.Sprint(err), c.cause)
	}
}

func TestWhatUsersFilesLoseIsListed(t *testing.T) {
	for file, lost := range map[string]string{
		"one-bad-row-long-table.csv": "line 4: pentane is named twice",
		"error-cell-dropped.csv":     `line 3: "#DIV/0!" under "T/K" is not a number line 5: "ca. 358.5"`,
		"nophase.xml":                "does not say of which phase it is",
	} {
		reading, err := readCase(file, Options{})
		if err != nil {
			t.Fatal(err)
		}
		listed := fmt.Sprint(reading.Unusable)
		for _, table := range reading.Tables {
			listed += fmt.Sprint(table.Skipped)
		}
		expectText(t, listed, lost)
	}
}

func TestOtherWorkbooksHoldTheSameTable(t *testing.T) {
	var tables []*Dataset
	for _, file := range []string{"old.xls", "calc.ods"} {
		reading, err := readCase(file, Options{})
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, joined(t, reading))
	}
	low, high := tables[0].Column(Temperature, 0).Span()
	if tables[0].Kind != VLE || tables[0].Len() != 10 || low != 351.3 || high != 373.15 || !sameNumbers(tables[0],
		tables[1]) {
		t.Errorf("the xls file gives %v, and the ods file %v", tables[0], tables[1])
	}
}

func TestDamagedWorkbooksAreRefusedOrReadButNeverPanic(t *testing.T) {
	content, err := os.ReadFile(filepath.Join("testdata", "cases", "old.xls"))
	if err != nil {
		t.Fatal(err)
	}
	request, _ := Options{}.resolve()
	refused := 0
	for at := 8; at < len(content); at += 23 {
		damaged := slices.Clone(content)
		damaged[at] ^= 0xff
		if new(Reading).parse(damaged, request) != nil {
			refused++
		}
	}
	if refused == 0 || new(Reading).parse(content[:len(content)/2], request) == nil {
		t.Error("damage goes unnoticed")
	}
}
