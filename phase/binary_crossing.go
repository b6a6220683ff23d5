package phase

import "math"

// blend returns a guess of the tie line a share of the way between two others.
func (d *diagram) blend(from, to *tie, share float64) tie {
	// From a critical point the phases part in proportion to the share, and all else moves as its square.
	bow := 0.0
	if to.kind == criticalTie {
		bow = share * (1 - share)
	} else if from.kind == criticalTie {
		bow = -share * (1 - share)
	}
	t := tie{temperature: from.temperature + (share+bow)*(to.temperature-from.temperature), liquids: from.liquids}
	direction := chord(from, to)
	for k := range 2 {
		t.packings[k] = from.packings[k] + share*(to.packings[k]-from.packings[k])
		for i := range 2 {
			t.logs[k][i] = from.logs[k][i] + share*direction.logs[k][i] + bow*(direction.logs[0][i]+direction.logs[1][i])/2
		}
	}
	return t
}

// between solves for the tie line a share of the way between two neighbours.
func (d *diagram) between(from, to *tie, share float64) (tie, bool) {
	guess, direction := d.blend(from, to, share), chord(from, to)
	found := d.solver.converge(&guess, d.held, across(&direction, &guess), 10)
	return d.solver.tie, found
}

// crossing returns the tie line between two neighbours that meets a condition, and leaves
// it in the solver. It tries Newton's method, and halves the range until that succeeds.
func (d *diagram) crossing(from, to *tie, c condition) (tie, bool) {
	const halvings, slack = 30, 1e-6
	low, high := *from, *to
	for range halvings {
		guess := d.blend(&low, &high, crossingShare(&low, &high, &c))
		if d.solver.converge(&guess, d.held, c, 10) {
			if share := shareOf(&low, &high, &d.solver.tie); share > -slack && share < 1+slack {
				return d.solver.tie, true
			}
		}
		middle, found := d.between(&low, &high, 0.5)
		if !found {
			break
		}
		if (c.of(&middle) < c.value) == (c.of(&low) < c.value) {
			low = middle
		} else {
			high = middle
		}
	}
	return tie{}, false
}

// crossingShare estimates where between two neighbours a condition is met. T and P
// approach an extreme as a square, and a component's own as the trace of the other.
func crossingShare(from, to *tie, c *condition) float64 {
	share := (c.value - c.of(from)) / (c.of(to) - c.of(from))
	switch {
	case c.on == onLogs:
		return share
	case from.kind == pureTie:
		return max(1+math.Log(share)/separation(from, to), 0)
	case from.kind == criticalTie || from.kind == azeotropicTie:
		return math.Sqrt(share)
	case to.kind != ordinaryTie && to.kind != threePhaseTie:
		return 1 - crossingShare(to, from, c)
	}
	return math.Log(c.value/c.of(from)) / math.Log(c.of(to)/c.of(from))
}

// crossings calls visit with each pair of neighbours in a region between which a condition is met.
func (d *diagram) crossings(r region, c condition, visit func(from, to *tie)) {
	for i := r.from + 1; i < r.to; i++ {
		if from, to := &d.ties[i-1], &d.ties[i]; (c.of(from) < c.value) != (c.of(to) < c.value) {
			visit(from, to)
		}
	}
}
