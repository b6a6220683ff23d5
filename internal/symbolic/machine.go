package symbolic

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
)

// Machine evaluates a program without allocating. It remembers its inputs and
// reruns only the stages from the first changed one on. It is not safe for
// concurrent use.
type Machine struct {
	program *Program
	memory  []float64
	stale   int // the first stage whose values are out of date
}

// NewMachine returns a machine for the program, with all inputs 0.
func (p *Program) NewMachine() *Machine {
	slots := p.slots
	if p.generated != nil {
		slots = p.generated.Slots
	}
	m := &Machine{program: p, memory: make([]float64, slots)}
	m.memory[0] = 1
	return m
}

// Set gives the inputs of a stage their values.
func (m *Machine) Set(stage int, values ...float64) {
	slots := m.program.inputs[stage]
	for i, value := range values[:slots.to-slots.from] {
		m.setInput(stage, slots.from+int32(i), value)
	}
}

func (m *Machine) setInput(stage int, slot int32, value float64) {
	// Compared by bits, since NaN (a parameter that is not set) differs from itself.
	if input := &m.memory[slot]; math.Float64bits(*input) != math.Float64bits(value) {
		*input, m.stale = value, min(m.stale, stage)
	}
}

// Run returns the outputs. They are valid until the next Run and must not be changed.
func (m *Machine) Run() []float64 {
	p := m.program
	for ; m.stale < len(p.tapes); m.stale++ {
		if p.generated != nil {
			p.generated.Stages[m.stale](m.memory)
		} else {
			m.play(p.waves[m.stale])
		}
	}
	return m.memory[p.outputs.from:p.outputs.to]
}

func (m *Machine) play(waves []wave) {
	memory := m.memory
	for i := range waves {
		playArithmetic(memory, waves[i].arithmetic)
		others := waves[i].others
		for k := range others {
			if step := &others[k]; step.operation == opResult {
				bound := &m.program.calls[step.a]
				arguments, results := bound.arguments, bound.results
				bound.routine(memory[arguments.from:arguments.to], memory[results.from:results.to])
			} else {
				memory[step.target] = step.evaluate(memory)
			}
		}
	}
}

func (step *instruction) evaluate(memory []float64) float64 {
	a := memory[step.a]
	switch step.operation {
	case opReciprocal:
		return 1 / a
	case opLog:
		return elementary.Log(a)
	case opLog1p:
		return math.Log1p(a)
	case opExp:
		return elementary.Exp(a)
	case opExpm1:
		return math.Expm1(a)
	case opSqrt:
		return math.Sqrt(a)
	case opCbrt:
		return math.Cbrt(a)
	default:
		return Choose(memory[step.c], a, memory[step.b])
	}
}

// Choose is [IfPositive] for numbers. Generated code calls it.
func Choose(condition, then, otherwise float64) float64 {
	if condition > 0 {
		return then
	}
	return otherwise
}
