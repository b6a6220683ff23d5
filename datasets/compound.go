package datasets

import "github.com/thermofit/thermofit/models"

// Compound is a substance with its constants, in SI units. A constant that is
// not known is 0.
type Compound struct {
	Name     string
	CAS      string
	Synonyms []string
	SMILES   string

	MolarMass           float64 // kg/mol
	CriticalTemperature float64 // K
	CriticalPressure    float64 // Pa
	CriticalVolume      float64 // m³/mol
	AcentricFactor      float64
	LiquidVolume        float64 // m³/mol, at 298.15 K
	R, Q                float64 // UNIQUAC volume and surface parameters
	Source              Source

	VapourPressure *VapourPressure // nil if not known
	// OtherVapourPressures reach temperatures that VapourPressure does not.
	// [Compound.Between] chooses among them.
	OtherVapourPressures []VapourPressure

	Formula          string
	InChIKey         string
	BoilingPoint     float64 // K, at 101325 Pa
	MeltingPoint     float64 // K
	EnthalpyOfFusion float64 // J/mol, at the melting point
	Dipole           float64 // D, of the gas
	// SaturatedLiquid is the volume of a compound that is no liquid at 298.15 K.
	SaturatedLiquid  models.SaturatedLiquid
	Dimerisation     models.Dimerisation
	PCSAFT           models.PCSAFT
	UNIFAC, Dortmund models.Groups

	// Credits say where each value comes from. Source stands for those that have none.
	Credits []Credit
	// Core marks the bundled compounds whose names no other compound can take.
	Core bool
}

// Equation is the form of a vapour-pressure correlation.
type Equation string

// The equations, for T in K and P in Pa, with t = 1 − T/Tc.
const (
	Antoine  Equation = "antoine"  // log₁₀ P = A − B/(T + C)
	Wagner25 Equation = "wagner25" // ln(P/Pc) = (A t + B t^1.5 + C t^2.5 + D t^5) Tc/T
	Wagner36 Equation = "wagner36" // ln(P/Pc) = (A t + B t^1.5 + C t^3 + D t^6) Tc/T
	DIPPR101 Equation = "dippr101" // ln P = A + B/T + C ln T + D T^E
)

// VapourPressure is a correlation of a pure liquid's vapour pressure.
type VapourPressure struct {
	Equation      Equation
	A, B, C, D, E float64
	// The critical point, in K and Pa, is the one that a Wagner equation was fitted with.
	CriticalTemperature, CriticalPressure float64
	// The correlation holds between these temperatures, in K. 0 is no limit.
	MinTemperature, MaxTemperature float64
	Source                         Source
	Evidence                       Evidence
}

// At returns the pressure in Pa and its slope in Pa/K at a temperature in K, or
// NaN where the equation has no value.
func (v *VapourPressure) At(temperature float64) (pressure, slope float64) {
	equation := v.Coefficients()
	return equation.At(temperature)
}

// Coefficients returns the correlation as models take it: empty if v is nil.
func (v *VapourPressure) Coefficients() models.VapourPressure {
	if v == nil {
		return models.VapourPressure{}
	}
	return models.VapourPressure{
		Equation: string(v.Equation), A: v.A, B: v.B, C: v.C, D: v.D, E: v.E,
		CriticalTemperature: v.CriticalTemperature, CriticalPressure: v.CriticalPressure,
		MinTemperature: v.MinTemperature, MaxTemperature: v.MaxTemperature,
	}
}

// Covers reports whether a temperature in K is in the correlation's range.
func (v *VapourPressure) Covers(temperature float64) bool {
	return temperature >= v.MinTemperature && (v.MaxTemperature == 0 || temperature <= v.MaxTemperature)
}

// outside returns by how many kelvin the temperatures from low to high leave the correlation's range.
func (v *VapourPressure) outside(low, high float64) float64 {
	distance := max(v.MinTemperature-low, 0)
	if v.MaxTemperature > 0 {
		distance += max(high-v.MaxTemperature, 0)
	}
	return distance
}

// safeExtrapolation, in K, is how far beyond its range an equation is still preferred to a
// second choice. Over so short a way it errs less than two equations differ, typically by 1 %.
const safeExtrapolation = 5

// Between returns the compound with the vapour-pressure equation that suits the
// temperatures from low to high, in K. That is one equation and not a patchwork
// of several, so that the curve has no step and a simulator can take it.
func (c Compound) Between(low, high float64) Compound {
	if c.VapourPressure == nil || !(low <= high) {
		return c
	}
	least := c.VapourPressure.outside(low, high) - safeExtrapolation
	for _, other := range c.OtherVapourPressures {
		if distance := other.outside(low, high); distance < least {
			c.VapourPressure, least = &other, distance
		}
	}
	return c
}
