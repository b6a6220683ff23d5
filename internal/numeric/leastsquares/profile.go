package leastsquares

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// Quantity returns a function of the parameters and writes its gradient.
type Quantity func(x, gradient []float64) float64

// Limit is one end of a profile-likelihood interval.
type Limit struct {
	Value float64
	// Open is true if the objective never rose far enough. Value is then where
	// the bounds, or the range in which the residuals can be computed, end, or
	// else infinite.
	Open bool
	// Lowest is the least objective met on the way.
	Lowest float64
}

// Profile follows a quantity away from the minimum x, refitting everything else
// at each value, to where the objective has risen by the given amount. The first
// step gives the direction and a guess of the distance.
//
// The quantity is held by one more residual, a stiff spring. Wherever the spring
// comes to rest is exactly a point of the profile, so the quantity can be any
// function of the parameters and need not be one of them.
func Profile(ctx context.Context, p *Problem, x []float64, quantity Quantity, step, rise float64) (Limit, error) {
	const doublings = 30
	w, err := newProfileWalk(p, x, quantity, rise)
	if err != nil {
		return Limit{}, err
	}
	if rise <= 0 || step == 0 {
		return Limit{Value: w.origin, Lowest: w.lowest}, nil
	}
	excess := func(distance float64) (float64, error) { return w.excess(ctx, distance) }
	inside := roots.Point{F: -1}
	for range doublings {
		next := roots.Point{X: step}
		next.F, err = excess(step)
		if err != nil {
			return Limit{}, err
		}
		if next.F >= 0 {
			_, err = roots.Between(excess, inside, next, 1e-6*math.Abs(step))
			return Limit{Value: w.reached, Lowest: w.lowest}, err
		}
		if w.stuck {
			return Limit{Value: w.reached, Open: true, Lowest: w.lowest}, nil
		}
		// The root of the rise is nearly linear in the distance; aim a little beyond.
		inside, step = next, step*min(2, 1.05/max(1+next.F, 0.1))
	}
	return Limit{Value: math.Copysign(math.Inf(1), step), Open: true, Lowest: w.lowest}, nil
}

// profileWalk is the state of one call of Profile.
type profileWalk struct {
	sprung   Problem // the problem with the spring as a last prior
	solver   Solver
	quantity Quantity
	gradient []float64

	origin, minimum, rise float64 // the quantity and the objective at the minimum; the rise sought
	target, stiffness     float64 // of the spring

	start   []float64 // the last point found inside the interval
	reached float64   // the quantity at the last point found
	stuck   bool      // whether the spring failed to pull it to the target
	lowest  float64
}

func newProfileWalk(p *Problem, x []float64, quantity Quantity, rise float64) (*profileWalk, error) {
	if err := p.check(x); err != nil {
		return nil, err
	}
	w := &profileWalk{
		sprung: *p, quantity: quantity, gradient: make([]float64, len(x)), rise: rise, start: slices.Clone(x),
	}
	residuals := make([]float64, p.Residuals)
	p.Function(x, residuals, nil)
	w.origin, w.minimum = quantity(x, w.gradient), p.Objective(residuals)
	w.lowest = w.minimum
	if !finite.All(w.minimum) || !finite.All(w.origin) {
		return nil, ErrStart
	}
	w.sprung.Residuals++
	w.sprung.Priors++
	w.sprung.Function = func(x, residuals, jacobian []float64) {
		own := p.Residuals * len(x)
		p.Function(x, residuals[:p.Residuals], jacobian[:own])
		residuals[p.Residuals] = w.stiffness * (quantity(x, w.gradient) - w.target)
		floats.ScaleTo(jacobian[own:], w.stiffness, w.gradient)
	}
	return w, nil
}

// excess pulls the quantity a distance from its origin. It returns the root of
// the objective's rise as a share of that sought, less 1, and 0 if that is close enough.
func (w *profileWalk) excess(ctx context.Context, distance float64) (float64, error) {
	const tolerance = 1e-3
	// Inside the interval this spring stretches by about 0.1 % of the distance.
	w.target, w.stiffness = w.origin+distance, 30*math.Sqrt(w.rise)/math.Abs(distance)
	result, err := w.solver.Solve(ctx, &w.sprung, w.start, Settings{ObjectiveTolerance: 1e-8})
	if errors.Is(err, ErrStart) {
		err = errors.New("a point of the profile could not be computed a second time")
	}
	if err != nil {
		return 0, err
	}
	w.reached = w.quantity(result.X, w.gradient)
	stretch := w.stiffness * (w.reached - w.target)
	objective := result.Objective - stretch*stretch
	w.lowest = min(w.lowest, objective)
	w.stuck = math.Abs(w.reached-w.target) > 0.05*math.Abs(distance)
	excess := math.Sqrt(max(objective-w.minimum, 0)/w.rise) - 1
	if excess < 0 {
		w.start = result.X
	}
	if math.Abs(excess) < tolerance {
		return 0, nil
	}
	return excess, nil
}
