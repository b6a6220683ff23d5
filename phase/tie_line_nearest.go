package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Nearest finds the point of the binodal that is nearest to a liquid x, and writes it
// to nearest. Distance is measured in units of the spreads, and a component whose spread is
// 0 is absent. line is read and written as by [TieLineSolver.Through], and then begins with
// that point. slopes, by component, may be nil; they are those of the distance alone, as a
// movement along the binodal does not change it.
//
// From a guess it goes only as far as makes the distance good to about 1e-4 of itself. It
// always takes a step, so that in a fit the error dies away as the parameters settle.
func (s *TieLineSolver) Nearest(x, spreads []float64, line *TieLine, nearest []float64, slopes *[]Slope) error {
	const slackFromGuess = 0.02
	if !validState(line.T, x, len(s.feed)) {
		return ErrInvalidState
	}
	s.setState(line.T, line.P)
	walk, slack := binodalWalk{s, x, spreads, line, nearest, s.across}, slackFromGuess
	if !walk.resume() {
		if !walk.start() {
			return ErrMiscible
		}
		slack = 0
	}
	atBinary, err := walk.approach(slack)
	if err != nil {
		return err
	}
	if atBinary {
		copy(nearest, line.X[0])
	}
	switch {
	case slopes == nil:
	case !s.differentiate():
		return ErrTrivialSolution
	case atBinary:
		*slopes = s.slopesOf(0, *slopes)
	default:
		*slopes = walk.normalSlopes(*slopes)
	}
	return nil
}

// approach walks until the foot is within a share of its distance from the end of the tie
// line. It reports whether the binodal ends at a binary before the foot is reached.
func (w *binodalWalk) approach(slack float64) (atBinary bool, err error) {
	const steps, tolerance, shortest = 30, 1e-7, 1.0 / 20
	stride := 1.0
	for step := 0; ; step++ {
		offset := w.project()
		if step == steps || stride < shortest || offset < tolerance {
			return false, nil
		}
		if step > 0 && offset < slack*floats.Distance(w.foot, w.x, math.Inf(1)) {
			return false, nil
		}
		if w.aim(stride) {
			return true, nil
		}
		switch {
		case w.advance():
			stride = min(1.5*stride, 1)
		case w.resume():
			stride /= 3
		default:
			return false, ErrNoConvergence
		}
	}
}

// binodalWalk moves the first end of a tie line along the binodal, towards a liquid.
// The solver holds that tie line, with its first end as the feed.
type binodalWalk struct {
	solver     *TieLineSolver
	x, spreads []float64
	line       *TieLine
	foot       []float64 // the point nearest to x on the tangent of the binodal
	direction  []float64 // from x to the foot, per unit of the normal
}

func (w *binodalWalk) distance(liquid []float64) float64 {
	sum := 0.0
	for i, spread := range w.spreads {
		if spread > 0 {
			sum += (liquid[i] - w.x[i]) * (liquid[i] - w.x[i]) / (spread * spread)
		}
	}
	return sum
}

// resume solves for the tie line through the end that was found last, or else through its middle.
func (w *binodalWalk) resume() bool {
	s, ends := w.solver, w.line.X
	if !s.guess(ends) {
		return false
	}
	copy(s.feed, ends[0])
	if s.converge() {
		return w.accept()
	}
	floats.Scale(0.5, floats.AddTo(s.feed, ends[0], ends[1]))
	return s.guess(ends) && s.converge() && w.accept()
}

// start splits the nearest liquid of the lattice that is not even metastable. If there
// is none, the region may be smaller than the mesh, and lie around the softest liquid.
func (w *binodalWalk) start() bool {
	const soft = 0.3
	s := w.solver
	var nearest, softest []float64
	leastDistance, leastStiffness := math.Inf(1), soft
	for _, point := range s.lattice.points {
		distance := w.distance(point)
		if distance >= leastDistance || !w.allows(point) {
			continue
		}
		switch stiffness := w.stiffness(point); {
		case stiffness < 0:
			nearest, leastDistance = point, distance
		case stiffness < leastStiffness:
			softest, leastStiffness = point, stiffness
		}
	}
	if nearest == nil && softest != nil {
		nearest = w.soften(slices.Clone(softest), leastStiffness)
	}
	if nearest == nil {
		return false
	}
	for i, spread := range w.spreads {
		s.feed[i] = nearest[i] + min(spread, 1e-6) // no component that belongs is left out
	}
	floats.Scale(1/floats.Sum(s.feed), s.feed)
	return s.split([2][]float64{}) && s.converge() && w.accept()
}

