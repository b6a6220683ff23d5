package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

var splitKind = kind{
	compared:      []datasets.Quantity{datasets.FirstLiquidFraction, datasets.SecondLiquidFraction},
	check:         checkSplits,
	newCalculator: newSplitCalculator,
}

func checkSplits(_ *Problem, t *table) error {
	if len(t.index) < 2 {
		return t.errorf(-1, "liquid–liquid data must be of two or more components")
	}
	for i := range t.rows {
		r := &t.rows[i]
		for _, observed := range t.observed(r) {
			if math.IsNaN(r.T) {
				return t.errorf(r.number, "the row lacks its temperature")
			}
			if !(observed.measured >= 0 && observed.measured <= 1) {
				return t.errorf(r.number, "a mole fraction is %g", observed.measured)
			}
		}
	}
	return nil
}

// firstFraction turns a mole fraction of a binary table's first component into
// that of the system's, or back.
func (t *table) firstFraction(x float64) float64 {
	if t.index[0] == 1 {
		return 1 - x
	}
	return x
}

// tieLine returns the liquids measured in a row of a binary, which are the same if it has
// only one. If it has none they are 0.5.
func (t *table) tieLine(r *row) phase.LiquidSplit {
	split := phase.LiquidSplit{T: r.T, P: r.liquidPressure(), Lean: 1}
	for _, observed := range t.observed(r) {
		if isLiquid(observed.quantity) {
			x := t.firstFraction(observed.measured)
			split.Lean, split.Rich = min(split.Lean, x), max(split.Rich, x)
		}
	}
	if split.Lean > split.Rich {
		split.Lean, split.Rich = 0.5, 0.5
	}
	return split
}

func isLiquid(quantity datasets.Quantity) bool {
	return quantity == datasets.FirstLiquidFraction || quantity == datasets.SecondLiquidFraction
}

// liquidPressure returns the row's pressure, or else 0, which stands for a low one.
func (r *row) liquidPressure() float64 {
	if math.IsNaN(r.P) {
		return 0
	}
	return r.P
}

// splitCalculator compares the measured liquids with the model's stable split
// at the same temperature. It does not merely equate activities, which two
// identical liquids also satisfy.
type splitCalculator struct {
	table    *table
	mixture  phase.Mixture
	solver   phase.SplitSolver
	slopes   phase.SplitSlopes
	results  [4][]float64 // by observation
	activity [2]phase.Slope
}

func newSplitCalculator(t *table, mixture phase.Mixture) calculator {
	return &splitCalculator{table: t, mixture: mixture}
}

// forget has nothing to drop: the measured tie line is the guess, so that a
// model with two splits is always compared by the same one.
func (*splitCalculator) forget() {}

func (c *splitCalculator) calculate(r *row, estimates []estimate, _ bool) {
	measured := c.table.tieLine(r)
	split := measured
	if err := c.solver.Solve(c.mixture, &split, &c.slopes); err != nil {
		fail(estimates, err)
		c.steer(r, measured, estimates)
		return
	}
	c.compareLiquids(r, measured, split, estimates)
}

// compareLiquids fills the estimates of a row's liquids. One that was measured alone
// is compared with the nearer of the model's.
func (c *splitCalculator) compareLiquids(r *row, measured, split phase.LiquidSplit, estimates []estimate) {
	observations := c.table.observed(r)
	first := slices.IndexFunc(observations, func(o observation) bool { return isLiquid(o.quantity) })
	both := first >= 0 && first+1 < len(observations) && isLiquid(observations[first+1].quantity)
	for i, observed := range observations {
		if !isLiquid(observed.quantity) {
			continue
		}
		x := c.table.firstFraction(observed.measured)
		lean := x < (split.Lean+split.Rich)/2
		if both {
			lean = x == measured.Lean && (i == first || x < measured.Rich)
		}
		if lean {
			estimates[i] = c.fraction(i, split.Lean, c.slopes.Lean.Parameters)
		} else {
			estimates[i] = c.fraction(i, split.Rich, c.slopes.Rich.Parameters)
		}
	}
}

// fraction returns the i-th estimate of a row from a mole fraction of the system's first component.
func (c *splitCalculator) fraction(i int, x float64, slope []float64) estimate {
	sign := c.table.firstFraction(1) - c.table.firstFraction(0)
	return estimate{value: c.table.firstFraction(x), slope: c.scaled(i, sign, slope)}
}

// scaled returns a multiple of a slope, kept for the i-th estimate.
func (c *splitCalculator) scaled(i int, factor float64, slope []float64) []float64 {
	c.results[i] = c.results[i][:0]
	for _, element := range slope {
		c.results[i] = append(c.results[i], factor*element)
	}
	return c.results[i]
}

// steer leads a model that has no split at a row back to one. Each residual is
// that of a composition wrong by 1 + |s|, which is worse than any split, so a fit
// never gains by closing the gap. s is the rise of ln(a₁/a₂) between the
// measured liquids over that of ln(x₁/x₂); where it reaches 0 the liquid has split.
func (c *splitCalculator) steer(r *row, measured phase.LiquidSplit, estimates []estimate) {
	const trace, leastWidth = 1e-6, 0.1
	ends := [2]float64{max(measured.Lean, trace), min(measured.Rich, 1-trace)}
	if ends[1]-ends[0] < leastWidth {
		ends = [2]float64{min(ends[0], 0.4), max(ends[1], 0.6)}
	}
	width := math.Log(ends[1] * (1 - ends[0]) / (ends[0] * (1 - ends[1])))
	stability, slope := 1.0, make([]float64, len(c.mixture.Model().Specified().Parameters))
	for side, x := range ends {
		var logGamma [2]float64
		liquid := []float64{x, 1 - x}
		if c.mixture.LogActivityCoefficients(measured.T, measured.P, liquid, logGamma[:], c.activity[:]) != nil {
			return
		}
		factor := float64(2*side-1) / width
		stability += factor * (logGamma[0] - logGamma[1])
		for k := range slope {
			slope[k] += factor * (c.activity[0].Parameters[k] - c.activity[1].Parameters[k])
		}
	}
	for i, observed := range c.table.observed(r) {
		weight := observed.weight
		if observed.quantity == datasets.Pressure {
			weight *= observed.measured
		}
		estimates[i].value, estimates[i].residual = weight*(1+math.Abs(stability)), true
		estimates[i].slope = c.scaled(i, math.Copysign(weight, stability), slope)
	}
}
