package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Where two liquids can form, a curve of dew or bubble points crosses itself or
// comes in pieces, and following it is not enough. The tangent-plane test then
// tells which phase forms first, and where.

// formFirst replaces a dew point by that of another liquid if that one forms sooner.
func (b *boundary) formFirst() error {
	search := b.fluid.phaseSearch()
	for range len(b.z) + 1 {
		if search.stable(b.temperature(), b.pressure(), b.given.density, b.z) {
			return nil
		}
		if !b.adopt(search) {
			break
		}
	}
	return ErrNoConvergence
}

// retrograde reports whether compression would dissolve the new phase again,
// because its molecules take less room in the given one.
func (b *boundary) retrograde() bool {
	return floats.Dot(b.incipient.densities, b.given.stiffnesses) < b.given.compression
}

// adopt converges from the phase that made the given one unstable.
func (b *boundary) adopt(search *phaseSearch) bool {
	count := len(b.z)
	for i, fraction := range b.z {
		if b.unknowns[i] = math.Log(floats.Sum(search.best)); fraction > 0 {
			b.unknowns[i] = math.Log(search.best[i] / fraction)
		}
	}
	b.unknowns[count], b.unknowns[count+1] = math.Log(search.given.density), 1/search.temperature
	return b.converge(30)
}

// verdict is the outcome of the tangent-plane test at one value of a variable.
type verdict struct {
	at, logDensity float64
	stable         bool
}

// scanIsotherm compresses the vapour until it becomes unstable.
func (b *boundary) scanIsotherm(temperature float64) bool {
	t, search := b.fluid.mixed.isotherm(temperature, b.z), b.fluid.phaseSearch()
	volume := t.at(0).volume
	return b.scan(search, 1e-4/volume, b.fluid.packings.densestCritical/volume, 1.15, func(density float64) verdict {
		return verdict{at: density, stable: search.stable(temperature, t.at(density).pressure*pascals(temperature), density, b.z)}
	})
}

// scanIsobar heats a liquid, or cools a vapour, until it becomes unstable.
func (b *boundary) scanIsobar(pressure, hottest, coldest float64) bool {
	b.logPressure = math.Log(pressure)
	search := b.fluid.phaseSearch()
	test := func(temperature float64) verdict {
		density, err := b.fluid.Density(temperature, pressure, b.z, StableRoot)
		return verdict{temperature, math.Log(density), err != nil || search.stable(temperature, pressure, density/constants.MolarDensity, b.z)}
	}
	if b.dew {
		return b.scan(search, hottest, coldest, 1/1.03, test)
	}
	return b.scan(search, coldest, hottest, 1.03, test)
}

// scan goes from one value of a variable to another by a factor at a time, and
// tries to converge wherever stability is lost or regained, unless between two liquids.
func (b *boundary) scan(search *phaseSearch, from, to, factor float64, test func(float64) verdict) bool {
	for previous := test(from); (to-previous.at)*(factor-1) > 0; {
		next := test(previous.at * factor)
		if edge, found := edgeBetween(previous, next, test); found && !test(edge).stable && b.adopt(search) {
			if _, vapour := b.phases(); vapour.packing < b.fluid.packings.densestCritical {
				return true
			}
		}
		previous = next
	}
	return false
}

// edgeBetween bisects for the unstable state next to the first change of
// stability. A leap in density hides a two-phase range narrower than the step.
func edgeBetween(near, far verdict, test func(float64) verdict) (float64, bool) {
	const bisections, leap = 24, 0.15
	for range bisections {
		hidden := near.stable && far.stable && math.Abs(far.logDensity-near.logDensity) > leap
		if near.stable == far.stable && !hidden {
			return 0, false
		}
		middle := test(math.Sqrt(near.at * far.at))
		if middle.stable != near.stable || hidden && math.Abs(middle.logDensity-near.logDensity) > math.Abs(far.logDensity-middle.logDensity) {
			far = middle
		} else {
			near = middle
		}
	}
	if near.stable {
		return far.at, !far.stable
	}
	return near.at, true
}
