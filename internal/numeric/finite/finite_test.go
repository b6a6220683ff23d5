package finite

import (
	"math"
	"testing"
)

func TestOneValueThatIsNoNumberIsFound(t *testing.T) {
	if !All() || !All(0, -math.MaxFloat64, math.SmallestNonzeroFloat64) {
		t.Error("numbers were refused")
	}
	for _, value := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		if All(1, value) {
			t.Errorf("%g passed", value)
		}
	}
}
