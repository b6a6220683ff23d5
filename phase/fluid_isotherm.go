package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// Root chooses among the densities that give one pressure. Where the isotherm
// has no loop, all are the same.
type Root int

// The roots. A liquid or a vapour may be metastable.
const (
	StableRoot Root = iota // of the two, the one with the lower Gibbs energy
	LiquidRoot
	VapourRoot
)

// Density returns the density in mol/m³ of one phase at a temperature and
// pressure. It does not test whether a mixture would split; see [Fluid.Stability].
func (f *Fluid) Density(temperature, pressure float64, x []float64, root Root) (float64, error) {
	if !validState(temperature, x, len(f.pure)) || !finite.All(pressure) {
		return 0, ErrInvalidState
	}
	found, err := f.engineFor(x).isotherm(temperature, x).root(pressure/pascals(temperature), root)
	if err != nil {
		return 0, err
	}
	return found.density * constants.MolarDensity, nil
}

// DensityNear is [Fluid.Density] on the root, liquid or vapour, that is nearer to a given
// density. That root may be metastable. Its slope is by the parameters and T.
func (f *Fluid) DensityNear(temperature, pressure float64, x []float64, near float64, slope *Slope) (float64, error) {
	if !validState(temperature, x, len(f.pure)) || !positive(pressure) || !positive(near) {
		return 0, ErrInvalidState
	}
	e, reduced := f.engineFor(x), pressure/pascals(temperature)
	t, guess := e.isotherm(temperature, x), near/constants.MolarDensity
	apart := func(s *sample) float64 { return math.Abs(math.Log(s.density / guess)) }
	found, isNear := t.nearRoot(reduced, min(guess*t.at(0).volume, f.packings.Liquid))
	if !isNear || apart(&found) > 0.3 {
		liquid, liquidErr := t.root(reduced, LiquidRoot)
		vapour, vapourErr := t.root(reduced, VapourRoot)
		switch {
		case liquidErr == nil && (vapourErr != nil || apart(&liquid) < apart(&vapour)):
			found = liquid
		case vapourErr == nil:
			found = vapour
		default:
			return 0, vapourErr
		}
	}
	if slope != nil {
		// The density changes by as much as restores the pressure.
		perPressure := constants.MolarDensity / found.stiffness
		e.virialSlope(temperature, x, found.density, -found.density*found.density*perPressure, slope)
		slope.T -= reduced / temperature * perPressure
	}
	return found.density * constants.MolarDensity, nil
}

// isotherm is a fluid of fixed temperature and composition. It lasts until its
// engine makes another.
type isotherm struct {
	machine  *symbolic.Machine
	packings *packings
}

func (e *engine) isotherm(temperature float64, x []float64) isotherm {
	return isotherm{e.machine(helmholtz.Isotherm, temperature, x), e.packings}
}

// sample is an isotherm at one density.
type sample struct {
	density, volume                float64 // ρ, and the hard core in Å³
	energy, energySlope            float64 // a and ∂a/∂ρ
	pressure, stiffness, curvature float64 // p and two derivatives by ρ
}

func (t isotherm) read(density float64, s *sample) {
	t.machine.Set(helmholtz.DensityStage, density)
	s.take(density, t.machine.Run(), 1)
}

// take reads the outputs of the kernel Isotherm, which lie a stride apart.
func (s *sample) take(density float64, outputs []float64, stride int) {
	s.density, s.volume, s.energy, s.energySlope = density, outputs[0], outputs[stride], outputs[2*stride]
	s.pressure, s.stiffness, s.curvature = outputs[3*stride], outputs[4*stride], outputs[5*stride]
}

func (t isotherm) at(density float64) (s sample) {
	t.read(density, &s)
	return s
}

func (s *sample) packing() float64 { return s.density * s.volume }

// residualPotential is the residual Gibbs energy per molecule at the same density, a + Z − 1.
func (s *sample) residualPotential() float64 { return s.energy + s.density*s.energySlope }

// potential is the Gibbs energy per molecule, but for terms in T and x alone.
func (s *sample) potential() float64 { return math.Log(s.density) + s.residualPotential() }

// isLiquid reports whether a sample is plainly on the liquid's limb, where the isotherm rises and is convex.
func (t isotherm) isLiquid(s *sample) bool {
	return s.stiffness > 0 && s.curvature > 0 && s.density > 0 && s.packing() < t.packings.Trusted
}

// isVapour reports whether a sample could be on the vapour's limb.
func (t isotherm) isVapour(s *sample) bool {
	return s.stiffness > 0 && s.packing() < t.packings.densestVapour
}

// root returns the state of the given kind at a pressure.
func (t isotherm) root(pressure float64, root Root) (sample, error) {
	if root == LiquidRoot {
		if found, ok := t.quickLiquid(pressure); ok {
			return found, nil
		}
	}
	vapour, liquid, err := t.limbs()
	if err != nil {
		return sample{}, err
	}
	switch root {
	case LiquidRoot:
		return t.onLimb(&liquid, pressure)
	case VapourRoot:
		return t.onLimb(&vapour, pressure)
	}
	light, lightErr := t.onLimb(&vapour, pressure)
	dense, denseErr := t.onLimb(&liquid, pressure)
	if lightErr != nil || denseErr == nil && dense.potential() < light.potential() {
		return dense, denseErr
	}
	return light, nil
}

