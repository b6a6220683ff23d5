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

	block        *symbolic.Block // nil if there can be none
	blockTried   bool
	blockCurrent bool      // the block has the parameters
	group        int       // of expected states, whose outputs the block holds; from 1, and 0 for none
	usable       bool      // those outputs are valid
	row          []float64 // the outputs of one state
}

// expectedStates are the states that a Solution will be asked for, in order.
type expectedStates struct {
	temperatures []float64
	fractions    [][]float64
	next         int
	saturation   []float64 // by state: each P_sat, then each d ln P_sat/dT; 0 until it is needed
}

// fewestExpected is the number of states from which a block is quicker than a machine.
const fewestExpected = 4

// ExpectStates tells the solution that after each call of SetParameters it will be
// asked for these temperatures and liquid compositions, in this order. It then evaluates
// its model for several at once, which is faster and changes no result. It keeps the slices.
func (s *Solution) ExpectStates(temperatures []float64, x [][]float64) {
	s.expected = expectedStates{}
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
		state.current, state.blockCurrent, state.group = false, false, 0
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
	if place := s.expected.find(temperature, x); place >= 0 && s.runGroup(kernel, place) {
		state.row = state.block.Outputs(place%symbolic.Lanes, state.row)
		return state.row, width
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

// runGroup has the kernel's block evaluate the expected state at a place, with its
// neighbours. It reports whether the block holds its outputs.
func (s *Solution) runGroup(kernel activity.Kernel, place int) bool {
	state, group := &s.kernels[kernel], place/symbolic.Lanes+1
	if state.group == group {
		return state.usable
	}
	if !state.blockTried {
		state.block, state.blockTried = kernel.Program(s.model).NewBlock(), true
	}
	if state.block == nil {
		return false
	}
	if !state.blockCurrent {
		state.block.SetAll(activity.ParameterStage, s.parameters...)
		state.blockCurrent = true
	}
	first, last := place-place%symbolic.Lanes, len(s.expected.temperatures)-1
	for lane := range symbolic.Lanes {
		row := min(first+lane, last) // spare lanes repeat the last state
		state.block.Set(activity.TemperatureStage, lane, s.expected.temperatures[row])
		state.block.Set(activity.CompositionStage, lane, s.expected.fractions[row]...)
	}
	state.group, state.usable = group, state.block.Run()
	return state.usable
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
