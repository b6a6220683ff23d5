package grid

import (
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// Format says how many digits of a number are shown.
type Format struct {
	Decimals   int
	Scientific bool
}

// Significant shows value to the given number of significant digits, and never
// rounds away digits before the decimal point.
func Significant(value float64, digits int) Format {
	size := math.Abs(value)
	switch {
	case size == 0 || !finite.All(size):
		return Format{}
	case size < 1e-4 || size >= 1e9:
		return Format{Decimals: digits - 1, Scientific: true}
	}
	return Format{Decimals: max(0, digits-1-int(math.Floor(math.Log10(size))))}
}

// Shortest is like [Significant] without trailing zeros.
func Shortest(value float64, digits int) Format {
	format := Significant(value, digits)
	mantissa, _, _ := strings.Cut(Number(value, format).String(), "e")
	format.Decimals -= min(format.Decimals, len(mantissa)-len(strings.TrimRight(mantissa, "0")))
	return format
}

// ForColumn chooses one format for a column, so that the decimal points line
// up. Measurements keep the digits that they were given with. Calculated
// values show the given number of digits of the largest, and more if the
// column spans decades and holds one sign only. Where it spans too many for
// that, each value has its own format.
func ForColumn(values []float64, digits int) func(value float64) Format {
	if format := commonFormat(values, digits); !format.Scientific {
		return func(float64) Format { return format }
	}
	return func(value float64) Format { return Significant(value, digits) }
}

func commonFormat(values []float64, digits int) Format {
	smallest, largest := math.Inf(1), 0.0
	for _, value := range values {
		if size := math.Abs(value); size > largest && !math.IsInf(size, 0) {
			largest = size
		}
	}
	var signs [2]bool
	given := 0
	for _, value := range values {
		size := math.Abs(value)
		if !(size > roundingNoise*largest && size <= largest) {
			continue
		}
		smallest = min(smallest, size)
		signs[0], signs[1] = signs[0] || value < 0, signs[1] || value > 0
		if given <= mostGivenDecimals {
			given = max(given, givenDecimals(size))
		}
	}
	format := Significant(largest, digits)
	if format.Scientific || largest == 0 {
		return format
	}
	if given <= min(Significant(largest, 7).Decimals, mostGivenDecimals) {
		return Format{Decimals: given}
	}
	if signs[0] != signs[1] && digits > 3 {
		if smallest < 1e-5*largest {
			return Format{Decimals: digits - 1, Scientific: true}
		}
		format.Decimals = max(format.Decimals, int(1-math.Floor(math.Log10(smallest))))
	}
	return format
}

const mostGivenDecimals = 8

// roundingNoise is the share of a column's largest value below which another
// counts as zero, as the G^E of a pure liquid should.
const roundingNoise = 1e-13

// givenDecimals counts the decimals of a number, less the noise that a change
// of units leaves in its last digits.
func givenDecimals(size float64) int {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(size, 'e', 11, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return max(0, len(strings.TrimRight(mantissa, "0"))-len("1.")-power)
}
