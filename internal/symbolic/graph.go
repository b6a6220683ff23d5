// Package symbolic differentiates a model exactly and evaluates the result fast.
//
// A model writes its one function as an [Expr]. Derivatives are taken on the
// expression graph, in which equal subexpressions are one node. The wanted
// outputs are compiled to a [Program], split into stages by the inputs they
// depend on (parameters, then temperature, then density, say), so that a
// [Machine] repeats only the work that a changed input affects.
//
// A program runs on a tape unless straight-line Go has been generated for it
// (see [WriteGo]). Generated code is found by the fingerprint of the program,
// so code that has gone stale is not used and cannot give a wrong number. A
// [Block] plays the tape for several rows at once, on vector instructions.
package symbolic

type operation uint8

const (
	opOne        operation = iota // the constant 1, always node 0
	opInput                       // an input
	opScale                       // factor·a
	opAdd                         // a + factor·b
	opMultiply                    // a·b
	opReciprocal                  // 1/a
	opLog                         // ln a
	opLog1p                       // ln(1 + a)
	opExp                         // e^a
	opExpm1                       // e^a − 1
	opSqrt                        // √a
	opCbrt                        // ∛a
	opSelect                      // a if c > 0, else b
	opResult                      // one result of a numerical routine
)

// node is one operation. Operands are indices of earlier nodes; an unused one is 0.
type node struct {
	operation operation
	a, b, c   int32
	factor    float64
}

// call is one use of a numerical routine. Its results are consecutive nodes.
type call struct {
	routine     Routine
	arguments   []int32
	firstResult int32
	results     int
}

// Graph holds the expressions of one program. It is not safe for concurrent use.
type Graph struct {
	nodes  []node
	stages []int // by node: the last stage of inputs that it depends on
	index  map[node]int32
	inputs [][]int32 // by stage
	calls  map[int32]*call

	powers      map[int32]power       // by node, for the products that are
	derivatives map[int32]derivatives // by the node that they are taken by
}

// NewGraph returns an empty graph.
func NewGraph() *Graph {
	return &Graph{
		nodes:       []node{{operation: opOne}},
		stages:      []int{0},
		index:       map[node]int32{},
		calls:       map[int32]*call{},
		powers:      map[int32]power{},
		derivatives: map[int32]derivatives{},
	}
}

// Stage adds count inputs as the next stage. Stages are numbered from 0 and go
// from what changes least often to what changes most.
func (g *Graph) Stage(count int) []Expr {
	inputs := make([]Expr, count)
	indices := make([]int32, count)
	for i := range inputs {
		indices[i] = g.add(node{operation: opInput}, len(g.inputs))
		inputs[i] = Expr{g, indices[i], 1}
	}
	g.inputs = append(g.inputs, indices)
	return inputs
}

func (g *Graph) add(n node, stage int) int32 {
	g.nodes = append(g.nodes, n)
	g.stages = append(g.stages, stage)
	return int32(len(g.nodes) - 1)
}

// intern returns the one node equal to n, adding it if it is new.
func (g *Graph) intern(n node) Expr {
	index, found := g.index[n]
	if !found {
		index = g.add(n, max(g.stages[n.a], g.stages[n.b], g.stages[n.c]))
		g.index[n] = index
	}
	return Expr{g, index, 1}
}

// materialise returns a node whose value is e, coefficient included.
func (g *Graph) materialise(e Expr) int32 {
	if e.coefficient == 1 {
		return e.node
	}
	return g.intern(node{operation: opScale, a: e.node, factor: e.coefficient}).node
}

// Routine computes results from arguments numerically. It must be safe for
// concurrent use and must not depend on what results held before; it can ask
// for extra results to use as scratch space.
type Routine func(arguments, results []float64)

// Call puts a numerical routine, such as an iterative solver, in the graph.
// Its results count as constants when differentiating. To recover the
// derivatives of a root, let the routine return the root and the inverse
// Jacobian, and take chord steps from it in the graph: each step leaves the
// value as it is and makes one more order of derivatives exact.
//
// At least one argument must depend on an input.
func Call(routine Routine, arguments []Expr, results int) []Expr {
	g := graphOf(arguments...)
	made := &call{routine: routine, results: results}
	stage := 0
	for _, argument := range arguments {
		made.arguments = append(made.arguments, g.materialise(argument))
		stage = max(stage, g.stages[argument.node])
	}
	made.firstResult = int32(len(g.nodes))
	values := make([]Expr, results)
	for i := range values {
		values[i] = Expr{g, g.add(node{operation: opResult}, stage), 1}
		g.calls[values[i].node] = made
	}
	return values
}

// graphOf returns the graph of the expressions, or nil if all are constant.
func graphOf(expressions ...Expr) *Graph {
	for _, e := range expressions {
		if e.graph != nil {
			return e.graph
		}
	}
	return nil
}
