package phase

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Flash is a feed at equilibrium at a temperature and pressure.
type Flash struct {
	// T and P are in K and Pa. For a Solution, a pressure of 0 stands for one at
	// which no vapour forms.
	T, P float64
	Z    []float64 // the mole fractions of the feed
	// Phases holds the liquids in order of x₁, and then the vapour.
	Phases []Phase
	// Stable is false if the three phases would form a fourth.
	Stable bool
}

// Phase is one of the phases of a [Flash].
type Phase struct {
	// Vapour marks the least dense phase, unless even that is as dense as a liquid.
	Vapour   bool
	Fraction float64   // its share of the moles of the feed
	X        []float64 // mole fractions
	Density  float64   // mol/m³; 0 for a Solution

	packing float64 // as a guess
}

// FlashSlopes holds the derivatives of a [Flash] by the parameters and T, at
// constant pressure and feed. The zero value is ready for use.
type FlashSlopes struct{ Phases []FlashPhaseSlopes }

// FlashPhaseSlopes holds the derivatives of a [Phase].
type FlashPhaseSlopes struct {
	Fraction, Density Slope
	X                 []Slope // by component
}

// mostPhases is the number of phases that a flash finds.
const mostPhases = 3

var errNoFlash = fmt.Errorf("%w: the model describes no mixture that can be flashed", ErrInvalidState)

// FlashAt returns the phases, at most three, that have the least Gibbs energy for
// a feed at a temperature and pressure.
func FlashAt(mixture Mixture, temperature, pressure float64, z []float64) (Flash, error) {
	var solver FlashSolver
	state := Flash{T: temperature, P: pressure, Z: slices.Clone(z)}
	if err := solver.Solve(mixture, &state, nil); err != nil {
		return Flash{}, err
	}
	return state, nil
}

// FlashSolver is [FlashAt] for loops. The zero value is ready for use. It is not
// safe for concurrent use.
//
// It alternates two steps, as in Michelsen's method. The phases at hand descend to a
// minimum of their Gibbs energy; then the tangent-plane test looks for one to add.
type FlashSolver struct {
	split *splitting
}

// Solve reads T, P and Z from state, takes its phases as a guess if it has any, and
// writes the solution over them. The result is tested for stability whatever the guess.
// slopes may be nil.
func (s *FlashSolver) Solve(mixture Mixture, state *Flash, slopes *FlashSlopes) error {
	model, canFlash := mixture.(flashModel)
	if !canFlash {
		return errNoFlash
	}
	if s.split == nil || s.split.model != model {
		s.split = newSplitting(model)
	}
	split := s.split
	if !validState(state.T, state.Z, len(split.feed)) || state.P != 0 && !positive(state.P) {
		return ErrInvalidState
	}
	copy(split.feed, state.Z)
	stable, err := false, ErrNoConvergence
	if split.resume(state) {
		stable, err = split.settle()
	}
	if err != nil {
		if !split.start(state.T, state.P) {
			return ErrNoSolution
		}
		stable, err = split.settle()
		if err != nil {
			return err
		}
	}
	split.order()
	split.writeTo(state)
	state.Stable = stable
	if slopes != nil {
		return split.differentiate(slopes)
	}
	return nil
}

// start makes the feed the only phase.
func (s *splitting) start(temperature, pressure float64) bool {
	s.resize(1)
	p := s.phases[0]
	s.amounts[0] = 1
	for _, vapour := range [2]bool{false, true} {
		p.temperature, p.pressure, p.vapour, p.packing = temperature, pressure, vapour, 0
		copy(p.x, s.feed)
		if s.model.evaluatePhase(p) {
			return true
		}
	}
	return false
}

// resume takes the phases of an earlier flash, brought into balance with the feed.
func (s *splitting) resume(state *Flash) bool {
	if len(state.Phases) == 0 || len(state.Phases) > min(mostPhases, s.present()) {
		return false
	}
	s.resize(len(state.Phases))
	for k, guess := range state.Phases {
		if len(guess.X) != len(s.feed) || !positive(guess.Fraction) {
			return false
		}
		p := s.phases[k]
		p.temperature, p.pressure, p.vapour, p.packing = state.T, state.P, guess.Vapour, guess.packing
		for i, fraction := range guess.X {
			p.x[i] = guess.Fraction * max(fraction, leastTrace)
		}
	}
	return s.balance(s.phases, s.amounts)
}

