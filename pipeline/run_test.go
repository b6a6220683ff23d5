package pipeline_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/reports"
)

const ethanolWater = `
- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_3[26]3K*']}}
- {name: nrtl, fit: {data: [data], model: nrtl}}`

func TestFitRecoversAKnownEquation(t *testing.T) {
	f := newFolder(t)
	f.write("data/ab.csv", margules("first, second", 0.8))
	run := f.run(`
- {name: fitted, fit: {data: [data], ` + asMargules + `}}
- {name: data, load: {files: [data/*.csv]}}`)
	wantClose(t, "a_12", float64(run.parameter("fitted", "a_12").Value), 0.8, 1e-9)
	saved, err := reports.ReadResults(filepath.Join(f.path, "out", "results.json"))
	if err != nil {
		t.Fatal(err)
	}
	// The rows of the pure compounds are not counted.
	stage := saved.Stages[0]
	if stage.Status != reports.Converged || stage.Deviations[0].Points != 9 || len(saved.Provenance.Data[0].Hash) != 64 {
		t.Errorf("results.json holds %v and %v, from %v", stage.Status, stage.Deviations, saved.Provenance.Data)
	}
}

func TestComparisonWithTheFittedDataRepeatsTheFit(t *testing.T) {
	run := newFolder(t).run(`
- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_3[26]3K*']}}
- {name: fitted, fit: {data: [data], model: CALM, components: [H2O, 64-17-5], options: {vapour: virial}}}
- {name: same, compare: {data: [data], from: fitted}}
- {name: turned, compare: {data: [data], from: fitted, components: [ethanol, water]}}
- {name: looser, compare: {data: [data], from: fitted, uncertainty: {P: 2%, y: 0.02}}}
- {name: weighted, compare: {data: [data], from: fitted, weights: {data: 3}}}`)
	for stage, factor := range map[string]float64{"same": 1, "turned": 1, "looser": 0.25, "weighted": 3} {
		wantClose(t, "the objective of "+stage, run.objective(stage), factor*run.objective("fitted"), 1e-10)
	}
}

func TestInheritedPairParametersFollowTheirCompounds(t *testing.T) {
	run := newFolder(t).run(ethanolWater + `
- {name: turned, compare: {data: [data], from: nrtl, components: [water, ethanol]}}
- {name: freed, fit: {data: [data], from: nrtl, parameters: {alpha_12: 0.3, b_12: {}}}}`)
	wantClose(t, "the objective", run.objective("turned"), run.objective("nrtl"), 1e-10)
	if got, want := run.parameter("turned", "b_12").Value, run.parameter("nrtl", "b_21").Value; got != want {
		t.Errorf("b_12 of water + ethanol is %v, want %v", got, want)
	}
	kept := run.parameter("freed", "b_21")
	if kept.Fitted || kept.Value != run.parameter("nrtl", "b_21").Value || !run.parameter("freed", "b_12").Fitted {
		t.Errorf("the parameters are %+v", run.stage("freed").Parameters)
	}
}

var equalNumbers = cmp.Options{cmpopts.EquateNaNs(), cmp.Transformer("plain", func(n reports.Number) float64 {
	return float64(n)
})}

func TestParameterFileGivesIdenticalPredictions(t *testing.T) {
	// Only a fit of the same run has a covariance.
	withoutBands := cmpopts.IgnoreSliceElements(func(column reports.Column) bool {
		return strings.Contains(column.Name, "±")
	})
	const conditions = "T: [340 K], P: [1 bar], x: [0.1, 0.5, 0.9]"
	for name, stages := range map[string]string{
		"solution": ethanolWater,
		"own constants": `
- {name: data, load: {files: [ab.csv]}}
- {name: nrtl, fit: {data: [data], model: wilson, temperature_terms: fixed}}`,
		"fluid": `
- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_323K*']}}
- name: nrtl
  fit:
    data: [data]
    model: saft-hs
    options: {sites: {water: 4C, ethanol: 2B}}
    parameters: {'*.m': 1, water.sigma: 3.0379, water.epsilon_mf: 4031.3, water.epsilon_hb: 1554,
                   water.bond_volume: 1.587,
      ethanol.sigma: 4.3609, ethanol.epsilon_mf: 4377.8, ethanol.epsilon_hb: 2951.3, ethanol.bond_volume: 0.354}`,
	} {
		t.Run(name, func(t *testing.T) {
			f := newFolder(t)
			f.write("ab.csv", margules("first, water", 0.8))
			direct := f.run(stages + `
- {name: predicted, predict: {from: nrtl, ` + conditions + `}}
- {name: saved, report: {of: nrtl, formats: parameters}}
compounds:
  first: {vapour_pressure: {equation: dippr101, A: 19.9, B: -3000, C: 0, D: 0, E: 1}}
  water: {vapour_pressure: {equation: dippr101, A: 24.2, B: -4500, C: 0, D: 0, E: 1}}`).stage("predicted")
			loaded := f.run("\n- {name: predicted, predict: {from: out/saved-parameters/nrtl.json, " + conditions + "}}").
				stage("predicted")
			if len(direct.Sections) < 2 || len(direct.Sections) != len(loaded.Sections) {
				t.Fatalf("there are %d and %d sections; %s", len(direct.Sections), len(loaded.Sections), loaded.Error)
			}
			for i, section := range direct.Sections {
				if difference := cmp.Diff(section.Tables, loaded.Sections[i].Tables, equalNumbers, withoutBands); difference != "" {
					t.Error(difference)
				}
			}
		})
	}
}

