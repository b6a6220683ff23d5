package formula

import (
	"math"
	"strconv"
	"strings"
	"text/scanner"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// The tokens come from text/scanner. Go's own parser does not fit, as it reads ^
// as an operator of the rank of +, which would turn a*x^2 into (a*x)^2.
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | atom ["^" signed]
//	atom    = number | name | function "(" sum ")" | "(" sum ")"

// deepest is how far brackets, signs and powers may be nested.
const deepest = 50

var functions = map[string]func(symbolic.Expr) symbolic.Expr{
	"ln": symbolic.Log, "exp": symbolic.Exp, "sqrt": symbolic.Sqrt,
}

// node is a number, a name, a function of one operand or an operator between two.
type node struct {
	number   float64
	name     string
	operator rune
	operands []*node
	offset   int // of its first byte in the formula
}

type parser struct {
	scanner.Scanner
	part  string
	token rune
	depth int
	err   *Error // the first fault; after it the parser sees only the end
}

func parse(part, formula string) (*node, *Error) {
	p := &parser{part: part}
	p.Init(strings.NewReader(formula))
	p.Mode = scanner.ScanIdents | scanner.ScanFloats
	p.Error = func(*scanner.Scanner, string) {} // the rules below refuse whatever it would report
	p.next()
	root := p.sum()
	if p.token == ')' {
		p.fail("this bracket closes none")
	} else if p.token != scanner.EOF {
		p.failAfterOperand()
	}
	return root, p.err
}

func (p *parser) next() {
	if p.err == nil {
		p.token = p.Scan()
	}
}

func (p *parser) fail(format string, arguments ...any) { p.failAt(p.Offset, format, arguments...) }

func (p *parser) failAt(offset int, format string, arguments ...any) {
	if p.err == nil {
		p.err, p.token = fault(p.part, offset, format, arguments...), scanner.EOF
	}
}

// failAfterOperand explains a token that stands where an operator should.
func (p *parser) failAfterOperand() {
	switch p.token {
	case scanner.Ident, scanner.Int, scanner.Float, '(':
		p.fail("an operator is missing before %q; write * for a product", p.TokenText())
	case ',':
		p.fail("a formula has no commas; write a decimal point")
	default:
		p.fail("%q has no meaning here; the operators are + - * / and ^", p.TokenText())
	}
}

func (p *parser) sum() *node     { return p.chain("+-", p.product) }
func (p *parser) product() *node { return p.chain("*/", p.signed) }

// chain reads operands that operators of one rank join, from left to right.
func (p *parser) chain(operators string, operand func() *node) *node {
	left := operand()
	for p.token > 0 && strings.ContainsRune(operators, p.token) {
		operator := p.token
		p.next()
		if operator == '*' && p.token == '*' {
			p.fail("write ^ for a power, not **")
		}
		left = &node{operator: operator, operands: []*node{left, operand()}, offset: left.offset}
	}
	return left
}

func (p *parser) signed() *node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > deepest {
		p.fail("the formula is nested more than %d deep; name some of its parts under let", deepest)
	}
	if p.token == '+' || p.token == '-' {
		sign := &node{operator: p.token, offset: p.Offset}
		p.next()
		sign.operands = []*node{{}, p.signed()}
		return sign
	}
	base := p.atom()
	if p.token != '^' {
		return base
	}
	p.next()
	return &node{operator: '^', operands: []*node{base, p.signed()}, offset: base.offset}
}

func (p *parser) atom() *node {
	atom, text := &node{offset: p.Offset}, p.TokenText()
	switch p.token {
	case '(':
		return p.bracketed()
	case scanner.Int, scanner.Float:
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsInf(number, 0) {
			p.fail("%q is not a number", text)
		}
		atom.number = number
		p.next()
	case scanner.Ident:
		atom.name = text
		p.next()
		p.arguments(atom)
	case scanner.EOF:
		p.fail("the formula ends where a number, a name or a bracket should follow")
	default:
		p.fail("a number, a name or a bracket should stand here, not %q", text)
	}
	return atom
}

// arguments reads the argument of a name that is a function.
func (p *parser) arguments(call *node) {
	switch known, called := functions[call.name] != nil, p.token == '('; {
	case known && called:
		call.operands = []*node{p.bracketed()}
	case known:
		p.failAt(call.offset, "%s needs its argument in brackets", call.name)
	case called:
		p.failAt(call.offset, "%s is not a function; there are ln, exp and sqrt, and a product needs its *", call.name)
	}
}

func (p *parser) bracketed() *node {
	opening := p.Offset
	p.next()
	inside := p.sum()
	if p.token == scanner.EOF {
		p.failAt(opening, "this bracket is never closed")
	} else if p.token != ')' {
		p.failAfterOperand()
	}
	p.next()
	return inside
}

// readable puts a formula on one line, in a form that the marks of an equation's
// sub- and superscripts leave alone: a power shows as **, and _ in a name as a subscript.
func readable(formula string) string {
	var words scanner.Scanner
	line := strings.Join(strings.Fields(formula), " ")
	words.Init(strings.NewReader(line))
	words.Mode, words.Whitespace = scanner.ScanIdents|scanner.ScanFloats, 0
	words.Error = func(*scanner.Scanner, string) {}
	var text strings.Builder
	for words.Scan() != scanner.EOF {
		word := strings.ReplaceAll(words.TokenText(), "^", "**")
		if stem, index, found := strings.Cut(word, "_"); found {
			word = stem + "_{" + index + "}"
		}
		text.WriteString(word)
	}
	return text.String()
}
