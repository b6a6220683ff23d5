package diagrams

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// View is a system's model as diagrams ask it for states, each with its confidence margin.
//
// Once its context ends, it stops solving and leaves its curves short. The caller then drops them.
type View struct {
	fitted.System
	// Mixture is the system's, or that of one dataset whose end points set the vapour pressures.
	Mixture phase.Mixture
	ctx     context.Context
}

// NewView returns the view of a system for the time of one context.
func NewView(ctx context.Context, system fitted.System) View {
	return View{system, system.Mixture, ctx}
}

// Stopped reports whether the context has ended.
func (v View) Stopped() bool { return v.ctx.Err() != nil }

// WithoutMargins returns the same model with no confidence margins.
func (v View) WithoutMargins() View {
	v.Margin = fitted.NoConfidence
	return v
}

func (v View) bound(value float64, slope *phase.Slope) Bounded {
	return Bounded{value, v.Margin(slope.Parameters)}
}

// Condition is the temperature of an isotherm or the pressure of an isobar, in SI.
type Condition struct {
	Held  datasets.Quantity
	Value float64
}

// Isotherm is the condition of a temperature in K.
func Isotherm(temperature float64) Condition { return Condition{datasets.Temperature, temperature} }

// Isobar is the condition of a pressure in Pa.
func Isobar(pressure float64) Condition { return Condition{datasets.Pressure, pressure} }

// Isobaric reports whether the pressure is held.
func (c Condition) Isobaric() bool { return c.Held == datasets.Pressure }

// Varied is the other of temperature and pressure.
func (c Condition) Varied() datasets.Quantity {
	if c.Isobaric() {
		return datasets.Temperature
	}
	return datasets.Pressure
}

// Level picks the quantity that varies.
func (c Condition) Level(temperature, pressure float64) float64 {
	if c.Isobaric() {
		return temperature
	}
	return pressure
}

// String has six digits, as 101.325 kPa needs.
func (c Condition) String() string {
	shown := display.Of(c.Held)
	if isFraction(c.Held) {
		return string(c.Held) + " = " + display.Rounded(c.Value, 4)
	}
	return display.Rounded(shown.Value(c.Value), 6) + " " + shown.Name
}

// Boiling is a bubble point with the margins of what was solved for.
type Boiling struct {
	phase.Equilibrium
	Level  Bounded   // P on an isotherm, T on an isobar
	Vapour []Bounded // by component
}

// Boil returns a solved point with no margins.
func (c Condition) Boil(point phase.Equilibrium) Boiling {
	return Boiling{point, exact(c.Level(point.T, point.P)), list.Map(point.Y, exact)}
}

// Boil adds the margins to a solved bubble point. At a critical point there are none.
func (v View) Boil(at Condition, point phase.Equilibrium) Boiling {
	state := at.Boil(point)
	var slopes phase.BubbleSlopes
	point.Y = slices.Clone(point.Y) // the solver writes over it
	if v.Mixture.Bubble(&point, &slopes) != nil {
		return state
	}
	if at.Isobaric() {
		// The temperature moves so that the pressure stays: dT/dθ = −(∂P/∂θ)/(∂P/∂T).
		floats.Scale(-1/slopes.P.T, slopes.P.Parameters)
		for _, slope := range slopes.Y {
			floats.AddScaled(slope.Parameters, slope.T, slopes.P.Parameters)
		}
	}
	state.Level.Margin = v.Margin(slopes.P.Parameters)
	for i := range state.Vapour {
		state.Vapour[i].Margin = v.Margin(slopes.Y[i].Parameters)
	}
	return state
}

// Activities returns γ of each component, and G^E = RT Σ x_i ln γ_i in J/mol.
// They are unknown where the model has no liquid.
func (v View) Activities(temperature, pressure float64, x []float64) (gammas []Bounded, gibbs Bounded) {
	gammas = slices.Repeat([]Bounded{Unknown}, len(x))
	logGamma, slopes := make([]float64, len(x)), make([]phase.Slope, len(x))
	if v.Stopped() || v.Mixture.LogActivityCoefficients(temperature, pressure, x, logGamma, slopes) != nil {
		return gammas, Unknown
	}
	thermal, slope := constants.Gas*temperature, make([]float64, len(slopes[0].Parameters))
	for i := range x {
		gamma := math.Exp(logGamma[i])
		gammas[i] = Bounded{gamma, gamma * v.Margin(slopes[i].Parameters)}
		floats.AddScaled(slope, thermal*x[i], slopes[i].Parameters)
	}
	return gammas, Bounded{thermal * floats.Dot(x, logGamma), v.Margin(slope)}
}

// Enthalpy returns H^E of one liquid in J/mol.
func (v View) Enthalpy(temperature, pressure float64, x []float64) Bounded {
	var slope phase.Slope
	value, err := v.Mixture.ExcessEnthalpy(temperature, pressure, x, &slope)
	if err != nil {
		return Unknown
	}
	return v.bound(value, &slope)
}

// HenryConstant returns that of a solute in a solvent, in Pa. It is unknown where the solvent is no liquid.
func (v View) HenryConstant(solute, solvent int, temperature float64) Bounded {
	solve := v.Solution.HenryConstant
	if v.Family == fitted.EquationOfState {
		solve = v.Fluid.HenryConstant
	}
	var slope phase.Slope
	value, err := solve(solute, solvent, temperature, &slope)
	if err != nil {
		return Unknown
	}
	return v.bound(value, &slope)
}

// Flash returns the stable phases of a feed. For a model of G^E a pressure of 0 allows no vapour.
func (v View) Flash(temperature, pressure float64, z []float64) (phase.Flash, error) {
	if err := v.ctx.Err(); err != nil {
		return phase.Flash{}, err
	}
	return phase.FlashAt(v.Mixture, temperature, pressure, z)
}

// wouldSplit reports whether a liquid would form a second one.
func (v View) wouldSplit(temperature, pressure float64, x []float64) bool {
	if v.Family == fitted.ExcessGibbs {
		pressure = 0
	}
	state, err := v.Flash(temperature, pressure, x)
	return err == nil && len(list.Filter(state.Phases, func(p phase.Phase) bool { return !p.Vapour })) > 1
}

// Binary is two components of a mixture, in the order in which diagrams number them.
type Binary struct {
	View
	Index [2]int // the mixture's component for each of the two
}

func (v Binary) name(component int) string { return v.Compounds[v.Index[component]].Name }

// whole reports whether the mixture has no other component, as the solvers for two liquids and azeotropes need.
func (v Binary) whole() bool { return len(v.Compounds) == 2 }

// composition returns all the mixture's mole fractions from the first that is shown.
func (v Binary) composition(first float64) []float64 {
	x := make([]float64, len(v.Compounds))
	x[v.Index[0]], x[v.Index[1]] = first, 1-first
	return x
}

// turned converts the first mole fraction of a whole binary into the first that is shown, or back.
func (v Binary) turned(fraction float64) float64 {
	if v.Index[0] == 1 {
		return 1 - fraction
	}
	return fraction
}

// turnedSplit has the compositions as they are shown.
func (v Binary) turnedSplit(split phase.LiquidSplit) phase.LiquidSplit {
	first, second := v.turned(split.Lean), v.turned(split.Rich)
	split.Lean, split.Rich = min(first, second), max(first, second)
	return split
}

// fractionGrid runs from 0 to 1, closer towards the ends, where curves bend most.
func fractionGrid() []float64 {
	return list.Map(list.Steps(0, math.Pi, 40), func(angle float64) float64 { return (1 - math.Cos(angle)) / 2 })
}
