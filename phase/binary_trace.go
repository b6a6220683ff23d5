package phase

import (
	"math"
	"slices"
)

// trace adds tie lines after the last one, which the solver holds, until the region ends.
//
// The test of stability costs most, and a curve that has become metastable stays so up
// to its spinodal. So it goes a stretch at a time and tests only the end of that. If the end is
// not stable, it goes over the stretch again and tests every step.
func (d *diagram) trace(direction move) {
	const stretches, stretch = 25, 6 // the longest regions of real mixtures take half as many
	walk := walk{direction: direction, length: math.Inf(1)}
	for range stretches {
		before, count, start := walk, len(d.ties), d.solver.tie
		state := d.walk(&walk, stretch, false)
		if reached := d.solver.tie; state == missed || !d.isStable(&reached) {
			walk, d.ties = before, d.ties[:count]
			d.directionAt(&start, across(&walk.direction, &start))
			state = d.walk(&walk, 2*stretch, true)
		}
		if state == arrived {
			d.finish(&walk)
		}
		if state != stepped {
			return
		}
	}
}

// walk is the progress along a region.
type walk struct {
	direction move
	length    float64 // of the next step, at most
	end       tie     // the pure component or the critical point that it has arrived at, if any
}

// walk takes at most so many steps, and leaves the last tie line in the solver.
func (d *diagram) walk(w *walk, steps int, testing bool) outcome {
	const boldness, shortest = 0.4, 1e-7
	s := &d.solver
	for tested := testing; steps > 0; {
		last, softness := s.tie, s.softness
		w.length = min(w.length, s.reach(&w.direction, boldness), closingLength(&last, &w.direction))
		switch d.step(&w.direction, w.length, testing) {
		case ended:
			return ended
		case missed:
			w.length /= 3
			_, found := d.directionAt(&last, across(&w.direction, &last))
			if !found || w.length < shortest || !tested && !d.isStable(&last) {
				return missed
			}
			tested = true
			continue
		}
		next := s.tie
		d.ties, steps, tested = append(d.ties, next), steps-1, testing
		onward, found := s.tangent(across(&w.direction, &next))
		if d.endsAfter(&last, &next, &w.end) || !found {
			return arrived
		}
		// A phase that softens is about to split, perhaps over so short a range that a whole step would miss it.
		factor := 2.0
		if s.softness < softness {
			factor = min(2, max(0.7*s.softness/(softness-s.softness), 0.25))
		}
		w.direction, w.length = onward, factor*w.length
	}
	return stepped
}

// finish adds the end that a walk has arrived at.
func (d *diagram) finish(w *walk) {
	if w.end.temperature == 0 {
		return
	}
	d.ties = append(d.ties, w.end)
	for solvent := range d.ends {
		d.ends[solvent].traced = d.ends[solvent].traced || w.end == d.ends[solvent].pure
	}
}

// closingLength returns the length of a step that halves the gap between the phases, if it narrows it.
func closingLength(t *tie, direction *move) float64 {
	square, rate := 0.0, 0.0
	for i := range 2 {
		gap := t.logs[0][i] - t.logs[1][i]
		square, rate = square+gap*gap, rate+gap*(direction.logs[0][i]-direction.logs[1][i])
	}
	if rate >= 0 {
		return math.Inf(1)
	}
	return -0.5 * square / rate
}

// outcome is what a step along a region came to.
type outcome uint8

const (
	stepped outcome = iota // the solver holds the next tie line
	missed
	arrived // at the last tie line
	ended   // at a three-phase state
)

func (d *diagram) step(direction *move, length float64, testing bool) outcome {
	s := &d.solver
	last, guess := s.tie, s.tie
	s.advance(&guess, direction, length)
	if !s.converge(&guess, d.held, across(direction, &guess), 7) || separation(&guess, &s.tie) > length/2 {
		return missed
	}
	if !testing {
		return stepped
	}
	next := s.tie
	third, stable := d.stable(&next)
	if stable {
		return stepped
	}
	guess = next
	guess.kind, guess.logs[2] = threePhaseTie, third
	if !s.converge(&guess, d.held, condition{}, 15) {
		return missed
	}
	found := s.tie
	if share := shareOf(&last, &next, &found); !(share > -0.01 && share < 1.01) || !d.isStable(&found) {
		return missed
	}
	d.ties = append(d.ties, found)
	d.arriveAt(found)
	return ended
}

// separation returns the greatest difference in ln ρ_i between the first two phases of two ties.
func separation(one, other *tie) float64 {
	return max(gapBetween(one.logs[0], other.logs[0]), gapBetween(one.logs[1], other.logs[1]))
}

// chord returns the move from one tie line to another.
func chord(from, to *tie) (m move) {
	for k := range 2 {
		m.logs[k] = [2]float64{to.logs[k][0] - from.logs[k][0], to.logs[k][1] - from.logs[k][1]}
	}
	return m
}

// shareOf returns how far a tie lies along the chord between two others.
func shareOf(from, to, t *tie) float64 {
	direction := chord(from, to)
	plane := across(&direction, from)
	return (plane.of(t) - plane.value) / (plane.of(to) - plane.value)
}

// arriveAt notes that the region of a three-phase state's first two phases has been traced.
func (d *diagram) arriveAt(t tie) {
	third := t.logs[2]
	t.sort()
	t.liquids = false
	same := func(known triple) bool { return separation(&known.tie, &t) < 1e-4 }
	index := slices.IndexFunc(d.triples, same)
	if index < 0 {
		index, d.triples = len(d.triples), append(d.triples, triple{tie: t})
	}
	d.triples[index].traced[slices.Index(t.logs[:], third)] = true
}

// endsAfter reports whether a region ends after a step, and writes that end
// if it is a component or a critical point. It leaves the solver as it is.
func (d *diagram) endsAfter(last, next, reached *tie) bool {
	for solvent := range d.ends {
		end, gain := &d.ends[solvent], enriching(solvent)
		liquid := end.pure.logs[0][solvent]
		sameSide := math.Abs(next.logs[0][solvent]-liquid) < math.Abs(next.logs[1][solvent]-liquid)
		if end.exists && !next.liquids && gain.of(next) > max(gain.of(last), gain.of(&end.dilute)) &&
			sameSide && math.Abs(next.logs[1][solvent]-end.pure.logs[1][solvent]) < 0.1 {
			*reached = end.pure
			return true
		}
	}
	closed := next.gap() < 3*narrowestGap
	if gap := next.gap(); gap < 0.15 && gap < last.gap() {
		critical, _, found := d.criticalNear(next, d.held, 0.2)
		// Where the critical line is flat in T, the phases merge long before their composition reaches it.
		if found && (separation(&critical, next) < gap || closed && separation(&critical, next) < 0.2) {
			*reached = critical
			return true
		}
	}
	const faintest = 600 // |ln(x₁/x₂)| of a trace that is about to underflow
	vanishes := max(math.Abs(next.logit(0)), math.Abs(next.logit(1))) > faintest
	return vanishes || closed || next.pressure > highestPressure || next.temperature < d.coldest()
}

// coldest returns the temperature at which an isobar ends: far below where the components freeze.
func (d *diagram) coldest() float64 {
	if d.held.on == onTemperature {
		return 0
	}
	first, _ := d.fluid.pureCritical(d.pair[0])
	second, _ := d.fluid.pureCritical(d.pair[1])
	return max(0.3*min(first.temperature, second.temperature), 0.15*max(first.temperature, second.temperature))
}
