package fit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/phase"
)

// An equator is a calculator of tie lines, which can equate activities instead.
type equator interface{ equate(on bool) }

// approachTieLines moves a start to where the two liquids of each measured tie line have
// about the same activities. That needs no flash and is smooth in the parameters, so it
// leads from any start to a model that splits roughly as the data do. It cannot finish
// the fit, since such liquids need be neither stable nor near those that the model forms.
func (e *evaluator) approachTieLines(ctx context.Context, x []float64) {
	var equators []equator
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			if c, equates := b.calculator.(equator); equates && b.table.fitted > 0 {
				equators = append(equators, c)
			}
		}
		for _, b := range e.systems[s].restraints {
			if c, equates := b.calculator.(equator); equates {
				equators = append(equators, c)
			}
		}
	}
	if equators == nil || len(x) == 0 || e.hasEveryTieLine(x) {
		return
	}
	for _, c := range equators {
		c.equate(true)
		defer c.equate(false)
	}
	settings := leastsquares.Settings{MaxIterations: 15, ObjectiveTolerance: 1e-2}
	if result, err := e.solver.Solve(ctx, &e.problem, x, settings); err == nil {
		copy(x, result.X)
	}
}

// hasEveryTieLine reports whether the model at x already splits at every row, so that a good start is kept.
func (e *evaluator) hasEveryTieLine(x []float64) bool {
	e.moveTo(x)
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			_, equates := b.calculator.(equator)
			for i := range b.table.rows {
				if r := &b.table.rows[i]; equates && r.fitted && e.estimate(b.calculator, r, false)[0].err != nil {
					return false
				}
			}
		}
	}
	return true
}

// activityGap holds, by component, ln(a″/a′) between two measured liquids.
type activityGap struct {
	ideal, values []float64 // ln(x″/x′), and with the model's γ
	slopes        [][]float64
	logGamma      []float64
	ofLiquid      []phase.Slope
	results       [][]float64 // by observation
}

// leastFraction stands for a mole fraction that was measured as 0.
const leastFraction = 1e-5

// measure reports whether the model has both liquids.
func (g *activityGap) measure(mixture phase.Mixture, r *row, liquids [2][]float64) bool {
	count, parameters := len(liquids[0]), len(mixture.Model().Specified().Parameters)
	if g.values == nil {
		g.ideal, g.values, g.logGamma = make([]float64, count), make([]float64, count), make([]float64, count)
		g.ofLiquid, g.slopes, g.results = make([]phase.Slope, count), vectors(count, parameters), vectors(2*count, parameters)
	}
	for i := range g.values {
		g.ideal[i] = math.Log(max(liquids[1][i], leastFraction) / max(liquids[0][i], leastFraction))
		clear(g.slopes[i])
	}
	copy(g.values, g.ideal)
	for side, x := range liquids {
		if mixture.LogActivityCoefficients(r.T, r.liquidPressure(), x, g.logGamma, g.ofLiquid) != nil {
			return false
		}
		sign := float64(2*side - 1)
		floats.AddScaled(g.values, sign, g.logGamma)
		for i := range g.slopes {
			floats.AddScaled(g.slopes[i], sign, g.ofLiquid[i].Parameters)
		}
	}
	return true
}

func vectors(count, length int) [][]float64 {
	all := make([][]float64, count)
	for i := range all {
		all[i] = make([]float64, length)
	}
	return all
}

// resistance returns Σ Δx_i Δln a_i over its value in an ideal solution, and writes its slope.
// It is 0 between liquids that coexist, and positive wherever the model does not split.
func (g *activityGap) resistance(liquids [2][]float64, slope []float64) float64 {
	actual, ideal := 0.0, 0.0
	clear(slope)
	for i, value := range g.values {
		gap := liquids[1][i] - liquids[0][i]
		actual, ideal = actual+gap*value, ideal+gap*g.ideal[i]
		floats.AddScaled(slope, gap, g.slopes[i])
	}
	if ideal == 0 {
		return 1
	}
	floats.Scale(1/ideal, slope)
	return actual / ideal
}

// steer leads a model that has no tie line at a row back to one. Each residual is
// that of a composition wrong by more than 1, so a fit never gains by closing the gap.
func (c *tieLineCalculator) steer(r *row, estimates []estimate) {
	g, liquids := &c.activity, c.measured[r.number].liquids
	if !g.measure(c.mixture, r, liquids) {
		return
	}
	for i, observed := range c.table.observed(r) {
		resistance := g.resistance(liquids, g.results[i])
		floats.Scale(math.Copysign(observed.weight, resistance), g.results[i])
		estimates[i].value = observed.weight * (1 + math.Abs(resistance))
		estimates[i].slope, estimates[i].residual = g.results[i], true
	}
}

// equateActivities gives each component of a tie line the residual ln(a″/a′). A liquid
// that was measured alone asks only for a split between it and the far side of the data.
func (c *tieLineCalculator) equateActivities(r *row, estimates []estimate) {
	// The model is taken to be good to 3 % in activity, and the data to 0.001 in mole fraction.
	const ofModel, ofFraction = 0.03, 0.001
	g, measured := &c.activity, c.measured[r.number]
	if !g.measure(c.mixture, r, measured.liquids) {
		fail(estimates, phase.ErrNoSolution)
		return
	}
	for i, observed := range c.table.observed(r) {
		var value float64
		component, weight := c.table.index[observed.component], 1/ofModel
		if len(c.table.index) == 2 && observed.quantity == datasets.SecondLiquidFraction {
			component = c.table.index[1]
		}
		if measured.alone {
			value = g.resistance(measured.liquids, g.results[i])
		} else {
			least := max(min(measured.liquids[0][component], measured.liquids[1][component]), leastFraction)
			value, weight = g.values[component], 1/math.Hypot(ofModel, ofFraction/least)
			copy(g.results[i], g.slopes[component])
		}
		floats.Scale(weight, g.results[i])
		estimates[i] = estimate{value: weight * value, slope: g.results[i], residual: true}
	}
}
