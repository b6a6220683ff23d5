package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// tangentRounding is the depth below a tangent plane, in G/RT, that rounding errors cannot reach.
const tangentRounding = 1e-10

// tangentSearch minimises the height of a Solution's Gibbs energy above a tangent plane,
//
//	D = Σ x_i (ln f_i − m_i),  m_i = ln f_i of the known phases,
//
// over the composition of a trial phase. A Fluid has [phaseSearch], which needs no density roots.
type tangentSearch struct {
	model               flashModel
	known               []*phaseState
	trial, next         *phaseState
	plane, step, matrix []float64
}

// findLowerPhase descends from the vapour, from a liquid rich in each component, and from blends.
func (s *Solution) findLowerPhase(known []*phaseState, found *phaseState) bool {
	count := s.components
	if found.search == nil {
		found.search = &tangentSearch{
			model: s, trial: newPhaseState(count, 0), next: newPhaseState(count, 0),
			plane: make([]float64, count), step: make([]float64, count), matrix: make([]float64, count*count),
		}
	}
	search, lowest := found.search, -tangentRounding
	search.known = known
	for i := range count {
		search.plane[i] = known[0].logFugacity(i)
	}
	try := func(started bool) {
		if !started {
			return
		}
		if height := search.descend(); height < lowest {
			lowest = height
			found.set(search.trial)
		}
	}
	try(search.start(true, 0, 0) && search.substitute())
	for rich, fraction := range known[0].x {
		try(fraction > 0 && search.start(false, rich, 1) && search.substitute())
		try(fraction > 0 && search.start(false, rich, 0.7))
	}
	try(search.start(false, 0, 0))
	return lowest < -tangentRounding
}

// start makes the trial a share of one component, and for the rest, equal parts of all that are present.
func (s *tangentSearch) start(vapour bool, rich int, share float64) bool {
	t := s.trial
	t.set(s.known[0])
	t.vapour = vapour
	for i, fraction := range t.x {
		if fraction > 0 {
			t.x[i] = 1
		}
	}
	floats.Scale((1-share)/floats.Sum(t.x), t.x)
	t.x[rich] += share
	return s.model.evaluatePhase(t)
}

// substitute gives the trial the composition that would lie on the plane if its coefficients stayed as they are.
// In a liquid no component is taken beyond a twentieth, where those at infinite dilution cease to hold.
func (s *tangentSearch) substitute() bool {
	const impurity = 0.05
	t := s.trial
	for i, level := range s.plane {
		amount := math.Exp(level - t.logCoefficients[i])
		switch {
		case t.vapour:
			t.x[i] = amount
		case t.x[i] == 0:
			t.x[i] = min(amount, impurity)
		}
	}
	floats.Scale(1/floats.Sum(t.x), t.x)
	return s.model.evaluatePhase(t)
}

func (s *tangentSearch) height(p *phaseState) float64 {
	height := 0.0
	for i, fraction := range p.x {
		if fraction > 0 {
			height += fraction * (p.logFugacity(i) - s.plane[i])
		}
	}
	return height
}

// descend is Newton's method in ln x. It returns D at the minimum, or 0 if it runs into a known phase.
func (s *tangentSearch) descend() float64 {
	height := s.height(s.trial)
	for range 100 {
		t := s.trial
		for i, fraction := range t.x {
			s.step[i] = 0
			if fraction > 0 {
				s.step[i] = height + s.plane[i] - t.logFugacity(i)
			}
		}
		convex := t.convexResponse(s.matrix)
		for _, p := range s.known {
			if convex && height >= 0 && t.resembles(p, 1e-3) {
				return 0
			}
		}
		if !linear.Solve(len(t.x), s.matrix, s.step) || linear.Largest(s.step) < 1e-7 {
			break
		}
		lower, found := s.advance(height)
		if !found {
			break
		}
		height = lower
	}
	return height
}

// advance takes as much of the step as lowers D.
func (s *tangentSearch) advance(height float64) (float64, bool) {
	for share := s.trial.longestStep(s.step); share > 1e-9; share /= 3 {
		s.next.set(s.trial)
		for i, step := range s.step {
			s.next.x[i] *= math.Exp(share * step)
		}
		floats.Scale(1/floats.Sum(s.next.x), s.next.x)
		if !s.model.evaluatePhase(s.next) {
			continue
		}
		if lower := s.height(s.next); lower <= height+1e-14 {
			s.trial, s.next = s.next, s.trial
			return lower, true
		}
	}
	return height, false
}
