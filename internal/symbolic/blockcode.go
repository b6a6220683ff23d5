package symbolic

import "slices"

// runKind is what the steps of a run do. The order is that of the operations in the folder assemble.
type runKind uint32

const (
	runMultiplyAdd runKind = iota // a + factor·(b·c)
	runProduct                    // a·b
	runSum                        // a + factor·b
	runReciprocal
	runRoot
	runChoice
	runLogarithm
	runExponential
	runKinds
)

var runKindOf = map[operation]runKind{
	opReciprocal: runReciprocal, opSqrt: runRoot, opSelect: runChoice, opLog: runLogarithm, opExp: runExponential,
}

// run is a number of consecutive steps of one kind, which vector code plays in one loop.
type run struct {
	kind  runKind
	steps uint32
}

// blockCode is a program's waves as a [Block] plays them.
type blockCode struct {
	slots  int
	stages []blockStage
}

type blockStage struct {
	runs  []run
	steps []multiplyAdd // of every kind; their operands are offsets in bytes
}

// newBlockCode returns nil if a step has no vector form.
func (p *Program) newBlockCode() *blockCode {
	code := &blockCode{}
	for _, waves := range p.schedule() {
		var stage blockStage
		for _, w := range waves {
			var byKind [runKinds][]multiplyAdd
			for _, step := range w.arithmetic {
				kind, simpler := simplify(step, uint32(p.zero))
				byKind[kind] = append(byKind[kind], simpler)
			}
			for _, step := range w.others {
				kind, known := runKindOf[step.operation]
				if !known {
					return nil
				}
				byKind[kind] = append(byKind[kind],
					multiplyAdd{target: uint32(step.target), a: uint32(step.a), b: uint32(step.b), c: uint32(step.c)})
			}
			// The slow kinds go first, so that the quick ones overlap with them.
			for kind, steps := range slices.Backward(byKind[:]) {
				if steps != nil {
					stage.runs = append(stage.runs, run{runKind(kind), uint32(len(steps))})
					stage.steps = append(stage.steps, steps...)
				}
			}
		}
		code.stages = append(code.stages, stage)
	}
	code.allot(uint32(p.outputs.to), uint32(p.zero))
	return code
}

// simplify spares a step the operands that are 0 or 1. Slot 0 holds the 1.
func simplify(step multiplyAdd, zero uint32) (runKind, multiplyAdd) {
	switch {
	case step.c == 0:
		return runSum, step
	case step.a == zero && step.factor == 1:
		return runProduct, multiplyAdd{target: step.target, a: step.b, b: step.c}
	}
	return runMultiplyAdd, step
}

// allot turns slots into offsets. A value that only its own stage reads gives its place
// to another after its last use, which keeps a block within the processor's fastest cache.
// The first slots, those of the inputs and the outputs, keep their places.
func (c *blockCode) allot(fixed, zero uint32) {
	const slotSize = 8 * Lanes
	lastUse, shared := c.uses()
	places := map[uint32]uint32{zero: fixed}
	for slot := range fixed {
		places[slot] = slot
	}
	c.slots = int(fixed) + 1
	var free []uint32
	for _, stage := range c.stages {
		for i := range stage.steps {
			step := &stage.steps[i]
			for _, operand := range []*uint32{&step.a, &step.b, &step.c} {
				slot := *operand
				*operand = places[slot] * slotSize
				if lastUse[slot] == step && !shared[slot] && places[slot] > fixed {
					free, lastUse[slot] = append(free, places[slot]), nil
				}
			}
			// A shared value must outlive any rerun of a later stage, and no earlier value may need its place again.
			if _, placed := places[step.target]; !placed {
				if len(free) == 0 || shared[step.target] {
					free = append(free, uint32(c.slots))
					c.slots++
				}
				places[step.target], free = free[len(free)-1], free[:len(free)-1]
			}
			step.target = places[step.target] * slotSize
		}
	}
}

// uses returns the last step that reads each slot, and the slots that a later stage reads.
func (c *blockCode) uses() (lastUse map[uint32]*multiplyAdd, shared map[uint32]bool) {
	lastUse, shared = map[uint32]*multiplyAdd{}, map[uint32]bool{}
	writtenIn := map[uint32]int{}
	for number, stage := range c.stages {
		for i, step := range stage.steps {
			writtenIn[step.target] = number
			for _, slot := range []uint32{step.a, step.b, step.c} {
				lastUse[slot] = &stage.steps[i]
				shared[slot] = shared[slot] || writtenIn[slot] != number
			}
		}
	}
	return lastUse, shared
}
