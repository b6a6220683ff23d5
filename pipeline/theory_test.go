package pipeline_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/reports"
)

const simulatedChains = `
  - {name: simulated, load: {files: ["bundled:simulations/*.csv"]}}`

// theoryColumn returns the named column of the first table of a stage that has one.
func theoryColumn(t *testing.T, stage *reports.Stage, name string) reports.Column {
	t.Helper()
	for _, section := range stage.Sections {
		for _, table := range section.Tables {
			if i := slices.IndexFunc(table.Columns, func(column reports.Column) bool { return column.Name == name }); i >= 0 {
				return table.Columns[i]
			}
		}
	}
	t.Fatalf("%s has no column %q: %s", stage.Name, name, stage.Error)
	return reports.Column{}
}

// The figures come from a separate program that evaluates the printed Z.
func TestTheoryComparesVariantsOnEveryMixtureOfTheData(t *testing.T) {
	stage := newFolder(t).run(simulatedChains + `
  - name: table
    predict:
      model: stpt-d
      variants: [{label: segments, options: {fractions: segment}}, {model: tpt-1}]
      measured: [simulated]
      theory: {deviations: {}}`).stage("table")
	mixtures := theoryColumn(t, stage, "mixture").Text
	for _, known := range []struct {
		mixture, variant string
		percent          float64
	}{
		{"4-mer + 2-mer d0.6", "stpt-d", 3.57}, {"16-mer", "tpt-1", 7.58}, {"8-mer + 1-mer d0.5", "segments", 0.55},
	} {
		got := theoryColumn(t, stage, known.variant).Numbers[slices.Index(mixtures, known.mixture)]
		wantClose(t, known.mixture+" by "+known.variant, got, known.percent, 0.01)
	}
	points := theoryColumn(t, stage, "points").Numbers
	if points[len(points)-1] != 51 || stage.Status != reports.Done || stage.Objective != nil {
		t.Errorf("points %v, status %s, objective %v", points, stage.Status, stage.Objective)
	}
}

// B₂ of pure chains is Sadus's eq 17.
func TestVariantsOverrideTheStageAndTakeFittedValues(t *testing.T) {
	result := newFolder(t).run(simulatedChains + `
  - {name: refit, fit: {model: stpt-d, data: [simulated], components: [16-mer]}}
  - name: virial
    predict:
      model: stpt-d
      components: [32-mer]
      parameters: {c: 0.25}
      variants:
        - {label: slope, parameters: {alpha: 0.2}}
        - {label: intercept, parameters: {c: 1}}
        - {label: fitted, from: [refit]}
        - {model: tpt-1}
      theory: {virial: {}}`)
	for i, ratio := range []float64{
		0.7666 / 0.25, 0.2 / 0.25, 0.7666, float64(result.parameter("refit", "alpha").Value) / 0.25, 0,
	} {
		const length = 32.0
		want := length * length * math.Pi / 6 * (1.5 + 2.5/length + ratio*(1/length-0.5))
		wantClose(t, "B₂", theoryColumn(t, result.stage("virial"), "B11").Numbers[i], want, 1e-12)
	}
	got := theoryColumn(t, result.stage("virial"), "variant").Text
	if !slices.Equal(got, []string{"stpt-d", "slope", "intercept", "fitted", "tpt-1"}) {
		t.Errorf("the variants are listed as %q", got)
	}
}

func TestAlkanesInNoTableAreReadFromNamesAndSMILES(t *testing.T) {
	stage := newFolder(t).run(`
  - name: constants
    predict: {model: alkane, mixtures: ["CCC(CC)CC", 3-ethylpentane],
      theory: {alkane_constants: {T: 25 °C}}}`).stage("constants")
	names, attractions := theoryColumn(t, stage, "compound").Text, theoryColumn(t, stage, "a, MF2").Numbers
	if names[0] != "CCC(CC)CC" || attractions[0] != attractions[1] {
		t.Errorf("%q have %v", names, attractions)
	}
	wantClose(t, "d(CH₃)", theoryColumn(t, stage, "diameter").Numbers[1], 3.9675, 1e-4)
}

func TestHardSpheresNeedNoModel(t *testing.T) {
	stage := newFolder(t).run(`
  - {name: spheres, predict: {theory: {hard_spheres: {eta: 0.4, sites: {offset: 0.4, range: 0.3}}}}}
  - {name: report, report: {formats: [csv]}}`).stage("spheres")
	wantClose(t, "g(σ)", theoryColumn(t, stage, "η = 0.4").Numbers[0], (1-0.4/2)/(0.6*0.6*0.6), 1e-12)
	if last := stage.Sections[len(stage.Sections)-1].Title; last != "Bond strength" {
		t.Errorf("the last section is %q", last)
	}
}

func TestAWarningOfOneVariantNamesIt(t *testing.T) {
	result := newFolder(t).run(`
  - name: series
    predict: {model: pc-saft, mixtures: [methane, ethane], variants: [{model: alkane}],
      theory: {homologues: {scaled_to: C2H6}}}`)
	result.wantFinding("series", "alkane: The theory has no CH₄ group")
	wantClose(t, "scaled Pc of ethane", theoryColumn(t, result.stage("series"), "alkane").Numbers[1], 4.872, 1e-12)
}

