package raw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/suggest"
)

// Kind is the name of a kind of data, as package datasets describes it.
type Kind string

// The kinds.
const (
	VLE                Kind = "vle"
	ExcessGibbs        Kind = "ge"
	ExcessEnthalpy     Kind = "he"
	InfiniteDilution   Kind = "gamma-inf"
	LLE                Kind = "lle"
	Saturation         Kind = "saturation"
	Critical           Kind = "critical"
	Compressibility    Kind = "compressibility"
	Virial             Kind = "virial"
	SLE                Kind = "sle"
	Henry              Kind = "henry"
	ExcessHeatCapacity Kind = "cpe"
	ExcessVolume       Kind = "ve"
	Volumetric         Kind = "density"
	Azeotrope          Kind = "azeotrope"
	VLLE               Kind = "vlle"
)

// Kinds lists the kinds of data.
func Kinds() []Kind {
	return []Kind{
		VLE, ExcessGibbs, ExcessEnthalpy, InfiniteDilution, LLE, Saturation, Critical, Compressibility, Virial,
		SLE, Henry, ExcessHeatCapacity, ExcessVolume, Volumetric, Azeotrope, VLLE,
	}
}

// Shape says which quantities the rows of a kind hold.
type Shape struct {
	Needs       [][]Quantity // a row needs one of each list
	optional    []Quantity
	Least, Most int // components
}

// newShape takes the lists of which a row needs one quantity each.
func newShape(least, most int, needs ...[]Quantity) Shape {
	return Shape{Needs: needs, Least: least, Most: most}
}

func (s Shape) with(optional ...Quantity) Shape {
	s.optional = optional
	return s
}

func oneOf(quantities ...Quantity) []Quantity { return quantities }

// excessShape is that of a property of mixing.
func excessShape(quantity Quantity) Shape {
	return newShape(2, MostComponents, oneOf(Temperature), oneOf(LiquidFraction), oneOf(quantity)).with(Pressure)
}

var shapes = map[Kind]Shape{
	VLE: newShape(2, MostComponents, oneOf(Temperature), oneOf(Pressure), oneOf(LiquidFraction, VapourFraction)),
	LLE: newShape(2, MostComponents, oneOf(Temperature), oneOf(FirstLiquidFraction, SecondLiquidFraction)).
		with(Pressure),
	VLLE: newShape(2, MostComponents,
		oneOf(Temperature), oneOf(Pressure, FirstLiquidFraction, SecondLiquidFraction, VapourFraction)),
	SLE:       newShape(2, MostComponents, oneOf(Temperature), oneOf(LiquidFraction)).with(Pressure),
	Azeotrope: newShape(2, MostComponents, oneOf(Temperature), oneOf(Pressure, LiquidFraction)),

	ExcessGibbs:        excessShape(GibbsEnergy),
	ExcessEnthalpy:     excessShape(Enthalpy),
	ExcessHeatCapacity: excessShape(HeatCapacity),
	ExcessVolume:       excessShape(Volume),
	InfiniteDilution:   newShape(2, 2, oneOf(Temperature), oneOf(LimitingActivity)).with(Pressure),
	Henry:              newShape(2, 2, oneOf(Temperature), oneOf(HenryConstant)).with(Pressure),

	Saturation: newShape(1, 1, oneOf(Temperature), oneOf(Pressure, LiquidDensity, VapourDensity, VaporisationEnthalpy)),
	Critical:   newShape(1, MostComponents, oneOf(CriticalTemperature, CriticalPressure, CriticalVolume)),
	Volumetric: newShape(1, MostComponents, oneOf(Temperature), oneOf(Density)).with(Pressure),
	Virial:     newShape(1, MostComponents, oneOf(SecondVirial)).with(Temperature),
	Compressibility: newShape(1, MostComponents, oneOf(PackingFraction, Density), oneOf(CompressibilityFactor)).
		with(Temperature),
}

// ShapeOf returns the shape of a kind for a number of components, which is 0 if it is not known.
// Some kinds need a composition only for a mixture.
func ShapeOf(kind Kind, components int) Shape {
	s := shapes[kind]
	if s.Least == 1 && s.Most > 1 && components != 1 {
		if components == 0 {
			s.optional = append(slices.Clone(s.optional), LiquidFraction)
		} else {
			s.Needs = append(slices.Clone(s.Needs), []Quantity{LiquidFraction})
		}
	}
	return s
}

// Holds reports whether rows of the shape can have the quantity.
func (s Shape) Holds(quantity Quantity) bool {
	return slices.Contains(s.optional, quantity) ||
		slices.ContainsFunc(s.Needs, func(need []Quantity) bool { return slices.Contains(need, quantity) })
}

// Allows reports whether the quantity is one that rows may have, but do not need.
func (s Shape) Allows(quantity Quantity) bool { return slices.Contains(s.optional, quantity) }

// Requires reports whether no row can do without the quantity.
func (s Shape) Requires(quantity Quantity) bool {
	return slices.ContainsFunc(s.Needs, func(need []Quantity) bool { return len(need) == 1 && need[0] == quantity })
}

// ParseKind reads the name of a kind, in any letter case.
func ParseKind(text string) (Kind, error) {
	kind := Kind(strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(text))))
	if _, valid := shapes[kind]; valid {
		return kind, nil
	}
	if hint := suggest.Hint(text, Texts(Kinds())); hint != "" {
		return "", fmt.Errorf("unknown kind of data %q%s", text, hint)
	}
	return "", fmt.Errorf("unknown kind of data %q; write %s", text, Either(Kinds()))
}
