package phase_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// splittingSolution returns a made-up ternary whose first two components hardly mix, and its parameters.
func splittingSolution(t *testing.T, random *rand.Rand) (*phase.Solution, []float64) {
	t.Helper()
	model := solved(nrtl.Definition.New(madeUpLiquids, nil))
	vapourPressures := []phase.VapourPressure{boilingAt(350), boilingAt(373), boilingAt(360)}
	solution := solved(phase.NewSolution(model.(models.ExcessGibbs), vapourPressures, phase.VirialVapour))
	values := model.Specified().Defaults()
	for k, parameter := range model.Specified().Parameters {
		if parameter.Unit == "K" {
			values[k] = 500 * random.Float64()
			if !slices.Contains(parameter.Compounds, "c") {
				values[k] += 500
			}
		}
	}
	solution.SetParameters(values)
	return solution, values
}

// The liquids' activities and bubble points come from solvers that share no iteration with the flash.
func TestFlashesOfATernarySolutionAreStable(t *testing.T) {
	const temperature, grid = 340, 24
	random, counts := rand.New(rand.NewPCG(5, 5)), map[int]int{}
	for range studyDraws(500) / 5 {
		solution, _ := splittingSolution(t, random)
		z := []float64{random.Float64(), random.Float64(), 0.6 * random.Float64()}
		floats.Scale(1/floats.Sum(z), z)
		liquid := solved(phase.FlashAt(solution, temperature, 0, z)).Phases[0].X
		pressure := solved(solution.BubblePressure(temperature, liquid)).P * (1.01 - 0.4*math.Pow(random.Float64(), 3))
		state := solved(phase.FlashAt(solution, temperature, pressure, z))
		counts[len(state.Phases)]++
		if state.Phases[0].Vapour {
			if dew := solved(solution.DewPressure(temperature, z)); dew.P < pressure {
				t.Errorf("%+v condenses at %g Pa", state, dew.P)
			}
			continue
		}
		logActivities := func(x []float64) []float64 {
			logarithms := make([]float64, 3)
			check(solution.LogActivityCoefficients(temperature, 0, x, logarithms, nil))
			for i := range x {
				logarithms[i] += math.Log(x[i])
			}
			return logarithms
		}
		plane, bubble := logActivities(state.Phases[0].X), solved(solution.BubblePressure(temperature, state.Phases[0].X))
		for _, p := range state.Phases {
			boils := math.Abs(bubble.P/pressure-1) < 1e-9 && floats.EqualApprox(bubble.Y, p.X, 1e-9)
			if p.Vapour && !boils || !p.Vapour && !floats.EqualApprox(logActivities(p.X), plane, 1e-9) {
				t.Errorf("%+v is out of balance", state)
			}
		}
		lowest := 0.0
		for i := range grid * grid {
			x := []float64{float64(i/grid) + 0.05, float64(i%grid) + 0.05, float64(grid-1-i/grid-i%grid) + 0.05}
			if x[2] > 0 {
				floats.Scale(1/floats.Sum(x), x)
				lowest = min(lowest, floats.Dot(x, logActivities(x))-floats.Dot(x, plane))
			}
		}
		if state.Stable && (lowest < -1e-9 || bubble.P > pressure*(1+1e-9)) {
			t.Errorf("%+v is not stable: a liquid lies %g below it, and it boils at %g Pa", state, -lowest, bubble.P)
		}
	}
	if counts[1] == 0 || counts[2] == 0 || counts[3] == 0 {
		t.Errorf("states by their number of phases: %v", counts)
	}
}

func TestFlashSlopesMatchNumericalDerivativesInThreePhases(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "methane+hexane+water")
	expectFlashSlopes(t, f.Fluid, f.values, phase.Flash{T: 400, P: 3e6, Z: []float64{0.3, 0.3, 0.4}})
	solution, values := splittingSolution(t, rand.New(rand.NewPCG(1, 1)))
	z := []float64{0.4, 0.45, 0.15}
	liquid := solved(phase.FlashAt(solution, 340, 0, z)).Phases[0].X
	expectFlashSlopes(t, solution, values, phase.Flash{
		T: 340, P: 0.998 * solved(solution.BubblePressure(340, liquid)).P, Z: z,
	})
}

func expectFlashSlopes(t *testing.T, mixture phase.Mixture, values []float64, state phase.Flash) {
	t.Helper()
	const step = 1e-7
	var solver phase.FlashSolver
	var slopes phase.FlashSlopes
	if err := solver.Solve(mixture, &state, &slopes); err != nil || len(state.Phases) != 3 || !state.Phases[2].Vapour {
		t.Fatal(state, err)
	}
	variables := append(slices.Clone(values), state.T)
	for k, value := range variables {
		if value == 0 || math.IsNaN(value) {
			continue
		}
		var moved [2][]phase.Phase
		for side, factor := range [2]float64{1 - step, 1 + step} {
			shifted := slices.Clone(variables)
			shifted[k] *= factor
			mixture.SetParameters(shifted[:len(values)])
			moved[side] = solved(phase.FlashAt(mixture, shifted[len(values)], state.P, state.Z)).Phases
		}
		expect := func(slope phase.Slope, below, above float64) {
			exact, numerical := value*append(slices.Clone(slope.Parameters), slope.T)[k], (above-below)/(2*step)
			if !(math.Abs(exact-numerical) <= 1e-4*math.Abs(numerical)+1e-3*above) {
				t.Errorf("the slope of %g by variable %d is %g, numerically %g", above, k, exact, numerical)
			}
		}
		for j, own := range slopes.Phases {
			expect(own.Fraction, moved[0][j].Fraction, moved[1][j].Fraction)
			expect(own.Density, moved[0][j].Density, moved[1][j].Density)
			expect(own.X[1], moved[0][j].X[1], moved[1][j].X[1])
		}
	}
}

