package phase

import (
	"context"
	"math"
	"slices"
)

// BubbleCurve is an isotherm or an isobar of two components. It holds stable states only.
type BubbleCurve struct {
	// Branches follow the curve closely enough to draw it. Each runs between pure
	// components, three-phase states and critical points, at which X equals Y, or
	// ends where the model has no such liquid any more.
	Branches [][]Equilibrium
	// Liquids follows the two liquids of each three-phase state away from it, for an equation of state.
	Liquids [][]Equilibrium
	// ThreePhase is solved for only if the mixture has no other component.
	ThreePhase []ThreePhase
	// Incomplete says that liquids were left out that would split, but whose split is not known.
	Incomplete bool
}

// BubbleCurveAtTemperature traces the bubble points of a pair of a mixture's
// components at a temperature in K. It fails only if the context ends.
func BubbleCurveAtTemperature(ctx context.Context, m Mixture, pair [2]int, temperature float64) (BubbleCurve, error) {
	return (&curveTracer{boiler: boiler{mixture: m, held: temperature}, pair: pair}).trace(ctx)
}

// BubbleCurveAtPressure is [BubbleCurveAtTemperature] at a pressure in Pa.
func BubbleCurveAtPressure(ctx context.Context, m Mixture, pair [2]int, pressure float64) (BubbleCurve, error) {
	return (&curveTracer{boiler: boiler{mixture: m, held: pressure, isobar: true}, pair: pair}).trace(ctx)
}

type curveTracer struct {
	BubbleCurve
	boiler
	pair [2]int // in the mixture's order
}

func (c *curveTracer) trace(ctx context.Context) (BubbleCurve, error) {
	if err := ctx.Err(); err != nil {
		return BubbleCurve{}, err
	}
	slices.Sort(c.pair[:])
	splitsKnown := c.whole() && c.findThreePhase()
	if fluid, isFluid := c.mixture.(*Fluid); isFluid && c.whole() {
		c.addRegions(fluid)
	} else {
		for _, branch := range c.gridBranches(ctx) {
			c.addStable(branch, splitsKnown)
		}
	}
	c.Branches = slices.DeleteFunc(c.Branches, func(branch []Equilibrium) bool { return len(branch) == 0 })
	return c.BubbleCurve, ctx.Err()
}

func (c *curveTracer) components() int { return len(c.mixture.Model().Specified().Components) }

func (c *curveTracer) whole() bool { return c.components() == 2 }

// composition returns all the mixture's mole fractions from that of the first of the pair.
func (c *curveTracer) composition(first float64) []float64 {
	x := make([]float64, c.components())
	x[c.pair[0]], x[c.pair[1]] = first, 1-first
	return x
}

// findThreePhase reports whether the three-phase states, if any, are known.
func (c *curveTracer) findThreePhase() bool {
	solve := ThreePhaseAtTemperature
	if c.isobar {
		solve = ThreePhaseAtPressure
	}
	var err error
	c.ThreePhase, err = solve(c.mixture, c.held)
	return err == nil
}

// gridBranches are the bubble points of one liquid, stable or not, closer together
// towards the pure components. Among them are both ends and the middle of every split.
func (c *curveTracer) gridBranches(ctx context.Context) [][]Equilibrium {
	const intervals = 40
	var fractions []float64
	for i := range intervals + 1 {
		fractions = append(fractions, (1-math.Cos(math.Pi*float64(i)/intervals))/2)
	}
	for _, state := range c.ThreePhase {
		fractions = append(fractions, state.Lean, (state.Lean+state.Rich)/2, state.Rich)
	}
	slices.Sort(fractions)
	var branches [][]Equilibrium
	var branch []Equilibrium
	for _, x := range fractions {
		if ctx.Err() != nil {
			return nil
		}
		point, err := c.bubble(c.composition(x))
		switch {
		case err != nil:
			branches, branch = append(branches, branch), nil
		case branch == nil:
			branch = []Equilibrium{point}
		default:
			branch = c.extend(branch, point)
		}
	}
	return append(branches, branch)
}

// extend adds a point to a branch, and before it as many as make the dew line smooth.
func (c *curveTracer) extend(branch []Equilibrium, next Equilibrium) []Equilibrium {
	const longestStep, shortestStep = 0.04, 1e-7 // in y and in x
	last, first := branch[len(branch)-1], c.pair[0]
	if math.Abs(next.Y[first]-last.Y[first]) > longestStep && next.X[first]-last.X[first] > shortestStep {
		if middle, err := c.bubble(c.composition((last.X[first] + next.X[first]) / 2)); err == nil {
			return c.extend(c.extend(branch, middle), next)
		}
	}
	return append(branch, next)
}

// addStable adds the parts of a branch whose liquids would not split.
func (c *curveTracer) addStable(branch []Equilibrium, splitsKnown bool) {
	const rounding = 1e-14
	from := 0
	for i, point := range branch {
		x := point.X[c.pair[0]]
		inside := slices.ContainsFunc(c.ThreePhase, func(state ThreePhase) bool {
			return x > state.Lean+rounding && x < state.Rich-rounding
		})
		hidden := !inside && !splitsKnown && !isStableLiquid(c.mixture, point)
		if inside || hidden {
			c.Branches, from = append(c.Branches, branch[from:i]), i+1
			c.Incomplete = c.Incomplete || hidden
		}
	}
	c.Branches = append(c.Branches, branch[from:])
}

// addRegions adds the stable diagram of an equation of state.
func (c *curveTracer) addRegions(fluid *Fluid) {
	solve := fluid.RegionsAtTemperature
	if c.isobar {
		solve = fluid.RegionsAtPressure
	}
	regions, _ := solve(c.held) // it fails only for a state that is not valid
	for _, region := range regions {
		if region.Liquids {
			c.Liquids = append(c.Liquids, region.TieLines)
			continue
		}
		if ties := region.TieLines; ties[0].X[0] > ties[len(ties)-1].X[0] {
			slices.Reverse(ties)
		}
		c.Branches = append(c.Branches, region.TieLines)
	}
}
