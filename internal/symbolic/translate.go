package symbolic

import (
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

var vectorFunctions = map[operation]vector.Kind{
	opReciprocal: vector.Reciprocal, opSqrt: vector.Root, opSelect: vector.Choice,
	opLog: vector.Logarithm, opExp: vector.Exponential,
}

// translator turns tapes into vector steps. A value that does not last gives its place in memory
// to another after its last use, which keeps a block within the processor's fastest cache.
type translator struct {
	program *Program
	unread  []int            // by slot of the program: the reads that are still to come
	lasting []bool           // likewise
	places  map[int32]uint32 // likewise: its slot in the block
	free    []uint32
	slots   uint32
}

func (t *translator) translate(tape []instruction) []piece {
	var pieces []piece
	var steps []vector.Step
	held := int32(-1) // the value in the accumulator
	for i, step := range tape {
		if step.operation == opResult {
			pieces, steps, held = append(pieces, piece{steps: ended(steps), call: t.bind(step)}), nil, -1
			continue
		}
		kind, isVector := vectorFunctions[step.operation]
		stored := true
		if step.operation == opAdd {
			kind, step = t.arithmetic(step, held)
			stored = i+1 == len(tape) || !t.passesOn(step.target, tape[i+1])
			held, isVector = step.target, true
			if stored {
				kind |= vector.Store
			}
		} else {
			held = -1
		}
		a, b, c := t.read(step.a), t.read(step.b), t.read(step.c)
		var target uint32
		if stored {
			target = t.write(step.target)
		}
		if !isVector {
			scalar := instruction{node{operation: step.operation, a: int32(a)}, int32(target)}
			pieces, steps = append(pieces, piece{steps: ended(steps), scalar: scalar}), nil
			continue
		}
		const size = vector.SlotBytes
		steps = append(steps,
			vector.Step{Kind: kind, Target: target * size, A: a * size, B: b * size, C: c * size, Factor: step.factor})
	}
	return append(pieces, piece{steps: ended(steps)})
}

func (t *translator) bind(step instruction) *blockCall {
	call := t.program.calls[step.a]
	places := func(slots span) (found []uint32) {
		for slot := slots.from; slot < slots.to; slot++ {
			found = append(found, t.write(slot))
		}
		return found
	}
	return &blockCall{call.routine, places(call.arguments), places(call.results)}
}

func ended(steps []vector.Step) []vector.Step { return append(steps, vector.Step{Kind: vector.End}) }

// arithmetic spares a step the operands that are 0 or 1, and the one that is held. Slot 0 holds the 1.
func (t *translator) arithmetic(step instruction, held int32) (vector.Kind, instruction) {
	var kind vector.Kind
	switch noAddend := step.a == t.program.zero; {
	case noAddend && step.c == 0:
		kind = vector.Scale
	case noAddend && step.factor == 1:
		kind = vector.Product
	case step.c == 0:
		kind = vector.Sum
	default:
		kind = vector.MultiplyAdd
	}
	if step.c == held {
		step.b, step.c = step.c, step.b
	}
	switch held {
	case step.b:
		kind |= vector.HeldB
	case step.a:
		kind |= vector.HeldA
	}
	return kind, step
}

// passesOn reports whether a value needs no place in memory, as only the next step reads it, from the accumulator.
func (t *translator) passesOn(slot int32, next instruction) bool {
	reads := next.operation == opAdd && slices.Contains([]int32{next.a, next.b, next.c}, slot)
	return reads && t.unread[slot] == 1 && !t.lasting[slot]
}

// read returns the place of a value, and frees it after the last read.
func (t *translator) read(slot int32) uint32 {
	place, placed := t.places[slot]
	t.unread[slot]--
	if placed && t.unread[slot] == 0 && !t.lasting[slot] {
		t.free = append(t.free, place)
	}
	return place
}

// write returns the place for a value. One that lasts gets a new one, which no rerun of another stage overwrites.
func (t *translator) write(slot int32) uint32 {
	if _, placed := t.places[slot]; !placed {
		if len(t.free) == 0 || t.lasting[slot] {
			t.free, t.slots = append(t.free, t.slots), t.slots+1
		}
		t.places[slot], t.free = t.free[len(t.free)-1], t.free[:len(t.free)-1]
	}
	return t.places[slot]
}

func (t *translator) spread(stage int, tape []instruction) []vector.Step {
	var steps []vector.Step
	add := func(slot int32) {
		offset := t.places[slot] * vector.SlotBytes
		steps = append(steps, vector.Step{Kind: vector.Spread, Target: offset, A: offset})
	}
	addAll := func(slots span) {
		for slot := slots.from; slot < slots.to; slot++ {
			add(slot)
		}
	}
	addAll(t.program.inputs[stage])
	for _, step := range tape {
		if step.operation == opResult {
			addAll(t.program.calls[step.a].results)
		} else if t.lasting[step.target] {
			add(step.target)
		}
	}
	return ended(steps)
}
