package phase_test

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// The expected values in this file are from an independent PC-SAFT, by bisection on
// the tangent-plane test or from the convex hull of the Gibbs energy.

func TestABubblePointNeitherLeapsToAnotherCurveNorHasHoles(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "methane+dodecane", named{"k_ij": 0.02})
	expectRelative(t, "P at 0.2", solved(f.BubblePressure(298.15, binary(0.2))).P, 4.325e6, 2e-4)
	expectRelative(t, "P at 0.3", solved(f.BubblePressure(298.15, binary(0.3))).P, 7.151e6, 2e-4)
	f = fluidOf(t, pcsaft.Definition, "ethane+1-propanol", named{"k_ij": -0.012})
	expectRelative(t, "P beside a split", solved(f.BubblePressure(313.4, binary(0.547))).P, 5.614e6, 1e-3)
}

func TestLiquidsThatSplitBoilAtTheThreePhaseState(t *testing.T) {
	for _, c := range []struct {
		compounds                  string
		correction, temperature, x float64
		low, high                  float64 // Pa
	}{
		{"carbon dioxide+water", 0, 298.15, 0.1, 6.20e6, 6.25e6},
		{"carbon dioxide+water", 0, 298.15, 0.9, 6.20e6, 6.25e6},
		{"nitrogen+propane", 0.03, 120, 0.5, 2.485e6, 2.51e6},
	} {
		f := fluidOf(t, pcsaft.Definition, c.compounds, named{"k_ij": c.correction})
		states := solved(phase.ThreePhaseAtTemperature(f.Fluid, c.temperature))
		if len(states) != 1 || !states[0].Contains(c.x) || states[0].P < c.low || states[0].P > c.high {
			t.Errorf("%s: %+v", c.compounds, states)
			continue
		}
		again := solved(phase.ThreePhaseAtPressure(f.Fluid, states[0].P))
		if !slices.ContainsFunc(again, func(s phase.ThreePhase) bool { return math.Abs(s.T-c.temperature) < 1e-6 }) {
			t.Errorf("%s on its isobar: %+v", c.compounds, again)
		}
		boils := func(found phase.Transition) bool { return !found.Dew && !found.Liquids && found.P < 1e8 }
		if found := solved(f.TransitionsAtTemperature(c.temperature, binary(c.x))); slices.ContainsFunc(found, boils) {
			t.Errorf("%s boils as one liquid: %+v", c.compounds, found)
		}
	}
}

func TestBothBubbleTemperaturesOfAGasInASolventAreFound(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "methane+benzene", named{"k_ij": 0.037})
	found := slices.DeleteFunc(solved(f.TransitionsAtPressure(100e5, binary(0.2))),
		func(found phase.Transition) bool { return found.Dew || found.T < 250 }) // benzene is long frozen there
	if len(found) != 2 {
		t.Fatalf("%+v", found)
	}
	expectRelative(t, "the colder", found[0].T, 269.8, 3e-4)
	expectRelative(t, "the hotter", found[1].T, 530.55, 3e-5)
}

func TestAMetastableBubblePointIsNoTransition(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "nitrogen+ethane", named{"k_ij": 0.04})
	found := solved(f.TransitionsAtTemperature(130, binary(0.99)))
	if len(found) != 2 || !found[0].Dew || !found[1].Dew || found[1].X[0] > 0.4 {
		t.Errorf("a liquid rich in ethane forms and dissolves again, but: %+v", found)
	}
}

// A binary is read from its diagram, and three components are scanned. A trace of a third must not matter.
func TestTheTransitionsOfATernaryWithATraceAreThoseOfTheBinary(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "methane+heptane+propane")
	for _, solve := range []func(z []float64) ([]phase.Transition, error){
		func(z []float64) ([]phase.Transition, error) { return f.TransitionsAtTemperature(400, z) },
		func(z []float64) ([]phase.Transition, error) { return f.TransitionsAtPressure(8e6, z) },
	} {
		for _, x := range []float64{0.3, 0.9} {
			want, got := solved(solve([]float64{x, 1 - x, 0})), solved(solve([]float64{x, 1 - x - 1e-9, 1e-9}))
			cold := func(found phase.Transition) bool { return found.T < 200 }
			want, got = slices.DeleteFunc(want, cold), slices.DeleteFunc(got, cold)
			if len(want) == 0 || len(got) != len(want) {
				t.Fatalf("%+v, and with a trace %+v", want, got)
			}
			for i, point := range got {
				expectCoexistence(t, "transition", f, point.Equilibrium)
				expectRelative(t, "T P", point.T*point.P, want[i].T*want[i].P, 1e-6)
				if point.Dew != want[i].Dew {
					t.Errorf("%+v is not of the kind of %+v", point, want[i])
				}
			}
		}
	}
}
