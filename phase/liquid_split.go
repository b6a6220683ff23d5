package phase

import (
	"errors"
	"math"
)

// ErrMiscible reports that a binary forms one liquid at every composition.
var ErrMiscible = errors.New("the model has no liquid–liquid split at this temperature")

// LiquidSplit is two liquids of a binary that coexist.
type LiquidSplit struct {
	// T and P are in K and Pa. A pressure of 0 stands for a low one at which
	// both components are liquids.
	T, P float64
	// Lean and Rich are the mole fractions of the first component, Lean ≤ Rich.
	Lean, Rich float64
}

// Contains reports whether a liquid with the first mole fraction x would split into these two.
func (s LiquidSplit) Contains(x float64) bool { return s.Lean < x && x < s.Rich }

// overlap returns the length of the range of x₁ that two splits share, or less the distance between them.
func (s LiquidSplit) overlap(other LiquidSplit) float64 {
	return min(s.Rich, other.Rich) - max(s.Lean, other.Lean)
}

// LiquidSplits returns the stable liquid–liquid equilibria of a binary in order
// of x₁: none if it is miscible, and rarely more than one. Compositions are good
// to about 1e-10, and to 1e-6 within a millikelvin of a critical solution point.
func LiquidSplits(binary Mixture, temperature, pressure float64) ([]LiquidSplit, error) {
	probe := liquidProbe{binary: binary, temperature: temperature, pressure: pressure}
	tangents, err := probe.tangents(nil)
	if err != nil {
		return nil, err
	}
	var splits []LiquidSplit
	for _, pair := range tangents {
		splits = append(splits, probe.split(pair))
	}
	return splits, nil
}

func (p *liquidProbe) split(pair tangent) LiquidSplit {
	return LiquidSplit{T: p.temperature, P: p.pressure, Lean: pair[0].x[0], Rich: pair[1].x[0]}
}

// SplitSlopes holds the derivatives of a liquid split by the parameters and by
// temperature. The zero value is ready for use.
type SplitSlopes struct{ Lean, Rich Slope }

// SplitSolver is [LiquidSplits] for loops. The zero value is ready for use. It
// is not safe for concurrent use.
type SplitSolver struct{ probe liquidProbe }

// Solve reads T and P from split, takes the rest as a guess if it is filled,
// and writes over it the stable split nearest to the guess. It returns
// [ErrMiscible] if there is none. slopes may be nil.
func (s *SplitSolver) Solve(binary Mixture, split *LiquidSplit, slopes *SplitSlopes) error {
	p := &s.probe
	p.binary, p.temperature, p.pressure = binary, split.T, split.P
	pair, err := p.nearest(*split)
	if err != nil {
		return err
	}
	if slopes != nil {
		if err := p.differentiate(&pair, slopes); err != nil {
			return err
		}
	}
	*split = p.split(pair)
	return nil
}

func (p *liquidProbe) nearest(guess LiquidSplit) (tangent, error) {
	if 0 < guess.Lean && guess.Lean < guess.Rich && guess.Rich < 1 {
		start := [2]float64{math.Log(guess.Lean / (1 - guess.Lean)), math.Log(guess.Rich / (1 - guess.Rich))}
		if pair, found := p.follow(start); found && p.split(pair).overlap(guess) > 0 && p.supports(&pair) {
			return pair, nil
		}
	}
	var space [2]tangent
	tangents, err := p.tangents(space[:0])
	if err != nil {
		return tangent{}, err
	}
	if len(tangents) == 0 {
		return tangent{}, ErrMiscible
	}
	best := tangents[0]
	for _, pair := range tangents[1:] {
		if p.split(pair).overlap(guess) > p.split(best).overlap(guess) {
			best = pair
		}
	}
	return best, nil
}

// differentiate fills the slopes, whose storage holds those of
// ln γ(rich) − ln γ(lean) of the two components on the way.
func (p *liquidProbe) differentiate(pair *tangent, slopes *SplitSlopes) error {
	if pair[0].stability <= 0 || pair[1].stability <= 0 || pair[0].x[0] >= pair[1].x[0] {
		return ErrTrivialSolution // the slopes are infinite at a critical point
	}
	differences := [2]*Slope{&slopes.Lean, &slopes.Rich}
	for side := range pair {
		if _, err := p.at(pair[side].u); err != nil {
			return err
		}
		for i, difference := range differences {
			if side == 0 {
				difference.Parameters = append(difference.Parameters[:0], p.slopes[i].Parameters...)
				difference.T, difference.X = p.slopes[i].T, 0
				continue
			}
			for j, slope := range p.slopes[i].Parameters {
				difference.Parameters[j] = slope - difference.Parameters[j]
			}
			difference.T = p.slopes[i].T - difference.T
		}
	}
	convert := func(first, second *float64) {
		lean, rich := pair.response(*first, *second)
		*first, *second = lean*pair[0].x[0]*pair[0].x[1], rich*pair[1].x[0]*pair[1].x[1]
	}
	for j := range slopes.Lean.Parameters {
		convert(&slopes.Lean.Parameters[j], &slopes.Rich.Parameters[j])
	}
	convert(&slopes.Lean.T, &slopes.Rich.T)
	return nil
}
