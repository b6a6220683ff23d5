package datasets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/suggest"
)

// shape says which quantities the rows of a kind hold.
type shape struct {
	needs       [][]Quantity // a row needs one of each list
	optional    []Quantity
	least, most int // components
}

// newShape takes the lists of which a row needs one quantity each.
func newShape(least, most int, needs ...[]Quantity) shape {
	return shape{needs: needs, least: least, most: most}
}

func (s shape) with(optional ...Quantity) shape {
	s.optional = optional
	return s
}

func oneOf(quantities ...Quantity) []Quantity { return quantities }

// excessShape is that of a property of mixing.
func excessShape(quantity Quantity) shape {
	return newShape(2, mostComponents, oneOf(Temperature), oneOf(LiquidFraction), oneOf(quantity)).with(Pressure)
}

var shapes = map[Kind]shape{
	VLE: newShape(2, mostComponents, oneOf(Temperature), oneOf(Pressure), oneOf(LiquidFraction, VapourFraction)),
	LLE: newShape(2, mostComponents, oneOf(Temperature), oneOf(FirstLiquidFraction, SecondLiquidFraction)).
		with(Pressure),
	VLLE: newShape(2, mostComponents,
		oneOf(Temperature), oneOf(Pressure, FirstLiquidFraction, SecondLiquidFraction, VapourFraction)),
	SLE:       newShape(2, mostComponents, oneOf(Temperature), oneOf(LiquidFraction)).with(Pressure),
	Azeotrope: newShape(2, mostComponents, oneOf(Temperature), oneOf(Pressure, LiquidFraction)),

	ExcessGibbs:        excessShape(GibbsEnergy),
	ExcessEnthalpy:     excessShape(Enthalpy),
	ExcessHeatCapacity: excessShape(HeatCapacity),
	ExcessVolume:       excessShape(Volume),
	InfiniteDilution:   newShape(2, 2, oneOf(Temperature), oneOf(LimitingActivity)).with(Pressure),
	Henry:              newShape(2, 2, oneOf(Temperature), oneOf(HenryConstant)).with(Pressure),

	Saturation: newShape(1, 1, oneOf(Temperature), oneOf(Pressure, LiquidDensity, VapourDensity, VaporisationEnthalpy)),
	Critical:   newShape(1, mostComponents, oneOf(CriticalTemperature, CriticalPressure, CriticalVolume)),
	Volumetric: newShape(1, mostComponents, oneOf(Temperature), oneOf(Density)).with(Pressure),
	Virial:     newShape(1, mostComponents, oneOf(SecondVirial)).with(Temperature),
	Compressibility: newShape(1, mostComponents, oneOf(PackingFraction, Density), oneOf(CompressibilityFactor)).
		with(Temperature),
}

// shapeOf adds the composition that a kind needs only for a mixture.
func shapeOf(kind Kind, components int) shape {
	s := shapes[kind]
	if s.least == 1 && s.most > 1 && components != 1 {
		if components == 0 {
			s.optional = append(slices.Clone(s.optional), LiquidFraction)
		} else {
			s.needs = append(slices.Clone(s.needs), []Quantity{LiquidFraction})
		}
	}
	return s
}

func (s shape) holds(quantity Quantity) bool {
	return slices.Contains(s.optional, quantity) || slices.ContainsFunc(s.needs, func(need []Quantity) bool { return slices.Contains(need, quantity) })
}

// requires reports whether no row can do without the quantity.
func (s shape) requires(quantity Quantity) bool {
	return slices.ContainsFunc(s.needs, func(need []Quantity) bool { return len(need) == 1 && need[0] == quantity })
}

func parseKind(text string) (Kind, error) {
	kind := Kind(strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(text))))
	if _, valid := shapes[kind]; valid {
		return kind, nil
	}
	if hint := suggest.Hint(text, stringsOf(Kinds())); hint != "" {
		return "", fmt.Errorf("unknown kind of data %q%s", text, hint)
	}
	return "", fmt.Errorf("unknown kind of data %q; write %s", text, either(Kinds()))
}

func stringsOf[T ~string](names []T) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return texts
}

// either lists names as "a, b or c".
func either[T ~string](names []T) string {
	texts := stringsOf(names)
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + " or " + texts[last]
	}
	return strings.Join(texts, "")
}
