package phase

import (
	"context"
	"math"
	"slices"
)

// traceEnvelope returns the bubble points of a binary along an isotherm or an
// isobar, as branches. A branch runs between pure components and critical
// points, where X equals Y, or ends where the model has no such liquid any more.
//
// A grid of compositions would not do: a curve can leave a pure component almost
// vertically, and near a critical point an isobar turns back in x.
func traceEnvelope(ctx context.Context, fluid *Fluid, isobar bool, value float64) [][]Equilibrium {
	e := envelope{fluid: fluid, isobar: isobar, value: value}
	var branches [][]Equilibrium
	// Above both critical pressures an isobar is a loop that touches neither side.
	for _, x := range []float64{0, 1, 0.5, 0.3, 0.7, 0.1, 0.9, 0.2, 0.8, 0.4, 0.6} {
		inner := x > 0 && x < 1
		if ctx.Err() != nil || inner && branches != nil {
			break
		}
		if slices.ContainsFunc(branches, endsAt(x)) {
			continue
		}
		if start, found := e.start(x); found {
			branch := e.follow(ctx, start, -1)
			slices.Reverse(branch)
			branches = append(branches, slices.Concat(branch, []Equilibrium{start}, e.follow(ctx, start, 1)))
		}
	}
	return branches
}

func endsAt(x float64) func([]Equilibrium) bool {
	return func(branch []Equilibrium) bool { return branch[0].X[0] == x || branch[len(branch)-1].X[0] == x }
}

// envelope follows a curve of bubble points in the plane of x₁ and ln T.
type envelope struct {
	fluid  *Fluid
	isobar bool
	value  float64      // the pressure of an isobar, or else the temperature
	slopes BubbleSlopes // of the point that was solved last
}

// heading is a direction in that plane.
type heading struct{ x, logT float64 }

func (e *envelope) start(x float64) (Equilibrium, bool) {
	solve := e.fluid.BubblePressure
	if e.isobar {
		solve = e.fluid.BubbleTemperature
	}
	point, err := solve(e.value, []float64{x, 1 - x})
	return point, err == nil
}

// follow returns the points after a start, setting out towards lower or higher x₁.
func (e *envelope) follow(ctx context.Context, from Equilibrium, side float64) []Equilibrium {
	const stride, shortest, most = 0.02, 1e-5, 600
	direction, length := heading{x: side}, stride
	if from.X[0] == (1+side)/2 || e.fluid.Bubble(&from, &e.slopes) != nil {
		return nil
	}
	var points []Equilibrium
	for direction = e.tangent(&from, direction); length > shortest && len(points) < most && ctx.Err() == nil; {
		next, found := e.step(&from, direction, length)
		// The curve bends most where the phases merge, so it is followed more closely there.
		merging := math.Log(phaseContrast(&from) / phaseContrast(&next))
		if !found || diagramDistance(&from, &next) > 2*length || math.Abs(merging) > 0.5 {
			length /= 2
			continue
		}
		points = append(points, next)
		from, direction, length = next, e.tangent(&next, direction), min(2*length, stride)
		if next.X[0] == 0 || next.X[0] == 1 {
			break
		}
		if merging > 0 && phaseContrast(&next) < 0.1 {
			if critical, found := e.critical(&next); found {
				return append(points, critical)
			}
		}
	}
	return points
}

// phaseContrast is how unlike the two phases are; 0 at a critical point.
func phaseContrast(p *Equilibrium) float64 {
	return math.Abs(p.X[0]-p.Y[0]) + math.Abs(math.Log(p.LiquidDensity/p.VapourDensity))
}

// A diagram is about this many times wider in mole fraction than high in ln T, or in ln P.
const diagramWeightOfT, diagramWeightOfP = 3, 0.25

// diagramDistance is about how far apart two points are in a diagram of unit size.
func diagramDistance(a, b *Equilibrium) float64 {
	return max(math.Abs(a.X[0]-b.X[0]), math.Abs(a.Y[0]-b.Y[0]),
		diagramWeightOfT*math.Abs(math.Log(a.T/b.T)), diagramWeightOfP*math.Abs(math.Log(a.P/b.P)))
}

// tangent returns the direction of the curve at the point solved last that
// continues the given one, scaled to a distance of 1.
func (e *envelope) tangent(at *Equilibrium, onward heading) heading {
	pressure, vapour := &e.slopes.P, &e.slopes.Y[0]
	t, rise := heading{x: 1}, pressure.X/at.P
	if e.isobar {
		t, rise = heading{pressure.T * at.T, -pressure.X}, 0
	}
	changeOfY := vapour.X*t.x + vapour.T*at.T*t.logT
	size := max(math.Abs(t.x), math.Abs(changeOfY), diagramWeightOfT*math.Abs(t.logT), diagramWeightOfP*math.Abs(rise))
	size = math.Copysign(size, t.x*onward.x+diagramWeightOfT*diagramWeightOfT*t.logT*onward.logT)
	return heading{t.x / size, t.logT / size}
}

// step moves along a direction, and on an isobar returns to the curve by
// Newton's method in whichever coordinate changes less along it.
func (e *envelope) step(from *Equilibrium, direction heading, length float64) (Equilibrium, bool) {
	point := *from
	point.Y, point.T = slices.Clone(from.Y), from.T*math.Exp(length*direction.logT)
	x := min(max(from.X[0]+length*direction.x, 0), 1)
	byTemperature := x == 0 || x == 1 || math.Abs(direction.x) > diagramWeightOfT*math.Abs(direction.logT)
	for range 8 {
		point.X = []float64{x, 1 - x}
		if e.fluid.Bubble(&point, &e.slopes) != nil {
			break
		}
		misfit := math.Log(point.P / e.value)
		switch {
		case !e.isobar:
			return point, true
		case math.Abs(misfit) < 1e-8:
			point.P = e.value
			return point, true
		case byTemperature:
			point.T -= misfit * point.P / e.slopes.P.T
		default:
			x -= misfit * point.P / e.slopes.P.X
		}
	}
	return point, false
}

// critical returns the critical point on the curve, if one lies just beyond a
// point. It is found by the secant method along the critical line.
func (e *envelope) critical(near *Equilibrium) (Equilibrium, bool) {
	const reach = 0.04
	point := CriticalPoint{T: near.T, Density: (near.LiquidDensity + near.VapourDensity) / 2}
	x := (near.X[0] + near.Y[0]) / 2
	step, previous := math.Copysign(1e-5, 0.5-x), 0.0
	for i := range 20 {
		point.X = []float64{x, 1 - x}
		if e.fluid.Critical(&point, nil) != nil {
			break
		}
		misfit := point.T/e.value - 1
		if e.isobar {
			misfit = point.P/e.value - 1
		}
		if math.Abs(misfit) < 1e-9 {
			found := Equilibrium{
				T: point.T, P: point.P, X: point.X, Y: point.X,
				LiquidDensity: point.Density, VapourDensity: point.Density,
			}
			return found, diagramDistance(near, &found) < reach
		}
		if i > 0 {
			step *= misfit / (previous - misfit)
		}
		x, previous = x+step, misfit
	}
	return Equilibrium{}, false
}
