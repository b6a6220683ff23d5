package starter

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/reports"
)

// The numbers in testdata are made up or computed.

// draftOfCase drafts a pipeline for some files of testdata, which are named without their ending.
func draftOfCase(t *testing.T, names string) *Draft {
	t.Helper()
	var request Request
	for name := range strings.FieldsSeq(names) {
		path, err := filepath.Abs(filepath.Join("testdata", name+".csv"))
		if err != nil {
			t.Fatal(err)
		}
		request.Patterns = append(request.Patterns, path)
	}
	return draftOf(t, nil, request)
}

// limits are the most that mean absolute deviations may be, in SI units, by property.
type limits map[string]float64

func expectSound(t *testing.T, stage reports.Stage, most limits) {
	t.Helper()
	for property, limit := range most {
		at := slices.IndexFunc(stage.Deviations, func(d reports.Deviation) bool { return d.Property == property })
		if at < 0 || stage.Deviations[at].Failed > 0 || !(float64(stage.Deviations[at].AAD) <= limit) {
			t.Errorf("want %s within %g, got %+v", property, limit, stage.Deviations)
		}
	}
	for _, finding := range stage.Findings {
		if finding.Severity != reports.Note && !strings.Contains(finding.Message, "out of range") {
			t.Errorf("%s: %s", finding.Severity, finding.Message)
		}
	}
}

func TestOrdinaryFilesGiveASoundFitWithNoEdit(t *testing.T) {
	for _, c := range []struct {
		files string
		lines []string
		most  limits
	}{
		{"isobar-false-split", []string{"liquid_split: forbidden"}, limits{"y": 0.011, "P": 1100}},
		{"he-one-isotherm", []string{"model: redlich-kister"}, limits{"HE": 0.1}},
		{"acid", []string{"vapour: dimerising"}, limits{"y": 0.012}},
		{"co2", []string{"model: peng-robinson", "objective: flash"}, limits{"x": 0.02, "y": 0.002}},
		{"henry", []string{"model: peng-robinson", "k_ij_T"}, limits{"H": 6e6}},
		{"critical-as-vle", []string{"(critical)"}, limits{"Tc": 1.5}},
		{"ternary-lle", []string{`"*.alpha_12": 0.2`}, limits{"x": 0.004}},
		{"tie", []string{"(lle)"}, limits{"x": 0.005}},
		{"vpA vpB isobar", []string{"from: [A-psat, B-psat]", "errors-in-variables"}, limits{"y": 0.001}},
		{"vpA-ambient vpB isobar", []string{"from: [A-psat, B-psat]"}, limits{"y": 0.001}},
	} {
		t.Run(c.files, func(t *testing.T) {
			draft := draftOfCase(t, c.files)
			expectLines(t, draft, c.lines...)
			stages := stagesOf(t, draft)
			expectSound(t, stages[len(stages)-1], c.most)
			extrapolates := strings.Contains(fmt.Sprint(draft.Warnings), "extrapolated")
			if extrapolates != strings.Contains(c.files, "ambient") {
				t.Errorf("the warnings are %q", draft.Warnings)
			}
		})
	}
}

func TestWhatIsSaidNotToRunIsRefused(t *testing.T) {
	for name, lack := range map[string]string{
		"cannot-run-but-runs": "no parameters for solvent S",
		"isobar-end-points":   "no vapour-pressure equation is known for solvent A",
		"isobar-ends":         "no vapour-pressure equation is known for A",
	} {
		t.Run(name, func(t *testing.T) {
			draft := draftOfCase(t, name)
			said := fmt.Sprint(draft.Incomplete)
			// End points cannot give an isobar its vapour pressures.
			if !strings.Contains(said, lack) || strings.Contains(said+draft.Text, "end points") {
				t.Errorf("the draft lacks: %s", said)
			}
			if _, err := pipeline.Parse(t.Context(), "pipeline.yaml", []byte(draft.Text)); err == nil {
				t.Errorf("this is accepted:\n%s", draft.Text)
			}
		})
	}
}

func TestABatchFixesWhatItsMembersCannotDetermine(t *testing.T) {
	converged := 0
	for _, stage := range stagesOf(t, draftOfCase(t, "gamma-inf-21-systems")) {
		if stage.Status == reports.Converged {
			converged++
		}
	}
	if converged != 21 {
		t.Errorf("%d of 21 fits converged", converged)
	}
}

func TestSkippedRowsAreToldOf(t *testing.T) {
	warnings := draftOfCase(t, "error-cell-dropped").Warnings
	if !strings.Contains(fmt.Sprint(warnings), "2 lines skipped") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestATernaryIsPredictedFromItsBinaries(t *testing.T) {
	draft := draftOf(t, nil, Request{Patterns: []string{"bundled:mixtures/*chloroform*vle*",
		"bundled:mixtures/*benzene*vle*"}})
	stages := stagesOf(t, draft)
	last := stages[len(stages)-1]
	if len(last.Components) != 3 || !strings.Contains(draft.Text, "from: [trichloromethane+methanol") {
		t.Errorf("the draft is\n%s", draft.Text)
	}
	expectSound(t, last, limits{"y": 0.02})
}

func TestAssociationConstantsAreTakenFromTheBundledFile(t *testing.T) {
	draft := draftOf(t, nil, Request{Patterns: []string{"bundled:mixtures/methanol+water_vle_323*"}, Model: "ecalm"})
	expectLines(t, draft, "from: [bundled:parameters/calm.json]")
	stages := stagesOf(t, draft)
	last := stages[len(stages)-1]
	for _, parameter := range last.Parameters {
		ofCompound := len(parameter.Compounds) == 1
		if ofCompound && parameter.Fitted || parameter.Name == "A0" && !parameter.Fitted {
			t.Errorf("%s: fitted is %v in\n%s", parameter.Name, parameter.Fitted, draft.Text)
		}
	}
}
