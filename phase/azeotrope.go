package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// AzeotropesAtTemperature returns the states of a binary in which one liquid
// and its vapour have the same composition, in order of x₁. Those of a [Fluid]
// are stable; for another mixture it does not test whether that liquid would split.
func AzeotropesAtTemperature(binary Mixture, temperature float64) ([]Equilibrium, error) {
	if traced, traces := binary.(diagrammed); traces {
		return traced.azeotropes(atTemperature(temperature))
	}
	return azeotropes(temperature, binary.BubblePressure)
}

// AzeotropesAtPressure is AzeotropesAtTemperature at a given pressure.
func AzeotropesAtPressure(binary Mixture, pressure float64) ([]Equilibrium, error) {
	if traced, traces := binary.(diagrammed); traces {
		return traced.azeotropes(atPressure(pressure))
	}
	return azeotropes(pressure, binary.BubbleTemperature)
}

// azeotropes finds where the logarithm of the relative volatility changes sign.
// Compositions without a bubble point, beyond a critical point say, are passed
// over; it fails only if there is none at all.
func azeotropes(condition float64, bubble func(float64, []float64) (Equilibrium, error)) ([]Equilibrium, error) {
	const intervals, margin = 50, 1e-6
	var point Equilibrium
	logVolatility := func(x float64) (float64, error) {
		var err error
		point, err = bubble(condition, []float64{x, 1 - x})
		if err != nil {
			return 0, err
		}
		return math.Log(point.Y[0] * point.X[1] / (point.Y[1] * point.X[0])), nil
	}
	var found []Equilibrium
	var previous roots.Point
	var failure error
	solved := false
	for i := 0; i <= intervals; i++ {
		next := roots.Point{X: min(max(float64(i)/intervals, margin), 1-margin)}
		next.F, failure = logVolatility(next.X)
		if failure == nil {
			solved = true
		}
		if previous.F*next.F < 0 {
			root, err := roots.Between(logVolatility, previous, next, 1e-12)
			if err != nil {
				return nil, err
			}
			if remaining, err := logVolatility(root.X); err == nil && math.Abs(remaining) < 1e-7 {
				found = append(found, point)
			}
		}
		if next.F != 0 || failure != nil {
			previous = next
		}
	}
	if !solved {
		return nil, failure
	}
	return found, nil
}
