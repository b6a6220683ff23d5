package starter

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

func lastStage(t *testing.T, draft *Draft) reports.Stage {
	t.Helper()
	stages := stagesOf(t, draft)
	return stages[len(stages)-1]
}

func expectFinding(t *testing.T, stage reports.Stage, words string) {
	t.Helper()
	if !slices.ContainsFunc(stage.Findings, func(f reports.Finding) bool { return strings.Contains(f.Message, words) }) {
		t.Errorf("want %q among %+v", words, stage.Findings)
	}
}

func valueOf(stage reports.Stage, name string) float64 {
	at := slices.IndexFunc(stage.Parameters, func(p reports.Parameter) bool { return p.Name == name })
	return float64(stage.Parameters[at].Value)
}

// changedIsotherm is a bundled table of ethanol + water with other pressures.
func changedIsotherm(t *testing.T, change func(row int, pressure float64) float64) map[string]string {
	t.Helper()
	tables, err := datasets.Load("bundled:mixtures/ethanol+water_vle_323*", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	value := func(quantity datasets.Quantity, row int) float64 { return tables[0].Column(quantity, 0).Values[row] }
	text := "# components: ethanol, water\nT [K],P [Pa],x1,y1\n"
	for row := 0; row < tables[0].Len(); row += 3 {
		text += fmt.Sprintf("323.15,%g,%g,%g\n", change(row/3, value(datasets.Pressure, row)),
			value(datasets.LiquidFraction, row), value(datasets.VapourFraction, row))
	}
	return map[string]string{"run.csv": text}
}

func TestAMisprintedRowIsNamedAndLeavesTheParametersAlone(t *testing.T) {
	unchanged := changedIsotherm(t, func(_ int, pressure float64) float64 { return pressure })
	sound := lastStage(t, draftOf(t, unchanged, Request{}))
	draft := draftOf(t, changedIsotherm(t, func(row int, pressure float64) float64 {
		if row == 4 {
			return pressure / 2
		}
		return pressure
	}), Request{})
	expectLines(t, draft, "loss: cauchy", "model: nrtl")
	misprinted := lastStage(t, draft)
	expectFinding(t, misprinted, "from line 7 as from any other row. That is likely a misprint")
	tau := func(s reports.Stage) float64 { return valueOf(s, "a_21") + valueOf(s, "b_21")/323.15 }
	if math.Abs(tau(misprinted)-tau(sound)) > 0.03 {
		t.Errorf("τ_21 is %.3f with the misprint, and %.3f without", tau(misprinted), tau(sound))
	}
}

func TestScatterIsBlamedOnTheData(t *testing.T) {
	files := changedIsotherm(t, func(row int, pressure float64) float64 { return pressure * (1.06 - 0.12*float64(row%2)) })
	stage := lastStage(t, draftOf(t, files, Request{Model: "wilson"}))
	expectFinding(t, stage, "The likely cause is the data")
	if text := fmt.Sprint(stage.Findings); strings.Contains(text, "misprint") {
		t.Error(text)
	}
}

func TestAPairWithoutDataIsEstimated(t *testing.T) {
	draft := draftOf(t, nil, Request{
		Patterns: []string{"bundled:mixtures/ethanol+water_vle_323*", "bundled:mixtures/2-butanone+ethanol_vle_298*"},
		Options:  datasets.Options{Components: []string{"ethanol", "water", "2-butanone"}},
	})
	expectLines(t, draft, "missing_pairs: unifac-dortmund", "from: [ethanol+water, 2-butanone+ethanol]")
	whole := lastStage(t, draft)
	expectFinding(t, whole, "No data are on water + 2-butanone")
	for _, d := range whole.Deviations {
		if d.Property == "P" && !(d.AARD < 1) {
			t.Errorf("the binaries are off by %.2g %% in the whole mixture's stage", d.AARD)
		}
	}
}

// With the usual weights y is off by 0.019, and α ends at its bound.
func TestEnthalpiesDoNotOutweighTheEquilibria(t *testing.T) {
	draft := draftOf(t, nil, Request{
		Patterns: []string{"bundled:mixtures/methanol+water_vle_323*", "bundled:mixtures/methanol+water_he_288*"},
	})
	expectLines(t, draft, "HE: 80 J/mol")
	expectSound(t, lastStage(t, draft), limits{"y": 0.014, "HE": 60})
}

func TestATableOfPureRowsIsRefused(t *testing.T) {
	files := map[string]string{"run.csv": "# components: ethanol, water\nT [K],P [kPa],x1\n330,17,0\n340,27,0\n350,42,0"}
	if said := fmt.Sprint(draftOf(t, files, Request{}).Incomplete); !strings.Contains(said, "hold no mixture") {
		t.Errorf("the draft lacks: %s", said)
	}
}

func TestEachPressureGetsASeriesOfItsOwn(t *testing.T) {
	text := "# components: ethanol, water\nT [K],P [MPa],x1,HE [J/mol]\n"
	for _, pressure := range []float64{5, 10} {
		for _, x := range []float64{0.1, 0.3, 0.5, 0.7, 0.9} {
			text += fmt.Sprintf("300,%g,%g,%g\n", pressure, x, 100*pressure*x*(1-x))
		}
	}
	stages := stagesOf(t, draftOf(t, map[string]string{"he.csv": text}, Request{}))
	for i, want := range []float64{500, 1000} {
		if got := valueOf(stages[len(stages)-2+i], "HE_A0"); math.Abs(got-want) > 1e-3 {
			t.Errorf("series %d has A0 = %g J/mol, want %g", i+1, got, want)
		}
	}
}
