package phase

import "math"

// positive reports whether a value is above zero and finite.
func positive(value float64) bool { return value > 0 && value <= math.MaxFloat64 }

// finite reports whether a value is neither infinite nor NaN.

// validState reports whether a temperature or pressure is positive and the
// fractions are those of the given number of components.
func validState(condition float64, fractions []float64, components int) bool {
	sum := 0.0
	for _, fraction := range fractions {
		if !(fraction >= 0) {
			return false
		}
		sum += fraction
	}
	return positive(condition) && len(fractions) == components && math.Abs(sum-1) < 1e-9
}
