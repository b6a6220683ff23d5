package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// The coordinates of a critical line. The soft mode changes the two densities by
// relative amounts in the proportion cos φ : sin φ.
const (
	logTemperatureAxis = iota
	logDensityAxis
	modeAxis     // φ
	fractionAxis // of the pair's first component
	locusAxes
)

type locusVector [locusAxes]float64

// locusPoint is a solution of the three critical conditions of a binary.
type locusPoint struct {
	criticalState
	at      locusVector
	packing float64
	// rows are the derivatives by the coordinates of the three conditions and of p.
	rows [4]locusVector
}

// locus is the critical states of two of a fluid's components.
type locus struct {
	*engine
	fluid *Fluid
}

// locus returns that of the two components that are present.
func (f *Fluid) locus(x []float64) (locus, error) {
	present := make([]int, 0, 2)
	for i, fraction := range x {
		if fraction > 0 {
			present = append(present, i)
		}
	}
	if len(present) != 2 {
		return locus{}, errManyComponents
	}
	pair := [2]int(present)
	if pair == f.mixed.subject.Pair {
		return locus{&f.mixed, f}, nil
	}
	if f.pairs == nil {
		f.pairs = map[[2]int]*engine{}
	}
	if f.pairs[pair] == nil {
		f.pairs[pair] = &engine{subject: f.mixed.subject, packings: f.packings, parameters: f.parameters}
		f.pairs[pair].subject.Pair = pair
	}
	return locus{f.pairs[pair], f}, nil
}

func (f *Fluid) binaryCritical(point *CriticalPoint, slopes *CriticalSlopes) error {
	l, err := f.locus(point.X)
	if err != nil {
		return err
	}
	fraction := point.X[l.subject.Pair[0]]
	found, converged := locusPoint{}, false
	if positive(point.T) && positive(point.Density) {
		found, converged = l.correct(l.guess(point.T, point.Density/constants.MolarDensity, fraction), fractionAxis, 0.3)
	}
	if !converged || !l.physical(&found) {
		found, err = l.find(point.X)
		if err != nil {
			return err
		}
	}
	found.writeTo(point)
	if slopes == nil {
		return nil
	}
	slopes.reset(l.engine)
	set := func(parameter int, change locusVector, pressure float64) {
		deltaT, deltaDensity := change[logTemperatureAxis]*found.temperature, change[logDensityAxis]*found.density
		slopes.set(parameter, found.criticalState, deltaT, pressure, deltaDensity)
	}
	if !l.differentiate(&found, fractionAxis, set) {
		return ErrNoSolution
	}
	return nil
}

// physical reports whether the point has a positive pressure, and is no denser than a liquid.
func (l locus) physical(p *locusPoint) bool {
	return p.pressure > 0 && p.packing < l.packings.ofLiquid(1.11)
}

// composition returns the mole fractions of all components.
func (l locus) composition(fraction float64) []float64 {
	x := make([]float64, len(l.fluid.pure))
	x[l.subject.Pair[0]], x[l.subject.Pair[1]] = fraction, 1-fraction
	return x
}

// guess completes a state with the mode that is softest there.
func (l locus) guess(temperature, density, fraction float64) locusVector {
	outputs := l.run(helmholtz.BinaryCritical, temperature, nil, density*fraction, density*(1-fraction), 0, 0, 0)
	// The first two conditions are linear in the mode, with this matrix.
	a, b, c, d := outputs[5], outputs[6], outputs[11], outputs[12]
	least := (a+d)/2 - math.Sqrt(max((a-d)*(a-d)/4+b*c, 0))
	mode := math.Atan2(least-a, b)
	if math.Abs(least-d)+math.Abs(c) > math.Abs(least-a)+math.Abs(b) {
		mode = math.Atan2(c, least-d)
	}
	return locusVector{elementary.Log(temperature), elementary.Log(density), mode, fraction}
}

