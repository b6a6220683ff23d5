package fit

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// Levenberg–Marquardt assumes one smooth valley. Two of gonum's methods, which use
// no derivatives, take over where that fails: CMA-ES where the starts have found
// many valleys, and Nelder–Mead where the objective has a kink or a jump.

const (
	// negligibleShare is the part of the objective that is not worth another start.
	// It moves a parameter by a few hundredths of its standard error.
	negligibleShare = 1e-4
	// exactObjective is met by residuals of a thousandth of one uncertainty. Below
	// it the rounding errors of the solvers hide any slope.
	exactObjective = 1e-6
	// clearShare is a part of the objective that no fit may leave and yet call itself converged.
	clearShare = 0.03
)

// effort is what the methods may spend.
type effort struct {
	// iterations limits a descent of Levenberg–Marquardt. After the free ones,
	// each leg of it must gain the share legGain of the objective.
	iterations, freeIterations int
	legGain                    float64
	// sampling and sliding are the evaluations of CMA-ES and of Nelder–Mead, for each free parameter.
	sampling, sliding int
	// slides is how often Nelder–Mead starts afresh for a small gain, and mostSlides for a clear one.
	slides, mostSlides int
	// thorough says that evaluations are cheap, so that an edge can be found to the last digit.
	thorough bool
}

// effort is less for an equation of state on a mixture's VLE, and for single points of a ternary's binodal.
// Such a point can cost a thousand times one of a liquid solution, and with many rows there is always a jump nearby.
func (p *plan) effort() effort {
	const manyRows = 60
	rows, costly := 0, false
	for _, system := range p.systems {
		for _, t := range system.tables {
			if !system.isSolution() && len(t.index) > 1 {
				rows, costly = rows+len(t.rows), costly || t.data.Kind == datasets.VLE
			} else if t.hasBinodalPoints() {
				rows, costly = rows+len(t.rows), true
			}
		}
	}
	if !costly && rows <= manyRows {
		return effort{
			iterations: polish.iterations, freeIterations: 200, legGain: 3e-4,
			sampling: 100, sliding: 60, slides: 5, mostSlides: 5, thorough: true,
		}
	}
	allowed := effort{iterations: 300, legGain: 0.005, sliding: 12, slides: 1, mostSlides: 4}
	if rows <= manyRows {
		allowed.sampling, allowed.sliding, allowed.slides = 20, 20, 2
	}
	return allowed
}

// effortAt is the plan's effort, but little for a candidate whose residuals are hundreds of
// uncertainties. Such data are wrong or beyond the model, and no digits of its minimum are of use.
func effortAt(c *candidate) effort {
	const hopeless = 1e5 // the mean square of the residuals
	allowed := c.layout.plan.effort()
	if c.objective > hopeless*float64(c.layout.plan.points()) {
		allowed.sampling, allowed.sliding = min(allowed.sampling, 20), min(allowed.sliding, 20)
		allowed.slides, allowed.mostSlides, allowed.thorough = 1, 2, false
	}
	return allowed
}

// disagree reports whether the best of several minima was reached from one start
// only, which suggests that there are others that no start has reached.
func disagree(leaders []candidate) bool {
	return len(leaders) > 1 && leaders[0].echoes == 0 && leaders[0].objective > exactObjective
}

// secondOpinion lets CMA-ES sample the region that the leaders span, descends from
// its best point, and returns the leaders with that minimum among them.
func secondOpinion(ctx context.Context, seed uint64, leaders []candidate) ([]candidate, error) {
	l := leaders[0].layout
	e, err := l.borrow()
	if err != nil {
		return nil, err
	}
	defer e.release()
	e.watch(ctx)
	e.exploring = true
	// It starts between the minima, for from the best it would return that one.
	middle, reach := spread(leaders)
	sampled, err := leastsquares.Explore(ctx, &e.problem, middle, leastsquares.Exploration{
		Method: leastsquares.CMAES, Reach: reach, Evaluations: effortAt(&leaders[0]).sampling * len(middle), Seed: seed,
	})
	if errors.Is(err, leastsquares.ErrStart) {
		return leaders, ctx.Err()
	} else if err != nil {
		return nil, err
	}
	found := candidate{layout: l, x: sampled.X}
	if err := heats[len(heats)-1].run(ctx, &found); err != nil {
		return nil, err
	}
	return best(append(leaders, found), finalists), nil
}

