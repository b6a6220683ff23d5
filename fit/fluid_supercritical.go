package fit

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// criticalExcess gives a row that failed because it lies above the model's
// critical temperature a penalty that falls on the way back.
type criticalExcess struct {
	point  phase.CriticalPoint
	slopes phase.CriticalSlopes // those of T are turned into those of the distance
	rows   [][]float64          // the slopes of the estimates
}

// distance returns T/Tc − 1 at the composition of a row, if that is why it failed.
func (c *criticalExcess) distance(mixture phase.Mixture, r *row, failure error) (float64, bool) {
	// The solvers give up this little short of the critical point.
	const margin = 1e-3
	fluid, isFluid := mixture.(*phase.Fluid)
	c.point = phase.CriticalPoint{X: r.x}
	if !isFluid || !errors.Is(failure, phase.ErrSupercritical) || fluid.Critical(&c.point, &c.slopes) != nil {
		return 0, false
	}
	floats.Scale(-r.T/(c.point.T*c.point.T), c.slopes.T.Parameters)
	distance := r.T/c.point.T - 1
	return max(distance, 0), distance > -margin
}

// steer adds the distance to the full penalty. It serves a pure compound, all of
// whose measured points the model can and should reach.
func (c *criticalExcess) steer(fluid *phase.Fluid, r *row, estimates []estimate) {
	if distance, found := c.distance(fluid, r, estimates[0].err); found {
		for i := range estimates {
			estimates[i].value, estimates[i].slope = distance, c.slopes.T.Parameters
		}
	}
}

// extend continues the residuals of a bubble point beyond the critical point,
// where P = Pc and y = x, and adds one uncertainty in quadrature for every 0.1 %
// of distance. Measured isotherms run up to the critical point, so even the best
// parameters may miss a row, and a jump in the objective would stop the fit there.
func (c *criticalExcess) extend(t *table, mixture phase.Mixture, r *row, estimates []estimate) {
	const steepness = 1000
	distance, found := c.distance(mixture, r, estimates[0].err)
	if !found {
		return
	}
	for i, observed := range t.observed(r) {
		if i == len(c.rows) {
			c.rows = append(c.rows, make([]float64, len(c.slopes.T.Parameters)))
		}
		value, byPressure := r.x[t.index[observed.component]], 0.0
		if observed.quantity == datasets.Pressure {
			value, byPressure = c.point.P, observed.weight
		}
		atEdge, scale := (value-observed.measured)*observed.weight, steepness*observed.weight*observed.uncertainty
		residual := math.Copysign(math.Hypot(atEdge, scale*distance), atEdge)
		estimates[i].value, estimates[i].residual = residual, true
		if residual != 0 {
			estimates[i].slope = floats.ScaleTo(c.rows[i], atEdge*byPressure/residual, c.slopes.P.Parameters)
			floats.AddScaled(c.rows[i], scale*scale*distance/residual, c.slopes.T.Parameters)
		}
	}
}
