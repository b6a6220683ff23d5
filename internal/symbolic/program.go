package symbolic

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"sync"
)

// instruction is a node whose operands and target are slots of a machine's memory.
type instruction struct {
	node
	target int32
}

// span is a run of slots.
type span struct{ from, to int32 }

func (s span) mark(marks []bool) {
	for slot := s.from; slot < s.to; slot++ {
		marks[slot] = true
	}
}

// boundCall is a numerical routine with the slots that it reads and writes.
type boundCall struct {
	routine            Routine
	arguments, results span
}

// Program computes a list of outputs from staged inputs. Each goroutine
// evaluates it on a [Machine] or a [Block] of its own.
//
// Memory holds the constant 1, the inputs, the outputs, and then the values
// in between.
type Program struct {
	slots      int32
	inputs     []span // by stage
	outputs    span
	tapes      [][]instruction // by stage
	calls      []boundCall
	generated  *Generated // nil if the program runs on its tapes
	zero       int32      // a slot that is never written
	blockCodes blockCodes // made on first use
	waves      [][]wave   // by stage: the tapes as they are played, if they are
}

// Compile returns the program that computes the outputs.
func (g *Graph) Compile(outputs ...Expr) *Program {
	p := &Program{slots: 1, tapes: make([][]instruction, len(g.inputs))}
	c := compiler{graph: g, program: p, slots: make([]int32, len(g.nodes))}
	for _, inputs := range g.inputs {
		reserved := p.reserve(len(inputs))
		p.inputs = append(p.inputs, reserved)
		for i, input := range inputs {
			c.slots[input] = reserved.from + int32(i)
		}
	}
	p.outputs = p.reserve(len(outputs))
	for i, output := range outputs {
		c.copyTo(p.outputs.from+int32(i), output.node, output.coefficient)
	}
	p.zero = p.reserve(1).from
	p.generated = generatedPrograms[p.fingerprint()]
	if p.generated == nil {
		p.waves = p.schedule()
	}
	return p
}

func (p *Program) reserve(count int) span {
	reserved := span{p.slots, p.slots + int32(count)}
	p.slots = reserved.to
	return reserved
}

// Outputs returns their number.
func (p *Program) Outputs() int { return int(p.outputs.to - p.outputs.from) }

// IsGenerated reports whether the program runs as generated code.
func (p *Program) IsGenerated() bool { return p.generated != nil }

// compiler lays out the nodes that the outputs need, depth first, which keeps
// few values alive at a time.
type compiler struct {
	graph   *Graph
	program *Program
	slots   []int32 // by node; 0 until it is laid out
}

func (c *compiler) emit(stage int, next instruction) {
	c.program.tapes[stage] = append(c.program.tapes[stage], next)
}

func (c *compiler) copyTo(target, index int32, factor float64) {
	c.emit(c.graph.stages[index], instruction{node{operation: opScale, a: c.slot(index), factor: factor}, target})
}

// slot returns where the node's value is found, emitting its computation first.
func (c *compiler) slot(index int32) int32 {
	if index == 0 || c.slots[index] != 0 {
		return c.slots[index]
	}
	n := c.graph.nodes[index]
	if n.operation == opResult {
		c.bind(c.graph.calls[index])
		return c.slots[index]
	}
	n.a, n.b, n.c = c.slot(n.a), c.slot(n.b), c.slot(n.c)
	c.slots[index] = c.program.reserve(1).from
	c.emit(c.graph.stages[index], instruction{n, c.slots[index]})
	return c.slots[index]
}

func (c *compiler) bind(made *call) {
	p := c.program
	bound := boundCall{made.routine, p.reserve(len(made.arguments)), p.reserve(made.results)}
	for i, argument := range made.arguments {
		c.copyTo(bound.arguments.from+int32(i), argument, 1)
	}
	for i := range int32(made.results) {
		c.slots[made.firstResult+i] = bound.results.from + i
	}
	c.emit(c.graph.stages[made.firstResult], instruction{node: node{operation: opResult, a: int32(len(p.calls))}})
	p.calls = append(p.calls, bound)
}

// fingerprint identifies what the program computes and how its memory is laid out.
func (p *Program) fingerprint() string {
	var text []byte
	for stage, tape := range p.tapes {
		text = binary.AppendVarint(text, int64(p.inputs[stage].to))
		text = binary.AppendVarint(text, int64(len(tape)))
		for _, step := range tape {
			for _, field := range [...]int32{int32(step.operation), step.a, step.b, step.c, step.target} {
				text = binary.AppendVarint(text, int64(field))
			}
			text = binary.AppendUvarint(text, math.Float64bits(step.factor))
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:16])
}

// Identity is a text that two programs share only if they compute the same. It is
// empty for one that calls a numerical routine, as routines cannot be compared.
func (p *Program) Identity() string {
	if len(p.calls) > 0 {
		return ""
	}
	return p.fingerprint()
}

type cacheKey struct{ form, kernel string }

var cache = struct {
	sync.Mutex
	programs map[cacheKey]func() *Program
}{programs: map[cacheKey]func() *Program{}}

// Cached returns the program of one kernel for one form of model, building it
// the first time that the process asks for it. An empty form identifies nothing,
// so its program is built anew and shared with no other.
func Cached(form, kernel string, build func() *Program) *Program {
	if form == "" {
		return build()
	}
	key := cacheKey{form, kernel}
	cache.Lock()
	program, found := cache.programs[key]
	if !found {
		program = sync.OnceValue(build)
		cache.programs[key] = program
	}
	cache.Unlock()
	return program()
}
