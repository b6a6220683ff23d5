// Package phase solves phase equilibria for any model.
//
// A [Solution] pairs a model of the excess Gibbs energy with vapour pressures
// and a vapour; a Fluid wraps an equation of state. Both are a [Mixture].
// Everything is in SI units. No solver needs a starting value, and each returns
// a converged answer or an error, never NaN. Slopes are exact, found by
// differentiating the equilibrium conditions at the converged state.
package phase

import (
	"errors"

	"github.com/thermofit/thermofit/models"
)

// The reasons for which a solver fails. Test for them with errors.Is.
var (
	ErrNoConvergence   = errors.New("the solver did not converge")
	ErrTrivialSolution = errors.New("the two phases came out identical")
	ErrSupercritical   = errors.New("the state is beyond the critical point")
	ErrNoSolution      = errors.New("the model has no such state")
	ErrInvalidState    = errors.New("the temperature, pressure or composition is not valid")
)

// Equilibrium is a liquid and a vapour that coexist.
type Equilibrium struct {
	T, P float64   // K, Pa
	X, Y []float64 // mole fractions of all components in the liquid and the vapour
	// The densities, in mol/m³, are 0 for a Solution.
	LiquidDensity, VapourDensity float64
}

// Slope holds the derivatives of one quantity. Solvers fill it, and allocate
// Parameters only if it is too short.
type Slope struct {
	Parameters []float64 // by each of the model's parameters
	T          float64   // by temperature
	X          float64   // by the first mole fraction, the last making up the sum
}

// size makes room for the derivatives by count parameters.
func (s *Slope) size(count int) {
	if cap(s.Parameters) < count {
		s.Parameters = make([]float64, count)
	}
	s.Parameters = s.Parameters[:count]
}

// BubbleSlopes holds the derivatives of a bubble point at given T and x. The
// zero value is ready for use.
type BubbleSlopes struct {
	P Slope
	Y []Slope // by component
}

// size makes room for the derivatives of a mixture.
func (s *BubbleSlopes) size(components, parameters int) {
	if len(s.Y) != components {
		s.Y = make([]Slope, components)
	}
	s.P.size(parameters)
	for i := range s.Y {
		s.Y[i].size(parameters)
	}
}

// Mixture is a model with parameter values, ready to be solved. It is not safe
// for concurrent use. Every slope argument may be nil.
type Mixture interface {
	Model() models.Model
	// SetParameters copies new values, in the order of the model's parameters.
	SetParameters(values []float64)

	BubblePressure(temperature float64, x []float64) (Equilibrium, error)
	BubbleTemperature(pressure float64, x []float64) (Equilibrium, error)
	DewPressure(temperature float64, y []float64) (Equilibrium, error)
	DewTemperature(pressure float64, y []float64) (Equilibrium, error)

	// Bubble is BubblePressure for loops. It reads T and X from point, takes
	// the rest as a guess if it is filled, and writes the solution over it.
	Bubble(point *Equilibrium, slopes *BubbleSlopes) error

	// LogActivityCoefficients writes ln γ of each component of a liquid,
	// relative to the pure liquids at the same T and P. A pressure of 0 stands
	// for a low one at which they are liquids; a Solution ignores it.
	LogActivityCoefficients(temperature, pressure float64, x, logGamma []float64, slopes []Slope) error
	// ExcessEnthalpy returns H^E of the same liquid in J/mol. Of its slope,
	// only Parameters need be filled.
	ExcessEnthalpy(temperature, pressure float64, x []float64, slope *Slope) (float64, error)
}
