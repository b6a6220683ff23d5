package thermoml

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/datasets/internal/raw"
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
	solvent     *Compound // of a property that has a pure one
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
	value      float64
	expanded   bool
	asymmetric bool // the value is the mean of those above and below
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
			r.variables = append(r.variables, readEntry(v, "nVarNumber", "nVarValue"))
		case "PropertyValue":
			r.properties = append(r.properties, readEntry(v, "nPropNumber", "nPropValue"))
		}
	}
	return r
}

func readEntry(n *node, owner, value string) entry {
	return entry{n.get(owner), number(n.get(value)), readUncertainty(n)}
}

// readUncertainty prefers a combined uncertainty, and a standard to an expanded one.
func readUncertainty(n *node) uncertainty {
	for _, element := range []string{"CombinedUncertainty", "PropUncertainty", "VarUncertainty", "ConstrUncertainty"} {
		for _, u := range n.all(element) {
			if value, asymmetric := size(u, "Std"); value > 0 {
				return uncertainty{value: value, asymmetric: asymmetric}
			}
			if value, asymmetric := size(u, "Expand"); value > 0 {
				return uncertainty{value, true, asymmetric, element, assessment(u)}
			}
		}
	}
	return uncertainty{}
}

// size returns an element's standard ("Std") or expanded ("Expand") uncertainty, or NaN.
func size(u *node, level string) (value float64, asymmetric bool) {
	if text := cmp.Or(u.get("nComb"+level+"UncertValue"), u.get("n"+level+"UncertValue")); text != "" {
		return number(text), false
	}
	sides := cmp.Or(u.child("AsymComb"+level+"Uncert"), u.child("Asym"+level+"Uncert"))
	return (math.Abs(number(sides.get("nPositiveValue"))) + math.Abs(number(sides.get("nNegativeValue")))) / 2, true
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
		level := number(cmp.Or(n.get("nCombUncertLevOfConfid"), n.get("nUncertLevOfConfid")))
		if level > 1 && level < 100 && level != 95 {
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
		return nil, raw.FaultAt(n.line,
			"the block has more than the limit of %d properties, variables and components", mostItems)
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
			return nil, raw.FaultAt(component.line, "the component is none of the file's compounds")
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
	for _, p := range b.properties {
		if solvent := p.node.child("Solvent"); len(solvent.all("*")) == 1 {
			p.solvent = find(solvent)
		}
	}
	return b, nil
}

// readProperties lists the properties of a block, each with its count of values.
// Values of a property that the block does not declare get one of their own.
func readProperties(n *node, place func(*node) int) []*item {
	var properties []*item
	byNumber := map[string]*item{}
	for _, p := range n.all("Property") {
		it := &item{
			node: p, number: p.get("nPropNumber"), phase: p.get("PropPhaseID", "ePropPhase"), component: -1,
			name: p.get("Property-MethodID", "PropertyGroup", "*", "ePropName"),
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
