package phase

import "math"

// A diagram costs as much as ten to a hundred tie lines, and a fit asks for the same rows again
// and again with parameters that differ little. So an earlier answer is followed, and tested
// for stability, for as long as it can be seen to be the answer still.

// resume solves from an earlier answer, and reports whether that serves.
func (q *query) resume(last *tie, searched *landmark) bool {
	switch {
	case last.temperature == 0:
		return false
	case last.kind == q.goal.kind():
		return q.solve(last) && q.reorient() && (q.isPlausible(3) || q.isAt(searched))
	case q.goal == AzeotropeGoal && last.kind == pureTie:
		return q.isZeotropic() && q.solve(last)
	case q.goal.isBubble():
		return q.solve(last) && q.isAt(searched)
	case q.goal != TieLineGoal || last.kind == threePhaseTie || !q.solve(last):
		return false
	}
	// An edge serves while the measured pressure is beyond it. At a pure component,
	// the pressure rises into the region for as long as the other one is the more volatile.
	edge := &q.found
	turned := edge.kind == pureTie && edge.volatility()*edge.logit(0)*edge.onward > 0
	if (q.P-edge.pressure)*edge.onward >= 0 || turned {
		return false
	}
	// Between a far edge and the measurement, another region may have appeared.
	const near = 0.3 // in ln P
	return q.remoteness(edge) < near || q.isAt(searched)
}

// reorient exchanges the two liquids of a tie line that was found, if the other has come nearer to the measurement.
func (q *query) reorient() (solved bool) {
	exchanged := q.found
	return q.goal != TieLineGoal || !q.orient(&exchanged) || q.solve(&exchanged)
}

// isZeotropic reports whether one component is clearly the more volatile at both ends of the diagram.
func (q *query) isZeotropic() bool {
	const clearly = 0.1 // ln α
	first, firstBoils := q.saturated(0, q.held)
	second, secondBoils := q.saturated(1, q.held)
	return firstBoils && secondBoils && first.volatility()*second.volatility() > clearly*clearly
}

// landmark is where the answer to a query lay.
type landmark struct {
	goal                  Goal
	kind                  tieKind
	temperature, pressure float64 // K, Pa
	fractions             [2]float64
	volatility            float64 // ln α, which alone shows how the parameters change a pure end
	// richer says of each liquid of a three-phase state, or of a critical
	// point, whether it has more of the first component than the measured liquid.
	richer [2]bool
}

func (q *query) landmark() landmark {
	t := &q.found
	mark := landmark{
		goal: q.goal, kind: t.kind, temperature: t.temperature, pressure: t.pressure,
		fractions: [2]float64{t.fraction(0), t.fraction(1)},
	}
	if t.kind == pureTie {
		mark.volatility = t.volatility()
	}
	if t.kind != ordinaryTie && q.goal.isBubble() {
		mark.richer = [2]bool{t.fraction(0) > q.X[0], t.fraction(t.phases()-1) > q.X[0]}
	}
	return mark
}

// isAt reports whether what was found lies so near to a landmark, and on the same
// side of the measurement, that a diagram would have the same shape and give it again.
func (q *query) isAt(mark *landmark) bool {
	const inFraction, inLogPressure = 0.03, 0.2
	here := q.landmark()
	return here.goal == mark.goal && here.kind == mark.kind && here.richer == mark.richer &&
		gapBetween(here.fractions, mark.fractions) < inFraction &&
		math.Abs(here.volatility-mark.volatility) < inLogPressure &&
		math.Abs(math.Log(here.pressure/mark.pressure)) < inLogPressure &&
		boilingSlope*math.Abs(math.Log(here.temperature/mark.temperature)) < inLogPressure
}
