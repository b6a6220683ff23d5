package sheet

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbersAreReadAsTheyAreWritten(t *testing.T) {
	for text, want := range map[string]Number{
		"1.234":      {Value: 1.234, Doubtful: '.'},
		"0,234":      {Value: 0.234, Decimal: ','},
		"1234,567":   {Value: 1234.567, Decimal: ','},
		"1.234,5":    {Value: 1234.5, Decimal: ','},
		"1,234,567":  {Value: 1234567, Decimal: '.'},
		"1'234.5":    {Value: 1234.5, Decimal: '.'},
		"0.123 45":   {Value: 0.12345, Decimal: '.'},
		"− 5":        {Value: -5},
		"+1,234E3":   {Value: 1234, Decimal: ','},
		"1.5·10^-3":  {Value: 0.0015, Decimal: '.'},
		"1.234(12)":  {Value: 1.234, Uncertainty: 0.012, Decimal: '.'},
		"20 ± 1 kPa": {Value: 20, Uncertainty: 1, Unit: "kPa"},
	} {
		if got, ok := (Cell{Text: text}).Number(); !ok || got != want {
			t.Errorf("%q is %+v, want %+v", text, got, want)
		}
	}
}

func TestTextThatResemblesANumberIsNone(t *testing.T) {
	for text := range strings.SplitSeq("1..2|1.2.3|12,34.5|1 "+
		"2|5-|1-2|0x10|1_0|1e|1e999|inf|NaN|2024-05-01|1/2|0.5²|5,|-|.|3 runs", "|") {
		if got, ok := (Cell{Text: text}).Number(); ok {
			t.Errorf("%q was read as %+v", text, got)
		}
	}
}

func TestEveryDigitSurvivesEitherDecimalMark(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.Float64().Draw(t, "value")
		text := strings.Replace(strconv.FormatFloat(want, 'g', -1, 64), ".", rapid.SampledFrom([]string{".", ","}).Draw(t,
			"mark"), 1)
		if got, ok := (Cell{Text: text}).Number(); !ok || got.Value != want {
			t.Fatalf("%q is %v", text, got.Value)
		}
	})
}
