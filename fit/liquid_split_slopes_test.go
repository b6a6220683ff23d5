package fit

import (
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models/nrtl"
)

func TestTheGradientOfTieLinesIsExactInEitherOrderOfComponents(t *testing.T) {
	data, err := datasets.Load("bundled:mixtures/1-butanol+water_lle_trc-1926*", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	butanol, water := datasets.Compound{Name: "1-butanol"}, datasets.Compound{Name: "water"}
	for _, compounds := range [][]datasets.Compound{{butanol, water}, {water, butanol}} {
		checkGradient(t, &Problem{
			Systems:    []System{{Model: nrtl.Definition, Compounds: compounds, Data: data}},
			Parameters: []Setting{{Name: "b_12", Value: new(500.0)}, {Name: "b_21", Value: new(900.0)}},
		})
	}
}
