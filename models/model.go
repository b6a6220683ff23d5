// Package models defines what a thermodynamic model is.
//
// A model states one function: the excess Gibbs energy of a liquid
// ([ExcessGibbs]) or the residual Helmholtz energy of a fluid ([Helmholtz]).
// Every other property, and every derivative, is derived from it exactly.
// A [Correlation] instead gives a measured property directly.
// Models are built by name with package catalog and solved with package phase.
package models

import "github.com/thermofit/thermofit/internal/symbolic"

// Specification says what a built model is. It must not be changed.
type Specification struct {
	Name       string
	Components []Component
	Options    Options     // every option, as resolved
	Parameters []Parameter // in the order in which the model's function takes them
	// Form identifies the algebra of the model's function, constants included.
	// Models of one form differ only in their parameter values, and share
	// their compiled derivatives. If it is empty, [Definition.New] derives it
	// from the function itself, which is always right but takes longer.
	Form string
	// Warnings are sentences on assumptions that the user should know of.
	Warnings []string
}

// Specified returns s. A model that embeds a Specification is a [Model].
func (s *Specification) Specified() *Specification { return s }

// Add appends a parameter, names it, and returns its index.
func (s *Specification) Add(parameter Parameter) int {
	if len(parameter.Compounds) == 2 && len(s.Components) == 2 {
		parameter.Name = parameter.Symbol
	} else {
		parameter.Name = parameter.QualifiedName()
	}
	if s.Parameters == nil {
		s.Parameters = make([]Parameter, 0, 3*len(s.Components))
	}
	s.Parameters = append(s.Parameters, parameter)
	return len(s.Parameters) - 1
}

// Defaults returns the default value of each parameter.
func (s *Specification) Defaults() []float64 {
	values := make([]float64, len(s.Parameters))
	for i, parameter := range s.Parameters {
		values[i] = parameter.Value
	}
	return values
}

// Index returns the position of the named parameter, or −1.
func (s *Specification) Index(name string) int {
	for i := range s.Parameters {
		if s.Parameters[i].Matches(name) {
			return i
		}
	}
	return -1
}

// Model is an [ExcessGibbs] model, a [Helmholtz] model or a [Correlation] of given
// components. It is immutable and holds no parameter values but the defaults.
type Model interface {
	Specified() *Specification
}

// ExcessGibbs is a model of a liquid solution.
type ExcessGibbs interface {
	Model
	// ExcessGibbs returns G^E/RT at a temperature in K and mole fractions x.
	ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr
}

// Helmholtz is an equation of state.
type Helmholtz interface {
	Model
	// ResidualHelmholtz returns the residual Helmholtz energy per molecule over
	// kT at a temperature in K, a density in molecules/Å³ and mole fractions x.
	ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr
	// HardVolume returns the mean hard-core volume of a molecule in Å³. Times
	// the density it is the packing fraction, by which solvers find their way.
	HardVolume(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr
}
