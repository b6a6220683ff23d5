package formula

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// model is a program for given components.
type model struct {
	models.Specification
	program   *program
	constants map[string]float64 // of the components, by name
}

type (
	solution struct{ *model }
	fluid    struct{ *model }
)

func (p *program) build(components []models.Component, roles []role) (models.Model, error) {
	if len(components) != p.components {
		return nil, fmt.Errorf("%s is written for %s, not %d",
			p.Name, phrase.Count(p.components, "component"), len(components))
	}
	m := &model{program: p, constants: map[string]float64{}}
	m.Name, m.Components = p.Name, components
	for _, name := range p.borrowed {
		stem, component := splitIndex(name)
		m.constants[name] = compoundConstants[stem].of(components[component])
		if m.constants[name] == 0 {
			return nil, fmt.Errorf("%s needs %s of %s; give it under compounds", p.Name, stem, components[component].Name)
		}
	}
	// The constants are part of the algebra. fmt prints a map in the order of its keys.
	m.Form = p.form
	if len(m.constants) > 0 {
		m.Form += fmt.Sprint(m.constants)
	}
	for _, r := range roles {
		parameter := r.Parameter
		for _, owner := range r.owners {
			parameter.Compounds = append(parameter.Compounds, components[owner].Name)
		}
		m.Parameters = append(m.Parameters, parameter)
	}
	if p.isFluid() {
		return fluid{m}, nil
	}
	return solution{m}, nil
}

func (m solution) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.at(temperature, symbolic.Expr{}, x, parameters).named(ExcessGibbs)
}

func (m fluid) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.at(temperature, density, x, parameters).named(ResidualHelmholtz)
}

func (m fluid) HardVolume(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.at(temperature, symbolic.Expr{}, x, parameters).named(HardVolume)
}

// scope turns formulas into expressions. Each term is turned once.
type scope struct {
	formulas map[string]*node
	values   map[string]symbolic.Expr
}

func (m *model) at(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) scope {
	values := map[string]symbolic.Expr{"T": temperature, "rho": density}
	for _, table := range []map[string]float64{physicalConstants, m.constants} {
		for name, value := range table {
			if m.program.formulas[name] == nil {
				values[name] = symbolic.Constant(value)
			}
		}
	}
	for i, fraction := range x {
		values[fmt.Sprint("x", i+1)] = fraction
	}
	for name, place := range m.program.parameters {
		values[name] = parameters[place]
	}
	return scope{m.program.formulas, values}
}

func (s scope) named(name string) symbolic.Expr {
	value, found := s.values[name]
	if !found {
		value = s.evaluate(s.formulas[name])
		s.values[name] = value
	}
	return value
}

func (s scope) evaluate(n *node) symbolic.Expr {
	switch {
	case len(n.operands) == 1:
		return functions[n.name](s.evaluate(n.operands[0]))
	case n.name != "":
		return s.named(n.name)
	case n.operands == nil:
		return symbolic.Constant(n.number)
	}
	left, right := s.evaluate(n.operands[0]), s.evaluate(n.operands[1])
	switch n.operator {
	case '+':
		return left.Add(right)
	case '-':
		return left.Sub(right)
	case '*':
		return left.Mul(right)
	case '/':
		return left.Div(right)
	}
	return power(left, right)
}

// power multiplies where it can, since exp(b ln a) has no value for a < 0 and no slope at a = 0.
func power(base, exponent symbolic.Expr) symbolic.Expr {
	const largestMultiplied = 100
	value, constant := symbolic.ValueOf(exponent)
	switch halves := 2 * value; {
	case !constant || math.Abs(value) > largestMultiplied || halves != math.Round(halves):
		return symbolic.Exp(exponent.Mul(symbolic.Log(base)))
	case value == math.Round(value):
		return base.Pow(int(value))
	default:
		return symbolic.Sqrt(base).Pow(int(halves))
	}
}
