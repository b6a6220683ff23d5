package datasets

import "slices"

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
}

// Credit returns where a value comes from.
func (c Compound) Credit(constant Constant) Credit {
	if constant == ConstantVapourPressure && c.VapourPressure != nil {
		return Credit{constant, c.VapourPressure.Source, c.VapourPressure.Evidence}
	}
	for _, credit := range slices.Backward(c.Credits) {
		if credit.Constant == constant {
			return credit
		}
	}
	return Credit{Constant: constant, Source: c.Source}
}