// spread returns the mean of those leaders that have the form of the best, and by
// axis their greatest distance from it, but at least a quarter of the range of the search.
func spread(leaders []candidate) (middle, reach []float64) {
	l := leaders[0].layout
	alike := slices.DeleteFunc(slices.Clone(leaders), func(c candidate) bool { return c.layout != l })
	middle, reach = make([]float64, len(l.free)), make([]float64, len(l.free))
	for _, c := range alike {
		floats.AddScaled(middle, 1/float64(len(alike)), c.x)
	}
	for j := range middle {
		middle[j] = min(max(middle[j], l.lower[j]), l.upper[j])
		low, high := l.searchRange(j)
		reach[j] = (high - low) / 4
		for _, c := range alike {
			reach[j] = max(reach[j], math.Abs(c.x[j]-middle[j]))
		}
	}
	return middle, reach
}

// finish settles the best candidate.
//
// Each row is solved from its last solution. Where a model has several states, that can lead
// to another than a report finds, which starts from nothing. The fit then goes on
// from the report's states, and if the two part again it has not converged.
func finish(ctx context.Context, c *candidate) error {
	if _, general := generalMethods[c.layout.plan.problem.Method]; general {
		return nil
	}
	allowed := effortAt(c)
	if err := settle(ctx, c, allowed); err != nil || allowed.thorough || c.status != leastsquares.Converged {
		return err
	}
	allowed.slides, allowed.mostSlides = 1, 2
	for resumed := false; ; resumed = true {
		reported, err := c.layout.objectiveAt(ctx, c.x, false)
		if err != nil || math.Abs(reported-c.objective) <= max(clearShare*c.objective, exactObjective) {
			return err
		}
		if resumed {
			c.objective, c.status, c.onEdge = reported, leastsquares.Unfinished, false
			return nil
		}
		c.onEdge = false
		if err := polish.run(ctx, c); err != nil {
			return err
		}
		if err := settle(ctx, c, allowed); err != nil {
			return err
		}
	}
}

// settle moves a candidate at which the gradient points downhill but no step
// succeeds. Nelder–Mead can slide along such an edge. Where it gains nothing
// more, the point is a minimum although the objective is not smooth there.
func settle(ctx context.Context, c *candidate, allowed effort) error {
	for round := 1; c.status == leastsquares.Stalled && round <= allowed.mostSlides; round++ {
		if c.objective <= exactObjective {
			c.status = leastsquares.Converged
			return nil
		}
		next, err := slide(ctx, *c, allowed)
		if err != nil {
			return err
		}
		gain := 1 - next.objective/c.objective
		if !(gain > negligibleShare) {
			c.status, c.onEdge = leastsquares.Converged, true
			return nil
		}
		*c = next
		if c.status == leastsquares.Stalled && !allowed.thorough && round >= allowed.slides && gain < clearShare {
			c.status, c.onEdge = leastsquares.Converged, true
		}
	}
	return nil
}

// slide runs Nelder–Mead from a candidate, with a simplex about one standard error
// wide, and then Levenberg–Marquardt from where that ends.
func slide(ctx context.Context, c candidate, allowed effort) (candidate, error) {
	e, err := c.layout.borrow()
	if err != nil {
		return c, err
	}
	defer e.release()
	e.watch(ctx)
	problem := e.guided(fromLowest)
	if allowed.thorough {
		problem = e.guided(fromNothing)
	}
	found, err := leastsquares.Explore(ctx, problem, c.x, leastsquares.Exploration{
		Method: leastsquares.NelderMead, Reach: e.resolutions(c), Evaluations: allowed.sliding * len(c.x),
	})
	if err != nil {
		return c, err
	}
	next := candidate{layout: c.layout, x: found.X}
	return next, polish.run(ctx, &next)
}

// resolutions returns, by axis, the step that would change the residuals by as much as one of them typically is.
func (e *evaluator) resolutions(c candidate) []float64 {
	count, width := e.problem.Residuals, len(c.x)
	residuals, jacobian := make([]float64, count), make([]float64, count*width)
	e.evaluate(c.x, residuals, jacobian)
	steps := make([]float64, width)
	for j := range steps {
		squares := 0.0
		for i := range count {
			squares += jacobian[i*width+j] * jacobian[i*width+j]
		}
		steps[j] = math.Sqrt(c.objective / float64(count) / squares)
	}
	return steps
}
