package phase_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase"
)

// molecule is a made-up compound of one of the sorts that make a flash hard.
type molecule struct {
	criticalTemperature, criticalPressure, acentricFactor float64 // for cubics; K, Pa
	segments, diameter, energy                            float64 // for SAFT; Å, K
	sites                                                 string
}

// drawMolecule returns a gas (0), a solvent (1), a heavy oil (2), an alcohol (3) or a water (4).
func drawMolecule(random *rand.Rand, sort int) molecule {
	share := random.Float64()
	along := func(from, to float64) float64 { return (from + share*(to-from)) * (0.97 + 0.06*random.Float64()) }
	return [...]molecule{
		{along(120, 320), along(35e5, 70e5), along(0.01, 0.2), along(1.04, 2), along(3.6, 3), along(100, 190), "none"},
		{along(370, 590), along(45e5, 30e5), along(0.15, 0.35), along(2, 3.5), along(3.6, 3.8), along(205, 280), "none"},
		{along(610, 780), along(21e5, 11e5), along(0.5, 0.9), along(4.6, 8), along(3.8, 4), along(243, 258), "none"},
		{along(510, 590), along(80e5, 40e5), along(0.55, 0.62), along(1.5, 3.6), along(3.2, 3.5), along(190, 250), "2B"},
		{along(640, 650), along(22e6, 22e6), along(0.34, 0.34), along(1.07, 1.07), along(3, 3), along(360, 370), "2B"},
	}[sort]
}

// studied lists the equations of state with their options.
var studied = []struct {
	definition *models.Definition
	mixing     string
}{
	{cubic.PengRobinson, "classic"}, {cubic.PengRobinson, "wilson"}, {cubic.SRK, "classic"}, {cubic.SRK, "nrtl"},
	{cubic.CPA, ""}, {pcsaft.Definition, ""}, {safths.Definition, ""},
}

// drawBinary returns a random binary. Every second is a gas in a heavy solvent or water with a hydrocarbon.
func drawBinary(t testing.TB, random *rand.Rand, definition *models.Definition, mixing string) testFluid {
	pairs := [][]int{{0, 2}, {4, 1 + random.IntN(2)}, {0, random.IntN(5)}, {random.IntN(5), random.IntN(5)}}
	return drawMixture(t, random, definition, mixing, pairs[random.IntN(4)])
}

// drawMixture returns a random mixture of molecules of the given sorts.
func drawMixture(t testing.TB, random *rand.Rand, definition *models.Definition, mixing string, sorts []int) testFluid {
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	values := named{
		"k_ij": between(-0.06, 0.14), "a_12": between(-1.2, 0.4), "a_21": between(-1.2, 0.4),
	}
	if mixing == "nrtl" {
		values["a_12"], values["a_21"] = between(-0.4, 1.8), between(-0.4, 1.8)
	}
	var components []models.Component
	var options models.Options
	if mixing != "" {
		options = append(options, models.Option{Name: "mixing", Value: mixing})
	}
	for i, name := range []string{"a", "b", "c", "d", "e"}[:len(sorts)] {
		m := drawMolecule(random, sorts[i])
		for j := 0; j < i && len(sorts) > 2; j++ {
			values[components[j].Name+"+"+name+".k_ij"] = between(-0.06, 0.14)
		}
		components = append(components, models.Component{
			Name: name, CriticalTemperature: m.criticalTemperature, CriticalPressure: m.criticalPressure,
			AcentricFactor: m.acentricFactor,
		})
		if mixing == "" {
			options = append(options, models.Option{Name: "sites", Compound: name, Value: m.sites})
		}
		values[name+".m"], values[name+".sigma"], values[name+".epsilon"] = m.segments, m.diameter, m.energy
		values[name+".epsilon_mf"] = 12 * m.energy
		if definition != cubic.CPA {
			values[name+".epsilon_hb"], values[name+".kappa"] = between(2200, 2900), between(0.01, 0.04)
		}
	}
	model, err := definition.New(components, options)
	if err != nil {
		t.Fatal(err)
	}
	f := testFluid{phase.NewFluid(model.(models.Helmholtz)), model.Specified().Defaults()}
	for name, value := range values {
		if index := model.Specified().Index(name); index >= 0 {
			f.values[index] = value
		}
	}
	f.SetParameters(f.values)
	return f
}

