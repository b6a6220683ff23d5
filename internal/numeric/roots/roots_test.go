package roots

import (
	"math"
	"testing"
)

func TestBetweenFindsKnownRoots(t *testing.T) {
	for name, test := range map[string]struct {
		function func(float64) float64
		root     float64
	}{
		"smooth": {func(x float64) float64 { return x*x - 2 }, math.Sqrt2},
		"steep":  {func(x float64) float64 { return math.Exp(40*x) - 2 }, math.Ln2 / 40},
		"flat":   {func(x float64) float64 { return math.Pow(x-1, 9) }, 1},
		"jump":   {func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0.3},
	} {
		function := func(x float64) (float64, error) { return test.function(x), nil }
		got, err := Between(function, Point{0, test.function(0)}, Point{3, test.function(3)}, 1e-13)
		if err != nil || math.Abs(got.X-test.root) > 1e-13 {
			t.Errorf("%s: got %v, %v; want %v", name, got.X, err, test.root)
		}
	}
}
