package phase

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// path changes what is set at a boundary, as its progress goes from 0 to 1.
type path struct {
	set func(progress float64)
	// drive writes the rate at which that unbalances the equations.
	drive func(changes []float64)
}

// toTemperature carries a solved point to another temperature.
func (b *boundary) toTemperature(temperature float64) error {
	last := len(b.z) + 1
	from, to := b.unknowns[last], 1/temperature
	return b.follow(path{
		set:   func(progress float64) { b.unknowns[last] = (1-progress)*from + progress*to },
		drive: func(changes []float64) { changes[last] = (to - from) / b.unknowns[last] },
	})
}

// toPressure carries a solved point to a pressure, and leaves that set.
func (b *boundary) toPressure(pressure float64) error {
	from, to := math.Log(b.pressure()), math.Log(pressure)
	return b.follow(path{
		set:   func(progress float64) { b.logPressure = (1-progress)*from + progress*to },
		drive: func(changes []float64) { changes[len(changes)-1] = to - from },
	})
}

// toComposition carries a solved point to another composition at its temperature.
func (b *boundary) toComposition(z []float64) error {
	from, direction := slices.Clone(b.z), floats.SubTo(make([]float64, len(z)), z, b.z)
	return b.follow(path{
		set: func(progress float64) {
			for i := range z {
				b.z[i] = (1-progress)*from[i] + progress*z[i]
			}
		},
		drive: func(changes []float64) { b.imbalanceBy(direction, changes, 1) },
	})
}

// follow steps along a path, from the tangent by Newton's method. It approaches
// a critical point by a share of the distance at a time, so it cannot jump to the
// trivial solution or to the other side of the two-phase region.
func (b *boundary) follow(p path) error {
	const shortest, steps, corrections = 1e-7, 300, 10
	reached, tangent := make([]float64, len(b.unknowns)), make([]float64, len(b.unknowns))
	progress, stride, toCritical := 0.0, 1.0, math.Inf(1)
	p.set(0)
	for range steps {
		clear(tangent)
		p.drive(tangent)
		if !b.solve(tangent) {
			return ErrNoConvergence
		}
		copy(reached, b.unknowns)
		gap, packings := b.gap(), [2]float64{b.given.packing, b.incipient.packing}
		if gap < 0.05 && progress+3*toCritical < 1 || gap < 3*narrowestGap && progress+toCritical/2 < 1 {
			return ErrSupercritical
		}
		stride = min(stride, 0.7*toCritical, b.reach(tangent))
		for ; ; stride /= 3 {
			if stride < shortest {
				return b.endOfPath(gap)
			}
			copy(b.unknowns, reached)
			b.move(min(stride, 1-progress), tangent)
			p.set(min(progress+stride, 1))
			if b.converge(corrections) && b.isNear(packings) {
				break
			}
		}
		progress += stride
		if progress >= 1 {
			return nil
		}
		toCritical = math.Inf(1)
		if b.gap() < gap {
			toCritical = stride * b.gap() / (gap - b.gap())
		}
		stride *= 2
	}
	return ErrNoConvergence
}

// isNear reports whether both phases are near their earlier packing fractions. If not, the
// step has leapt to another curve, such as that of two dense fluids under extreme pressure.
func (b *boundary) isNear(packings [2]float64) bool {
	farthest := b.fluid.packings.ofLiquid(0.25)
	return math.Abs(b.given.packing-packings[0]) < farthest && math.Abs(b.incipient.packing-packings[1]) < farthest
}

// reach returns the step along a tangent that changes no packing fraction by much.
func (b *boundary) reach(tangent []float64) float64 {
	count := len(b.z)
	ofIncipient := floats.Dot(b.incipient.densities, tangent[:count]) / b.incipient.density
	reach := math.Inf(1)
	for i, rate := range [2]float64{tangent[count], ofIncipient} {
		packing := [2]*bulk{b.given, b.incipient}[i].packing
		stride := 0.8 * b.fluid.packings.stride(packing)
		if rate > 0 {
			reach = min(reach, math.Log(1+stride/packing)/rate)
		} else if rate < 0 {
			reach = min(reach, -stride/(packing*rate))
		}
	}
	return reach
}

// endOfPath says why a curve cannot be followed further: it ends at a critical point, at
// its highest temperature or pressure, or where a phase ceases to exist.
func (b *boundary) endOfPath(gap float64) error {
	if gap < 0.05 {
		return ErrSupercritical
	}
	return cmp.Or(b.fault, errTurnsBack)
}
