package leastsquares

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// Method is one of gonum's general-purpose minimisers.
type Method int

// The general-purpose minimisers.
const (
	LBFGS Method = iota
	NelderMead
	CMAES
)

// maxRestarts limits how often a method starts afresh from its best point,
// which it does because each of them can stop well short of a minimum.
const maxRestarts = 30

// Minimise runs one of gonum's methods on the problem, which it sees without
// bounds through a change of variables. The seed matters to CMAES only. The result
// is the best point evaluated, never worse than start, and its status rests on the
// exact gradient there and not on the method's own opinion.
func Minimise(
	ctx context.Context, p *Problem, start []float64, method Method, seed uint64, settings Settings,
) (Result, error) {
	if method < LBFGS || method > CMAES {
		return Result{}, fmt.Errorf("unknown method %d", method)
	}
	judge := new(Solver)
	if err := judge.Start(p, start, settings); err != nil {
		return Result{}, err
	}
	run := &generalRun{
		problem: p, judge: judge, method: method, source: rand.NewPCG(seed, 0), at: newPoint(len(start), p.Residuals),
		settings: settings.withDefaults(2000 * len(start)),
		best:     Result{X: slices.Clone(start), Objective: judge.current.objective, Evaluations: 1, Status: Converged},
	}
	if len(start) == 0 {
		return run.best, nil
	}
	for restart := 0; restart < maxRestarts && run.best.Objective > 0 && !run.exhausted(); restart++ {
		before := run.best.Objective
		run.placeAxes(restart == 0)
		if err := run.descend(ctx); err != nil {
			run.best.Status = Unfinished
			return run.best, err
		}
		if before-run.best.Objective <= run.settings.ObjectiveTolerance*before {
			break
		}
	}
	run.conclude()
	return run.best, nil
}

// Explore runs a method once from start, for about the given number of evaluations, and
// returns the best point that it evaluated. It does not judge whether that is a
// minimum.
func Explore(ctx context.Context, p *Problem, start []float64, trial Exploration) (Result, error) {
	if err := p.check(start); err != nil {
		return Result{}, err
	}
	run := &generalRun{
		problem: p, method: trial.Method, source: rand.NewPCG(trial.Seed, 0), at: newPoint(len(start), p.Residuals),
		settings: Settings{ObjectiveTolerance: 1e-9}.withDefaults(trial.Evaluations), evaluations: trial.Evaluations,
	}
	p.Function(start, run.at.residuals, nil)
	run.best = Result{X: slices.Clone(start), Objective: p.Objective(run.at.residuals), Evaluations: 1}
	if !finite.All(run.best.Objective) {
		return Result{}, ErrStart
	}
	run.unit = max(run.best.Objective, math.SmallestNonzeroFloat64)
	for j, x := range start {
		lower, upper := p.Bounds(j)
		run.axes = append(run.axes, newAxis(x, lower, upper, trial.Reach[j]))
	}
	err := run.descend(ctx)
	return run.best, err
}

// Exploration says how [Explore] is to search.
type Exploration struct {
	Method      Method
	Evaluations int
	Seed        uint64
	// Reach is the length of the first steps, by parameter. It is cut to half the
	// range between the bounds, or else to the size of the parameter.
	Reach []float64
}

// generalRun is the state of one call of Minimise or Explore.
type generalRun struct {
	problem  *Problem
	judge    *Solver // measures the distance from a minimum
	method   Method
	source   rand.Source
	settings Settings
	// evaluations limits each run of the method, unless it is 0.
	evaluations int

	axes    []axis
	unit    float64 // the gain hoped for at the last restart; gonum's tolerances are absolute
	at      *point
	best    Result
	failure error
}

func (r *generalRun) exhausted() bool { return r.best.Iterations >= r.settings.MaxIterations }

// descend runs the method once from the best point.
func (r *generalRun) descend(ctx context.Context) error {
	problem := optimize.Problem{
		Func: func(z []float64) float64 { return r.evaluate(z, nil) },
		Grad: func(gradient, z []float64) { r.evaluate(z, gradient) },
		Status: func() (optimize.Status, error) {
			if err := cmp.Or(r.failure, ctx.Err()); err != nil {
				return optimize.Failure, err
			}
			return optimize.NotTerminated, nil
		},
	}
	settings := &optimize.Settings{
		MajorIterations: r.settings.MaxIterations - r.best.Iterations,
		FuncEvaluations: r.evaluations,
		Converger: &optimize.FunctionConverge{
			Relative: r.settings.ObjectiveTolerance, Iterations: 20 + 20*len(r.axes),
		},
	}
	// gonum's error says that a line search failed, which is how L-BFGS ends at
	// a minimum as well as short of one. conclude tells the two apart.
	result, _ := optimize.Minimize(problem, make([]float64, len(r.axes)), settings, r.newMethod())
	if result != nil {
		r.best.Iterations += result.MajorIterations
	}
	if r.failure != nil {
		return r.failure
	}
	return ctx.Err()
}

