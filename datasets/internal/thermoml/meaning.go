package thermoml

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// Slot is a column of a table. Its quantity has the name that package datasets gives it.
type Slot struct {
	Quantity  raw.Quantity
	Component int
	ByMass    bool
}

// meaning says where the numbers of a property or a variable go.
type meaning struct {
	Slot
	scale   float64 // to SI
	inverse bool    // a density stands for a volume, or the reverse
}

var meanings = map[string]meaning{
	"Temperature, K":                           {Slot{Quantity: "T"}, 1, false},
	"Boiling temperature at pressure P, K":     {Slot{Quantity: "T"}, 1, false},
	normalBoiling:                              {Slot{Quantity: "T"}, 1, false},
	"Liquid-liquid equilibrium temperature, K": {Slot{Quantity: "T"}, 1, false},
	"Pressure, kPa":                            {Slot{Quantity: "P"}, 1e3, false},
	"Vapor or sublimation pressure, kPa":       {Slot{Quantity: "P"}, 1e3, false},
	"Phase boundary pressure, kPa":             {Slot{Quantity: "P"}, 1e3, false},
	"Mole fraction":                            {Slot{Quantity: "x"}, 1, false},
	"Mass fraction":                            {Slot{Quantity: "x", ByMass: true}, 1, false},
	"Activity coefficient":                     {Slot{Quantity: "gamma_inf"}, 1, false},

	"Excess molar enthalpy (molar enthalpy of mixing), kJ/mol": {Slot{Quantity: "HE"}, 1e3, false},
	"Excess molar Gibbs energy, kJ/mol":                        {Slot{Quantity: "GE"}, 1e3, false},
	"Molar enthalpy of vaporization or sublimation, kJ/mol":    {Slot{Quantity: "dHvap"}, 1e3, false},
	"Specific enthalpy of vaporization or sublimation, J/g":    {Slot{Quantity: "dHvap", ByMass: true}, 1e3, false},

	"Mass density, kg/m3":             {Slot{Quantity: "rho_liq", ByMass: true}, 1, false},
	"Amount density, mol/m3":          {Slot{Quantity: "rho_liq"}, 1, false},
	"Molar volume, m3/mol":            {Slot{Quantity: "rho_liq"}, 1, true},
	"Specific volume, m3/kg":          {Slot{Quantity: "rho_liq", ByMass: true}, 1, true},
	"Critical temperature, K":         {Slot{Quantity: "Tc"}, 1, false},
	"Critical pressure, kPa":          {Slot{Quantity: "Pc"}, 1e3, false},
	"Critical molar volume, m3/mol":   {Slot{Quantity: "Vc"}, 1, false},
	"Critical specific volume, m3/kg": {Slot{Quantity: "Vc", ByMass: true}, 1, false},
	"Critical density, kg/m3":         {Slot{Quantity: "Vc", ByMass: true}, 1, true},
	"2nd virial coefficient, m3/mol":  {Slot{Quantity: "B2"}, 1, false},
}

const (
	normalBoiling = "Normal boiling temperature, K"
	atmosphere    = 101325 // Pa
	// ambient is the highest pressure, in Pa, at which a liquid's density is taken
	// for the saturated liquid's. 1 bar compresses a liquid by about 0.01 %.
	ambient = 110e3

	liquid, gas               = "Liquid", "Gas"
	firstLiquid, secondLiquid = "Liquid mixture 1", "Liquid mixture 2"
)

func (b *block) has(phases ...string) bool {
	return !slices.ContainsFunc(phases, func(phase string) bool { return !slices.Contains(b.phases, phase) })
}

// only reports whether the block has no phases but these. Air is no phase of the system.
func (b *block) only(phases ...string) bool {
	return !slices.ContainsFunc(b.phases, func(phase string) bool { return !slices.Contains(phases, phase) && !strings.HasPrefix(phase, "Air") })
}

// kindOf returns the kind of data that a property belongs to, or why it has none.
func (b *block) kindOf(p *item) (kind, reason string) {
	m, known := meanings[p.name]
	pure, boils := len(b.components) == 1, b.has(liquid, gas) && b.only(liquid, gas)
	fits := b.only(liquid, gas)
	switch presentation := p.node.get("ePresentation"); {
	case !known:
		return "", "no model fits this property"
	case presentation != "" && !strings.HasPrefix(presentation, "Direct value"):
		return "", "it is given as " + strings.ToLower(presentation[:1]) + presentation[1:]
	case m.Quantity == "HE" || m.Quantity == "GE":
		kind, fits = strings.ToLower(string(m.Quantity)), fits && !pure && p.phase == liquid
	case m.Quantity == "gamma_inf":
		if state := p.node.get("eStandardState"); len(b.components) != 2 || (state != "" && !strings.HasPrefix(state, "Pure")) {
			return "", "only activity coefficients of a binary, relative to the pure liquid, are fitted"
		}
		kind, fits = "gamma-inf", fits && p.phase == liquid
	case m.Quantity == "B2":
		kind, fits = "virial", true
	case slices.Contains([]raw.Quantity{"Tc", "Pc", "Vc"}, m.Quantity):
		kind, fits = "critical", boils
	case m.Quantity == "rho_liq" || m.Quantity == "dHvap":
		if !pure {
			return "", "it is fitted only for pure compounds"
		}
		kind, fits = "saturation", boils || (fits && p.phase == liquid && m.Quantity == "rho_liq")
	case pure:
		kind, fits = "saturation", boils && m.Quantity != "x"
	case b.has(firstLiquid, secondLiquid):
		kind, fits = "lle", b.only(firstLiquid, secondLiquid, gas)
	default:
		kind, fits = "vle", boils
	}
	if !fits {
		return "", "it is for the phases " + strings.ToLower(strings.Join(b.phases, " + "))
	}
	return kind, ""
}

