package datasets

import (
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// Kind says what sort of measurement a dataset holds.
type Kind string

// The kinds of data, each with the quantities that its rows hold.
const (
	VLE              Kind = "vle"             // T, P and x or y, or both
	ExcessGibbs      Kind = "ge"              // T, x, GE, and P if known
	ExcessEnthalpy   Kind = "he"              // T, x, HE, and P if known
	InfiniteDilution Kind = "gamma-inf"       // T, and gamma_inf of either component of a binary
	LLE              Kind = "lle"             // T, x_I and x_II (a tie line) or one of them, and P if known
	Saturation       Kind = "saturation"      // T and any of P, rho_liq, rho_vap, dHvap of a pure compound
	Critical         Kind = "critical"        // any of Tc, Pc, Vc, with x for a mixture
	Compressibility  Kind = "compressibility" // Z at eta or rho, with T unless the fluid is athermal
	Virial           Kind = "virial"          // B2, with T unless the fluid is athermal

	SLE                Kind = "sle"       // T and x of a liquid saturated with a pure solid, and P if known
	Henry              Kind = "henry"     // T, and H of either component of a binary in the other; P if known
	ExcessHeatCapacity Kind = "cpe"       // T, x, CpE, and P if known
	ExcessVolume       Kind = "ve"        // T, x, VE, and P if known
	Volumetric         Kind = "density"   // T, rho of one phase, x for a mixture, and P if known
	Azeotrope          Kind = "azeotrope" // T, and P or x or both, of a homogeneous azeotrope
	VLLE               Kind = "vlle"      // T and any of P, x_I, x_II, y of two liquids and their vapour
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
	HeatCapacity          Quantity = "CpE" // excess, at constant pressure, J/(mol K)
	Volume                Quantity = "VE"  // excess, m³/mol
	HenryConstant         Quantity = "H"   // Pa, by component: its fugacity over its mole fraction at infinite dilution
)

// Kinds lists the kinds of data.
func Kinds() []Kind {
	var kinds []Kind
	for _, kind := range raw.Kinds() {
		kinds = append(kinds, Kind(kind))
	}
	return kinds
}

// quantities are the names of the quantities, in the order of a dataset's columns.
var quantities = raw.QuantityNames()

// Unit returns the SI unit of the quantity, or "" if it has none.
func (q Quantity) Unit() string { return q.dimension().SI() }

// Parse reads a value of the quantity with its unit, such as "25 °C", and
// returns it in SI units.
func (q Quantity) Parse(text string) (float64, error) { return units.Value(text, q.dimension()) }

// ParseDifference is like Parse for an uncertainty: "0.1 °C" is 0.1 K.
func (q Quantity) ParseDifference(text string) (float64, error) {
	return units.Difference(text, q.dimension())
}

func (q Quantity) dimension() units.Dimension { return raw.Quantity(q).Dimension() }

func (q Quantity) byComponent() bool { return raw.Quantity(q).ByComponent() }
