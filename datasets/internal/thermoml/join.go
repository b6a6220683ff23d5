package thermoml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// Table is the points of one or more blocks that belong together.
type Table struct {
	Kind       raw.Kind
	Components []*Compound
	Blocks     []int // counted from 1 in the order of the file
	Points     []*Point
	// Ambient says that some densities are of a liquid at ambient pressure.
	Ambient bool
}

// Point is one state, in SI units.
type Point struct {
	Line   int
	Values []Value
	// Properties names the file's property values that the point holds.
	Properties []string

	conditions int // how many of the first values were set, not measured
	block      int
	depressed  *Compound // the solvent from whose melting point T is counted, or nil
	asymmetric bool      // an uncertainty is the mean of two that differ
}

// Value is one number of a point.
type Value struct {
	Slot
	Value, Uncertainty float64 // standard; 0 or NaN if none is stated
}

func (p *Point) value(slot Slot) float64 {
	for _, v := range p.Values {
		if v.Slot == slot {
			return v.Value
		}
	}
	return math.NaN()
}

// set reports whether the slot was free.
func (p *Point) set(v Value) bool {
	free := math.IsNaN(p.value(v.Slot))
	if free {
		p.Values = append(p.Values, v)
	}
	return free
}

// pool is all the points of one kind for one system.
type pool struct {
	Table
	// family maps a block to another with which it has a point in common.
	family map[int]int
	// forms holds the points by which slots they fill, for they join form by form.
	forms []*form
}

type form struct {
	slots, conditions []Slot
	points            []*Point
}

type pools struct {
	list  []*pool
	index map[string]*pool
}

func (ps *pools) add(b *block, kind raw.Kind, points []*Point) {
	if len(points) == 0 {
		return
	}
	names := make([]string, len(b.components))
	for i, compound := range b.components {
		names[i] = fmt.Sprintf("%p", compound)
	}
	slices.Sort(names)
	byMass := slices.ContainsFunc(points[0].Values, func(v Value) bool { return v.ByMass && v.Quantity[0] == 'x' })
	key := fmt.Sprint(kind, names, byMass)
	p := ps.index[key]
	if p == nil {
		if ps.index == nil {
			ps.index = map[string]*pool{}
		}
		p = &pool{Table: Table{Kind: kind, Components: b.components}, family: map[int]int{}}
		ps.index[key], ps.list = p, append(ps.list, p)
	}
	for _, point := range points {
		point.block = b.number
		for i := range point.Values {
			if v := &point.Values[i]; v.Quantity.ByComponent() {
				v.Component = slices.Index(p.Components, b.components[v.Component])
			}
		}
	}
	// A pure compound's blocks make one table, and so do scattered points and the branches of a liquidus.
	gathered := []raw.Kind{raw.InfiniteDilution, raw.Henry, raw.Critical, raw.Azeotrope, raw.SLE}
	if len(p.Blocks) > 0 && (len(b.components) == 1 || slices.Contains(gathered, kind)) {
		p.unite(p.Blocks[0], b.number)
	}
	p.Blocks, p.Ambient = append(p.Blocks, b.number), p.Ambient || (kind == raw.Saturation && !b.has(gas))
	p.join(points)
}

func (p *pool) root(block int) int {
	for p.family[block] != 0 {
		block = p.family[block]
	}
	return block
}

func (p *pool) unite(a, b int) {
	a, b = p.root(a), p.root(b)
	if a != b {
		p.family[max(a, b)] = min(a, b)
	}
}

func slotsOf(values []Value) []Slot {
	slots := make([]Slot, len(values))
	for i, v := range values {
		slots[i] = v.Slot
	}
	slices.SortFunc(slots, func(a, b Slot) int {
		return cmp.Or(cmp.Compare(a.Quantity, b.Quantity), a.Component-b.Component)
	})
	return slots
}

