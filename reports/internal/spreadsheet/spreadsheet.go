// Package spreadsheet translates the steps of an expression graph into the formulas of one row of cells.
package spreadsheet

import (
	"strings"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// Row is a calculation as cells. Values are numbered as [symbolic.Step] numbers them.
type Row struct {
	// Working lists the values between the inputs and the outputs that have a cell
	// of their own. Any other is written out in the formula that uses it.
	Working  []int
	formulas map[int]term
}

// term is a formula or a part of one.
type term struct {
	pieces []piece
	binds  binding
}

// piece is literal text or, if that is empty, the cell of a value.
type piece struct {
	text  string
	value int
}

// binding says how tightly a term holds together.
type binding int

const (
	sum binding = iota
	product
	atom
)

// mostPieces keeps a formula short enough to read, and far within Excel's limits on length and nesting.
const mostPieces = 40

// Translate takes steps whose last ones are the outputs, as [symbolic.Graph.Steps] returns them.
// A value gets a cell if it is used twice, or if its formula has grown long.
func Translate(steps []symbolic.Step, inputs, outputs int) *Row {
	uses := make([]int, 1+inputs+len(steps))
	for _, step := range steps {
		for _, operand := range step.Operands {
			uses[operand]++
		}
	}
	terms := []term{literal("1")}
	for value := 1; value <= inputs; value++ {
		terms = append(terms, cellOf(value))
	}
	row := &Row{formulas: make(map[int]term)}
	for i, step := range steps {
		value, formula := len(terms), translate(step, terms)
		isOutput := i >= len(steps)-outputs
		if isOutput || uses[value] > 1 || len(formula.pieces) > mostPieces {
			row.formulas[value], formula = formula, cellOf(value)
			if !isOutput {
				row.Working = append(row.Working, value)
			}
		}
		terms = append(terms, formula)
	}
	return row
}

// Formula is that of an output or a working value, given the address of each value's cell.
func (r *Row) Formula(value int, address func(value int) string) string {
	var text strings.Builder
	for _, p := range r.formulas[value].pieces {
		if p.text == "" {
			text.WriteString(address(p.value))
		}
		text.WriteString(p.text)
	}
	return text.String()
}

func literal(text string) term { return term{[]piece{{text: text}}, atom} }

func cellOf(value int) term { return term{[]piece{{value: value}}, atom} }

func (t term) isOne() bool { return len(t.pieces) == 1 && t.pieces[0].text == "1" }

// compose puts terms in place of each %s of a pattern.
func compose(binds binding, pattern string, terms ...term) term {
	composed := term{binds: binds}
	for i, text := range strings.Split(pattern, "%s") {
		if text != "" {
			composed.pieces = append(composed.pieces, piece{text: text})
		}
		if i < len(terms) {
			composed.pieces = append(composed.pieces, terms[i].pieces...)
		}
	}
	return composed
}

// as puts a term in brackets unless it binds tightly enough.
func (t term) as(needed binding) term {
	if t.binds >= needed {
		return t
	}
	return compose(atom, "(%s)", t)
}

// times is factor·t, for a factor that is not negative.
func (t term) times(factor float64) term {
	number := strings.ToUpper(grid.Exact(factor))
	switch {
	case factor == 1:
		return t
	case t.isOne():
		return literal(number)
	}
	return multiply(literal(number), t)
}

// multiply writes a·(1/b) as a/b.
func multiply(a, b term) term {
	isReciprocal := func(t term) bool { return t.binds == product && t.pieces[0].text == "1/" }
	if isReciprocal(a) {
		a, b = b, a
	}
	if isReciprocal(b) {
		return compose(product, "%s/%s", a.as(product), term{pieces: b.pieces[1:]})
	}
	return compose(product, "%s*%s", a.as(product), b.as(product))
}

var functions = map[symbolic.Operation]struct {
	pattern string
	binds   binding
}{
	symbolic.LogStep:   {"LN(%s)", atom},
	symbolic.Log1pStep: {"LN(1+(%s))", atom},
	symbolic.ExpStep:   {"EXP(%s)", atom},
	symbolic.Expm1Step: {"EXP(%s)-1", sum},
	symbolic.SqrtStep:  {"SQRT(%s)", atom},
}

func translate(step symbolic.Step, terms []term) term {
	of := func(operand int) term { return terms[step.Operands[operand]] }
	switch step.Operation {
	case symbolic.ScaleStep:
		if step.Factor < 0 {
			return compose(sum, "-%s", of(0).times(-step.Factor).as(product))
		}
		return of(0).times(step.Factor)
	case symbolic.AddStep:
		// The brackets keep the order of the additions, on which a tiny term that guards 0/0 relies.
		if step.Factor < 0 {
			return compose(sum, "%s-%s", of(0), of(1).times(-step.Factor).as(product))
		}
		return compose(sum, "%s+%s", of(0), of(1).times(step.Factor).as(product))
	case symbolic.MultiplyStep:
		return multiply(of(0), of(1))
	case symbolic.ReciprocalStep:
		return compose(product, "1/%s", of(0).as(atom))
	case symbolic.CbrtStep:
		return compose(product, "SIGN(%s)*ABS(%s)^(1/3)", of(0), of(0))
	case symbolic.SelectStep:
		return compose(atom, "IF(%s>0,%s,%s)", of(2), of(0), of(1))
	}
	if function, known := functions[step.Operation]; known {
		return compose(function.binds, function.pattern, of(0))
	}
	return literal("NA()") // an error is better than a wrong number
}
