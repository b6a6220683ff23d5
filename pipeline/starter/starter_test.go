package starter

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/reports"
	"gopkg.in/yaml.v3"
)

// The tests cut their files from the bundled data, under names that are not bundled.

// csvOf writes a bundled table in SI units, under a title.
func csvOf(t *testing.T, title, pattern string) string {
	t.Helper()
	tables, err := datasets.Load("bundled:"+pattern, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text := title + "\n"
	for _, column := range tables[0].Columns {
		text += strings.TrimSuffix(column.Name()+" ["+column.Quantity.Unit()+"]", " []") + ";"
	}
	for row := range tables[0].Len() {
		text += "\n"
		for _, column := range tables[0].Columns {
			text += fmt.Sprintf("%e;", column.Values[row])
		}
	}
	return text
}

// draftOf writes the files into an empty working directory, and drafts a pipeline for them and the request's patterns.
func draftOf(t *testing.T, files map[string]string, request Request) *Draft {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := os.WriteFile(name, []byte(files[name]), 0o600); err != nil {
			t.Fatal(err)
		}
		request.Patterns = append(request.Patterns, name)
	}
	request.Path, request.Options.Compounds = cmp.Or(request.Path, "pipeline.yaml"), datasets.BundledCompounds()
	draft, err := Write(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return draft
}

func expectLines(t *testing.T, draft *Draft, wanted ...string) {
	t.Helper()
	for _, text := range wanted {
		absent, negated := strings.CutPrefix(text, "no ")
		if strings.Contains(draft.Text, absent) == negated {
			t.Errorf("want %q in\n%s", text, draft.Text)
		}
	}
}

// stagesOf runs a draft, of which every stage must succeed.
func stagesOf(t *testing.T, draft *Draft) []reports.Stage {
	t.Helper()
	if draft.Incomplete != nil {
		t.Fatalf("%v in\n%s", draft.Incomplete, draft.Text)
	}
	withoutReport, _, _ := strings.Cut(draft.Text, "  - name: report") // drawing takes longer than fitting
	opened, err := pipeline.Parse(t.Context(), "pipeline.yaml", []byte(withoutReport))
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := opened.Run(t.Context(), pipeline.RunOptions{})
	if err != nil || len(outcome.Failures()) > 0 {
		t.Fatalf("%v, %v in\n%s", err, outcome.Failures(), draft.Text)
	}
	return outcome.Results.Stages
}

// run returns the deviation in P of a draft's last fit, in per cent.
func run(t *testing.T, draft *Draft) float64 {
	t.Helper()
	stages := stagesOf(t, draft)
	for _, deviation := range stages[len(stages)-1].Deviations {
		if deviation.Property == "P" {
			return float64(deviation.AARD)
		}
	}
	return math.NaN()
}

const fixedTermsLine = "temperature_terms: fixed"

const isobar = "mixtures/ethanol+water_vle_101kPa*"

func TestChoicesFollowFromTheData(t *testing.T) {
	const estimate = "enthalpy_prior: {model: unifac-dortmund"
	for patterns, lines := range map[string][]string{
		isobar:                            {"model: nrtl", "errors-in-variables", estimate, "liquid_split: forbidden"},
		"mixtures/ethanol+water_vle_323*": {"no objective", "alpha_12: {prior: 0.35 ± 0.15}", "vapour: virial-polar"},
		"mixtures/ethanol+water_vle_323* mixtures/ethanol+water_he_298*": {"no " + estimate, "no " + fixedTermsLine},
		"mixtures/methanol+n-hexane_lle*":                                {"alpha_12: 0.2", "no " + estimate},
		"critical/methane+ethane*":                                       {"model: peng-robinson", "no from:"},
		"pure/hexane*":                                                   {"model: pc-saft", "components: [hexane]"},
	} {
		t.Run(patterns, func(t *testing.T) {
			draft := draftOf(t, nil, Request{Patterns: strings.Fields("bundled:" + strings.ReplaceAll(patterns, " ",
				" bundled:"))})
			if expectLines(t, draft, lines...); draft.Incomplete != nil {
				t.Error(draft.Incomplete)
			}
		})
	}
}

func TestEndPointsStandInForAMissingVapourPressure(t *testing.T) {
	files := map[string]string{"run #1, new.csv": csvOf(t, "", "mixtures/methanol+aniline_vle_338*")}
	draft := draftOf(t, files, Request{Options: datasets.Options{Components: []string{"MeOH", "2,6-oil"}},
		Model: "wilson"})
	if expectLines(t, draft, "end-points", `"2,6-oil": {}`); run(t, draft) > 2 {
		t.Errorf("P is off by %.2g %%", run(t, draft))
	}
}

func TestPureDataGiveAVapourPressureEquationAsGoodAsTheBundledOne(t *testing.T) {
	known := draftOf(t, nil, Request{Patterns: []string{"bundled:" + isobar}})
	// Nothing else is known of the new name, so both fits do without UNIFAC and the virial coefficients.
	known.Text = strings.Replace(known.Text, "vapour: virial-polar", "vapour: ideal", 1)
	known.Text = regexp.MustCompile(`enthalpy_prior: .*`).ReplaceAllString(known.Text, fixedTermsLine)
	bundled := run(t, known)
	files := map[string]string{"mix.csv": csvOf(t, "", isobar), "Aqua_psat.csv": csvOf(t, "", "pure/water*")}
	draft := draftOf(t, files, Request{Options: datasets.Options{Components: []string{"ethanol", "aqua"}}})
	expectLines(t, draft, "from: [aqua-psat]")
	if own := run(t, draft); !(math.Abs(own-bundled) < 0.05) {
		t.Errorf("P is off by %.3g %%, and with the bundled equation by %.3g %%", own, bundled)
	}
}

func TestPureStagesFeedTheMixture(t *testing.T) {
	both := csvOf(t, "# components: water", "pure/water*") + "\n" + csvOf(t, "# components: methanol, water",
		"mixtures/methanol+water_vle_323*")
	draft := draftOf(t, map[string]string{"all.csv": both}, Request{Model: "saft-hs"})
	expectLines(t, draft, "from: [methanol, water]", "bundled:pure/methanol", "no bundled:pure/water",
		"data: [measured]", "no measured-2", "data: [water-data]", "Tr: [0, 0.9]")
	if deviation := run(t, draft); !(deviation < 10) {
		t.Errorf("P is off by %.2g %%", deviation)
	}
}

func TestCriticalConstantsStandInForPureData(t *testing.T) {
	draft := draftOf(t, nil, Request{Patterns: []string{"bundled:critical/methane+ethane*"}, Model: "saft-hs"})
	expectLines(t, draft, "critical_constants: [methane, ethane]", "properties: [Tc, Pc]", "methane.m: 1")
	run(t, draft)
}

func TestASystemThatCannotRunSaysWhatItLacks(t *testing.T) {
	files := map[string]string{"new.csv": csvOf(t, "# components: spirit, water", isobar)}
	alone := draftOf(t, files, Request{})
	expectLines(t, alone, "\n  - name: spirit+water")
	if !strings.Contains(fmt.Sprint(alone.Incomplete), "vapour-pressure equation is known for spirit") {
		t.Errorf("the draft lacks %v", alone.Incomplete)
	}
	// The constants are made up, near those of ethanol.
	alone.Text = strings.NewReplacer("# vapour_pressure:", "vapour_pressure:", "A: ,", "A: 8.1,", "B: ,", "B: 1590,",
		"C: ,", "C: 226,").Replace(alone.Text)
	alone.Incomplete = nil
	run(t, alone)

	beside := draftOf(t, files, Request{Patterns: []string{"bundled:" + isobar}})
	expectLines(t, beside, "\n#  - name: spirit+water", "\n  - name: ethanol+water")
	run(t, beside)
	expectLines(t, draftOf(t, nil, Request{Patterns: []string{"bundled:mixtures/*hexane_lle*"}, Model: "wilson"}),
		"cannot form two liquids")
	expectLines(t, draftOf(t, files, Request{Model: "uniquac"}), "# r:")
	expectLines(t, draftOf(t, files, Request{Model: "pc-saft"}), "has no parameters for spirit")
}

func TestManySystemsMakeOneBatch(t *testing.T) {
	files, text := map[string]string{}, csvOf(t, "", "mixtures/methanol+aniline_vle_338*")
	for i := range mostStages + 1 {
		files[fmt.Sprint("run", i, ".csv")] = fmt.Sprint("# components: oil ", i, ", water", text)
	}
	files["run99.csv"] = csvOf(t, "# components: spirit, water", isobar)
	draft := draftOf(t, files, Request{Path: "fits/first.yaml"})
	if !strings.Contains(fmt.Sprint(draft.Warnings), "1 of the 22 systems will fail") {
		t.Errorf("the warnings are %q", draft.Warnings)
	}
	if expectLines(t, draft, "each: system", "files: [../run*.csv]"); draft.Incomplete != nil {
		t.Error(draft.Incomplete)
	}
}

func TestAnyTextSurvivesAsAScalar(t *testing.T) {
	for _, text := range []string{"a: b", "1,2-diol", "null", "#1", "*.m", "x [1]", `say "so"`, " 25 °C", "two\nlines",
		"~", "a #b", "-", "u(P)", "C:/data"} {
		var got []string
		if err := yaml.Unmarshal([]byte(list([]string{text})), &got); err != nil || !slices.Equal(got, []string{text}) {
			t.Errorf("%q is read back as %q, %v", text, got, err)
		}
	}
}

// The file has H^E and isothermal VLE with end points for three mixtures.
func TestSystemsAreFittedStraightFromThermoML(t *testing.T) {
	path, _ := filepath.Abs("../../../shared/corpus/thermoml/j.tca.2010.07.027.xml")
	if _, err := os.Stat(path); err != nil {
		t.Skip("the files of other projects are not beside the repository")
	}
	draft := draftOf(t, nil, Request{Patterns: []string{path}})
	run(t, draft)
	if strings.Count(fmt.Sprint(draft.Plan), "nrtl on 25 rows") != 3 {
		t.Errorf("the plan is %q, with the warnings %q", draft.Plan, draft.Warnings)
	}
}
