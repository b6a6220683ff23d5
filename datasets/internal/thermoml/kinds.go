package thermoml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// The phases, as ThermoML names them.
const (
	liquid, gas               = "Liquid", "Gas"
	firstLiquid, secondLiquid = "Liquid mixture 1", "Liquid mixture 2"
	fluid                     = "Fluid (supercritical or subcritical phases)"
	// Of several forms of a crystal, the first is the one that melts.
	crystal, firstCrystal = "Crystal", "Crystal 1"
)

// isAir recognises "Air at 1 atmosphere", which is no phase of the system.
func isAir(phase string) bool { return strings.HasPrefix(phase, "Air") }

func (b *block) has(phases ...string) bool {
	return !slices.ContainsFunc(phases, func(phase string) bool { return !slices.Contains(b.phases, phase) })
}

// only reports whether the block has no phases but these.
func (b *block) only(phases ...string) bool {
	return !slices.ContainsFunc(b.phases, func(phase string) bool {
		return !slices.Contains(phases, phase) && !isAir(phase)
	})
}

func (b *block) boils() bool { return b.has(liquid, gas) && b.only(liquid, gas) }

// melts reports whether the block has a liquid and one crystal, of the form that melts.
func (b *block) melts() bool {
	solids := slices.DeleteFunc(slices.Clone(b.phases), func(phase string) bool {
		return phase != crystal && phase != firstCrystal
	})
	return b.has(liquid) && len(solids) == 1 && b.only(liquid, gas, solids[0])
}

// kindsOf returns the kinds of data that a property's values belong to, or why there are none.
// It has several only if the conditions of each row choose among them.
func (b *block) kindsOf(p *item) (kinds []raw.Kind, reason string) {
	m, known := meanings[p.name]
	presentation := p.node.get("ePresentation")
	switch {
	case strings.HasPrefix(p.name, "Eutectic"):
		return nil, "a eutectic is calculated from the liquidus, not fitted"
	case !known:
		return nil, "no model fits this property"
	case presentation != "" && !strings.HasPrefix(presentation, "Direct value") && b.depressed(p) == nil:
		return nil, "it is given as " + strings.ToLower(presentation[:1]) + presentation[1:]
	case m.kind == raw.Volumetric:
		return b.kindsOfDensity(p)
	}
	if reason := b.objectionToKind(p, m.kind); reason != "" {
		return nil, reason
	}
	kind := cmp.Or(m.kind, b.equilibriumOf(p, m))
	if !b.suits(p, kind) {
		return nil, b.wrongPhases()
	}
	return []raw.Kind{kind}, ""
}

// depressed returns the solvent from whose melting point a temperature of SLE is counted, or nil.
func (b *block) depressed(p *item) *Compound {
	isDifference := strings.HasPrefix(p.node.get("ePresentation"), "Difference with the reference state") &&
		strings.HasPrefix(p.node.get("eRefStateType"), "Pure solvent at the temperature of the same phase")
	if !isDifference || meanings[p.name].Quantity != raw.Temperature || !b.melts() {
		return nil
	}
	return p.solvent
}

func (b *block) wrongPhases() string {
	return "it is for the phases " + strings.ToLower(phrase.Mixture(b.phases))
}

func (b *block) objectionToKind(p *item, kind raw.Kind) string {
	state := p.node.get("eStandardState")
	switch {
	case kind == raw.InfiniteDilution && (len(b.components) != 2 || state != "" && !strings.HasPrefix(state, "Pure")):
		return "only activity coefficients of a binary, relative to the pure liquid, are fitted"
	case kind == raw.Henry && len(b.components) != 2:
		return "only Henry's constants in a pure solvent are fitted"
	case kind == raw.Saturation && len(b.components) > 1:
		return "it is fitted only for pure compounds"
	}
	return ""
}

// equilibriumOf returns the kind of a temperature, a pressure or a composition, by the block's phases.
func (b *block) equilibriumOf(p *item, m meaning) raw.Kind {
	switch {
	case len(b.components) == 1 && m.Quantity == raw.LiquidFraction:
		return ""
	case len(b.components) == 1:
		return raw.Saturation
	case b.melts():
		return raw.SLE
	case !b.has(firstLiquid, secondLiquid):
		return raw.VLE
	}
	// Liquids under their own vapour are LLE, unless only the vapour is described.
	describesLiquid := slices.ContainsFunc(append([]*item{p}, b.conditions...), func(it *item) bool {
		return meanings[it.name].Quantity == raw.LiquidFraction && it.phase != gas
	})
	describesVapour := m.Quantity == raw.LiquidFraction && p.phase == gas
	if b.has(gas) && (describesVapour || !describesLiquid) {
		return raw.VLLE
	}
	return raw.LLE
}

// suits reports whether the block's phases are those of a kind.
func (b *block) suits(p *item, kind raw.Kind) bool {
	switch kind {
	case "":
		return false
	case raw.Virial, raw.SLE:
		return true
	case raw.LLE, raw.VLLE:
		return b.only(firstLiquid, secondLiquid, gas)
	case raw.VLE, raw.Saturation, raw.Critical, raw.Azeotrope:
		return b.boils()
	case raw.Henry:
		return b.only(liquid, gas)
	}
	return b.only(liquid, gas) && p.phase == liquid && len(b.components) > 1
}

// kindsOfDensity parts a pure liquid's densities, row by row, into those that
// stand for saturation and those of the compressed liquid.
func (b *block) kindsOfDensity(p *item) (kinds []raw.Kind, reason string) {
	isPure := len(b.components) == 1
	switch {
	case b.boils() && isPure:
		return []raw.Kind{raw.Saturation}, ""
	case b.boils():
		return nil, "the densities of a mixture's coexisting phases are not fitted"
	case isPure && b.only(liquid) && p.phase == liquid:
		return []raw.Kind{raw.Saturation, raw.Volumetric}, ""
	case b.only(liquid) || b.only(gas) || b.only(fluid):
		return []raw.Kind{raw.Volumetric}, ""
	}
	return nil, b.wrongPhases()
}

// takeFusion gives a pure compound the melting point or the enthalpy of fusion that a
// property of one value states. It reports whether it did: only the first of each counts.
func (b *block) takeFusion(p *item) bool {
	if len(b.components) != 1 || !b.melts() || p.count != 1 || len(b.rows) != 1 {
		return false
	}
	compound := b.components[0]
	field, scale := &compound.MeltingPoint, 1.0
	switch p.name {
	case "Normal melting temperature, K", "Triple point temperature, K":
	case "Molar enthalpy of transition or fusion, kJ/mol":
		field, scale = &compound.EnthalpyOfFusion, kilo
	default:
		return false
	}
	at := slices.IndexFunc(b.rows[0].properties, func(e entry) bool { return e.of == p.number })
	if *field != 0 || at < 0 || !(b.rows[0].properties[at].value > 0) {
		return false
	}
	*field = units.Unit{Scale: scale}.SI(b.rows[0].properties[at].value)
	return true
}
