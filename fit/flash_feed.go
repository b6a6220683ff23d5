package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// feedCalculator compares the liquid and the vapour of three or more components with
// the phases of a feed that lies midway between them.
type feedCalculator struct {
	table   *table
	mixture phase.Mixture
	vapours [][]float64 // measured y by row

	states []phase.Flash // by row: the last solution, as the next guess
	solver phase.FlashSolver
	slopes phase.FlashSlopes

	bubble       phase.Equilibrium
	bubbleSlopes phase.BubbleSlopes
	space        slopeSpace
}

func (c *feedCalculator) forget() { forgetFlashes(c.states) }

func forgetFlashes(states []phase.Flash) {
	for i := range states {
		states[i].Phases = states[i].Phases[:0]
	}
}

func (c *feedCalculator) calculate(r *row, estimates []estimate, _ bool) {
	if c.states == nil {
		c.states = make([]phase.Flash, len(c.table.rows))
	}
	state, y := &c.states[r.number], c.vapours[r.number]
	if state.Z == nil {
		state.T, state.P, state.Z = r.T, r.P, floats.AddTo(make([]float64, len(y)), r.x, y)
		floats.Scale(0.5, state.Z)
	}
	if c.solver.Solve(c.mixture, state, &c.slopes) != nil || len(state.Phases) == 1 {
		c.steer(r, state.Z, estimates)
		return
	}
	liquid, vapour := nearestPhases(state.Phases, r.x, y)
	for i, observed := range c.table.observed(r) {
		k, component := liquid, c.table.index[observed.component]
		if observed.quantity == datasets.VapourFraction {
			k = vapour
		}
		estimates[i].value, estimates[i].slope = state.Phases[k].X[component], c.slopes.Phases[k].X[component].Parameters
	}
}

// nearestPhases returns the two different phases that are nearest to two compositions.
func nearestPhases(phases []phase.Phase, x, y []float64) (first, second int) {
	least := math.Inf(1)
	for j := range phases {
		for k := range phases {
			if distance := floats.Distance(phases[j].X, x, 2) + floats.Distance(phases[k].X, y, 2); j != k && distance < least {
				first, second, least = j, k, distance
			}
		}
	}
	return first, second
}

// steer compares both phases with the feed, which has not split, and adds the
// distance to the pressure at which the measured liquid boils.
func (c *feedCalculator) steer(r *row, feed []float64, estimates []estimate) {
	c.bubble = phase.Equilibrium{T: r.T, X: r.x, Y: c.bubble.Y[:0]}
	if err := c.mixture.Bubble(&c.bubble, &c.bubbleSlopes); err != nil {
		fail(estimates, err)
		return
	}
	c.space.reset()
	distance := c.space.logRatio(sloped{c.bubble.P, c.bubbleSlopes.P.Parameters}, r.P)
	observations := c.table.observed(r)
	for i := range observations {
		atEdge := sloped{value: feed[c.table.index[observations[i].component]]}
		estimates[i] = c.space.beyondEdge(&observations[i], atEdge, distance, phase.ErrOutside)
	}
}