// runAt evaluates a kernel of binaries at a point.
func (l locus) runAt(kernel helmholtz.Kernel, p *locusPoint) (outputs []float64, sin, cos float64) {
	sin, cos = math.Sincos(p.at[modeAxis])
	fraction := p.at[fractionAxis]
	return l.run(kernel, p.temperature, nil, p.density*fraction, p.density*(1-fraction), cos, sin, 0), sin, cos
}

// evaluate brings a point up to date with its coordinates, and returns what is left of the conditions.
func (l locus) evaluate(p *locusPoint) (conditions locusVector) {
	p.temperature, p.density = elementary.Exp(p.at[logTemperatureAxis]), elementary.Exp(p.at[logDensityAxis])
	outputs, sin, cos := l.runAt(helmholtz.BinaryCritical, p)
	p.packing = outputs[0]
	fraction := p.at[fractionAxis]
	for i := range p.rows {
		row := outputs[1+6*i : 7+6*i]
		conditions[i] = row[0]
		p.rows[i] = locusVector{
			row[1] * p.temperature, (row[2]*fraction + row[3]*(1-fraction)) * p.density,
			row[5]*cos - row[4]*sin, (row[2] - row[3]) * p.density,
		}
	}
	p.pressure = conditions[3] * pascals(p.temperature)
	return conditions
}

// solve overwrites changes of the three conditions, and of one coordinate, with
// the move that causes them.
func (p *locusPoint) solve(held int, changes *locusVector) bool {
	var matrix [locusAxes * locusAxes]float64
	for i := range 3 {
		copy(matrix[i*locusAxes:], p.rows[i][:])
	}
	matrix[3*locusAxes+held] = 1
	return linear.Solve(locusAxes, matrix[:], changes[:])
}

// correct is Newton's method with one coordinate held. It gives up if it would
// move further than reach, where it could land on another line.
func (l locus) correct(start locusVector, held int, reach float64) (locusPoint, bool) {
	p := locusPoint{at: start}
	for range 12 {
		step := l.evaluate(&p)
		step[3] = 0
		if !p.solve(held, &step) {
			break
		}
		step[held] = 0
		if step.length() < 1e-6 { // the error after it is about its square
			p.nudge(step)
			return p, true
		}
		p.at = p.at.plus(-1, step)
		if !(p.at.plus(-1, start).length() < reach) {
			break
		}
	}
	return p, false
}

// nudge takes a last small step back, without evaluating the model again.
func (p *locusPoint) nudge(step locusVector) {
	pressure := p.pressure/pascals(p.temperature) - p.rows[3].dot(step)
	p.at = p.at.plus(-1, step)
	p.temperature, p.density = elementary.Exp(p.at[logTemperatureAxis]), elementary.Exp(p.at[logDensityAxis])
	p.pressure = pressure * pascals(p.temperature)
}

func (v locusVector) plus(factor float64, other locusVector) locusVector {
	for i := range v {
		v[i] += factor * other[i]
	}
	return v
}

func (v locusVector) dot(other locusVector) float64 {
	return v[0]*other[0] + v[1]*other[1] + v[2]*other[2] + v[3]*other[3]
}

func (v locusVector) length() float64 { return math.Sqrt(v.dot(v)) }

// differentiate visits, for each parameter k, the slopes of the coordinates and of p while one coordinate is held.
func (l locus) differentiate(p *locusPoint, held int, visit func(k int, change locusVector, pressure float64)) bool {
	l.evaluate(p)
	rows, _, _ := l.runAt(helmholtz.BinaryCriticalSlopes, p)
	width := l.variables()
	for k := range l.parameters {
		change := locusVector{-rows[1+k], -rows[width+1+k], -rows[2*width+1+k]}
		if !p.solve(held, &change) {
			return false
		}
		visit(k, change, rows[3*width+1+k]+p.rows[3].dot(change))
	}
	return true
}
