package phase

import (
	"errors"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// ErrOutside reports that a measurement lies outside the model's two-phase region. The
// solver that returns it gives the nearest edge of that region, from which a fit can find its way back.
var ErrOutside = fmt.Errorf("%w: the measurement lies outside its two-phase region", ErrNoSolution)

var (
	errBeyondCritical error = outsideError{ErrSupercritical}
	errNoAzeotrope    error = outsideError{errors.New("the model has no azeotrope of one liquid at this temperature")}
	errNoThreePhases        = fmt.Errorf("%w: it has no three phases at this temperature", ErrNoSolution)
	errNoCriticalHere       = fmt.Errorf("%w: it has no stable critical point at this temperature", ErrNoSolution)
	errInsoluble            = fmt.Errorf("%w: no stable liquid of this composition boils", ErrNoSolution)
)

// outsideError is an [ErrOutside] with a more particular reason.
type outsideError struct{ reason error }

func (e outsideError) Error() string   { return e.reason.Error() }
func (e outsideError) Unwrap() []error { return []error{ErrOutside, e.reason} }

// Goal is a kind of state that [Binary.Nearest] looks for.
type Goal uint8

// The goals, each with what it takes as exact from the measurement.
const (
	TieLineGoal           Goal = iota // T and P
	BubblePressureGoal                // T, and the composition of the first phase
	BubbleTemperatureGoal             // P, and the composition of the first phase
	AzeotropeGoal                     // T
	CriticalGoal                      // T
	ThreePhaseGoal                    // T
)

// Measurement is what is known of two phases of a [Binary]. What is not known is NaN.
type Measurement struct {
	T, P float64    // K, Pa
	X    [2]float64 // the mole fraction of the first component in the liquid and in the vapour
	// Liquids says that both phases are liquids, in no particular order.
	Liquids bool
}

// Nearest finds the stable state of a kind that is nearest to a measurement, with
// its first two phases in the measurement's order. It takes state as a guess if that
// is an earlier answer, and writes the solution over it. slopes may be nil.
//
// A bubble point may be the saturation of a liquid with a second liquid. A liquid
// that has split boils at the three-phase state, whose vapour is then the second phase.
//
// With [ErrOutside] it writes the edge at which the state ceased to exist: a pure component,
// an azeotrope, a critical point or a three-phase state. That moves on without a
// jump from the last solution as the parameters change. After any other error state is empty.
func (b *Binary) Nearest(goal Goal, near *Measurement, state *Coexistence, slopes *CoexistenceSlopes) error {
	q := query{Binary: b, Measurement: near, goal: goal, held: atTemperature(near.T)}
	switch goal {
	case TieLineGoal:
		q.second = atPressure(near.P)
	case BubbleTemperatureGoal:
		q.held = atPressure(near.P)
		fallthrough
	case BubblePressureGoal:
		q.second = atLogit(0, logit(near.X[0]))
	}
	if !b.valid(q.held.value) || !finite.All(q.second.value) || goal == TieLineGoal && near.P <= 0 {
		return ErrInvalidState
	}
	searched := state.searched
	if !q.resume(&state.tie, &searched) && !q.solveFromMeasurement() {
		if err := q.search(); err != nil {
			*state = Coexistence{}
			return err
		}
		searched = q.landmark()
	}
	*state = q.found.coexistence()
	state.searched = searched
	if slopes != nil && !q.differentiate(slopes) {
		*state = Coexistence{}
		return ErrNoSolution
	}
	return q.verdict()
}

func logit(fraction float64) float64 { return math.Log(fraction / (1 - fraction)) }

// query is one call of [Binary.Nearest].
type query struct {
	*Binary
	*Measurement
	goal         Goal
	held, second condition // the second is that of an ordinary tie line

	found    tie // the solver holds it too, unless it is critical
	critical locusPoint
}

// solve converges on the state of a guess's own kind, and reports whether that is stable.
func (q *query) solve(guess *tie) (solved bool) {
	const iterations, criticalReach = 12, 0.5
	s := &q.solver
	switch guess.kind {
	case pureTie:
		solvent := 0
		if guess.logit(0) < 0 {
			solvent = 1
		}
		q.found, solved = q.saturated(solvent, q.held)
		q.found.onward, s.conditions = guess.onward, [2]condition{q.held, atLogit(0, 0)}
		return solved && s.factorise()
	case criticalTie:
		q.found, q.critical, solved = q.criticalNear(guess, q.held, criticalReach)
		return solved && q.isStable(&q.found)
	case azeotropicTie:
		solved = s.converge(guess, q.held, atAzeotrope, iterations)
	case threePhaseTie:
		solved = s.converge(guess, q.held, condition{}, iterations)
	default:
		solved = s.converge(guess, q.held, q.second, iterations)
	}
	q.found = s.tie
	return solved && q.isStable(&q.found)
}

func (q *query) differentiate(slopes *CoexistenceSlopes) bool {
	if q.found.kind == criticalTie {
		return q.differentiateCritical(&q.critical, q.held, slopes)
	}
	q.solver.differentiate(slopes)
	return true
}

// kind returns that of the ties which the goal is after.
func (g Goal) kind() tieKind {
	switch g {
	case AzeotropeGoal:
		return azeotropicTie
	case CriticalGoal:
		return criticalTie
	case ThreePhaseGoal:
		return threePhaseTie
	}
	return ordinaryTie
}

func (g Goal) isBubble() bool { return g == BubblePressureGoal || g == BubbleTemperatureGoal }

// verdict says whether what was found is the goal or only an edge.
func (q *query) verdict() error {
	switch kind := q.found.kind; {
	case kind == q.goal.kind(), kind == threePhaseTie && q.goal.isBubble():
		return nil
	case q.goal == AzeotropeGoal:
		return errNoAzeotrope
	case kind == criticalTie:
		return errBeyondCritical
	}
	return ErrOutside
}

// isPlausible reports whether the first phase of a bubble point or a tie line is the
// liquid, and the pressure within a factor of the measured one. Otherwise another state may be nearer.
func (q *query) isPlausible(factor float64) bool {
	t := &q.found
	if t.kind != ordinaryTie {
		return true
	}
	return (t.liquids || t.packings[0] > t.packings[1]) && !(q.remoteness(t) > math.Log(factor))
}

// boilingSlope is a typical d ln P/d ln T along a curve of boiling points.
const boilingSlope = 5

// remoteness returns how far a tie is from the measured T and P, as a logarithm of pressures.
func (q *query) remoteness(t *tie) float64 {
	if q.held.on == onPressure {
		return boilingSlope * math.Abs(math.Log(t.temperature/q.T))
	}
	return math.Abs(math.Log(t.pressure / q.P))
}

// cost returns the square of a tie's distance from the measurement, in mole fractions and ln P.
func (q *query) cost(t *tie) float64 {
	cost := 0.0
	for _, apart := range [3]float64{t.fraction(0) - q.X[0], t.fraction(1) - q.X[1], q.remoteness(t)} {
		if !math.IsNaN(apart) {
			cost += apart * apart
		}
	}
	return cost
}

// orient exchanges two liquids if that brings them nearer to the measurement. Under hundreds
// of bars a gas is as dense as a liquid, and a table does not say which of the two it gives.
func (q *query) orient(t *tie) (swapped bool) {
	const compressing = 30e6 // Pa
	compressed := q.goal == TieLineGoal && q.P >= compressing
	if !t.liquids && !q.Liquids && !compressed {
		return false
	}
	t.liquids = true
	other := *t
	other.swap(0, 1)
	if q.cost(&other) < q.cost(t) {
		*t, swapped = other, true
	}
	return swapped
}

// solveFromMeasurement takes the measurement itself as the guess. That spares most rows the diagram.
func (q *query) solveFromMeasurement() bool {
	const farthest = 0.1
	guess, made := q.measuredGuess()
	if !made || !q.solve(&guess) || !q.isPlausible(1.5) {
		return false
	}
	// Beside an azeotrope there are two tie lines, and the one on the measurement's side is wanted.
	crossed := guess.kind == ordinaryTie && q.found.volatility()*guess.volatility() < 0
	return !crossed && (q.goal.isBubble() || q.cost(&q.found) < farthest*farthest)
}

// measuredGuess gives the measured phases the model's densities at the measured T and P.
// A vapour that was not analysed is taken for the ideal gas above the liquid.
func (q *query) measuredGuess() (guess tie, made bool) {
	if q.goal == ThreePhaseGoal || !positive(q.T) || !positive(q.P) || !(q.X[0] > 0 && q.X[0] < 1) {
		return guess, false
	}
	guess = tie{temperature: q.T, pressure: q.P, kind: q.goal.kind(), liquids: q.Liquids}
	limits := q.fluid.packings
	if !q.placePhase(&guess, 0, limits.Liquid) {
		return guess, false
	}
	switch {
	case q.goal == CriticalGoal:
		guess.logs[1] = guess.logs[0]
		return guess, true
	case q.Liquids:
		return guess, q.placePhase(&guess, 1, limits.Liquid)
	case q.placePhase(&guess, 1, limits.thinVapour/10):
		return guess, true
	}
	liquid := q.fluid.workBulk()
	if !liquid.evaluateAt(&q.fluid.mixed, q.T, guess.density(0), q.composition(guess.logit(0))) {
		return guess, false
	}
	for i, component := range q.pair {
		guess.logs[1][i] = guess.logs[0][i] + liquid.potentials[component]
	}
	return guess, true
}

// placePhase finds the density of a measured phase, from a packing fraction.
func (q *query) placePhase(t *tie, k int, packing float64) bool {
	fraction := q.X[k]
	if !(fraction > 0 && fraction < 1) {
		return false
	}
	root, found := q.fluid.mixed.isotherm(q.T, q.composition(logit(fraction))).nearRoot(q.P/pascals(q.T), packing)
	t.logs[k] = [2]float64{math.Log(root.density * fraction), math.Log(root.density * (1 - fraction))}
	return found
}
