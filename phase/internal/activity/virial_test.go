package activity

import (
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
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

// The expected value is the documented example of BVirial_Tsonopoulos_extended in the same package.
func TestThePolarTermMatchesAnotherImplementation(t *testing.T) {
	ammonia := models.Component{
		CriticalTemperature: 405.65, CriticalPressure: 11.28e6, Dipole: 1.469, Family: models.Ketone,
	}
	a, b, err := polarTerms(ammonia)
	if err != nil {
		t.Fatal(err)
	}
	graph, c := symbolic.NewGraph(), symbolic.Constant
	polar := fluid{c(405.65), c(11.28e6), c(72.5e-6), c(0.252608), c(0), c(1), c(a), c(b)}
	machine := graph.Compile(secondVirial(polar, polar, graph.Stage(1)[0])).NewMachine()
	machine.Set(0, 430)
	if got, want := machine.Run()[0], -9.679718337596426e-05; !scalar.EqualWithinRel(got, want, 1e-12) {
		t.Errorf("B = %.16g, want %.16g", got, want)
	}
}
