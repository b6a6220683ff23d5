package symbolic

import "math"

//go:generate go run ./assemble

// Lanes is the number of rows that a [Block] evaluates at once.
const Lanes = 8

// Block evaluates a program for several rows at once, on vector instructions.
// It does a [Machine]'s operations with a machine's rounding, and likewise reruns
// only the stages from the first changed one on. It is not safe for concurrent use.
type Block struct {
	program *Program
	code    *blockCode
	memory  []float64 // by slot, then by lane
	stale   int
}

// NewBlock returns a block with all inputs 0. It returns nil if the processor
// has no vector instructions, or if the program has an operation that they lack.
func (p *Program) NewBlock() *Block {
	if !hasVectors || p.blockCode() == nil {
		return nil
	}
	code := p.blockCode()
	b := &Block{program: p, code: code, memory: make([]float64, Lanes*code.slots)}
	for lane := range Lanes {
		b.memory[lane] = 1
	}
	return b
}

// Set gives the inputs of a stage their values in one lane.
func (b *Block) Set(stage, lane int, values ...float64) {
	slots := b.program.inputs[stage]
	for i, value := range values[:slots.to-slots.from] {
		input := &b.memory[(int(slots.from)+i)*Lanes+lane]
		if math.Float64bits(*input) != math.Float64bits(value) {
			*input, b.stale = value, min(b.stale, stage)
		}
	}
}

// SetAll gives the inputs of a stage the same values in every lane.
func (b *Block) SetAll(stage int, values ...float64) {
	slots := b.program.inputs[stage]
	for i, v := range values[:slots.to-slots.from] {
		*(*[Lanes]float64)(b.memory[(int(slots.from)+i)*Lanes:]) = [Lanes]float64{v, v, v, v, v, v, v, v}
	}
	b.stale = min(b.stale, stage)
}

// Run computes the outputs. It returns false, and they must not be used, if a logarithm
// or an exponential met an argument such as 0 or NaN. A machine then gives the answer.
func (b *Block) Run() bool {
	for ; b.stale < len(b.code.stages); b.stale++ {
		if stage := &b.code.stages[b.stale]; !playBlock(b.memory, stage.runs, stage.steps) {
			return false
		}
	}
	return true
}

// Outputs returns the outputs of one lane, in the space of row if that is large enough.
func (b *Block) Outputs(lane int, row []float64) []float64 {
	slots := b.program.outputs
	count := int(slots.to - slots.from)
	if cap(row) < count {
		row = make([]float64, count)
	}
	row = row[:count]
	outputs := b.memory[int(slots.from)*Lanes+lane:]
	for i := range row {
		row[i] = outputs[i*Lanes]
	}
	return row
}
