package findings

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
)

func TestSerialCorrelationTellsAWaveFromAZigzagInAnyOrderOfRows(t *testing.T) {
	for want, shape := range map[float64]func(float64) float64{
		math.Cos(0.3): func(k float64) float64 { return math.Sin(0.3 * k) },
		-1:            func(k float64) float64 { return math.Cos(math.Pi * k) },
	} {
		set := &datasets.Dataset{Columns: []datasets.Column{{Quantity: datasets.LiquidFraction}}}
		compared := fit.Comparison{Dataset: set}
		for row := range 211 {
			k, x := float64(row*37%211), &compared.Dataset.Columns[0]
			x.Values = append(x.Values, k/211)
			compared.Points = append(compared.Points, fit.Point{
				Row: row, Quantity: datasets.Enthalpy, Calculated: shape(k), Uncertainty: 1, Fitted: true,
			})
		}
		got := serialCorrelation(&fit.Result{Systems: []fit.SystemResult{{Comparisons: []fit.Comparison{compared}}}})
		if !(math.Abs(got-want) < 1e-3) {
			t.Errorf("correlation %g, want %g", got, want)
		}
	}
}
