// Package activity derives what the solvers need from a model of G^E, and
// holds the second-virial correction of the vapour above it.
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
	Kernels // their number
)

func (k Kernel) String() string {
	return [...]string{"LogGamma", "LogGammaSlopes", "Enthalpy", "EnthalpySlopes"}[k]
}

// Program returns the kernel of a model.
func (k Kernel) Program(model models.ExcessGibbs) *symbolic.Program {
	return symbolic.Cached(model.Specified().Form, k.String(), func() *symbolic.Program { return k.build(model) })
}

func (k Kernel) build(model models.ExcessGibbs) *symbolic.Program {
	specification := model.Specified()
	graph := symbolic.NewGraph()
	parameters := graph.Stage(len(specification.Parameters))
	temperature := graph.Stage(1)[0]
	free := graph.Stage(len(specification.Components) - 1)
	x := append(slices.Clone(free), symbolic.One.Sub(symbolic.Sum(free...)))
	energy := model.ExcessGibbs(temperature, x, parameters)

	var values []symbolic.Expr
	if k == LogGamma || k == LogGammaSlopes {
		values = partialMolar(energy, free)
	} else {
		// Gibbs–Helmholtz: H^E = −RT² ∂(G^E/RT)/∂T.
		values = append(values, temperature.Pow(2).Mul(symbolic.Derive(energy, temperature)).Scale(-constants.Gas))
	}
	if k == LogGamma || k == Enthalpy {
		return graph.Compile(values...)
	}
	variables := append(slices.Clone(parameters), temperature, free[0])
	var outputs []symbolic.Expr
	for _, value := range values {
		outputs = append(append(outputs, value), symbolic.Gradient(value, variables...)...)
	}
	return graph.Compile(outputs...)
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
