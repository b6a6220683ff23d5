package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/phase"
)

// nearestDewPoint chooses, of a binary vapour's two dew points at one temperature,
// the one nearer to a measured pressure. Near a critical point a vapour that has
// begun to condense evaporates again under more pressure, and tables list both.
//
// It follows the isotherm up from the lower dew point, for as long as the
// pressure is nearer than that one's, until y is back at its value.
func nearestDewPoint(mixture phase.Mixture, lower phase.Equilibrium, measured float64) phase.Equilibrium {
	const longest, shortest = 0.02, 1e-6 // steps in x₁
	var slopes phase.BubbleSlopes
	point, limit := lower, 2*measured-lower.P
	point.Y = slices.Clone(lower.Y)
	if _, isFluid := mixture.(*phase.Fluid); !isFluid || !(measured > lower.P) || mixture.Bubble(&point, &slopes) != nil {
		return lower
	}
	// chord is the mean slope of y from the lower dew point, so it vanishes only at the upper one.
	chord := func(x float64) (float64, error) {
		point.X = []float64{x, 1 - x}
		err := mixture.Bubble(&point, nil)
		return (point.Y[0] - lower.Y[0]) / (x - lower.X[0]), err
	}
	last, step := roots.Point{X: lower.X[0], F: slopes.Y[0].X}, min(max(1.1*(limit-lower.P)/slopes.P.X, -longest), longest)
	for math.Abs(step) > shortest && point.P < limit {
		next := roots.Point{X: last.X + step}
		var err error
		switch next.F, err = chord(next.X); {
		case err != nil:
			step /= 2
		case next.F*last.F > 0:
			last, step = next, min(max(1.5*step, -longest), longest)
		default:
			root, err := roots.Between(chord, last, next, 1e-12)
			if err == nil {
				_, err = chord(root.X)
			}
			if err == nil && point.P < limit {
				return point
			}
			return lower
		}
	}
	return lower
}
