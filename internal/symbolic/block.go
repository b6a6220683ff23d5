package symbolic

import (
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

// Stride is the distance between the outputs of a row of a [Block].
const Stride = vector.Lanes

// Block evaluates a program for many rows, a group of them at a time, on vector instructions where it can.
// It does a [Machine]'s operations with a machine's rounding, and likewise reruns only the stages
// from the first changed one on. It is not safe for concurrent use.
type Block struct {
	program *Program
	code    *blockCode // nil if every row is left to the machine
	machine *Machine   // made on first use
	inputs  []input    // by slot
	varying int        // the first stage that has a column

	rows        int
	memory      []float64  // by slot, then by lane
	outputs     []float64  // its part from the first output on
	borrowed    *[]float64 // memory, as the pool holds it
	scratch     []float64  // for a routine
	first, held int        // the first row of the group in memory, and how many rows have their outputs there
	stale       int
}

// input is one value for all rows, unless it has a column.
type input struct {
	value  float64
	column []float64
}

// NewBlock returns a block for a number of rows, with all inputs 0. Unless wanted
// is nil, the outputs that it rejects may be left uncomputed.
func (p *Program) NewBlock(rows int, wanted func(output int) bool) *Block {
	return &Block{
		program: p, code: p.blockCode(wanted), rows: rows, inputs: make([]input, p.outputs.from), varying: len(p.tapes),
	}
}

// Rest lends the block's memory to others of its program, until a row is next asked for.
// Blocks that take turns then allocate less, and find the memory in the processor's cache.
func (b *Block) Rest() {
	if b.code != nil && b.memory != nil {
		b.code.spare.Put(b.borrowed)
		b.memory, b.outputs, b.borrowed = nil, nil, nil
		b.change(0)
	}
}

func (b *Block) takeMemory() {
	if b.code == nil {
		b.memory = make([]float64, int(b.program.outputs.to)*Stride)
		return
	}
	b.borrowed, _ = b.code.spare.Get().(*[]float64)
	if b.borrowed == nil {
		b.borrowed = new(make([]float64, b.code.slots*Stride))
		fill((*b.borrowed)[:Stride], 1)
	}
	b.memory = *b.borrowed
}

// Resize changes the number of rows.
func (b *Block) Resize(rows int) {
	b.rows = rows
	b.change(b.varying)
}

// Set gives the inputs of a stage the same values in every row.
func (b *Block) Set(stage int, values ...float64) {
	slots := b.program.inputs[stage]
	for i, value := range values[:slots.to-slots.from] {
		b.inputs[int(slots.from)+i] = input{value: value}
	}
	b.change(stage)
}

// SetColumn gives one input of a stage a value for each row. The block keeps
// the slice, and must be given it again after a change.
func (b *Block) SetColumn(stage, index int, column []float64) {
	from := input{value: column[0]}
	if slices.ContainsFunc(column, func(value float64) bool { return value != from.value }) {
		from.column, b.varying = column, min(b.varying, stage)
	}
	b.inputs[int(b.program.inputs[stage].from)+index] = from
	b.change(stage)
}

func (b *Block) change(stage int) { b.stale, b.held = min(b.stale, stage), 0 }

// Row returns the outputs of a row: number k is at k·[Stride]. They are
// valid until another row is asked for, and must not be changed.
func (b *Block) Row(row int) []float64 {
	if uint(row-b.first) >= uint(b.held) {
		b.evaluate(row)
	}
	return b.outputs[row-b.first:]
}

// evaluate computes the group that a row is in.
func (b *Block) evaluate(row int) {
	if b.memory == nil {
		b.takeMemory()
		b.outputs = b.memory[int(b.program.outputs.from)*Stride:]
	}
	if first := row - row%Stride; first != b.first {
		b.first = first
		b.change(b.varying)
	}
	b.held = min(Stride, b.rows-b.first)
	for b.code != nil && b.stale < len(b.code.stages) && b.play(b.stale) {
		b.stale++
	}
	if b.code == nil || b.stale < len(b.code.stages) {
		b.evaluateSingly()
	}
}

// play runs a stage, and reports whether vector code could compute it.
// One that all rows share runs in one register, and is then spread.
func (b *Block) play(stage int) bool {
	code, shared, width := &b.code.stages[stage], stage < b.varying, vector.Whole
	switch {
	case shared:
		width = vector.Narrow
	case b.rows <= vector.Half.Lanes(), b.held <= vector.Half.Lanes() && b.code.isShort:
		width = vector.Half
	}
	lanes := width.Lanes()
	b.loadInputs(stage, lanes)
	for i := range code.pieces {
		if !vector.Play(b.memory, code.pieces[i].steps, width) {
			return false
		}
		if i < len(code.pieces)-1 {
			b.playSingly(&code.pieces[i], lanes)
		}
	}
	return !shared || vector.Play(b.memory, code.spread, vector.Whole)
}

// playSingly does the operation that ends a piece, lane by lane.
func (b *Block) playSingly(p *piece, lanes int) {
	if p.call == nil {
		step := p.scalar
		step.a, step.target = step.a*Stride, step.target*Stride
		for lane := range lanes {
			b.memory[int(step.target)+lane] = step.evaluate(b.memory[lane:])
		}
		return
	}
	count := len(p.call.arguments)
	b.scratch = slices.Grow(b.scratch[:0], count+len(p.call.results))
	arguments, results := b.scratch[:count], b.scratch[count:count+len(p.call.results)]
	for lane := range lanes {
		if lane < b.held { // the spare lanes repeat the last row
			for i, slot := range p.call.arguments {
				arguments[i] = b.memory[int(slot)*Stride+lane]
			}
			p.call.routine(arguments, results)
		}
		for i, slot := range p.call.results {
			b.memory[int(slot)*Stride+lane] = results[i]
		}
	}
}

// loadInputs puts a stage's inputs into memory. Spare lanes repeat the last row.
func (b *Block) loadInputs(stage, lanes int) {
	slots := b.program.inputs[stage]
	for slot := int(slots.from); slot < int(slots.to); slot++ {
		values, from := b.memory[slot*Stride:][:lanes], &b.inputs[slot]
		if from.column == nil {
			fill(values, from.value)
			continue
		}
		copy(values, from.column[b.first:b.first+b.held])
		fill(values[b.held:], values[b.held-1])
	}
}

func fill(values []float64, value float64) {
	for i := range values {
		values[i] = value
	}
}

// evaluateSingly has a machine compute each row of the group.
func (b *Block) evaluateSingly() {
	if b.machine == nil {
		b.machine = b.program.NewMachine()
	}
	for lane := range b.held {
		for stage, slots := range b.program.inputs {
			if lane > 0 && stage < b.varying {
				continue
			}
			for slot := slots.from; slot < slots.to; slot++ {
				value := b.inputs[slot].value
				if column := b.inputs[slot].column; column != nil {
					value = column[b.first+lane]
				}
				b.machine.setInput(stage, slot, value)
			}
		}
		for k, value := range b.machine.Run() {
			b.outputs[k*Stride+lane] = value
		}
	}
}
