package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// LogActivityCoefficient is [Fluid.LogActivityCoefficients] for one component. Only that one
// need be a liquid by itself, so it serves for a solid in a solvent that holds a gas. slope may be nil.
func (f *Fluid) LogActivityCoefficient(
	component int, temperature, pressure float64, x []float64, slope *Slope,
) (float64, error) {
	if !validState(temperature, x, len(f.pure)) || !finite.All(pressure) || !f.has(component) {
		return 0, ErrInvalidState
	}
	if critical, err := f.pureCritical(component); err == nil && temperature >= critical.temperature {
		return 0, errNoLiquid
	}
	mixed, err := f.engineFor(x).liquidAt(temperature, pressure, x)
	if err != nil {
		return 0, err
	}
	pure, err := f.pure[component].standardAt(temperature, pressure)
	if err != nil {
		return 0, err
	}
	liquid := f.workBulk()
	if !liquid.evaluateAt(&f.mixed, temperature, mixed.density, x) {
		return 0, ErrNoSolution
	}
	if slope != nil {
		liquid.differentiate(&f.mixed, temperature)
		f.activitySlope(component, temperature, pressure/pascals(temperature), slope)
	}
	return math.Log(mixed.density/pure.density) + liquid.potentials[component] - pure.residualPotential(), nil
}
