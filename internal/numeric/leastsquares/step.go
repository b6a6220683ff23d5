package leastsquares

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	scaleMemory = 0.8 // the most by which a scale shrinks in one iteration
	bendLimit   = 0.5 // the longest correction, as a share of the step
)

// stepper solves the damped subproblem exactly, bounds included:
//
//	minimise ‖r + Jδ‖² + λ‖Dδ‖²  subject to  lower ≤ x + δ ≤ upper.
//
// Clipping an unbounded step instead would throw the other parameters out of a
// narrow valley whenever one of them meets a bound. All vectors are scaled by D.
type stepper struct {
	model *linearModel
	scale []float64 // D

	normal, gradient []float64 // D⁻¹JᵀJD⁻¹ and D⁻¹Jᵀr
	least, most      []float64 // the bounds on Dδ
	step             []float64 // Dδ
	damping          float64   // λ

	held []bool // parameters held at a bound
	free []int  // the others

	factor    []float64  // lower-triangular L, with LLᵀ the damped normal matrix of the free parameters
	triangle  *mat.Dense // in its lower triangle, Rᵀ of the QR factorisation of JD⁻¹; made when first needed
	hasQR     bool
	direction []float64
	tau, work []float64
}

func newStepper(model *linearModel) *stepper {
	n := len(model.gradient)
	space := make(arena, 8*n+3*n*n)
	vector := func() []float64 { return space.take(n) }
	return &stepper{
		model: model, scale: vector(), normal: space.take(n * n), gradient: vector(),
		least: vector(), most: vector(), step: vector(), held: make([]bool, n), free: make([]int, 0, n),
		factor: space.take(2 * n * n), direction: vector(), tau: vector(), work: vector(),
	}
}

// moveTo prepares for steps from a new point.
func (s *stepper) moveTo(p *Problem, at *point) {
	s.model.update(p, at)
	s.hasQR = false
	n := len(at.x)
	for j, x := range at.x {
		lower, upper := p.Bounds(j)
		// A scale that forgets slowly, and never lets a step across the whole
		// box come free, keeps a parameter whose effect fades from running away.
		s.scale[j] = max(s.scale[j]*scaleMemory, s.model.columnNorm(j))
		if upper > lower {
			s.scale[j] = max(s.scale[j], math.Sqrt(at.objective)/(upper-lower))
		}
		if s.scale[j] == 0 {
			s.scale[j] = 1
		}
		s.least[j], s.most[j] = (lower-x)*s.scale[j], (upper-x)*s.scale[j]
		s.gradient[j] = s.model.gradient[j] / s.scale[j]
		for k := range j + 1 {
			element := s.model.normal[j*n+k] / (s.scale[j] * s.scale[k])
			s.normal[j*n+k], s.normal[k*n+j] = element, element
		}
	}
}

// blocked reports whether parameter j lies on a bound that the gradient pushes against.
func (s *stepper) blocked(j int) bool {
	return s.least[j] == 0 && s.gradient[j] >= 0 || s.most[j] == 0 && s.gradient[j] <= 0
}

// steepestSlope returns the largest element of the scaled gradient that no bound blocks.
func (s *stepper) steepestSlope() float64 {
	steepest := 0.0
	for j, slope := range s.gradient {
		if !s.blocked(j) {
			steepest = max(steepest, math.Abs(slope))
		}
	}
	return steepest
}

// solve finds the step by the primal active-set method and returns the fall in
// the objective that the linear model predicts for it.
func (s *stepper) solve(damping float64) float64 {
	s.damping = damping
	for j := range s.step {
		s.step[j], s.held[j] = 0, s.blocked(j)
	}
	// Every pass lowers the model, so the limit, which guards against cycling
	// through rounding errors, still leaves a downhill step.
	for range 3 * len(s.step) {
		s.factorise()
		for k, j := range s.free {
			s.direction[k] = -s.slope(j)
		}
		s.substitute(s.direction)
		if s.advance() && !s.release() {
			break
		}
	}
	return -2*floats.Dot(s.gradient, s.step) - s.curvature()
}

