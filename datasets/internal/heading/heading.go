// Package heading works out from a column's header what the column holds.
package heading

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Symbol is the name of a quantity of package datasets, or one of those below.
type Symbol string

// What a column can hold besides a quantity of a dataset.
const (
	PartialPressure Symbol = "p"
	Overall         Symbol = "z"         // the composition of all phases together
	Activity        Symbol = "gamma"     // an activity coefficient, not said to be at infinite dilution
	CompoundName    Symbol = "component" // the name of a component, row by row
	Basis           Symbol = "basis"     // "molar" or "weight", row by row
)

// Spread is a kind of uncertainty.
type Spread int

// The kinds of uncertainty. Of two columns for one quantity, the later kind is the better.
const (
	None Spread = iota
	Expanded
	Standard
	Combined
)

// Heading is the meaning of a header. The zero value is an unknown header.
type Heading struct {
	Symbol Symbol
	// Numbered says that the header has a component's Number, which may count from 0 or 1.
	Numbered bool
	Number   int
	Compound string // a name that stands in the header, known or not
	Unit     string // as written; it may be no valid unit
	// Factor is 1000 if the column holds 1000 times the quantity, −1 if it holds
	// its negative, and 0 if it has none.
	Factor float64
	// FactorAfter marks "x·10³", by which some authors mean that the factor is still to be applied.
	FactorAfter    bool
	ByMass, ByMole bool
	Transform      Transform
	// Secondary marks a header that yields to a plainer one, as "P sat" does to "P".
	Secondary bool
	// Spread marks an uncertainty. Without a Symbol, it is that of the column to its left.
	Spread   Spread
	Relative bool
	// Calculated marks a model's values or deviations.
	Calculated bool
}

// PerRT is the unit of a column such as "GE/RT".
const PerRT = "RT"

const edge = `[^\pL\d]`

