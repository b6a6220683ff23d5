// Package units reads units of measurement as people write them and converts
// values to SI.
package units

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Dimension is what a unit measures.
type Dimension string

// The dimensions, with the SI units that values are converted to.
const (
	Temperature Dimension = "temperature"  // K
	Pressure    Dimension = "pressure"     // Pa
	Energy      Dimension = "molar energy" // J/mol
	Density     Dimension = "density"      // mol/m³
	Volume      Dimension = "molar volume" // m³/mol
	MolarMass   Dimension = "molar mass"   // kg/mol
	Fraction    Dimension = "fraction"     // of moles
	Number      Dimension = "pure number"

	HeatCapacity Dimension = "molar heat capacity" // J/(mol K)
)

var examples = map[Dimension][]string{
	Temperature: {"K", "°C", "°F", "°R"},
	Pressure:    {"kPa", "Pa", "MPa", "bar", "mbar", "atm", "mmHg", "Torr", "psi"},
	Energy:      {"J/mol", "kJ/mol", "cal/mol", "kcal/mol", "J/g", "kJ/kg"},
	Density:     {"kg/m3", "g/cm3", "mol/m3", "mol/L"},
	Volume:      {"cm3/mol", "L/mol", "m3/mol", "m3/kg"},
	MolarMass:   {"g/mol", "kg/mol"},
	Fraction:    {"mole fraction", "mol%", "mass fraction", "wt%"},
	Number:      {"-"},

	HeatCapacity: {"J/(mol K)", "cal/(mol K)", "J/(g K)"},
}

var siUnits = map[Dimension]string{
	Temperature: "K", Pressure: "Pa", Energy: "J/mol", Density: "mol/m3", Volume: "m3/mol", MolarMass: "kg/mol",
	HeatCapacity: "J/(mol K)",
}

// SI names the unit that values are converted to, or is "" if there is none.
func (d Dimension) SI() string { return siUnits[d] }

// Examples lists common units of the dimension, the most common first.
func (d Dimension) Examples() []string { return examples[d] }

// Unit converts a value to SI as value·Scale + Offset. A difference or an
// uncertainty is converted by Scale alone.
type Unit struct {
	Symbol        string // as it was written
	Dimension     Dimension
	Scale, Offset float64
	// ByMass marks a unit that counts kilograms where the dimension counts
	// moles, such as kg/m³ or wt%. A molar mass completes the conversion.
	ByMass bool
}

// SI converts a value.
func (u Unit) SI(value float64) float64 {
	if u.Scale == 1 && u.Offset == 0 {
		return value
	}
	return Round(value*u.Scale + u.Offset)
}

// Round removes the last-bit error of a conversion, so that 25.1 °C and 298.25 K
// are the same number. It keeps 15 significant digits.
func Round(value float64) float64 {
	size := math.Abs(value)
	if !(size >= 1e-7 && size < 1e15) {
		return value
	}
	shift := math.Pow10(14 - int(math.Floor(math.Log10(size)))) // exact up to 1e22
	return math.Round(value*shift) / shift
}

// Parse reads a unit of the given dimension. A power of ten may come first, as
// in "10^5 Pa".
func Parse(text string, dimension Dimension) (Unit, error) {
	unit, ok := parse(text, dimension)
	if ok {
		unit.Symbol, unit.Dimension = strings.TrimSpace(text), dimension
		return unit, nil
	}
	if slip := slipIn(text); slip != "" && dimension == Pressure {
		return Unit{}, fmt.Errorf("%q %s", text, slip)
	}
	if dimension == Pressure && IsGauge(text) {
		return Unit{}, fmt.Errorf("%q is a gauge pressure; add the pressure of the room to make it absolute", text)
	}
	if dimension == Number {
		return Unit{}, fmt.Errorf("%q cannot be the unit of a pure number", text)
	}
	return Unit{}, fmt.Errorf("%q is not a unit of %s, such as %s",
		text, dimension, strings.Join(dimension.Examples(), ", "))
}

var gauge = lazy.Compile(`(?i)^(psi|m?bar|[km]pa) ?\(?(g|gauge|ü)\)?$`)

// IsGauge reports whether a unit counts from the pressure of the room.
func IsGauge(text string) bool { return gauge.MatchString(text) }

// Known reports whether text is a unit of any dimension.
func Known(text string) bool {
	dimensions := []Dimension{Fraction, Temperature, Pressure, Energy, Density, Volume, MolarMass, HeatCapacity}
	for _, dimension := range dimensions {
		if _, ok := parse(text, dimension); ok {
			return true
		}
	}
	return false
}

var leadingNumber = lazy.Compile(`^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*$`)

// Split parts text such as "101.3 kPa" into its number and the rest.
func Split(text string) (number float64, unit string, err error) {
	parts := leadingNumber.FindStringSubmatch(Plain(text))
	if parts != nil {
		number, err = strconv.ParseFloat(parts[1], 64)
	}
	switch {
	case parts == nil || err != nil:
		return 0, "", fmt.Errorf("%q does not start with a number", text)
	case strings.HasPrefix(parts[2], ","):
		return 0, "", fmt.Errorf("write %q with a decimal point and no comma", text)
	}
	return number, parts[2], nil
}

// Value reads a number with its unit, such as "25 °C", and returns it in SI.
// Only a fraction or a pure number may be without a unit.
func Value(text string, dimension Dimension) (float64, error) {
	number, unit, err := measure(text, dimension)
	return unit.SI(number), err
}

// Difference is like [Value] for an uncertainty or a step: "0.1 °C" is 0.1 K.
func Difference(text string, dimension Dimension) (float64, error) {
	number, unit, err := measure(text, dimension)
	unit.Offset = 0
	return unit.SI(number), err
}

func measure(text string, dimension Dimension) (float64, Unit, error) {
	number, symbol, err := Split(text)
	switch {
	case err != nil:
		return 0, Unit{}, err
	case symbol == "" && (dimension == Fraction || dimension == Number):
		return number, Unit{Scale: 1}, nil
	case symbol == "":
		return 0, Unit{}, fmt.Errorf("%q needs a unit of %s, as in \"%g %s\"",
			text, dimension, number, dimension.Examples()[0])
	}
	unit, err := Parse(symbol, dimension)
	if err == nil && unit.ByMass {
		err = fmt.Errorf("give %q on a molar basis", text)
	}
	return number, unit, err
}