func TestTheoryIsKeptUntilAVariantOrItsDataChange(t *testing.T) {
	const stages = `
  - {name: data, load: {files: [chains.csv]}}
  - name: table
    predict: {model: stpt-d, measured: [data], variants: [{label: other, parameters: {alpha: 0.5}}],
      theory: {deviations: {}}}`
	const data = "# kind: compressibility\n# components: 4-mer\neta,Z\n0.2,4.5\n0.3,9\n"
	f := newFolder(t)
	for _, step := range []struct {
		stages, data string
		computed     int
	}{
		{stages, data, 1},
		{"\n# a comment" + stages, data, 0},
		{strings.Replace(stages, "0.5", "0.6", 1), data, 1},
		{stages, data + "0.4,19\n", 1},
	} {
		f.write("chains.csv", step.data)
		if computed := f.run(step.stages).computed; len(computed) != step.computed {
			t.Errorf("computed %q for %s", computed, step.stages)
		}
	}
}

func TestTheoriesRefuseWhatTheyCannotPredict(t *testing.T) {
	for keys, want := range map[string]string{
		"model: alkane, mixtures: [ethanol], theory: {alkane_constants: {}}": "model alkane takes only linear and branched",
		"model: tpt-1, components: [4-mer], T: 300 K":                        "hard chains never condense",
		"model: stpt-d, theory: {virial: {}}":                                "theory needs the compounds",
		"model: stpt-d, components: [hexane], theory: {virial: {}}":          "hexane.m",
	} {
		_, err := newFolder(t).open("\n  - {name: drawn, predict: {" + keys + "}}")
		if err == nil || !strings.Contains(err.Error(), "pipeline.yaml:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
}

func TestFaultsOfTheoryGiveTheirLine(t *testing.T) {
	const chains, alkanes = "model: stpt-d; components: [4-mer, 2-mer]; ", "model: alkane; components: [methane, ethane]; "
	// Each key stands on a line of its own, and the last is at fault.
	for keys, want := range map[string]string{
		"model: stpt-d; mixtures: [4-mer]":                                              "mixtures goes with the key theory",
		"model: stpt-d; measured: [simulated]":                                          "measured goes with the key theory",
		chains + "theory: {}":                                                           "names no diagram",
		chains + "theory: {viral: {}}":                                                  `did you mean "virial"`,
		chains + "theory: {virial: true}":                                               "write virial: {}",
		chains + "T: 300 K; theory: {virial: {}}":                                       "does not use the stage's T",
		chains + "theory: {hard_spheres: {}}":                                           "uses no model",
		chains + "theory: {deviations: {}}":                                             "deviations needs data",
		chains + "theory: {partition: {}}":                                              "that condenses, not stpt-d",
		chains + "theory: {compressibility: {x1: 50}}":                                  "from 0 to 1",
		chains + "theory: {composition: {eta: [0.2, 0.9]}}":                             "at most 0.55",
		chains + "theory: {composition: {eta: [0.2, 0.2]}}":                             "twice",
		chains + "theory: {virial: {}}; mixtures: [4-mer]":                              "either mixtures or components",
		chains + "theory: {virial: {}}; measured: [simulatd]":                           `did you mean "simulated"`,
		chains + "theory: {virial: {}}; parameters: {alfa: 1}":                          `no parameter "alfa"`,
		chains + "theory: {virial: {}}; variants: [{parameters: {c: 1}}]":               "a label of its own",
		chains + "theory: {virial: {}}; variants: [{label: a, from: [b]}]":              `unknown stage "b"`,
		chains + "theory: {virial: {}}; variants: [{label: a, options: {b: c}}]":        `no option "b"`,
		chains + "variants: [{model: alkane}]; theory: {virial: {}}":                    "not alkane",
		"theory: {virial: {}}; model: [stpt-d, tpt-1]":                                  "under variants",
		"model: stpt-d; theory: {virial: {}}; mixtures: [4-mer, 4-mer]":                 "listed twice",
		"model: stpt-d; theory: {virial: {}}; mixtures: [4mer]":                         `unknown compound "4mer"`,
		"model: stpt-d; theory: {composition: {}}; mixtures: [4-mer, 2-mer]":            "draws binaries, not 4-mer",
		"model: stpt-d; theory: {virial: {}}; mixtures: [3-mer]; measured: [simulated]": "no data on 3-mer",
		"model: pc-saft; theory: {homologues: {}}; mixtures: [water]":                   "water is none",
		"model: alkane; mixtures: [CC]; theory: {homologues: {scaled_to: CC}}":          "needs the measured Tc, Pc and Vc",
		alkanes + "theory: {critical_lines: {reduced_by: hexane}}":                      "in none of the mixtures",
		alkanes + "theory: {alkane_constants: {T: 20 K}}":                               "from 100 K",
		"model: alkane; theory: {alkane_constants: {}}; mixtures: [CC=CCCCCCC(C)C]":     "only linear and branched alkanes",
		"theory: {hard_spheres: {diameters: [1, 2], x: [0.5, 0.6]}}":                    "add up to 1",
		"theory: {hard_spheres: {sites: {offset: 0.1, range: 0.1}}}":                    "can never bond",
	} {
		const indent, firstLine = "\n      ", 6
		stage := "\n  - name: drawn\n    predict:" + indent + strings.ReplaceAll(keys, "; ", indent)
		_, err := newFolder(t).open(simulatedChains + stage)
		place := fmt.Sprintf("pipeline.yaml:%d: ", firstLine+strings.Count(keys, "; "))
		if err == nil || !strings.Contains(err.Error(), place) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v\nwant %s%s", keys, err, place, want)
		}
	}
}
