package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/phase"
)

var saturationKind = kind{
	compared: []datasets.Quantity{
		datasets.Pressure, datasets.LiquidDensity, datasets.VapourDensity, datasets.VaporisationEnthalpy,
	},
	check:         checkSaturation,
	newCalculator: newSaturationCalculator,
}

func checkSaturation(_ *Problem, t *table) error {
	if len(t.index) != 1 {
		return t.errorf(-1, "saturation data must be of one compound; those of a mixture are of kind vle")
	}
	return t.checkTemperatures()
}

// saturationCalculator solves each row once for all of its properties, and the rows that have a guess together.
type saturationCalculator struct {
	table *table
	fluid *phase.Fluid
	// By row, the last solution and its slopes, from which the next guess is made.
	// P is 0 until the row has been solved at the present parameters.
	points []phase.Saturation
	slopes []phase.SaturationSlopes

	values, change  []float64 // the parameters, and how they have last changed
	guessed         bool
	refined, sloped bool // whether the guesses have been refined since, and with slopes

	enthalpy phase.Slope
	excess   criticalExcess
}

func newSaturationCalculator(t *table, mixture phase.Mixture) calculator {
	rows, count := len(t.rows), len(mixture.Model().Specified().Parameters)
	c := &saturationCalculator{
		table: t, fluid: mixture.(*phase.Fluid), values: make([]float64, count), change: make([]float64, count),
		points: make([]phase.Saturation, rows), slopes: make([]phase.SaturationSlopes, rows),
	}
	space := make([]float64, 3*count*rows)
	for i := range c.slopes {
		for _, slope := range [...]*phase.Slope{&c.slopes[i].P, &c.slopes[i].LiquidDensity, &c.slopes[i].VapourDensity} {
			slope.Parameters, space = space[:count:count], space[count:]
		}
	}
	return c
}

func (c *saturationCalculator) forget() {
	clear(c.points)
	c.guessed, c.refined, c.sloped = false, false, false
}

// guess solves every few rows, and interpolates between them.
func (c *saturationCalculator) guess() {
	const spacing = 7
	c.guessed = true
	var far, near phase.Saturation
	for from, last := 0, len(c.points)-1; from <= last; {
		to := min(from+spacing-1, last)
		if from == 0 {
			to = 0
		}
		next := phase.Saturation{T: c.table.rows[to].T}
		extrapolate(&next, &far, &near)
		if c.fluid.Saturate(c.table.index[0], &next, nil) != nil {
			next = phase.Saturation{}
		}
		far, near, c.points[to] = near, next, next
		for ; from < to; from++ {
			c.points[from].T = c.table.rows[from].T
			extrapolate(&c.points[from], &far, &near)
		}
		from++
	}
}

// follow moves each guess along its slopes, the vapour's in the logarithm of its density.
func (c *saturationCalculator) follow(values []float64) {
	moved := false
	for k, value := range values {
		c.change[k] = 0
		if math.Float64bits(value) != math.Float64bits(c.values[k]) { // one that is not set is NaN
			c.change[k], c.values[k], moved = value-c.values[k], value, true
		}
	}
	if !moved {
		return
	}
	for i := range c.points {
		if point, slopes := &c.points[i], &c.slopes[i]; c.sloped && point.P != 0 {
			point.LiquidDensity += floats.Dot(c.change, slopes.LiquidDensity.Parameters)
			point.VapourDensity *= elementary.Exp(floats.Dot(c.change, slopes.VapourDensity.Parameters) / point.VapourDensity)
		}
	}
	c.refined, c.sloped = false, false
}

// solve solves a row, unless that was done with the others. It then starts from the two rows before it.
func (c *saturationCalculator) solve(r *row, slopes bool) error {
	component := c.table.index[0]
	if !c.refined || slopes && !c.sloped {
		if !c.guessed {
			c.guess()
		}
		c.refined, c.sloped = true, slopes
		if slopes {
			c.fluid.RefineSaturations(component, c.points, c.slopes)
		} else {
			c.fluid.RefineSaturations(component, c.points, nil)
		}
	}
	point := &c.points[r.number]
	if point.P != 0 {
		return nil
	}
	*point = phase.Saturation{T: r.T}
	if r.number >= 2 {
		extrapolate(point, &c.points[r.number-2], &c.points[r.number-1])
	}
	var wanted *phase.SaturationSlopes
	if c.sloped {
		wanted = &c.slopes[r.number]
	}
	err := c.fluid.Saturate(component, point, wanted)
	if err != nil {
		*point = phase.Saturation{}
	}
	return err
}

// extrapolate guesses the densities at a point's temperature, if that is near to
// those of two solutions: the liquid's is about straight in T, and the logarithm of the vapour's in 1/T.
func extrapolate(point, far, near *phase.Saturation) {
	if onward := (point.T - near.T) / (near.T - far.T); far.P > 0 && near.P > 0 && math.Abs(onward) < 3 {
		point.LiquidDensity = near.LiquidDensity + onward*(near.LiquidDensity-far.LiquidDensity)
		logRatio := elementary.Log(near.VapourDensity / far.VapourDensity)
		point.VapourDensity = near.VapourDensity * elementary.Exp(onward*far.T/point.T*logRatio)
	}
}

func (c *saturationCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	ofPoint := &c.slopes[r.number]
	var ofEnthalpy *phase.Slope
	if slopes {
		ofEnthalpy = &c.enthalpy
	}
	if err := c.solve(r, slopes); err != nil {
		fail(estimates, err)
		c.excess.steer(c.fluid, r, estimates)
		return
	}
	point, observations := &c.points[r.number], c.table.observed(r)
	for i := range observations {
		switch result := &estimates[i]; observations[i].quantity {
		case datasets.Pressure:
			result.value, result.slope = point.P, ofPoint.P.Parameters
		case datasets.LiquidDensity:
			result.value, result.slope = point.LiquidDensity, ofPoint.LiquidDensity.Parameters
		case datasets.VapourDensity:
			result.value, result.slope = point.VapourDensity, ofPoint.VapourDensity.Parameters
		default:
			if slopes && observations[i].weight == 0 {
				continue // only the final comparison, which takes no slopes, reads it
			}
			result.value, result.err = c.fluid.VaporisationEnthalpy(c.table.index[0], *point, ofPoint, ofEnthalpy)
			result.slope = c.enthalpy.Parameters
		}
	}
}
