package thermoml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// block is one PureOrMixtureData element.
type block struct {
	number     int
	components []*Compound
	phases     []string
	conditions []*item // variables and constraints
	properties []*item
	rows       []row
}

// item is a property, a variable or a constraint.
type item struct {
	node        *node
	number      string
	name, phase string
	component   int // index in the block's components, or -1
	count       int // of a property's values
	fixed       *entry
}

// row is one NumValues element.
type row struct {
	line                  int
	variables, properties []entry
}

// entry is a number as the file has it. A limit or a damaged number is NaN.
type entry struct {
	of          string // the number of its variable or property
	value       float64
	uncertainty uncertainty
}

// uncertainty is the best one that a value states.
type uncertainty struct {
	value    float64
	expanded bool
	// The property or variable holds the coverage, in the element of this name and number.
	element, assessment string
}

func number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func readRow(n *node) row {
	r := row{line: n.line}
	for _, v := range n.children {
		switch v.name {
		case "VariableValue":
			r.variables = append(r.variables, entry{v.get("nVarNumber"), number(v.get("nVarValue")), readUncertainty(v)})
		case "PropertyValue":
			r.properties = append(r.properties, entry{v.get("nPropNumber"), number(v.get("nPropValue")), readUncertainty(v)})
		}
	}
	return r
}

// readUncertainty prefers a combined uncertainty, and a standard to an expanded one.
func readUncertainty(n *node) uncertainty {
	for _, element := range []string{"CombinedUncertainty", "PropUncertainty", "VarUncertainty", "ConstrUncertainty"} {
		for _, u := range n.all(element) {
			if text := cmp.Or(u.get("nCombStdUncertValue"), u.get("nStdUncertValue")); text != "" {
				return uncertainty{value: number(text)}
			}
			if text := cmp.Or(u.get("nCombExpandUncertValue"), u.get("nExpandUncertValue")); text != "" {
				return uncertainty{number(text), true, element, assessment(u)}
			}
		}
	}
	return uncertainty{}
}

func assessment(n *node) string {
	return cmp.Or(n.get("nCombUncertAssessNum"), n.get("nUncertAssessNum"))
}

// standard returns a standard uncertainty, or 0. An expanded one is divided by its
// coverage factor, which is 2 at a confidence of 95 % and if none is stated.
func (it *item) standard(u uncertainty) float64 {
	if !u.expanded {
		return u.value
	}
	for _, n := range it.node.all(u.element) {
		if assessment(n) != u.assessment {
			continue
		}
		if coverage := number(cmp.Or(n.get("nCombCoverageFactor"), n.get("nCoverageFactor"))); coverage > 0 {
			return u.value / coverage
		}
		if level := number(cmp.Or(n.get("nCombUncertLevOfConfid"), n.get("nUncertLevOfConfid"))); level > 1 && level < 100 && level != 95 {
			return u.value / (math.Sqrt2 * math.Erfinv(level/100))
		}
	}
	return u.value / 2
}

// mostItems bounds the properties, variables, constraints and components of a block.
const mostItems = 200

func readBlock(n *node, position int, compounds map[string]*Compound) (*block, error) {
	b := &block{number: position, rows: n.rows}
	if len(n.children) > mostItems {
		return nil, &sheet.Error{Line: n.line, Message: fmt.Sprintf("the block has more than the limit of %d properties, variables and components", mostItems)}
	}
	find := func(n *node) *Compound {
		for _, key := range compoundKeys(n) {
			if compounds[key] != nil {
				return compounds[key]
			}
		}
		return nil
	}
	for _, component := range n.all("Component") {
		if find(component) == nil {
			return nil, &sheet.Error{Line: component.line, Message: "the component is none of the file's compounds"}
		}
		b.components = append(b.components, find(component))
	}
	place := func(n *node) int { return slices.Index(b.components, find(n)) }
	for _, phase := range n.all("PhaseID") {
		b.phases = append(b.phases, phase.get("ePhase"))
	}
	for _, v := range n.all("Variable") {
		b.conditions = append(b.conditions, &item{
			node: v, number: v.get("nVarNumber"), name: v.get("VariableID", "VariableType", "*"),
			phase: v.get("VarPhaseID", "eVarPhase"), component: place(v.child("VariableID")),
		})
	}
	for _, c := range n.all("Constraint") {
		b.conditions = append(b.conditions, &item{
			node: c, name: c.get("ConstraintID", "ConstraintType", "*"),
			phase: c.get("ConstraintPhaseID", "eConstraintPhase"), component: place(c.child("ConstraintID")),
			fixed: &entry{value: number(c.get("nConstraintValue")), uncertainty: readUncertainty(c)},
		})
	}
	b.properties = readProperties(n, place)
	return b, nil
}

// readProperties lists the properties of a block, each with its count of values.
// Values of a property that the block does not declare get one of their own.
func readProperties(n *node, place func(*node) int) []*item {
	var properties []*item
	byNumber := map[string]*item{}
	for _, p := range n.all("Property") {
		it := &item{
			node: p, number: p.get("nPropNumber"), name: p.get("Property-MethodID", "PropertyGroup", "*", "ePropName"),
			phase: p.get("PropPhaseID", "ePropPhase"), component: -1,
		}
		if place != nil {
			it.component = place(p.child("Property-MethodID"))
		}
		if byNumber[it.number] == nil {
			properties, byNumber[it.number] = append(properties, it), it
		}
	}
	undeclared := &item{name: "undeclared property"}
	for _, r := range n.rows {
		for _, e := range r.properties {
			cmp.Or(byNumber[e.of], undeclared).count++
		}
	}
	return slices.DeleteFunc(append(properties, undeclared), func(it *item) bool { return it.count == 0 })
}
