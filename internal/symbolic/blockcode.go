package symbolic

import (
	"slices"
	"sync"

	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

// blockCode is a program as a [Block] plays it.
type blockCode struct {
	slots  int
	stages []blockStage
	// isShort says that the processor can foresee its jumps at two widths.
	isShort bool
	spare   sync.Pool // of *[]float64: the memory of blocks at rest
}

type blockStage struct {
	pieces []piece
	// spread copies to every lane what later stages and the caller read, after a stage that all rows share.
	spread []vector.Step
}

// piece is a list of vector steps, which is followed by an operation that has no vector form unless it is the last.
type piece struct {
	steps  []vector.Step
	scalar instruction
	call   *blockCall // takes the place of scalar unless it is nil
}

// blockCall is a numerical routine with the slots of a block that it reads and writes.
type blockCall struct {
	routine            Routine
	arguments, results []uint32
}

// blockCodes holds a program's code for each choice of outputs that has been asked for.
type blockCodes struct {
	sync.Mutex
	byOutputs map[string]*blockCode // a byte for each output: 1 if it is wanted
}

// blockCode returns nil where there are no vector instructions.
func (p *Program) blockCode(wanted func(output int) bool) *blockCode {
	if !vector.Available {
		return nil
	}
	outputs := make([]byte, p.Outputs())
	for k := range outputs {
		if wanted == nil || wanted(k) {
			outputs[k] = 1
		}
	}
	codes := &p.blockCodes
	codes.Lock()
	defer codes.Unlock()
	code := codes.byOutputs[string(outputs)]
	if code == nil {
		if codes.byOutputs == nil {
			codes.byOutputs = map[string]*blockCode{}
		}
		code = p.newBlockCode(p.fuseAll(p.prune(outputs)))
		codes.byOutputs[string(outputs)] = code
	}
	return code
}

// prune returns the tapes without the steps that no wanted output needs.
func (p *Program) prune(wanted []byte) [][]instruction {
	needed, tapes := make([]bool, p.slots), make([][]instruction, len(p.tapes))
	for k, mark := range wanted {
		needed[int(p.outputs.from)+k] = mark == 1
	}
	for stage, tape := range slices.Backward(p.tapes) {
		for _, step := range slices.Backward(tape) {
			if step.operation == opResult {
				call := p.calls[step.a]
				if slices.Contains(needed[call.results.from:call.results.to], true) {
					call.arguments.mark(needed)
					tapes[stage] = append(tapes[stage], step)
				}
			} else if needed[step.target] {
				needed[step.a], needed[step.b], needed[step.c] = true, true, true
				tapes[stage] = append(tapes[stage], step)
			}
		}
		slices.Reverse(tapes[stage])
	}
	return tapes
}

func (p *Program) newBlockCode(tapes [][]instruction) *blockCode {
	t := translator{program: p, unread: p.readers(tapes), lasting: p.lasting(tapes), places: map[int32]uint32{}}
	for slot := range p.outputs.to {
		t.write(slot)
	}
	t.write(p.zero)
	code := &blockCode{}
	for stage, tape := range tapes {
		code.stages = append(code.stages, blockStage{t.translate(tape), t.spread(stage, tape)})
	}
	const mostShort = 450 // steps
	code.slots, code.isShort = int(t.slots), len(slices.Concat(tapes...)) <= mostShort
	return code
}

// lasting marks the slots that outlive a stage: inputs, outputs, those of routines, and what a later stage reads.
func (p *Program) lasting(tapes [][]instruction) []bool {
	lasting, writtenIn := make([]bool, p.slots), make([]int, p.slots)
	span{0, p.outputs.to}.mark(lasting)
	for _, call := range p.calls {
		call.arguments.mark(lasting)
		call.results.mark(lasting)
	}
	lasting[p.zero] = true
	for stage, tape := range tapes {
		for _, step := range tape {
			if step.operation == opResult {
				continue
			}
			writtenIn[step.target] = stage
			for _, slot := range [...]int32{step.a, step.b, step.c} {
				lasting[slot] = lasting[slot] || writtenIn[slot] != stage
			}
		}
	}
	return lasting
}