// quickLiquid is Halley's method for as long as the isotherm rises and is convex, as a liquid's is.
func (t isotherm) quickLiquid(pressure float64) (s sample, found bool) {
	density := t.packings.Liquid / t.at(0).volume
	t.read(density, &s)
	// The liquid of a cold cubic fluid begins only close to the covolume.
	for i := 0; i < 4 && t.packings.cubic && s.stiffness <= 0; i++ {
		density += 0.6 * (t.packings.pole/s.volume - density)
		t.read(density, &s)
	}
	for range 20 {
		if !t.isLiquid(&s) {
			break
		}
		step := (pressure - s.pressure) / s.stiffness
		if math.Abs(step) < 1e-14*density {
			return s, true
		}
		step /= max(1+step*s.curvature/(2*s.stiffness), 0.5)
		density += min(max(step, -0.2*density), t.packings.stride(s.packing())/s.volume)
		t.read(density, &s)
	}
	return s, false
}

// nearRoot is Halley's method from a packing fraction, for as long as the isotherm rises.
func (t isotherm) nearRoot(pressure, packing float64) (s sample, found bool) {
	if !(packing > 0) {
		return s, false
	}
	density := packing / t.at(0).volume
	for range 20 {
		t.read(density, &s)
		if !(s.stiffness > 0 && s.packing() < t.packings.Densest) {
			break
		}
		step := (pressure - s.pressure) / s.stiffness
		bend := step * s.curvature / (2 * s.stiffness)
		step /= max(1+bend, 0.5)
		if math.Abs(step) < 1e-6*density && math.Abs(bend) < 1e-5 { // what is left is of third order
			s.move(step / density)
			return s, s.density > 0
		}
		stride := t.packings.stride(s.packing()) / s.volume
		density += min(max(step, -stride, -0.999*density), stride)
	}
	return s, false
}

// limb is a range of densities over which the pressure rises.
type limb struct{ low, high sample }

// limbs returns the limb of the vapour and that of the liquid, which are one if
// the isotherm has no loop. A loop that opens at a liquid's density is an artefact
// of the model, and what lies beyond it is ignored.
func (t isotherm) limbs() (vapour, liquid limb, err error) {
	previous := t.at(0)
	if !positive(previous.volume) || !finite.All(previous.energySlope) {
		return vapour, liquid, ErrNoSolution
	}
	liquid.low = previous
	for i := 0; i < len(t.packings.grid); {
		next := t.at(t.packings.grid[i] / previous.volume)
		if !finite.All(next.stiffness) {
			return vapour, liquid, ErrNoSolution
		}
		// Near a critical point the loop is narrower than the grid.
		if dip := t.softest(&previous, &next); dip.stiffness < 0 && min(previous.stiffness, next.stiffness) > 0 {
			next = dip
		} else {
			i++
		}
		switch rising := previous.stiffness > 0; {
		case rising == (next.stiffness > 0):
		case !rising:
			liquid.low = t.spinodal(&previous, &next)
		case next.packing() > t.packings.Liquid:
			return finishLimbs(vapour, limb{liquid.low, t.spinodal(&previous, &next)})
		case vapour.high.density == 0:
			vapour = limb{liquid.low, t.spinodal(&previous, &next)}
		}
		previous = next
	}
	if previous.stiffness <= 0 {
		return vapour, liquid, ErrNoSolution
	}
	return finishLimbs(vapour, limb{liquid.low, previous})
}

func finishLimbs(vapour, liquid limb) (_, _ limb, _ error) {
	if vapour.high.density == 0 {
		vapour = liquid
	}
	return vapour, liquid, nil
}

// softest returns the state of least stiffness between two that are stable, if
// it lies between them, and otherwise the second.
func (t isotherm) softest(from, to *sample) sample {
	if !(from.curvature < 0 && to.curvature > 0 && from.stiffness > 0 && to.stiffness > 0) {
		return *to
	}
	return t.zero(func(s sample) float64 { return s.curvature }, from, to, 1e-7)
}

func (t isotherm) spinodal(from, to *sample) sample {
	return t.zero(func(s sample) float64 { return s.stiffness }, from, to, 1e-11)
}

// zero returns the state at which a quantity changes sign, to a relative tolerance in density.
func (t isotherm) zero(quantity func(sample) float64, from, to *sample, tolerance float64) sample {
	// In ln ρ, since the vapour of a cold associating fluid can end at any density.
	low := max(from.density, 1e-200)
	function := func(logDensity float64) (float64, error) { return quantity(t.at(math.Exp(logDensity))), nil }
	root, _ := roots.Between(function,
		roots.Point{X: math.Log(low), F: quantity(*from)}, roots.Point{X: math.Log(to.density), F: quantity(*to)}, tolerance)
	return t.at(math.Exp(root.X))
}

// onLimb finds a pressure on a limb by Newton's method, kept in a bracket.
func (t isotherm) onLimb(l *limb, pressure float64) (sample, error) {
	low, high := l.low.density, l.high.density
	if !(pressure >= l.low.pressure && pressure <= l.high.pressure) || low == 0 && pressure == 0 {
		return sample{}, ErrNoSolution
	}
	density := t.packings.Liquid / l.low.volume
	if low == 0 {
		density = pressure
	}
	for range 200 {
		if !(density > low && density < high) {
			density = (low + high) / 2
		}
		s := t.at(density)
		step := (pressure - s.pressure) / s.stiffness
		if math.Abs(step) < 1e-14*density || high-low < 1e-14*density {
			return s, nil
		}
		if s.pressure < pressure {
			low = density
		} else {
			high = density
		}
		density += step
	}
	return sample{}, ErrNoConvergence
}
