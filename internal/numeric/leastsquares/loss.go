package leastsquares

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Loss is the cost of one residual r, given in units of its uncertainty. Every
// loss is r² for small r.
type Loss int

// The losses.
const (
	// Squares is r².
	Squares Loss = iota
	// Huber is r² up to |r| = k and 2k|r| − k² beyond, with k = 1.345.
	Huber
	// Cauchy is c² ln(1 + r²/c²), with c = 2.385.
	Cauchy
)

// With these widths both losses keep 95 % of the efficiency of Squares on
// normally distributed errors.
const (
	huberWidth  = 1.345
	cauchyWidth = 2.385
)

// Cost returns the loss of one residual.
func (l Loss) Cost(residual float64) float64 {
	size := math.Abs(residual)
	switch {
	case l == Huber && size > huberWidth:
		return huberWidth * (2*size - huberWidth)
	case l == Cauchy:
		return cauchyWidth * cauchyWidth * math.Log1p(size*size/(cauchyWidth*cauchyWidth))
	default:
		return size * size
	}
}

// weight returns d(loss)/d(r²), the weight at which r² has the slope of the loss.
func (l Loss) weight(residual float64) float64 {
	size := math.Abs(residual)
	switch {
	case l == Huber && size > huberWidth:
		return huberWidth / size
	case l == Cauchy:
		return 1 / (1 + size*size/(cauchyWidth*cauchyWidth))
	default:
		return 1
	}
}

// robust returns how many leading residuals are not simply squared.
func (p *Problem) robust() int {
	if p.Loss == Squares {
		return 0
	}
	return p.Residuals - p.Priors
}

// Objective returns the sum of the losses of residuals written by Function.
func (p *Problem) Objective(residuals []float64) float64 {
	squared := residuals[p.robust():]
	sum := floats.Dot(squared, squared)
	for _, residual := range residuals[:p.robust()] {
		sum += p.Loss.Cost(residual)
	}
	return sum
}
