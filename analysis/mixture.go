package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// condition is the temperature of an isotherm or the pressure of an isobar, in SI.
type condition struct {
	held  datasets.Quantity
	value float64
}

func (c condition) isobaric() bool { return c.held == datasets.Pressure }

// varied is the other of temperature and pressure.
func (c condition) varied() datasets.Quantity {
	if c.isobaric() {
		return datasets.Temperature
	}
	return datasets.Pressure
}

// level picks the quantity that varies.
func (c condition) level(temperature, pressure float64) float64 {
	if c.isobaric() {
		return temperature
	}
	return pressure
}

// String has six digits, as 101.325 kPa needs.
func (c condition) String() string {
	shown := displayOf(c.held)
	return rounded(shown.value(c.value), 6) + " " + shown.unit
}

// mixtureView is a mixture of any model with what is known of its errors.
type mixtureView struct {
	phase.Mixture
	margin confidence
}

func (v mixtureView) components() int { return len(v.Model().Specified().Components) }

func (v mixtureView) bubble(at condition, x []float64) (phase.Equilibrium, error) {
	if at.isobaric() {
		return v.BubbleTemperature(at.value, x)
	}
	return v.BubblePressure(at.value, x)
}

func (v mixtureView) dew(at condition, y []float64) (phase.Equilibrium, error) {
	if at.isobaric() {
		return v.DewTemperature(at.value, y)
	}
	return v.DewPressure(at.value, y)
}

// boiling is a bubble point with the margins of what was solved for.
type boiling struct {
	phase.Equilibrium
	level  bounded   // P on an isotherm, T on an isobar
	vapour []bounded // by component
}

func withoutMargins(at condition, point phase.Equilibrium) boiling {
	return boiling{
		Equilibrium: point, level: bounded{at.level(point.T, point.P), math.NaN()},
		vapour: each(point.Y, func(y float64) bounded { return bounded{y, math.NaN()} }),
	}
}

// withMargins adds them to a solved bubble point. At a critical point there are none.
func (v mixtureView) withMargins(at condition, point phase.Equilibrium) boiling {
	state := withoutMargins(at, point)
	var slopes phase.BubbleSlopes
	if point.Y = slices.Clone(point.Y); v.Bubble(&point, &slopes) != nil {
		return state
	}
	if at.isobaric() {
		// The temperature moves so that the pressure stays: dT/dθ = −(∂P/∂θ)/(∂P/∂T).
		floats.Scale(-1/slopes.P.T, slopes.P.Parameters)
		for _, slope := range slopes.Y {
			floats.AddScaled(slope.Parameters, slope.T, slopes.P.Parameters)
		}
	}
	state.level.margin = v.margin(slopes.P.Parameters)
	for i := range state.vapour {
		state.vapour[i].margin = v.margin(slopes.Y[i].Parameters)
	}
	return state
}

// activities returns γ of each component and G^E = RT Σ x_i ln γ_i in J/mol. They are unknown where the model has no liquid.
func (v mixtureView) activities(temperature, pressure float64, x []float64) (gammas []bounded, gibbs bounded) {
	gammas = slices.Repeat([]bounded{unknown}, len(x))
	logGamma, slopes := make([]float64, len(x)), make([]phase.Slope, len(x))
	if v.LogActivityCoefficients(temperature, pressure, x, logGamma, slopes) != nil {
		return gammas, unknown
	}
	thermal, slope := constants.Gas*temperature, make([]float64, len(slopes[0].Parameters))
	for i := range x {
		gamma := math.Exp(logGamma[i])
		gammas[i] = bounded{gamma, gamma * v.margin(slopes[i].Parameters)}
		floats.AddScaled(slope, thermal*x[i], slopes[i].Parameters)
	}
	return gammas, bounded{thermal * floats.Dot(x, logGamma), v.margin(slope)}
}

func (v mixtureView) enthalpy(temperature, pressure float64, x []float64) bounded {
	var slope phase.Slope
	value, err := v.ExcessEnthalpy(temperature, pressure, x, &slope)
	if err != nil {
		return unknown
	}
	return bounded{value, v.margin(slope.Parameters)}
}

// wouldSplit tests a liquid of any number of components for a second one below
// its tangent plane. It descends by substitution from each pure component.
func (v mixtureView) wouldSplit(temperature, pressure float64, x []float64) bool {
	if fluid, isFluid := v.Mixture.(*phase.Fluid); isFluid {
		// Just above the bubble pressure, so that the vapour is not what is found.
		stability, err := fluid.Stability(temperature, 1.001*pressure, x)
		return err == nil && !stability.Stable
	}
	const rounds, depth = 40, 1e-8
	own, logGamma, trial := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	if v.LogActivityCoefficients(temperature, pressure, x, own, nil) != nil {
		return false
	}
	for start := range x {
		clear(trial)
		trial[start] = 1
		for round := 0; round < rounds && x[start] > 0 && v.LogActivityCoefficients(temperature, pressure, trial, logGamma, nil) == nil; round++ {
			height := 0.0 // Σ w_i ln(a_i(w)/a_i(x))
			for i, share := range trial {
				if share > 0 {
					height += share * (math.Log(share/x[i]) + logGamma[i] - own[i])
				}
				trial[i] = x[i] * math.Exp(own[i]-logGamma[i])
			}
			if height < -depth {
				return true
			}
			floats.Scale(1/floats.Sum(trial), trial)
		}
	}
	return false
}

// binaryView is two components of a mixture, in the order in which diagrams number them.
type binaryView struct {
	mixtureView
	index []int // the mixture's component for each of the two
	names []string
}

// whole reports whether the mixture has no other component, as the solvers for two liquids and azeotropes need.
func (v binaryView) whole() bool { return v.components() == 2 }

// composition returns all the mixture's mole fractions from the first that is shown.
func (v binaryView) composition(first float64) []float64 {
	x := make([]float64, v.components())
	x[v.index[0]], x[v.index[1]] = first, 1-first
	return x
}

// turned converts the first mole fraction of a whole binary into the first that is shown, or back.
func (v binaryView) turned(fraction float64) float64 {
	if v.index[0] == 1 {
		return 1 - fraction
	}
	return fraction
}

// turnedSplit has the compositions as they are shown.
func (v binaryView) turnedSplit(split phase.LiquidSplit) phase.LiquidSplit {
	first, second := v.turned(split.Lean), v.turned(split.Rich)
	split.Lean, split.Rich = min(first, second), max(first, second)
	return split
}

// fractionGrid runs from 0 to 1, closer towards the ends, where curves bend most.
func fractionGrid() []float64 {
	const intervals = 40
	fractions := make([]float64, intervals+1)
	for i := range fractions {
		fractions[i] = (1 - math.Cos(math.Pi*float64(i)/intervals)) / 2
	}
	return fractions
}
