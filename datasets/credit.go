package datasets

import (
	"slices"

	"github.com/thermofit/thermofit/models"
)

// Constant names a value of a [Compound], by its key under compounds in a pipeline file.
type Constant string

// The constants that have a credit.
const (
	ConstantMolarMass           Constant = "molar_mass"
	ConstantCriticalTemperature Constant = "Tc"
	ConstantCriticalPressure    Constant = "Pc"
	ConstantCriticalVolume      Constant = "Vc"
	ConstantAcentricFactor      Constant = "omega"
	ConstantLiquidVolume        Constant = "liquid_volume"
	ConstantR                   Constant = "r"
	ConstantQ                   Constant = "q"
	ConstantBoilingPoint        Constant = "Tb"
	ConstantMeltingPoint        Constant = "Tm"
	ConstantEnthalpyOfFusion    Constant = "enthalpy_of_fusion"
	ConstantDipole              Constant = "dipole"
	ConstantSaturatedLiquid     Constant = "saturated_liquid"
	ConstantVapourPressure      Constant = "vapour_pressure"
	ConstantDimerisation        Constant = "dimerisation"
	ConstantPCSAFT              Constant = "pc_saft"
	ConstantUNIFAC              Constant = "unifac"
	ConstantDortmund            Constant = "unifac_dortmund"
)

// Evidence says how far a value can be trusted. It is empty if nothing speaks against it.
type Evidence string

// The reasons for doubt.
const (
	Weak      Evidence = "weak"      // it rests on one source, or agrees poorly with others
	Estimated Evidence = "estimated" // it follows from other constants or from the structure
)

// Credit says where one value of a compound comes from.
type Credit struct {
	Constant Constant
	Source   Source // for an estimate, the method
	Evidence Evidence

	bundled bool
}

// Credit returns where a value comes from.
func (c Compound) Credit(constant Constant) Credit {
	if constant == ConstantVapourPressure && c.VapourPressure != nil {
		return Credit{Constant: constant, Source: c.VapourPressure.Source, Evidence: c.VapourPressure.Evidence}
	}
	for _, credit := range slices.Backward(c.Credits) {
		if credit.Constant == constant {
			return credit
		}
	}
	return Credit{Constant: constant, Source: c.Source}
}

// number returns the field of a constant that is one number, or nil.
func (c *Compound) number(constant Constant) *float64 {
	switch constant {
	case ConstantMolarMass:
		return &c.MolarMass
	case ConstantCriticalTemperature:
		return &c.CriticalTemperature
	case ConstantCriticalPressure:
		return &c.CriticalPressure
	case ConstantCriticalVolume:
		return &c.CriticalVolume
	case ConstantAcentricFactor:
		return &c.AcentricFactor
	case ConstantLiquidVolume:
		return &c.LiquidVolume
	case ConstantR:
		return &c.R
	case ConstantQ:
		return &c.Q
	case ConstantBoilingPoint:
		return &c.BoilingPoint
	case ConstantMeltingPoint:
		return &c.MeltingPoint
	case ConstantEnthalpyOfFusion:
		return &c.EnthalpyOfFusion
	case ConstantDipole:
		return &c.Dipole
	}
	return nil
}

var allConstants = []Constant{
	ConstantMolarMass, ConstantCriticalTemperature, ConstantCriticalPressure, ConstantCriticalVolume,
	ConstantAcentricFactor, ConstantLiquidVolume, ConstantSaturatedLiquid, ConstantR, ConstantQ,
	ConstantBoilingPoint, ConstantMeltingPoint, ConstantEnthalpyOfFusion, ConstantDipole,
	ConstantVapourPressure, ConstantDimerisation, ConstantPCSAFT, ConstantUNIFAC, ConstantDortmund,
}

// Constants lists the constants that have a value.
func (c Compound) Constants() []Constant {
	return slices.DeleteFunc(slices.Clone(allConstants), func(constant Constant) bool { return !c.has(constant) })
}

func (c *Compound) has(constant Constant) bool {
	switch constant {
	case ConstantSaturatedLiquid:
		return c.SaturatedLiquid.Volume != 0
	case ConstantVapourPressure:
		return c.VapourPressure != nil
	case ConstantDimerisation:
		return c.Dimerisation != models.Dimerisation{}
	case ConstantPCSAFT:
		return c.PCSAFT.Segments != 0
	case ConstantUNIFAC:
		return c.UNIFAC != ""
	case ConstantDortmund:
		return c.Dortmund != ""
	}
	return *c.number(constant) != 0
}

// Without returns the compound as it is when a constant is not known.
func (c Compound) Without(constant Constant) Compound { return c.With(constant, Compound{}) }

// set gives a constant that is one number its value and credit.
func (c *Compound) set(value float64, credit Credit) {
	*c.number(credit.Constant) = value
	c.Credits = append(slices.Clip(c.Credits), credit)
}

// With returns the compound with one constant, and its credit, from another.
func (c Compound) With(constant Constant, from Compound) Compound {
	switch constant {
	case ConstantSaturatedLiquid:
		c.SaturatedLiquid = from.SaturatedLiquid
	case ConstantVapourPressure:
		c.VapourPressure, c.OtherVapourPressures = from.VapourPressure, from.OtherVapourPressures
	case ConstantDimerisation:
		c.Dimerisation = from.Dimerisation
	case ConstantPCSAFT:
		c.PCSAFT = from.PCSAFT
	case ConstantUNIFAC:
		c.UNIFAC = from.UNIFAC
	case ConstantDortmund:
		c.Dortmund = from.Dortmund
	}
	if field := c.number(constant); field != nil {
		*field = *from.number(constant)
	}
	c.Credits = slices.DeleteFunc(slices.Clone(c.Credits), func(old Credit) bool { return old.Constant == constant })
	if from.has(constant) {
		c.Credits = append(c.Credits, from.Credit(constant))
	}
	return c
}