// stiffness returns the determinant of ∂ln f/∂ln x of a liquid, which is 1 if it is ideal
// and falls to 0 at the spinodal. It returns −1 beyond, and +Inf if there is no such liquid.
func (w *binodalWalk) stiffness(x []float64) float64 {
	s := w.solver
	if !evaluateLike(s.model, s.liquids[0], x, s.search.trial) {
		return math.Inf(1)
	}
	if !isConvex(s.search.trial, s.matrix) {
		return -1
	}
	determinant := 1.0
	for i := range x {
		determinant *= s.matrix[i*len(x)+i] // the pivots
	}
	return determinant
}

// soften moves a liquid in ever smaller steps towards lower stiffness. It returns nil unless that becomes negative.
func (w *binodalWalk) soften(x []float64, stiffness float64) []float64 {
	trial := make([]float64, len(x))
	for step := 0.08; step > 1e-3; step /= 2 {
		for move := range len(x) * len(x) {
			copy(trial, x)
			from, to := move/len(x), move%len(x)
			moved := min(step, x[from])
			trial[from] -= moved
			trial[to] += moved
			if from == to || !w.allows(trial) {
				continue
			}
			if lower := w.stiffness(trial); lower < stiffness {
				stiffness = lower
				copy(x, trial)
			}
			if stiffness < 0 {
				return x
			}
		}
	}
	return nil
}

// allows reports whether a liquid has none of the absent components.
func (w *binodalWalk) allows(liquid []float64) bool {
	for i, spread := range w.spreads {
		if spread == 0 && liquid[i] > 0 {
			return false
		}
	}
	return true
}

// accept takes the solver's tie line, with the nearer end first.
func (w *binodalWalk) accept() bool {
	s := w.solver
	if w.distance(s.liquids[1].x) < w.distance(s.liquids[0].x) {
		slices.Reverse(s.liquids)
		floats.Scale(-1, s.logRatios)
	}
	copy(s.feed, s.liquids[0].x)
	s.share = 0
	s.writeTo(w.line)
	return true
}

// normal returns the i-th element of the normal to the binodal at the first liquid. Along the
// binodal the other liquid stays on the tangent plane, so Σ_j x_j″ d ln f_j′ = 0.
func (w *binodalWalk) normal(i int) float64 {
	return curvature(w.solver.liquids[0], i, w.solver.liquids[1].x)
}

// project finds the foot, and returns its distance from the end of the tie line in mole fraction.
func (w *binodalWalk) project() float64 {
	end := w.solver.liquids[0].x
	mean, total := 0.0, floats.Dot(w.spreads, w.spreads)
	for i, spread := range w.spreads {
		mean += spread * spread * w.normal(i) / total
	}
	gap, length := 0.0, 0.0
	for i, spread := range w.spreads {
		normal := w.normal(i) - mean
		w.direction[i] = spread * spread * normal
		gap, length = gap+normal*(end[i]-w.x[i]), length+normal*w.direction[i]
	}
	floats.Scale(1/length, w.direction)
	floats.AddScaledTo(w.foot, w.x, gap, w.direction)
	return floats.Distance(w.foot, end, math.Inf(1))
}

// aim puts the feed a share of the way to the foot. A mole fraction that falls does so by its
// logarithm, and so stays positive. It reports whether one has all but vanished in both liquids.
func (w *binodalWalk) aim(stride float64) (atBinary bool) {
	const longest, steepest, vanished = 0.15, 5, 1e-8
	s, end := w.solver, w.line.X[0]
	for i, fraction := range end {
		if w.foot[i] < -vanished && max(fraction, w.line.X[1][i]) < vanished {
			return true
		}
	}
	stride *= min(1, longest/floats.Distance(w.foot, end, math.Inf(1)))
	for i, fraction := range end {
		switch change := stride * (w.foot[i] - fraction); {
		case fraction == 0:
		case change < 0:
			s.feed[i] = fraction * math.Exp(max(change/fraction, -steepest))
		default:
			s.feed[i] = fraction + change
		}
	}
	floats.Scale(1/floats.Sum(s.feed), s.feed)
	return false
}

// advance solves for the tie line through the feed, and takes it if that brings the binodal nearer.
func (w *binodalWalk) advance() bool {
	s, end := w.solver, w.line.X[0]
	if !s.converge() {
		return false
	}
	return min(w.distance(s.liquids[0].x), w.distance(s.liquids[1].x)) < w.distance(end) && w.accept()
}

// normalSlopes writes over the slopes the part of the first liquid's response that is normal to the binodal.
func (w *binodalWalk) normalSlopes(slopes []Slope) []Slope {
	s := w.solver
	width := len(s.ratioResponse) / len(s.feed)
	movement, row := make([]float64, width), make([]float64, width)
	for i := range s.feed {
		floats.AddScaled(movement, w.normal(i), s.responses[0][i*width:(i+1)*width])
	}
	slopes = resized(slopes, len(s.feed))
	for i, share := range w.direction {
		slopes[i].take(floats.ScaleTo(row, share, movement))
	}
	return slopes
}
