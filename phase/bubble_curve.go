package phase

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// BubbleCurve is an isotherm or an isobar of two components. It holds stable states only.
type BubbleCurve struct {
	// Branches follow the curve closely enough to draw it. Each runs between pure
	// components, three-phase states and critical points, at which X equals Y, or
	// ends where the model has no such liquid any more.
	Branches [][]Equilibrium
	// ThreePhase is solved for only if the mixture has no other component.
	ThreePhase []ThreePhase
	// Incomplete says that liquids were left out that would split, but whose split is not known.
	Incomplete bool
}

// BubbleCurveAtTemperature traces the bubble points of a pair of a mixture's
// components at a temperature in K. It fails only if the context ends.
func BubbleCurveAtTemperature(ctx context.Context, m Mixture, pair [2]int, temperature float64) (BubbleCurve, error) {
	return (&curveTracer{mixture: m, pair: pair, held: temperature}).trace(ctx)
}

// BubbleCurveAtPressure is [BubbleCurveAtTemperature] at a pressure in Pa.
func BubbleCurveAtPressure(ctx context.Context, m Mixture, pair [2]int, pressure float64) (BubbleCurve, error) {
	return (&curveTracer{mixture: m, pair: pair, held: pressure, isobar: true}).trace(ctx)
}

type curveTracer struct {
	BubbleCurve
	mixture Mixture
	pair    [2]int // in the mixture's order
	isobar  bool
	held    float64 // the pressure of an isobar, or else the temperature
}

func (c *curveTracer) trace(ctx context.Context) (BubbleCurve, error) {
	slices.Sort(c.pair[:])
	splitsKnown := c.whole() && c.findThreePhase()
	if fluid, isFluid := c.mixture.(*Fluid); isFluid && c.whole() {
		for _, branch := range traceEnvelope(ctx, fluid, c.isobar, c.held) {
			c.addEnvelope(ctx, branch, splitsKnown && c.ThreePhase == nil)
		}
	} else {
		for _, branch := range c.gridBranches(ctx) {
			c.addGrid(branch, splitsKnown)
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

func (c *curveTracer) bubble(first float64) (Equilibrium, error) {
	if c.isobar {
		return c.mixture.BubbleTemperature(c.held, c.composition(first))
	}
	return c.mixture.BubblePressure(c.held, c.composition(first))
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
		point, err := c.bubble(x)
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
		if middle, err := c.bubble((last.X[first] + next.X[first]) / 2); err == nil {
			return c.extend(c.extend(branch, middle), next)
		}
	}
	return append(branch, next)
}

// addGrid adds the parts of a branch whose liquids would not split.
func (c *curveTracer) addGrid(branch []Equilibrium, splitsKnown bool) {
	const rounding = 1e-14
	from := 0
	for i, point := range branch {
		x := point.X[c.pair[0]]
		inside := slices.ContainsFunc(c.ThreePhase, func(state ThreePhase) bool {
			return x > state.Lean+rounding && x < state.Rich-rounding
		})
		hidden := !inside && !splitsKnown && boilingLiquidSplits(c.mixture, point)
		if inside || hidden {
			c.Branches, from = append(c.Branches, branch[from:i]), i+1
			c.Incomplete = c.Incomplete || hidden
		}
	}
	c.Branches = append(c.Branches, branch[from:])
}

// addEnvelope is addGrid for an equation of state. The range of a three-phase state would not
// tell there: away from that state's temperature and pressure, solubilities move into it and out again.
func (c *curveTracer) addEnvelope(ctx context.Context, branch []Equilibrium, miscible bool) {
	splits := make([]bool, len(branch))
	for i, point := range branch {
		isCritical := slices.Equal(point.X, point.Y)
		splits[i] = !miscible && !isCritical && ctx.Err() == nil && boilingLiquidSplits(c.mixture, point)
	}
	var run []Equilibrium
	for i, point := range branch {
		if splits[i] {
			continue
		}
		if i > 0 && splits[i-1] {
			run = c.junction(&point)
		}
		run = append(run, point)
		if i+1 < len(branch) && splits[i+1] {
			c.Branches, run = append(c.Branches, append(run, c.junction(&point)...)), nil
		}
	}
	c.Branches = append(c.Branches, run)
}

// junction returns the liquid of a three-phase state that the curve reaches just
// beyond a point. If there is none, the curve is incomplete.
func (c *curveTracer) junction(near *Equilibrium) []Equilibrium {
	var found []Equilibrium
	nearest := 0.05 // a little more than a step along the curve
	for _, state := range c.ThreePhase {
		for _, x := range []float64{state.Lean, state.Rich} {
			point := Equilibrium{T: state.T, P: state.P, X: c.composition(x), Y: c.composition(state.Vapour)}
			if apart := diagramDistance(near, &point); apart < nearest {
				found, nearest = []Equilibrium{point}, apart
			}
		}
	}
	c.Incomplete = c.Incomplete || found == nil
	return found
}

func boilingLiquidSplits(m Mixture, point Equilibrium) bool {
	return LiquidWouldSplit(m, point.T, point.P, point.X)
}

// LiquidWouldSplit tests a liquid of any number of components for a second one below
// its tangent plane. It descends by substitution from each pure component.
func LiquidWouldSplit(m Mixture, temperature, pressure float64, x []float64) bool {
	if fluid, isFluid := m.(*Fluid); isFluid {
		// Just above the bubble pressure, so that the vapour is not what is found.
		stability, err := fluid.Stability(temperature, 1.001*pressure, x)
		return err == nil && !stability.Stable
	}
	const rounds, depth = 40, 1e-8
	own, logGamma, trial := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	if m.LogActivityCoefficients(temperature, pressure, x, own, nil) != nil {
		return false
	}
	for start := range x {
		clear(trial)
		trial[start] = 1
		for round := 0; round < rounds && x[start] > 0 && m.LogActivityCoefficients(temperature, pressure, trial, logGamma, nil) == nil; round++ {
			height := 0.0 // Σ w_i ln(a_i(w)/a_i(x))
			for i, share := range trial {
				if share > 0 {
					height += share * (math.Log(share/x[i]) + logGamma[i] - own[i])
				}
				trial[i] = x[i] * math.Exp(own[i]-logGamma[i])
			}
			if height < -depth {
				return true
			}
			floats.Scale(1/floats.Sum(trial), trial)
		}
	}
	return false
}
