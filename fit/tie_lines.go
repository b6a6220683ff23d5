package fit

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// liquidSplitKind compares liquid–liquid data: by the solver of binaries if the system is one.
func liquidSplitKind(_ *Problem, t *table) kind {
	if len(t.system.Compounds) == 2 {
		return splitKind
	}
	return kind{
		compared:     splitKind.compared,
		allFractions: len(t.index) > 2,
		redundant:    redundantFractions,
		check:        checkTieLines,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			return &tieLineCalculator{tieLineTracker: newTieLineTracker(t, mixture)}
		},
	}
}

func checkTieLines(problem *Problem, t *table) error {
	if err := checkSplits(problem, t); err != nil {
		return err
	}
	perLiquid := len(t.index)
	if perLiquid == 2 {
		perLiquid = 1
	}
	for i, measured := range t.measuredLiquids() {
		r, whole := &t.rows[i], 2*perLiquid
		switch {
		case measured.liquids[0] == nil:
			whole = 0
		case measured.alone:
			whole = perLiquid
		case floats.Equal(measured.liquids[0], measured.liquids[1]):
			return t.errorf(r.number, "its two liquids are the same; give a plait point as one liquid alone")
		}
		if r.to-r.from != whole {
			return t.errorf(r.number, "a liquid lacks some of its mole fractions; give them all, or leave them all blank")
		}
	}
	return nil
}

// redundantFractions counts what the residuals repeat. Of n components, a tie line has
// n numbers that the model does not meet by construction, and a point of the binodal has one.
func redundantFractions(t *table) int {
	count := 0
	for i := range t.rows {
		if r := &t.rows[i]; r.fitted && len(t.index) > 2 {
			count += min(r.to-r.from, len(t.index)+1) - 1
		}
	}
	return count
}

// hasBinodalPoints reports whether a table of two liquids of three or more components has rows with only one.
func (t *table) hasBinodalPoints() bool {
	alone := func(r row) bool { return r.fitted && r.to-r.from == len(t.index) }
	return len(t.index) > 2 && t.hasTwoLiquids() && slices.ContainsFunc(t.rows, alone)
}

// tieLineTracker keeps the model's tie line for each row of a table. For a measured
// tie line that is the one through its middle, and for a liquid measured alone, the
// one that ends nearest to it.
type tieLineTracker struct {
	table    *table
	mixture  phase.Mixture
	solver   *phase.TieLineSolver // nil if the model has no liquids to split
	measured []liquidPair
	lines    []phase.TieLine // the last solutions, as the next guesses
	kept     []phase.TieLine

	feed, spreads, nearest []float64
	// equating replaces the residuals by those that approachTieLines starts with.
	equating bool
}

func newTieLineTracker(t *table, mixture phase.Mixture) *tieLineTracker {
	count := len(t.system.Compounds)
	solver, _ := phase.NewTieLineSolver(mixture)
	return &tieLineTracker{
		table: t, mixture: mixture, solver: solver, measured: t.measuredLiquids(),
		lines: make([]phase.TieLine, len(t.rows)), kept: make([]phase.TieLine, len(t.rows)),
		feed: make([]float64, count), spreads: make([]float64, count), nearest: make([]float64, count),
	}
}

func (k *tieLineTracker) equate(on bool) { k.equating = on }

func (k *tieLineTracker) forget() {
	for i := range k.lines {
		line := &k.lines[i]
		line.X = [2][]float64{line.X[0][:0], line.X[1][:0]}
	}
}

func (k *tieLineTracker) keepGuesses(keep bool) {
	from, to := k.kept, k.lines
	if keep {
		from, to = to, from
	}
	for i := range from {
		for side, x := range from[i].X {
			to[i].X[side] = append(to[i].X[side][:0], x...)
		}
	}
}

// solve returns the model's counterparts of the liquids of a row: only the first, if that was measured alone.
func (k *tieLineTracker) solve(r *row, slopes *[2][]phase.Slope) (liquids [2][]float64, err error) {
	line, measured := &k.lines[r.number], k.measured[r.number]
	line.T, line.P = r.T, r.liquidPressure()
	switch {
	case k.solver == nil:
		err = phase.ErrMiscible
	case measured.alone:
		err = k.solveAlone(r, line, slopes)
		liquids[0] = k.nearest
	default:
		// The measured liquids are the guess, so that the result does not depend on the way the fit came.
		for side, x := range measured.liquids {
			line.X[side] = append(line.X[side][:0], x...)
		}
		floats.Scale(0.5, floats.AddTo(k.feed, line.X[0], line.X[1]))
		err = k.solver.Through(k.feed, line, slopes)
		liquids = line.X
	}
	return liquids, err
}

