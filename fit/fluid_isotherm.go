package fit

import (
	"errors"
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// isothermKind is the kind of data on states of a binary that exist at one pressure
// for each temperature. They are compared in P and composition at the measured T.
func isothermKind(goal phase.Goal, fractions ...datasets.Quantity) kind {
	return kind{
		compared: append([]datasets.Quantity{datasets.Pressure}, fractions...),
		check: func(problem *Problem, t *table) error {
			t.weighFractions(problem, func(*row) bool { return true })
			return checkBinaryAtTemperatures(problem, t)
		},
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			return newIsothermCalculator(goal, t, mixture.(*phase.Fluid))
		},
	}
}

// checkBinaryAtTemperatures refuses a table that is not of two components, or has a row without T.
func checkBinaryAtTemperatures(_ *Problem, t *table) error {
	if len(t.index) != 2 {
		return t.errorf(-1, "%s data must be of a binary", t.data.Kind)
	}
	return t.checkTemperatures()
}

// checkTemperatures refuses a row that is compared and has no T.
func (t *table) checkTemperatures() error {
	for i := range t.rows {
		if r := &t.rows[i]; r.from < r.to && math.IsNaN(r.T) {
			return t.errorf(r.number, "the row lacks its temperature")
		}
	}
	return nil
}

// isothermCalculator compares an azeotrope, a three-phase state or a critical point at its temperature.
type isothermCalculator struct {
	goal   phase.Goal
	table  *table
	fluid  *phase.Fluid
	solver *binarySolver

	measured phase.Measurement
	space    slopeSpace

	// For leading a fit back to a state that the model lacks.
	critical       []phase.CriticalPoint // by row
	criticalSlopes phase.CriticalSlopes
	x, logGamma    []float64
	activitySlopes []phase.Slope
}

func newIsothermCalculator(goal phase.Goal, t *table, fluid *phase.Fluid) *isothermCalculator {
	count := len(t.system.Compounds)
	return &isothermCalculator{
		goal: goal, table: t, fluid: fluid, solver: newBinarySolver(t, fluid),
		critical: make([]phase.CriticalPoint, len(t.rows)),
		x:        make([]float64, count), logGamma: make([]float64, count), activitySlopes: make([]phase.Slope, count),
	}
}

func (c *isothermCalculator) forget() {
	c.solver.forget()
	clear(c.critical)
}

func (c *isothermCalculator) keepGuesses(keep bool) { c.solver.keepGuesses(keep) }

// measure reads the state of a row.
func (c *isothermCalculator) measure(r *row) {
	at := func(quantity datasets.Quantity) float64 { return valueAt(c.table.data.Column(quantity, 0), r.number) }
	c.measured = phase.Measurement{T: r.T, P: r.P, X: [2]float64{at(datasets.LiquidFraction), at(datasets.LiquidFraction)}}
	if c.goal == phase.CriticalGoal {
		c.measured.T, c.measured.P = at(datasets.CriticalTemperature), at(datasets.CriticalPressure)
	}
}

func (c *isothermCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	c.measure(r)
	c.space.reset()
	s, observations := c.solver, c.table.observed(r)
	err := s.solve(r, c.goal, &c.measured, slopes)
	if err != nil && !errors.Is(err, phase.ErrOutside) {
		fail(estimates, err)
		c.steer(r, estimates)
		return
	}
	firstLiquid := c.firstLiquid(observations)
	for i := range observations {
		var result sloped
		switch observations[i].quantity {
		case datasets.LiquidFraction, datasets.FirstLiquidFraction:
			result = s.fraction(firstLiquid, &c.space)
		case datasets.SecondLiquidFraction:
			result = s.fraction(1-firstLiquid, &c.space)
		case datasets.VapourFraction:
			result = s.fraction(2, &c.space)
		default:
			result = s.pressure()
		}
		estimates[i] = estimate{value: result.value, slope: result.slope}
		if err != nil { // an azeotrope appears at this edge when the relative volatility there reaches 1
			logVolatility := c.space.chain(s.state.Logit(1)-s.state.Logit(0), 1, s.logit(1), -1, s.logit(0))
			estimates[i] = c.space.beyondEdge(&observations[i], result, logVolatility, err)
		}
	}
}

// firstLiquid returns which of the solved liquids is the row's x_I.
func (c *isothermCalculator) firstLiquid(observations []observation) int {
	gain, x := 0.0, &c.solver.state.X // of exchanging them
	for _, observed := range observations {
		switch nearer := math.Abs(observed.measured-x[0]) - math.Abs(observed.measured-x[1]); observed.quantity {
		case datasets.FirstLiquidFraction:
			gain += nearer
		case datasets.SecondLiquidFraction:
			gain -= nearer
		}
	}
	if gain > 0 {
		return 1
	}
	return 0
}

// steer gives a row that has failed a penalty that falls on the way to the missing state.
func (c *isothermCalculator) steer(r *row, estimates []estimate) {
	var distance sloped
	switch c.goal {
	case phase.CriticalGoal:
		distance = c.criticalDistance(r)
	case phase.ThreePhaseGoal:
		distance = c.miscibility(r)
	}
	for i := range estimates {
		estimates[i].value, estimates[i].slope = distance.value, distance.slope
	}
}

// criticalDistance returns how far the critical temperature of the measured composition is from the measured one.
func (c *isothermCalculator) criticalDistance(r *row) sloped {
	point := &c.critical[r.number]
	point.X = r.x
	if c.fluid.Critical(point, &c.criticalSlopes) != nil {
		*point = phase.CriticalPoint{}
		return sloped{value: 1}
	}
	rate := math.Copysign(boilingSlope/c.measured.T, point.T-c.measured.T)
	return c.space.follow(rate*(point.T-c.measured.T), rate, sloped{slope: c.criticalSlopes.T.Parameters})
}

// miscibility returns the rise of ln(a₁/a₂) across the middle of the range over that of
// ln(x₁/x₂). It is 1 for an ideal liquid, and by the time it is 0 the liquid has split.
func (c *isothermCalculator) miscibility(r *row) sloped {
	const lean = 0.3
	first, second, width := c.table.index[0], c.table.index[1], 2*math.Log((1-lean)/lean)
	rise := sloped{value: 1}
	for side, x := range [2]float64{lean, 1 - lean} {
		c.x[first], c.x[second] = x, 1-x
		if c.fluid.LogActivityCoefficients(r.T, 2*r.liquidPressure(), c.x, c.logGamma, c.activitySlopes) != nil {
			return sloped{value: 1}
		}
		exchange := c.space.chain(c.logGamma[first]-c.logGamma[second],
			1, sloped{slope: c.activitySlopes[first].Parameters}, -1, sloped{slope: c.activitySlopes[second].Parameters})
		factor := float64(2*side-1) / width
		rise = c.space.chain(rise.value+factor*exchange.value, 1, rise, factor, exchange)
	}
	if rise.value < 0 {
		return sloped{}
	}
	return rise
}
