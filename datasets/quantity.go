package datasets

// Kind says what sort of measurement a dataset holds.
type Kind string

// The kinds of data, each with the quantities that its rows hold.
const (
	VLE              Kind = "vle"             // T, P and x or y, or both
	ExcessGibbs      Kind = "ge"              // T, x, GE, and P if known
	ExcessEnthalpy   Kind = "he"              // T, x, HE, and P if known
	InfiniteDilution Kind = "gamma-inf"       // T, and gamma_inf of either component of a binary
	LLE              Kind = "lle"             // T, x_I or x_II or both, and P if known
	Saturation       Kind = "saturation"      // T and any of P, rho_liq, rho_vap, dHvap of a pure compound
	Critical         Kind = "critical"        // any of Tc, Pc, Vc, with x for a mixture
	Compressibility  Kind = "compressibility" // Z at eta or rho, with T unless the fluid is athermal
	Virial           Kind = "virial"          // B2, with T unless the fluid is athermal
)

// Quantity says what a column holds. Its value is the name that pipeline files
// and results use.
type Quantity string

// The quantities, with the SI units in which columns hold them.
const (
	Temperature           Quantity = "T"         // K
	Pressure              Quantity = "P"         // Pa
	LiquidFraction        Quantity = "x"         // mole fraction, by component; of the one phase if there is only one
	VapourFraction        Quantity = "y"         // mole fraction, by component
	GibbsEnergy           Quantity = "GE"        // excess, J/mol
	Enthalpy              Quantity = "HE"        // excess, J/mol
	LimitingActivity      Quantity = "gamma_inf" // activity coefficient at infinite dilution, by component
	FirstLiquidFraction   Quantity = "x_I"       // mole fraction, by component
	SecondLiquidFraction  Quantity = "x_II"      // mole fraction, by component
	LiquidDensity         Quantity = "rho_liq"   // mol/m³
	VapourDensity         Quantity = "rho_vap"   // mol/m³
	VaporisationEnthalpy  Quantity = "dHvap"     // J/mol
	CriticalTemperature   Quantity = "Tc"        // K
	CriticalPressure      Quantity = "Pc"        // Pa
	CriticalVolume        Quantity = "Vc"        // m³/mol
	CompressibilityFactor Quantity = "Z"         // per molecule
	SecondVirial          Quantity = "B2"        // m³/mol
	PackingFraction       Quantity = "eta"
	Density               Quantity = "rho" // mol/m³
)

// Unit returns the SI unit of the quantity, or "" if it has none.
func (q Quantity) Unit() string {
	switch q {
	case Temperature, CriticalTemperature:
		return "K"
	case Pressure, CriticalPressure:
		return "Pa"
	case GibbsEnergy, Enthalpy, VaporisationEnthalpy:
		return "J/mol"
	case LiquidDensity, VapourDensity, Density:
		return "mol/m3"
	case CriticalVolume, SecondVirial:
		return "m3/mol"
	}
	return ""
}
