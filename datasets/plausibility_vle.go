package datasets

import (
	"math"
	"slices"
)

// checkOrder looks for a binary whose compounds are named the wrong way round.
func (in *inspection) checkOrder() {
	cause := "the components may be swapped, so that x1 is the fraction of " + in.Components[1] + in.cureOfSwap()
	stated, swapped := in.margulesMisfit(0, 1), in.margulesMisfit(1, 0)
	if stated > 0.05 && swapped < stated/3 && swapped < 0.25 {
		in.warn(0, "the pressures and compositions fit the vapour pressures far better the other way round: %s", cause)
		return
	}
	// A component above its critical temperature is the one that the vapour is richer in.
	for gas := range 2 {
		votes := 0
		for _, row := range in.sample() {
			temperature, critical := in.value(Temperature, 0, row), in.compounds[gas].CriticalTemperature
			if critical > 0 && temperature > critical && temperature < 0.9*in.compounds[1-gas].CriticalTemperature &&
				in.value(VapourFraction, gas, row) < in.value(LiquidFraction, gas, row) {
				votes++
			}
		}
		if 2*votes > len(in.sample()) {
			in.warn(0, "the vapour has less %s than the liquid, although that is the gas: x and y, or else %s",
				in.Components[gas], cause)
		}
	}
}

func (in *inspection) cureOfSwap() string {
	if in.exchange == "" {
		return ""
	}
	return "; if so, add to the load stage " + in.exchange
}

// margulesMisfit returns the least root-mean-square error in ln P and y of the
// model ln γ₁ = A x₂², if x1 is the fraction of the compound first. It is NaN
// without enough rows.
func (in *inspection) margulesMisfit(first, second int) float64 {
	type point struct{ x, y, p, p1, p2 float64 }
	var points []point
	for _, row := range in.sample() {
		temperature := in.value(Temperature, 0, row)
		p := point{
			in.value(LiquidFraction, 0, row), in.value(VapourFraction, 0, row), in.value(Pressure, 0, row),
			in.vapourPressure(first, temperature), in.vapourPressure(second, temperature),
		}
		if !math.IsNaN(p.x + p.p1 + p.p2) {
			points = append(points, p)
		}
	}
	if len(points) < 3 {
		return math.NaN()
	}
	least := math.Inf(1)
	for a := -2.0; a <= 3.5; a += 0.1 {
		sum := 0.0
		for _, p := range points {
			partial := p.x * p.p1 * math.Exp(a*(1-p.x)*(1-p.x))
			total := partial + (1-p.x)*p.p2*math.Exp(a*p.x*p.x)
			inP, inY := math.Log(total/p.p), partial/total-p.y
			sum += inP * inP
			if !math.IsNaN(inY) {
				sum += inY * inY
			}
		}
		least = min(least, sum)
	}
	return math.Sqrt(least / float64(len(points)))
}

// checkPressureLevel judges VLE without pure end points. No activity in a stable
// liquid exceeds 1, so P cannot be far above the sum of the vapour pressures.
func (in *inspection) checkPressureLevel() {
	var ratios []float64
	for _, row := range in.sample() {
		sum, least := 0.0, math.Inf(1)
		for component := range in.Components {
			pressure := in.vapourPressure(component, in.value(Temperature, 0, row))
			sum, least = sum+pressure, min(least, pressure)
		}
		if pressure := in.value(Pressure, 0, row); pressure > 1.5*sum && !in.hasDenseGas(row) {
			ratios = append(ratios, pressure/sum)
		} else if pressure < least/4 {
			ratios = append(ratios, pressure/least)
		}
	}
	if 2*len(ratios) > len(in.sample()) {
		slices.Sort(ratios)
		in.warn(0, "P is about %.2g times what the vapour pressures allow: the unit of P or of T may be wrong",
			ratios[len(ratios)/2])
	}
}

// hasDenseGas reports whether a phase of a row is a nearly pure compound near its critical temperature.
// That may be a compressed gas or a second liquid, at any pressure above its vapour pressure.
func (in *inspection) hasDenseGas(row int) bool {
	const nearlyPure = 0.95
	for component, compound := range in.compounds {
		isHot := compound.CriticalTemperature > 0 && in.value(Temperature, 0, row) > 0.75*compound.CriticalTemperature
		isPure := in.value(VapourFraction, component, row) > nearlyPure ||
			in.value(LiquidFraction, component, row) > nearlyPure
		if isHot && isPure {
			return true
		}
	}
	return false
}

// checkSolubility judges a gas above its critical temperature. By Raoult's law it
// needs a pressure of more than x·Pc, and a twentieth of that takes a reaction.
func (in *inspection) checkSolubility() {
	for component, gas := range in.compounds {
		votes := 0
		for _, row := range in.sample() {
			if in.value(Temperature, 0, row) > gas.CriticalTemperature &&
				20*in.value(Pressure, 0, row) < in.value(LiquidFraction, component, row)*gas.CriticalPressure {
				votes++
			}
		}
		if 2*votes > len(in.sample()) {
			in.warn(0, "the liquid holds far more %s than a gas dissolves at this pressure: unless it reacts, "+
				"check the compounds, their order and the unit of P", gas.Name)
		}
	}
}
