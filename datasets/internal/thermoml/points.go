package thermoml

import (
	"cmp"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// Pressures in Pa.
const (
	atmosphere = 101325
	// Up to highestAmbient, a liquid's density is taken for the saturated
	// liquid's: 1 bar compresses a liquid by about 0.01 %.
	lowestAmbient, highestAmbient = 80e3, 110e3
)

// sortInto hands the block's points to the pools, and tells the document what else it holds.
func (b *block) sortInto(pools *pools, d *Document) {
	var kinds []raw.Kind
	byKind := map[raw.Kind][]*item{}
	for _, p := range b.properties {
		if b.takeFusion(p) {
			d.Fusion = append(d.Fusion, Unused{p.name, b.components, 1, "it serves only the solubilities of this solid"})
			continue
		}
		own, reason := b.kindsOf(p)
		if reason == "" {
			reason = b.objectionToItems(p, own[0])
		}
		if reason != "" {
			d.Unused = append(d.Unused, Unused{p.name, b.components, p.count, reason})
			continue
		}
		for _, kind := range own {
			if byKind[kind] == nil {
				kinds = append(kinds, kind)
			}
			byKind[kind] = append(byKind[kind], p)
		}
	}
	for _, kind := range kinds {
		maker := pointMaker{block: b, kind: kind, properties: byKind[kind]}
		pools.add(b, kind, maker.points())
		d.Unused = append(d.Unused, maker.unused...)
	}
}

// objectionToItems says why a property, or one of its conditions, has no place in a table of a kind.
func (b *block) objectionToItems(p *item, kind raw.Kind) string {
	_, reason := b.meaningOf(p, kind)
	for _, c := range b.conditions {
		if reason == "" && (c != b.solvent() || !b.hasSolute()) {
			_, reason = b.meaningOf(c, kind)
		}
	}
	return reason
}

// pointMaker makes the points of one kind from the rows of a block.
type pointMaker struct {
	*block
	kind       raw.Kind
	properties []*item // those of the kind
	unused     []Unused
}

func (m *pointMaker) points() []*Point {
	var points []*Point
	for _, r := range m.rows {
		if point := m.pointOf(r); len(point.Properties) > 0 {
			points = append(points, point)
		}
	}
	return points
}

func (m *pointMaker) pointOf(r row) *Point {
	point := &Point{Line: r.line}
	for _, c := range m.conditions {
		if e, found := r.entryOf(c); found && c != m.solvent() {
			m.place(point, r, c, e)
		}
	}
	conditions := *point
	m.dropMere(point)
	point.conditions = len(point.Values)
	for _, e := range r.properties {
		at := slices.IndexFunc(m.properties, func(p *item) bool { return p.number == e.of })
		if at < 0 || !m.claims(m.properties[at], &conditions) {
			continue
		}
		p := m.properties[at]
		reason := m.objection(p, &conditions)
		if reason == "" && !m.place(point, r, p, e) {
			reason = "it is a limit, a repeat or no number"
		}
		if reason != "" {
			m.leave(p, reason)
			continue
		}
		point.Properties = append(point.Properties, p.name)
		point.depressed = cmp.Or(point.depressed, m.depressed(p))
		if p.name == normalBoiling {
			point.set(Value{Slot: Slot{Quantity: raw.Pressure}, Value: atmosphere})
		}
	}
	return point
}

// entryOf returns the value of a variable or a constraint.
func (r row) entryOf(c *item) (entry, bool) {
	if c.fixed != nil {
		return *c.fixed, true
	}
	at := slices.IndexFunc(r.variables, func(e entry) bool { return e.of == c.number })
	if at < 0 {
		return entry{}, false
	}
	return r.variables[at], true
}

func (m *pointMaker) leave(p *item, reason string) {
	at := slices.IndexFunc(m.unused, func(u Unused) bool { return u.Property == p.name && u.Reason == reason })
	if at < 0 {
		at, m.unused = len(m.unused), append(m.unused, Unused{p.name, m.components, 0, reason})
	}
	m.unused[at].Values++
}

// place reports whether the entry is a number, and the first for its slot.
func (m *pointMaker) place(point *Point, r row, it *item, e entry) bool {
	meant, _ := m.meaningOf(it, m.kind) // it has been checked
	v := Value{Slot: meant.Slot}
	v.Value, v.Uncertainty = meant.convert(e.value, it.standard(e.uncertainty))
	values := m.withOthers(v, meant, r)
	if math.IsNaN(values[0].Value) || !point.set(values[0]) {
		return false
	}
	for _, other := range values[1:] {
		point.set(other)
	}
	point.asymmetric = point.asymmetric || e.uncertainty.asymmetric
	return true
}

// dropMere removes the conditions that only qualify a point. The pressure of the room is not
// a vapour pressure, and a limit at infinite dilution has no composition.
func (m *pointMaker) dropMere(point *Point) {
	pressure := point.value(Slot{Quantity: raw.Pressure})
	isAmbient := pressure >= lowestAmbient && pressure <= highestAmbient
	hasTemperature := !math.IsNaN(point.value(Slot{Quantity: raw.Temperature}))
	measuresPressure := slices.ContainsFunc(m.properties, func(p *item) bool {
		return meanings[p.name].Quantity == raw.Pressure
	})
	isMere := measuresPressure || m.kind == raw.Saturation && (!m.has(gas) || hasTemperature && isAmbient)
	point.Values = slices.DeleteFunc(slices.Clone(point.Values), func(v Value) bool {
		isLimit := m.kind == raw.InfiniteDilution || m.kind == raw.Henry
		return (v.Quantity == raw.Pressure && isMere) || (v.Quantity == raw.LiquidFraction && isLimit)
	})
}

// claims reports whether a row's value is for this kind, where its conditions choose between two.
func (m *pointMaker) claims(p *item, conditions *Point) bool {
	if kinds, _ := m.kindsOf(p); len(kinds) < 2 {
		return true
	}
	pressure := conditions.value(Slot{Quantity: raw.Pressure})
	isAmbient := pressure <= highestAmbient || math.IsNaN(pressure) && slices.ContainsFunc(m.phases, isAir)
	return isAmbient == (m.kind == raw.Saturation)
}

// objection says why a property's value cannot be used under a row's conditions.
func (m *pointMaker) objection(p *item, conditions *Point) string {
	isDilute := slices.ContainsFunc(conditions.Values, func(v Value) bool {
		return v.Quantity == raw.LiquidFraction && v.Component == p.component && v.Value == 0
	})
	switch {
	case m.kind == raw.InfiniteDilution && !isDilute:
		return "it is not at infinite dilution"
	case m.kind == raw.Volumetric && !m.has(liquid) && math.IsNaN(conditions.value(Slot{Quantity: raw.Pressure})):
		return "it is the density of a gas at no stated pressure"
	}
	return ""
}
