package leastsquares

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

const (
	// rankTolerance is the singular value, with columns of unit length, below
	// which a direction has no effect. It leaves room for derivatives that come
	// through an iterative solver.
	rankTolerance = 1e-8
	// leastShare is the least part of a unit direction that involves a parameter in it.
	leastShare = 1e-4
)

// Covariance is the linearised uncertainty of a minimum, s²(JᵀJ)⁻¹. Parameters
// at a bound are taken as fixed. Under a robust loss J is weighted as in the fit.
type Covariance struct {
	// AtBound marks the parameters that lie on a bound.
	AtBound []bool
	// Undetermined marks the parameters that can change without changing the
	// residuals, or whose standard error exceeds the whole range of their bounds.
	Undetermined []bool
	// Combinations are the directions that the residuals leave open.
	Combinations []Combination

	// Rank is the number of independent directions that affect the residuals.
	Rank int
	// Freedom is the number of residuals less Rank.
	Freedom int
	// Variance is s² = objective/Freedom, or 1 where Freedom is 0. A caller who
	// knows the uncertainties of the residuals to be right may set it to 1.
	Variance float64

	axes [][]float64 // principal axes a, with (JᵀJ)⁺ = Σ aaᵀ
}

// Combination is a direction along which the objective hardly changes.
type Combination struct {
	// Direction holds the change in each parameter. That of the parameter with
	// the greatest share is 1, and those of parameters not involved are 0.
	Direction []float64
	// Exact is true if the residuals do not change at all to first order, and
	// false if one standard deviation is wider than the bounds.
	Exact bool
}

// NewCovariance evaluates the problem at its minimum x and analyses the
// Jacobian by singular value decomposition.
func NewCovariance(p *Problem, x []float64) (*Covariance, error) {
	if err := p.check(x); err != nil {
		return nil, err
	}
	at := newPoint(len(x), p.Residuals)
	copy(at.x, x)
	if at.evaluate(p); !finite.All(at.objective) {
		return nil, errors.New("the residuals or their derivatives are not finite at the minimum")
	}
	c := &Covariance{AtBound: make([]bool, len(x)), Undetermined: make([]bool, len(x)), Variance: 1}
	directions, err := c.decompose(p, at)
	if err != nil {
		return nil, err
	}
	for _, d := range directions {
		if d.singular > rankTolerance {
			c.axes = append(c.axes, floats.ScaleTo(make([]float64, len(x)), 1/d.singular, d.change))
		}
	}
	c.Rank, c.Freedom = len(c.axes), p.Residuals-len(c.axes)
	if c.Freedom > 0 {
		c.Variance = at.objective / float64(c.Freedom)
	}
	c.findOpenDirections(p, directions)
	return c, nil
}

// direction is a right singular vector of the Jacobian with unit columns.
type direction struct {
	singular float64
	share    []float64 // the unit vector
	change   []float64 // the same in units of the parameters
}

func (c *Covariance) decompose(p *Problem, at *point) ([]direction, error) {
	n := len(at.x)
	if n == 0 {
		return nil, nil
	}
	model := newLinearModel(n, p.Residuals)
	model.update(p, at)
	free, directions := c.setAside(p, at, model)
	if len(free) == 0 {
		return directions, nil
	}
	// Rows of zeros make the thin decomposition complete where residuals are few.
	scaled := mat.NewDense(max(p.Residuals, len(free)), len(free), nil)
	for k, j := range free {
		norm := model.columnNorm(j)
		for i, value := range model.columns.RawRowView(j) {
			scaled.Set(i, k, value/norm)
		}
	}
	var svd mat.SVD
	if !svd.Factorize(scaled, mat.SVDThinV) {
		return nil, errors.New("the singular value decomposition of the Jacobian did not converge")
	}
	var vectors mat.Dense
	svd.VTo(&vectors)
	for column, singular := range svd.Values(nil) {
		d := direction{singular: singular, share: make([]float64, n), change: make([]float64, n)}
		for k, j := range free {
			d.share[j] = vectors.At(k, column)
			d.change[j] = d.share[j] / model.columnNorm(j)
		}
		directions = append(directions, d)
	}
	return directions, nil
}

