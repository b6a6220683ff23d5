package leastsquares

import (
	"context"
	"slices"
)

// SolveToEdge is [Solver.Solve] for a costly objective with kinks or jumps. At one, the method would
// zigzag in ever shorter steps, and locate to ten digits a point that is not even the lowest of that edge.
// So it counts as stalled once many trials have failed, and the steps between them have gained
// less than a share of the objective although the gradient promises much more.
func (s *Solver) SolveToEdge(
	ctx context.Context, p *Problem, start []float64, settings Settings, share float64,
) (Result, error) {
	const mostFailures = 12
	if err := s.Start(p, start, settings); err != nil {
		return Result{}, err
	}
	status, iterations, failures, record := Unfinished, 0, 0, s.current.objective
	for status == Unfinished && ctx.Err() == nil {
		before := s.evaluations
		status = s.Iterate()
		if status != Unfinished {
			break
		}
		iterations++
		failures += min(s.evaluations-before-1, 2) // one step may need many to find its damping
		if s.current.objective < (1-share)*record {
			failures, record = 0, s.current.objective
		}
		if failures >= mostFailures && !s.stationary(10*share) {
			status = Stalled
		} else if iterations == s.settings.MaxIterations {
			status = IterationLimit
		}
	}
	x, objective := s.Best()
	return Result{
		X: slices.Clone(x), Objective: objective, Iterations: iterations, Evaluations: s.evaluations, Status: status,
	}, ctx.Err()
}