// file puts a point among those of its form.
func file(forms []*form, point *Point) []*form {
	slots, conditions := slotsOf(point.Values), slotsOf(point.Values[:point.conditions])
	at := slices.IndexFunc(forms, func(f *form) bool {
		return slices.Equal(f.slots, slots) && slices.Equal(f.conditions, conditions)
	})
	if at < 0 {
		at, forms = len(forms), append(forms, &form{slots: slots, conditions: conditions})
	}
	forms[at].points = append(forms[at].points, point)
	return forms
}

// join adds a block's points. The archive keeps P(T, x) and y(T, x) in separate
// blocks; a new point completes an earlier one if the conditions of either are
// found in the other, and the two differ in nothing.
func (p *pool) join(points []*Point) {
	var fresh []*form
	for _, point := range points {
		fresh = file(fresh, point)
	}
	var completed []*Point
	for _, arriving := range fresh {
		for _, earlier := range p.forms {
			completed = append(completed, p.pair(earlier, arriving)...)
		}
	}
	for _, point := range completed {
		p.forms = file(p.forms, point)
	}
	for _, point := range points {
		if point.Values != nil {
			p.Points, p.forms = append(p.Points, point), file(p.forms, point)
		}
	}
}

// pair moves the values of arriving points into the earlier points that they
// match, in order if several do. It returns those, which have left their form.
func (p *pool) pair(earlier, arriving *form) (completed []*Point) {
	shared := slices.DeleteFunc(slices.Clone(arriving.slots), func(slot Slot) bool {
		return !slices.Contains(earlier.slots, slot)
	})
	within := func(slots []Slot) bool {
		return !slices.ContainsFunc(slots, func(slot Slot) bool { return !slices.Contains(shared, slot) })
	}
	addsNothing := len(shared) == len(arriving.slots) || len(shared) == len(earlier.slots)
	if addsNothing || (!within(earlier.conditions) && !within(arriving.conditions)) {
		return nil
	}
	key := func(point *Point) string {
		var text []byte
		for _, slot := range shared {
			text = append(strconv.AppendFloat(text, point.value(slot), 'g', 10, 64), ' ')
		}
		return string(text)
	}
	waiting := map[string][]*Point{}
	for _, point := range arriving.points {
		if point.Values != nil {
			waiting[key(point)] = append(waiting[key(point)], point)
		}
	}
	earlier.points = slices.DeleteFunc(earlier.points, func(point *Point) bool {
		queue := waiting[key(point)]
		if len(queue) == 0 {
			return false
		}
		match := queue[0]
		waiting[key(point)] = queue[1:]
		for i, v := range match.Values {
			// A quantity's uncertainty stands where it is the property.
			if !point.set(v) && i >= match.conditions && v.Uncertainty > 0 {
				point.Values[slices.IndexFunc(point.Values, func(own Value) bool { return own.Slot == v.Slot })] = v
			}
		}
		point.Properties, match.Values = append(point.Properties, match.Properties...), nil
		point.asymmetric = point.asymmetric || match.asymmetric
		p.unite(point.block, match.block)
		completed = append(completed, point)
		return true
	})
	return completed
}

// tables parts each pool into the families of blocks that have points in common.
func (ps *pools) tables() []*Table {
	var tables []*Table
	for _, p := range ps.list {
		byRoot := map[int]*Table{}
		for _, block := range p.Blocks {
			root := p.root(block)
			if byRoot[root] == nil {
				byRoot[root] = &Table{Kind: p.Kind, Components: p.Components, Ambient: p.Ambient}
				tables = append(tables, byRoot[root])
			}
			byRoot[root].Blocks = append(byRoot[root].Blocks, block)
		}
		for _, point := range p.Points {
			table := byRoot[p.root(point.block)]
			table.Points = append(table.Points, point)
		}
	}
	slices.SortStableFunc(tables, func(a, b *Table) int { return a.Blocks[0] - b.Blocks[0] })
	return tables
}
