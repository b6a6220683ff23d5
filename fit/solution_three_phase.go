package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// solutionThreePhaseKind compares the pressure and the three phases of a binary at the
// measured temperature. In a system of more components it compares the two liquids.
func solutionThreePhaseKind(problem *Problem, t *table) kind {
	if len(t.system.Compounds) > 2 {
		liquids := liquidSplitKind(problem, t)
		liquids.prepare = func(p *plan, t *table) error {
			p.warn("Of %s only the two liquids are compared: its pressures and vapours are for a fit of a binary.", t.data.Name)
			return nil
		}
		return liquids
	}
	return kind{
		compared: []datasets.Quantity{
			datasets.Pressure, datasets.FirstLiquidFraction, datasets.SecondLiquidFraction, datasets.VapourFraction,
		},
		check:   checkBinaryAtTemperatures,
		prepare: (*plan).findVapourPressures,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			return &boilingSplitCalculator{splitCalculator: splitCalculator{table: t, mixture: mixture}}
		},
	}
}

// solutionAzeotropeKind compares the pressure and the composition of a binary's azeotrope at the measured
// temperature. In a system of more components it boils the measured liquid, and compares the vapour with it.
func solutionAzeotropeKind(_ *Problem, t *table) kind {
	chosen := kind{
		compared: []datasets.Quantity{datasets.Pressure, datasets.LiquidFraction},
		check:    checkBinaryAtTemperatures,
		prepare:  (*plan).findVapourPressures,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			split := splitCalculator{table: t, mixture: mixture}
			return &boilingAzeotropeCalculator{boilingSplitCalculator{splitCalculator: split}}
		},
	}
	if len(t.system.Compounds) > 2 {
		chosen.check = checkExcess
		chosen.newCalculator = func(t *table, mixture phase.Mixture) calculator { return newBubbleCalculator(t, mixture) }
	}
	return chosen
}

// boilingSplitCalculator boils the split of a solution, which does not depend on the pressure.
type boilingSplitCalculator struct {
	splitCalculator
	point  phase.Equilibrium
	bubble phase.BubbleSlopes
}

// boil finds the bubble point of a liquid whose x₁ has the given slopes, or none. It leaves their effect in the slopes.
func (c *boilingSplitCalculator) boil(temperature, x float64, byParameters []float64) error {
	c.point.T, c.point.X = temperature, append(c.point.X[:0], x, 1-x)
	if err := c.mixture.Bubble(&c.point, &c.bubble); err != nil {
		return err
	}
	if byParameters != nil {
		floats.AddScaled(c.bubble.P.Parameters, c.bubble.P.X, byParameters)
		floats.AddScaled(c.bubble.Y[0].Parameters, c.bubble.Y[0].X, byParameters)
	}
	return nil
}

func (c *boilingSplitCalculator) calculate(r *row, estimates []estimate, _ bool) {
	measured := c.table.tieLine(r)
	split := measured
	err := c.solver.Solve(c.mixture, &split, &c.slopes)
	if err == nil {
		err = c.boil(r.T, split.Lean, c.slopes.Lean.Parameters)
	}
	if err != nil {
		fail(estimates, err)
		c.steer(r, measured, estimates)
		return
	}
	c.compareLiquids(r, measured, split, estimates)
	for i, observed := range c.table.observed(r) {
		switch observed.quantity {
		case datasets.Pressure:
			estimates[i].value, estimates[i].slope = c.point.P, c.bubble.P.Parameters
		case datasets.VapourFraction:
			estimates[i] = c.fraction(i, c.point.Y[0], c.bubble.Y[0].Parameters)
		}
	}
}

// boilingAzeotropeCalculator finds where a binary boils unchanged: as one liquid, or as two
// whose vapour lies between them.
type boilingAzeotropeCalculator struct{ boilingSplitCalculator }

func (c *boilingAzeotropeCalculator) calculate(r *row, estimates []estimate, _ bool) {
	if !c.findHeterogeneous(r) && !c.findHomogeneous(r) {
		c.steerToAzeotrope(r, estimates)
		return
	}
	for i, observed := range c.table.observed(r) {
		estimates[i] = c.fraction(i, c.point.Y[0], c.bubble.Y[0].Parameters)
		if observed.quantity == datasets.Pressure {
			estimates[i] = estimate{value: c.point.P, slope: c.bubble.P.Parameters}
		}
	}
}

func (c *boilingAzeotropeCalculator) findHeterogeneous(r *row) bool {
	split := phase.LiquidSplit{T: r.T}
	return c.solver.Solve(c.mixture, &split, &c.slopes) == nil &&
		c.boil(r.T, split.Lean, c.slopes.Lean.Parameters) == nil && split.Contains(c.point.Y[0])
}

// findHomogeneous takes, of several azeotropes, the nearest in composition, or if that was not measured, in pressure.
func (c *boilingAzeotropeCalculator) findHomogeneous(r *row) bool {
	azeotropes, err := phase.AzeotropesAtTemperature(c.mixture, r.T)
	if err != nil || len(azeotropes) == 0 {
		return false
	}
	distance := func(point phase.Equilibrium) float64 {
		if r.x == nil {
			return math.Abs(point.P - r.P)
		}
		return math.Abs(point.X[0] - r.x[0])
	}
	byDistance := func(a, b phase.Equilibrium) int { return cmp.Compare(distance(a), distance(b)) }
	nearest := slices.MinFunc(azeotropes, byDistance)
	if c.boil(r.T, nearest.X[0], nil) != nil {
		return false
	}
	// y = x holds on, and P is at an extreme, so that the shift of x leaves it as it is.
	floats.Scale(1/(1-c.bubble.Y[0].X), c.bubble.Y[0].Parameters)
	return true
}

// steerToAzeotrope gives a model without one a penalty that falls as the relative volatility nears 1:
// at the measured composition, or else at the end where that is least.
func (c *boilingAzeotropeCalculator) steerToAzeotrope(r *row, estimates []estimate) {
	const trace = 1e-3
	fail(estimates, phase.ErrNoSolution)
	places := []float64{trace, 1 - trace}
	if r.x != nil {
		places = []float64{min(max(r.x[0], trace), 1-trace)}
	}
	least := math.Inf(1)
	for _, x := range places {
		if c.boil(r.T, x, nil) != nil {
			continue
		}
		y := c.point.Y
		if logVolatility := math.Log(y[0] * (1 - x) / (y[1] * x)); math.Abs(logVolatility) < least {
			least = math.Abs(logVolatility)
			slope := c.scaled(0, math.Copysign(1/(y[0]*y[1]), logVolatility), c.bubble.Y[0].Parameters)
			for i := range estimates {
				estimates[i].value, estimates[i].slope = least, slope
			}
		}
	}
}
