package main

import (
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/phase"
)

func expectNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func TestTheArticlesGroupMarksGiveItsFinalMark(t *testing.T) {
	var g groups
	for i, mark := range []float64{15.0, 15.3, 16.2, 15.3, 8.4, 15.6, 10.2, 9.1, 10.0} {
		g[i][liquidFraction].add(2 * (fullMark - mark))
		g[i][liquidFraction].lost = 1
	}
	plain, scaled := g.finalMarks()
	expectNear(t, "the mark", plain, 12.3, 0.05)
	expectNear(t, "the scaled mark", scaled, plain/2, 1e-12)
	var text strings.Builder
	g.write(&text)
	if !strings.Contains(text.String(), "| 5 | 8.4 (50) |") || !strings.Contains(text.String(), "50.0 % are calculable") {
		t.Error(text.String())
	}
}

func TestOnlyDiluteCompositionsThatAreFarOffAreLeftOut(t *testing.T) {
	var points tally
	for _, p := range [][2]float64{{0.5, 0.55}, {0.005, 0.006}, {0.995, 0.98}, {0.02, 0.06}, {0, 0.1}, {0.3, math.NaN()}} {
		points.addTwoPhase(p[0], p[1])
	}
	if points.graded != 3 || points.dilute != 1 || points.lost != 1 {
		t.Errorf("the counts are %+v", points)
	}
	expectNear(t, "the sum", points.sum, 10+10.050+102.041, 1e-3)
	expectNear(t, "a mixing deviation", mixingDeviation(100, 50, 80), 75, 1e-12)
	expectNear(t, "one that is capped", mixingDeviation(100, -1, 80), 80, 0)
}

func TestPointsThatTheModelLacksAreLost(t *testing.T) {
	var components []models.Component
	for _, name := range []string{"ethane", "heptane"} {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			t.Fatal(err)
		}
		components = append(components, fit.Component(compound))
	}
	model, err := cubic.PengRobinson.New(components, nil)
	if err != nil {
		t.Fatal(err)
	}
	fluid := phase.NewFluid(model.(models.Helmholtz))
	bubble, err := fluid.BubblePressure(400, []float64{0.3, 0.7})
	if err != nil {
		t.Fatal(err)
	}
	g := grade(fluid, nil)
	g.twoPhases(point{400, bubble.P, []float64{0.3, bubble.Y[0]}, 0}, false)
	g.twoPhases(point{400, bubble.P, []float64{bubble.Y[0], 0.3}, 0}, false) // y − x has the other sign
	g.twoPhases(point{400, 50e6, []float64{0.6, 0.7}, 0}, false)             // one phase
	g.threePhases(point{400, 1e6, []float64{0.1, 0.8, 0.9}, 0})
	both := g.score.twoPhase()
	if both.graded != 2 || both.lost != 4 || both.sum > 1e-6 || g.score[threePhasePressure].lost != 1 || g.failures > 0 {
		t.Errorf("the score is %+v, with %d failures", g.score, g.failures)
	}
}