// slope returns half the derivative of the damped model by element j of the step.
func (s *stepper) slope(j int) float64 {
	n := len(s.step)
	return s.gradient[j] + floats.Dot(s.normal[j*n:(j+1)*n], s.step) + s.damping*s.step[j]
}

// advance moves the step along the direction and reports whether it got to the
// end. If not, it holds the parameter whose bound was in the way.
func (s *stepper) advance() bool {
	fraction, blocker, stop := 1.0, -1, 0.0
	for k, j := range s.free {
		bound := s.most[j]
		if s.direction[k] < 0 {
			bound = s.least[j]
		}
		if room := math.Abs((bound - s.step[j]) / s.direction[k]); room < fraction {
			fraction, blocker, stop = room, j, bound
		}
	}
	for k, j := range s.free {
		s.step[j] += fraction * s.direction[k]
	}
	if blocker >= 0 {
		s.step[blocker], s.held[blocker] = stop, true
	}
	return blocker < 0
}

// release frees the held parameter that is pulled hardest into the box, if any is.
func (s *stepper) release() bool {
	chosen, hardest := -1, 0.0
	for j, held := range s.held {
		if !held || s.least[j] == s.most[j] {
			continue
		}
		pull := s.slope(j)
		if s.step[j] == s.least[j] {
			pull = -pull
		}
		if pull > hardest {
			chosen, hardest = j, pull
		}
	}
	if chosen >= 0 {
		s.held[chosen] = false
	}
	return chosen >= 0
}

// curvature returns ‖Jδ‖², from the QR factor where the normal matrix has too few digits.
func (s *stepper) curvature() float64 {
	n, sum := len(s.step), 0.0
	if !s.hasQR {
		for j, step := range s.step {
			sum += step * floats.Dot(s.normal[j*n:(j+1)*n], s.step)
		}
		return sum
	}
	for k := range min(n, len(s.model.residuals)) {
		row := 0.0
		for j := k; j < n; j++ {
			row += s.triangle.At(j, k) * s.step[j]
		}
		sum += row * row
	}
	return sum
}

// bend corrects the step for the curvature of a valley, given the residuals
// found at its end: it cancels, as far as the free parameters can, the part of
// them that the linear model did not foresee. It reports whether the correction
// is small beside the step and promises at least the given gain.
func (s *stepper) bend(found, scratch []float64, gain float64) bool {
	s.factorise()
	copy(scratch, found)
	s.model.weigh(scratch)
	n := len(s.step)
	for k, j := range s.free {
		foreseen := s.gradient[j] + floats.Dot(s.normal[j*n:(j+1)*n], s.step)
		s.direction[k] = foreseen - floats.Dot(s.model.columns.RawRowView(j), scratch)/s.scale[j]
	}
	s.substitute(s.direction)
	correction := s.direction[:len(s.free)]
	if floats.Dot(correction, correction) > bendLimit*bendLimit*floats.Dot(s.step, s.step) {
		return false
	}
	for k, j := range s.free {
		bent := min(max(s.step[j]+correction[k], s.least[j]), s.most[j])
		floats.AddScaled(scratch, (bent-s.step[j])/s.scale[j], s.model.columns.RawRowView(j))
		s.step[j] = bent
	}
	return floats.Dot(scratch, scratch) < floats.Dot(s.model.residuals, s.model.residuals)-gain
}

// apply writes from + δ to x, landing exactly on any bound that the step reaches.
func (s *stepper) apply(p *Problem, from, x []float64) {
	for j, step := range s.step {
		lower, upper := p.Bounds(j)
		switch {
		case step <= s.least[j]:
			x[j] = lower
		case step >= s.most[j]:
			x[j] = upper
		default:
			x[j] = min(max(from[j]+step/s.scale[j], lower), upper)
		}
	}
}
