package pipeline_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/reports"
)

// withData returns a folder that holds a table of testdata/findings as data.csv.
func withData(t *testing.T, table string) folder {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "findings", table))
	if err != nil {
		t.Fatal(err)
	}
	f := newFolder(t)
	f.write("data.csv", string(content))
	return f
}

// findingOn returns the first finding of a stage on a topic. It is zero if there is none.
func (f finished) findingOn(stage, topic string) reports.Finding {
	f.t.Helper()
	if failure := f.stage(stage).Error; failure != "" {
		f.t.Fatalf("%s failed: %s", stage, failure)
	}
	for _, finding := range f.stage(stage).Findings {
		if finding.Topic == topic {
			return finding
		}
	}
	return reports.Finding{}
}

func TestAnAcidIsAProblemUnlessItsVapourDimerises(t *testing.T) {
	run := withData(t, "acid.csv").run(`
  - {name: data, load: {files: [data.csv]}}
  - {name: ideal, fit: {data: data, model: wilson, temperature_terms: fixed}}
  - {name: virial, compare: {data: data, from: ideal, options: {vapour: virial}}}
  - {name: predicted, predict: {from: ideal, T: [380 K], x: [0.5]}}
  - {name: dimers, fit: {data: data, model: wilson, temperature_terms: fixed, options: {vapour: dimerising}}}`)
	for stage, want := range map[string]reports.Severity{
		"ideal": reports.Problem, "virial": reports.Problem, "predicted": reports.Problem, "dimers": "",
	} {
		if got := run.findingOn(stage, "vapour of an acid"); got.Severity != want {
			t.Errorf("%s has %+v, want %q", stage, got, want)
		}
	}
}

// The table was made from an ideal liquid under a dimerising vapour, so its G^E is 0.
func TestGEDerivedForAnAcidIsAProblemUnlessItsVapourDimerises(t *testing.T) {
	run := withData(t, "acid-ideal-liquid.csv").run(`
  - {name: ideal, load: {files: data.csv, derive: ge}}
  - {name: dimers, load: {files: data.csv, derive: {vapour: dimerising}}}
  - {name: wrong, fit: {data: ideal, model: wilson, temperature_terms: fixed}}
  - {name: right, fit: {data: dimers, model: wilson, temperature_terms: fixed}}`)
	wrong, right := run.findingOn("wrong", "vapour of an acid"), run.findingOn("right", "vapour of an acid")
	if wrong.Severity != reports.Problem || right.Severity != "" {
		t.Errorf("an ideal vapour gives %+v, and a dimerising one %+v", wrong, right)
	}
	largest := func(stage string) float64 {
		return floats.Norm(run.column(stage, run.stage(stage).Sections[0].Title, "GE").Numbers, math.Inf(1))
	}
	if largest("wrong") < 300 || largest("right") > largest("wrong")/5 {
		t.Errorf("G^E reaches %g J/mol with an ideal vapour, and %g with a dimerising one", largest("wrong"),
			largest("right"))
	}
}

func TestAnIsobarWithNoiseOfTheStatedSizeIsNotCalledOff(t *testing.T) {
	run := withData(t, "isobar.csv").run(`
  - {name: data, load: {files: [data.csv]}}
  - {name: pressure, fit: {data: data, model: nrtl, temperature_terms: fixed}}
  - {name: errors, fit: {data: data, model: nrtl, temperature_terms: fixed, objective: errors-in-variables}}
compounds:
  A: {vapour_pressure: {equation: antoine, log: log10, units: {T: °C, P: mmHg}, A: 7.1, B: 1250, C: 217}}
  B: {vapour_pressure: {equation: antoine, log: log10, units: {T: °C, P: mmHg}, A: 7.0, B: 1350, C: 220}}`)
	for _, stage := range []string{"pressure", "errors"} {
		if text := fmt.Sprint(run.stage(stage).Findings); strings.Contains(text, "times the uncertainty") {
			t.Errorf("%s: %s", stage, text)
		}
	}
}

func TestAPoorFitNamesItsWorstRowsAndItsAdviceWorks(t *testing.T) {
	f := withData(t, "co2.csv")
	fitted := func(selection, model string) finished {
		return f.run(`
  - {name: data, load: {files: [data.csv], ` + selection + `}}
  - {name: fit, fit: {data: data, model: ` + model + `}}`)
	}
	all := fitted("", "pc-saft")
	advice := all.findingOn("fit", "poor fit").Message
	selection := regexp.MustCompile(`where: \{.*\}\}`).FindString(advice)
	if !regexp.MustCompile(`lines? [^.]*10`).MatchString(advice) || selection == "" ||
		!strings.Contains(advice, "peng-robinson") {
		t.Fatalf("the advice is %q", advice)
	}
	for what, better := range map[string]finished{
		selection: fitted(selection, "pc-saft"),
		"a cubic": fitted("", "peng-robinson, options: {mixing: wilson}"),
	} {
		if better.objective("fit") > all.objective("fit")/2 {
			t.Errorf("%s takes the objective from %g to %g", what, all.objective("fit"), better.objective("fit"))
		}
	}
}

func TestAStandardErrorManyTimesItsValueIsNotDetermined(t *testing.T) {
	run := withData(t, "huge-error.csv").run(`
  - {name: data, load: {files: data.csv}}
  - {name: fit, fit: {data: data, model: wilson, temperature_terms: fixed}}`)
	got := run.findingOn("fit", "parameter not determined")
	if got.Severity != reports.Warning || !strings.Contains(got.Message, "b_12") {
		t.Errorf("%+v", run.stage("fit").Findings)
	}
}

func TestAPredictionNamesThePairWhoseDataItLeaves(t *testing.T) {
	run := newFolder(t).run(`
  - {name: a, load: {files: ["bundled:mixtures/ethanol+water_vle*"]}}
  - {name: b, load: {files: ["bundled:mixtures/methanol+water_vle_308K*"]}}
  - {name: ew, fit: {data: [a], model: nrtl, starts: 1}}
  - {name: mw, fit: {data: [b], model: nrtl, temperature_terms: fixed, starts: 1}}
  - {name: map, predict: {from: [ew, mw], components: [methanol, ethanol, water], P: [101.325 kPa]}}`)
	warnings := run.warnings("map")
	if !strings.Contains(warnings, "data on methanol + water (308.15 K)") ||
		strings.Contains(warnings, "data on ethanol") {
		t.Errorf("the warnings are %q", warnings)
	}
	if charts := run.stage("map").Overviews[0].Charts; len(charts) == 0 || charts[0].Triangle == nil {
		t.Errorf("the ternary has the charts %v", charts)
	}
}
