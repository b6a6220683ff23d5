package heading

import (
	"errors"
	"fmt"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var (
	logarithmWord = lazy.Compile(`(?i)(?:^|[^\pL])(?:ln|lg|log|logarithm\pL*)(?:$|[^\pL])`)
	reciprocalOf  = lazy.Compile(`(?i)^\(?\d[\d^]* ?/ ?\(?\pL|\b(?:inverse|reciprocal)\b`)
	massWord      = lazy.Compile(`(?i)\b(?:mass|weight|wt)[ ._-]*(?:frac|%|per ?cent|pct)`)
	// concentration finds the measures of a composition that are not fractions of moles or of mass.
	concentration = lazy.Compile(`(?i)\bvol(?:ume)?[ ._-]*(?:frac|%|per ?cent)|% ?vol|\bv/v\b|\bw/v\b|` +
		`\bmolarity|\b(?:mole?|molar|mass) ratio|\bm?g ?/ ?100 ?(?:g|ml)|\b(?:mg|mmol) ?/ ?(?:l|kg)\b`)
)

// Choose returns the meaning of a column that the options give to a quantity. The header keeps
// its say in the unit, the basis, a factor and a transform. If it says that the column holds
// something else, the error tells what.
func Choose(header string, own, choice Heading) (Heading, error) {
	h := choice
	h.Unit = UnitIn(header, h.Symbol)
	if own.Symbol != "" && own.Symbol.Dimension() == h.Symbol.Dimension() {
		h.Unit = own.Unit
		h.ByMass, h.ByMole = h.ByMass || own.ByMass, own.ByMole
	}
	if h.Symbol.Dimension() == units.Fraction && massWord.MatchString(header) {
		h.ByMass = true
	}
	h.ByMole = h.ByMole && !h.ByMass
	if own.Factor != 0 {
		h.Factor, h.FactorAfter = own.Factor, own.FactorAfter
	}
	if h.Symbol == CompoundName || h.Symbol == Basis {
		return h, nil
	}
	stated := own.Transform
	if stated == AsVolume && h.Symbol.Dimension() == units.Volume {
		stated = Untransformed
	}
	if stated == Untransformed && logarithmWord.MatchString(header) {
		stated = UnknownLogarithm
	}
	switch {
	case choice.Transform == Untransformed:
		h.Transform = stated
	case stated != Untransformed && stated != choice.Transform && stated != UnknownLogarithm:
		return h, errors.New("another function of it")
	}
	return h, h.checkAgainst(header, own)
}

// checkAgainst returns what a header says its column holds, if that cannot be h.
func (h Heading) checkAgainst(header string, own Heading) error {
	dimension := h.Symbol.Dimension()
	fits := map[Transform]bool{
		Reciprocal: dimension == units.Temperature, OverFractions: h.Symbol.IsExcess(),
		Molality: dimension == units.Fraction, Gauge: dimension == units.Pressure, AsVolume: dimension == units.Density,
	}
	if fit, limited := fits[h.Transform]; limited && !fit {
		return errors.New("a function of another quantity")
	}
	switch {
	case h.Transform != Reciprocal && reciprocalOf.MatchString(header):
		return errors.New("a reciprocal")
	case dimension == units.Fraction && concentration.MatchString(header):
		return errors.New("a concentration, which cannot be converted to a mole fraction")
	case own.Symbol != "" && own.Symbol != h.Symbol && dimension == units.Energy && own.Symbol.Dimension() == dimension:
		return errors.New("the " + property.Named(own.Symbol).Words)
	case h.Unit != "" || h.Transform == Molality:
		return nil
	}
	for _, other := range []Symbol{"T", "P", "HE", "rho", "VE", "CpE"} {
		if unit := UnitIn(header, other); len(unit) > 1 && unit != PerRT || unit == "K" {
			return fmt.Errorf("a %s, in %s", other.Dimension(), unit)
		}
	}
	return nil
}
