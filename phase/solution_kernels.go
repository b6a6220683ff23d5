package phase

import (
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// kernelState is what a Solution keeps for one kernel. Each part is made on first use.
type kernelState struct {
	machine *symbolic.Machine
	current bool // the machine has the parameters

	block        *symbolic.Block // over the expected states
	blockCurrent bool            // the block has the parameters
	row          []float64       // the outputs of one state
}

// expectedStates are the states that a Solution will be asked for, in order.
type expectedStates struct {
	temperatures []float64
	fractions    [][]float64
	next         int
	saturation   []float64 // by state: each P_sat, then each d ln P_sat/dT; 0 until it is needed
}

// fewestExpected is the number of states from which a block is quicker than a machine.
const fewestExpected = 5

// ExpectStates tells the solution that after each call of SetParameters it will be
// asked for these temperatures and liquid compositions, in this order. It then evaluates
// its model for several at once, which is faster and changes no result. It keeps the slices.
func (s *Solution) ExpectStates(temperatures []float64, x [][]float64) {
	s.expected = expectedStates{}
	for i := range s.kernels {
		s.kernels[i].block = nil
	}
	s.forgetParameters()
	if len(temperatures) < fewestExpected || len(x) != len(temperatures) {
		return
	}
	for i, temperature := range temperatures {
		if !validState(temperature, x[i], s.components) {
			return
		}
	}
	s.expected = expectedStates{temperatures: temperatures, fractions: x}
}

// forgetParameters marks all that was computed with the earlier parameters.
func (s *Solution) forgetParameters() {
	s.expected.next = 0
	for i := range s.kernels {
		state := &s.kernels[i]
		state.current, state.blockCurrent = false, false
	}
}

// find returns the place of a state if it is the next one expected, or the last one again; otherwise −1.
func (e *expectedStates) find(temperature float64, x []float64) int {
	for place := min(e.next, len(e.temperatures)-1); place >= max(e.next-1, 0); place-- {
		if e.temperatures[place] == temperature && slices.Equal(e.fractions[place], x) {
			e.next = place + 1
			return place
		}
	}
	return -1
}

// run evaluates a kernel, or its sibling with slopes. Each value starts a row of
// the returned width.
func (s *Solution) run(kernel activity.Kernel, slopes bool, temperature float64, x []float64) ([]float64, int) {
	width := 1
	if slopes {
		kernel, width = kernel+1, len(s.parameters)+3
	}
	state := &s.kernels[kernel]
	if place := s.expected.find(temperature, x); place >= 0 {
		return s.runExpected(kernel, place), width
	}
	if state.machine == nil {
		state.machine = kernel.Program(s.model).NewMachine()
	}
	if !state.current {
		state.machine.Set(activity.ParameterStage, s.parameters...)
		state.current = true
	}
	state.machine.Set(activity.TemperatureStage, temperature)
	state.machine.Set(activity.CompositionStage, x...)
	return state.machine.Run(), width
}

// runExpected returns a kernel's outputs at the expected state in a place, which it evaluates with its neighbours.
func (s *Solution) runExpected(kernel activity.Kernel, place int) []float64 {
	state := &s.kernels[kernel]
	if state.block == nil {
		program := kernel.Program(s.model)
		state.block, state.row = program.NewBlock(len(s.expected.temperatures), nil), make([]float64, program.Outputs())
		s.expected.load(state.block, s.components-1)
	}
	if !state.blockCurrent {
		state.block.Set(activity.ParameterStage, s.parameters...)
		state.blockCurrent = true
	}
	outputs := state.block.Row(place)
	for k := range state.row {
		state.row[k] = outputs[k*symbolic.Stride]
	}
	return state.row
}

// load gives a block the temperatures, and the mole fractions of the first so many components.
func (e *expectedStates) load(block *symbolic.Block, components int) {
	block.SetColumn(activity.TemperatureStage, 0, e.temperatures)
	for i := range components {
		column := make([]float64, len(e.fractions))
		for place, x := range e.fractions {
			column[place] = x[i]
		}
		block.SetColumn(activity.CompositionStage, i, column)
	}
}

// TabulateBubbles serves package fit. It returns a block over the expected states, whose outputs are
// P and then each y_i, each followed by its slopes by the parameters. The caller gives it the parameters,
// as stage 0. It is nil if no states are expected, or unless each is a matter of Raoult's law with γ.
func (s *Solution) TabulateBubbles(wanted func(output int) bool) *symbolic.Block {
	states := len(s.expected.temperatures)
	if states == 0 || s.vapour.real != nil || s.escaping != s {
		return nil
	}
	vapourPressures := make([]float64, s.components*states)
	for place, temperature := range s.expected.temperatures {
		s.vapour.saturate(temperature)
		for i, pressure := range s.vapour.saturation {
			if !positive(pressure) {
				return nil
			}
			vapourPressures[i*states+place] = pressure
		}
	}
	block := activity.Bubble.Program(s.model).NewBlock(states, wanted)
	s.expected.load(block, s.components)
	for i := range s.components {
		block.SetColumn(activity.TemperatureStage, 1+i, vapourPressures[i*states:][:states])
	}
	return block
}

// TabulateEnthalpies is like [Solution.TabulateBubbles], for H^E.
func (s *Solution) TabulateEnthalpies(wanted func(output int) bool) *symbolic.Block {
	if len(s.expected.temperatures) == 0 {
		return nil
	}
	block := activity.EnthalpySlopes.Program(s.model).NewBlock(len(s.expected.temperatures), wanted)
	s.expected.load(block, s.components-1)
	return block
}

// saturateExpected brings the vapour pressures to a temperature. Those of the state that
// was last found among the expected ones are kept, as they do not depend on the parameters.
func (s *Solution) saturateExpected(temperature float64) {
	e, v, count := &s.expected, &s.vapour, s.components
	place := e.next - 1
	if temperature == v.temperature || place < 0 || e.temperatures[place] != temperature {
		v.saturate(temperature)
		return
	}
	if e.saturation == nil {
		e.saturation = make([]float64, 2*count*len(e.temperatures))
	}
	pressures, logSlopes := e.saturation[2*count*place:][:count], e.saturation[(2*place+1)*count:][:count]
	if pressures[0] == 0 {
		v.saturate(temperature)
		copy(pressures, v.saturation)
		copy(logSlopes, v.logSlope)
		return
	}
	v.temperature = temperature
	copy(v.saturation, pressures)
	copy(v.logSlope, logSlopes)
}
