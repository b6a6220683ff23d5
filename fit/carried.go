package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase"
)

// stateUncertainty returns the uncertainty of a quantity at which a row is calculated. Only
// errors in variables trusts the defaults: that of x would excuse any misfit in a dilute solution.
func (p *Problem) stateUncertainty(t *table, quantity datasets.Quantity, r *row) float64 {
	column := t.data.Column(quantity, 0)
	if math.IsNaN(valueAt(column, r.number)) {
		return 0
	}
	given := slices.ContainsFunc(p.Uncertainties, func(u Uncertainty) bool { return u.Quantity == quantity })
	stated := r.number < len(column.Uncertainties) && column.Uncertainties[r.number] > 0
	if given || stated || p.Objective == ErrorsInVariables {
		return p.uncertaintyOf(column, r.number)
	}
	return 0
}

// carryingCalculator is a bubbleCalculator that also says how uncertain its values
// are for having been calculated at a measured state. On an isobar the scatter of
// T and x moves P by many times the uncertainty of P itself.
type carryingCalculator struct {
	*bubbleCalculator
	problem *Problem
}

func (c carryingCalculator) calculate(r *row, estimates []estimate, _ bool) {
	c.bubbleCalculator.calculate(r, estimates, true)
	if estimates[0].err != nil {
		return
	}
	t, pressure := c.table, &c.slopes.P
	fraction := c.problem.stateUncertainty(t, datasets.LiquidFraction, r)
	if r.x == nil {
		fraction = c.problem.stateUncertainty(t, datasets.VapourFraction, r) / c.slopes.Y[0].X
	}
	// The errors of the state are independent changes of T, and of x with what that does to T.
	temperature, withFraction := c.problem.stateUncertainty(t, datasets.Temperature, r), 0.0
	if t.atPressure(r) {
		temperature = c.problem.stateUncertainty(t, datasets.Pressure, r) / pressure.T
		withFraction = -pressure.X / pressure.T
	}
	for i, observed := range t.observed(r) {
		slope := phase.Slope{T: 1}
		switch observed.quantity {
		case datasets.Pressure:
			slope = *pressure
		case datasets.VapourFraction:
			slope = c.slopes.Y[t.index[observed.component]]
		}
		if carried := math.Hypot(slope.T*temperature, (slope.X+slope.T*withFraction)*fraction); finite.All(carried) {
			estimates[i].carried = carried
		}
	}
}
