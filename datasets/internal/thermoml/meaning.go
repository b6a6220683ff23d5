package thermoml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// Slot is a column of a table.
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
	// perKilogram marks a molality, and a Henry's constant on that scale.
	perKilogram bool
	// kind is that of a property whose name decides it.
	kind raw.Kind
}

func as(quantity raw.Quantity, scale float64) meaning {
	return meaning{Slot: Slot{Quantity: quantity}, scale: scale}
}

func (m meaning) byMass() meaning {
	m.ByMass = true
	return m
}

func (m meaning) inverted() meaning {
	m.inverse = true
	return m
}

func (m meaning) molal() meaning {
	m.perKilogram = true
	return m
}

func (m meaning) of(kind raw.Kind) meaning {
	m.kind = kind
	return m
}

const kilo = 1e3

var vaporisation = as(raw.VaporisationEnthalpy, kilo).of(raw.Saturation)

var meanings = map[string]meaning{
	"Temperature, K":                           as(raw.Temperature, 1),
	"Boiling temperature at pressure P, K":     as(raw.Temperature, 1),
	normalBoiling:                              as(raw.Temperature, 1),
	"Liquid-liquid equilibrium temperature, K": as(raw.Temperature, 1),
	"Solid-liquid equilibrium temperature, K":  as(raw.Temperature, 1),
	"Pressure, kPa":                            as(raw.Pressure, kilo),
	"Vapor or sublimation pressure, kPa":       as(raw.Pressure, kilo),
	"Phase boundary pressure, kPa":             as(raw.Pressure, kilo),
	"Mole fraction":                            as(raw.LiquidFraction, 1),
	"Mass fraction":                            as(raw.LiquidFraction, 1).byMass(),
	"Molality, mol/kg":                         as(raw.LiquidFraction, 1).molal(),

	"Azeotropic temperature, K":             as(raw.Temperature, 1).of(raw.Azeotrope),
	"Azeotropic pressure, kPa":              as(raw.Pressure, kilo).of(raw.Azeotrope),
	"Azeotropic composition: mole fraction": as(raw.LiquidFraction, 1).of(raw.Azeotrope),
	"Azeotropic composition: mass fraction": as(raw.LiquidFraction, 1).byMass().of(raw.Azeotrope),

	"Activity coefficient": as(raw.LimitingActivity, 1).of(raw.InfiniteDilution),

	"Henry's Law constant (mole fraction scale), kPa":   as(raw.HenryConstant, kilo).of(raw.Henry),
	"Henry's Law constant (molality scale), kPa*kg/mol": as(raw.HenryConstant, kilo).molal().of(raw.Henry),

	"Excess molar enthalpy (molar enthalpy of mixing), kJ/mol": as(raw.Enthalpy, kilo).of(raw.ExcessEnthalpy),

	"Excess molar Gibbs energy, kJ/mol":   as(raw.GibbsEnergy, kilo).of(raw.ExcessGibbs),
	"Excess molar heat capacity, J/K/mol": as(raw.HeatCapacity, 1).of(raw.ExcessHeatCapacity),
	"Excess molar volume, m3/mol":         as(raw.Volume, 1).of(raw.ExcessVolume),

	"Molar enthalpy of vaporization or sublimation, kJ/mol": vaporisation,
	"Specific enthalpy of vaporization or sublimation, J/g": vaporisation.byMass(),

	"Mass density, kg/m3":    as(raw.Density, 1).byMass().of(raw.Volumetric),
	"Amount density, mol/m3": as(raw.Density, 1).of(raw.Volumetric),
	"Molar volume, m3/mol":   as(raw.Density, 1).inverted().of(raw.Volumetric),
	"Specific volume, m3/kg": as(raw.Density, 1).byMass().inverted().of(raw.Volumetric),

	"Critical temperature, K":         as(raw.CriticalTemperature, 1).of(raw.Critical),
	"Critical pressure, kPa":          as(raw.CriticalPressure, kilo).of(raw.Critical),
	"Critical molar volume, m3/mol":   as(raw.CriticalVolume, 1).of(raw.Critical),
	"Critical specific volume, m3/kg": as(raw.CriticalVolume, 1).byMass().of(raw.Critical),
	"Critical density, kg/m3":         as(raw.CriticalVolume, 1).byMass().inverted().of(raw.Critical),
	"2nd virial coefficient, m3/mol":  as(raw.SecondVirial, 1).of(raw.Virial),
}