// settle adds phases until none lies below the tangent plane, and reports whether it came to that.
func (s *splitting) settle() (stable bool, err error) {
	const rounds = 10
	for range rounds {
		if !s.minimise() {
			break
		}
		if len(s.phases) > mostPhases {
			if !s.resume(&s.threePhases) {
				break
			}
			return false, nil
		}
		if !s.model.findLowerPhase(s.phases, s.found) {
			return true, nil
		}
		if len(s.phases) == mostPhases {
			s.threePhases.T, s.threePhases.P = s.found.temperature, s.found.pressure
			s.writeTo(&s.threePhases)
		}
		if !s.add(s.found) {
			break
		}
	}
	return false, ErrNoConvergence
}

// order puts the liquids in order of x₁, and then the vapour. Of a Fluid's phases
// only the least densely packed can be that.
func (s *splitting) order() {
	for _, p := range s.phases {
		lighter := func(other *phaseState) bool { return other.packing < p.packing }
		p.vapour = p.vapour && !slices.ContainsFunc(s.phases, lighter)
	}
	after := func(p, other *phaseState) bool {
		if p.vapour != other.vapour {
			return p.vapour
		}
		return slices.CompareFunc(p.x, other.x, cmp.Compare) > 0
	}
	for k := 1; k < len(s.phases); k++ {
		for j := k; j > 0 && after(s.phases[j-1], s.phases[j]); j-- {
			s.swap(j-1, j)
		}
	}
}

func (s *splitting) writeTo(state *Flash) {
	state.Phases = resized(state.Phases, len(s.phases))
	for k, p := range s.phases {
		state.Phases[k] = Phase{
			Vapour: p.vapour, Fraction: s.amounts[k], X: append(state.Phases[k].X[:0], p.x...),
			Density: p.density * constants.MolarDensity, packing: p.packing,
		}
	}
}

// resized returns a slice of the given length that keeps the old one's elements, also those beyond its end.
func resized[E any](elements []E, length int) []E {
	return slices.Grow(elements[:cap(elements)], max(length-cap(elements), 0))[:length]
}

// differentiate solves the equations of Newton's method once more for each
// variable, with its effect on the fugacities in place of their misfit.
func (s *splitting) differentiate(slopes *FlashSlopes) error {
	count := len(s.feed)
	variables := len(s.found.slopes) / count
	slopes.Phases = resized(slopes.Phases, len(s.phases))
	for k, p := range s.phases {
		s.model.differentiatePhase(p)
		slopes.Phases[k].size(count, variables-1)
	}
	if s.invert() >= 0 {
		return ErrTrivialSolution // the slopes are infinite at a critical point
	}
	for variable := range variables {
		for k, p := range s.phases {
			for i := range count {
				s.misfits[k*count+i] = p.slopes[i*variables+variable]
			}
		}
		if !s.solve() {
			return ErrNoSolution
		}
		for k, p := range s.phases {
			own, logDensity := &slopes.Phases[k], p.densitySlopes[variable]
			for i, fraction := range p.x {
				change := fraction * s.steps[k*count+i]
				*own.X[i].by(variable) = change
				logDensity += change * p.densitySlopes[variables+i]
			}
			*own.Fraction.by(variable) = s.amountSteps[k]
			*own.Density.by(variable) = logDensity * p.density * constants.MolarDensity
		}
	}
	return nil
}

func (s *FlashPhaseSlopes) size(components, parameters int) {
	s.Fraction.size(parameters)
	s.Density.size(parameters)
	s.X = resized(s.X, components)
	for i := range s.X {
		s.X[i].size(parameters)
	}
}

// by returns where the slope holds the derivative by a parameter or, after the last of them, by T.
func (s *Slope) by(variable int) *float64 {
	if variable < len(s.Parameters) {
		return &s.Parameters[variable]
	}
	return &s.T
}