// setAside marks the parameters at a bound and returns those left to analyse.
// A column of mere rounding errors would look informative once scaled to unit
// length, so each becomes a direction without effect instead.
func (c *Covariance) setAside(p *Problem, at *point, model *linearModel) (free []int, idle []direction) {
	largest := math.Sqrt(at.objective)
	for j, x := range at.x {
		largest = max(largest, math.Abs(x)*model.columnNorm(j))
	}
	for j, x := range at.x {
		lower, upper := p.Bounds(j)
		reach := upper - lower
		if !finite.All(reach) {
			reach = max(math.Abs(x), 1)
		}
		switch {
		case reach > 0 && reach*model.columnNorm(j) <= 1e-12*largest:
			alone := make([]float64, len(at.x))
			alone[j] = 1
			idle = append(idle, direction{share: alone, change: alone})
		case min(x-lower, upper-x) <= 1e-10*min(reach, max(math.Abs(x), 1)):
			c.AtBound[j] = true
		default:
			free = append(free, j)
		}
	}
	return free, idle
}

func (c *Covariance) findOpenDirections(p *Problem, directions []direction) {
	for _, d := range directions {
		exact, open := d.singular <= rankTolerance, false
		for j, share := range d.share {
			lower, upper := p.Bounds(j)
			wide := math.Sqrt(c.Variance)*math.Abs(d.change[j]) > d.singular*(upper-lower)
			if math.Abs(share) > leastShare && (exact || wide) {
				c.Undetermined[j], open = true, true
			}
		}
		if open {
			c.Combinations = append(c.Combinations, d.combination(exact))
		}
	}
}

func (d direction) combination(exact bool) Combination {
	least := 0.05 // a nearly flat direction involves every parameter a little
	if exact {
		least = leastShare
	}
	leader := 0
	for j, share := range d.share {
		if math.Abs(share) > math.Abs(d.share[leader])+1e-9 {
			leader = j
		}
	}
	changes := make([]float64, len(d.change))
	for j, change := range d.change {
		if math.Abs(d.share[j]) > least {
			changes[j] = change / d.change[leader]
		}
	}
	return Combination{Direction: changes, Exact: exact}
}

// At returns the covariance of parameters i and j, or NaN if either is at a
// bound or undetermined.
func (c *Covariance) At(i, j int) float64 {
	if c.AtBound[i] || c.AtBound[j] || c.Undetermined[i] || c.Undetermined[j] {
		return math.NaN()
	}
	sum := 0.0
	for _, axis := range c.axes {
		sum += axis[i] * axis[j]
	}
	return c.Variance * sum
}

// StandardError returns that of parameter j, or NaN if it is at a bound or undetermined.
func (c *Covariance) StandardError(j int) float64 { return math.Sqrt(c.At(j, j)) }

// Correlation returns that of parameters i and j, or NaN if either is at a
// bound or undetermined.
func (c *Covariance) Correlation(i, j int) float64 {
	return c.At(i, j) / (c.StandardError(i) * c.StandardError(j))
}

// Propagate returns the standard error of a quantity with the given gradient
// by the parameters. It is finite if the data determine the quantity, even where
// they do not determine each parameter, and NaN otherwise.
func (c *Covariance) Propagate(gradient []float64) float64 {
	for _, combination := range c.Combinations {
		if combination.Exact && changesAlong(combination.Direction, gradient) {
			return math.NaN()
		}
	}
	return math.Sqrt(c.Variance * c.unitVariance(gradient))
}

// unitVariance returns gᵀ(JᵀJ)⁺g.
func (c *Covariance) unitVariance(gradient []float64) float64 {
	sum := 0.0
	for _, axis := range c.axes {
		change := floats.Dot(axis, gradient)
		sum += change * change
	}
	return sum
}

// changesAlong reports whether the terms of direction·gradient fail to cancel.
func changesAlong(direction, gradient []float64) bool {
	size := 0.0
	for j, slope := range gradient {
		size += math.Abs(slope * direction[j])
	}
	change := math.Abs(floats.Dot(direction, gradient))
	return change > 10*leastShare*size && change > 1e-12*floats.Norm(gradient, 2)
}
