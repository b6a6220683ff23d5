package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/phase"
)

// solutionSplits looks for a liquid w below the tangent plane of the Gibbs
// energy at x, Σ w_i ln(a_i(w)/a_i(x)) < 0. From each pure component it repeats
// w_i ∝ a_i(x)/γ_i(w), whose fixed points are the extremes of that distance.
func solutionSplits(mixture phase.Mixture, temperature float64, x []float64) bool {
	const rounds, depth = 100, 1e-6
	given, trial, logGamma := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	if mixture.LogActivityCoefficients(temperature, 0, x, given, nil) != nil {
		return false
	}
	for start := range x {
		clear(trial)
		trial[start] = 1
		previous := math.Inf(1)
		for round := 0; x[start] > 0 && round < rounds && mixture.LogActivityCoefficients(temperature, 0, trial, logGamma, nil) == nil; round++ {
			distance := 0.0
			for i, w := range trial {
				if w > 0 {
					distance += w * (math.Log(w/x[i]) + logGamma[i] - given[i])
				}
				trial[i] = x[i] * math.Exp(given[i]-logGamma[i])
			}
			if distance < -depth {
				return true
			}
			if math.Abs(distance-previous) < depth/100 {
				break
			}
			previous = distance
			floats.Scale(1/floats.Sum(trial), trial)
		}
	}
	return false
}
