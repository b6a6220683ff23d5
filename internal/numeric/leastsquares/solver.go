package leastsquares

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

const (
	// The damping λ is relative to the diagonal of JᵀJ.
	firstDamping = 1e-2
	leastDamping = 1e-18

	// These are shares of the gain that the linear model predicts. A step must
	// reach the least. One that is poor is bent, if bending promises a good one.
	leastGain = 1e-4
	poorGain  = 0.25
	goodGain  = 0.7
)

// Solver is a Levenberg–Marquardt method with box bounds. The zero value is ready for use. It is not safe
// for concurrent use. Solvers pass on their work space, so that a solve of a size that was lately solved
// allocates only its result.
type Solver struct {
	problem  *Problem
	settings Settings

	*workSpace
	damping     float64
	evaluations int
}

type workSpace struct {
	current, trial, spare *point
	stepper               *stepper // nil if there is no parameter
}

var spareWorkSpaces sync.Pool

// Solve minimises the problem from start, which must lie within the bounds. A
// point with a residual or derivative that is not finite counts as a failed step.
// If the context ends, its error comes with the best point so far.
func (s *Solver) Solve(ctx context.Context, p *Problem, start []float64, settings Settings) (Result, error) {
	defer s.releaseWorkSpace()
	if err := s.Start(p, start, settings); err != nil {
		return Result{}, err
	}
	var err error
	status, iterations := Unfinished, 0
	for status == Unfinished {
		err = ctx.Err()
		if err != nil {
			break
		}
		if iterations == s.settings.MaxIterations {
			status = IterationLimit
			break
		}
		status = s.Iterate()
		if status == Unfinished {
			iterations++
		}
	}
	x, objective := s.Best()
	return Result{
		X: slices.Clone(x), Objective: objective, Iterations: iterations, Evaluations: s.evaluations, Status: status,
	}, err
}

// Start evaluates the starting point, for a caller that drives Iterate itself.
func (s *Solver) Start(p *Problem, start []float64, settings Settings) error {
	if err := p.check(start); err != nil {
		return err
	}
	s.problem, s.settings = p, settings.withDefaults(500)
	s.damping, s.evaluations = firstDamping, 0
	s.reserve(len(start), p.Residuals)
	copy(s.current.x, start)
	s.evaluate(s.current)
	if !finite.All(s.current.objective) {
		return ErrStart
	}
	return nil
}

func (s *Solver) reserve(parameters, residuals int) {
	if s.workSpace == nil {
		s.workSpace, _ = spareWorkSpaces.Get().(*workSpace)
	}
	if s.workSpace == nil || len(s.current.x) != parameters || len(s.current.residuals) != residuals {
		s.workSpace = &workSpace{
			current: newPoint(parameters, residuals),
			trial:   newPoint(parameters, residuals), spare: newPoint(parameters, residuals),
		}
		if parameters > 0 {
			s.stepper = newStepper(newLinearModel(parameters, residuals))
		}
	}
	if s.stepper != nil {
		clear(s.stepper.scale)
	}
}

// releaseWorkSpace keeps a large one, since a pool can hold a spare for each core beside those in use.
func (s *Solver) releaseWorkSpace() {
	const large = 100_000 // elements of the Jacobian
	if s.workSpace != nil && len(s.current.jacobian) < large {
		spareWorkSpaces.Put(s.workSpace)
		s.workSpace = nil
	}
}

// Best returns the lowest point since Start. The slice is valid until the next call of the solver.
func (s *Solver) Best() (x []float64, objective float64) {
	return s.current.x, s.current.objective
}

// Iterate takes one step downhill and returns Unfinished, or else says why there is none.
func (s *Solver) Iterate() Status {
	if s.stepper == nil || s.current.objective == 0 {
		return Converged
	}
	s.stepper.moveTo(s.problem, s.current)
	predicted := s.stepper.solve(s.damping)
	// Along a flat valley a step can be negligible only because it is damped.
	for s.negligible(predicted) {
		if s.damping <= leastDamping {
			return Converged
		}
		s.damping = max(s.damping/100, leastDamping)
		predicted = s.stepper.solve(s.damping)
	}
	for growth := 2.0; !s.negligible(predicted); growth *= 2 {
		if ratio := s.try(predicted); ratio > leastGain {
			s.current, s.trial = s.trial, s.current
			// Nielsen's rule: the better the prediction was, the less damping.
			excess := 2*ratio - 1
			s.damping = max(s.damping*max(s.settings.leastDampingFactor(), 1-excess*excess*excess), leastDamping)
			return Unfinished
		}
		s.damping *= min(growth, 32)
		predicted = s.stepper.solve(s.damping)
	}
	if s.stationary(max(1e-8, 100*s.settings.ObjectiveTolerance)) {
		return Converged
	}
	return Stalled
}

// try evaluates the step and returns its gain as a share of the predicted gain.
func (s *Solver) try(predicted float64) float64 {
	s.stepper.apply(s.problem, s.current.x, s.trial.x)
	s.evaluate(s.trial)
	poor := s.current.objective-s.trial.objective < poorGain*predicted
	if poor && finite.All(s.trial.objective) && s.stepper.bend(s.trial.residuals, s.spare.residuals, goodGain*predicted) {
		s.stepper.apply(s.problem, s.current.x, s.spare.x)
		s.evaluate(s.spare)
		if s.spare.objective < s.trial.objective {
			s.trial, s.spare = s.spare, s.trial
		}
	}
	if s.leapsOntoPlateau() {
		return 0
	}
	return (s.current.objective - s.trial.objective) / predicted
}

// leapsOntoPlateau reports whether the trial throws a parameter far towards a
// missing bound, to where it has lost its effect and so could never return.
func (s *Solver) leapsOntoPlateau() bool {
	for j, from := range s.current.x {
		lower, upper := s.problem.Bounds(j)
		if finite.All(upper-lower) || math.Abs(s.trial.x[j]-from) <= 3*math.Abs(from) {
			continue
		}
		effect := blas64.Implementation().Dnrm2(s.problem.Residuals, s.trial.jacobian[j:], len(s.current.x))
		if effect < 1e-3*s.stepper.model.columnNorm(j) && s.trial.x[j] != lower && s.trial.x[j] != upper {
			return true
		}
	}
	return false
}

func (s *Solver) evaluate(at *point) {
	at.evaluate(s.problem)
	s.evaluations++
}

// negligible reports whether the step gains or moves too little to be worth taking.
func (s *Solver) negligible(predicted float64) bool {
	step := s.stepper.step
	return !(predicted > s.settings.ObjectiveTolerance*s.current.objective) ||
		math.Sqrt(floats.Dot(step, step)) <= s.resolution()
}

// resolution returns the length of the shortest scaled step that counts as a move.
func (s *Solver) resolution() float64 {
	sum := 0.0
	for j, x := range s.current.x {
		effect := x * s.stepper.model.columnNorm(j)
		sum += effect * effect
	}
	return s.settings.StepTolerance * math.Sqrt(sum)
}

// stationary reports whether no single parameter promises to gain more than
// the given share of the objective.
func (s *Solver) stationary(share float64) bool {
	slope := s.stepper.steepestSlope()
	return slope*slope <= share*s.current.objective || slope <= 100*s.resolution()
}
