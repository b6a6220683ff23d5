package endpoints

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/datasets"
)

func TestEndPointIsCarriedHalfAKelvinWithoutACorrelation(t *testing.T) {
	for _, name := range []string{"water", "ethanol", "hexane", "benzene"} {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			t.Fatal(err)
		}
		pressure, _ := compound.VapourPressure.At(340)
		set := &datasets.Dataset{Components: []string{name}, Columns: []datasets.Column{
			{Quantity: datasets.Temperature, Values: []float64{340}}, {Quantity: datasets.Pressure, Values: []float64{pressure}},
		}}
		anchored := Anchor(set, 0, nil)
		got, _ := anchored(340.5)
		if want, _ := compound.VapourPressure.At(340.5); !(math.Abs(got/want-1) < 0.006) {
			t.Errorf("%s: %g Pa, and its equation gives %g", name, got, want)
		}
		if beyond, _ := anchored(341); !math.IsNaN(beyond) {
			t.Errorf("%s: %g Pa at 1 K from the end point", name, beyond)
		}
	}
}
