package formula

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/suggest"
	"github.com/thermofit/thermofit/models"
)

// The limits keep the derivatives of a model small enough to compile in a moment.
const (
	longest        = 10_000 // bytes of all its formulas
	mostParameters = 60
	mostComponents = 9
)

var physicalConstants = map[string]float64{"R": constants.Gas, "NA": constants.Avogadro, "pi": math.Pi}

// compoundConstant is a constant that a formula can take from a component, as in Tc1.
type compoundConstant struct {
	of      func(models.Component) float64
	typical float64 // for the checks, which know no compounds
}

var compoundConstants = map[string]compoundConstant{
	"Tc":    {func(c models.Component) float64 { return c.CriticalTemperature }, 520},
	"Pc":    {func(c models.Component) float64 { return c.CriticalPressure }, 4e6},
	"Vc":    {func(c models.Component) float64 { return c.CriticalVolume }, 2.5e-4},
	"omega": {func(c models.Component) float64 { return c.AcentricFactor }, 0.3},
	"V":     {func(c models.Component) float64 { return c.LiquidVolume }, 9e-5},
	"r":     {func(c models.Component) float64 { return c.R }, 3},
	"q":     {func(c models.Component) float64 { return c.Q }, 2.5},
}

var (
	validName   = lazy.Compile(`^\pL[\pL\p{Nd}_]*$`)
	indexedName = lazy.Compile(`^([A-Za-z]+)([1-9][0-9]{0,2})$`)
)

// splitIndex parts a name such as x2 into its stem and its component, counted from 0.
func splitIndex(name string) (stem string, component int) {
	parts := indexedName.FindStringSubmatch(name)
	if parts == nil {
		return "", 0
	}
	number, _ := strconv.Atoi(parts[2])
	return parts[1], number - 1
}

// program is a parsed model in which every name has a meaning.
type program struct {
	Model
	formulas   map[string]*node // the model's functions and its terms, by name
	parameters map[string]int   // their places, by name
	components int
	form       string   // identifies its algebra
	borrowed   []string // the constants of components that it names
}

func (p *program) isFluid() bool { return p.ExcessGibbs == "" }

// functions are the formulas that solvers ask for, the main one first.
func (p *program) functions() []Term {
	if p.isFluid() {
		return []Term{{ResidualHelmholtz, p.ResidualHelmholtz}, {HardVolume, p.HardVolume}}
	}
	return []Term{{ExcessGibbs, p.ExcessGibbs}}
}

func newProgram(m Model) (*program, *Error) {
	p := &program{Model: m, formulas: map[string]*node{}, parameters: map[string]int{}, components: 1}
	fluid := m.ResidualHelmholtz != ""
	if fluid == (m.ExcessGibbs != "") || fluid != (m.HardVolume != "") {
		return nil, fault("", -1, "give either %s, or %s and %s", ExcessGibbs, ResidualHelmholtz, HardVolume)
	}
	if !fluid {
		p.components = 2
	}
	if err := p.declare(); err != nil {
		return nil, err
	}
	length := 0
	for _, term := range slices.Concat(p.functions(), m.Let) {
		if length+len(term.Formula) > longest {
			return nil, fault(term.Name, longest-length, "the model's formulas are longer than the limit of %d characters",
				longest)
		}
		length += len(term.Formula)
		root, err := parse(term.Name, term.Formula)
		if err != nil {
			return nil, err
		}
		p.formulas[term.Name] = root
	}
	var names []string
	for _, parameter := range m.Parameters {
		names = append(names, parameter.Name)
	}
	p.form = fmt.Sprintf("formula %x", sha256.Sum256(fmt.Appendf(nil, "%q %q %q", p.functions(), m.Let, names)))
	return p, p.resolve()
}

// declare checks the names that the model brings in.
func (p *program) declare() *Error {
	var names []string
	for place, parameter := range p.Parameters {
		if place == mostParameters {
			return fault(parameter.Name, -1, "a model can have at most %d parameters", mostParameters)
		}
		bounds := parameter.Bounds
		if bounds != (models.Range{}) && !(bounds.Min <= parameter.Value && parameter.Value <= bounds.Max) {
			return fault(parameter.Name, -1, "its value, %g, is not between its min and its max", parameter.Value)
		}
		p.parameters[parameter.Name], names = place, append(names, parameter.Name)
	}
	for _, term := range p.Let {
		names = append(names, term.Name)
	}
	reserved := []string{"T", "rho", ExcessGibbs, ResidualHelmholtz, HardVolume}
	for i, name := range names {
		switch stem, _ := splitIndex(name); {
		case !validName.MatchString(name):
			return fault(name, -1, "a name starts with a letter and has only letters, digits and _")
		case stem == "x" || functions[name] != nil || slices.Contains(reserved, name):
			return fault(name, -1, "that name has a meaning of its own; choose another")
		case slices.Contains(names[:i], name):
			return fault(name, -1, "that name is given twice")
		}
	}
	return nil
}

// resolver follows the names from one of the model's functions through its terms.
type resolver struct {
	*program
	withDensity bool
	open        []string        // the formulas that lead here
	seen        map[string]bool // the terms and parameters reached
}

func (p *program) resolve() *Error {
	used := map[string]bool{}
	for _, function := range p.functions() {
		r := resolver{program: p, withDensity: function.Name == ResidualHelmholtz, seen: map[string]bool{}}
		if err := r.formula(function.Name); err != nil {
			return err
		}
		maps.Copy(used, r.seen)
	}
	for _, term := range p.Let {
		if !used[term.Name] {
			return fault(term.Name, -1, "no formula uses this term")
		}
	}
	for _, parameter := range p.Parameters {
		if !used[parameter.Name] {
			return fault(parameter.Name, -1, "no formula uses this parameter")
		}
	}
	return nil
}

func (r *resolver) formula(name string) *Error {
	r.open = append(r.open, name)
	defer func() { r.open = r.open[:len(r.open)-1] }()
	return r.walk(r.formulas[name])
}

func (r *resolver) walk(n *node) *Error {
	for _, operand := range n.operands {
		if err := r.walk(operand); err != nil {
			return err
		}
	}
	if n.name == "" || n.operands != nil {
		return nil
	}
	if slices.Contains(r.open, n.name) {
		return fault(r.open[len(r.open)-1], n.offset, "%s is defined by way of itself", n.name)
	}
	if r.seen[n.name] {
		return nil
	}
	r.seen[n.name] = true
	if r.formulas[n.name] != nil {
		return r.formula(n.name)
	}
	return r.leaf(n)
}

// leaf checks a name that is not a term.
func (r *resolver) leaf(n *node) *Error {
	part := r.open[len(r.open)-1]
	_, isParameter := r.parameters[n.name]
	stem, component := splitIndex(n.name)
	_, isBorrowed := compoundConstants[stem]
	switch {
	case isParameter || n.name == "T" || physicalConstants[n.name] != 0 || n.name == "rho" && r.withDensity:
		return nil
	case n.name == "rho":
		return fault(part, n.offset, "%s cannot depend on the density", r.open[0])
	case stem != "x" && !isBorrowed:
		known := slices.Concat([]string{"T", "x1", "x2"}, slices.Sorted(maps.Keys(r.parameters)))
		return fault(part, n.offset, "%s is not defined under parameters or let%s", n.name, suggest.Hint(n.name, known))
	case component >= mostComponents:
		return fault(part, n.offset, "%s is not defined, as a formula can have at most %d components", n.name, mostComponents)
	}
	if isBorrowed {
		r.borrowed = append(r.borrowed, n.name)
	}
	r.components = max(r.components, component+1)
	return nil
}
