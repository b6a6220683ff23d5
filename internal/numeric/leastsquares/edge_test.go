package leastsquares

import (
	"math"
	"testing"
)

func TestADescentStopsSoonAtAJumpButNotInASmoothValley(t *testing.T) {
	// The minimum at x = 2 lies beyond a jump at x = 1.
	jump := &Problem{Residuals: 1, Function: func(x, residuals, jacobian []float64) {
		residuals[0], jacobian[0] = x[0]-2, 1
		if x[0] > 1 {
			residuals[0] -= 10
		}
	}}
	whole, _ := new(Solver).Solve(t.Context(), jump, []float64{0.03}, Settings{})
	short, err := new(Solver).SolveToEdge(t.Context(), jump, []float64{0.03}, Settings{}, 1e-4)
	if err != nil || short.Status != Stalled || short.Objective > 1+1e-4 || short.Evaluations >= whole.Evaluations {
		t.Errorf("%+v, %v; to the end it is %+v", short, err, whole)
	}
	rosenbrock := &Problem{Residuals: 3, Function: func(x, residuals, jacobian []float64) {
		copy(residuals, []float64{100 * (x[1] - x[0]*x[0]), 1 - x[0], 10})
		copy(jacobian, []float64{-200 * x[0], 100, -1, 0, 0, 0})
	}}
	found, err := new(Solver).SolveToEdge(t.Context(), rosenbrock, []float64{-1.2, 1}, Settings{}, 1e-4)
	if err != nil || found.Status != Converged || math.Abs(found.X[0]-1) > 1e-4 {
		t.Errorf("%+v, %v", found, err)
	}
}