func (r *generalRun) newMethod() optimize.Method {
	switch r.method {
	case NelderMead:
		return &optimize.NelderMead{SimplexSize: 0.5}
	case CMAES:
		// InitStepSize does not set the first spread, and the default test of the
		// covariance's determinant stops three digits from the minimum.
		n := len(r.axes)
		var spread mat.Cholesky
		spread.Factorize(mat.NewDiagDense(n, slices.Repeat([]float64{0.25}, n)))
		return &optimize.CmaEsChol{InitCholesky: &spread, StopLogDet: math.NaN(), Src: r.source}
	default:
		// Backtracking, unlike the default line search, retreats from +Inf.
		return &optimize.LBFGS{Linesearcher: &optimize.Backtracking{}, GradStopThreshold: math.NaN()}
	}
}

// placeAxes centres the variables on the best point, in units that would change
// the objective by about as much as is left to gain. CMA-ES first spreads over the box instead.
func (r *generalRun) placeAxes(first bool) {
	r.unit = r.best.Objective
	if gain, ok := r.gainLeft(); ok && !first {
		r.unit = max(gain, 1e-12*r.unit)
	}
	r.axes = r.axes[:0]
	for j, x := range r.best.X {
		reach := math.Sqrt(r.unit) / r.judge.stepper.model.columnNorm(j)
		if first && r.method == CMAES || math.IsNaN(reach) {
			reach = math.Inf(1)
		}
		lower, upper := r.problem.Bounds(j)
		r.axes = append(r.axes, newAxis(x, lower, upper, reach))
	}
}

// evaluate returns the scaled objective at z, and its gradient unless that is
// nil. NaN derails gonum's methods, so such a point is +Inf. It runs on one of
// gonum's goroutines, where a panic would end the process.
func (r *generalRun) evaluate(z, gradient []float64) (objective float64) {
	defer func() {
		if cause := recover(); cause != nil {
			r.failure, objective = fmt.Errorf("the residual function failed: %v", cause), math.Inf(1)
		}
	}()
	for j, axis := range r.axes {
		r.at.x[j], _ = axis.at(z[j])
	}
	r.best.Evaluations++
	if gradient == nil {
		r.problem.Function(r.at.x, r.at.residuals, nil)
	} else {
		r.problem.Function(r.at.x, r.at.residuals, r.at.jacobian)
		r.gradient(z, gradient)
	}
	objective = r.problem.Objective(r.at.residuals)
	if !finite.All(objective) {
		return math.Inf(1)
	}
	if objective < r.best.Objective {
		r.best.Objective = objective
		copy(r.best.X, r.at.x)
	}
	return objective / r.unit
}

func (r *generalRun) gradient(z, gradient []float64) {
	clear(gradient)
	for i, residual := range r.at.residuals {
		if i < r.problem.robust() {
			residual *= r.problem.Loss.weight(residual)
		}
		for j := range gradient {
			gradient[j] += residual * r.at.jacobian[i*len(z)+j]
		}
	}
	for j, axis := range r.axes {
		_, slope := axis.at(z[j])
		gradient[j] *= 2 * slope / r.unit
	}
}

// conclude puts parameters that have all but reached a bound on it, and sets the status.
func (r *generalRun) conclude() {
	for j, axis := range r.axes {
		r.at.x[j] = axis.snap(r.best.X[j])
	}
	if r.at.evaluate(r.problem); r.at.objective <= r.best.Objective*(1+1e-9) {
		r.best.Objective = r.at.objective
		copy(r.best.X, r.at.x)
	}
	gain, ok := r.gainLeft()
	switch {
	case ok && r.isNegligible(gain):
		r.best.Status = Converged
	case r.exhausted():
		r.best.Status = IterationLimit
	default:
		r.best.Status = Stalled
	}
}

// isNegligible reports whether a gain is a tiny share of the objective, or within the rounding of x.
func (r *generalRun) isNegligible(gain float64) bool {
	share := max(1e-6, 100*r.settings.ObjectiveTolerance)
	return gain <= share*r.best.Objective || math.Sqrt(gain) <= 1e4*r.judge.resolution()
}

// gainLeft returns what a lightly damped Gauss–Newton step from the best point
// promises, or false if the derivatives there are not finite.
func (r *generalRun) gainLeft() (float64, bool) {
	if r.judge.Start(r.problem, r.best.X, r.settings) != nil {
		return 0, false
	}
	r.judge.stepper.moveTo(r.problem, r.judge.current)
	return r.judge.stepper.solve(1e-6), true
}
