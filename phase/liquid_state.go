package phase

import "cmp"

// liquidState returns the pressure at which a model's liquids are evaluated, and the
// packing from which the density of each is sought. A Solution needs neither.
func liquidState(model flashModel, pressure float64) (_, packing float64) {
	const atmosphere = 101325 // Pa
	if fluid, isFluid := model.(*Fluid); isFluid {
		return cmp.Or(pressure, atmosphere), fluid.packings.Liquid
	}
	return 0, 0
}
