package heading

import (
	"math"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Transform is what a header says was done to a quantity before it was written down.
type Transform int

// The transforms. Gauge and UnknownLogarithm cannot be undone.
const (
	Untransformed Transform = iota
	NaturalLogarithm
	DecimalLogarithm
	UnknownLogarithm // "log" has base 10 in tables and base e in programs
	Reciprocal       // of a temperature in kelvin
	OverFractions    // divided by x₁x₂
	Molality         // mol/kg of solvent, for a mole fraction
	AsVolume         // the volume of a mole or a kilogram, for a density
	Gauge            // above the pressure of the room
)

// IsLogarithm reports whether the transform is a logarithm to any base.
func (t Transform) IsLogarithm() bool {
	return t == NaturalLogarithm || t == DecimalLogarithm || t == UnknownLogarithm
}

const binaryProduct = `x_?1?[ ·*.]?(?:x_?2|\(1 ?- ?x_?1?\))`

var (
	logarithm = lazy.Compile(`(?i)^(ln|lg|log_?10|log_?e\b|log)([ _]*)(.+)$`)
	// reciprocal finds "1000/T" or "1000 T^-1", then a further factor, then the unit.
	reciprocal = lazy.Compile(`^\(?(?:(?:10\^(\d)|1(0{0,4})) ?[·*×]? ?K? ?/ ?T|` +
		`(?:10\^(\d)|1(0{1,4}))? ?[·*×]? ?T\^-1)\)?` +
		`(?: ?[·*×x] ?(?:10\^(\d)|1(0{1,4})))?` +
		`(?:[ /,(\[]+(?:K\^?-1|1/K)[)\]]?)?$`)
	overProduct = lazy.Compile(`(?i) ?/ ?(?:[(\[](RT)?[ ·*]?` + binaryProduct + `[ ·*]?(RT)?[)\]]|` +
		`(RT)?[ ·*]?` + binaryProduct + `(?:[ ·*]?(RT))?)`)
	perKilogram = lazy.Compile(`(?i)[ /,(\[]+mol ?(?:/ ?kg|[ ·*.]?kg\^?-1)(?: ?(?:H2O|water|solvent))?[)\]]?$`)
	molalWord   = lazy.Compile(`(?i)^(?:m|b|molality|solubility)(?:_?(\d)|[ _(]+(?:of )?(.+?)\)?)?$`)
	volumeWord  = lazy.Compile(`(?i)^(?:v(?:_?m)?|(?:molar |specific )?volume) ?[/,(\[]`)
	gaugeWord   = lazy.Compile(`(?i)[ _(]*\b(?:gauge|gage|vacuum)\b\)?|_gauge|\bover(pressure)`)
)

// parseTransformed reads a header that may state a logarithm or another transform.
// If only the transform is understood, the heading has no symbol.
func parseTransformed(text string, isCompound func(string) bool) Heading {
	if unit := UnitIn(text, "Vc"); unit != "" && unit != "%" && volumeWord.MatchString(text) {
		return Heading{Symbol: "rho", Unit: unit, Transform: AsVolume, Secondary: true}
	}
	for _, parse := range []func(string, func(string) bool) Heading{parseLogarithm, parseOverFractions, parseMolality} {
		if h := parse(text, isCompound); h.Transform != Untransformed {
			return h
		}
	}
	rest := strings.TrimSpace(gaugeWord.ReplaceAllString(text, " $1"))
	// A lone "gauge" may name the instrument.
	if bare, _, _ := strings.Cut(unbracket(text), " ["); rest == text || strings.EqualFold(bare, "gauge") {
		return parseValue(text, isCompound)
	}
	h := parseValue(strings.Join(strings.Fields(rest), " "), isCompound)
	if h.Symbol == "" || h.Symbol.Dimension() == units.Pressure {
		h.Transform = Gauge
	}
	return h
}

// parseReciprocal reads "1000/T", "1/T (K^-1)" and "10^3 K/T".
func parseReciprocal(text string) (Heading, bool) {
	parts := reciprocal.FindStringSubmatch(text)
	if parts == nil {
		return Heading{}, false
	}
	power := len(parts[2] + parts[4] + parts[6])
	for _, digit := range parts[1] + parts[3] + parts[5] {
		power += int(digit - '0')
	}
	return Heading{Symbol: "T", Unit: "K", Transform: Reciprocal, Factor: math.Pow10(power)}, true
}

// parseLogarithm reads "ln γ1∞", "lg(P/kPa)" and "log10 P (mmHg)".
func parseLogarithm(text string, isCompound func(string) bool) Heading {
	parts := logarithm.FindStringSubmatch(text)
	if parts == nil {
		return Heading{}
	}
	h := parseValue(withoutFirstBrackets(parts[3]), isCompound)
	if h.Unit != "" && !h.accepts(h.Unit, '/') {
		h = Heading{} // the logarithm of a ratio, such as P/P0
	}
	isWord := parts[2] != "" || strings.ContainsAny(parts[3][:1], "([")
	if h.Symbol == "" && !isWord {
		return Heading{} // "logger"
	}
	switch strings.ToLower(strings.ReplaceAll(parts[1], "_", "")) {
	case "ln", "loge":
		h.Transform = NaturalLogarithm
	case "lg", "log10":
		h.Transform = DecimalLogarithm
	default:
		h.Transform = UnknownLogarithm
	}
	return h
}

// withoutFirstBrackets turns "(P/kPa)" into "P/kPa", and "(P) [kPa]" into "P [kPa]".
func withoutFirstBrackets(text string) string {
	depth := 0
	for i, character := range text {
		switch character {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if depth == 0 && i == 0 {
			break
		}
		if depth == 0 {
			return text[1:i] + text[i+1:]
		}
	}
	return text
}

// parseOverFractions reads "HE/(x1 x2) (J/mol)" and "GE/(x1 x2 RT)".
func parseOverFractions(text string, isCompound func(string) bool) Heading {
	parts := overProduct.FindStringSubmatch(text)
	if parts == nil {
		return Heading{}
	}
	perRT := ""
	if strings.Join(parts[1:], "") != "" {
		perRT = "/" + PerRT
	}
	h := parseValue(strings.Replace(text, parts[0], perRT, 1), isCompound)
	if !h.Symbol.IsExcess() {
		h = Heading{}
	}
	h.Transform = OverFractions
	return h
}

// parseMolality reads "m1/(mol/kg)" and "molality of CO2".
func parseMolality(text string, isCompound func(string) bool) Heading {
	name := perKilogram.ReplaceAllString(text, "")
	if name == text && !strings.HasPrefix(strings.ToLower(text), "molality") {
		return Heading{}
	}
	h := Heading{Transform: Molality}
	parts := molalWord.FindStringSubmatch(name)
	if parts == nil || (parts[2] != "" && !isCompound(parts[2])) {
		return h
	}
	h.Symbol, h.Compound, h.Secondary = "x", parts[2], true
	h.number(parts[1])
	return h
}
