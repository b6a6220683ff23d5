package starter

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/thermofit/thermofit/datasets"
)

// curve is an Antoine equation through a user's own vapour pressures.
type curve struct {
	datasets.VapourPressure
	points  int
	scatter float64 // root mean square of the deviations in ln P
}

// boilingPoints gathers T in K and P in Pa of a pure liquid within a range of T, from its own tables
// and from the ends of those on mixtures.
func (p *planner) boilingPoints(name string, low, high float64) (temperatures, pressures []float64) {
	for _, t := range p.tables {
		place, column := placeOf(name, t.Components), t.Column(datasets.Pressure, 0)
		if place < 0 || column == nil {
			continue
		}
		fractions := t.Column(datasets.LiquidFraction, place)
		for row, pressure := range column.Values {
			if t.Kind != datasets.Saturation && (t.Kind != datasets.VLE || fractions == nil || fractions.Values[row] != 1) {
				continue
			}
			if temperature := t.Column(datasets.Temperature, 0).Values[row]; pressure > 0 && temperature >= low && temperature <= high {
				temperatures, pressures = append(temperatures, temperature), append(pressures, pressure)
			}
		}
	}
	return temperatures, pressures
}

// fitAntoine fits log₁₀ P = A − B/(T + C), which is linear in A and B for each
// whole C. It returns nil if the points are too few, too close or too scattered.
func fitAntoine(temperatures, pressures []float64) *curve {
	const (
		leastSpan   = 15 // K
		mostScatter = 0.02
	)
	distinct := len(slices.Compact(slices.Sorted(slices.Values(temperatures))))
	if distinct < 4 || floats.Max(temperatures)-floats.Min(temperatures) < leastSpan {
		return nil
	}
	low, high := floats.Min(temperatures), floats.Max(temperatures)
	logarithms, inverses := make([]float64, len(pressures)), make([]float64, len(pressures))
	best := &curve{points: len(pressures), scatter: math.Inf(1)}
	// The C of real liquids lies in this range, which keeps a short curve from bending wildly beyond its ends.
	for c := 0.0; c >= -0.3*low; c-- {
		for i, temperature := range temperatures {
			logarithms[i], inverses[i] = math.Log10(pressures[i]), 1/(temperature+c)
		}
		a, slope := stat.LinearRegression(inverses, logarithms, nil, false)
		sum := 0.0
		for i := range inverses {
			deviation := math.Ln10 * (a + slope*inverses[i] - logarithms[i])
			sum += deviation * deviation
		}
		if scatter := math.Sqrt(sum / float64(len(inverses))); scatter < best.scatter && slope < 0 {
			best.scatter = scatter
			best.VapourPressure = datasets.VapourPressure{Equation: datasets.Antoine, A: a, B: -slope, C: c, MinTemperature: low, MaxTemperature: high}
		}
	}
	if best.scatter > mostScatter {
		return nil
	}
	return best
}

// reaches reports whether a range of temperatures lies beyond the points by no more than their own span.
func (c *curve) reaches(low, high float64) bool {
	span := c.MaxTemperature - c.MinTemperature
	return low >= c.MinTemperature-span && high <= c.MaxTemperature+span
}
