package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// candidate is a point on the way to a minimum.
type candidate struct {
	layout    *layout
	x         []float64
	objective float64 // +Inf if it cannot be computed
	status    leastsquares.Status
	// echoes counts the other starts that ran into the same minimum.
	echoes int
	// onEdge marks a minimum at which the objective has a kink or a jump.
	onEdge bool
}

// descent says how far to follow candidates downhill.
type descent struct {
	iterations int
	tolerance  float64 // the relative gain that is not worth a step; 0 for full precision
	exploring  bool
	fresh      bool // the candidates are starts, which the data may first improve
}

// polish runs to the minimum of the true objective.
var polish = descent{iterations: 3000}

// descend moves every candidate downhill, on all cores, and sorts them by
// objective. Each descent starts afresh, so the outcome is that of one core.
func (d descent) descend(ctx context.Context, candidates []candidate) error {
	if len(candidates) == 1 {
		return d.run(ctx, &candidates[0])
	}
	err := inParallel(ctx, len(candidates), func(i int) error { return d.run(ctx, &candidates[i]) })
	sortCandidates(candidates)
	return err
}

func sortCandidates(candidates []candidate) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.objective, b.objective) })
}

func (d descent) run(ctx context.Context, c *candidate) error {
	e, err := c.layout.borrow()
	if err != nil {
		return err
	}
	defer e.release()
	e.watch(ctx)
	if d.fresh {
		e.improveStart(c.x)
		e.approachTieLines(ctx, c.x)
	}
	e.exploring = d.exploring
	var result leastsquares.Result
	problem := c.layout.plan.problem
	if method, general := generalMethods[problem.Method]; general {
		result, err = leastsquares.Minimise(ctx, &e.problem, c.x, method, problem.Seed, leastsquares.Settings{})
	} else {
		result, err = d.solve(ctx, e, c.x)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, leastsquares.ErrStart):
		c.objective, c.status = math.Inf(1), leastsquares.Unfinished
	case err != nil:
		return err
	default:
		c.x, c.objective, c.status = result.X, result.Objective, result.Status
	}
	return nil
}

// solve runs Levenberg–Marquardt. A long descent goes on in legs, and a costly one does from the start.
// It counts as stalled after a leg that hardly gains, as it is then creeping along an edge.
func (d descent) solve(ctx context.Context, e *evaluator, start []float64) (result leastsquares.Result, err error) {
	const leg = 30
	allowed, from := e.layout.plan.effort(), fromLast
	if !allowed.thorough {
		from = fromLowest
	}
	problem := e.guided(from)
	limit, done := min(d.iterations, allowed.iterations), allowed.freeIterations
	if d.iterations <= max(done, leg) {
		done = d.iterations
	}
	result = leastsquares.Result{X: start, Objective: math.Inf(1), Status: leastsquares.IterationLimit}
	settings := leastsquares.Settings{MaxIterations: done, ObjectiveTolerance: d.tolerance, Cautious: d.exploring}
	if done > 0 {
		result, err = e.solver.Solve(ctx, problem, start, settings)
	}
	settings.MaxIterations, settings.Cautious = leg, true // bold steps leap over edges, into worse minima
	for ; err == nil && result.Status == leastsquares.IterationLimit && done < limit; done += leg {
		before := result.Objective
		result, err = e.solver.SolveToEdge(ctx, problem, result.X, settings, negligibleShare)
		if result.Status == leastsquares.IterationLimit && result.Objective > (1-allowed.legGain)*before {
			result.Status = leastsquares.Stalled
		}
	}
	return result, err
}

// inParallel calls work for 0 ≤ i < count on all cores, until one call fails.
// A panic comes back as an error, since the caller could not recover from it.
func inParallel(ctx context.Context, count int, work func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < count && running.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("internal error in the fit: %v", cause)
				}
			}()
			return work(i)
		})
	}
	err := group.Wait()
	return cmp.Or(ctx.Err(), err)
}
