package activity

import (
	"fmt"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// Vapour gives the correction c_i in p_i = x_i γ_i P_sat,i exp(c_i) for a vapour
// that is not ideal. p_i = y_i P is a partial pressure.
type Vapour struct {
	machine *symbolic.Machine
	// findRoot, if not nil, solves the one equation that the correction leaves implicit.
	findRoot     func(temperature float64, partialPressures []float64) float64
	state, phase []float64
}

// Correction is c_i with its derivatives.
type Correction struct {
	Value              float64
	ByTemperature      float64   // at constant vapour pressure
	ByVapourPressure   float64   // by its own component's
	ByPartialPressures []float64 // by each p_j
}

// vapourInputs are what a correction is a function of, in SI units.
type vapourInputs struct {
	constants           []symbolic.Expr // of the compounds
	temperature         symbolic.Expr
	saturation, partial []symbolic.Expr
	root                symbolic.Expr // from findRoot
}

func newVapour(name string, count int, constants []float64, correct func(vapourInputs) []symbolic.Expr) *Vapour {
	build := func() *symbolic.Program {
		graph := symbolic.NewGraph()
		in := vapourInputs{constants: graph.Stage(len(constants))}
		state, phase := graph.Stage(1+count), graph.Stage(1+count)
		in.temperature, in.saturation = state[0], state[1:]
		in.root, in.partial = phase[0], phase[1:]
		var outputs []symbolic.Expr
		for i, correction := range correct(in) {
			variables := append([]symbolic.Expr{in.temperature, in.saturation[i]}, in.partial...)
			outputs = append(append(outputs, correction), symbolic.Gradient(correction, variables...)...)
		}
		return graph.Compile(outputs...)
	}
	machine := symbolic.Cached(fmt.Sprint(name, " ", count), "correction", build).NewMachine()
	machine.Set(0, constants...)
	return &Vapour{machine: machine, state: make([]float64, 1+count), phase: make([]float64, 1+count)}
}

// Correct fills one correction for each component. They are valid until the next call.
func (v *Vapour) Correct(temperature float64, vapourPressures, partialPressures []float64, corrections []Correction) {
	v.state[0] = temperature
	copy(v.state[1:], vapourPressures)
	copy(v.phase[1:], partialPressures)
	if v.findRoot != nil {
		v.phase[0] = v.findRoot(temperature, partialPressures)
	}
	v.machine.Set(1, v.state...)
	v.machine.Set(2, v.phase...)
	outputs := v.machine.Run()
	width := 3 + len(corrections)
	for i := range corrections {
		row := outputs[i*width : (i+1)*width]
		corrections[i] = Correction{row[0], row[1], row[2], row[3:]}
	}
}
