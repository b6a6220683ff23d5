// Package endpoints takes vapour pressures from the rows of a vle dataset that
// hold a pure compound.
package endpoints

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
)

const (
	// SameTemperature is how close, in K, a row must be to an end point for that
	// to serve as its vapour pressure as it is.
	SameTemperature = 0.051
	// reach is how far, in K, an end point is carried without a correlation. The estimated
	// slope, some 4 % per K, can be a quarter off, which is then 0.5 % in pressure.
	reach = 0.501
)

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
		factors[i] = math.NaN()
		if correlation != nil {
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
		case math.Abs(temperature-ends[nearest].T) <= reach:
			slope := ends[nearest].logSlope()
			pressure := ends[nearest].P * math.Exp(slope*(temperature-ends[nearest].T))
			return pressure, pressure * slope
		}
		return math.NaN(), math.NaN()
	}
}

// logSlope estimates d ln P/dT in 1/K from Trouton's rule, ΔH_vap/RT_b = 10.6, and
// Clausius and Clapeyron's ln(P/1 atm) = 10.6 (1 − T_b/T).
func (e endPoint) logSlope() float64 {
	const trouton, atmosphere = 10.6, 101325
	return (trouton - math.Log(e.P/atmosphere)) / e.T
}
