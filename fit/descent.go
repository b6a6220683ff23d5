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

// solve runs Levenberg–Marquardt. Where evaluations are costly it goes in legs, and
// counts as stalled after one that hardly gains: it is then creeping along an edge.
func (d descent) solve(ctx context.Context, e *evaluator, start []float64) (leastsquares.Result, error) {
	const leg, mostLegs, leastGain = 30, 10, 0.005
	settings := leastsquares.Settings{MaxIterations: d.iterations, ObjectiveTolerance: d.tolerance}
	if d.iterations <= leg || e.layout.plan.effort().thorough {
		return e.solver.Solve(ctx, &e.problem, start, settings)
	}
	settings.MaxIterations = leg
	result, err := e.solver.SolveToEdge(ctx, &e.problem, start, settings, negligibleShare)
	for legs := 1; err == nil && result.Status == leastsquares.IterationLimit; legs++ {
		if legs == mostLegs || legs*leg >= d.iterations {
			break
		}
		before := result.Objective
		result, err = e.solver.SolveToEdge(ctx, &e.problem, result.X, settings, negligibleShare)
		if result.Status == leastsquares.IterationLimit && result.Objective > (1-leastGain)*before {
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
