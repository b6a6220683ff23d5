package phase_test

import (
	"errors"
	"math"
	"testing"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/phase"
)

// Made-up compounds, like a light refrigerant, an alkane and an alcohol.
var (
	lightGas = models.Component{Name: "gas", CriticalTemperature: 300, CriticalPressure: 48e5, AcentricFactor: 0.26}
	alkane   = models.Component{Name: "alkane", CriticalTemperature: 570, CriticalPressure: 25e5, AcentricFactor: 0.4}
	alcohol  = models.Component{Name: "alcohol", CriticalTemperature: 513, CriticalPressure: 81e5, AcentricFactor: 0.56}
)

// cubicOf returns Peng–Robinson for a binary, and a function that sets one of its parameters.
func cubicOf(t *testing.T, first, second models.Component, mixing string) (testFluid, func(string, float64)) {
	t.Helper()
	options := models.Options{{Name: "mixing", Value: mixing}}
	model, err := cubic.PengRobinson.New([]models.Component{first, second}, options)
	if err != nil {
		t.Fatal(err)
	}
	f := testFluid{phase.NewFluid(model.(models.Helmholtz)), model.Specified().Defaults()}
	return f, func(name string, value float64) {
		f.values[model.Specified().Index(name)] = value
		f.SetParameters(f.values)
	}
}

func TestABubblePointThatIsFollowedIsTheOneFoundAfresh(t *testing.T) {
	f, set := cubicOf(t, lightGas, alkane, "classic")
	for name, measured := range map[string]phase.Measurement{
		"critical":    {T: 450, P: 9e6, X: [2]float64{0.72, math.NaN()}},
		"three-phase": {T: 280, P: 2.5e6, X: [2]float64{0.7, math.NaN()}},
	} {
		var followed phase.Coexistence
		special, ordinary := 0, 0
		for step := -60; step <= 60; step++ {
			set("k_ij", 0.24-0.005*math.Abs(float64(step)))
			var afresh phase.Coexistence
			want := f.Binary(0, 1).Nearest(phase.BubblePressureGoal, &measured, &afresh, nil)
			got := f.Binary(0, 1).Nearest(phase.BubblePressureGoal, &measured, &followed, nil)
			if !errors.Is(got, want) || followed.Phases != afresh.Phases || math.Abs(followed.P/afresh.P-1) > 1e-6 {
				t.Errorf("%s, step %d: %g Pa (%v), but afresh %g Pa (%v)", name, step, followed.P, got, afresh.P, want)
			}
			if want != nil || afresh.Phases == 3 {
				special++
			} else {
				ordinary++
			}
		}
		if special < 10 || ordinary < 10 {
			t.Errorf("%s: %d such states and %d ordinary ones", name, special, ordinary)
		}
	}
}

func TestASplitAboveTheCriticalPressureIsFoundFromOutsideIt(t *testing.T) {
	const temperature, pressure = 370, 300e6
	f, set := cubicOf(t, lightGas, alkane, "classic")
	set("k_ij", 0.2)
	gaps := hullGaps(gibbsCurve(f, temperature, pressure))
	if len(gaps) != 1 || len(solved(f.Binary(0, 1).TieLines(temperature, pressure))) != 0 {
		t.Fatalf("the hull bridges %g; the test needs one region that is joined to no other", gaps)
	}
	var state phase.Coexistence
	measured := phase.Measurement{T: temperature, P: pressure, X: [2]float64{gaps[0][0] - 0.05, math.NaN()}}
	if err := f.Binary(0, 1).Nearest(phase.TieLineGoal, &measured, &state, nil); err != nil {
		t.Fatal(err)
	}
	expectOnHull(t, "the tie line", f, state, gibbsCurve(f, temperature, pressure))
	if lines := solved(f.Binary(0, 1).TieLines(temperature, pressure)); len(lines) != 0 {
		t.Errorf("the question has left %d tie lines in the diagram", len(lines))
	}
}

func TestAnAzeotropeNearAComponentPartsTheDiagramInTwo(t *testing.T) {
	f, set := cubicOf(t, alkane, alcohol, "wilson")
	set("a_12", -5.3)
	set("a_21", -0.7)
	for temperature := 480.0; temperature < 503; temperature++ {
		if regions := solved(f.RegionsAtTemperature(temperature)); len(regions) != 2 {
			t.Errorf("%d regions at %g K", len(regions), temperature)
		}
	}
}

func TestACompressedPhaseIsComparedWithTheNearerEndOfItsTieLine(t *testing.T) {
	const temperature, pressure = 330, 300e6
	f, set := cubicOf(t, lightGas, alkane, "classic")
	set("k_ij", 0.2)
	gap := hullGaps(gibbsCurve(f, temperature, pressure))[0]
	var state phase.Coexistence // each is the guess of the next
	for _, end := range []float64{gap[0], gap[1], gap[0]} {
		measured := phase.Measurement{T: temperature, P: pressure, X: [2]float64{end - 0.02, math.NaN()}}
		err := f.Binary(0, 1).Nearest(phase.TieLineGoal, &measured, &state, nil)
		if err != nil || math.Abs(state.X[0]-end) > 5e-3 {
			t.Errorf("x = %g, %v; the hull has %g", state.X, err, end)
		}
	}
}

// Just above the critical temperature of a component, the phases merge before the trace reaches the critical point.
func TestAnIsothermBetweenTheCriticalTemperaturesEndsInACriticalPoint(t *testing.T) {
	f, set := cubicOf(t, alcohol, alkane, "classic")
	for correction := -0.45; correction < 0; correction += 0.005 {
		set("k_ij", correction)
		for _, above := range []float64{0.003, 0.03} {
			if points := solved(f.Binary(0, 1).CriticalPoints(alcohol.CriticalTemperature + above)); len(points) != 1 {
				t.Errorf("%d critical points at k_ij = %.3f, %g K above the alcohol's", len(points), correction, above)
			}
		}
	}
}
