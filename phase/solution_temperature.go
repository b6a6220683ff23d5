package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/roots"
)

// BubbleTemperature returns the vapour that first forms from a liquid at a pressure.
func (s *Solution) BubbleTemperature(pressure float64, x []float64) (Equilibrium, error) {
	return s.atPressure(pressure, x, s.BubblePressure)
}

// DewTemperature returns the liquid that first forms from a vapour at a pressure.
func (s *Solution) DewTemperature(pressure float64, y []float64) (Equilibrium, error) {
	return s.atPressure(pressure, y, s.DewPressure)
}

// atPressure finds the temperature at which solve gives the pressure. It starts
// from Raoult's law, since a fitted model can give other roots far from its
// data, and works in 1/T, in which ln P is nearly straight.
func (s *Solution) atPressure(
	pressure float64, z []float64, solve func(float64, []float64) (Equilibrium, error),
) (Equilibrium, error) {
	if !validState(pressure, z, s.components) {
		return Equilibrium{}, ErrInvalidState
	}
	var point Equilibrium
	misfit := func(coldness float64) (float64, error) {
		var err error
		point, err = solve(1/coldness, z)
		return math.Log(point.P / pressure), err
	}
	near := roots.Point{X: 1 / s.raoultTemperature(pressure, z)}
	var err error
	near.F, err = misfit(near.X)
	if err != nil {
		return Equilibrium{}, err
	}
	const attempts = 100
	stride := math.Copysign(0.03, near.F)
	for range attempts {
		far := roots.Point{X: near.X * (1 + stride)}
		switch far.F, err = misfit(far.X); {
		case err != nil:
			stride /= 2
		case far.F*near.F > 0:
			near = far
		default:
			root, err := roots.Between(misfit, near, far, 1e-14*near.X)
			if err != nil {
				return Equilibrium{}, err
			}
			if remaining, err := misfit(root.X); err != nil || math.Abs(remaining) > 1e-9 {
				return Equilibrium{}, ErrNoConvergence
			}
			point.P = pressure
			return point, nil
		}
	}
	return Equilibrium{}, ErrNoSolution
}

// raoultTemperature returns, to a few per cent, the bubble temperature of an
// ideal solution, or else the highest temperature that has vapour pressures.
func (s *Solution) raoultTemperature(pressure float64, x []float64) float64 {
	const lowest, highest = 2.0, 3000.0 // K
	found := 298.15
	for temperature := lowest; temperature < highest; temperature *= 1.05 {
		s.vapour.saturate(temperature)
		ideal := 0.0
		for i, saturation := range s.vapour.saturation {
			ideal += x[i] * saturation
		}
		if positive(ideal) {
			found = temperature
			if ideal >= pressure {
				return found
			}
		}
	}
	return found
}