// drawConditions returns T, P and x₁. Most pressures are near a bubble point, where phases compete.
func drawConditions(random *rand.Rand, f testFluid) (temperature, pressure, z float64) {
	first, second := solved(f.CriticalPoint(binary(1))).T, solved(f.CriticalPoint(binary(0))).T
	coldest, hottest := max(0.6*min(first, second), 0.38*max(first, second)), 1.03*max(first, second)
	temperature, z = coldest+(hottest-coldest)*random.Float64(), 1/(1+math.Exp(2.5*random.NormFloat64()))
	pressure = 1e3 * math.Pow(1e5, math.Sqrt(random.Float64()))
	bubble, err := f.BubblePressure(temperature, binary(random.Float64()))
	if err == nil && bubble.P < 2e8 && random.IntN(3) > 0 {
		pressure = bubble.P * math.Exp(0.3*math.Pow(random.NormFloat64()/2, 3))
		z = bubble.X[0] + (bubble.Y[0]-bubble.X[0])*random.Float64()
	}
	return temperature, pressure, z
}

// logFugacities takes them from Fluid.State, which shares no iteration with the flash.
func logFugacities(f testFluid, temperature, density float64, x []float64) []float64 {
	logarithms := solved(f.State(temperature, density, x)).Potentials
	for i := range logarithms {
		logarithms[i] += math.Log(x[i] * density)
	}
	return logarithms
}

// gibbsPoint is the Gibbs energy over RT of one phase, on its stable root.
type gibbsPoint struct{ x, rest, energy float64 } // x₁, x₂

// gibbsCurve samples the Gibbs energy in steps of 1/160 in x₁, and out to traces of 1e-13.
func gibbsCurve(f testFluid, temperature, pressure float64) []gibbsPoint {
	var curve []gibbsPoint
	for u := -30.0; u < 30; {
		x := []float64{1 / (1 + math.Exp(-u)), 1 / (1 + math.Exp(u))}
		if density, err := f.Density(temperature, pressure, x, phase.StableRoot); err == nil {
			logarithms := logFugacities(f, temperature, density, x)
			curve = append(curve, gibbsPoint{x[0], x[1], x[0]*logarithms[0] + x[1]*logarithms[1]})
		}
		u += min(1/(160*x[0]*x[1]), 0.05+math.Abs(u)/10)
	}
	return curve
}

// faultOfPhases returns why phases are not on one straight part, or at one point, of the
// lower convex hull of a curve. It is empty if they are.
func faultOfPhases(f testFluid, temperature, pressure float64, phases []phase.Phase, curve []gibbsPoint) string {
	const tolerance = 1e-7
	plane := logFugacities(f, temperature, phases[0].Density, phases[0].X)
	for _, p := range phases {
		own, state := logFugacities(f, temperature, p.Density, p.X), solved(f.State(temperature, p.Density, p.X))
		misfit := math.Abs(own[0]-plane[0]) + math.Abs(own[1]-plane[1]) +
			math.Abs(state.P-pressure)/max(p.Density*state.Stiffness, pressure)
		if !(misfit < tolerance) {
			return fmt.Sprint("the phases are out of balance by ", misfit)
		}
	}
	for _, point := range curve {
		if height := point.energy - point.x*plane[0] - point.rest*plane[1]; height < -tolerance {
			return fmt.Sprintf("x = %g lies %g below the tangent", point.x, -height)
		}
	}
	return ""
}

func faultOfFlash(f testFluid, state phase.Flash, curve []gibbsPoint) string {
	feed := 0.0
	for _, p := range state.Phases {
		feed += p.Fraction * p.X[0]
		if !(p.Fraction > 0) {
			return "a phase has no amount"
		}
	}
	if math.Abs(feed/state.Z[0]-1) > 1e-10 || !state.Stable {
		return "the phases do not add up to the feed, or are not stable"
	}
	return faultOfPhases(f, state.T, state.P, state.Phases, curve)
}