var (
	markup = strings.NewReplacer("$", "", `\mathrm`, "", `\text`, "", `\rm`, "", `\cdot`, "·", `^\circ`, "°", `\`, "",
		"{", "", "}", "", "Â°", "°", "^o", "°", "\u200b", "", "\ufeff", "", "∆", "Δ")
	raised = strings.NewReplacer("ᵉˣᵖ", " exp", "ᶜᵃˡᶜ", " calc", "ᵐⁱˣ", " mix", "ᴹ", "^M", "ᴱ", "^E", "ᴘ", "p", "ₚ", "p",
		"ₘ", "m", "ᵅ", " α", "ᵝ", " β", "ᴵᴵ", " II", "ᴵ", " I")
	// ofExtraction finds x1R and x1E, of the raffinate and the extract.
	ofExtraction     = lazy.Compile(`^[xw]_?\d[ ^_,]?[RE]$`)
	extractionPhases = strings.NewReplacer("R", " raffinate", "E", " extract")
	// ofMixing finds the capital M of hᴹ, vᴹ and cpᴹ. A small m means molar.
	ofMixing   = lazy.Compile(`^(-?Δ?(?:[hHvV]|[cC]_?[pP]))(?:_?m)?\^?M($|[^\pL\d])`)
	footnote   = lazy.Compile(`(?:[*†‡ᵃᵇᶜᵈ:]|\^[a-d])+$`)
	measured   = lazy.Compile(`(?i)[ _,^]+[(\[]?(?:exp|expt|exptl|experimental|meas|measured|obs)\.?[)\]]?$`)
	calculated = lazy.Compile(`(?i)(?:^|` + edge + `|\d|^[tpxy])` +
		`(?:calc?d?|calculated|pred|predicted|model|fit|fitted|dev|deviation|residual|diff|` +
		`ideal|raoult|nrtl|wilson|uniquac|unifac)(?:$|` + edge + `)`)
	phaseInUnit = lazy.Compile(` \(([lv]), `) // as in the NIST WebBook's "Density (l, mol/l)"
	calories    = lazy.Compile(`(?i)cal[ /·._*(K]*(?:g|k?mol)`)
	// factor finds "10^3 x" and "1000 x", and the "103 x" that is left of the first when it is pasted from a PDF.
	factor      = lazy.Compile(`^(?:10\^\(?(-?\d)\)?|10(-\d|[2-9])|1(0{2,6}))[ ·*×]*(\pL.*)$`)
	factorAfter = lazy.Compile(`^(\pL.*?)(?: ?[·*×] ?| x ?| )10(?:\^\(?(-?\d)\)?|(-\d))( ?[/,(\[].*)?$`)
	arrowPhase  = lazy.Compile(`^([^,]*)(,.*)? => (Liquid|Gas)$`) // as ILThermo writes it
	// gluedUnit finds "TempC", "PkPa" and R's "T..K.". TC and Tf are other temperatures.
	gluedUnit = lazy.Compile(`(?i)^(?:(t)\.*(k|deg\.?[cf])|(t)\.+([cf])|(temp|temperature)\.*((?:deg\.?)?[kcf])|` +
		`(p|press|pressure|psat)\.*([hkm]?pa|m?bar|atm|torr|mmhg|psia?))\.?$`)

	spreadSymbol = lazy.Compile(`^(?i:(u)[_ ,]?(c|r|rel)?|s|σ)(?:\s*\(((?:[^()]|\([^()]*\))+)\)(.*)|[_ ](.+))$|` +
		`^(?:σ|±|\+/?-)\s*(.*)$|^u([TP]\b.*|[xy]\d?)$`)
	spreadWords = lazy.Compile(`(?i)(?:^|[ _(])` +
		`((?:(?:combined|standard|expanded|relative|rel|absolute|abs)[ _.]+)*)` +
		`(?:uncertainty|uncert|unc|error|err|std[ _.]*dev|standard[ _]deviation|stdev|std|sd|sigma)` +
		`(?:[ _](?:of|in)\b)?(?:$|[ _).]|([(\[/,]))`)
)

// Parse reads a header. isCompound tells the names of compounds from other words.
func Parse(text string, isCompound func(string) bool) Heading {
	if len(text) > 120 {
		return Heading{}
	}
	text = tidy(text)
	text = gluedUnit.ReplaceAllString(text, "$1$3$5$7/$2$4$6$8")
	if parts := arrowPhase.FindStringSubmatch(text); parts != nil {
		text = parts[1] + " " + parts[3] + parts[2]
		if parts[3] == "Liquid" && Parse(text, isCompound).Symbol == "" {
			text = parts[1] + parts[2]
		}
	}
	rest, spread, relative := cutSpread(phaseInUnit.ReplaceAllString(text, " $1 ("))
	if calculated.MatchString(calories.ReplaceAllString(rest, "")) {
		return Heading{Calculated: true}
	}
	h := parseScaled(rest, isCompound)
	if spread == None {
		return h
	}
	if h.Symbol == "" {
		// "sigma (mN/m)" is a surface tension, and "u (m/s)" a speed.
		h.Unit = unbracket(strings.TrimLeft(rest, "/, "))
		if rest != "" && !units.Known(h.Unit) {
			return Heading{}
		}
	}
	h.Spread, h.Relative = spread, relative
	return h
}

// tidy puts a header into plain characters and English words, without its footnote marks.
func tidy(text string) string {
	text = markup.Replace(units.Plain(raised.Replace(strings.TrimLeft(text, "#' "))))
	text = translate(strings.Join(strings.Fields(text), " "))
	text = measured.ReplaceAllString(footnote.ReplaceAllString(text, ""), "")
	text = ofExtraction.ReplaceAllStringFunc(text, extractionPhases.Replace)
	return ofMixing.ReplaceAllString(text, "$1 mix$2")
}

// cutSpread removes the words that make a header an uncertainty's.
func cutSpread(text string) (rest string, spread Spread, relative bool) {
	if parts := spreadSymbol.FindStringSubmatch(text); parts != nil {
		kind := strings.ToLower(parts[2])
		spread = Standard
		switch {
		case parts[1] == "U":
			spread = Expanded
		case kind == "c":
			spread = Combined
		}
		return parts[3] + parts[4] + parts[5] + parts[6] + parts[7], spread, strings.HasPrefix(kind, "r")
	}
	parts := spreadWords.FindStringSubmatch(text)
	if parts == nil {
		return text, None, false
	}
	kind := strings.ToLower(parts[1])
	spread = Standard
	switch {
	case strings.Contains(kind, "expanded"):
		spread = Expanded
	case strings.Contains(kind, "combined"):
		spread = Combined
	}
	return strings.Trim(strings.Replace(text, parts[0], " "+parts[2], 1), " _"), spread, strings.Contains(kind, "rel")
}

// parseScaled reads a header that may have a sign or a power of ten.
func parseScaled(text string, isCompound func(string) bool) Heading {
	if rest, negated := strings.CutPrefix(text, "-"); negated {
		h := parseScaled(strings.TrimSpace(rest), isCompound)
		isSigned := property.Named(h.Symbol).Domain == property.AnySign && h.Symbol.HasUnit()
		if !isSigned && !h.Transform.IsLogarithm() {
			h = Heading{}
		}
		h.Factor = -cmp.Or(h.Factor, 1)
		return h
	}
	if h, found := parseReciprocal(text); found {
		return h
	}
	if parts := factorAfter.FindStringSubmatch(text); parts != nil && !strings.ContainsAny(parts[1], "/,([") {
		power, _ := strconv.Atoi(parts[2] + parts[3]) // the pattern admits only a digit
		h := parseTransformed(parts[1]+parts[4], isCompound)
		h.Factor, h.FactorAfter = math.Pow10(power), true
		return h
	}
	if parts := factor.FindStringSubmatch(text); parts != nil {
		power, err := strconv.Atoi(parts[1] + parts[2])
		if err != nil {
			power = len(parts[3])
		}
		h := parseTransformed(parts[4], isCompound)
		h.Factor = math.Pow10(power)
		return h
	}
	return parseTransformed(text, isCompound)
}

// parseValue looks for the place at which a name ends and its unit begins.
func parseValue(text string, isCompound func(string) bool) Heading {
	var unknownUnit Heading
	for i, mark := range text {
		if !strings.ContainsRune("/,[(_ °%", mark) || i == 0 {
			continue
		}
		h := parseName(text[:i], isCompound)
		unit := unbracket(strings.TrimPrefix(strings.TrimLeft(text[i:], "/,_ "), "in "))
		if h.Symbol == "" || unit == "" || h.Unit != "" {
			continue
		}
		h.Unit = unit
		if h.accepts(unit, mark) {
			return h
		}
		if strings.ContainsRune("/,[(", mark) && unknownUnit.Symbol == "" {
			unknownUnit = h
		}
	}
	if h := parseName(text, isCompound); h.Symbol != "" {
		return h
	}
	if unknownUnit.Symbol == "H" && unknownUnit.Secondary {
		return Heading{} // "H (J/mol)" is an enthalpy
	}
	return unknownUnit
}

// UnitIn returns the unit of a symbol that a header ends with, whatever the
// words before it, or "".
func UnitIn(text string, symbol Symbol) string {
	text = " " + strings.TrimSpace(markup.Replace(units.Plain(text)))
	for i, mark := range text {
		unit := unbracket(strings.TrimLeft(text[i:], "/,_ "))
		// A lone letter such as the C of "sample C" is a unit only after a stroke or in brackets.
		marked := strings.ContainsRune("/,[(", mark) || len(unit) > 1 || unit == "%"
		if strings.ContainsRune("/,[(_ °", mark) && marked && (Heading{Symbol: symbol}).accepts(unit, mark) {
			return unit
		}
	}
	return ""
}

// accepts reports whether text is the heading's unit, after the given mark.
func (h Heading) accepts(unit string, mark rune) bool {
	switch {
	case unit == "1":
		return (h.Numbered || mark == '/') && !h.Symbol.HasUnit() // in x(1) it is a component
	case mark == '_' && strings.EqualFold(unit, "r"):
		return false // T_r is reduced, not in degrees Rankine
	case unit == "%", unit == PerRT && h.Symbol.Dimension() == units.Energy:
		return true
	}
	_, err := units.Parse(unit, h.Symbol.Dimension())
	return err == nil
}

func unbracket(text string) string {
	if n := len(text); n > 1 && (text[0] == '(' && text[n-1] == ')' || text[0] == '[' && text[n-1] == ']') {
		return strings.TrimSpace(text[1 : n-1])
	}
	return text
}

// Dimension is what the symbol's unit measures.
func (s Symbol) Dimension() units.Dimension {
	switch s {
	case PartialPressure:
		return units.Pressure
	case Overall:
		return units.Fraction
	}
	return property.Named(s).Dimension
}

// HasUnit reports whether a value means nothing without its unit.
func (s Symbol) HasUnit() bool {
	return s.Dimension() != units.Fraction && s.Dimension() != units.Number
}

// IsExcess reports whether the symbol is that of an excess property.
func (s Symbol) IsExcess() bool { return property.Named(s).Symbol.Superscript == "E" }
