package symbolic

import (
	"errors"
	"fmt"
	"slices"
)

// Operation names what a [Step] does with its operands a, b and c.
type Operation string

// The operations. Their values are saved in files.
const (
	ScaleStep      Operation = "scale" // Factor·a
	AddStep        Operation = "add"   // a + Factor·b
	MultiplyStep   Operation = "multiply"
	ReciprocalStep Operation = "reciprocal"
	LogStep        Operation = "ln"
	Log1pStep      Operation = "ln1p"
	ExpStep        Operation = "exp"
	Expm1Step      Operation = "expm1"
	SqrtStep       Operation = "sqrt"
	CbrtStep       Operation = "cbrt"
	SelectStep     Operation = "select" // a if c > 0, else b
)

// Step is one operation of a graph as plain data, to be saved or translated.
// Values are numbered: 0 is the constant 1, then come the inputs, and then the
// result of each step.
type Step struct {
	Operation Operation
	Operands  []int
	Factor    float64
}

// stepKind ties an operation of the graph to its name and to the function that builds it.
type stepKind struct {
	operation operation
	name      Operation
	operands  int
	build     func(of []Expr, factor float64) Expr
}

func unary(function func(Expr) Expr) func([]Expr, float64) Expr {
	return func(of []Expr, _ float64) Expr { return function(of[0]) }
}

var stepKinds = []stepKind{
	{opScale, ScaleStep, 1, func(of []Expr, factor float64) Expr { return of[0].Scale(factor) }},
	{opAdd, AddStep, 2, func(of []Expr, factor float64) Expr { return of[0].Add(of[1].Scale(factor)) }},
	{opMultiply, MultiplyStep, 2, func(of []Expr, _ float64) Expr { return of[0].Mul(of[1]) }},
	{opReciprocal, ReciprocalStep, 1, unary(Expr.Reciprocal)},
	{opLog, LogStep, 1, unary(Log)},
	{opLog1p, Log1pStep, 1, unary(Log1p)},
	{opExp, ExpStep, 1, unary(Exp)},
	{opExpm1, Expm1Step, 1, unary(Expm1)},
	{opSqrt, SqrtStep, 1, unary(Sqrt)},
	{opCbrt, CbrtStep, 1, unary(Cbrt)},
	{opSelect, SelectStep, 3, func(of []Expr, _ float64) Expr { return IfPositive(of[2], of[0], of[1]) }},
}

// ErrNotClosedForm says that an expression holds a numerical routine, which steps cannot express.
var ErrNotClosedForm = errors.New("the expression is not in closed form")

// Steps lists the operations that compute the outputs from the inputs of all
// stages. The last steps are the outputs, in order.
func (g *Graph) Steps(outputs ...Expr) ([]Step, error) {
	numbers := map[int32]int{0: 0}
	for _, input := range slices.Concat(g.inputs...) {
		numbers[input] = len(numbers)
	}
	var steps []Step
	var failure error
	var number func(index int32) int
	number = func(index int32) int {
		if known, found := numbers[index]; found {
			return known
		}
		n := g.nodes[index]
		kind := slices.IndexFunc(stepKinds, func(kind stepKind) bool { return kind.operation == n.operation })
		if kind < 0 {
			failure = ErrNotClosedForm
			return 0
		}
		step := Step{Operation: stepKinds[kind].name, Factor: n.factor}
		for _, operand := range []int32{n.a, n.b, n.c}[:stepKinds[kind].operands] {
			step.Operands = append(step.Operands, number(operand))
		}
		next := len(numbers)
		steps, numbers[index] = append(steps, step), next
		return next
	}
	last := make([]Step, len(outputs))
	for i, output := range outputs {
		last[i] = Step{ScaleStep, []int{number(output.node)}, output.coefficient}
	}
	return append(steps, last...), failure
}

// Replay builds the steps on the given inputs, and returns every value by its
// number. Given constants, it evaluates them: see [ValueOf].
func Replay(steps []Step, inputs ...Expr) ([]Expr, error) {
	values := append(make([]Expr, 0, 1+len(inputs)+len(steps)), One)
	values = append(values, inputs...)
	var operands []Expr
	for i, step := range steps {
		kind := slices.IndexFunc(stepKinds, func(kind stepKind) bool { return kind.name == step.Operation })
		if kind < 0 || len(step.Operands) != stepKinds[kind].operands {
			return nil, fmt.Errorf("step %d: there is no operation %q of %d operands",
				i+1, step.Operation, len(step.Operands))
		}
		operands = operands[:0]
		for _, operand := range step.Operands {
			if operand < 0 || operand >= len(values) {
				return nil, fmt.Errorf("step %d: there is no value %d yet", i+1, operand)
			}
			operands = append(operands, values[operand])
		}
		values = append(values, stepKinds[kind].build(operands, step.Factor))
	}
	return values, nil
}