// meaningOf places a property or a condition in a table of a kind.
func (b *block) meaningOf(it *item, kind string) (meaning, bool) {
	m, known := meanings[it.name]
	switch m.Quantity {
	case "x":
		m.Component = it.component
		m.Quantity, known = map[string]raw.Quantity{
			"vle" + liquid: "x", "vle" + gas: "y", "lle" + firstLiquid: "x_I", "lle" + secondLiquid: "x_II",
		}[kind+it.phase], it.component >= 0
		if kind != "vle" && kind != "lle" && kind != "saturation" && (it.phase != gas || kind == "critical" || kind == "virial") {
			m.Quantity = "x"
		}
	case "gamma_inf":
		m.Component, known = it.component, it.component >= 0
	case "rho_liq":
		if it.phase == gas {
			m.Quantity = "rho_vap"
		}
	case "T", "P":
		if kind == "critical" {
			m.Quantity += "c" // a point of a critical line, at a set T or P
		}
	}
	return m, known && m.Quantity != ""
}

func (m meaning) convert(value, uncertainty float64) (float64, float64) {
	if m.inverse {
		return 1 / value, uncertainty / (value * value)
	}
	scale := units.Unit{Scale: m.scale}
	return scale.SI(value), scale.SI(uncertainty)
}

// sortInto hands the block's points to the pools, and returns what is left.
func (b *block) sortInto(pools *pools) []Unused {
	var unused []Unused
	var kinds []string
	byKind := map[string][]*item{}
	for _, p := range b.properties {
		kind, reason := b.kindOf(p)
		if _, placed := b.meaningOf(p, kind); reason == "" && !placed {
			reason = "it is for the phase " + strings.ToLower(p.phase)
		}
		for _, c := range b.conditions {
			if _, placed := b.meaningOf(c, kind); reason == "" && !placed {
				reason = fmt.Sprintf("it is given against %q, which cannot be converted", c.name)
			}
		}
		if reason != "" {
			unused = append(unused, Unused{p.name, b.components, p.count, reason})
			continue
		}
		if byKind[kind] == nil {
			kinds = append(kinds, kind)
		}
		byKind[kind] = append(byKind[kind], p)
	}
	for _, kind := range kinds {
		points, left := b.points(kind, byKind[kind])
		pools.add(b, kind, points)
		unused = append(unused, left...)
	}
	return unused
}

// points makes a point of each row, and returns the values that cannot be used.
func (b *block) points(kind string, properties []*item) ([]*Point, []Unused) {
	var points []*Point
	var unused []Unused
	leave := func(p *item, reason string) {
		at := slices.IndexFunc(unused, func(u Unused) bool { return u.Property == p.name && u.Reason == reason })
		if at < 0 {
			at, unused = len(unused), append(unused, Unused{p.name, b.components, 0, reason})
		}
		unused[at].Values++
	}
	for _, r := range b.rows {
		point := &Point{Line: r.line}
		for _, c := range b.conditions {
			if c.fixed != nil {
				b.place(point, c, *c.fixed, kind)
			} else if at := slices.IndexFunc(r.variables, func(e entry) bool { return e.of == c.number }); at >= 0 {
				b.place(point, c, r.variables[at], kind)
			}
		}
		conditions := *point
		b.dropMere(point, kind)
		point.conditions = len(point.Values)
		for _, e := range r.properties {
			at := slices.IndexFunc(properties, func(p *item) bool { return p.number == e.of })
			if at < 0 {
				continue
			}
			p := properties[at]
			if reason := b.objection(p, &conditions, kind); reason != "" {
				leave(p, reason)
			} else if !b.place(point, p, e, kind) {
				leave(p, "it is a limit, a repeat or no number")
			} else if point.Properties = append(point.Properties, p.name); p.name == normalBoiling {
				point.set(Value{Slot: Slot{Quantity: "P"}, Value: atmosphere})
			}
		}
		if len(point.Properties) > 0 {
			points = append(points, point)
		}
	}
	return points, unused
}

// place reports whether the entry is a number, and the first for its slot.
func (b *block) place(point *Point, it *item, e entry, kind string) bool {
	m, _ := b.meaningOf(it, kind)
	value, uncertainty := m.convert(e.value, it.standard(e.uncertainty))
	if math.IsNaN(value) || !point.set(Value{m.Slot, value, uncertainty}) {
		return false
	}
	if len(b.components) == 2 && strings.ContainsAny(string(m.Quantity[:1]), "xy") {
		// Two blocks may describe one liquid by different components.
		m.Component = 1 - m.Component
		point.set(Value{m.Slot, math.Round((1-value)*1e15) / 1e15, uncertainty})
	}
	return true
}

// dropMere removes the conditions that only qualify a point: the pressure on a
// liquid is not its vapour pressure, and γ∞ has no composition.
func (b *block) dropMere(point *Point, kind string) {
	point.Values = slices.DeleteFunc(slices.Clone(point.Values), func(v Value) bool {
		return (kind == "saturation" && v.Quantity == "P" && !b.has(gas)) || (kind == "gamma-inf" && v.Quantity == "x")
	})
}

// objection says why a property's value cannot be used under a row's conditions.
func (b *block) objection(p *item, conditions *Point, kind string) string {
	switch {
	case kind == "gamma-inf" && !slices.ContainsFunc(conditions.Values, func(v Value) bool {
		return v.Quantity == "x" && v.Component == p.component && v.Value == 0
	}):
		return "it is not at infinite dilution"
	case kind == "saturation" && !b.has(gas) && !(conditions.value(Slot{Quantity: "P"}) <= ambient):
		return "the liquid is neither saturated nor at ambient pressure"
	}
	return ""
}
