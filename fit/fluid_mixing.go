package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase"
)

// mixingKind is the kind of data on a property of mixing. The feed is flashed, so it and
// each of its components may be a liquid or a gas.
func mixingKind(quantity datasets.Quantity, property phase.MixingProperty) kind {
	return kind{
		compared: []datasets.Quantity{quantity}, check: checkCompleteState,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			own := &mixingCalculator{property: property, fluid: mixture.(*phase.Fluid), states: make([]phase.Flash, len(t.rows))}
			for i, pressure := range t.pressures() {
				own.states[i] = phase.Flash{T: t.rows[i].T, P: pressure, Z: t.rows[i].x}
			}
			if property != phase.MixingEnthalpy {
				return own
			}
			// H^E with no pressure is that of liquids, as it is for a model of G^E.
			return &rowwiseCalculator{func(r *row) bool { return r.P > 0 }, own, newExcessCalculator(t, mixture)}
		},
	}
}

func checkCompleteState(_ *Problem, t *table) error {
	if err := t.checkCompositions(); err != nil {
		return err
	}
	return t.checkTemperatures()
}

// pressures returns that of each row. A row that states none is of liquids: it gets one
// atmosphere, or more if a component would be near boiling at that.
func (t *table) pressures() []float64 {
	const atmosphere, margin = 101325, 1.5
	pressures, correlations := make([]float64, len(t.rows)), t.system.correlations()
	for i := range t.rows {
		r := &t.rows[i]
		pressures[i] = r.P
		if r.P > 0 {
			continue
		}
		pressures[i] = atmosphere
		for _, component := range t.index {
			if correlations[component] == nil {
				continue
			}
			if saturation, _ := correlations[component](r.T); finite.All(saturation) {
				pressures[i] = math.Max(pressures[i], margin*saturation)
			}
		}
	}
	return pressures
}

type mixingCalculator struct {
	property phase.MixingProperty
	fluid    *phase.Fluid
	states   []phase.Flash // by row, with the last solution as the next guess
	slope    phase.Slope
}

func (c *mixingCalculator) forget() { forgetFlashes(c.states) }

func (c *mixingCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	var wanted *phase.Slope
	if slopes {
		wanted = &c.slope
	}
	result := &estimates[0]
	result.value, result.err = c.fluid.Mixing(c.property, &c.states[r.number], wanted)
	if result.err == nil {
		result.slope = c.slope.Parameters
	}
}

// densityKind compares the density of one phase at its T and P. It takes the root that
// the measurement is on, so a liquid stays one while the trial parameters would let it boil.
var densityKind = kind{
	compared: []datasets.Quantity{datasets.Density}, check: checkCompleteState,
	newCalculator: func(t *table, mixture phase.Mixture) calculator {
		return &densityCalculator{table: t, fluid: mixture.(*phase.Fluid), pressures: t.pressures()}
	},
}

type densityCalculator struct {
	table     *table
	fluid     *phase.Fluid
	pressures []float64
	slope     phase.Slope
}

func (*densityCalculator) forget() {}

func (c *densityCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	var wanted *phase.Slope
	if slopes {
		wanted = &c.slope
	}
	result, measured := &estimates[0], c.table.observed(r)[0].measured
	result.value, result.err = c.fluid.DensityNear(r.T, c.pressures[r.number], r.x, measured, wanted)
	if result.err == nil {
		result.slope = c.slope.Parameters
	}
}
