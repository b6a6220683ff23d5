package alkane

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/internal/symbolic"
)

// spinodal computes, from α and the packing fraction y, the value of a/(VT) at
// which ∂P/∂ρ = 0, and its first two derivatives in y.
func spinodal() *symbolic.Program {
	graph := symbolic.NewGraph()
	inputs := graph.Stage(2)
	packing := inputs[1]
	energy := repulsion(inputs[0], packing)
	pressure := packing.Add(packing.Pow(2).Mul(symbolic.Derive(energy, packing)))
	strength := symbolic.Derive(pressure, packing).Div(packing.Scale(2))
	return graph.Compile(strength, symbolic.Derive(strength, packing), symbolic.Derive(strength, packing, packing))
}

// attractionForCritical returns the a, in K Å³, that puts a pure fluid's
// critical point at the given temperature: the least a on the spinodal.
func attractionForCritical(molecule *unitedatom.Molecule, temperature float64) float64 {
	machine := symbolic.Cached("alkane", "spinodal", spinodal).NewMachine()
	nonSphericity := molecule.NonSphericity.At(temperature)
	// The start lies below the minimum, from where Newton's steps approach it
	// monotonically, as the function goes like 1/y there.
	packing := 0.05 / nonSphericity
	var outputs []float64
	for range 50 {
		machine.Set(0, nonSphericity, packing)
		outputs = machine.Run()
		step := outputs[1] / outputs[2]
		packing -= step
		if math.Abs(step) < 1e-12 {
			break
		}
	}
	return outputs[0] * molecule.Volume.At(temperature) * temperature
}

// criticalTemperature returns the temperature that is critical when a is taken
// there. V, α and a vary so slowly that each substitution gains most of a digit.
func criticalTemperature(molecule *unitedatom.Molecule, attraction unitedatom.Curve) float64 {
	temperature := 400.0
	for range 30 {
		temperature *= attraction.At(temperature) / attractionForCritical(molecule, temperature)
	}
	return temperature
}
