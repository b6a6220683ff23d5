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

func (g *Graph) derive(index, input int32) Expr {
	if index == input {
		return One
	}
	if index < input || g.stages[index] < g.stages[input] {
		return Expr{}
	}
	key := [2]int32{index, input}
	derivative, found := g.derivatives[key]
	if !found {
		derivative = g.deriveAnew(index, input)
		g.derivatives[key] = derivative
	}
	return derivative
}

func (g *Graph) deriveAnew(index, input int32) Expr {
	n := g.nodes[index]
	ofA, ofB := g.derive(n.a, input), g.derive(n.b, input)
	switch {
	case ofA.IsZero() && ofB.IsZero():
		return Expr{}
	case n.operation == opSelect:
		return IfPositive(g.value(n.c), ofA, ofB)
	case n.operation == opMultiply && n.a == n.b:
		return g.value(n.a).Mul(ofA).Scale(2)
	}
	byA, byB := g.partials(index)
	return byA.Mul(ofA).Add(byB.Mul(ofB))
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

// partials returns the slopes of a node with respect to its operands a and b.
func (g *Graph) partials(index int32) (byA, byB Expr) {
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
	adjoints := make([]Expr, len(g.nodes))
	adjoints[e.node] = Constant(e.coefficient)
	for index := e.node; index > 0; index-- {
		adjoint, n := adjoints[index], g.nodes[index]
		if adjoint.IsZero() {
			continue
		}
		var toA, toB Expr
		if n.operation == opSelect {
			toA = IfPositive(g.value(n.c), adjoint, Expr{})
			toB = IfPositive(g.value(n.c), Expr{}, adjoint)
		} else {
			byA, byB := g.partials(index)
			toA, toB = adjoint.Mul(byA), adjoint.Mul(byB)
		}
		if n.a == n.b {
			toA, toB = toA.Add(toB), Expr{}
		}
		adjoints[n.a] = adjoints[n.a].Add(toA)
		adjoints[n.b] = adjoints[n.b].Add(toB)
	}
	for i, input := range inputs {
		if input.graph != nil {
			gradient[i] = adjoints[input.node]
		}
	}
	return gradient
}
