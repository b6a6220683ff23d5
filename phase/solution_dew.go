package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// DewPressure returns the liquid that first forms from a vapour at a
// temperature. Where the liquid can split there may be several that the vapour
// could coexist with; the one at the lowest pressure forms first.
func (s *Solution) DewPressure(temperature float64, y []float64) (Equilibrium, error) {
	if !validState(temperature, y, s.components) {
		return Equilibrium{}, ErrInvalidState
	}
	var best Equilibrium
	var failure error
	for rich := range y {
		if y[rich] == 0 {
			continue
		}
		point, err := s.condense(temperature, y, rich)
		switch {
		case err != nil:
			failure = err
		case best.X == nil || point.P < best.P:
			best = point
		}
	}
	if best.X == nil {
		return Equilibrium{}, failure
	}
	return best, nil
}

// condense finds a liquid whose bubble has the composition y, from one that is
// rich in one component. It substitutes x_i ← y_i P/(p_i/x_i), with the step in
// ln x scaled by the secant estimate of how fast that contracts.
func (s *Solution) condense(temperature float64, y []float64, rich int) (Equilibrium, error) {
	point := Equilibrium{T: temperature, X: slices.Clone(y)}
	floats.Scale(0.01, point.X)
	point.X[rich] += 0.99
	misfit, previous := make([]float64, len(y)), make([]float64, len(y))
	relaxation := 1.0
	for range 1000 {
		if err := s.Bubble(&point, nil); err != nil {
			return Equilibrium{}, err
		}
		for i := range y {
			if y[i] > 0 {
				misfit[i] = math.Log(y[i] / point.Y[i])
			}
		}
		largest := floats.Norm(misfit, math.Inf(1))
		if largest < 1e-12 {
			copy(point.Y, y)
			return point, nil
		}
		if remaining := floats.Dot(misfit, previous) / floats.Dot(previous, previous); remaining < 1 {
			relaxation = max(relaxation/(1-remaining), 0.01)
		} else {
			relaxation = max(2*relaxation, 1)
		}
		relaxation = min(relaxation, max(1, 0.5/largest), 5/largest)
		for i := range y {
			point.X[i] *= math.Exp(relaxation * misfit[i])
		}
		floats.Scale(1/floats.Sum(point.X), point.X)
		copy(previous, misfit)
	}
	return Equilibrium{}, ErrNoConvergence
}
