package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

var vleKind = kind{
	compared: []datasets.Quantity{datasets.Temperature, datasets.Pressure, datasets.VapourFraction},
	given: func(problem *Problem, r *row, quantity datasets.Quantity) bool {
		atPressure := math.IsNaN(r.T) || problem.Objective == BubbleTemperature && !math.IsNaN(r.P)
		switch quantity {
		case datasets.Temperature:
			return !atPressure
		case datasets.Pressure:
			return atPressure
		}
		return r.x == nil
	},
	check: checkVLE,
}

// bubbleKind compares VLE by bubble and dew points, in the way that the objective asks for.
func bubbleKind(problem *Problem, _ *table) kind {
	chosen := vleKind
	chosen.newCalculator = func(t *table, mixture phase.Mixture) calculator {
		if problem.Objective == ErrorsInVariables {
			return newAdjustingCalculator(problem, t, mixture)
		}
		plain := plainCalculator{newBubbleCalculator(t, mixture), problem}
		if fluid, isFluid := mixture.(*phase.Fluid); isFluid {
			plain.reservePoints()
			fluid.ExpectBubbles(plain.points)
		}
		return plain
	}
	return chosen
}

// plainCalculator takes the measured state as exact in the fit, and as uncertain in the report.
type plainCalculator carryingCalculator

func (c plainCalculator) atMeasuredState() calculator { return carryingCalculator(c) }

// atPressure reports whether a row of VLE is solved for T at its pressure, and not for P at its temperature.
func (t *table) atPressure(r *row) bool {
	return math.IsNaN(r.T) || t.observed(r)[0].quantity == datasets.Temperature
}

func checkVLE(problem *Problem, t *table) error {
	binary := len(t.system.Compounds) == 2
	if problem.Objective == ErrorsInVariables && !binary {
		return t.errorf(-1, "the objective %s is for binary mixtures", ErrorsInVariables)
	}
	for i := range t.rows {
		switch r := &t.rows[i]; {
		case r.from == r.to:
		case math.IsNaN(r.T) && math.IsNaN(r.P):
			return t.errorf(r.number, "the row has neither T nor P")
		case r.x == nil && (!binary || math.IsNaN(valueAt(t.data.Column(datasets.VapourFraction, 0), r.number))):
			return t.errorf(r.number, "the row lacks the composition of the liquid, which only y of a binary can replace")
		}
	}
	return nil
}

// bubbleCalculator solves each row for its bubble point, or for its dew point
// if only the vapour was analysed.
type bubbleCalculator struct {
	table   *table
	mixture phase.Mixture
	vapours [][]float64         // measured y by row; made when first needed
	points  []phase.Equilibrium // by row: the last solution, as the next guess; made when first needed
	slopes  phase.BubbleSlopes
	shift   []float64 // dT/dθ
	excess  criticalExcess
}

func newBubbleCalculator(t *table, mixture phase.Mixture) *bubbleCalculator {
	return &bubbleCalculator{table: t, mixture: mixture}
}

// point returns the last solution of a row.
func (c *bubbleCalculator) point(r *row) *phase.Equilibrium {
	if c.points == nil {
		c.reservePoints()
	}
	return &c.points[r.number]
}

func (c *bubbleCalculator) reservePoints() {
	width := len(c.table.system.Compounds)
	c.points = make([]phase.Equilibrium, len(c.table.rows))
	space := make([]float64, width*len(c.points))
	for i := range c.points {
		c.points[i].Y = space[i*width : i*width : (i+1)*width]
	}
}

func (c *bubbleCalculator) forget() {
	for i := range c.points {
		c.points[i] = phase.Equilibrium{Y: c.points[i].Y[:0]}
	}
}

func (c *bubbleCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	observations, point := c.table.observed(r), c.point(r)
	atPressure := c.table.atPressure(r)
	var err error
	switch {
	case r.x == nil:
		err = c.dew(r, point, atPressure)
	case atPressure:
		err = c.boil(r, point)
	default:
		point.T, point.X = r.T, r.x
		if slopes {
			err = c.mixture.Bubble(point, &c.slopes)
		} else {
			err = c.mixture.Bubble(point, nil)
		}
	}
	if err != nil {
		*point = phase.Equilibrium{Y: point.Y[:0]}
		fail(estimates, err)
		if !atPressure {
			c.excess.extend(c.table, c.mixture, r, estimates)
		}
		return
	}
	if atPressure {
		c.holdPressure()
	}
	for i := range observations {
		switch observed := &observations[i]; observed.quantity {
		case datasets.Pressure:
			estimates[i].value, estimates[i].slope = point.P, c.slopes.P.Parameters
		case datasets.Temperature:
			estimates[i].value, estimates[i].slope = point.T, c.shift
		default:
			component := c.table.index[observed.component]
			estimates[i].value = point.Y[component]
			if slopes {
				estimates[i].slope = c.slopes.Y[component].Parameters
			}
		}
	}
}

// boil finds the bubble temperature, with the slopes at that temperature.
// Newton's method in 1/T, from the last or the measured T, nearly always finds
// it; the mixture's own solver takes over otherwise.
func (c *bubbleCalculator) boil(r *row, point *phase.Equilibrium) error {
	point.X = r.x
	if point.T == 0 {
		point.T = r.T
	}
	for range 12 {
		if c.mixture.Bubble(point, &c.slopes) != nil || !(c.slopes.P.T > 0) {
			break
		}
		misfit := math.Log(point.P / r.P)
		point.T /= 1 + min(max(misfit*point.P/(c.slopes.P.T*point.T), -0.1), 0.1)
		if math.Abs(misfit) < 1e-11 {
			return nil
		}
	}
	found, err := c.mixture.BubbleTemperature(r.P, r.x)
	if err != nil {
		return err
	}
	*point = found
	return c.mixture.Bubble(point, &c.slopes)
}

// dew finds the dew point of a binary. It is the bubble point of its own
// liquid, whose slopes at constant x give those at constant y.
func (c *bubbleCalculator) dew(r *row, point *phase.Equilibrium, atPressure bool) error {
	if c.vapours == nil {
		c.vapours = c.table.compositions(datasets.VapourFraction)
	}
	solve, condition := c.mixture.DewPressure, r.T
	if atPressure {
		solve, condition = c.mixture.DewTemperature, r.P
	}
	found, err := solve(condition, c.vapours[r.number])
	if err != nil {
		return err
	}
	*point = found
	if !atPressure {
		*point = nearestDewPoint(c.mixture, found, r.P)
	}
	if err := c.mixture.Bubble(point, &c.slopes); err != nil {
		return err
	}
	pressure, vapour := &c.slopes.P, &c.slopes.Y[0]
	ratio := pressure.X / vapour.X
	for k, slope := range vapour.Parameters {
		pressure.Parameters[k] -= ratio * slope
	}
	pressure.T -= ratio * vapour.T
	return nil
}

// holdPressure turns slopes at constant T into those at constant P, by
// dT/dθ = −(∂P/∂θ)/(∂P/∂T).
func (c *bubbleCalculator) holdPressure() {
	c.shift = c.shift[:0]
	for _, slope := range c.slopes.P.Parameters {
		c.shift = append(c.shift, -slope/c.slopes.P.T)
	}
	for _, vapour := range c.slopes.Y {
		for k, shift := range c.shift {
			vapour.Parameters[k] += vapour.T * shift
		}
	}
}
