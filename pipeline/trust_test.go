package pipeline_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

const kurihara = "bundled:mixtures/ethanol+water_vle_323K_kurihara1995.csv"

// loading is a load stage, named data, of one pattern.
func loading(pattern string) string {
	return fmt.Sprintf("\n  - {name: data, load: {files: [%q]}}", pattern)
}

// column finds the first column of that name in a section.
func (f finished) column(stage, section, name string) reports.Column {
	f.t.Helper()
	for _, own := range f.stage(stage).Sections {
		for _, table := range own.Tables {
			at := slices.IndexFunc(table.Columns, func(c reports.Column) bool { return c.Name == name })
			if own.Title == section && at >= 0 {
				return table.Columns[at]
			}
		}
	}
	f.t.Fatalf("%s has no column %q in a section %q", stage, name, section)
	return reports.Column{}
}

func (f finished) warnings(stage string) string {
	text := ""
	for _, finding := range f.stage(stage).Findings {
		if finding.Severity != reports.Note {
			text += finding.Message + "\n"
		}
	}
	return text
}

// planted returns the text of Kurihara's isotherm with an error in P or y.
func planted(t *testing.T, components string, factor, shift float64) string {
	t.Helper()
	sets, err := datasets.Load(kurihara, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text := "# kind: vle\n# components: " + components + "\nT [K],P [Pa],x1,y1\n"
	for row := range sets[0].Len() {
		value := func(quantity datasets.Quantity) float64 { return sets[0].Column(quantity, 0).Values[row] }
		text += fmt.Sprintf("323.15,%g,%g,%g\n", factor*value(datasets.Pressure), value(datasets.LiquidFraction),
			value(datasets.VapourFraction)+shift)
	}
	return text
}

func TestScreeningPassesKuriharaAndWarnsOfPlantedErrors(t *testing.T) {
	for _, c := range []struct {
		components    string
		factor, shift float64
		warning       string
	}{
		{"ethanol, water", 1, 0, ""},
		{"ethanol, water", 1, 0.02, "consistency tests"},
		{"ethanol, water", 1.03, 0, "consistency tests"},
		{"water, ethanol", 1, 0, "components exchanged"},
	} {
		f := newFolder(t)
		f.write("set.csv", planted(t, c.components, c.factor, c.shift))
		run := f.run(loading("set.csv") + "\n  - {name: fit, fit: {data: [data], model: wilson, temperature_terms: fixed}}")
		passes := !slices.ContainsFunc(run.column("fit", "Screening", "Outcome").Text, func(outcome string) bool {
			return outcome != "passed"
		})
		warnings := run.warnings("fit")
		if !strings.Contains(warnings, c.warning) || passes != (c.warning == "") || passes && warnings != "" {
			t.Errorf("%+v: passes %v, with the warnings %q", c, passes, warnings)
		}
	}
}

func TestATestThatDoesNotApplyIsNotPassed(t *testing.T) {
	run := newFolder(t).run(loading("bundled:mixtures/methanol+water_vle_308K*") +
		"\n  - {name: fit, fit: {data: [data], model: wilson, temperature_terms: fixed}}")
	outcome, reason := run.column("fit", "Screening", "Area").Text[0], run.column("fit", "Screening", "Reason").Text[0]
	quality := run.column("fit", "Screening", "Quality").Numbers[0]
	if outcome != "does not apply" || !strings.Contains(reason, "vapour's composition") || quality > 0.5 {
		t.Errorf("without y, the area test %s (%s), and the quality is %g", outcome, reason, quality)
	}
}

func TestQualityWeightsAreTheFactorsShown(t *testing.T) {
	f := newFolder(t)
	f.write("good.csv", planted(t, "ethanol, water", 1, 0))
	f.write("bad.csv", planted(t, "ethanol, water", 1.03, 0))
	stage := loading("*.csv") +
		"\n  - {name: fit, fit: {data: [data], model: wilson, temperature_terms: fixed, weights: %s}}"
	byQuality := f.run(fmt.Sprintf(stage, "quality"))
	factors := byQuality.column("fit", "Screening", "Quality").Numbers
	if factors[0] > 0.5 || factors[1] != 1 {
		t.Errorf("the bad and the good set have the qualities %v", factors)
	}
	wantClose(t, "the objective", byQuality.objective("fit"),
		f.run(fmt.Sprintf(stage, fmt.Sprintf("{bad: %g}", factors[0]))).objective("fit"), 3e-3)
}

func TestABadNRTLFitWarnsOfAFalseSplit(t *testing.T) {
	run := newFolder(t).run(loading("bundled:mixtures/ethanol+n-heptane_vle_3*") + `
  - {name: nrtl, fit: {data: [data], model: nrtl, parameters: {alpha_12: 0.2}}}
  - {name: wilson, fit: {data: [data], model: wilson}}`)
	if !strings.Contains(run.warnings("nrtl"), "split is false") ||
		strings.Contains(run.warnings("wilson"), "two liquids") {
		t.Errorf("NRTL: %s\nWilson: %s", run.warnings("nrtl"), run.warnings("wilson"))
	}
}

func TestVLEAndLLEAreFittedTogether(t *testing.T) {
	for _, mixture := range []string{"methanol+n-hexane", "1-butanol+water"} {
		stage := newFolder(t).run(loading("bundled:mixtures/"+mixture+"_?le_*") +
			"\n  - {name: fit, fit: {data: [data], model: calm}}").stage("fit")
		hasLiquids := slices.ContainsFunc(stage.Deviations, func(d reports.Deviation) bool {
			return d.Property == "x" && d.AAD < 0.03
		})
		if stage.Status != reports.Converged || len(stage.FailedPoints) > 0 || !hasLiquids || len(stage.Deviations) < 2 {
			t.Errorf("%s is %s with %+v", mixture, stage.Status, stage.Deviations)
		}
	}
}

func TestARedundantParameterIsNamedAndHasNoStandardError(t *testing.T) {
	run := newFolder(t).run(loading(kurihara) +
		"\n  - {name: fit, fit: {data: [data], model: nrtl, parameters: {a_21: 0}, " +
		"intervals: [profile, bootstrap], replicates: 100}}")
	run.wantFinding("fit", "do not determine a_12 and b_12: changing a_12 by +1 and b_12 by −323.1")
	if p := run.parameter("fit", "a_12"); p.StandardError != nil || !p.Undetermined || p.Bootstrap != nil {
		t.Errorf("%+v", p)
	}
	p := run.parameter("fit", "b_21")
	for _, interval := range []*reports.Interval{p.Profile, p.Bootstrap} {
		if p.StandardError == nil || interval == nil ||
			!(interval.Low < p.Value-*p.StandardError && p.Value+*p.StandardError < interval.High) {
			t.Errorf("%+v has the interval %+v", p, interval)
		}
	}
}

func TestEthanolAndWaterAreFittedWithHeatCapacitiesAndNoStarts(t *testing.T) {
	run := newFolder(t).run(loading("bundled:mixtures/ethanol+water_*") +
		"\n  - {name: fit, fit: {data: [data], model: ecalm, parameters: {ethanol.dCp: {}, water.dCp: {}, water.r: {}}}}")
	if objective := run.objective("fit"); objective > 55 {
		t.Errorf("the objective is %g", objective)
	}
}

func TestAListOfModelsIsRankedAndCrossValidatedUnlessToldNotTo(t *testing.T) {
	f := newFolder(t)
	stage := loading("bundled:mixtures/methanol+water_vle_*") +
		"\n  - {name: all, fit: {data: [data], model: [uniquac, wilson], starts: 1%s}}"
	run := f.run(fmt.Sprintf(stage, ""))
	models, excess := run.column("all", "Ranking", "Model").Text, run.column("all", "Ranking", "ΔAICc").Numbers
	// With as many parameters, the difference is n ln(S₂/S₁).
	points := float64(run.stage("all/wilson").Deviations[0].Points + run.stage("all/wilson").Deviations[1].Points)
	want := points * math.Log(run.objective("all/"+models[1])/run.objective("all/"+models[0]))
	if excess[0] != 0 || math.Abs(excess[1]-want) > 0.05 {
		t.Errorf("%v have the ΔAICc %v, want %g", models, excess, want)
	}
	folds := run.column("all/"+models[0], "Cross-validation", "RMS predicted").Numbers
	predicted := run.column("all", "Ranking", "RMS predicted").Numbers[0]
	if len(folds) != 5 || predicted != folds[4] || predicted <= run.column("all", "Ranking", "RMS").Numbers[0] {
		t.Errorf("the cross-validated error is %g, from %v", predicted, folds)
	}
	again := f.run(fmt.Sprintf(stage, ""))
	if again.computed != nil || again.stage("all").Verdict != run.stage("all").Verdict ||
		!slices.Equal(again.stage("all").Findings, run.stage("all").Findings) {
		t.Errorf("a second run computes %v and gives %+v", again.computed, again.stage("all").Findings)
	}
	for _, keys := range []string{", cross_validation: false", ", each: system"} {
		verdict := f.run(fmt.Sprintf(stage, keys)).stage("all").Verdict
		if strings.Contains(verdict, "cross-validated") || !strings.Contains(verdict, "AICc") {
			t.Errorf("with %s: %s", keys, verdict)
		}
	}
}

func TestDerivedExcessGibbsEnergyGivesBackItsEquationAndIsLabelled(t *testing.T) {
	f := newFolder(t)
	f.write("set.csv", margules("light, heavy", 0.8))
	run := f.run(loading("set.csv") + `
  - {name: reduced, load: {files: [set.csv], derive: {vapour_pressure: end-points}}}
  - {name: fit, fit: {data: [reduced], ` + asMargules + `}}
  - {name: twice, fit: {data: [data, reduced], ` + asMargules + `}}`)
	wantClose(t, "a_12", float64(run.parameter("fit", "a_12").Value), 0.8, 1e-9)
	stage := run.stage("fit")
	if !stage.Sections[0].Dataset.Derived || stage.Deviations[0].Property != "GE" || stage.Deviations[0].Points != 9 {
		t.Errorf("%+v, %+v", stage.Sections[0].Dataset, stage.Deviations)
	}
	run.wantFinding("fit", "derived, not measured")
	run.wantFinding("twice", "count twice")
}

func TestWhatCannotBeAssessedOrDerivedIsRefused(t *testing.T) {
	f := newFolder(t)
	f.write("set.csv", margules("light, heavy", 0.8))
	for stages, want := range map[string]string{
		"\n  - {name: data, load: {files: [set.csv], derive: ge}}":                                     "no vapour pressure",
		"\n  - {name: data, load: {files: ['bundled:mixtures/methanol+aniline_*'], derive: ge}}":       "no table with T, P",
		loading(kurihara) + "\n  - {name: fit, fit: {data: [data], model: nrtl, intervals: [profil]}}": "profile",
		loading(kurihara) + "\n  - {name: fit, fit: {data: [data], model: nrtl, replicates: 1000000}}": "from 100 to 100000",
	} {
		_, err := f.open(stages)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "pipeline.yaml:") {
			t.Errorf("%s: %v", stages, err)
		}
	}
}
