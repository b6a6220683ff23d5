package fit

import (
	"github.com/thermofit/thermofit/phase"
)

// binarySolver finds the stable states of a binary table's rows, each from its last solution.
type binarySolver struct {
	binary *phase.Binary
	// states are by row: for tie lines, and for the table's one other goal.
	states, kept [2][]phase.Coexistence
	rows         int

	state  *phase.Coexistence // the last that was solved
	slopes *phase.CoexistenceSlopes
	memory phase.CoexistenceSlopes
}

func newBinarySolver(t *table, fluid *phase.Fluid) *binarySolver {
	return &binarySolver{binary: fluid.Binary(t.index[0], t.index[1]), rows: len(t.rows)}
}

func (s *binarySolver) forget() {
	clear(s.states[0])
	clear(s.states[1])
}

func (s *binarySolver) keepGuesses(keep bool) {
	for goal, states := range s.states {
		if keep {
			s.kept[goal] = append(s.kept[goal][:0], states...)
			continue
		}
		// A row that had no solution there is better off with its latest.
		for number, state := range s.kept[goal] {
			if state.Phases > 0 {
				states[number] = state
			}
		}
	}
}

func (s *binarySolver) solve(r *row, goal phase.Goal, measured *phase.Measurement, slopes bool) error {
	states := &s.states[1]
	if goal == phase.TieLineGoal {
		states = &s.states[0]
	}
	if *states == nil {
		*states = make([]phase.Coexistence, s.rows)
	}
	s.state, s.slopes = &(*states)[r.number], nil
	if slopes {
		s.slopes = &s.memory
	}
	return s.binary.Nearest(goal, measured, s.state, s.slopes)
}

// sloped gives a value of the last state its slope, if that was asked for. It lasts until the next is solved.
func (s *binarySolver) sloped(value float64, slope []float64) sloped {
	if s.slopes == nil {
		slope = nil
	}
	return sloped{value, slope}
}

func (s *binarySolver) temperature() sloped { return s.sloped(s.state.T, s.memory.T) }
func (s *binarySolver) pressure() sloped    { return s.sloped(s.state.P, s.memory.P) }
func (s *binarySolver) logit(k int) sloped  { return s.sloped(s.state.Logit(k), s.memory.Logit[k]) }

func (s *binarySolver) fraction(k int, space *slopeSpace) sloped {
	return space.follow(s.state.X[k], s.state.X[k]*(1-s.state.X[k]), s.logit(k))
}

func (s *binarySolver) atPressure(
	r *row, measured *phase.Measurement, space *slopeSpace, slopes bool,
) (tieLine, error) {
	err := s.solve(r, phase.TieLineGoal, measured, slopes)
	if s.state.Phases == 0 {
		return tieLine{}, err
	}
	return tieLine{space.follow(s.state.P, 1, s.pressure()), [2]sloped{s.fraction(0, space), s.fraction(1, space)}}, err
}

func (s *binarySolver) bubblePressure(r *row, measured *phase.Measurement, _ *slopeSpace, slopes bool) (sloped, error) {
	err := s.solve(r, phase.BubblePressureGoal, measured, slopes)
	return s.pressure(), err
}

// fluidSplitKind compares two liquids of a binary under high pressure, where one may be a
// dense gas, with the stable tie line. Under the objective flash it so compares all at a stated pressure.
func fluidSplitKind(problem *Problem, t *table) kind {
	base := liquidSplitKind(problem, t)
	if len(t.index) != 2 {
		return base
	}
	chosen := func(r *row) bool { return r.P >= densePressure || r.P > 0 && problem.Objective == Flash }
	extended := base
	extended.check = func(problem *Problem, t *table) error {
		t.weighFractions(problem, chosen)
		return base.check(problem, t)
	}
	extended.newCalculator = func(t *table, mixture phase.Mixture) calculator {
		liquids := base.newCalculator(t, mixture)
		own := &fallingBack{first: &tieCalculator{table: t, finder: newTieFinder(t, mixture)}, second: liquids}
		return &rowwiseCalculator{chosen, own, liquids}
	}
	return extended
}

// fallingBack gives a row that fails to a second calculator, if that can lead the fit back.
type fallingBack struct {
	first, second calculator
	spare         []estimate
}

func (c *fallingBack) forget() { c.first.forget() }

func (c *fallingBack) keepGuesses(keep bool) { keepGuessesOf(keep, c.first) }

func (c *fallingBack) calculate(r *row, estimates []estimate, slopes bool) {
	c.first.calculate(r, estimates, slopes)
	if estimates[0].err == nil {
		return
	}
	c.spare = append(c.spare[:0], estimates...)
	clear(c.spare)
	c.second.calculate(r, c.spare, slopes)
	if c.spare[0].err == nil || c.spare[0].residual {
		copy(estimates, c.spare)
	}
}
