// Package endpoints takes vapour pressures from the rows of a vle dataset that
// hold a pure compound.
package endpoints

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

// SameTemperature is how close, in K, a row must be to an end point for that
// to serve as its vapour pressure without a correlation.
const SameTemperature = 0.051

// endPoint is a measured vapour pressure of a pure compound.
type endPoint struct{ T, P float64 }

func find(set *datasets.Dataset, component int) []endPoint {
	temperatures, pressures := set.Column(datasets.Temperature, 0), set.Column(datasets.Pressure, 0)
	fractions := set.Column(datasets.LiquidFraction, component)
	if temperatures == nil || pressures == nil {
		return nil
	}
	var ends []endPoint
	for row, temperature := range temperatures.Values {
		pure := len(set.Components) == 1 || fractions != nil && fractions.Values[row] == 1
		if pure && temperature > 0 && pressures.Values[row] > 0 {
			ends = append(ends, endPoint{temperature, pressures.Values[row]})
		}
	}
	return ends
}

// Anchor returns a vapour pressure of one of the set's components that passes
// through the nearest of its end points, or nil if it has none. The correlation,
// which may be nil, gives only the dependence on temperature.
func Anchor(set *datasets.Dataset, component int, correlation phase.VapourPressure) phase.VapourPressure {
	ends := find(set, component)
	if ends == nil {
		return nil
	}
	factors := make([]float64, len(ends))
	for i, end := range ends {
		if factors[i] = math.NaN(); correlation != nil {
			pressure, _ := correlation(end.T)
			factors[i] = end.P / pressure
		}
	}
	return func(temperature float64) (float64, float64) {
		nearest := 0
		for i, end := range ends {
			if math.Abs(end.T-temperature) < math.Abs(ends[nearest].T-temperature) {
				nearest = i
			}
		}
		switch factor := factors[nearest]; {
		case factor > 0 && !math.IsInf(factor, 0):
			pressure, slope := correlation(temperature)
			return factor * pressure, factor * slope
		case math.Abs(temperature-ends[nearest].T) <= SameTemperature:
			return ends[nearest].P, 0
		}
		return math.NaN(), math.NaN()
	}
}
