package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/phase"
)

// bubbleCurve is an isotherm or an isobar of a binary. It holds stable states only.
type bubbleCurve struct {
	binaryView
	at condition
	// points follow the curve. One whose values are NaN marks a break.
	points []boiling
	// threePhase has its compositions as they are shown.
	threePhase []phase.ThreePhase
	// hidden says that states were left out whose two liquids could not be solved for.
	hidden bool
}

func (v binaryView) trace(at condition) bubbleCurve {
	c := bubbleCurve{binaryView: v, at: at}
	known := c.findThreePhase()
	broken := withoutMargins(at, phase.Equilibrium{T: math.NaN(), P: math.NaN(), X: missing(v.components()), Y: missing(v.components())})
	for _, branch := range c.stableBranches(known) {
		for _, point := range branch {
			c.points = append(c.points, v.withMargins(at, point))
		}
		c.points = append(c.points, broken)
	}
	c.points = slices.CompactFunc(c.points, func(a, b boiling) bool { return math.IsNaN(a.T) && math.IsNaN(b.T) })
	return c
}

// stableBranches cuts out the liquids that would split. known says that all three-phase states are.
func (c *bubbleCurve) stableBranches(known bool) [][]phase.Equilibrium {
	if fluid, isFluid := c.Mixture.(*phase.Fluid); isFluid && c.whole() {
		return c.stableFluidBranches(fluid, known && c.threePhase == nil)
	}
	var stable [][]phase.Equilibrium
	for _, branch := range c.branches() {
		from := 0
		for i, point := range branch {
			inside := slices.ContainsFunc(c.threePhase, func(state phase.ThreePhase) bool { return within(state.LiquidSplit, point.X[c.index[0]]) })
			hidden := !inside && !known && c.wouldSplit(point.T, point.P, point.X)
			if inside || hidden {
				stable, from, c.hidden = append(stable, branch[from:i]), i+1, c.hidden || hidden
			}
		}
		stable = append(stable, branch[from:])
	}
	return stable
}

// within reports whether x lies between two liquids, and is neither of them.
func within(split phase.LiquidSplit, x float64) bool {
	const rounding = 1e-14
	return x > split.Lean+rounding && x < split.Rich-rounding
}

func (c *bubbleCurve) empty() bool {
	return !slices.ContainsFunc(c.points, func(point boiling) bool { return finite(point.T) })
}

// findThreePhase reports whether the three-phase states, if any, are known.
func (c *bubbleCurve) findThreePhase() bool {
	if !c.whole() {
		return false
	}
	solve := phase.ThreePhaseAtTemperature
	if c.at.isobaric() {
		solve = phase.ThreePhaseAtPressure
	}
	states, err := solve(c.Mixture, c.at.value)
	for _, state := range states {
		c.threePhase = append(c.threePhase, phase.ThreePhase{LiquidSplit: c.turnedSplit(state.LiquidSplit), Vapour: c.turned(state.Vapour)})
	}
	return err == nil
}

// branches are the bubble points of one liquid, stable or not. Among them are both ends and the middle of every split.
func (c *bubbleCurve) branches() [][]phase.Equilibrium {
	fractions := fractionGrid()
	for _, state := range c.threePhase {
		fractions = append(fractions, state.Lean, (state.Lean+state.Rich)/2, state.Rich)
	}
	slices.Sort(fractions)
	var branches [][]phase.Equilibrium
	var branch []phase.Equilibrium
	for _, x := range fractions {
		point, err := c.bubble(c.at, c.composition(x))
		switch {
		case err != nil:
			branches, branch = append(branches, branch), nil
		case branch == nil:
			branch = []phase.Equilibrium{point}
		default:
			branch = c.extend(branch, point)
		}
	}
	return append(branches, branch)
}

// extend adds a point to a branch, and before it as many as make the dew line smooth.
func (c *bubbleCurve) extend(branch []phase.Equilibrium, next phase.Equilibrium) []phase.Equilibrium {
	const longestStep, shortestStep = 0.04, 1e-7 // in y and in x
	last, first := branch[len(branch)-1], c.index[0]
	if math.Abs(next.Y[first]-last.Y[first]) > longestStep && next.X[first]-last.X[first] > shortestStep {
		if middle, err := c.bubble(c.at, c.composition((last.X[first]+next.X[first])/2)); err == nil {
			return c.extend(c.extend(branch, middle), next)
		}
	}
	return append(branch, next)
}

// azeotrope is a liquid, or a pair of liquids, that boils without changing its composition.
type azeotrope struct {
	T, P, x float64
	split   bool
}

// azeotropes lists those of the curve in order of x₁.
func (c *bubbleCurve) azeotropes() []azeotrope {
	if !c.whole() {
		return nil
	}
	solve := phase.AzeotropesAtTemperature
	if c.at.isobaric() {
		solve = phase.AzeotropesAtPressure
	}
	var found []azeotrope
	points, _ := solve(c.Mixture, c.at.value) // it fails where there is no curve to have one
	for _, point := range points {
		x := point.X[c.index[0]]
		inside := slices.ContainsFunc(c.threePhase, func(state phase.ThreePhase) bool { return state.Contains(x) })
		if !inside && (!c.hidden || !c.wouldSplit(point.T, point.P, point.X)) {
			found = append(found, azeotrope{point.T, point.P, x, false})
		}
	}
	for _, state := range c.threePhase {
		if state.Contains(state.Vapour) {
			found = append(found, azeotrope{state.T, state.P, state.Vapour, true})
		}
	}
	slices.SortFunc(found, func(a, b azeotrope) int { return cmp.Compare(a.x, b.x) })
	return found
}

// notes put the azeotropes and the three-phase states in words.
func (c *bubbleCurve) notes(azeotropes []azeotrope) []string {
	var notes []string
	shown := displayOf(c.at.varied())
	for _, found := range azeotropes {
		if !found.split {
			notes = append(notes, fmt.Sprintf("At %s the model has an azeotrope at x1 = %s and %s.",
				c.at, rounded(found.x, 4), shown.text(c.at.level(found.T, found.P))))
		}
	}
	for _, state := range c.threePhase {
		notes = append(notes, fmt.Sprintf("At %s the model has two liquids, x1 = %s and %s, which boil at %s to a vapour with y1 = %s.",
			c.at, rounded(state.Lean, 4), rounded(state.Rich, 4), shown.text(c.at.level(state.T, state.P)), rounded(state.Vapour, 4)))
	}
	if c.hidden {
		notes = append(notes, fmt.Sprintf("At %s the curve is left out where the model's liquid would split in two.", c.at))
	}
	return notes
}

func (c *bubbleCurve) liquids() []float64 {
	return each(c.points, func(point boiling) float64 { return point.X[c.index[0]] })
}

func (c *bubbleCurve) vapours() []bounded {
	return each(c.points, func(point boiling) bounded { return point.vapour[c.index[0]] })
}

func (c *bubbleCurve) levels() []bounded {
	return each(c.points, func(point boiling) bounded { return point.level })
}
