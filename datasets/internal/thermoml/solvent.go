package thermoml

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/raw"
)

// This file turns compositions that are stated relative to a solvent into mole fractions.

// solventMeasure is a way of stating how much of a binary solvent is one of its components.
type solventMeasure struct{ byMass, isRatio bool }

var solventMeasures = map[string]solventMeasure{
	"Solvent: Mole fraction": {},
	"Solvent: Mass fraction": {byMass: true},
	"Solvent: Amount ratio of component to other component of binary solvent": {isRatio: true},
	"Solvent: Mass ratio of component to other component of binary solvent":   {byMass: true, isRatio: true},
}

// solvent returns the condition that gives the solvent of a ternary, or nil.
func (b *block) solvent() *item {
	if len(b.components) != 3 {
		return nil
	}
	for _, c := range b.conditions {
		if _, known := solventMeasures[c.name]; known && c.component >= 0 {
			return c
		}
	}
	return nil
}

// hasSolute reports whether the block gives, in the phase of its solvent, one
// other component, and has the molar masses to combine the two.
func (b *block) hasSolute() bool {
	solvent := b.solvent()
	fractions := slices.DeleteFunc(slices.Concat(b.conditions, b.properties), func(it *item) bool {
		return meanings[it.name].Quantity != raw.LiquidFraction
	})
	return solvent != nil && len(fractions) == 1 && b.hasMolarMasses() &&
		fractions[0].phase == solvent.phase && fractions[0].component != solvent.component
}

func (b *block) hasMolarMasses() bool {
	return !slices.ContainsFunc(b.components, func(c *Compound) bool { return c.MolarMass == 0 })
}

func (b *block) objectionToMolality(m meaning) string {
	switch {
	case m.Quantity == raw.VapourFraction:
		return "it is a molality in the gas, which has no solvent"
	case len(b.components) != 2 && !b.hasSolute():
		return "it is a molality in a solvent of unknown composition"
	case len(b.components) == 2 && b.components[1-m.Component].MolarMass == 0:
		return "it is a molality, and the formula of the solvent gives no molar mass"
	}
	return ""
}

// withOthers returns a value, converted if it is relative to a solvent, and then the
// fractions of other components that follow from it.
func (b *block) withOthers(v Value, meant meaning, r row) []Value {
	switch {
	case v.Quantity == raw.HenryConstant && meant.perKilogram:
		// f = Hₘ m, and at infinite dilution m = x/M.
		mass := b.components[1-v.Component].MolarMass
		v.Value, v.Uncertainty = v.Value/mass, v.Uncertainty/mass
	case !v.Quantity.IsComposition():
	case len(b.components) == 2:
		if meant.perKilogram {
			v = v.fromMolality(b.components[1-v.Component].MolarMass)
		}
		// Two blocks may describe one liquid by different components.
		other := v
		other.Component, other.Value = 1-v.Component, math.Round((1-v.Value)*1e15)/1e15
		return []Value{v, other}
	case b.hasSolute():
		return b.inSolvent(v, meant, r)
	}
	return []Value{v}
}

// fromMolality applies x = m M/(1 + m M), where M is the molar mass of the solvent.
func (v Value) fromMolality(solventMass float64) Value {
	moles := 1 + v.Value*solventMass
	v.Value, v.Uncertainty = v.Value*solventMass/moles, v.Uncertainty*solventMass/(moles*moles)
	return v
}

// inSolvent returns the mole fractions of a solute and of the stated component of its binary solvent.
func (b *block) inSolvent(solute Value, meant meaning, r row) []Value {
	solvent := b.solvent()
	stated, found := r.entryOf(solvent)
	if !found {
		return []Value{solute}
	}
	firstMass := b.components[solvent.component].MolarMass
	secondMass := b.components[3-solvent.component-solute.Component].MolarMass
	measure, first, second := solventMeasures[solvent.name], stated.value, 1-stated.value
	if measure.isRatio {
		second = 1
	}
	if measure.byMass {
		first, second = first/firstMass, second/secondMass
	}
	share := first / (first + second)
	solventMass := share*firstMass + (1-share)*secondMass
	switch {
	case meant.perKilogram:
		solute = solute.fromMolality(solventMass)
	case solute.ByMass:
		soluteMass := b.components[solute.Component].MolarMass
		moles := solute.Value/soluteMass + (1-solute.Value)/solventMass
		solute.Value /= soluteMass * moles
		solute.Uncertainty /= soluteMass * solventMass * moles * moles
		solute.ByMass = false
	}
	slot := Slot{Quantity: solute.Quantity, Component: solvent.component}
	return []Value{solute, {Slot: slot, Value: (1 - solute.Value) * share}}
}
