package reports_test

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/thermofit/thermofit/reports"
)

// sameBits takes two numbers as equal only to the last bit, and NaN as equal to itself.
var sameBits = cmp.Options{
	cmp.Comparer(func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }),
	cmp.Transformer("number", func(n reports.Number) float64 { return float64(n) }),
}

func save(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "saved.json")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func encoded(t *testing.T, results *reports.Results) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "results.json")
	if err := reports.WriteResults(path, results); err != nil {
		t.Fatal(err)
	}
	return string(must(os.ReadFile(path)))
}

func TestResultsSurviveATripThroughJSON(t *testing.T) {
	stage := sampleStage(`a "quoted", {odd} [name]: \`, 2)
	stage.Sections[0].Tables[0].Columns[0].Numbers[3] = math.NaN()
	stage.Deviations[0].AARD = reports.Number(math.NaN())
	results := sampleResults(stage, sampleStage("second", 0))
	read := must(reports.ReadResults(save(t, encoded(t, results))))
	if difference := cmp.Diff(results, read, sameBits); difference != "" {
		t.Error(difference)
	}
}

func TestAFailedStageStillHasTheListsThatScriptsLoopOver(t *testing.T) {
	failed := reports.Stage{Name: "a", Status: reports.Failed, Error: "why"}
	expectJSON(t, encoded(t, &reports.Results{Stages: []reports.Stage{failed}}), `{"version": 1,
		"provenance": {"program": "", "seed": 0},
		"stages": [{"name": "a", "status": "failed", "error": "why",
			"objective": null, "parameters": [], "deviations": []}]}`)
}

// The files under testdata/version1 are never to be written again: users hold such files.
func TestSavedResultsOfVersion1OpenWhole(t *testing.T) {
	const path = "testdata/version1/results.json"
	results := must(reports.ReadResults(path))
	expectContained(t, string(must(os.ReadFile(path))), encoded(t, results))
	files := contents(t, write(t, results, reports.XLSX, reports.HTML, reports.CSV))
	if !strings.Contains(files["report.html"], "<svg") {
		t.Error("the saved results give no diagram")
	}
	if !strings.Contains(files["report.html"], `class="equation"`) {
		t.Error("the saved results give no equation")
	}
}

func TestSavedParametersOfVersion1OpenWhole(t *testing.T) {
	paths := must(filepath.Glob("testdata/version1/*.parameters.json"))
	if len(paths) == 0 {
		t.Fatal("there are no saved files")
	}
	for _, path := range paths {
		stage := must(reports.ReadParameters(path))
		results := &reports.Results{Stages: []reports.Stage{*stage}, Provenance: reports.Provenance{Program: "development"}}
		files := contents(t, write(t, results, reports.ParameterFile))
		expectContained(t, string(must(os.ReadFile(path))), files["report-parameters/"+stage.Name+".json"])
	}
}

// expectContained allows the later JSON to have more keys than the earlier, and no other difference.
func expectContained(t *testing.T, earlier, later string) {
	t.Helper()
	added := cmp.FilterPath(func(path cmp.Path) bool {
		_, isKey := path.Last().(cmp.MapIndex)
		before, _ := path.Last().Values()
		return isKey && before.Kind() == reflect.Invalid
	}, cmp.Ignore())
	if difference := cmp.Diff(decoded(t, earlier), decoded(t, later), added); difference != "" {
		t.Errorf("lost or changed:\n%s", difference)
	}
}

func TestAParameterFileKeepsEveryBit(t *testing.T) {
	stage := resultsOf(modelOf(systemOf("pc-saft", "methanol+water"))).Stages[0]
	random := rand.New(rand.NewPCG(1, 2))
	for i := range stage.Parameters {
		p := &stage.Parameters[i]
		p.Value, p.Description, p.Note = reports.Number(random.NormFloat64()*math.Pow10(random.IntN(60)-30)), "", ""
	}
	stage.Parameters[0].Value = reports.Number(math.NaN()) // left to a rule
	dir := write(t, sampleResults(stage), reports.ParameterFile)
	read := must(reports.ReadParameters(filepath.Join(dir, "report-parameters", "set.json")))
	want := &reports.Stage{
		Name: "set", Status: stage.Status, Model: "pc-saft",
		Components: stage.Components, Options: stage.Options, Parameters: stage.Parameters,
	}
	if difference := cmp.Diff(want, read, sameBits); difference != "" {
		t.Error(difference)
	}
}

func TestABadFileIsRefusedWithItsFault(t *testing.T) {
	const head = `{"format": "thermofit-parameters", "version": 1, "model": "nrtl", "components": [{"name": "a"}], `
	for text, fault := range map[string]string{
		"{\n\n  oops":                  "line 3 is not valid JSON",
		"":                             "not valid JSON",
		`{"version": 1, "stages": []}`: "not a thermofit parameter file",
		`[]`:                           "not a thermofit parameter file",
		`{"format": "thermofit-parameters", "version": 2}`:                             "format version 2",
		`{"format": "thermofit-parameters", "version": 1}`:                             "needs a model and its components",
		head + `"parameters": [{"name": "k"}]}`:                                        `"k" needs a number`,
		head + `"parameters": [{"name": "k", "value": "1,5"}]}`:                        `"k" needs a number`,
		head + `"parameters": [{"name": "k", "vaule": 1}]}`:                            `unknown field "vaule"`,
		head + `"parameters": [{"name": "k", "value": 1}, {"name": "k", "value": 2}]}`: "listed twice",
	} {
		_, err := reports.ReadParameters(save(t, text))
		if err == nil || !strings.Contains(err.Error(), fault) || !strings.Contains(err.Error(), "saved.json") {
			t.Errorf("%s: got %v, want %q", text, err, fault)
		}
	}
	for text, fault := range map[string]string{"[": "not a results file", `{"version": 2}`: "format version 2"} {
		if _, err := reports.ReadResults(save(t, text)); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%s: got %v, want %q", text, err, fault)
		}
	}
}
