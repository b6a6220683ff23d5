package models

import "math"

// Component holds the constants of a compound that models can use. A constant
// that is not known is 0.
type Component struct {
	Name                string
	SMILES              string
	CriticalTemperature float64 // K
	CriticalPressure    float64 // Pa
	CriticalVolume      float64 // m³/mol
	AcentricFactor      float64
	LiquidVolume        float64 // m³/mol, at 298.15 K
	R, Q                float64 // UNIQUAC volume and surface parameters

	MolarMass        float64 // kg/mol
	MeltingPoint     float64 // K
	EnthalpyOfFusion float64 // J/mol, at the melting point
	Dipole           float64 // D, of the gas; PC-SAFT takes the one of its own set instead
	Family           Family

	VapourPressure VapourPressure
	// SaturatedLiquid is a measured volume: at 298.15 K, or else at the boiling
	// point of a gas or the melting point of a solid.
	SaturatedLiquid SaturatedLiquid
	Dimerisation    Dimerisation
	PCSAFT          PCSAFT
	// UNIFAC and Dortmund are the subgroups in the two forms of UNIFAC, which
	// number them differently. If empty, they are found from the SMILES.
	UNIFAC, Dortmund Groups
}

// Family is the class of a compound, by its most polar functional group.
type Family string

// The families that correlations tell apart. It is empty if the structure is not known.
const (
	CarboxylicAcid Family = "carboxylic acid"
	Water          Family = "water"
	Methanol       Family = "methanol"
	Alcohol        Family = "alcohol"
	Phenol         Family = "phenol"
	Ketone         Family = "ketone"
	Aldehyde       Family = "aldehyde"
	Nitrile        Family = "nitrile"
	Ester          Family = "ester"
	Ether          Family = "ether"
	AlkylHalide    Family = "alkyl halide" // with one halogen atom
	Sulfide        Family = "sulfide"      // also thiols and disulfides
	Hydrocarbon    Family = "hydrocarbon"
	OtherFamily    Family = "other"
)

// Groups lists the UNIFAC subgroups of a molecule, each as its number or name
// and its count: ethanol is "1:1 2:1 14:1" or "CH3:1 CH2:1 OH:1".
type Groups string

// SaturatedLiquid is one point of a liquid's saturation curve.
type SaturatedLiquid struct {
	Temperature float64 // K
	Volume      float64 // m³/mol
}

// Dimerisation gives the constant K = p(A₂)/p(A)² of 2 A ⇌ A₂ in an ideal gas,
// as ln(K·Pa) = A + B/T with T in K.
type Dimerisation struct{ A, B float64 }

// PCSAFT is a published set of PC-SAFT parameters. It holds only as a whole:
// a set with a dipole is wrong without the dipole term.
type PCSAFT struct {
	Segments   float64 // m
	Diameter   float64 // σ, in Å
	Energy     float64 // ε/k, in K
	Dipole     float64 // D
	Quadrupole float64 // D Å
	// BondVolume is κ and BondEnergy is ε_hb/k in K. They are 0 for a compound
	// whose sites bond only with those of other compounds.
	BondVolume, BondEnergy float64
	Donors, Acceptors      int // the numbers of sites
}

// VapourPressure is an equation for a pure liquid's vapour pressure, for T in K
// and P in Pa. Package datasets states the forms.
type VapourPressure struct {
	Equation      string // antoine, wagner25, wagner36 or dippr101; empty if there is none
	A, B, C, D, E float64
	// The critical point is the one that a Wagner equation was fitted with.
	CriticalTemperature, CriticalPressure float64
	// The equation holds between these temperatures. 0 is no limit.
	MinTemperature, MaxTemperature float64
}

// At returns the pressure in Pa and its slope in Pa/K at a temperature in K, or
// NaN where the equation has no value.
func (v *VapourPressure) At(temperature float64) (pressure, slope float64) {
	logPressure, logSlope := math.NaN(), math.NaN()
	switch v.Equation {
	case "antoine":
		if shifted := temperature + v.C; shifted > 0 {
			logPressure, logSlope = math.Ln10*(v.A-v.B/shifted), math.Ln10*v.B/(shifted*shifted)
		}
	case "wagner25":
		logPressure, logSlope = v.wagner(temperature, 2.5, 5)
	case "wagner36":
		logPressure, logSlope = v.wagner(temperature, 3, 6)
	case "dippr101":
		last := v.D * math.Pow(temperature, v.E)
		logPressure = v.A + v.B/temperature + v.C*math.Log(temperature) + last
		logSlope = (v.C + v.E*last - v.B/temperature) / temperature
	}
	pressure = math.Exp(logPressure)
	return pressure, pressure * logSlope
}

// wagner returns ln P and its slope, for the given powers of the last two terms.
func (v *VapourPressure) wagner(temperature, third, fourth float64) (logPressure, logSlope float64) {
	t := 1 - temperature/v.CriticalTemperature
	// Each term is held divided by t, which makes the slope finite at Tc.
	b, c, d := v.B*math.Sqrt(t), v.C*math.Pow(t, third-1), v.D*math.Pow(t, fourth-1)
	reduced := t * (v.A + b + c + d) * v.CriticalTemperature / temperature
	return reduced + math.Log(v.CriticalPressure), -(reduced + v.A + 1.5*b + third*c + fourth*d) / temperature
}
