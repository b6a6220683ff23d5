package fit

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// excessKind is the kind of data on one liquid: G^E, H^E, Cp^E or γ∞.
func excessKind(quantity datasets.Quantity) kind {
	return kind{compared: []datasets.Quantity{quantity}, check: checkExcess, newCalculator: newExcessCalculator}
}

func checkExcess(_ *Problem, t *table) error {
	dilute := t.data.Kind == datasets.InfiniteDilution
	if dilute && len(t.index) != 2 {
		return t.errorf(-1, "activity coefficients at infinite dilution must be of a binary")
	}
	for i := range t.rows {
		if r := &t.rows[i]; r.from < r.to && (math.IsNaN(r.T) || r.x == nil && !dilute) {
			return t.errorf(r.number, "the row lacks its temperature or composition")
		}
	}
	return nil
}

type excessCalculator struct {
	table    *table
	mixture  phase.Mixture
	solvent  []float64
	logGamma []float64
	slopes   []phase.Slope // of ln γ, by component
	results  [2]phase.Slope
}

func newExcessCalculator(t *table, mixture phase.Mixture) calculator {
	count := len(t.system.Compounds)
	return &excessCalculator{
		table: t, mixture: mixture,
		solvent: make([]float64, count), logGamma: make([]float64, count), slopes: make([]phase.Slope, count),
	}
}

func (*excessCalculator) forget() {}

func (c *excessCalculator) calculate(r *row, estimates []estimate, slopes bool) {
	pressure := r.P
	if math.IsNaN(pressure) {
		pressure = 0
	}
	observations := c.table.observed(r)
	for i := range observations {
		var slope *phase.Slope
		if slopes {
			slope = &c.results[i]
		}
		result := &estimates[i]
		switch observed := &observations[i]; observed.quantity {
		case datasets.Enthalpy:
			result.value, result.err = c.mixture.ExcessEnthalpy(r.T, pressure, r.x, slope)
		case datasets.HeatCapacity:
			result.value, result.err = c.heatCapacity(r.T, r.x, slope)
		case datasets.GibbsEnergy:
			result.value, result.err = c.gibbsEnergy(r.T, pressure, r.x, slope)
		case datasets.LimitingActivity:
			result.value, result.err = c.limitingActivity(r.T, pressure, observed.component, slope)
		default:
			result.err = fmt.Errorf("%s is not an excess property of a liquid", observed.quantity)
		}
		if slopes && result.err == nil {
			result.slope = slope.Parameters
		}
	}
}

// heatCapacity returns Cp^E of a solution.
func (c *excessCalculator) heatCapacity(temperature float64, x []float64, slope *phase.Slope) (float64, error) {
	solution, isSolution := c.mixture.(*phase.Solution)
	if !isSolution {
		return 0, phase.ErrNoSolution
	}
	return solution.ExcessHeatCapacity(temperature, x, slope)
}

// activities finds ln γ. If a slope is wanted, it finds theirs and clears that one.
func (c *excessCalculator) activities(temperature, pressure float64, x []float64, slope *phase.Slope) error {
	if slope == nil {
		return c.mixture.LogActivityCoefficients(temperature, pressure, x, c.logGamma, nil)
	}
	if slope.Parameters == nil {
		slope.Parameters = make([]float64, len(c.mixture.Model().Specified().Parameters))
	}
	clear(slope.Parameters)
	return c.mixture.LogActivityCoefficients(temperature, pressure, x, c.logGamma, c.slopes)
}

// gibbsEnergy returns G^E = RT Σ x_i ln γ_i.
func (c *excessCalculator) gibbsEnergy(
	temperature, pressure float64, x []float64, slope *phase.Slope,
) (float64, error) {
	if err := c.activities(temperature, pressure, x, slope); err != nil {
		return 0, err
	}
	thermal := constants.Gas * temperature
	for i := 0; slope != nil && i < len(x); i++ {
		floats.AddScaled(slope.Parameters, thermal*x[i], c.slopes[i].Parameters)
	}
	return thermal * floats.Dot(x, c.logGamma), nil
}

// limitingActivity returns γ∞ of one of the dataset's two components in the other.
func (c *excessCalculator) limitingActivity(
	temperature, pressure float64, component int, slope *phase.Slope,
) (float64, error) {
	clear(c.solvent)
	c.solvent[c.table.index[1-component]] = 1
	if err := c.activities(temperature, pressure, c.solvent, slope); err != nil {
		return 0, err
	}
	solute := c.table.index[component]
	gamma := math.Exp(c.logGamma[solute])
	if slope != nil {
		floats.AddScaled(slope.Parameters, gamma, c.slopes[solute].Parameters)
	}
	return gamma, nil
}