const normalBoiling = "Normal boiling temperature, K"

// meaningOf places a property or a condition in a table of a kind, or says why it has no place there.
func (b *block) meaningOf(it *item, kind raw.Kind) (m meaning, reason string) {
	m, known := meanings[it.name]
	if !known || (m.Quantity.ByComponent() && it.component < 0) {
		return m, fmt.Sprintf("it is given against %q, which cannot be converted", it.name)
	}
	switch m.Quantity {
	case raw.LiquidFraction:
		m.Quantity, reason = b.compositionOf(it, kind)
	case raw.Density:
		if kind == raw.Saturation {
			m.Quantity = raw.LiquidDensity
		}
		if kind == raw.Saturation && it.phase == gas {
			m.Quantity = raw.VapourDensity
		}
	case raw.Temperature, raw.Pressure:
		if kind == raw.Critical {
			m.Quantity += "c" // a point of a critical line, at a set T or P
		}
	}
	if m.Quantity.ByComponent() {
		m.Component = it.component
	}
	if m.perKilogram && reason == "" {
		reason = b.objectionToMolality(m)
	}
	return m, reason
}

// compositionOf returns the quantity of a fraction, by its phase.
func (b *block) compositionOf(it *item, kind raw.Kind) (quantity raw.Quantity, reason string) {
	var byPhase map[string]raw.Quantity
	switch kind {
	case raw.VLE:
		byPhase = map[string]raw.Quantity{liquid: raw.LiquidFraction, gas: raw.VapourFraction}
	case raw.LLE, raw.VLLE:
		byPhase = map[string]raw.Quantity{firstLiquid: raw.FirstLiquidFraction, secondLiquid: raw.SecondLiquidFraction}
		if kind == raw.VLLE {
			byPhase[gas] = raw.VapourFraction
		}
	case raw.Critical, raw.Azeotrope, raw.Virial, raw.Volumetric:
		return raw.LiquidFraction, "" // there is one composition
	case raw.Saturation:
	default:
		byPhase = map[string]raw.Quantity{liquid: raw.LiquidFraction, "": raw.LiquidFraction}
	}
	phase := cmp.Or(it.phase, b.phaseLeftFor(it))
	switch {
	case byPhase[phase] != "":
		return byPhase[phase], ""
	case phase == "":
		return "", fmt.Sprintf("%q does not say of which phase it is, %s", it.name, strings.ToLower(raw.Either(b.phases)))
	}
	return "", fmt.Sprintf("%q is that of the phase %s", it.name, strings.ToLower(phase))
}

// phaseLeftFor returns the phase of a fraction that names none, if only one can be meant:
// the same fraction of every other phase is given. Otherwise it returns "".
func (b *block) phaseLeftFor(it *item) string {
	left := slices.DeleteFunc(slices.Clone(b.phases), func(phase string) bool {
		return isAir(phase) || slices.ContainsFunc(slices.Concat(b.conditions, b.properties), func(other *item) bool {
			isRival := other.component == it.component || len(b.components) == 2
			return other.phase == phase && meanings[other.name].Quantity == raw.LiquidFraction && isRival
		})
	})
	if len(left) != 1 {
		return ""
	}
	return left[0]
}

func (m meaning) convert(value, uncertainty float64) (float64, float64) {
	if m.inverse {
		return 1 / value, uncertainty / (value * value)
	}
	scale := units.Unit{Scale: m.scale}
	return scale.SI(value), scale.SI(uncertainty)
}
