package datasets

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/units"
)

// AntoineForm states the units and the logarithm that Antoine constants are for.
type AntoineForm struct {
	TemperatureUnit, PressureUnit string // such as "°C" and "mmHg"
	NaturalLogarithm              bool   // ln, not log₁₀
}

// Convert returns the correlation log P = a − b/(T + c) in the SI form.
func (f AntoineForm) Convert(a, b, c float64) (*VapourPressure, error) {
	temperature, err := units.Parse(f.TemperatureUnit, units.Temperature)
	if err != nil {
		return nil, err
	}
	pressure, err := units.Parse(f.PressureUnit, units.Pressure)
	if err != nil {
		return nil, err
	}
	if f.NaturalLogarithm {
		a, b = a/math.Ln10, b/math.Ln10
	}
	return &VapourPressure{
		Equation: Antoine,
		A:        a + math.Log10(pressure.Scale),
		B:        b * temperature.Scale,
		C:        c*temperature.Scale - temperature.Offset,
	}, nil
}
