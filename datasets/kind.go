package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/suggest"
)

// shape says which quantities the rows of a kind hold.
type shape struct {
	needs       [][]Quantity // a row needs one of each list
	optional    []Quantity
	least, most int // components
}

var shapes = map[Kind]shape{
	VLE:              {[][]Quantity{{Temperature}, {Pressure}, {LiquidFraction, VapourFraction}}, nil, 2, mostComponents},
	ExcessGibbs:      {[][]Quantity{{Temperature}, {LiquidFraction}, {GibbsEnergy}}, []Quantity{Pressure}, 2, mostComponents},
	ExcessEnthalpy:   {[][]Quantity{{Temperature}, {LiquidFraction}, {Enthalpy}}, []Quantity{Pressure}, 2, mostComponents},
	InfiniteDilution: {[][]Quantity{{Temperature}, {LimitingActivity}}, []Quantity{Pressure}, 2, 2},
	LLE:              {[][]Quantity{{Temperature}, {FirstLiquidFraction, SecondLiquidFraction}}, []Quantity{Pressure}, 2, mostComponents},
	Saturation:       {[][]Quantity{{Temperature}, {Pressure, LiquidDensity, VapourDensity, VaporisationEnthalpy}}, nil, 1, 1},
	Critical:         {[][]Quantity{{CriticalTemperature, CriticalPressure, CriticalVolume}}, nil, 1, mostComponents},
	Compressibility:  {[][]Quantity{{PackingFraction, Density}, {CompressibilityFactor}}, []Quantity{Temperature}, 1, mostComponents},
	Virial:           {[][]Quantity{{SecondVirial}}, []Quantity{Temperature}, 1, mostComponents},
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

// allows reports whether a value in SI units is physically possible.
func (q Quantity) allows(value float64) bool {
	switch {
	case math.IsInf(value, 0):
		return false
	case q.dimension() == units.Fraction || q == PackingFraction:
		return value >= 0 && value <= 1
	case q == GibbsEnergy || q == Enthalpy || q == SecondVirial || q == CompressibilityFactor:
		return true
	case q == VaporisationEnthalpy || q == Density:
		return value >= 0
	}
	return value > 0
}
