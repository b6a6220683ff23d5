package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

var saturationKind = kind{
	compared: []datasets.Quantity{
		datasets.Pressure, datasets.LiquidDensity, datasets.VapourDensity, datasets.VaporisationEnthalpy,
	},
	check: checkSaturation,
	newCalculator: func(t *table, mixture phase.Mixture) calculator {
		return &saturationCalculator{table: t, fluid: mixture.(*phase.Fluid), points: make([]phase.Saturation, len(t.rows))}
	},
}

func checkSaturation(_ *Problem, t *table) error {
	if len(t.index) != 1 {
		return t.errorf(-1, "saturation data must be of one compound; those of a mixture are of kind vle")
	}
	return t.checkTemperatures()
}

// saturationCalculator solves each row once for all of its properties.
type saturationCalculator struct {
	table    *table
	fluid    *phase.Fluid
	points   []phase.Saturation // by row: the last solution, as the next guess
	slopes   phase.SaturationSlopes
	enthalpy phase.Slope
	excess   criticalExcess

	// neighbour is the row solved last, with the factors by which its densities had moved.
	neighbour struct {
		number         int
		liquid, vapour float64
	}
}

func (c *saturationCalculator) forget() {
	clear(c.points)
	c.neighbour.liquid = 0
}

// solve starts from the row's last solution, moved as its neighbour's has just
// been, or at first from the solutions of the two rows before it.
func (c *saturationCalculator) solve(r *row, slopes *phase.SaturationSlopes) error {
	point, neighbour := &c.points[r.number], &c.neighbour
	old := *point
	point.T = r.T
	if old.T == 0 && r.number >= 2 {
		extrapolate(point, &c.points[r.number-2], &c.points[r.number-1])
	} else if neighbour.number < r.number && neighbour.liquid > 0 {
		point.LiquidDensity *= neighbour.liquid
		point.VapourDensity *= neighbour.vapour
	}
	err := c.fluid.Saturate(c.table.index[0], point, slopes)
	neighbour.number, neighbour.liquid = r.number, 0
	if err != nil {
		*point = phase.Saturation{}
	} else if old.T > 0 {
		neighbour.liquid, neighbour.vapour = point.LiquidDensity/old.LiquidDensity, point.VapourDensity/old.VapourDensity
	}
	return err
}

// extrapolate guesses the densities at a point's temperature, if that is near to
// those of two solutions: the liquid's is about straight in T, and the logarithm of the vapour's in 1/T.
func extrapolate(point, far, near *phase.Saturation) {
	if onward := (point.T - near.T) / (near.T - far.T); far.T > 0 && near.T > 0 && math.Abs(onward) < 3 {
		point.LiquidDensity = near.LiquidDensity + onward*(near.LiquidDensity-far.LiquidDensity)
		logRatio := math.Log(near.VapourDensity / far.VapourDensity)
		point.VapourDensity = near.VapourDensity * math.Exp(onward*far.T/point.T*logRatio)
	}
}

func (c *saturationCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	var ofPoint *phase.SaturationSlopes
	var ofEnthalpy *phase.Slope
	if slopes {
		ofPoint, ofEnthalpy = &c.slopes, &c.enthalpy
	}
	if err := c.solve(r, ofPoint); err != nil {
		fail(estimates, err)
		c.excess.steer(c.fluid, r, estimates)
		return
	}
	point, observations := &c.points[r.number], c.table.observed(r)
	for i := range observations {
		switch result := &estimates[i]; observations[i].quantity {
		case datasets.Pressure:
			result.value, result.slope = point.P, c.slopes.P.Parameters
		case datasets.LiquidDensity:
			result.value, result.slope = point.LiquidDensity, c.slopes.LiquidDensity.Parameters
		case datasets.VapourDensity:
			result.value, result.slope = point.VapourDensity, c.slopes.VapourDensity.Parameters
		default:
			if slopes && observations[i].weight == 0 {
				continue // only the final comparison, which takes no slopes, reads it
			}
			result.value, result.err = c.fluid.VaporisationEnthalpy(c.table.index[0], *point, ofPoint, ofEnthalpy)
			result.slope = c.enthalpy.Parameters
		}
	}
}
