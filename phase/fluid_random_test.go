package phase_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase"
)

// drawCompound adds random parameters of a compound, and returns its name with its sites.
func drawCompound(random *rand.Rand, definition *models.Definition, name string, values named) string {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	sites := []string{"none", "none", "none", "1", "2B", "2B", "3B", "4C"}[random.IntN(8)]
	values[name+".m"], values[name+".sigma"] = max(between(0.8, 12), 1), between(2.5, 5)
	volume, size := name+".kappa", between(0.001, 0.1)
	if definition == pcsaft.Definition {
		values[name+".epsilon"] = between(120, 400)
	} else {
		values[name+".epsilon_mf"] = between(1500, 5000)
		volume, size = name+".bond_volume", 30*size
	}
	if sites != "none" {
		values[name+".epsilon_hb"], values[volume] = between(1000, 3200), size
	}
	return name + ":" + sites
}

var equationsOfState = [...]*models.Definition{safths.Definition, pcsaft.Definition}

// expectCoexistence checks equal pressures and chemical potentials by way of Fluid.State.
func expectCoexistence(t *testing.T, what string, f testFluid, point phase.Equilibrium) {
	t.Helper()
	liquid := solved(f.State(point.T, point.LiquidDensity, point.X))
	vapour := solved(f.State(point.T, point.VapourDensity, point.Y))
	worst := math.Abs(vapour.P/point.P-1) + math.Abs(liquid.P-point.P)/(point.LiquidDensity*max(liquid.Stiffness, point.T))
	for i, x := range point.X {
		if x > 0 {
			ideal := math.Log(x * point.LiquidDensity / (point.Y[i] * point.VapourDensity))
			worst = max(worst, math.Abs(ideal+liquid.Potentials[i]-vapour.Potentials[i]))
		}
	}
	if !(worst < 1e-8) || !(liquid.Packing > vapour.Packing) || liquid.Stiffness <= 0 || vapour.Stiffness <= 0 {
		t.Errorf("%s: %+v is out of balance by %g", what, point, worst)
	}
}

func asEquilibrium(s phase.Saturation) phase.Equilibrium {
	return phase.Equilibrium{
		T: s.T, P: s.P, X: alone, Y: alone, LiquidDensity: s.LiquidDensity, VapourDensity: s.VapourDensity,
	}
}

func TestSaturationConvergesForAThousandRandomFluidsOfEachModel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for draw := range 2000 {
		definition, values := equationsOfState[draw%2], named{}
		compound := drawCompound(random, definition, "a", values)
		f, what := fluidOf(t, definition, compound, values), fmt.Sprint(definition.Name, " ", compound, values)
		critical, err := f.CriticalPoint(alone)
		if err != nil {
			t.Fatalf("%s: %v", what, err)
		}
		var colder phase.Saturation
		for _, reduced := range []float64{0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999} {
			point, err := f.Saturation(0, reduced*critical.T)
			if err != nil || point.P <= colder.P || point.P >= critical.P ||
				point.LiquidDensity <= critical.Density || point.VapourDensity >= critical.Density {
				t.Fatalf("%s at %g Tc: %+v after %+v, critical %+v, %v", what, reduced, point, colder, critical, err)
			}
			expectCoexistence(t, what, f, asEquilibrium(point))
			colder.T = point.T
			if err := f.Saturate(0, &colder, nil); err != nil {
				t.Fatal(err)
			}
			expectRelative(t, what+" from a guess", colder.VapourDensity, point.VapourDensity, 1e-8)
		}
		if _, err := f.Saturation(0, 1.0001*critical.T); !errors.Is(err, phase.ErrSupercritical) {
			t.Fatalf("%s above its critical point: %v", what, err)
		}
	}
}

// Whatever is returned must be an equilibrium. A bubble point of a stable liquid
// is also a dew point of its vapour, so the other three solvers must find it, or
// one that is met sooner. Beside a second liquid a narrow two-phase range can
// escape them; the draws include many such mixtures, and 1 % may be missed.
func TestBubbleAndDewPointsOfRandomBinariesAgree(t *testing.T) {
	draws := 150
	if os.Getenv("THERMOFIT_FULL") != "" {
		draws = 2000
	}
	random, checked, missed := rand.New(rand.NewPCG(2, 2)), 0, 0
	for draw := range draws {
		definition, values := equationsOfState[draw%2], named{"k_ij": 0.1*random.Float64() - 0.04}
		compounds := drawCompound(random, definition, "a", values) + "+" + drawCompound(random, definition, "b", values)
		f, x := fluidOf(t, definition, compounds, values), binary(random.Float64())
		meanCritical := x[0]*solved(f.CriticalPoint(binary(1))).T + x[1]*solved(f.CriticalPoint(binary(0))).T
		temperature := (0.5 + 0.5*random.Float64()) * meanCritical
		what := fmt.Sprint(definition.Name, " ", compounds, values, x, temperature)
		bubble, err := f.BubblePressure(temperature, x)
		if errors.Is(err, phase.ErrNoConvergence) {
			t.Errorf("%s: %v", what, err)
		}
		if err != nil {
			continue
		}
		expectCoexistence(t, what, f, bubble)
		if !solved(f.Stability(temperature, 1.0001*bubble.P, x)).Stable {
			continue
		}
		wide := math.Abs(bubble.Y[0]-x[0]) > 1e-3 && bubble.P < 1e8
		if wide && solved(f.Stability(temperature, (1-1e-6)*bubble.P, x)).Stable {
			t.Errorf("%s: stable below its bubble point %+v", what, bubble)
		}
		if checked++; !foundAgain(t, what, f, bubble) {
			missed++
		}
	}
	t.Logf("%d of %d liquids boil and are stable; %d of those were missed", checked, draws, missed)
	if checked < draws/2 || missed > checked/100 {
		t.Fail()
	}
}

func foundAgain(t *testing.T, what string, f testFluid, bubble phase.Equilibrium) bool {
	t.Helper()
	const slack = 1 + 1e-7
	found := func(point phase.Equilibrium, err error) phase.Equilibrium {
		if err == nil {
			expectCoexistence(t, what, f, point)
		}
		return point
	}
	atTemperature, atPressure := found(f.DewPressure(bubble.T, bubble.Y)), found(f.DewTemperature(bubble.P, bubble.Y))
	return found(f.BubbleTemperature(bubble.P, bubble.X)).T > 0 && atTemperature.P > 0 &&
		atTemperature.P < slack*bubble.P && slack*atPressure.T > bubble.T
}
