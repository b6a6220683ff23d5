package screening

// The coefficients of a curve.
const (
	// pole and the series give G^E/(x₁x₂RT) = Σ a_k z^k/(1 + pole·z), with
	// z = x₁ − x₂. The denominator follows the steep end of an alcohol in an alkane.
	pole = iota
	// heat adds heat·(T₀/T − 1) to that, which is a constant H^E = x₁x₂RT₀·heat.
	heat
	// offsets, one for each component, are added to ln γ. They break the
	// Gibbs–Duhem equation as a wrong vapour pressure would.
	offsets
	series       = offsets + 2
	coefficients = series + 6
)

// curve is a flexible G^E that favours no model.
type curve [coefficients]float64

// sensitive is a number with its derivatives by the coefficients of a curve.
type sensitive struct {
	value float64
	slope curve
}

// combine returns a·first + b·second.
func combine(a float64, first *sensitive, b float64, second *sensitive) (sum sensitive) {
	sum.value = a*first.value + b*second.value
	for k := range sum.slope {
		sum.slope[k] = a*first.slope[k] + b*second.slope[k]
	}
	return sum
}

// logGammas returns ln γ₁ = x₂²(q + 2x₁q′) and ln γ₂ = x₁²(q − 2x₂q′), where
// q(z) = G^E/(x₁x₂RT) and coldness is T₀/T − 1.
func (c *curve) logGammas(x, coldness float64) (logs [2]sensitive) {
	z := 2*x - 1
	inverse := 1 / (1 + c[pole]*z)
	var q, rate sensitive // q and q′
	power, powerRate := 1.0, 0.0
	for k := series; k < coefficients; k++ {
		q.slope[k] = power * inverse
		rate.slope[k] = (powerRate - c[pole]*q.slope[k]) * inverse
		q.value += c[k] * q.slope[k]
		rate.value += c[k] * rate.slope[k]
		power, powerRate = power*z, powerRate*z+power
	}
	q.slope[pole] = -z * q.value * inverse
	rate.slope[pole] = -(q.value*inverse + z*rate.value) * inverse
	q.value, q.slope[heat] = q.value+c[heat]*coldness, coldness

	logs[0] = combine((1-x)*(1-x), &q, 2*x*(1-x)*(1-x), &rate)
	logs[1] = combine(x*x, &q, -2*(1-x)*x*x, &rate)
	for i := range logs {
		logs[i].value += c[offsets+i]
		logs[i].slope[offsets+i] = 1
	}
	return logs
}