func TestUsersVapourPressureIsUsedInItsUnits(t *testing.T) {
	// Both equations give the made-up compounds' 20 and 10 kPa at 300 K.
	f := newFolder(t)
	f.write("ab.csv", margules("first, zweiter", 0.8))
	run := f.run(`
- {name: data, load: {files: [ab.csv]}}
- {name: exact, compare: {data: [data], model: nrtl, parameters: {alpha_12: 0, a_12: 0.8, a_21: 0, b_12: 0, b_21: 0}}}
compounds:
  first:
    vapour_pressure: {equation: antoine, log: log10, units: {T: °C, P: kPa},
                      A: 6.301029995663981, B: 1250, C: 223.15, range: [30 °C, 90 °C]}
  second:
    synonyms: [zweiter]
    vapour_pressure: {equation: dippr101, A: 19.210340371976184, B: -3000, C: 0, D: 0, E: 1}`)
	if objective := run.objective("exact"); !(objective < 1e-18) {
		t.Errorf("the objective is %g", objective)
	}
	run.wantFinding("exact", "first is used out of range")
}

func TestOptionsOfAJointFitReachOtherMixtures(t *testing.T) {
	run := newFolder(t).run(`
- {name: data, load: {files: ['bundled:simulations/*.csv']}}
- {name: joint, fit: {data: data, model: stpt-d, systems: all, options: {fractions: segment},
                      parameters: {alpha: {}}, starts: 1}}
- {name: other, predict: {from: joint, components: [3-mer, 5-mer], theory: {virial: {}}}}`)
	options := run.stage("other").Options
	if !slices.Contains(options, reports.Option{Name: "fractions", Value: "segment"}) {
		t.Errorf("the options are %v", options)
	}
}

func TestSettingThatAFitLeftWithoutEffectFailsItsStage(t *testing.T) {
	// The first form of the model has ethanol associate, but the fit chooses water.
	run := newFolder(t).run(`
- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_323K*']}}
- {name: calm, fit: {data: data, model: calm, components: [ethanol, water], temperature_terms: fixed}}
- {name: changed, compare: {data: data, from: calm, parameters: {ethanol.K: 3}}}
- {name: later, compare: {data: data, from: changed}}`)
	changed := run.stage("changed")
	if !strings.Contains(changed.Error, `no parameter "ethanol.K"`) || run.stage("later").Status != reports.Skipped {
		t.Errorf("the stages are %s (%s) and %s", changed.Status, changed.Error, run.stage("later").Status)
	}
}

func TestPairsWithoutDataAreNotFitted(t *testing.T) {
	run := newFolder(t).run(ethanolWater + "\n- {name: ternary, fit: {data: data, model: nrtl, components: " +
		"[ethanol, water, methanol]}}")
	wantClose(t, "the objective", run.objective("ternary"), run.objective("nrtl"), 1e-8)
	run.wantFinding("ternary", "No data are on water + methanol")
}

func TestFitThatComputesNoPointHasNotConverged(t *testing.T) {
	// Hard chains have no liquid.
	run := newFolder(t).run(strings.Replace(ethanolWater, "model: nrtl", "model: stpt-d", 1))
	if len(run.Failures()) != 1 {
		t.Errorf("the stage is %s", run.stage("nrtl").Status)
	}
}

func TestComparisonWarnsOfDefaults(t *testing.T) {
	newFolder(t).run(ethanolWater+"\n- {name: ideal, compare: {data: data, model: wilson}}").wantFinding("ideal",
		"defaults: a_12 = 0")
}

func TestPredictionWarnsOfExtrapolation(t *testing.T) {
	newFolder(t).run(ethanolWater+"\n- {name: hot, predict: {from: nrtl, T: [340 K, 150 °C]}}").wantFinding("hot",
		"60 K outside the fitted data")
}

func TestFailedStageStopsOnlyThoseThatNeedIt(t *testing.T) {
	f := newFolder(t)
	f.write("out/blocked.xlsx/file", "")
	run := f.run(ethanolWater + `
- {name: blocked, report: {formats: [xlsx]}}
- {name: page, report: {formats: [html]}}`)
	failures := run.Failures()
	if len(failures) != 1 || failures[0].Name != "blocked" || !strings.Contains(failures[0].Error, "blocked.xlsx") {
		t.Errorf("the failures are %+v", failures)
	}
	if !strings.Contains(f.read("out/page.html"), "ethanol") || !strings.Contains(f.read("out/results.json"), `"failed"`) {
		t.Error("the other outputs were not written")
	}
}

