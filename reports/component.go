package reports

import "github.com/thermofit/thermofit/models"

// Component is a compound with the constants that a model was built from, in SI
// units. A constant that is not known, or not recorded, is 0.
type Component struct {
	Name      string `json:"name"`
	CAS       string `json:"cas,omitempty"`
	SMILES    string `json:"smiles,omitempty"`
	MolarMass Number `json:"molar_mass,omitempty"` // kg/mol

	CriticalTemperature Number `json:"Tc,omitempty"` // K
	CriticalPressure    Number `json:"Pc,omitempty"` // Pa
	CriticalVolume      Number `json:"Vc,omitempty"` // m³/mol
	AcentricFactor      Number `json:"omega,omitempty"`
	LiquidVolume        Number `json:"liquid_volume,omitempty"` // m³/mol, at 298.15 K
	R                   Number `json:"r,omitempty"`             // UNIQUAC volume
	Q                   Number `json:"q,omitempty"`             // UNIQUAC surface

	VapourPressure VapourPressure `json:"vapour_pressure,omitzero"`

	MeltingPoint     Number `json:"Tm,omitempty"`                 // K
	EnthalpyOfFusion Number `json:"enthalpy_of_fusion,omitempty"` // J/mol
	Dipole           Number `json:"dipole,omitempty"`             // D
	// The constant of dimerisation in the vapour is ln(K·Pa) = A + B/T.
	DimerisationA Number `json:"dimerisation_A,omitempty"`
	DimerisationB Number `json:"dimerisation_B,omitempty"` // K
	// One point of the saturated liquid, for a compound that is no liquid at 298.15 K.
	SaturatedTemperature Number `json:"saturated_liquid_T,omitempty"` // K
	SaturatedVolume      Number `json:"saturated_liquid_V,omitempty"` // m³/mol
	UNIFAC               string `json:"unifac,omitempty"`             // its groups
	Dortmund             string `json:"unifac_dortmund,omitempty"`
}

// VapourPressure is the correlation of a pure liquid's vapour pressure, for T in
// K and P in Pa. The zero value is none.
type VapourPressure struct {
	Equation string `json:"equation"` // antoine, wagner25, wagner36 or dippr101
	A        Number `json:"A"`
	B        Number `json:"B"`
	C        Number `json:"C"`
	D        Number `json:"D,omitempty"`
	E        Number `json:"E,omitempty"`
	// The critical point is the one that a Wagner equation was fitted with.
	CriticalTemperature Number `json:"Tc,omitempty"`
	CriticalPressure    Number `json:"Pc,omitempty"`
	// The correlation holds between these temperatures. 0 is no limit.
	MinTemperature Number `json:"T_min,omitempty"`
	MaxTemperature Number `json:"T_max,omitempty"`
}

// Constant is one constant of a compound with its credit.
type Constant struct {
	Compound string `json:"compound"`
	Name     string `json:"name"` // Tc, Pc, omega, r, "vapour pressure"
	// Value is in Unit. It is nil for a correlation, whose coefficients are in [Component].
	Value     *Number `json:"value,omitempty"`
	Unit      string  `json:"unit,omitempty"`
	Source    string  `json:"source,omitempty"`    // who published it, or the method of an estimate
	Estimated bool    `json:"estimated,omitempty"` // calculated from other constants or from the structure
	Weak      bool    `json:"weak,omitempty"`      // its evidence is weak
}

// EndPoint is a pure compound's vapour pressure as one dataset measured it.
type EndPoint struct {
	Compound    string `json:"compound"`
	Dataset     string `json:"dataset,omitempty"`
	Temperature Number `json:"T"` // K
	Pressure    Number `json:"P"` // Pa
}

func (v VapourPressure) coefficients() models.VapourPressure {
	return models.VapourPressure{
		Equation: v.Equation, A: float64(v.A), B: float64(v.B), C: float64(v.C), D: float64(v.D), E: float64(v.E),
		CriticalTemperature: float64(v.CriticalTemperature), CriticalPressure: float64(v.CriticalPressure),
		MinTemperature: float64(v.MinTemperature), MaxTemperature: float64(v.MaxTemperature),
	}
}

// at is the vapour pressure in Pa at a temperature in K, or NaN.
func (v VapourPressure) at(temperature float64) float64 {
	equation := v.coefficients()
	pressure, _ := equation.At(temperature)
	return pressure
}
