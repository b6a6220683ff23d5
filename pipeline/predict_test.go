package pipeline_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestALiquidThatWouldSplitBoilsAtTheThreePhasePressure(t *testing.T) {
	run := newFolder(t).run(`
  - {name: water, predict: {model: pc-saft, components: [carbon dioxide, water], T: [298.15 K], x: [0.1, 0.5, 0.9]}}
  - name: propane
    predict: {model: pc-saft, components: [nitrogen, propane], parameters: {k_ij: 0.03}, T: [120 K], x: [0.5, 0.9]}
  - name: ethane
    predict: {model: pc-saft, components: [nitrogen, ethane], parameters: {k_ij: 0.04}, T: [130 K], x: [0.99]}`)
	// The limits, in kPa, are from the convex hull of the Gibbs energy of an independent PC-SAFT,
	// which gave 6.20 to 6.25 and 2.49 to 2.51 MPa.
	for _, c := range []struct {
		stage, section string
		low, high      float64
	}{{"water", "At 298.15 K", 6200, 6250}, {"propane", "At 120 K", 2485, 2515}} {
		for row, pressure := range run.column(c.stage, c.section, "P").Numbers {
			remark := run.column(c.stage, c.section, "Remark").Text[row]
			if strings.HasPrefix(remark, "both phases are liquids") {
				continue
			}
			if !(pressure >= c.low && pressure <= c.high) || !strings.HasPrefix(remark, "two liquids") {
				t.Errorf("%s boils at %g kPa, with the remark %q", c.stage, pressure, remark)
			}
		}
	}
	if pressure := run.column("ethane", "At 130 K", "P").Numbers[0]; math.Abs(pressure-3775) < 1 {
		t.Error("the metastable bubble point of nitrogen + ethane is listed")
	}
}

func TestEveryBubbleTemperatureOfMethaneInBenzeneIsListed(t *testing.T) {
	run := newFolder(t).run(`
  - name: p
    predict: {model: pc-saft, components: [methane, benzene], parameters: {k_ij: 0.037}, P: [100 bar], x: [0.2]}`)
	got, remarks := run.column("p", "At 10000 kPa", "T").Numbers, run.column("p", "At 10000 kPa", "Remark").Text
	if len(got) < 2 || !floats.EqualApprox(got[len(got)-2:], []float64{269.8, 530.55}, 2e-4) ||
		!strings.Contains(remarks[0], "benzene may freeze") {
		t.Errorf("the bubble temperatures are %v, with the remarks %q", got, remarks)
	}
}

func TestAPredictionBeyondTheLimitsIsRefused(t *testing.T) {
	repeated := func(item string, count int) string { return "[" + strings.Repeat(item+", ", count) + "]" }
	for keys, want := range map[string]string{
		"T: " + repeated("300 K", 1001):                                  "the limit for a mixture is 1000",
		"T: " + repeated("300 K", 1000) + ", x: " + repeated("0.5", 201): "ask for 201000 rows, and the limit is 200000",
	} {
		_, err := newFolder(t).open("\n  - {name: p, predict: {model: nrtl, components: [ethanol, water], " + keys + "}}")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
