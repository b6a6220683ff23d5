package phase

import (
	"fmt"
	"math"
	"slices"
)

var errOffLocus = fmt.Errorf("%w: no critical line reaches this composition at a positive pressure", ErrNoSolution)

// CriticalLines returns the gas–liquid critical lines of a binary, in points at
// most 0.02 apart in x₁. The first starts from the less volatile component. If it
// does not reach the other, a second starts from there. A line ends where a
// third phase appears, where the fluid is as dense as a cold liquid, or at twice
// the higher of the components' critical temperatures.
func (f *Fluid) CriticalLines() ([][]CriticalPoint, error) {
	if len(f.pure) != 2 {
		return nil, fmt.Errorf("%w: critical lines are traced for binaries", ErrInvalidState)
	}
	l := locus{&f.mixed, f}
	ends, err := f.byCriticalTemperature([]float64{0.5, 0.5})
	if err != nil {
		return nil, err
	}
	var lines [][]CriticalPoint
	for _, end := range ends {
		// Most lines are stable throughout, which every third point is enough to show.
		line, arrived := l.stableLine(end, 3)
		if !arrived {
			line, arrived = l.stableLine(end, 1)
		}
		if len(line) > 1 {
			lines = append(lines, line)
		}
		if arrived {
			break
		}
	}
	if lines == nil {
		return nil, ErrNoConvergence
	}
	return lines, nil
}

// stableLine returns the line from a component until a point is not stable,
// testing one in every so many, and whether it reaches the other component.
func (l locus) stableLine(component, every int) (line []CriticalPoint, arrived bool) {
	search := l.fluid.phaseSearch()
	search.critical = true
	hottest := 2 * max(l.fluid.pure[0].critical.temperature, l.fluid.pure[1].critical.temperature)
	_, arrived = l.trace(component, float64(component), 0.02, func(p *locusPoint) bool {
		point := CriticalPoint{X: l.composition(p.at[fractionAxis])}
		p.writeTo(&point)
		if !l.physical(p) || p.temperature > hottest {
			return false
		}
		if len(line)%every == 0 && !search.stable(p.temperature, p.pressure, p.density, point.X) {
			return false
		}
		line = append(line, point)
		return true
	})
	return line, arrived
}

// find follows the line from each component in turn to a composition.
func (l locus) find(x []float64) (locusPoint, error) {
	ends, err := l.fluid.byCriticalTemperature(x)
	if err != nil {
		return locusPoint{}, err
	}
	for _, end := range ends {
		if p, arrived := l.trace(end, x[l.subject.Pair[0]], 1, l.physical); arrived {
			return p, nil
		}
	}
	return locusPoint{}, errOffLocus
}

// trace follows the line from a component's critical point to a mole fraction,
// in steps of at most stride in it, for as long as visit accepts the points.
// Each step holds the coordinate that changes most, so the line may turn in any.
func (l locus) trace(component int, target, stride float64, visit func(*locusPoint) bool) (locusPoint, bool) {
	const shortest, steps = 1e-4, 2000
	origin, direction := 0.0, locusVector{fractionAxis: 1}
	if component == l.subject.Pair[0] {
		origin, direction[fractionAxis] = 1, -1
	}
	critical := l.fluid.pure[component].critical
	p, converged := l.correct(l.guess(critical.temperature, critical.density, origin), fractionAxis, 0.1)
	if !converged || !visit(&p) || !p.turn(&direction) {
		return p, false
	}
	longest := min(0.25, 2.5*stride)
	length := longest
	var behind arc
	for i := 0; i < steps && length > shortest; i++ {
		length = min(length, stride/math.Abs(direction[fractionAxis]))
		start, held := p.at.plus(length, direction), direction.steepest()
		last := (start[fractionAxis]-target)*(origin-target) <= 0
		if last {
			start, held = p.at.plus((target-p.at[fractionAxis])/direction[fractionAxis], direction), fractionAxis
			start[fractionAxis] = target
		}
		next, converged := l.correct(behind.bend(start, held, length/3), held, length/3)
		onward := direction
		inside := last || (next.at[fractionAxis]-target)*(next.at[fractionAxis]-origin) < 0
		if !converged || !inside || !next.turn(&onward) || p.reverses(direction, &next, onward) || !visit(&next) {
			length /= 2
			continue
		}
		if last {
			return next, true
		}
		behind = arc{p.at, direction, next.at, onward}
		p, direction, length = next, onward, min(1.5*length, longest)
	}
	return p, false
}

// arc is the last step along a line, with the tangents at its ends.
type arc struct{ from, fromTangent, to, toTangent locusVector }

// bend moves a point on the last tangent onto the cubic in the held coordinate that continues the arc.
// That mostly saves a Newton step. A point that would move further than reach stays where it is.
func (a *arc) bend(point locusVector, held int, reach float64) locusVector {
	back, onward := a.to[held]-a.from[held], point[held]-a.to[held]
	bent := point
	for i := range bent {
		if i == held {
			continue
		}
		// Hermite's cubic, in Newton's form with divided differences.
		first, chord, last := a.fromTangent[i]/a.fromTangent[held], (a.to[i]-a.from[i])/back, a.toTangent[i]/a.toTangent[held]
		second, third := (last-chord)/back, (last-2*chord+first)/(back*back)
		bent[i] += onward * onward * (second + third*(onward+back))
	}
	if !(bent.plus(-1, point).length() < reach) {
		return point
	}
	return bent
}

// turn replaces a direction by the unit tangent of the line that is nearest to it.
func (p *locusPoint) turn(direction *locusVector) bool {
	held := direction.steepest()
	tangent := locusVector{3: math.Copysign(1, direction[held])}
	if !p.solve(held, &tangent) {
		return false
	}
	*direction = locusVector{}.plus(1/tangent.length(), tangent)
	return true
}

func (v locusVector) steepest() int {
	for i := range v {
		v[i] = math.Abs(v[i])
	}
	return slices.Index(v[:], slices.Max(v[:]))
}

// reverses reports whether T and P both turn back between two points. At such a
// cusp the critical phase becomes unstable even to small changes.
func (p *locusPoint) reverses(direction locusVector, next *locusPoint, onward locusVector) bool {
	temperatureTurns := direction[logTemperatureAxis]*onward[logTemperatureAxis] < 0
	pressureTurns := p.rows[3].dot(direction)*next.rows[3].dot(onward) < 0
	return temperatureTurns && pressureTurns
}
