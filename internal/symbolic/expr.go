package symbolic

import (
	"math"
	"slices"
)

// Expr is a real-valued expression. The zero value is the constant 0.
//
// It is held as coefficient × node, so that constant factors and signs fold
// away and expressions that differ only by a factor share their node.
type Expr struct {
	graph       *Graph // nil for a constant
	node        int32
	coefficient float64
}

// One is the constant 1.
var One = Constant(1)

// Constant returns a fixed number as an expression.
func Constant(value float64) Expr { return Expr{coefficient: value} }

// ValueOf returns the value of e, if it is a constant.
func ValueOf(e Expr) (value float64, constant bool) { return e.coefficient, e.graph == nil }

// IsZero reports whether e is the constant 0.
func (e Expr) IsZero() bool { return e.coefficient == 0 }

// Scale returns factor·e.
func (e Expr) Scale(factor float64) Expr {
	e.coefficient *= factor
	if e.IsZero() {
		return Expr{}
	}
	return e
}

// Neg returns −e.
func (e Expr) Neg() Expr { return e.Scale(-1) }

// Shift returns e + offset.
func (e Expr) Shift(offset float64) Expr { return e.Add(Constant(offset)) }

// Add returns e + other.
func (e Expr) Add(other Expr) Expr {
	switch {
	case e.IsZero():
		return other
	case other.IsZero():
		return e
	case e.node == other.node:
		return Expr{e.graph, e.node, 1}.Scale(e.coefficient + other.coefficient)
	case e.node < other.node:
		return other.Add(e)
	}
	sum := node{operation: opAdd, a: e.node, b: other.node, factor: other.coefficient / e.coefficient}
	return e.graph.intern(sum).Scale(e.coefficient)
}

// Sub returns e − other.
func (e Expr) Sub(other Expr) Expr { return e.Add(other.Neg()) }

// Mul returns e·other.
func (e Expr) Mul(other Expr) Expr {
	switch {
	case e.node < other.node:
		return other.Mul(e)
	case other.graph == nil:
		return e.Scale(other.coefficient)
	}
	coefficient := e.coefficient * other.coefficient
	if later := e.graph.nodes[e.node]; later.operation == opReciprocal && later.a == other.node {
		return Constant(coefficient)
	}
	if first, second := e.graph.asPower(e.node), e.graph.asPower(other.node); first.base == second.base {
		return e.graph.raise(power{first.base, first.exponent + second.exponent}).Scale(coefficient)
	}
	return e.graph.intern(node{operation: opMultiply, a: e.node, b: other.node}).Scale(coefficient)
}

// Reciprocal returns 1/e.
func (e Expr) Reciprocal() Expr {
	if e.graph == nil {
		return Constant(1 / e.coefficient)
	}
	if n := e.graph.nodes[e.node]; n.operation == opReciprocal {
		return Expr{e.graph, n.a, 1 / e.coefficient}
	}
	return e.graph.intern(node{operation: opReciprocal, a: e.node}).Scale(1 / e.coefficient)
}

// Div returns e/other. All quotients by one denominator share one division.
func (e Expr) Div(other Expr) Expr { return e.Mul(other.Reciprocal()) }

// Pow returns e to a whole power.
func (e Expr) Pow(power int) Expr {
	switch {
	case power < 0:
		return e.Reciprocal().Pow(-power)
	case power == 0:
		return One
	case power%2 == 1:
		return e.Pow(power - 1).Mul(e)
	}
	half := e.Pow(power / 2)
	return half.Mul(half)
}

func (e Expr) apply(function operation, fold func(float64) float64) Expr {
	if e.graph == nil {
		return Constant(fold(e.coefficient))
	}
	return e.graph.intern(node{operation: function, a: e.graph.materialise(e)})
}

// Log returns ln e.
func Log(e Expr) Expr { return e.apply(opLog, math.Log) }

// Log1p returns ln(1 + e), accurate for small e but slower than [Log].
func Log1p(e Expr) Expr { return e.apply(opLog1p, math.Log1p) }

// Exp returns the exponential of e.
func Exp(e Expr) Expr { return e.apply(opExp, math.Exp) }

// Expm1 returns exp(e) − 1, accurate for small e.
func Expm1(e Expr) Expr { return e.apply(opExpm1, math.Expm1) }

// Sqrt returns √e.
func Sqrt(e Expr) Expr { return e.apply(opSqrt, math.Sqrt) }

// Cbrt returns ∛e.
func Cbrt(e Expr) Expr { return e.apply(opCbrt, math.Cbrt) }

// IfPositive returns then where condition > 0, and otherwise elsewhere (also
// where the condition is NaN). Both branches are evaluated, and a gradient
// multiplies the slopes of the unused one by zero, so they must be finite:
// guard the argument too, as in Log(IfPositive(x, x, One)).
func IfPositive(condition, then, otherwise Expr) Expr {
	if condition.graph == nil || then == otherwise {
		if condition.coefficient > 0 {
			return then
		}
		return otherwise
	}
	g := condition.graph
	return g.intern(node{
		operation: opSelect,
		a:         g.materialise(then),
		b:         g.materialise(otherwise),
		c:         g.materialise(condition),
	})
}

// Sum returns the sum of the terms.
func Sum(terms ...Expr) Expr {
	var sum Expr
	for _, term := range terms {
		sum = sum.Add(term)
	}
	return sum
}

// Product multiplies the factors from left to right. Putting those that change
// least often first moves more of the work to an early stage.
func Product(factors ...Expr) Expr {
	product := One
	for _, factor := range factors {
		product = product.Mul(factor)
	}
	return product
}

// Dot returns Σ a[i]·b[i].
func Dot(a, b []Expr) Expr {
	var sum Expr
	for i := range a {
		sum = sum.Add(a[i].Mul(b[i]))
	}
	return sum
}

// Polynomial returns Σ coefficients[k]·x^k. The powers are kept apart from
// the coefficients, so that every derivative in x reuses them.
func Polynomial(x Expr, coefficients ...Expr) Expr {
	var sum Expr
	for power, coefficient := range coefficients {
		sum = sum.Add(coefficient.Mul(x.Pow(power)))
	}
	return sum
}

// Combinations returns Σ_j table[k][j]·weights[j] for each row k.
func Combinations(table [][]float64, weights []Expr) []Expr {
	sums := make([]Expr, len(table))
	for k, row := range table {
		for j, weight := range weights {
			sums[k] = sums[k].Add(weight.Scale(row[j]))
		}
	}
	return sums
}

// WeightedPolynomial returns the polynomial in x whose coefficients are [Combinations]. If the weights
// change as often as x does, it sums one polynomial for each weight, as their derivatives are far shorter.
func WeightedPolynomial(x Expr, table [][]float64, weights []Expr) Expr {
	if !slices.ContainsFunc(weights, func(weight Expr) bool { return weight.stage() >= x.stage() }) {
		return Polynomial(x, Combinations(table, weights)...)
	}
	coefficients := make([]Expr, len(table))
	var sum Expr
	for j, weight := range weights {
		for k, row := range table {
			coefficients[k] = Constant(row[j])
		}
		sum = sum.Add(weight.Mul(Polynomial(x, coefficients...)))
	}
	return sum
}

// stage returns the last stage of inputs that e depends on, and −1 for a constant.
func (e Expr) stage() int {
	if e.graph == nil {
		return -1
	}
	return e.graph.stages[e.node]
}
