package screening

import (
	"math"
	"slices"
)

// ratioCurve smooths ln(γ₁/γ₂) alone. Its offset frees it of the Gibbs–Duhem equation.
func (b *binary) ratioCurve() *smoothed {
	if b.ratio == nil {
		b.ratio = smoothing{points: b.complete, observations: []observation{observeRatio}, extras: []int{offsets}}.fit()
	}
	return b.ratio
}

// energyCurve smooths G^E/RT alone.
func (b *binary) energyCurve() *smoothed {
	if b.energy == nil {
		b.energy = smoothing{points: b.complete, observations: []observation{observeEnergy}}.fit()
	}
	return b.energy
}

// consistentCurve is the G^E that comes closest to P and y with the given vapour pressures.
func (b *binary) consistentCurve() *smoothed {
	if b.consistent == nil {
		both := []observation{observePressure, observeVapour}
		b.consistent = smoothing{points: b.mixed, observations: both, extras: b.withHeat()}.fit()
	}
	return b.consistent
}

// logRatio returns ln(γ₁/γ₂), which for a curve of G^E/RT is its slope in x₁.
func (s *smoothed) logRatio(x float64) float64 {
	logs := s.at(x, s.reference)
	return logs[0].value - logs[1].value
}

// withHeat adds H^E to the coefficients to fit, if the set's temperature varies.
func (b *binary) withHeat(extras ...int) []int {
	if b.isothermal {
		return extras
	}
	return slices.Concat(extras, []int{heat})
}

const mixedConditions = "the set is neither one isotherm nor one isobar"

// areaTest compares the areas A and B above and below zero of ln(γ₁/γ₂) against
// x₁, which are equal on an isotherm: D = 100|A − B|/(A + B). On an isobar
// Herington's J = 150(T_max − T_min)/T_min allows for the heat of mixing.
func (b *binary) areaTest() Test {
	const limit, intervals, leastArea = 10, 100, 0.05
	if reason := b.lacks(0.2); reason != "" {
		return notApplicable(reason)
	}
	if !b.isothermal && !b.isobaric {
		return notApplicable(mixedConditions)
	}
	ratio := b.ratioCurve()
	// The part of the curve that derives from a G^E integrates to zero.
	net, total := ratio.curve[offsets], 0.0
	for i := range intervals {
		total += math.Abs(ratio.logRatio((float64(i)+0.5)/intervals)) / intervals
	}
	if total < leastArea {
		return notApplicable("the mixture is too nearly ideal for a ratio of areas to mean anything")
	}
	mismatch := 100 * math.Abs(net) / total
	if b.isothermal {
		return judged(mismatch, limit, "the areas under ln(γ1/γ2) differ by %.1f %%", mismatch)
	}
	allowance := 150 * (b.hottest - b.coldest) / b.coldest
	return judged(max(mismatch-allowance, 0), limit,
		"the areas under ln(γ1/γ2) differ by %.1f %%, "+
			"of which Herington's rule puts up to %.1f down to the heat of mixing", mismatch, allowance)
}

// vanNessTest fits one G^E, which obeys the Gibbs–Duhem equation, to P and y.
// The mean deviations, 100|ΔP|/P and 100|Δy|, must both be below 1.
func (b *binary) vanNessTest() Test {
	if reason := b.lacks(1); reason != "" {
		return notApplicable(reason)
	}
	var inPressure, inVapour float64
	for _, p := range b.complete {
		logs := b.consistentCurve().at(p.x, p.temperature)
		pressure, y := p.bubble(&logs)
		inPressure += 100 * math.Abs(pressure/p.pressure-1) / float64(len(b.complete))
		inVapour += 100 * math.Abs(y-p.y) / float64(len(b.complete))
	}
	return judged(max(inPressure, inVapour), 1,
		"the best consistent curve misses P by %.2f %% and y by %.4f on average", inPressure, inVapour/100)
}

// differentialTest compares ln(γ₁/γ₂) at each point with the slope of G^E/RT,
// which it equals on an isotherm. The mean of 100 times the difference must be below 5.
func (b *binary) differentialTest() Test {
	if reason := b.lacks(1); reason != "" {
		return notApplicable(reason)
	}
	if !b.isothermal {
		return notApplicable("it holds for isotherms only")
	}
	mean := 0.0
	for _, p := range b.complete {
		mean += math.Abs(b.energyCurve().logRatio(p.x)-(p.logGamma[0]-p.logGamma[1])) / float64(len(b.complete))
	}
	return judged(100*mean, 5, "ln(γ1/γ2) differs from the slope of G^E/RT by %.3f on average", mean)
}

// infiniteDilutionTest extrapolates G^E/(x₁x₂RT) and ln(γ₁/γ₂) separately to
// each pure component, where both give ln γ∞. They must agree within 30 %.
func (b *binary) infiniteDilutionTest() Test {
	const leastLimit = 0.1 // of |ln γ∞|
	if reason := b.lacks(0.1); reason != "" {
		return notApplicable(reason)
	}
	if !b.isothermal && !b.isobaric {
		return notApplicable(mixedConditions)
	}
	var mismatches [2]float64
	for i := range mismatches {
		fromEnergy, fromRatio := b.energyCurve().logRatio(float64(i)), b.ratioCurve().logRatio(float64(i))
		if max(math.Abs(fromEnergy), math.Abs(fromRatio)) < leastLimit {
			return notApplicable("γ at infinite dilution is too close to 1 for a relative test")
		}
		mismatches[i] = 100 * math.Abs(fromEnergy-fromRatio) / max(math.Abs(fromRatio), leastLimit)
	}
	return judged(max(mismatches[0], mismatches[1]), 30,
		"two routes to ln γ at infinite dilution differ by %.0f %% for %s and %.0f %% for %s",
		mismatches[0], b.names[0], mismatches[1], b.names[1])
}
