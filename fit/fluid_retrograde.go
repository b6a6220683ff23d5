package fit

import (
	"math"

	"github.com/thermofit/thermofit/phase"
)

// nearestDewPoint chooses, of a binary vapour's two dew points at one temperature,
// the one nearer to a measured pressure. Near a critical point a vapour that has
// begun to condense evaporates again under more pressure, and tables list both.
func nearestDewPoint(mixture phase.Mixture, lower phase.Equilibrium, measured float64) phase.Equilibrium {
	fluid, isFluid := mixture.(*phase.Fluid)
	if !isFluid || !(measured > max(lower.P, densePressure)) {
		return lower
	}
	nearest := lower
	transitions, _ := fluid.TransitionsAtTemperature(lower.T, lower.Y) // it fails only for a state that is not valid
	for _, found := range transitions {
		if found.Dew && !found.Liquids && math.Abs(found.P-measured) < math.Abs(nearest.P-measured) {
			nearest = found.Equilibrium
		}
	}
	return nearest
}