// studyDraws is 10,000 under THERMOFIT_FULL, or as many as THERMOFIT_DRAWS says.
func studyDraws(quick int) int {
	if draws, err := strconv.Atoi(os.Getenv("THERMOFIT_DRAWS")); err == nil {
		return draws
	}
	if os.Getenv("THERMOFIT_FULL") != "" {
		return 10000
	}
	return quick
}

// A state whose tangent lies nowhere above the Gibbs energy is on its convex hull.
func TestFlashesOfRandomBinariesLieOnTheConvexHull(t *testing.T) {
	for _, model := range studied {
		t.Run(model.definition.Name+"/"+model.mixing, func(t *testing.T) {
			draws, split, refused := studyDraws(10), 0, 0
			for draw := range draws {
				random := rand.New(rand.NewPCG(14, uint64(draw)))
				f := drawBinary(t, random, model.definition, model.mixing)
				temperature, pressure, z := drawConditions(random, f)
				state, err := phase.FlashAt(f.Fluid, temperature, pressure, binary(z))
				if err != nil {
					refused++
					t.Logf("draw %d at %g K, %g Pa, z = %g: %v", draw, temperature, pressure, z, err)
					continue
				}
				split += len(state.Phases) - 1
				if fault := faultOfFlash(f, state, gibbsCurve(f, temperature, pressure)); fault != "" {
					t.Errorf("draw %d: %s: %+v", draw, fault, state)
				}
			}
			t.Logf("%d states, of which %d split and %d were refused", draws, split, refused)
			if refused > draws/1000 || split < draws/5 {
				t.Fail()
			}
		})
	}
}

// With more components a grid is out of reach, so the tangent plane is tested at random compositions.
func TestFlashesOfRandomMixturesOfUpToFiveComponentsAreStable(t *testing.T) {
	draws, counts, refused := studyDraws(100)/5, map[int]int{}, 0
	for draw := range draws {
		random := rand.New(rand.NewPCG(16, uint64(draw)))
		sorts := random.Perm(5)[:3+random.IntN(3)]
		composition := func() []float64 {
			x := make([]float64, len(sorts))
			for i := range x {
				x[i] = math.Exp(2 * random.NormFloat64())
			}
			return floats.ScaleTo(x, 1/floats.Sum(x), x)
		}
		f := drawMixture(t, random, studied[0].definition, studied[0].mixing, sorts)
		temperature, pressure := 280+300*random.Float64(), 1e4*math.Pow(3e3, random.Float64())
		state, err := phase.FlashAt(f.Fluid, temperature, pressure, composition())
		if err != nil {
			refused++
			t.Logf("draw %d: %v", draw, err)
			continue
		}
		counts[len(state.Phases)]++
		plane := logFugacities(f, temperature, state.Phases[0].Density, state.Phases[0].X)
		for _, p := range state.Phases {
			if !floats.EqualApprox(logFugacities(f, temperature, p.Density, p.X), plane, 1e-8) {
				t.Errorf("draw %d is out of balance: %+v", draw, state)
			}
		}
		for trial := 0; trial < 100 && state.Stable; trial++ {
			x := composition()
			own := logFugacities(f, temperature, solved(f.Density(temperature, pressure, x, phase.StableRoot)), x)
			if floats.Dot(x, own) < floats.Dot(x, plane)-1e-7 {
				t.Fatalf("draw %d: %g lies below the tangent plane of %+v", draw, x, state)
			}
		}
	}
	t.Logf("states by their number of phases: %v; %d were refused", counts, refused)
	if refused > draws/1000 {
		t.Fail()
	}
}

// This feed is metastable, and the liquid that it splits off differs from it by only 0.04.
func TestAFlashFindsAPhaseHardByTheFeed(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1233))
	f := drawBinary(t, random, pcsaft.Definition, "")
	state := solved(phase.FlashAt(f.Fluid, 424.7798342852092, 1.5109144708071044e8, binary(0.9197839975817973)))
	if fault := faultOfFlash(f, state, gibbsCurve(f, state.T, state.P)); fault != "" || len(state.Phases) != 2 {
		t.Errorf("%s: %+v", fault, state)
	}
}
