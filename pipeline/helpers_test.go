package pipeline_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/reports"
)

// folder is a place for a test's pipeline, data and output.
type folder struct {
	*testing.T
	path string
}

func newFolder(t *testing.T) folder { return folder{t, t.TempDir()} }

func (f folder) write(name, content string) {
	f.Helper()
	path := filepath.Join(f.path, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		f.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		f.Fatal(err)
	}
}

func (f folder) read(name string) string {
	f.Helper()
	content, err := os.ReadFile(filepath.Join(f.path, name))
	if err != nil {
		f.Fatal(err)
	}
	return string(content)
}

// open takes the file's text from its third line on, after "version: 1" and "stages:".
func (f folder) open(stages string) (*pipeline.Pipeline, error) {
	return pipeline.Parse(f.Context(), filepath.Join(f.path, "pipeline.yaml"), []byte("version: 1\nstages:"+stages))
}

// finished is the outcome of a run, with the names of the fits and comparisons that it had to compute.
type finished struct {
	*pipeline.Outcome
	t        *testing.T
	computed []string
}

func (f folder) run(stages string) finished { return f.runWith(stages, pipeline.RunOptions{}) }

func (f folder) runWith(stages string, options pipeline.RunOptions) finished {
	f.Helper()
	opened, err := f.open(stages)
	if err != nil {
		f.Fatal(err)
	}
	result := finished{t: f.T}
	options.Out = filepath.Join(f.path, "out")
	options.Progress = func(event pipeline.Event) {
		if !event.Kept && len(event.Result.Parameters) > 0 {
			result.computed = append(result.computed, event.Result.Name)
		}
	}
	result.Outcome, err = opened.Run(f.Context(), options)
	if err != nil {
		f.Fatal(err)
	}
	slices.Sort(result.computed)
	return result
}

func (f finished) stage(name string) *reports.Stage {
	f.t.Helper()
	for i := range f.Results.Stages {
		if f.Results.Stages[i].Name == name {
			return &f.Results.Stages[i]
		}
	}
	f.t.Fatalf("there is no result for %s", name)
	return nil
}

func (f finished) parameter(stage, name string) reports.Parameter {
	f.t.Helper()
	for _, parameter := range f.stage(stage).Parameters {
		if parameter.Name == name {
			return parameter
		}
	}
	f.t.Fatalf("%s has no parameter %s: %s", stage, name, f.stage(stage).Error)
	return reports.Parameter{}
}

func (f finished) objective(stage string) float64 {
	f.t.Helper()
	if f.stage(stage).Objective == nil {
		f.t.Fatalf("%s has no objective: %s", stage, f.stage(stage).Error)
	}
	return float64(*f.stage(stage).Objective)
}

func (f finished) wantFinding(stage, part string) {
	f.t.Helper()
	says := func(finding reports.Finding) bool { return strings.Contains(finding.Message, part) }
	if !slices.ContainsFunc(f.stage(stage).Findings, says) {
		f.t.Errorf("no finding of %s says %q: %v", stage, part, f.stage(stage).Findings)
	}
}

func wantClose(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// margules returns an isotherm at 300 K of two made-up compounds with vapour
// pressures of 20 and 10 kPa and G^E/RT = a x₁x₂, which is NRTL with α = 0 and τ₁₂ + τ₂₁ = a.
func margules(components string, a float64) string {
	text := "# kind: vle\n# components: " + components + "\nT [K],P [kPa],x1,y1\n"
	for step := range 11 {
		x := float64(step) / 10
		first, second := 20*x*math.Exp(a*(1-x)*(1-x)), 10*(1-x)*math.Exp(a*x*x)
		text += fmt.Sprintf("300,%.15g,%.15g,%.15g\n", first+second, x, first/(first+second))
	}
	return text
}

// asMargules are the keys of a stage that make NRTL Margules's equation with a = a_12.
const asMargules = `model: nrtl, options: {vapour_pressure: end-points}, ` +
	`parameters: {alpha_12: 0, a_21: 0, b_12: 0, b_21: 0}`
