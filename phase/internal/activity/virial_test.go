package activity

import (
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// The expected value is the documented example of BVirial_Tsonopoulos in the
// Python package chemicals.
func TestSecondVirialMatchesAnotherImplementation(t *testing.T) {
	graph := symbolic.NewGraph()
	c := symbolic.Constant
	butane := fluid{temperature: c(425.2), pressure: c(38e5), volume: c(255e-6), acentricFactor: c(0.193)}
	machine := graph.Compile(secondVirial(butane, butane, graph.Stage(1)[0])).NewMachine()
	machine.Set(0, 510)
	if got, want := machine.Run()[0], -0.00020935295404416802; !scalar.EqualWithinRel(got, want, 1e-12) {
		t.Errorf("B = %.16g, want %.16g", got, want)
	}
}
