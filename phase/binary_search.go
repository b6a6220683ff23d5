package phase

import "math"

// candidate is a state of a diagram that may be the nearest.
type candidate struct {
	tie
	cost float64
	// from and to are the neighbours between which the tie is only a guess, or nil.
	from, to *tie
	swapped  bool // its phases are in another order than theirs
}

func (q *query) offer(best *candidate, offered candidate) {
	if !q.goal.isBubble() {
		offered.swapped = q.orient(&offered.tie)
	}
	offered.cost += q.cost(&offered.tie)
	if best.temperature == 0 || offered.cost < best.cost {
		*best = offered
	}
}

// search takes the nearest state from the diagram.
func (q *query) search() error {
	d := q.diagramAt(q.held)
	if q.goal.kind() == ordinaryTie {
		d.reachUp(q.P)
	}
	var best candidate
	var failure error
	switch q.goal {
	case TieLineGoal:
		best, failure = q.nearestTieLine(d), ErrNoSolution
	case BubblePressureGoal, BubbleTemperatureGoal:
		best, failure = q.nearestBubble(d), errInsoluble
	case AzeotropeGoal:
		best, failure = q.nearestAzeotrope(d), ErrNoSolution
	case CriticalGoal:
		best, failure = q.nearestOfKind(d), errNoCriticalHere
	default:
		best, failure = q.nearestOfKind(d), errNoThreePhases
	}
	if len(d.regions) == 0 {
		failure = ErrSupercritical
	}
	switch {
	case best.from != nil && q.refine(d, &best):
	case q.goal == TieLineGoal && q.solveByFlash():
	case best.temperature == 0:
		return failure
	case best.from != nil || !q.solve(&best.tie):
		return q.solveEnd(&best)
	}
	return nil
}

// refine solves a candidate between its neighbours.
func (q *query) refine(d *diagram, c *candidate) bool {
	second := q.second
	if c.swapped && q.goal.isBubble() {
		second = atLogit(1, second.value)
	}
	t, met := d.crossing(c.from, c.to, second)
	if c.swapped {
		t.swap(0, 1)
		t.liquids = true
	}
	return met && q.solve(&t)
}

// solveEnd settles for the end of a region where the tie line is too close to it to be solved.
func (q *query) solveEnd(c *candidate) error {
	for _, end := range [2]*tie{c.from, c.to} {
		if end != nil && end.kind != ordinaryTie && end.kind != threePhaseTie && q.solve(end) {
			return nil
		}
	}
	return ErrNoConvergence
}

// solveByFlash looks for a tie line through the middle of the measurement that the diagram does not hold.
func (q *query) solveByFlash() bool {
	middle := (q.X[0] + q.X[1]) / 2
	for _, fraction := range q.X {
		if math.IsNaN(middle) {
			middle = fraction
		}
	}
	t, splits := q.flashTie(q.T, q.P, logit(middle))
	if !splits {
		return false
	}
	q.orient(&t)
	return q.solve(&t)
}

// nearestTieLine takes from each region its tie line at the measured pressure, or else its nearer end.
func (q *query) nearestTieLine(d *diagram) (best candidate) {
	for _, r := range d.regions {
		crossed := false
		d.crossings(r, q.second, func(from, to *tie) {
			crossed = true
			guess := d.blend(from, to, crossingShare(from, to, &q.second))
			guess.pressure = q.P
			q.offer(&best, candidate{tie: guess, from: from, to: to})
		})
		end := d.ties[r.from]
		if (q.P-end.pressure)*end.onward > 0 {
			end = d.ties[r.to-1]
		}
		if !crossed && end.kind != ordinaryTie {
			// Of a tie line and an edge that are about as near, the tie line is taken.
			q.offer(&best, candidate{tie: end, cost: 1e-6})
		}
	}
	return best
}

// nearestBubble takes the liquids of the measured composition, among them those that have split.
// If there is none, it takes a critical point.
func (q *query) nearestBubble(d *diagram) (best candidate) {
	for _, r := range d.regions {
		for k := range 2 {
			if k == 1 && !d.ties[r.from].liquids {
				break
			}
			c := atLogit(k, q.second.value)
			d.crossings(r, c, func(from, to *tie) {
				share := crossingShare(from, to, &c)
				guess := d.blend(from, to, share)
				guess.pressure = from.pressure * math.Pow(to.pressure/from.pressure, share)
				guess.swap(0, k)
				q.offer(&best, candidate{tie: guess, from: from, to: to, swapped: k == 1})
			})
		}
	}
	for _, state := range d.triples {
		if (state.logit(0) < q.second.value) != (state.logit(1) < q.second.value) {
			boiling := state.tie
			boiling.swap(1, 2)
			// The liquid is the measured one, however it has split.
			q.offer(&best, candidate{tie: boiling, cost: -math.Pow(boiling.fraction(0)-q.X[0], 2)})
		}
	}
	if best.temperature == 0 {
		return q.nearestAmong(d, criticalTie)
	}
	return best
}

// nearestAzeotrope takes an azeotrope or else, of the ends of regions at which one could appear,
// that with the relative volatility nearest to 1.
func (q *query) nearestAzeotrope(d *diagram) candidate {
	best := q.nearestOfKind(d)
	if best.temperature != 0 {
		return best
	}
	for _, t := range d.ties {
		if !t.liquids && (t.kind == pureTie || t.kind == threePhaseTie) {
			q.offer(&best, candidate{tie: t, cost: t.volatility() * t.volatility()})
		}
	}
	return best
}

func (q *query) nearestOfKind(d *diagram) candidate { return q.nearestAmong(d, q.goal.kind()) }

func (q *query) nearestAmong(d *diagram, kind tieKind) (best candidate) {
	for _, t := range d.ties {
		if t.kind == kind {
			t.sort()
			t.liquids = false
			q.offer(&best, candidate{tie: t})
		}
	}
	return best
}