func (k *tieLineTracker) solveAlone(r *row, line *phase.TieLine, slopes *[2][]phase.Slope) error {
	observations := k.table.observed(r)
	for component, index := range k.table.index {
		k.spreads[index] = observations[min(component, len(observations)-1)].uncertainty
	}
	var ofNearest *[]phase.Slope
	if slopes != nil {
		ofNearest = &slopes[0]
	}
	return k.solver.Nearest(k.measured[r.number].liquids[0], k.spreads, line, k.nearest, ofNearest)
}

// tieLineCalculator compares the liquids of a system of three or more components with the model's.
type tieLineCalculator struct {
	*tieLineTracker
	slopes   [2][]phase.Slope
	activity activityGap
}

func (c *tieLineCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	if c.equating {
		c.equateActivities(r, estimates)
		return
	}
	var wanted *[2][]phase.Slope
	if slopes {
		wanted = &c.slopes
	}
	liquids, err := c.solve(r, wanted)
	if err != nil {
		fail(estimates, err)
		c.steer(r, estimates)
		return
	}
	for i, observed := range c.table.observed(r) {
		side, component := 0, c.table.index[observed.component]
		if observed.quantity == datasets.SecondLiquidFraction && !c.measured[r.number].alone {
			side = 1
		}
		estimates[i].value = liquids[side][component]
		if slopes {
			estimates[i].slope = c.slopes[side][component].Parameters
		}
	}
}

func (c *tieLineCalculator) atMeasuredState() calculator { return stableTieLines{c} }

var errThirdLiquid = errors.New("the model's two liquids would form a third")

// stableTieLines lets no tie line into a report that is only metastable.
type stableTieLines struct{ *tieLineCalculator }

func (c stableTieLines) calculate(r *row, estimates []estimate, slopes bool) {
	c.tieLineCalculator.calculate(r, estimates, slopes)
	if estimates[0].err != nil {
		return
	}
	line := &c.lines[r.number]
	floats.Scale(0.5, floats.AddTo(c.feed, line.X[0], line.X[1]))
	state, err := phase.FlashAt(c.mixture, line.T, c.table.system.family.liquidPressure(line.P), c.feed)
	if err != nil || len(state.Phases) == 1 || state.Phases[len(state.Phases)-1].Vapour {
		return
	}
	const same = 1e-5
	found := state.Phases[0].X
	if len(state.Phases) > 2 || min(floats.Distance(found, line.X[0], 1), floats.Distance(found, line.X[1], 1)) > same {
		fail(estimates, errThirdLiquid)
	}
}

// tieLineMargin is the height, in G/RT, that a third liquid keeps above the plane of a fitted tie line.
const tieLineMargin = 5e-4

// restrainTieLines keeps the model's tie line stable at each fitted row of a table.
func (s *plannedSystem) restrainTieLines(t *table) {
	s.restraints = append(s.restraints, restraint{
		size: len(t.rows),
		newCalculator: func(mixture phase.Mixture) restraintCalculator {
			return &thirdLiquidCalculator{newTieLineTracker(t, mixture), make([]phase.Slope, len(t.rows))}
		},
	})
}

type thirdLiquidCalculator struct {
	*tieLineTracker
	slopes []phase.Slope // by row
}

func (c *thirdLiquidCalculator) calculate(estimates []estimate, _ bool) {
	// Points of a binodal lie close together and are slow to solve, so a few stand for all.
	const mostAlone = 7
	every := len(c.table.rows)/mostAlone + 1
	for i := range c.table.rows {
		r := &c.table.rows[i]
		if !r.fitted || c.equating || c.measured[i].alone && i%every != 0 {
			continue
		}
		if _, err := c.solve(r, nil); err != nil {
			continue
		}
		residual, byMargin := barrier(c.solver.Margin(tieLineMargin, &c.slopes[i]), tieLineMargin)
		if residual > 0 && !math.IsInf(residual, 0) {
			floats.Scale(byMargin, c.slopes[i].Parameters)
			estimates[i] = estimate{value: residual, slope: c.slopes[i].Parameters}
		}
	}
}
