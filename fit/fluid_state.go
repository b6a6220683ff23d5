package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// stateKind is the kind of data on one phase at a stated density: Z, or B₂ at none.
func stateKind(quantity datasets.Quantity) kind {
	return kind{
		compared: []datasets.Quantity{quantity}, check: checkState,
		newCalculator: func(t *table, mixture phase.Mixture) calculator {
			return &stateCalculator{table: t, fluid: mixture.(*phase.Fluid)}
		},
	}
}

// anyTemperature, in K, serves rows of an athermal fluid that state none.
const anyTemperature = 300

func checkState(_ *Problem, t *table) error {
	if err := t.checkCompositions(); err != nil {
		return err
	}
	mixture, err := t.system.mixture(t.system.variants[0], nil)
	if err != nil {
		return err
	}
	var slope phase.Slope
	for i := range t.rows {
		r := &t.rows[i]
		if r.from == r.to {
			continue
		}
		packing, density := t.densities(r)
		if t.data.Kind == datasets.Compressibility && math.IsNaN(packing) && math.IsNaN(density) {
			return t.errorf(r.number, "the row has neither eta nor rho")
		}
		if !math.IsNaN(r.T) {
			continue
		}
		if _, err := mixture.(*phase.Fluid).SecondVirial(anyTemperature, r.x, &slope); err != nil || slope.T != 0 {
			return t.errorf(r.number, "the row lacks its temperature, on which %s depends", t.system.Model.Name)
		}
	}
	return nil
}

// densities returns the packing fraction and the density of a row, or NaN.
func (t *table) densities(r *row) (packing, density float64) {
	packings, densities := t.data.Column(datasets.PackingFraction, 0), t.data.Column(datasets.Density, 0)
	return valueAt(packings, r.number), valueAt(densities, r.number)
}

type stateCalculator struct {
	table *table
	fluid *phase.Fluid
	slope phase.Slope
}

func (*stateCalculator) forget() {}

func (c *stateCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	var wanted *phase.Slope
	if slopes {
		wanted = &c.slope
	}
	temperature, result := r.T, &estimates[0]
	if math.IsNaN(temperature) {
		temperature = anyTemperature
	}
	switch packing, density := c.table.densities(r); {
	case c.table.data.Kind == datasets.Virial:
		result.value, result.err = c.fluid.SecondVirial(temperature, r.x, wanted)
	case math.IsNaN(density):
		result.value, result.err = c.fluid.CompressibilityAtPacking(temperature, packing, r.x, wanted)
	default:
		result.value, result.err = c.fluid.Compressibility(temperature, density, r.x, wanted)
	}
	if result.err == nil {
		result.slope = c.slope.Parameters
	}
}
