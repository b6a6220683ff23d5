package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// traceFluid returns the bubble points of a binary along an isotherm or an
// isobar, as branches. A branch runs between pure components and critical
// points, where X equals Y, or ends where the model has no such liquid any more.
//
// A grid of compositions would not do: a curve can leave a pure component almost
// vertically, and near a critical point an isobar turns back in x.
func traceFluid(fluid *phase.Fluid, held datasets.Quantity, value float64) [][]phase.Equilibrium {
	e := envelope{fluid: fluid, isobar: held == datasets.Pressure, value: value}
	var branches [][]phase.Equilibrium
	// Above both critical pressures an isobar is a loop that touches neither side.
	for _, x := range []float64{0, 1, 0.5, 0.3, 0.7, 0.1, 0.9, 0.2, 0.8, 0.4, 0.6} {
		if inner := x > 0 && x < 1; inner && branches != nil || slices.ContainsFunc(branches, spans(x)) {
			continue
		}
		if start, found := e.start(x); found {
			branch := e.follow(start, -1)
			slices.Reverse(branch)
			branches = append(branches, slices.Concat(branch, []phase.Equilibrium{start}, e.follow(start, 1)))
		}
	}
	return branches
}

func spans(x float64) func([]phase.Equilibrium) bool {
	return func(branch []phase.Equilibrium) bool { return branch[0].X[0] == x || branch[len(branch)-1].X[0] == x }
}

// envelope follows a curve of bubble points in the plane of x₁ and ln T.
type envelope struct {
	fluid  *phase.Fluid
	isobar bool
	value  float64            // the pressure of an isobar, or else the temperature
	slopes phase.BubbleSlopes // of the point that was solved last
}

// heading is a direction in that plane.
type heading struct{ x, logT float64 }

func (e *envelope) start(x float64) (phase.Equilibrium, bool) {
	solve := e.fluid.BubblePressure
	if e.isobar {
		solve = e.fluid.BubbleTemperature
	}
	point, err := solve(e.value, []float64{x, 1 - x})
	return point, err == nil
}

// follow returns the points after a start, setting out towards lower or higher x₁.
func (e *envelope) follow(from phase.Equilibrium, side float64) []phase.Equilibrium {
	const stride, shortest, most = 0.02, 1e-5, 600
	direction, length := heading{x: side}, stride
	if from.X[0] == (1+side)/2 || e.fluid.Bubble(&from, &e.slopes) != nil {
		return nil
	}
	var points []phase.Equilibrium
	for direction = e.tangent(&from, direction); length > shortest && len(points) < most; {
		next, found := e.step(&from, direction, length)
		// The curve bends most where the phases merge, so it is followed more closely there.
		merging := math.Log(separation(&from) / separation(&next))
		if !found || distance(&from, &next) > 2*length || math.Abs(merging) > 0.5 {
			length /= 2
			continue
		}
		points, from, direction, length = append(points, next), next, e.tangent(&next, direction), min(2*length, stride)
		if next.X[0] == 0 || next.X[0] == 1 {
			break
		}
		if merging > 0 && separation(&next) < 0.1 {
			if critical, found := e.critical(&next); found {
				return append(points, critical)
			}
		}
	}
	return points
}

// separation is how unlike the two phases are; 0 at a critical point.
func separation(p *phase.Equilibrium) float64 {
	return math.Abs(p.X[0]-p.Y[0]) + math.Abs(math.Log(p.LiquidDensity/p.VapourDensity))
}

// A diagram is about this many times wider in mole fraction than high in ln T, or in ln P.
const temperatureWeight, pressureWeight = 3, 0.25

// distance is about how far apart two points are in a diagram of unit size.
func distance(a, b *phase.Equilibrium) float64 {
	return max(math.Abs(a.X[0]-b.X[0]), math.Abs(a.Y[0]-b.Y[0]),
		temperatureWeight*math.Abs(math.Log(a.T/b.T)), pressureWeight*math.Abs(math.Log(a.P/b.P)))
}

// tangent returns the direction of the curve at the point solved last that
// continues the given one, scaled to a distance of 1.
func (e *envelope) tangent(at *phase.Equilibrium, onward heading) heading {
	pressure, vapour := &e.slopes.P, &e.slopes.Y[0]
	t, rise := heading{x: 1}, pressure.X/at.P
	if e.isobar {
		t, rise = heading{pressure.T * at.T, -pressure.X}, 0
	}
	size := max(math.Abs(t.x), math.Abs(vapour.X*t.x+vapour.T*at.T*t.logT), temperatureWeight*math.Abs(t.logT), pressureWeight*math.Abs(rise))
	size = math.Copysign(size, t.x*onward.x+temperatureWeight*temperatureWeight*t.logT*onward.logT)
	return heading{t.x / size, t.logT / size}
}

// step moves along a direction, and on an isobar returns to the curve by
// Newton's method in whichever coordinate changes less along it.
func (e *envelope) step(from *phase.Equilibrium, direction heading, length float64) (phase.Equilibrium, bool) {
	point := *from
	point.Y, point.T = slices.Clone(from.Y), from.T*math.Exp(length*direction.logT)
	x := min(max(from.X[0]+length*direction.x, 0), 1)
	byTemperature := x == 0 || x == 1 || math.Abs(direction.x) > temperatureWeight*math.Abs(direction.logT)
	for range 8 {
		if point.X = []float64{x, 1 - x}; e.fluid.Bubble(&point, &e.slopes) != nil {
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
func (e *envelope) critical(near *phase.Equilibrium) (phase.Equilibrium, bool) {
	const reach = 0.04
	point := phase.CriticalPoint{T: near.T, Density: (near.LiquidDensity + near.VapourDensity) / 2}
	x := (near.X[0] + near.Y[0]) / 2
	step, previous := math.Copysign(1e-5, 0.5-x), 0.0
	for i := range 20 {
		if point.X = []float64{x, 1 - x}; e.fluid.Critical(&point, nil) != nil {
			break
		}
		misfit := point.T/e.value - 1
		if e.isobar {
			misfit = point.P/e.value - 1
		}
		if math.Abs(misfit) < 1e-9 {
			found := phase.Equilibrium{T: point.T, P: point.P, X: point.X, Y: point.X, LiquidDensity: point.Density, VapourDensity: point.Density}
			return found, distance(near, &found) < reach
		}
		if i > 0 {
			step *= misfit / (previous - misfit)
		}
		x, previous = x+step, misfit
	}
	return phase.Equilibrium{}, false
}