func TestAFlashIgnoresItsGuessAndTakesAbsentComponents(t *testing.T) {
	f := fluidOf(t, pcsaft.Definition, "methane+hexane+water")
	var solver phase.FlashSolver
	var warm phase.Flash
	cases := [][]float64{{0.3, 0.3, 0.4}, {0.5, 0, 0.5}, {0, 1, 0}, {0.3, 0.3, 0.4}, {1e-30, 0.5, 0.5}, {0.99, 0.01, 0}}
	for _, z := range cases {
		for _, pressure := range []float64{3e6, 1e3, 6e7, 6e5} {
			warm.T, warm.P, warm.Z = 400, pressure, z
			check(solver.Solve(f.Fluid, &warm, nil))
			same := func(a, b phase.Phase) bool { return a.Vapour == b.Vapour && floats.EqualApprox(a.X, b.X, 1e-9) }
			if cold := solved(phase.FlashAt(f.Fluid, 400, pressure, z)); !slices.EqualFunc(warm.Phases, cold.Phases, same) {
				t.Errorf("%+v from a guess, and %+v from none", warm, cold)
			}
		}
	}
	if _, err := phase.FlashAt(f.Fluid, 400, 1e5, []float64{0.5, 0.6, 0}); !errors.Is(err, phase.ErrInvalidState) {
		t.Errorf("fractions that add up to 1.1: %v", err)
	}
}

func TestAFlashSaysThatAFourthPhaseWouldForm(t *testing.T) {
	apart := named{"a.m": 3, "a.sigma": 3.8, "a.epsilon": 260, "hexane+a.k_ij": 0.25, "water+a.k_ij": 0.2}
	f := fluidOf(t, pcsaft.Definition, "methane+hexane+water+a:none", apart)
	state := solved(phase.FlashAt(f.Fluid, 300, 1e6, []float64{0.25, 0.25, 0.25, 0.25}))
	if state.Stable || len(state.Phases) != 3 {
		t.Errorf("three liquids and a gas: %+v", state)
	}
}

func TestMixingPropertiesAndHenrysConstantObeyTheirDefinitions(t *testing.T) {
	const temperature, pressure, step = 320, 4e6, 0.01
	for _, f := range testBinaries(t)[:2] {
		mixing := func(property phase.MixingProperty, temperature float64) float64 {
			return solved(f.Mixing(property, &phase.Flash{T: temperature, P: pressure, Z: binary(0.4)}, nil))
		}
		expectRelative(t, "HE", mixing(phase.MixingEnthalpy, temperature),
			solved(f.ExcessEnthalpy(temperature, pressure, binary(0.4), nil)), 1e-8)
		expectRelative(t, "CpE = ∂HE/∂T", mixing(phase.MixingHeatCapacity, temperature),
			(mixing(phase.MixingEnthalpy, temperature+step)-mixing(phase.MixingEnthalpy, temperature-step))/(2*step), 1e-5)
		gibbs := func(pressure float64) float64 { return solved(f.ExcessGibbs(temperature, pressure, binary(0.4))) }
		expectRelative(t, "VE = ∂GE/∂P", mixing(phase.MixingVolume, temperature),
			(gibbs(pressure+1e3)-gibbs(pressure-1e3))/2e3, 1e-5)

		dilute := solved(f.BubblePressure(temperature, binary(1e-9)))
		potential := solved(f.State(temperature, dilute.VapourDensity, dilute.Y)).Potentials[0]
		fugacity := dilute.Y[0] * dilute.VapourDensity * constants.Gas * temperature * math.Exp(potential)
		expectRelative(t, "Henry's constant", solved(f.HenryConstant(0, 1, temperature, nil)), fugacity/1e-9, 1e-6)
	}
}

// BenchmarkFlash starts from no guess, and tests the feed and the result for stability.
func BenchmarkFlash(b *testing.B) {
	f := fluidOf(b, pcsaft.Definition, "propane+hexane")
	want := solved(f.BubblePressure(400, binary(0.4)))
	var solver phase.FlashSolver
	state := phase.Flash{T: want.T, P: want.P, Z: binary(0.6)}
	b.ReportAllocs()
	for b.Loop() {
		state.Phases = state.Phases[:0]
		f.SetParameters(f.values)
		check(solver.Solve(f.Fluid, &state, nil))
		expectRelative(b, "y", state.Phases[1].X[0], want.Y[0], 1e-9)
	}
}
