package reports

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// Number is a float64 that JSON can always hold. NaN and the infinities mean
// "no value": they are written as null, and null is read as NaN.
type Number float64

// Optional returns value for a field that may be absent: nil unless it is finite.
func Optional(value float64) *Number {
	if !finite.All(value) {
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
	*n = nil
	text = bytes.TrimSpace(text)
	if string(text) == "null" {
		return nil
	}
	if len(text) < 2 || text[0] != '[' {
		return fmt.Errorf("%.40s is not a list of numbers", text)
	}
	// Splitting the text is several times faster than decoding each item.
	items := bytes.TrimSpace(text[1 : len(text)-1])
	if len(items) == 0 {
		return nil
	}
	*n = make(Numbers, 0, 1+bytes.Count(items, []byte(",")))
	for item := range bytes.SplitSeq(items, []byte(",")) {
		var value Number
		if err := value.UnmarshalJSON(bytes.TrimSpace(item)); err != nil {
			return err
		}
		*n = append(*n, float64(value))
	}
	return nil
}

func appendNumber(text []byte, value float64) []byte {
	if !finite.All(value) {
		return append(text, "null"...)
	}
	return grid.AppendExact(text, value)
}
