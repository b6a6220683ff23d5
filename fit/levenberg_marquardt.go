package fit

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/optimize"

	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// LevenbergMarquardt is the bounded least-squares method behind every fit, as a
// gonum [optimize.Method] for problems of your own. It minimises Σ r(x)².
//
// An [optimize.Problem] has no room for residuals or bounds, so the method holds
// them and evaluates the residuals itself. Pass [LevenbergMarquardt.Problem] to
// [optimize.Minimize]. Limits on iterations and run time, recorders and convergers
// work as usual; gonum neither counts nor limits the evaluations.
type LevenbergMarquardt struct {
	// Function writes the residuals at x and, unless jacobian is nil, their
	// derivatives: jacobian[i*len(x)+j] = ∂residuals[i]/∂x[j]. A point at which
	// it writes NaN is avoided.
	Function func(x, residuals, jacobian []float64)
	// Residuals is the number of residuals.
	Residuals int
	// Lower and Upper bound x. A nil slice or an infinite element is no bound.
	Lower, Upper []float64

	solver leastsquares.Solver
	status optimize.Status
	err    error
}

func (m *LevenbergMarquardt) squares() *leastsquares.Problem {
	return &leastsquares.Problem{Function: m.Function, Residuals: m.Residuals, Lower: m.Lower, Upper: m.Upper}
}

// Problem returns the sum of squares as a gonum problem.
func (m *LevenbergMarquardt) Problem() optimize.Problem {
	squares := m.squares()
	return optimize.Problem{Func: func(x []float64) float64 {
		residuals := make([]float64, squares.Residuals)
		squares.Function(x, residuals, nil)
		return squares.Objective(residuals)
	}}
}

// Uses implements [optimize.Method]. The method needs nothing from the problem.
func (*LevenbergMarquardt) Uses(optimize.Available) (optimize.Available, error) {
	return optimize.Available{}, nil
}

// Init implements [optimize.Method]. The method runs one task at a time.
func (m *LevenbergMarquardt) Init(_, _ int) int {
	m.status, m.err = optimize.NotTerminated, nil
	return 1
}

// Status implements [optimize.Statuser]. It is [optimize.MethodConverge] at a
// minimum, and [optimize.Failure] with an error anywhere else that the method stops.
func (m *LevenbergMarquardt) Status() (optimize.Status, error) { return m.status, m.err }

// Run implements [optimize.Method].
func (m *LevenbergMarquardt) Run(operations chan<- optimize.Task, results <-chan optimize.Task, tasks []optimize.Task) {
	defer close(operations)
	task := tasks[0]
	// The starting point is reported too, or gonum would know of no point when
	// the start is already the minimum.
	status, err := m.guard(func() (leastsquares.Status, error) {
		return leastsquares.Unfinished, m.solver.Start(m.squares(), task.X, leastsquares.Settings{})
	})
	for status == leastsquares.Unfinished && err == nil {
		x, objective := m.solver.Best()
		copy(task.X, x)
		task.F, task.Op = objective, optimize.MajorIteration
		operations <- task
		task = <-results
		if task.Op == optimize.PostIteration {
			drain(results)
			return
		}
		status, err = m.guard(func() (leastsquares.Status, error) { return m.solver.Iterate(), nil })
	}
	if status == leastsquares.Stalled {
		err = errors.New("no step leads downhill although the gradient does: " +
			"check the Jacobian, and look for NaN near the result")
	}
	m.status, m.err = optimize.MethodConverge, err
	if err != nil {
		m.status = optimize.Failure
	}
	task.Op = optimize.MethodDone
	operations <- task
	drain(results)
}

// guard turns a panic of Function into an error. Run has a goroutine of its
// own, so the caller of Minimize could not recover from one.
func (*LevenbergMarquardt) guard(step func() (leastsquares.Status, error)) (status leastsquares.Status, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the residual function failed: %v", cause)
		}
	}()
	return step()
}

// drain waits until gonum has closed the channel, as its protocol demands.
func drain(results <-chan optimize.Task) {
	for open := true; open; {
		_, open = <-results
	}
}
