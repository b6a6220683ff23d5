package models

// PackingLimits tell the solvers at which packing fractions, density times
// [Helmholtz.HardVolume], an equation of state has its liquids. Their starts
// and steps are in proportion to Liquid.
type PackingLimits struct {
	// Liquid is that of an ordinary liquid, at about half its critical temperature.
	Liquid float64
	// Trusted is that up to which a liquid is taken without a survey of its
	// isotherm. PC-SAFT has a second, spurious liquid beyond it when it is cold.
	Trusted float64
	// Densest is that beyond which no phase exists. It is at most 1. If Trusted
	// is no less, it is taken for the one at which the pressure becomes infinite.
	Densest float64
}

// PackingLimited is an equation of state that states its limits. One that does
// not gets [CovolumeLimits] if its pressure rises as 1/(1 − packing fraction),
// and otherwise [HardSphereLimits].
type PackingLimited interface {
	PackingLimits() PackingLimits
}

// HardSphereLimits returns the limits of a fluid of hard spheres or chains of
// them, which freeze in close packing at 0.74.
func HardSphereLimits() PackingLimits {
	return PackingLimits{Liquid: 0.45, Trusted: 0.6, Densest: 0.74}
}

// CovolumeLimits returns the limits of a cubic equation, whose hard volume is the
// covolume b: the volume at which the pressure becomes infinite.
func CovolumeLimits() PackingLimits { return PackingLimits{Liquid: 0.82, Trusted: 1, Densest: 1} }
