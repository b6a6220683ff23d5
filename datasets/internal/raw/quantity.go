package raw

import (
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
)

// Quantity is the name of a row of the table of properties.
type Quantity string

// The quantities that readers treat by name.
const (
	Temperature           Quantity = "T"
	Pressure              Quantity = "P"
	LiquidFraction        Quantity = "x"
	VapourFraction        Quantity = "y"
	FirstLiquidFraction   Quantity = "x_I"
	SecondLiquidFraction  Quantity = "x_II"
	GibbsEnergy           Quantity = "GE"
	Enthalpy              Quantity = "HE"
	HeatCapacity          Quantity = "CpE"
	Volume                Quantity = "VE"
	LimitingActivity      Quantity = "gamma_inf"
	HenryConstant         Quantity = "H"
	LiquidDensity         Quantity = "rho_liq"
	VapourDensity         Quantity = "rho_vap"
	VaporisationEnthalpy  Quantity = "dHvap"
	CriticalTemperature   Quantity = "Tc"
	CriticalPressure      Quantity = "Pc"
	CriticalVolume        Quantity = "Vc"
	PackingFraction       Quantity = "eta"
	Density               Quantity = "rho"
	CompressibilityFactor Quantity = "Z"
	SecondVirial          Quantity = "B2"
)

// Compositions are the quantities whose columns sum to 1.
var Compositions = []Quantity{LiquidFraction, FirstLiquidFraction, SecondLiquidFraction, VapourFraction}

// QuantityNames lists the quantities in the order of a dataset's columns.
func QuantityNames() []string {
	var names []string
	for _, row := range property.All() {
		names = append(names, row.Name)
	}
	return names
}

// Dimension is what the quantity's unit measures.
func (q Quantity) Dimension() units.Dimension { return property.Named(q).Dimension }

// ByComponent reports whether each component has a column of the quantity.
func (q Quantity) ByComponent() bool { return property.Named(q).ByComponent }

// Allows reports whether a value in SI units is physically possible.
func (q Quantity) Allows(value float64) bool { return property.Named(q).Domain.Allows(value) }

// IsComposition reports whether the quantity is a mole fraction in some phase.
func (q Quantity) IsComposition() bool { return slices.Contains(Compositions, q) }

// Name is that of a component's column, such as "T", "x2" or "gamma1_inf".
func (q Quantity) Name(component int) string {
	if !q.ByComponent() {
		return string(q)
	}
	symbol, suffix, found := strings.Cut(string(q), "_")
	if found {
		suffix = "_" + suffix
	}
	return symbol + strconv.Itoa(component+1) + suffix
}
