// Package activity derives what the solvers need from a model of G^E, and
// holds the corrections for the vapour above it.
package activity

import (
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

//go:generate go run ./generate

// The stages of a kernel's inputs.
const (
	ParameterStage   = iota
	TemperatureStage // K
	CompositionStage // all mole fractions but the last
)

// Kernel names a set of outputs.
type Kernel int

// In a kernel with slopes, each value is followed by its derivatives by the
// parameters, by T and by the first mole fraction.
const (
	LogGamma Kernel = iota // ln γ of each component
	LogGammaSlopes
	Enthalpy // H^E in J/mol
	EnthalpySlopes
	HeatCapacity // Cp^E in J/(mol K)
	HeatCapacitySlopes
	// LogGammaByAmounts gives ln γ of each component and then, row by row, n ∂ln γ_i/∂n_j.
	LogGammaByAmounts
	// Bubble gives P and then each y_i under an ideal vapour, with their derivatives by the parameters alone.
	// It takes the vapour pressures after T, and the last mole fraction too.
	Bubble
	Kernels // their number
)

func (k Kernel) String() string {
	return [...]string{
		"LogGamma", "LogGammaSlopes", "Enthalpy", "EnthalpySlopes", "HeatCapacity", "HeatCapacitySlopes",
		"LogGammaByAmounts", "Bubble",
	}[k]
}

// Program returns the kernel of a model.
func (k Kernel) Program(model models.ExcessGibbs) *symbolic.Program {
	return symbolic.Cached(model.Specified().Form, k.String(), func() *symbolic.Program { return k.build(model) })
}

func (k Kernel) build(model models.ExcessGibbs) *symbolic.Program {
	if k == Bubble {
		return buildBubble(model)
	}
	specification := model.Specified()
	graph := symbolic.NewGraph()
	parameters := graph.Stage(len(specification.Parameters))
	temperature := graph.Stage(1)[0]
	free := graph.Stage(len(specification.Components) - 1)
	energy := model.ExcessGibbs(temperature, withLast(free), parameters)

	var values []symbolic.Expr
	switch k {
	case LogGammaByAmounts:
		logGamma := partialMolar(energy, free)
		return graph.Compile(append(logGamma, byAmounts(logGamma, free)...)...)
	case LogGamma, LogGammaSlopes:
		values = partialMolar(energy, free)
	case Enthalpy, EnthalpySlopes:
		values = append(values, enthalpy(energy, temperature))
	default:
		values = append(values, symbolic.Derive(enthalpy(energy, temperature), temperature))
	}
	if k == LogGamma || k == Enthalpy || k == HeatCapacity {
		return graph.Compile(values...)
	}
	variables := append(slices.Clone(parameters), temperature, free[0])
	var outputs []symbolic.Expr
	for _, value := range values {
		outputs = append(append(outputs, value), symbolic.Gradient(value, variables...)...)
	}
	return graph.Compile(outputs...)
}

// enthalpy is the Gibbs–Helmholtz relation, H^E = −RT² ∂(G^E/RT)/∂T.
func enthalpy(energy, temperature symbolic.Expr) symbolic.Expr {
	return temperature.Pow(2).Mul(symbolic.Derive(energy, temperature)).Scale(-constants.Gas)
}

// byAmounts returns n ∂ln γ_i/∂n_j, row by row. The matrix is symmetric, so only half is derived.
func byAmounts(logGamma, free []symbolic.Expr) []symbolic.Expr {
	count := len(logGamma)
	matrix := make([]symbolic.Expr, count*count)
	for i, value := range logGamma {
		for j, partial := range partialMolar(value, free)[i:] {
			slope := partial.Sub(value)
			matrix[i*count+i+j], matrix[(i+j)*count+i] = slope, slope
		}
	}
	return matrix
}

// partialMolar returns ∂(n·g)/∂n_i for every component, from the molar g as a
// function of all mole fractions but the last.
func partialMolar(molar symbolic.Expr, free []symbolic.Expr) []symbolic.Expr {
	slopes := make([]symbolic.Expr, len(free))
	for i, fraction := range free {
		slopes[i] = symbolic.Derive(molar, fraction)
	}
	last := molar.Sub(symbolic.Dot(free, slopes))
	partials := make([]symbolic.Expr, 0, len(free)+1)
	for _, slope := range slopes {
		partials = append(partials, last.Add(slope))
	}
	return append(partials, last)
}
