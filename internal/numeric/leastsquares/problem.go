// Package leastsquares minimises a sum of squared residuals, or of a robust
// loss of them, inside box bounds, and says how well the minimum is determined.
// It knows no thermodynamics.
package leastsquares

import (
	"errors"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// Function writes the residuals at x and, unless jacobian is nil, their
// derivatives in row-major order: jacobian[i*len(x)+j] = ∂residuals[i]/∂x[j].
// It must set every element, and marks a point it cannot compute with NaN.
type Function func(x, residuals, jacobian []float64)

// Problem is a bounded least-squares problem.
type Problem struct {
	Function  Function
	Residuals int // how many residuals Function writes, priors included

	// Lower and Upper bound x. A nil slice or an infinite element is no bound.
	Lower, Upper []float64

	Loss Loss
	// Priors is the number of trailing residuals that are squared whatever the Loss.
	Priors int
}

// ErrStart reports that a method had no point with finite residuals to start from.
var ErrStart = errors.New("the residuals or their derivatives are not finite at the starting values")

// Bounds returns the bounds of parameter j, infinite where it has none.
func (p *Problem) Bounds(j int) (lower, upper float64) {
	lower, upper = math.Inf(-1), math.Inf(1)
	if p.Lower != nil {
		lower = p.Lower[j]
	}
	if p.Upper != nil {
		upper = p.Upper[j]
	}
	return lower, upper
}

func (p *Problem) check(x []float64) error {
	switch {
	case p.Function == nil:
		return errors.New("the problem has no residual function")
	case p.Residuals < 1:
		return errors.New("the problem has no residuals")
	case p.Priors < 0 || p.Priors > p.Residuals:
		return fmt.Errorf("%d of %d residuals cannot be priors", p.Priors, p.Residuals)
	case p.Loss < Squares || p.Loss > Cauchy:
		return fmt.Errorf("unknown loss %d", p.Loss)
	case p.Lower != nil && len(p.Lower) != len(x), p.Upper != nil && len(p.Upper) != len(x):
		return fmt.Errorf("%d parameters have %d lower and %d upper bounds", len(x), len(p.Lower), len(p.Upper))
	}
	for j, value := range x {
		if lower, upper := p.Bounds(j); !finite.All(value) || !(lower <= value && value <= upper) {
			return fmt.Errorf("parameter %d is %g, outside its bounds [%g, %g]", j+1, value, lower, upper)
		}
	}
	return nil
}

// Settings say when to stop. A zero field takes its default.
type Settings struct {
	// MaxIterations limits the accepted steps. The default is 500 for
	// Levenberg–Marquardt and 2000 per parameter for the other methods.
	MaxIterations int
	// ObjectiveTolerance is the relative gain in the objective that is not
	// worth another step. The default is 1e-11.
	ObjectiveTolerance float64
	// StepTolerance is the relative change in x that is not worth another step.
	// The default is 1e-12.
	StepTolerance float64
	// Cautious lets the damping of Levenberg–Marquardt fall to a third in one step, and not to a tenth.
	// That takes more steps near a minimum, and wastes fewer far from one.
	Cautious bool
}

func (s Settings) leastDampingFactor() float64 {
	if s.Cautious {
		return 1.0 / 3
	}
	return 1.0 / 10
}

func (s Settings) withDefaults(iterations int) Settings {
	if s.MaxIterations <= 0 {
		s.MaxIterations = iterations
	}
	if s.ObjectiveTolerance <= 0 {
		s.ObjectiveTolerance = 1e-11
	}
	if s.StepTolerance <= 0 {
		s.StepTolerance = 1e-12
	}
	return s
}

// Status says why a method stopped.
type Status int

// The reasons to stop. Only Converged claims a minimum.
const (
	// Unfinished accompanies an error.
	Unfinished Status = iota
	// Converged means that no direction within the bounds leads downhill.
	Converged
	// IterationLimit means that the objective was still falling.
	IterationLimit
	// Stalled means that the gradient points downhill but no step succeeds, as
	// at a jump or at the edge of a region that cannot be computed.
	Stalled
)

func (s Status) String() string {
	return [...]string{"unfinished", "converged", "iteration limit", "stalled"}[s]
}

// Result is the best point that a method found.
type Result struct {
	X           []float64
	Objective   float64 // Σ loss(r), which is Σ r² for Squares
	Iterations  int
	Evaluations int // calls of Function
	Status      Status
}
