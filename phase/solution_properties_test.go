package phase_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/phase"
)

// Made-up compounds.
var madeUpLiquids = []models.Component{
	{
		Name: "a", R: 2.1, Q: 2, CriticalTemperature: 510, CriticalPressure: 6e6,
		CriticalVolume: 170e-6, AcentricFactor: 0.6, LiquidVolume: 60e-6,
	},
	{
		Name: "b", R: 0.9, Q: 1.4, CriticalTemperature: 650, CriticalPressure: 2e7,
		CriticalVolume: 60e-6, AcentricFactor: 0.3, LiquidVolume: 20e-6,
	},
	{
		Name: "c", R: 3.2, Q: 2.4, CriticalTemperature: 560, CriticalPressure: 5e6,
		CriticalVolume: 250e-6, AcentricFactor: 0.2, LiquidVolume: 90e-6,
	},
}

// boilingAt is the Clausius–Clapeyron line through one bar at a temperature.
func boilingAt(boiling float64) phase.VapourPressure {
	return func(temperature float64) (float64, float64) {
		pressure := 1e5 * math.Exp(12*(1-boiling/temperature))
		return pressure, pressure * 12 * boiling / (temperature * temperature)
	}
}

type randomLiquid struct {
	*phase.Solution
	parameters  []float64
	temperature float64
	x           []float64
}

// forEveryLiquidModel tests seeded random states of every G^E model in the
// catalog, for two and three components and both vapours.
func forEveryLiquidModel(t *testing.T, test func(*testing.T, randomLiquid)) {
	for _, definition := range catalog.All() {
		for count := 2; count <= 3; count++ {
			variants, _ := definition.Variants(madeUpLiquids[:count], nil)
			for _, variant := range variants {
				if model, ok := variant.(models.ExcessGibbs); ok {
					t.Run(model.Specified().Form, func(t *testing.T) {
						random := rand.New(rand.NewPCG(7, uint64(count)))
						for i := range 40 {
							test(t, drawLiquid(t, random, model, []phase.Vapour{phase.IdealVapour, phase.VirialVapour}[i%2]))
						}
					})
				}
			}
		}
	}
}

func drawLiquid(t *testing.T, random *rand.Rand, model models.ExcessGibbs, vapour phase.Vapour) randomLiquid {
	specification := model.Specified()
	count := len(specification.Components)
	pressures := []phase.VapourPressure{boilingAt(350), boilingAt(373), boilingAt(360)}
	solution, err := phase.NewSolution(model, pressures[:count], vapour)
	if err != nil {
		t.Fatal(err)
	}
	liquid := randomLiquid{Solution: solution, temperature: 290 + 50*random.Float64()}
	for _, p := range specification.Parameters {
		share := 0.3 + 0.4*random.Float64()
		value := p.Search.Min + share*(p.Search.Max-p.Search.Min)
		switch {
		case p.Logarithmic && !p.Fitted:
			value = p.Value // a molecular size
		case p.Logarithmic:
			value = p.Search.Min * math.Pow(p.Search.Max/p.Search.Min, share)
		case p.Series != "":
			value *= 0.3 * math.Pow(300, float64(p.Power))
		case p.AtMost != "":
			value *= 0.4
		}
		liquid.parameters = append(liquid.parameters, value)
	}
	solution.SetParameters(liquid.parameters)
	for range count {
		liquid.x = append(liquid.x, 0.05+random.Float64())
	}
	floats.Scale(1/floats.Sum(liquid.x), liquid.x)
	return liquid
}

// moved returns x with the first fraction changed at the cost of the last.
func (l randomLiquid) moved(by float64) []float64 {
	x := slices.Clone(l.x)
	x[0] += by
	x[len(x)-1] -= by
	return x
}

func numericalSlope(function func(change float64) float64, step float64) float64 {
	return fd.Derivative(function, 0, &fd.Settings{Formula: fd.Central, Step: step})
}

func expectNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !scalar.EqualWithinAbsOrRel(got, want, tolerance, tolerance) {
		t.Fatalf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestSolutionsObeyGibbsDuhemAndGibbsHelmholtz(t *testing.T) {
	forEveryLiquidModel(t, func(t *testing.T, l randomLiquid) {
		expectNear(t, "Σ x d ln γ", numericalSlope(func(by float64) float64 {
			return floats.Dot(l.x, excessOf(t, l, l.temperature, l.moved(by)).logGamma)
		}, 1e-6), 0, 1e-7)
		slope := numericalSlope(func(by float64) float64 {
			return floats.Dot(l.x, excessOf(t, l, l.temperature+by, l.x).logGamma)
		}, 1e-3)
		enthalpy := excessOf(t, l, l.temperature, l.x).enthalpy
		expectNear(t, "H^E/RT", enthalpy/(constants.Gas*l.temperature), -l.temperature*slope, 1e-7)
	})
}

func TestPureLiquidsHaveNoExcessAndBoilAtTheirVapourPressure(t *testing.T) {
	forEveryLiquidModel(t, func(t *testing.T, l randomLiquid) {
		for i, boiling := range []float64{350, 373, 360}[:len(l.x)] {
			pure := make([]float64, len(l.x))
			pure[i] = 1
			excess := excessOf(t, l, l.temperature, pure)
			expectNear(t, "G^E", excess.gibbs, 0, 1e-9)
			expectNear(t, "H^E", excess.enthalpy, 0, 1e-9)
			point, err := l.BubbleTemperature(1e5, pure)
			if err != nil {
				t.Fatal(err)
			}
			expectNear(t, "boiling point", point.T, boiling, 1e-11)
		}
	})
}

func TestSolutionSlopesMatchNumericalDerivatives(t *testing.T) {
	forEveryLiquidModel(t, func(t *testing.T, l randomLiquid) {
		var bubble phase.BubbleSlopes
		var enthalpy phase.Slope
		gamma := make([]phase.Slope, len(l.x))
		point := phase.Equilibrium{T: l.temperature, X: l.x}
		_, err := l.ExcessEnthalpy(l.temperature, 0, l.x, &enthalpy)
		if err := errors.Join(err, l.Bubble(&point, &bubble),
			l.LogActivityCoefficients(l.temperature, 0, l.x, make([]float64, len(l.x)), gamma)); err != nil {
			t.Fatal(err)
		}
		bubbleAt := func(temperature float64, x []float64) phase.Equilibrium {
			moved, _ := l.BubblePressure(temperature, x)
			return moved
		}
		l.expectSlope(t, "P", bubble.P, point.P, func(temperature float64, x []float64) float64 {
			return bubbleAt(temperature, x).P
		})
		l.expectSlope(t, "H^E", enthalpy, 2500, func(temperature float64, x []float64) float64 {
			return excessOf(t, l, temperature, x).enthalpy
		})
		for i := range l.x {
			l.expectSlope(t, "y", bubble.Y[i], 1, func(temperature float64, x []float64) float64 {
				return bubbleAt(temperature, x).Y[i]
			})
			l.expectSlope(t, "ln γ", gamma[i], 1, func(temperature float64, x []float64) float64 {
				return excessOf(t, l, temperature, x).logGamma[i]
			})
		}
	})
}

// expectSlope compares every derivative of a quantity of the given size.
func (l randomLiquid) expectSlope(
	t *testing.T, what string, slope phase.Slope, size float64, at func(float64, []float64) float64,
) {
	t.Helper()
	byTemperature := numericalSlope(func(by float64) float64 { return at(l.temperature+by, l.x) }, 1e-3)
	expectNear(t, what+" by T", 100*slope.T/size, 100*byTemperature/size, 1e-6)
	byFraction := numericalSlope(func(by float64) float64 { return at(l.temperature, l.moved(by)) }, 1e-6)
	expectNear(t, what+" by x", slope.X/size, byFraction/size, 1e-6)
	for j, value := range l.parameters {
		numerical := numericalSlope(func(by float64) float64 {
			changed := slices.Clone(l.parameters)
			changed[j] *= 1 + by
			l.SetParameters(changed)
			return at(l.temperature, l.x)
		}, 1e-5)
		name := l.Model().Specified().Parameters[j].Name
		expectNear(t, what+" by "+name, value*slope.Parameters[j]/size, numerical/size, 1e-6)
	}
	l.SetParameters(l.parameters)
}

func TestDewAndBubblePointsOfSolutionsInvertEachOther(t *testing.T) {
	forEveryLiquidModel(t, func(t *testing.T, l randomLiquid) {
		dew, err := l.DewPressure(l.temperature, l.x)
		if err != nil {
			t.Fatal(err)
		}
		bubble, bubbleErr := l.BubbleTemperature(dew.P, dew.X)
		again, dewErr := l.DewTemperature(dew.P, l.x)
		if err := errors.Join(bubbleErr, dewErr); err != nil {
			t.Fatal(err)
		}
		expectNear(t, "bubble T", bubble.T, l.temperature, 1e-10)
		expectNear(t, "dew T", again.T, l.temperature, 1e-10)
		expectNear(t, "y", bubble.Y[0], l.x[0], 1e-9)
	})
}

// With α = 0 NRTL is G^E/RT = A x₁x₂, whose azeotrope is at x₁ = ½ + ln(P₁/P₂)/(2A).
func TestAzeotropeOfAMargulesLiquid(t *testing.T) {
	model := liquidWith(t, "nrtl", madeUpLiquids[:2], nil, nil).Model().(models.ExcessGibbs)
	solution, err := phase.NewSolution(model, []phase.VapourPressure{boilingAt(350), boilingAt(373)}, phase.IdealVapour)
	if err != nil {
		t.Fatal(err)
	}
	for strength, count := range map[float64]int{1.5: 1, -2: 1, 0.3: 0} {
		values := make([]float64, len(model.Specified().Parameters))
		values[model.Specified().Index("a_12")] = strength
		solution.SetParameters(values)
		isothermal, isothermalErr := phase.AzeotropesAtTemperature(solution, 340)
		isobaric, isobaricErr := phase.AzeotropesAtPressure(solution, 1e5)
		if isothermalErr != nil || isobaricErr != nil || len(isothermal) != count || len(isobaric) != count {
			t.Fatalf("A = %v: got %v, %v and %v, %v", strength, isothermal, isothermalErr, isobaric, isobaricErr)
		}
		for _, point := range append(isothermal, isobaric...) {
			expectNear(t, "x₁", point.X[0], 0.5+12*(373-350)/point.T/(2*strength), 1e-9)
		}
	}
}

func TestSolutionRefusesWhatItCannotSolve(t *testing.T) {
	solution := liquidWith(t, "wilson", madeUpLiquids[:2], nil, nil)
	for want, x := range map[error][]float64{phase.ErrInvalidState: {1.2, -0.2}, phase.ErrNoVapourPressure: {0.5, 0.5}} {
		if _, err := solution.BubblePressure(300, x); !errors.Is(err, want) {
			t.Errorf("x = %v: got %v, want %v", x, err, want)
		}
	}
}
