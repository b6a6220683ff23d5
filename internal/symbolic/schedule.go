package symbolic

import "slices"

// multiplyAdd is target = a + factor·(b·c). With the slots that hold 0 and 1 it
// stands for a sum, a product or a scaling, with the same rounding, or for a sum
// together with a product that nothing else reads.
type multiplyAdd struct {
	target, a, b, c uint32
	factor          float64
}

// wave is steps that do not depend on each other. A processor can overlap them,
// and since nearly all are of one form, it has no branch to predict.
type wave struct {
	arithmetic []multiplyAdd
	others     []instruction
}

// schedule rearranges the tapes into waves, by stage.
func (p *Program) schedule() [][]wave {
	stages := make([][]wave, len(p.tapes))
	for stage, tape := range p.fuseAll(p.tapes) {
		s := scheduler{program: p, ready: make([]int, p.slots)}
		for _, step := range tape {
			s.place(step)
		}
		stages[stage] = s.waves
	}
	return stages
}

type scheduler struct {
	program *Program
	ready   []int // by slot: the first wave that may read it
	waves   []wave
}

// fuseAll applies [Program.fuse] to the tape of each stage.
func (p *Program) fuseAll(tapes [][]instruction) [][]instruction {
	readers, fused := p.readers(tapes), make([][]instruction, len(tapes))
	for stage, tape := range tapes {
		fused[stage] = p.fuse(tape, readers)
	}
	return fused
}

// readers counts, by slot, how often the steps of some tapes read it.
func (p *Program) readers(tapes [][]instruction) []int {
	readers := make([]int, p.slots)
	for _, step := range slices.Concat(tapes...) {
		if step.operation == opResult {
			continue
		}
		readers[step.a]++
		readers[step.b]++
		readers[step.c]++
	}
	return readers
}

// fuse writes every sum, product and scaling as a sum whose operands b and c are
// multiplied, and drops the products that one such sum takes in.
func (p *Program) fuse(tape []instruction, readers []int) []instruction {
	steps := slices.Clone(tape)
	products := map[int32]int{} // by slot: the step, if it is a product with one reader
	dropped := make([]bool, len(steps))
	for i := range steps {
		step := &steps[i]
		switch step.operation {
		case opMultiply:
			if readers[step.target] == 1 {
				products[step.target] = i
			}
			step.node = node{opAdd, p.zero, step.a, step.b, 1}
			continue
		case opScale:
			step.node = node{opAdd, p.zero, step.a, 0, step.factor}
		case opAdd:
			if _, found := products[step.b]; !found && step.factor == 1 {
				step.a, step.b = step.b, step.a
			}
		default:
			continue
		}
		if at, found := products[step.b]; found {
			step.b, step.c, dropped[at] = steps[at].b, steps[at].c, true
		}
	}
	kept := steps[:0]
	for i, step := range steps {
		if !dropped[i] {
			kept = append(kept, step)
		}
	}
	return kept
}

// place adds a step to the first wave at which its operands are ready.
func (s *scheduler) place(step instruction) {
	var at int
	written := span{step.target, step.target + 1}
	if step.operation == opResult {
		call := s.program.calls[step.a]
		at, written = slices.Max(s.ready[call.arguments.from:call.arguments.to]), call.results
	} else {
		at = max(s.ready[step.a], s.ready[step.b], s.ready[step.c])
	}
	for slot := written.from; slot < written.to; slot++ {
		s.ready[slot] = at + 1
	}
	if at == len(s.waves) {
		s.waves = append(s.waves, wave{})
	}
	if w := &s.waves[at]; step.operation == opAdd {
		w.arithmetic = append(w.arithmetic,
			multiplyAdd{uint32(step.target), uint32(step.a), uint32(step.b), uint32(step.c), step.factor})
	} else {
		w.others = append(w.others, step)
	}
}
