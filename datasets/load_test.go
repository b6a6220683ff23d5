package datasets

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/thermofit/thermofit/internal/text/phrase"
)

func folderOf(t *testing.T, files entries) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "runs [old]")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestPatternsMatchFilesButNotLockFiles(t *testing.T) {
	folder := folderOf(t, entries{"b.csv": "", "a[1].csv": "", "~$b.csv": "", "._b.csv": ""})
	for pattern, want := range map[string]string{
		"*.csv": "[a[1].csv b.csv] <nil>", "a[1].csv": "[a[1].csv] <nil>", "c.csv": `no such file; did you mean "b.csv"?`,
		"*.xml": "no file matches",
		".":     "this is a folder", "bundled:pure/w*": "[bundled:pure/water_saturation_nist.csv]",
		"bundled:pure/water": "fit data --bundled",
	} {
		names, err := Match(pattern, folder)
		expectText(t, fmt.Sprint(names, " ", err), want)
	}
}

func TestABatchTakesItsCompoundsFromTheTitlesBesideIt(t *testing.T) {
	const header = `"T, K","P, kPa",X,Y` + "\n"
	folder := folderOf(t, entries{
		"1.csv":      header + "323.15,20.5,0.125,\n323.15,27.25,0.4,\n",
		"1_info.txt": "Title: Isothermal P-T-X Data : ETHANOL + 1,4-DIOXANE at 323.15K\n",
		"2.csv":      header + "360,101.3,0.1,0.44\n353,101.3,0.5,0.65\n",
		"2_info.txt": "Title: Isobaric P-T-X-Y Data : ETHANOL + WATER\n",
	})
	for only, want := range map[Series]string{Isothermal: "ethanol + 1,4-dioxane", Isobaric: "ethanol + water"} {
		tables, err := Load("*.csv", Options{Directory: folder, Only: only})
		if err != nil || len(tables) != 1 || phrase.Mixture(tables[0].Components) != want {
			t.Errorf("only %s: got %v, %v", only, tables, err)
		}
	}
}

func TestWhereKeepsTheRowsInsideItsRanges(t *testing.T) {
	const mixture, pure = "ethanol + water\nT/K,x1,HE [J/mol]\n280,0.1,-900\n298.15,0.7,-300\n373.15,0.9,100\n",
		"water\nT/K,P/kPa\n300,3.54\n600,12345\n"
	for _, c := range []struct {
		content, name, low, high string
		want                     []float64
	}{
		{mixture, "T", "25 °C", "100 °C", []float64{298.15, 373.15}},
		{mixture, "x2", "0.3", "", []float64{280, 298.15}},
		{mixture, "P", "1 bar", "2 bar", []float64{280, 298.15, 373.15}},
		{pure, "Tr", "", "0.9", []float64{300}},
	} {
		limit, err := ParseRange(c.name, c.low, c.high)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, onlyTable(t, c.content, Options{Where: []Range{limit}}).Dataset, numbers{"T": c.want})
	}
}

func TestWrongOptionsNameTheirKey(t *testing.T) {
	for want, options := range map[string]Options{
		`kind: unknown kind of data "gama-inf"; did you mean`: {Kind: "gama-inf"},
		"components: water is named twice":                    {Components: []string{"water", "H2O"}},
		`units.P: "kPaa2" is not a unit of pressure`:          {Units: entries{"P": "kPaa2"}},
		`constants.T: "300" needs a unit`:                     {Constants: entries{"T": "300"}},
		"constants.HE: a constant can be":                     {Constants: entries{"HE": "1 J/mol"}},
		`columns.rho_lig: unknown quantity`:                   {Columns: entries{"rho_lig": "A"}},
		"range: the range":                                    {Range: "D9:A1"},
		"only: write isothermal":                              {Only: "adiabatic"},
	} {
		var fault *OptionError
		if err := options.Check(); !errors.As(err, &fault) {
			t.Errorf("%+v gives %v", options, err)
		} else {
			expectText(t, fault.Error(), want)
		}
	}
}

func TestAFileBeyondTheSizeLimitIsRefused(t *testing.T) {
	folder := folderOf(t, entries{"huge.csv": ""})
	if err := os.Truncate(filepath.Join(folder, "huge.csv"), maxFileSize+1); err != nil {
		t.Fatal(err)
	}
	_, err := Read("huge.csv", Options{Directory: folder})
	expectText(t, fmt.Sprint(err), "limit of 256 MiB")
}

func ExampleLoad() {
	tables, err := Load("bundled:mixtures/ethanol+water_he_29*.csv", Options{Components: []string{"H2O", "ethanol"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, table := range tables {
		temperature, _ := table.Isothermal()
		fmt.Println(table.Kind, table.Components, temperature, "K")
	}
	// Output: he [water ethanol] 298.15 K
}
