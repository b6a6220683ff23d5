package phase

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// engine runs the kernels of a model, or of one of its components.
type engine struct {
	subject    helmholtz.Subject
	packings   *packings // the Fluid's
	parameters []float64 // the Fluid's
	own        []float64 // those of them that the subject takes
	machines   [helmholtz.Kernels]*symbolic.Machine
	blocks     [helmholtz.Kernels]*symbolic.Block
	current    [helmholtz.Kernels]bool // whether the machine has the parameters
}

// machine returns a kernel's machine with all inputs set but the densities.
func (e *engine) machine(kernel helmholtz.Kernel, temperature float64, x []float64) *symbolic.Machine {
	if !e.current[kernel] {
		e.load(kernel)
	}
	machine := e.machines[kernel]
	machine.Set(helmholtz.TemperatureStage, temperature)
	if x != nil {
		machine.Set(helmholtz.CompositionStage, x...)
	}
	return machine
}

func (e *engine) load(kernel helmholtz.Kernel) {
	e.gatherParameters()
	if e.machines[kernel] == nil {
		e.machines[kernel] = e.subject.Program(kernel).NewMachine()
	}
	e.machines[kernel].Set(helmholtz.ParameterStage, e.own...)
	e.current[kernel] = true
}

// gatherParameters brings own up to date, and drops the kernels if other terms are now needed.
func (e *engine) gatherParameters() {
	if e.subject.Omit(e.parameters) {
		clear(e.machines[:])
		clear(e.blocks[:])
		clear(e.current[:])
	}
	e.own = e.own[:0]
	for _, index := range e.subject.Parameters {
		e.own = append(e.own, e.parameters[index])
	}
}

// block returns a kernel that takes no mole fractions with all its inputs set, a row for each temperature.
func (e *engine) block(kernel helmholtz.Kernel, temperatures []float64, densities ...[]float64) *symbolic.Block {
	e.gatherParameters()
	if e.blocks[kernel] == nil {
		e.blocks[kernel] = e.subject.Program(kernel).NewBlock(len(temperatures), nil)
	}
	block := e.blocks[kernel]
	block.Resize(len(temperatures))
	block.Set(helmholtz.ParameterStage, e.own...)
	block.SetColumn(helmholtz.TemperatureStage, 0, temperatures)
	for i, column := range densities {
		block.SetColumn(helmholtz.DensityStage, i, column)
	}
	return block
}

// run returns a kernel's outputs, which last until that kernel runs again.
func (e *engine) run(kernel helmholtz.Kernel, temperature float64, x []float64, densities ...float64) []float64 {
	machine := e.machine(kernel, temperature, x)
	machine.Set(helmholtz.DensityStage, densities...)
	return machine.Run()
}

// variables counts what an engine's slopes are by: its parameters, and then T.
func (e *engine) variables() int { return len(e.subject.Parameters) + 1 }

// reset sizes a slope and makes it zero.
func (e *engine) reset(slope *Slope) {
	slope.size(len(e.parameters))
	clear(slope.Parameters)
	slope.T, slope.X = 0, 0
}

// by returns where a slope holds the derivative by one of the variables.
func (e *engine) by(slope *Slope, variable int) *float64 {
	if variable < len(e.subject.Parameters) {
		return &slope.Parameters[e.subject.Parameters[variable]]
	}
	return &slope.T
}