func TestReportNeverOverwritesItsData(t *testing.T) {
	f := newFolder(t)
	f.run(ethanolWater + "\n- {name: report, report: {formats: xlsx}}")
	opened, err := f.open(`
- {name: data, load: {files: out/report.xlsx}}
- {name: nrtl, fit: {data: data, model: nrtl}}
- {name: report, report: {}}`)
	if err != nil {
		t.Fatal(err)
	}
	_, err = opened.Run(t.Context(), pipeline.RunOptions{Out: filepath.Join(f.path, "out")})
	if err == nil || !strings.Contains(err.Error(), "overwrite") {
		t.Errorf("the error is %v", err)
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	const stages = ethanolWater + "\n- {name: several, fit: {data: [data], model: [calm, wilson]}}"
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var files []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		f := newFolder(t)
		f.run(stages)
		files = append(files, f.read("out/results.json"))
	}
	if files[0] != files[1] {
		t.Error("results.json differs between 1 core and 5")
	}
}

func TestInterruptedRunLeavesEarlierOutputs(t *testing.T) {
	f := newFolder(t)
	f.write("out/results.json", "earlier")
	f.write("out/report.html", "earlier")
	opened, err := f.open(ethanolWater + "\n- {name: report, report: {}}")
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err = opened.Run(ctx, pipeline.RunOptions{Out: filepath.Join(f.path, "out"), Progress: func(event pipeline.Event) {
		if event.Result.Name == "nrtl" {
			interrupt()
		}
	}})
	if !errors.Is(err, context.Canceled) || f.read("out/results.json") != "earlier" ||
		f.read("out/report.html") != "earlier" {
		t.Errorf("the error is %v, or an output has changed", err)
	}
	if computed := f.run(ethanolWater).computed; slices.Contains(computed, "nrtl") {
		t.Error("the stage that had ended was not kept")
	}
}

func TestRangeSelectsRows(t *testing.T) {
	f := newFolder(t)
	run := f.run(`
- {name: data, load: {files: ['bundled:mixtures/ethanol+water_he_*'], where: {T: [20 °C, 330 K]}}}
- {name: fitted, fit: {data: [data], model: wilson}}`)
	span := run.stage("fitted").Temperatures
	if math.Round(float64(span.Low)) != 298 || math.Round(float64(span.High)) != 323 {
		t.Errorf("the data reach from %v to %v K", span.Low, span.High)
	}
}

func TestPipelineOfVersion1StillRuns(t *testing.T) {
	opened, err := pipeline.Open(t.Context(), "testdata/version-1/pipeline.yaml")
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := opened.Run(t.Context(), pipeline.RunOptions{Out: t.TempDir()})
	if err != nil || len(outcome.Failures()) > 0 {
		t.Fatal(err, outcome.Failures())
	}
	wantClose(t, "a_12", float64(finished{Outcome: outcome, t: t}.parameter("check", "a_12").Value), 0.8, 1e-7)
}

func TestUncertaintyThatNoResidualTakesIsNoted(t *testing.T) {
	run := newFolder(t).run(ethanolWater + `
- {name: plain, compare: {from: nrtl, data: data, uncertainty: {T: 0.1 K, HE: 5 J/mol}}}
- {name: full, compare: {from: nrtl, data: data, objective: errors-in-variables,
                         uncertainty: {T: 0.1 K, x: 0.002, P: 1%, y: 0.01}}}`)
	run.wantFinding("plain", "uncertainty of T has no effect")
	run.wantFinding("plain", "no HE is compared")
	if text := fmt.Sprint(run.stage("full").Findings); strings.Contains(text, "has no effect") {
		t.Error(text)
	}
}

func TestPairTakenAsIdealGetsAWarning(t *testing.T) {
	run := newFolder(t).run(ethanolWater + "\n- {name: three, predict: {from: nrtl, components: [ethanol, water, " +
		"methanol], T: 330 K, x: [[0.2, 0.3]]}}")
	text := fmt.Sprint(run.stage("three").Findings)
	if !strings.Contains(text, "warning These parameters were not given") {
		t.Error(text)
	}
}

func TestFitWithNoDataToSpareGetsAWarning(t *testing.T) {
	f := newFolder(t)
	// two of Kurihara's rows
	f.write("two.csv", "# components: ethanol, water\nT [K],P [kPa],x1\n323.15,20.904,0.0967\n323.15,29.253,0.7811\n")
	f.run(`
- {name: two, load: {files: [two.csv]}}
- {name: exact, fit: {data: two, model: wilson, temperature_terms: fixed}}`).
		wantFinding("exact", "a parameter for every measurement")
}
