package diagrams

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/phase"
)

// BubbleCurve is an isotherm or an isobar of a binary. It holds stable states only.
type BubbleCurve struct {
	Binary
	At Condition
	// ThreePhase and Azeotropes have their compositions as they are shown.
	ThreePhase []phase.ThreePhase
	Azeotropes []Azeotrope
	// points follow the curve. One whose values are NaN marks a break.
	points      []Boiling
	liquidPairs [][]phase.Equilibrium // as in phase.BubbleCurve.Liquids
	incomplete  bool
}

// Azeotrope is a liquid, or a pair of liquids, that boils without changing its composition.
type Azeotrope struct {
	T, P    float64
	X       []float64 // in the order in which the components are shown
	Liquids int
}

// Trace returns the curve at a condition.
func (v Binary) Trace(at Condition) *BubbleCurve {
	solve := phase.BubbleCurveAtTemperature
	if at.Isobaric() {
		solve = phase.BubbleCurveAtPressure
	}
	c := &BubbleCurve{Binary: v, At: at}
	traced, err := solve(v.ctx, v.Mixture, v.Index, at.Value)
	if err != nil {
		return c
	}
	c.incomplete, c.liquidPairs = traced.Incomplete, traced.Liquids
	for _, state := range traced.ThreePhase {
		state.LiquidSplit, state.Vapour = v.turnedSplit(state.LiquidSplit), v.turned(state.Vapour)
		c.ThreePhase = append(c.ThreePhase, state)
	}
	none := list.NaNs(len(v.Compounds))
	gap := at.Boil(phase.Equilibrium{T: math.NaN(), P: math.NaN(), X: none, Y: none})
	for _, branch := range traced.Branches {
		for _, point := range branch {
			c.points = append(c.points, v.Boil(at, point))
		}
		c.points = append(c.points, gap)
	}
	if v.Index[0] > v.Index[1] && c.points != nil {
		slices.Reverse(c.points[:len(c.points)-1])
	}
	if v.whole() && !v.Stopped() {
		c.findAzeotropes()
	}
	return c
}

// Within reports whether x lies between two liquids, and is neither of them.
func Within(split phase.LiquidSplit, x float64) bool {
	const rounding = 1e-14
	return x > split.Lean+rounding && x < split.Rich-rounding
}

// Empty reports whether no liquid boils at the condition.
func (c *BubbleCurve) Empty() bool { return len(c.points) == 0 }

func (c *BubbleCurve) findAzeotropes() {
	solve := phase.AzeotropesAtTemperature
	if c.At.Isobaric() {
		solve = phase.AzeotropesAtPressure
	}
	points, _ := solve(c.Mixture, c.At.Value) // it fails where there is no curve to have one
	for _, point := range points {
		x := point.X[c.Index[0]]
		inside := slices.ContainsFunc(c.ThreePhase, func(state phase.ThreePhase) bool { return state.Contains(x) })
		if !inside && (!c.incomplete || !c.wouldSplit(point.T, point.P, point.X)) {
			c.Azeotropes = append(c.Azeotropes, Azeotrope{point.T, point.P, []float64{x, 1 - x}, 1})
		}
	}
	for _, state := range c.ThreePhase {
		if state.Contains(state.Vapour) {
			c.Azeotropes = append(c.Azeotropes, Azeotrope{state.T, state.P, []float64{state.Vapour, 1 - state.Vapour}, 2})
		}
	}
	slices.SortFunc(c.Azeotropes, func(a, b Azeotrope) int { return slices.Compare(a.X, b.X) })
}

// Notes put the azeotropes and the three-phase states in words.
func (c *BubbleCurve) Notes() []string {
	var notes []string
	shown := display.Of(c.At.Varied())
	for _, found := range c.Azeotropes {
		if found.Liquids == 1 {
			notes = append(notes, fmt.Sprintf("At %s the model has an azeotrope at x1 = %s and %s.",
				c.At, display.Rounded(found.X[0], 4), shown.Text(c.At.Level(found.T, found.P))))
		}
	}
	for _, state := range c.ThreePhase {
		notes = append(notes, fmt.Sprintf(
			"At %s the model has two liquids, x1 = %s and %s, which boil at %s to a vapour with y1 = %s.",
			c.At, display.Rounded(state.Lean, 4), display.Rounded(state.Rich, 4),
			shown.Text(c.At.Level(state.T, state.P)), display.Rounded(state.Vapour, 4)))
	}
	if c.incomplete {
		notes = append(notes, fmt.Sprintf("At %s the curve is left out where the model's liquid would split in two.", c.At))
	}
	return notes
}

func (c *BubbleCurve) liquids() []float64 {
	return list.Map(c.points, func(point Boiling) float64 { return point.X[c.Index[0]] })
}

func (c *BubbleCurve) vapours() []Bounded {
	return list.Map(c.points, func(point Boiling) Bounded { return point.Vapour[c.Index[0]] })
}

func (c *BubbleCurve) levels() []Bounded {
	return list.Map(c.points, func(point Boiling) Bounded { return point.Level })
}
