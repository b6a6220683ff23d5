package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Margin says how far the tie line that was last found is from being unstable. It
// returns the height, in G/RT, of the lowest third liquid above the plane that touches
// the two, or +Inf if none comes near. If that is below the limit, and slope is
// not nil, it fills slope with the derivatives at constant feed.
func (s *TieLineSolver) Margin(limit float64, slope *Slope) float64 {
	// A point of the lattice lies at most this far above a minimum next to it.
	const coarseness = 0.03
	// A valley this flat can hide a minimum between the points, as it does next to a plait point.
	const flat = 0.002
	l, search := s.lattice, &s.search
	search.known = s.liquids
	for i := range search.plane {
		search.plane[i] = s.liquids[0].logFugacity(i)
	}
	l.sampleLike(s.model, s.liquids[0], search.trial)
	l.measureAgainst(search.plane)
	lowest, rival := math.Inf(1), s.flash.found
	for k, height := range l.heights {
		suspect := height < limit+flat || height < limit+coarseness && l.isMinimum(k)
		if !suspect || s.isOwn(k) {
			continue
		}
		if refined := s.descendFrom(l.points[k]); refined < lowest {
			lowest = refined
			rival.set(search.trial)
		}
	}
	if slope != nil && lowest < limit {
		s.differentiateMargin(rival, slope)
	}
	return lowest
}

// isOwn reports whether a point of the lattice lies in the hollow of one of the two liquids:
// if it is above the plane, and none of its neighbours is nearer to that liquid.
func (s *TieLineSolver) isOwn(k int) bool {
	l := s.lattice
	return l.heights[k] >= 0 && slices.ContainsFunc(s.liquids, func(p *phaseState) bool {
		own := overlap(l.points[k], p.x)
		return !slices.ContainsFunc(l.neighbours[k], func(j int) bool { return overlap(l.points[j], p.x) > own })
	})
}

// overlap is the cosine between two compositions in the coordinates √x, in which the lattice is even.
func overlap(first, second []float64) float64 {
	sum := 0.0
	for i, fraction := range first {
		sum += math.Sqrt(fraction * second[i])
	}
	return sum
}

// descendFrom returns the height of the minimum near x, or +Inf if that is one of the two liquids.
func (s *TieLineSolver) descendFrom(x []float64) float64 {
	const trace, same = 1e-3, 1e-2
	search := &s.search
	search.trial.set(s.liquids[0])
	for i, z := range s.feed {
		if z > 0 {
			search.trial.x[i] = max(x[i], trace)
		}
	}
	floats.Scale(1/floats.Sum(search.trial.x), search.trial.x)
	if !s.model.evaluatePhase(search.trial) {
		return math.Inf(1)
	}
	height, found := search.descend(), search.trial
	isOwn := found.resembles(s.liquids[0], same) || found.resembles(s.liquids[1], same)
	if isOwn || found.vapour || !isConvex(found, s.matrix) { // a descent that starts on a ridge can stay there
		return math.Inf(1)
	}
	return height
}

// differentiateMargin finds the slopes of Σ w_i (ln f_i(w) − ln f_i′). The rival w is
// at a minimum, so its own movement adds nothing.
func (s *TieLineSolver) differentiateMargin(rival *phaseState, slope *Slope) {
	count, first := len(s.feed), s.liquids[0]
	width := len(s.ratioResponse) / count
	row := make([]float64, width)
	if s.differentiate() {
		s.model.differentiatePhase(rival)
		for i, w := range rival.x {
			floats.AddScaled(row, w, rival.slopes[i*width:(i+1)*width])
			floats.AddScaled(row, -w, first.slopes[i*width:(i+1)*width])
			floats.AddScaled(row, -curvature(first, i, rival.x), s.responses[0][i*width:(i+1)*width])
		}
	}
	slope.take(row)
}

// curvature returns Σ_j w_j ∂ln f_j/∂x_i of a phase, or 0 if it lacks that component.
func curvature(p *phaseState, i int, w []float64) float64 {
	if p.x[i] == 0 {
		return 0
	}
	return w[i]/p.x[i] + floats.Dot(p.byAmounts[i*len(w):(i+1)*len(w)], w)
}

// sampleLike brings the energies up to date for liquids at the state of another.
// They only guide a search, so those of a temperature nearby will do. New parameters
// are noticed by their effect on the sample. The scratch phase is work space.
func (l *lattice) sampleLike(model flashModel, liquid, scratch *phaseState) {
	const nearby = 2 // K
	if l.sample == nil {
		l.sample = newPhaseState(len(liquid.x), 0)
	} else if math.Abs(liquid.temperature-l.sample.temperature) < nearby && liquid.pressure == l.sample.pressure {
		scratch.set(l.sample)
		if model.evaluatePhase(scratch) && slices.Equal(scratch.logCoefficients, l.sample.logCoefficients) {
			return
		}
	}
	for k, x := range l.points {
		l.energies[k] = math.Inf(1)
		if evaluateLike(model, liquid, x, scratch) {
			l.energies[k] = l.mixing[k] + floats.Dot(x, scratch.logCoefficients)
		}
	}
	l.sample.set(liquid)
	for i := range l.sample.x {
		l.sample.x[i] = 1 / float64(len(liquid.x))
	}
	model.evaluatePhase(l.sample)
}

// evaluateLike makes p the liquid of composition x at the state of another, and reports whether there is one.
func evaluateLike(model flashModel, liquid *phaseState, x []float64, p *phaseState) bool {
	p.temperature, p.pressure, p.packing, p.vapour = liquid.temperature, liquid.pressure, liquid.packing, false
	copy(p.x, x)
	return model.evaluatePhase(p) && !p.vapour
}

// measureAgainst fills the heights above a plane. They are +Inf for points with a component that it lacks.
func (l *lattice) measureAgainst(plane []float64) {
	for k, x := range l.points {
		height := l.energies[k]
		for i, fraction := range x {
			if fraction > 0 {
				height -= fraction * plane[i]
			}
		}
		l.heights[k] = height
	}
}

func (l *lattice) isMinimum(k int) bool {
	for _, j := range l.neighbours[k] {
		if l.heights[j] < l.heights[k] {
			return false
		}
	}
	return true
}
