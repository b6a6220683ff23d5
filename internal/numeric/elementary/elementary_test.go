package elementary

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// exactExp sums Taylor's series of e^(x/1024) in 200 bits, and squares it ten times.
func exactExp(x float64) *big.Float {
	number := func(value float64) *big.Float { return new(big.Float).SetPrec(200).SetFloat64(value) }
	sum, term := number(1), number(1)
	for n := 1.0; n < 40; n++ {
		term.Mul(term, number(x/1024)).Quo(term, number(n))
		sum.Add(sum, term)
	}
	for range 10 {
		sum.Mul(sum, sum)
	}
	return sum
}

// relativeError returns exact/value − 1.
func relativeError(exact *big.Float, value float64) float64 {
	ratio := new(big.Float).Quo(exact, big.NewFloat(value))
	difference, _ := ratio.Sub(ratio, big.NewFloat(1)).Float64()
	return difference
}

func lastPlace(value float64) float64 {
	return math.Nextafter(math.Abs(value), math.Inf(1)) - math.Abs(value)
}

func TestFunctionsAreWithinOneUnitInTheLastPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		x := (2*random.Float64() - 1) * ExpLimit * math.Pow(2, -float64(random.IntN(16)))
		power := Exp(x)
		if miss := relativeError(exactExp(x), power) * power; math.Abs(miss) > lastPlace(power) {
			t.Errorf("Exp(%v) is off by %g", x, miss)
		}
		// An error d in a logarithm makes its exponential too large by the factor 1 + d.
		logarithm := Log(power)
		if miss := relativeError(exactExp(logarithm), power); math.Abs(miss) > lastPlace(logarithm) {
			t.Errorf("Log(%v) is off by %g", power, miss)
		}
	}
}

func TestSpecialArgumentsAreThoseOfPackageMath(t *testing.T) {
	for _, x := range []float64{0, 1e-320, 1e-300, 710, -710, -1e12, math.Inf(1), math.Inf(-1), math.NaN()} {
		for name, pair := range map[string][2]float64{"Log": {Log(x), math.Log(x)}, "Exp": {Exp(x), math.Exp(x)}} {
			got, want := pair[0], pair[1]
			if got != want && !(math.IsNaN(got) && math.IsNaN(want)) && !(math.Abs(got-want) <= lastPlace(want)) {
				t.Errorf("%s(%v) = %v, want %v", name, x, got, want)
			}
		}
	}
	if Log(1) != 0 || Exp(0) != 1 {
		t.Error("ln 1 and e⁰ are not exact")
	}
}

func BenchmarkChain(b *testing.B) {
	for name, function := range map[string]func(float64) float64{
		"Log": Log, "math.Log": math.Log, "Exp": Exp, "math.Exp": math.Exp,
	} {
		b.Run(name, func(b *testing.B) {
			x := 1.0
			for b.Loop() {
				x = function(0.1*x + 0.5*0.7 + 0.5)
			}
		})
	}
}
