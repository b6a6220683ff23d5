package fit

import (
	"errors"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// densePressure, in Pa, is that from which the rows of a binary are compared with stable
// states only. Below it Henry's law holds and no mixture is near a critical point.
const densePressure = 1e6

// fluidVLEKind compares VLE with an equation of state.
//
// The pressure at which a vapour of given y condenses is ill conditioned, since y passes
// through an extreme along an isotherm. So under every objective, a row in which
// only the vapour was analysed is compared in y at its T and P.
func fluidVLEKind(problem *Problem, t *table) kind {
	switch {
	case problem.Objective == Flash:
		return flashKind(problem, t)
	case len(t.index) != 2:
		return bubbleKind(problem, t)
	}
	vapours, base := t.compositions(datasets.VapourFraction), bubbleKind(problem, t)
	conditioned := base
	conditioned.newCalculator = func(t *table, mixture phase.Mixture) calculator {
		own := &solubilityCalculator{table: t, solver: newBinarySolver(t, mixture.(*phase.Fluid)), vapours: vapours}
		plain := base.newCalculator(t, mixture)
		if problem.Objective == ErrorsInVariables {
			own.rival = plain
		}
		return &rowwiseCalculator{func(r *row) bool { return r.P >= densePressure && r.T > 0 && isMixed(r.x) }, own, plain}
	}
	return withTieLines(conditioned, t, func(r *row) bool {
		return r.x == nil && isMixed(vapours[r.number]) && !math.IsNaN(r.T+r.P) && problem.fits(datasets.VapourFraction)
	})
}

// solubilityCalculator compares a liquid under high pressure with the model's stable bubble point.
//
// A small error in the solubility of a gas can be a vast one in its bubble pressure, or leave
// it none. So an error in ln(x₁/x₂) at the measured T and P counts, as one in ln P, for at most
// steepest times what Henry's law makes of it. The residual is the smaller of the two, so it is
// continuous, and is the plain one wherever the bubble curve is not steep.
type solubilityCalculator struct {
	table   *table
	solver  *binarySolver
	vapours [][]float64
	// rival, if not nil, gives residuals that are taken where they cost less.
	rival  calculator
	rivals []estimate
	// plain leaves the bubble point as it is, for a report.
	plain bool

	measured phase.Measurement
	space    slopeSpace
}

const (
	steepest = 2
	// boilingSlope is a typical d ln P/d ln T of a bubble point, which puts errors in T on the scale of those in P.
	boilingSlope = 5
)

func (c *solubilityCalculator) forget() { c.solver.forget() }

func (c *solubilityCalculator) keepGuesses(keep bool) { c.solver.keepGuesses(keep) }

func (c *solubilityCalculator) atMeasuredState() calculator {
	return &solubilityCalculator{table: c.table, solver: c.solver, vapours: c.vapours, plain: true}
}

// comparison is a row beside one state of the model.
type comparison struct {
	misfit sloped // as a relative error in P
	vapour sloped
	err    error
}

func (c comparison) exists() bool { return c.err == nil || errors.Is(c.err, phase.ErrOutside) }

func (c *solubilityCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	observations := c.table.observed(r)
	c.measured = c.table.measurement(r, c.vapours)
	c.space.reset()
	goal, unit := phase.BubblePressureGoal, r.P
	if observations[0].quantity == datasets.Temperature {
		goal, unit = phase.BubbleTemperatureGoal, r.T/boilingSlope
	}
	found := c.compare(r, goal, slopes)
	if !c.plain {
		found = c.lesser(found, c.compare(r, phase.TieLineGoal, slopes))
	}
	for i, observed := range observations {
		result := found.vapour
		if observed.quantity != datasets.VapourFraction {
			result = c.space.follow(observed.measured+unit*found.misfit.value, unit, found.misfit)
		}
		switch {
		case c.plain && found.err != nil:
			estimates[i].err = fmt.Errorf("%w; the objective %s compares such a row in x", found.err, Flash)
		case c.plain:
			estimates[i].value = result.value
		case !found.exists():
			estimates[i].err = found.err
		default:
			result = c.space.follow((result.value-observed.measured)*observed.weight, observed.weight, result)
			estimates[i] = estimate{value: result.value, slope: result.slope, err: found.err, residual: true}
		}
	}
	if c.rival != nil {
		c.challenge(r, estimates, slopes)
	}
}

// compare solves for a goal, and measures the distance to it in whatever was not held.
func (c *solubilityCalculator) compare(r *row, goal phase.Goal, slopes bool) comparison {
	s, space := c.solver, &c.space
	found := comparison{err: s.solve(r, goal, &c.measured, slopes)}
	if !found.exists() {
		return found
	}
	found.vapour = s.fraction(1, space)
	found.misfit = space.follow(s.state.P/r.P-1, 1/r.P, s.pressure())
	if goal == phase.BubbleTemperatureGoal {
		found.misfit = space.follow(boilingSlope*(s.state.T/r.T-1), boilingSlope/r.T, s.temperature())
	}
	if goal == phase.TieLineGoal || found.err != nil {
		x := c.measured.X[0]
		solubility := space.follow(steepest*(s.state.Logit(0)-math.Log(x/(1-x))), steepest, s.logit(0))
		found.misfit = space.hypot(solubility, found.misfit)
	}
	return found
}

// lesser returns the smaller misfit. The vapour passes smoothly from the bubble point's
// to the tie line's, as the misfit of the one grows from once to twice that of the other.
func (c *solubilityCalculator) lesser(bubble, tie comparison) comparison {
	ratio := bubble.misfit.value / tie.misfit.value
	switch excess := math.Abs(ratio) - 1; {
	case !tie.exists():
		return bubble
	case !bubble.exists() || excess >= 1:
		return tie
	case excess > 0:
		rate := 6 * excess * (1 - excess) * math.Copysign(1, ratio) / tie.misfit.value
		share := c.space.chain(excess*excess*(3-2*excess), rate, bubble.misfit, -rate*ratio, tie.misfit)
		gap := c.space.chain(tie.vapour.value-bubble.vapour.value, 1, tie.vapour, -1, bubble.vapour)
		shift := c.space.chain(share.value*gap.value, gap.value, share, share.value, gap)
		tie.vapour = c.space.chain(bubble.vapour.value+shift.value, 1, bubble.vapour, 1, shift)
		return tie
	}
	return bubble
}

// challenge replaces the residuals of a row by the rival's, if it has any and they cost less.
func (c *solubilityCalculator) challenge(r *row, estimates []estimate, slopes bool) {
	c.rivals = append(c.rivals[:0], estimates...)
	clear(c.rivals)
	c.rival.calculate(r, c.rivals, slopes)
	gain := 0.0
	for i, rival := range c.rivals {
		if rival.err != nil || !rival.residual {
			return
		}
		gain += estimates[i].value*estimates[i].value - rival.value*rival.value
	}
	if gain >= 0 || !estimates[0].residual {
		copy(estimates, c.rivals)
	}
}
