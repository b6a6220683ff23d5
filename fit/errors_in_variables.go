package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase"
)

// adjustingCalculator gives the residuals of maximum likelihood with errors in
// all variables. For each row it finds the true T and x that minimise
//
//	|f|² + |δ|²,
//
// where f holds the residuals of P and y and δ those of T and x. With B = ∂f/∂δ
// and LLᵀ = I + BBᵀ, the vector L⁻¹(f − Bδ) has that same length there, and
// L⁻¹ ∂f/∂θ gives its exact gradient. So a row keeps as many residuals as it has
// degrees of freedom, and the outer fit never sees the adjustments.
type adjustingCalculator struct {
	*bubbleCalculator
	problem     *Problem
	spreads     [][2]float64 // by row: the uncertainties of T and x
	liquids     []float64    // by row that has no x: the last ln(x₁/x₂), or NaN
	x           []float64
	slopesOfRow [2][]float64
}

const (
	// leastAdjustment, in uncertainties, is the step at which a row has converged.
	leastAdjustment = 1e-7
	// mostAdjustments is reached only by a row that is far off, whose cost is then known well enough.
	mostAdjustments = 50
)

// adjustment is a row's residuals at one δ. An observation that is not fitted is a row of zeros.
type adjustment struct {
	delta, misfit [2]float64
	slope         [2][2]float64 // B
	byParameters  [2][]float64  // of the unweighted values
}

func (a *adjustment) cost() float64 {
	return a.delta[0]*a.delta[0] + a.delta[1]*a.delta[1] + a.misfit[0]*a.misfit[0] + a.misfit[1]*a.misfit[1]
}

func newAdjustingCalculator(problem *Problem, t *table, mixture phase.Mixture) *adjustingCalculator {
	c := &adjustingCalculator{
		bubbleCalculator: newBubbleCalculator(t, mixture), problem: problem,
		spreads: make([][2]float64, len(t.rows)), liquids: make([]float64, len(t.rows)), x: make([]float64, 2),
	}
	c.forget()
	temperatures, fractions := t.data.Column(datasets.Temperature, 0), t.data.Column(datasets.LiquidFraction, 0)
	for i := range t.rows {
		if r := &t.rows[i]; adjustable(r) {
			c.spreads[i][0] = problem.uncertaintyOf(temperatures, i)
			if r.x[0] > 0 && r.x[1] > 0 {
				c.spreads[i][1] = problem.uncertaintyOf(fractions, i)
			}
		}
	}
	return c
}

func (c *adjustingCalculator) atMeasuredState() calculator {
	return carryingCalculator{c.bubbleCalculator, c.problem}
}

func (c *adjustingCalculator) forget() {
	c.bubbleCalculator.forget()
	for i := range c.liquids {
		c.liquids[i] = math.NaN()
	}
}

func adjustable(r *row) bool { return r.x != nil && !math.IsNaN(r.T) }

func (c *adjustingCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	if r.x == nil && r.T > 0 && r.P > 0 {
		c.calculateDew(r, estimates)
		return
	}
	if !adjustable(r) {
		c.bubbleCalculator.calculate(r, estimates, slopes)
		return
	}
	at, err := c.adjust(r)
	if err != nil {
		*c.point(r) = phase.Equilibrium{}
		fail(estimates, err)
		return
	}
	c.whiten(r, &at, estimates)
}

// adjust minimises the row's cost by Gauss–Newton steps, halved until they gain.
func (c *adjustingCalculator) adjust(r *row) (adjustment, error) {
	at, err := c.evaluate(r, [2]float64{})
	for iteration := 0; err == nil && iteration < mostAdjustments; iteration++ {
		step := at.step()
		for {
			if math.Hypot(step[0], step[1]) < leastAdjustment {
				return c.evaluate(r, at.delta)
			}
			next, failure := c.evaluate(r, [2]float64{at.delta[0] + step[0], at.delta[1] + step[1]})
			if failure == nil && next.cost() < at.cost() {
				at = next
				break
			}
			step = [2]float64{step[0] / 2, step[1] / 2}
		}
	}
	return at, err
}

// step solves (I + BᵀB) step = −(δ + Bᵀf).
func (a *adjustment) step() [2]float64 {
	b, f := a.slope, a.misfit
	first, second := 1+b[0][0]*b[0][0]+b[1][0]*b[1][0], 1+b[0][1]*b[0][1]+b[1][1]*b[1][1]
	mixed := b[0][0]*b[0][1] + b[1][0]*b[1][1]
	byT, byX := a.delta[0]+b[0][0]*f[0]+b[1][0]*f[1], a.delta[1]+b[0][1]*f[0]+b[1][1]*f[1]
	determinant := first*second - mixed*mixed
	step := [2]float64{(mixed*byX - second*byT) / determinant, (mixed*byT - first*byX) / determinant}
	if !finite.All(step[0] + step[1]) {
		return [2]float64{}
	}
	return step
}

func (c *adjustingCalculator) evaluate(r *row, delta [2]float64) (adjustment, error) {
	spread, point := c.spreads[r.number], c.point(r)
	c.x[0], c.x[1] = r.x[0]+spread[1]*delta[1], r.x[1]-spread[1]*delta[1]
	point.T, point.X = r.T+spread[0]*delta[0], c.x
	at := adjustment{delta: delta}
	if err := c.mixture.Bubble(point, &c.slopes); err != nil {
		return at, err
	}
	for i, observed := range c.table.observed(r) {
		value, slope := point.P, &c.slopes.P
		if observed.quantity == datasets.VapourFraction {
			component := c.table.index[observed.component]
			value, slope = point.Y[component], &c.slopes.Y[component]
		}
		at.byParameters[i] = slope.Parameters
		if observed.weight > 0 {
			at.misfit[i] = (value - observed.measured) / observed.uncertainty
			at.slope[i] = [2]float64{slope.T * spread[0] / observed.uncertainty, slope.X * spread[1] / observed.uncertainty}
		}
	}
	return at, nil
}

// whiten writes L⁻¹(f − Bδ) and its slopes, times the root of the dataset's weight.
func (c *adjustingCalculator) whiten(r *row, at *adjustment, estimates []estimate) {
	b := at.slope
	var diagonal, below [2]float64 // of L
	diagonal[0] = math.Sqrt(1 + b[0][0]*b[0][0] + b[0][1]*b[0][1])
	below[1] = (b[1][0]*b[0][0] + b[1][1]*b[0][1]) / diagonal[0]
	diagonal[1] = math.Sqrt(1 + b[1][0]*b[1][0] + b[1][1]*b[1][1] - below[1]*below[1])
	for i, observed := range c.table.observed(r) {
		value := (at.misfit[i] - b[i][0]*at.delta[0] - b[i][1]*at.delta[1]) * observed.uncertainty * observed.weight
		c.slopesOfRow[i] = append(c.slopesOfRow[i][:0], at.byParameters[i]...)
		slope := c.slopesOfRow[i]
		for k := range slope {
			slope[k] *= observed.weight
			if i == 1 {
				slope[k] -= below[1] * estimates[0].slope[k]
			}
			slope[k] /= diagonal[i]
		}
		estimates[i] = estimate{value: (value - below[i]*estimates[0].value) / diagonal[i], slope: slope, residual: true}
	}
}
