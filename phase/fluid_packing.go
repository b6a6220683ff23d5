package phase

import (
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/models"
)

// packings holds the packing fractions by which the solvers find their way in one model.
type packings struct {
	models.PackingLimits
	pole            float64   // at which the pressure becomes infinite
	cubic           bool      // its liquids reach up to the pole
	thinVapour      float64   // up to which an ideal gas is a safe guess
	densestVapour   float64   // beyond which a vapour could be a second liquid
	densestCritical float64   // beyond which the critical point of a pure compound would be between two liquids
	grid            []float64 // at which an isotherm is surveyed
}

// ofLiquid returns a share of the packing fraction of an ordinary liquid.
func (p *packings) ofLiquid(share float64) float64 { return share * p.Liquid }

// stride returns the most by which one step of a solver may change a packing
// fraction. The pressure has a pole, which no step may come near.
func (p *packings) stride(packing float64) float64 { return min(p.Liquid/9, (p.pole-packing)/3) }

var hardSpherePackings = newPackings(models.HardSphereLimits())

func newPackings(limits models.PackingLimits) *packings {
	p := &packings{PackingLimits: limits, pole: 1, cubic: limits.Trusted >= limits.Densest}
	if p.cubic {
		p.pole = limits.Densest
	}
	p.thinVapour, p.densestVapour, p.densestCritical = p.ofLiquid(0.045), p.ofLiquid(0.555), p.ofLiquid(0.777)
	for _, share := range [...]float64{0.007, 0.022, 0.055, 0.11, 0.18, 0.27, 0.36, 0.47, 0.6, 0.73, 0.87} {
		p.grid = append(p.grid, p.ofLiquid(share))
	}
	for _, share := range [...]float64{0, 0.09, 0.18, 0.27, 0.36, 0.45, 0.53, 0.73, 0.91} {
		p.grid = append(p.grid, limits.Liquid+share*(p.pole-limits.Liquid))
	}
	if p.cubic {
		p.grid = append(p.grid, 0.999*p.pole)
	}
	return p
}

// packingsOf returns those that the model states, or else those that suit its repulsion.
func packingsOf(model models.Helmholtz, pure *engine) *packings {
	if limited, states := model.(models.PackingLimited); states {
		return newPackings(limited.PackingLimits())
	}
	// Near a pole of order n, (1 − η) p″/p′ tends to n + 1 in units of η.
	// The order is 1 in van der Waals's repulsion and 3 in that of hard spheres.
	const temperature, room = 500, 1e-3
	t := pure.isotherm(temperature, nil)
	volume := t.at(0).volume
	pole, crowded := 1.0, t.at((1-room)/volume)
	if !finite.All(crowded.energy) {
		pole = t.pole(volume)
		crowded = t.at((1 - room) * pole / volume)
	}
	if order := room*pole/volume*crowded.curvature/crowded.stiffness - 1; !(order > 0.5 && order < 1.5) {
		return hardSpherePackings
	}
	return newPackings(models.PackingLimits{Liquid: models.CovolumeLimits().Liquid * pole, Trusted: pole, Densest: pole})
}

// pole bisects for the packing fraction beyond which there is no energy: 1/4 for
// van der Waals's equation if its hard volume is given as that of the molecules.
func (t isotherm) pole(volume float64) float64 {
	inside, outside := 0.0, 1.0
	for range 40 {
		if middle := (inside + outside) / 2; finite.All(t.at(middle / volume).energy) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}
