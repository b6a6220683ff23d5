package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// flashKind compares x and y with the ends of the model's tie line at the measured T
// and P. A row that lacks either, or is of a pure compound, is compared by its bubble point.
func flashKind(problem *Problem, t *table) kind {
	vapours := t.compositions(datasets.VapourFraction)
	return withTieLines(bubbleKind(problem, t), t, func(r *row) bool {
		switch {
		case math.IsNaN(r.T + r.P):
			return false
		case len(t.index) == 2:
			return isMixed(r.x) || isMixed(vapours[r.number])
		}
		return isMixed(r.x) && isMixed(vapours[r.number])
	})
}

// isMixed reports whether a phase was analysed and holds more than one component.
func isMixed(x []float64) bool { return x != nil && !slices.Contains(x, 1) }

// withTieLines returns a kind of VLE in which the chosen rows are compared at their T and P.
func withTieLines(base kind, t *table, chosen func(r *row) bool) kind {
	vapours, extended := t.compositions(datasets.VapourFraction), base
	extended.compared = []datasets.Quantity{
		datasets.Temperature, datasets.Pressure, datasets.LiquidFraction, datasets.VapourFraction,
	}
	extended.given = func(problem *Problem, r *row, quantity datasets.Quantity) bool {
		// A mole fraction of exactly 0 or 1 beside a mixed phase is a trace that was not measured.
		switch {
		case quantity == datasets.LiquidFraction:
			return !chosen(r) || !isMixed(r.x)
		case quantity == datasets.VapourFraction && chosen(r):
			return !isMixed(vapours[r.number])
		case quantity == datasets.VapourFraction && problem.Objective == Flash && !isMixed(vapours[r.number]):
			return true
		}
		return chosen(r) || base.given(problem, r, quantity)
	}
	extended.check = func(problem *Problem, t *table) error {
		t.weighFractions(problem, chosen)
		others := *t
		others.rows = slices.DeleteFunc(slices.Clone(t.rows), func(r row) bool { return chosen(&r) })
		return base.check(problem, &others)
	}
	extended.newCalculator = func(t *table, mixture phase.Mixture) calculator {
		var own calculator = &feedCalculator{table: t, mixture: mixture, vapours: vapours}
		if len(t.index) == 2 {
			own = &tieCalculator{table: t, finder: newTieFinder(t, mixture), vapours: vapours}
		}
		return &rowwiseCalculator{chosen, own, base.newCalculator(t, mixture)}
	}
	return extended
}

// rowwiseCalculator gives the chosen rows to one calculator and the rest to another.
type rowwiseCalculator struct {
	chosen     func(r *row) bool
	own, other calculator
}

func (c *rowwiseCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	if c.chosen(r) {
		c.own.calculate(r, estimates, slopes)
	} else {
		c.other.calculate(r, estimates, slopes)
	}
}

func (c *rowwiseCalculator) forget() {
	c.own.forget()
	c.other.forget()
}

func (c *rowwiseCalculator) keepGuesses(keep bool) { keepGuessesOf(keep, c.own, c.other) }

func (c *rowwiseCalculator) atMeasuredState() calculator {
	forReports := func(inner calculator) calculator {
		if adjusting, adjusts := inner.(objectiveCalculator); adjusts {
			return adjusting.atMeasuredState()
		}
		return inner
	}
	return &rowwiseCalculator{c.chosen, forReports(c.own), forReports(c.other)}
}

func isFraction(quantity datasets.Quantity) bool {
	return quantity == datasets.VapourFraction || property(quantity) == datasets.LiquidFraction
}

// weighFractions suits the uncertainties of the mole fractions in the chosen rows to traces.
// A relative one is of x(1 − x), so that both components are treated alike. An absolute
// one is at most half the trace, which would otherwise count for nothing. That does
// not hold for a vapour beside a measured liquid, whose traces are seldom known so well.
func (t *table) weighFractions(problem *Problem, chosen func(r *row) bool) {
	for i := range t.rows {
		if !chosen(&t.rows[i]) {
			continue
		}
		observations := t.observed(&t.rows[i])
		for k := range observations {
			observed := &observations[k]
			uncertainty, trace := observed.uncertainty, min(observed.measured, 1-observed.measured)
			switch {
			case !isFraction(observed.quantity) || !(trace > 0):
				continue
			case problem.isRelative(observed.quantity):
				uncertainty *= 1 - observed.measured
			case observed.quantity != datasets.VapourFraction || len(observations) == 1:
				uncertainty = min(uncertainty, trace/2)
			}
			observed.weight *= observed.uncertainty / uncertainty
			observed.uncertainty = uncertainty
		}
	}
}

// isRelative reports whether the problem gives the uncertainty of a quantity as a share of its value.
func (p *Problem) isRelative(quantity datasets.Quantity) bool {
	for _, given := range slices.Backward(p.Uncertainties) {
		if given.Quantity == quantity || given.Quantity == property(quantity) {
			return given.Relative
		}
	}
	return false
}
