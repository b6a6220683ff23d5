package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// locus returns the critical states of the pair. Its fractions are those of the component that the fluid lists first.
func (b *Binary) locus() (l locus, sign float64) {
	l, _ = b.fluid.locus(b.composition(0))
	if b.pair[0] > b.pair[1] {
		return l, -1
	}
	return l, 1
}

// criticalNear solves for the critical point at a temperature or pressure, from
// the middle of a tie line and no further from it than reach.
func (b *Binary) criticalNear(near *tie, held condition, reach float64) (t tie, p locusPoint, found bool) {
	l, sign := b.locus()
	t = *near
	t.logs[0] = [2]float64{(near.logs[0][0] + near.logs[1][0]) / 2, (near.logs[0][1] + near.logs[1][1]) / 2}
	fraction := 1 / (1 + math.Exp(-sign*t.logit(0)))
	if held.on == onTemperature {
		p, found = l.correct(l.guess(held.value, t.density(0), fraction), logTemperatureAxis, reach)
		p.temperature = held.value
	} else {
		p, found = l.correctAtPressure(l.guess(t.temperature, t.density(0), fraction), held.value, reach)
	}
	fraction = p.at[fractionAxis]
	if !found || !(fraction > 0 && fraction < 1 && p.pressure > 0) {
		return t, p, false
	}
	t.logs[0] = [2]float64{math.Log(p.density * fraction), math.Log(p.density * (1 - fraction))}
	if sign < 0 {
		t.logs[0] = [2]float64{t.logs[0][1], t.logs[0][0]}
	}
	t.logs[1], t.packings = t.logs[0], [3]float64{p.packing, p.packing}
	t.temperature, t.pressure, t.kind = p.temperature, p.pressure, criticalTie
	return t, p, true
}

// correctAtPressure is [locus.correct] with the pressure held.
func (l locus) correctAtPressure(start locusVector, pressure, reach float64) (locusPoint, bool) {
	p := locusPoint{at: start}
	for range 12 {
		step := l.evaluate(&p)
		var matrix [locusAxes * locusAxes]float64
		for i, row := range p.rows {
			copy(matrix[i*locusAxes:], row[:])
		}
		target := pressure / pascals(p.temperature)
		step[3] -= target
		matrix[3*locusAxes+logTemperatureAxis] += target
		if !linear.Solve(locusAxes, matrix[:], step[:]) {
			break
		}
		if step.length() < 1e-6 {
			p.nudge(step)
			p.pressure = pressure
			return p, true
		}
		p.at = p.at.plus(-1, step)
		if !(p.at.plus(-1, start).length() < reach) {
			break
		}
	}
	return p, false
}

// differentiateCritical finds the slopes of a critical point at constant temperature or pressure.
func (b *Binary) differentiateCritical(p *locusPoint, held condition, slopes *CoexistenceSlopes) bool {
	l, sign := b.locus()
	fraction := p.at[fractionAxis]
	// At constant pressure, a move along the line undoes the change of P at constant composition.
	axis, tangent := logTemperatureAxis, locusVector{3: 1}
	if held.on == onPressure {
		axis = fractionAxis
		if !p.solve(axis, &tangent) {
			return false
		}
	}
	slopes.size(len(l.parameters))
	return l.differentiate(p, axis, func(parameter int, change locusVector, pressure float64) {
		if held.on == onPressure {
			own := p.pressure / pascals(p.temperature)
			rise, rate := pressure+own*change[logTemperatureAxis], p.rows[3].dot(tangent)+own*tangent[logTemperatureAxis]
			change, pressure = change.plus(-rise/rate, tangent), 0
		}
		logit := sign * change[fractionAxis] / (fraction * (1 - fraction))
		slopes.T[parameter], slopes.P[parameter] = change[logTemperatureAxis]*p.temperature, pressure*pascals(p.temperature)
		slopes.Logit[0][parameter], slopes.Logit[1][parameter] = logit, logit
	})
}
