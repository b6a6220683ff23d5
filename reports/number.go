package reports

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"github.com/thermofit/thermofit/internal/text/grid"
)

// Number is a float64 that JSON can always hold. NaN and the infinities mean
// "no value": they are written as null, and null is read as NaN.
type Number float64

// Optional returns value for a field that may be absent: nil unless it is finite.
func Optional(value float64) *Number {
	if !finite(value) {
		return nil
	}
	return new(Number(value))
}

// MarshalJSON writes the shortest text that reads back as the same number.
func (n Number) MarshalJSON() ([]byte, error) {
	return appendNumber(nil, float64(n)), nil
}

// UnmarshalJSON reads a number, or null as NaN.
func (n *Number) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		*n = Number(math.NaN())
		return nil
	}
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return fmt.Errorf("%.40s is not a number", text)
	}
	*n = Number(value)
	return nil
}

// Numbers is a list of values that JSON holds as it does a [Number].
type Numbers []float64

// MarshalJSON writes an array in which a missing value is null.
func (n Numbers) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+20*len(n)), '[')
	for i, value := range n {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendNumber(text, value)
	}
	return append(text, ']'), nil
}

// UnmarshalJSON reads an array of numbers and nulls.
func (n *Numbers) UnmarshalJSON(text []byte) error {
	var values []Number
	if err := json.Unmarshal(text, &values); err != nil {
		return err
	}
	*n = nil
	if len(values) > 0 {
		*n = make(Numbers, len(values))
	}
	for i, value := range values {
		(*n)[i] = float64(value)
	}
	return nil
}

func appendNumber(text []byte, value float64) []byte {
	if !finite(value) {
		return append(text, "null"...)
	}
	return grid.AppendExact(text, value)
}

func finite(value float64) bool {
	return !math.IsNaN(value) && !math.IsInf(value, 0)
}
