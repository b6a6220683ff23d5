package symbolic

// Derive returns the partial derivative of e with respect to each of the
// inputs in turn: Derive(a, ρ, ρ, T) is ∂³a/∂ρ²∂T. The inputs must be
// expressions that [Graph.Stage] returned.
func Derive(e Expr, inputs ...Expr) Expr {
	for _, input := range inputs {
		if e.graph == nil {
			return Expr{}
		}
		e = e.graph.derive(e.node, input.node).Scale(e.coefficient)
	}
	return e
}

// derivatives holds what is known of the derivatives by one node.
type derivatives struct {
	gates *gates
	known map[int32]Expr
}

// derive returns the derivative of one node by another, which need not be an input.
func (g *Graph) derive(index, variable int32) Expr {
	if index == variable {
		return One
	}
	by, started := g.derivatives[variable]
	if !started {
		by = derivatives{g.newGates(variable), map[int32]Expr{}}
		g.derivatives[variable] = by
	}
	derivative, found := by.known[index]
	if found {
		return derivative
	}
	switch gate := by.gates.of(index); gate {
	case independent:
		return Expr{}
	case variable, noGate:
		derivative = g.deriveOperands(index, variable)
	default:
		derivative = g.derive(index, gate).Mul(g.derive(gate, variable))
	}
	by.known[index] = derivative
	return derivative
}

// deriveOperands is the chain rule over a node's own operands.
func (g *Graph) deriveOperands(index, variable int32) Expr {
	a, b := g.operands(index)
	ofA, ofB := g.derive(a, variable), g.derive(b, variable)
	if n := g.nodes[index]; n.operation == opSelect {
		return IfPositive(g.value(n.c), ofA, ofB)
	}
	byA, byB := g.partials(index)
	return byA.Mul(ofA).Add(byB.Mul(ofB))
}

// operands returns the nodes by which a node has slopes. Of a power, that is its base alone.
func (g *Graph) operands(index int32) (a, b int32) {
	if p, isPower := g.powers[index]; isPower {
		return p.base, 0
	}
	return g.nodes[index].a, g.nodes[index].b
}

// value returns a node as an expression.
func (g *Graph) value(index int32) Expr {
	switch n := g.nodes[index]; n.operation {
	case opOne:
		return One
	case opScale:
		return g.value(n.a).Scale(n.factor)
	}
	return Expr{g, index, 1}
}

// partials returns the slopes of a node with respect to its two operands.
func (g *Graph) partials(index int32) (byA, byB Expr) {
	if p, isPower := g.powers[index]; isPower {
		return g.raise(power{p.base, p.exponent - 1}).Scale(float64(p.exponent)), Expr{}
	}
	n, self := g.nodes[index], g.value(index)
	a, b := g.value(n.a), g.value(n.b)
	switch n.operation {
	case opScale:
		byA = Constant(n.factor)
	case opAdd:
		byA, byB = One, Constant(n.factor)
	case opMultiply:
		byA, byB = b, a
	case opReciprocal:
		byA = self.Pow(2).Neg()
	case opLog:
		byA = a.Reciprocal()
	case opLog1p:
		byA = a.Shift(1).Reciprocal()
	case opExp:
		byA = self
	case opExpm1:
		byA = self.Shift(1)
	case opSqrt:
		byA = self.Reciprocal().Scale(0.5)
	case opCbrt:
		byA = self.Pow(-2).Scale(1.0 / 3)
	}
	return byA, byB
}

// Gradient returns the derivatives of e with respect to all the inputs by one
// reverse sweep, which costs about three evaluations however many they are.
// For one or two inputs and many outputs, [Derive] is cheaper.
func Gradient(e Expr, inputs ...Expr) []Expr {
	gradient := make([]Expr, len(inputs))
	g := e.graph
	if g == nil {
		return gradient
	}
	var variables []int32
	for _, input := range inputs {
		if input.graph != nil {
			variables = append(variables, input.node)
		}
	}
	gates := g.newGates(variables...)
	adjoints := make([]Expr, len(g.nodes))
	adjoints[e.node] = Constant(e.coefficient)
	for index := e.node; index > 0; index-- {
		if adjoints[index].IsZero() {
			continue
		}
		switch gate := gates.of(index); gate {
		case independent:
		case noGate:
			g.passBack(index, adjoints)
		default:
			adjoints[gate] = adjoints[gate].Add(adjoints[index].Mul(g.derive(index, gate)))
		}
	}
	for i, input := range inputs {
		if input.graph != nil {
			gradient[i] = adjoints[input.node]
		}
	}
	return gradient
}

// passBack adds to the adjoints of a node's operands their shares of its own.
func (g *Graph) passBack(index int32, adjoints []Expr) {
	adjoint, n := adjoints[index], g.nodes[index]
	var toA, toB Expr
	if n.operation == opSelect {
		toA = IfPositive(g.value(n.c), adjoint, Expr{})
		toB = IfPositive(g.value(n.c), Expr{}, adjoint)
	} else {
		byA, byB := g.partials(index)
		toA, toB = adjoint.Mul(byA), adjoint.Mul(byB)
	}
	a, b := g.operands(index)
	adjoints[a] = adjoints[a].Add(toA)
	adjoints[b] = adjoints[b].Add(toB)
}
