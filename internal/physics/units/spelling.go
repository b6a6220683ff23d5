package units

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Exact definitions of the units that are not SI.
const (
	atmosphere = 101325.0      // Pa
	mercury    = 133.322387415 // Pa per conventional millimetre
	gravity    = 9.80665       // m/s²
	pound      = 0.45359237    // kg
	inch       = 0.0254        // m
	foot       = 12 * inch     // m
	calorie    = 4.184         // J, thermochemical
	btu        = 1055.05585262 // J, International Table
	psi        = pound * gravity / (inch * inch)
)

// spellings maps each of a list of words to one meaning.
func spellings[T any](meanings map[string]T) map[string]T {
	each := map[string]T{}
	for words, meaning := range meanings {
		for word := range strings.FieldsSeq(words) {
			each[word] = meaning
		}
	}
	return each
}

// whole lists the units that are not products of others, in lower case and
// without spaces or stops. Gauge pressures are left out, because the pressure
// of the room is not known.
var whole = map[Dimension]map[string]Unit{
	Temperature: spellings(map[string]Unit{
		"k kelvin kelvins k90": {Scale: 1},
		"c celsius centigrade": {Scale: 1, Offset: 273.15},
		"f fahrenheit":         {Scale: 5.0 / 9, Offset: 459.67 * 5 / 9},
		"r ra rankine":         {Scale: 5.0 / 9},
	}),
	Pressure: spellings(map[string]Unit{
		"pa pascal pascals n/m2 n/sqm nm-2": {Scale: 1},
		"millipascal":                       {Scale: 1e-3},
		"hpa mbar millibar":                 {Scale: 1e2},
		"kpa kpaa kilopascal kn/m2 knm-2":   {Scale: 1e3},
		"bar bars bara barabs":              {Scale: 1e5},
		"mpa megapascal mn/m2 mnm-2 n/mm2":  {Scale: 1e6},
		"kbar":                              {Scale: 1e8},
		"megabar":                           {Scale: 1e11},
		"gpa":                               {Scale: 1e9},
		"atm atmosphere atmospheres":        {Scale: atmosphere},
		"torr":                              {Scale: atmosphere / 760},
		"mtorr":                             {Scale: atmosphere / 760e3},
		"mmhg mmofhg":                       {Scale: mercury},
		"cmhg":                              {Scale: 10 * mercury},
		"inhg":                              {Scale: 25.4 * mercury},
		"psi psia lbf/in2 lb/in2":           {Scale: psi},
		"kgf/cm2 kg/cm2 kp/cm2 kg/sqcm":     {Scale: gravity * 1e4},
	}),
	Fraction: spellings(map[string]Unit{
		"- 1 dimensionless mol/mol molmol-1 kmol/kmol molar mole mol fraction frac":      {Scale: 1},
		"molefraction molfraction molefrac molfrac molarfraction":                        {Scale: 1},
		"% percent pct mol% mole% molar% %mol %mole molpercent molepercent molpct mol-%": {Scale: 0.01},
		"ppm molppm": {Scale: 1e-6},

		"massfraction massfrac weightfraction weightfrac wtfraction wtfrac": {Scale: 1, ByMass: true},
		"kg/kg g/g kgkg-1 gg-1 w/w mass weight wt":                          {Scale: 1, ByMass: true},
		"wt% mass% weight% w% %wt %w/w w/w% %mass wt-%":                     {Scale: 0.01, ByMass: true},
		"wtpercent wtpct masspercent weightpercent":                         {Scale: 0.01, ByMass: true},
	}),
	Number: spellings(map[string]Unit{"- 1 dimensionless": {Scale: 1}}),
}

// powers are the exponents of energy, amount, mass and length in a unit.
type powers [4]int

type factor struct {
	scale  float64
	powers powers
}

var factors = spellings(map[string]factor{
	"j joule joules": {1, powers{1}}, "kj": {1e3, powers{1}},
	"cal": {calorie, powers{1}}, "kcal": {1e3 * calorie, powers{1}}, "btu": {btu, powers{1}},
	"mol mole gmol gmole": {1, powers{0, 1}}, "kmol kmole kgmol kgmole": {1e3, powers{0, 1}},
	"mmol": {1e-3, powers{0, 1}}, "lbmol lbmole": {1e3 * pound, powers{0, 1}},
	"kg": {1, powers{0, 0, 1}}, "g": {1e-3, powers{0, 0, 1}}, "lb lbm": {pound, powers{0, 0, 1}},
	"m": {1, powers{0, 0, 0, 1}}, "dm": {0.1, powers{0, 0, 0, 1}}, "cm": {0.01, powers{0, 0, 0, 1}},
	"ft": {foot, powers{0, 0, 0, 1}}, "l litre liter": {1e-3, powers{0, 0, 0, 3}}, "ml cc": {1e-6, powers{0, 0, 0, 3}},
})

var products = map[powers]Unit{
	{1, -1, 0, 0}: {Dimension: Energy}, {1, 0, -1, 0}: {Dimension: Energy, ByMass: true},
	{0, 1, 0, -3}: {Dimension: Density}, {0, 0, 1, -3}: {Dimension: Density, ByMass: true},
	{0, -1, 0, 3}: {Dimension: Volume}, {0, 0, -1, 3}: {Dimension: Volume, ByMass: true},
	{0, -1, 1, 0}: {Dimension: MolarMass},
}

var (
	superscripts = lazy.Compile(`[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	plain        = strings.NewReplacer(
		"⁻", "-", "⁺", "", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"−", "-", "–", "-", "‐", "-", "‑", "-", "—", "-", "\u00a0", " ", "\u2009", " ", "\u202f", " ",
		"℃", "°C", "℉", "°F", "º", "°", "˚", "°", "◦", "°", "∙", "·", "⋅", "·", "•", "·", "∕", "/", "⁄", "/", "**", "^")
	powerOfTen = lazy.Compile(`^(?:10\^\(?([-+]?\d\d?)\)?|1e([-+]?\d\d?)|10(-\d\d?))[x×*· ]*`)
	degrees    = lazy.Compile(`^(°|o|degrees?|deg)`)
	term       = lazy.Compile(`^[ ·.*_()]*(/|per[ _])?[ (]*([a-z]+)[\^(]*(-?[1-3])?[ )]*`)
	unbraced   = strings.NewReplacer("{", "", "}", "")
	joined     = strings.NewReplacer(" ", "", ".", "", "_", "", "·", "", "^", "", "(", "", ")", "")
)

// Plain respells typographic text in keyboard characters, keeping ° and ·.
// "mol⁻¹" becomes "mol^-1".
func Plain(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' || r == '*' }) {
		return text
	}
	return plain.Replace(superscripts.ReplaceAllString(width.Fold.String(norm.NFC.String(text)), "^$0"))
}

// latin respells the units of Russian and Chinese tables. Longer words come first.
var latin = strings.NewReplacer(
	"мм рт. ст.", "mmhg", "мм рт.ст.", "mmhg", "мм рт ст", "mmhg", "мм.рт.ст.", "mmhg", "мм рт. ст", "mmhg",
	"кпа", "kpa", "мпа", "mpa", "па", "pa", "бар", "bar", "атм", "atm", "торр", "torr",
	"кдж", "kj", "дж", "j", "ккал", "kcal", "кал", "cal", "моль", "mol", "мол", "mol", "масс", "mass", "мас", "mass",
	"кг", "kg", "см", "cm", "г", "g", "м", "m", "л", "l", "с", "c", "к", "k",
	"千帕", "kpa", "兆帕", "mpa", "帕", "pa", "摄氏度", "°c", "㎪", "kpa", "㎫", "mpa", "㎩", "pa")

// slipIn says what is doubtful about a pressure whose prefix is a factor of 10⁹ from the usual one, or returns "".
func slipIn(text string) string {
	switch {
	case strings.Contains(text, "mPa"):
		return "is often a slip for MPa; write MPa or millipascal"
	case strings.Contains(text, "Mbar"):
		return "is a million bar, but often a slip for mbar; write mbar or megabar"
	}
	return ""
}

func parse(text string, dimension Dimension) (Unit, bool) {
	if slipIn(text) != "" {
		return Unit{}, false
	}
	text = strings.ToLower(strings.Trim(Plain(text), " \t[]{}"))
	if strings.ContainsFunc(text, func(r rune) bool { return r > '·' }) {
		text = latin.Replace(text)
	}
	text = unbraced.Replace(text)
	multiple := 1.0
	if power := powerOfTen.FindStringSubmatch(text); power != nil {
		// Without a unit it is not clear whether the power is to be applied or undone.
		text = text[len(power[0]):]
		if text == "" || dimension == Temperature {
			return Unit{}, false
		}
		exponent, _ := strconv.Atoi(power[1] + power[2] + power[3])
		multiple = math.Pow10(exponent)
	}
	if dimension == HeatCapacity {
		if !perKelvin.MatchString(text) {
			return Unit{}, false
		}
		text, dimension = strings.TrimSpace(perKelvin.ReplaceAllString(text, "$1$2 ")), Energy
	}
	word := joined.Replace(text)
	if dimension == Temperature {
		word = degrees.ReplaceAllString(word, "")
	}
	unit, ok := whole[dimension][word]
	if _, listed := whole[dimension]; !listed {
		unit, ok = product(text)
		ok = ok && unit.Dimension == dimension
	}
	unit.Scale *= multiple
	return unit, ok
}

// perKelvin finds the kelvin of a heat capacity, which however it is written can only divide.
var perKelvin = lazy.Compile(`(?:(/\(?)k[ ·.*]+|(mol)k\b|[ ·.*_/]+(?:°c|k)(?:\^?\(?-1\)?|\b))\)?`)

var runTogether = lazy.Compile(`^\(?(k?j|k?cal|kg|g|k?mol|[cd]?m\^?3)(mol|kg|g|[cd]?m|l)(\^?-[13])`)

// product reads units such as "kJ/mol", "J·mol^-1" and "kg m-3".
func product(text string) (Unit, bool) {
	text = runTogether.ReplaceAllString(text, "$1 $2$3")
	scale, total := 1.0, powers{}
	for text != "" {
		parts := term.FindStringSubmatch(text)
		if parts == nil {
			return Unit{}, false
		}
		base, known := factors[parts[2]]
		if !known {
			return Unit{}, false
		}
		exponent := 1
		if parts[3] != "" {
			exponent, _ = strconv.Atoi(parts[3])
		}
		// In a name such as rho_kg_m3, the underscore stands for a stroke.
		if parts[1] != "" || (parts[0][0] == '_' && exponent > 0) {
			exponent = -exponent
		}
		scale *= math.Pow(base.scale, float64(exponent))
		for i, power := range base.powers {
			total[i] += power * exponent
		}
		text = text[len(parts[0]):]
	}
	unit, ok := products[total]
	unit.Scale = Round(scale)
	return unit, ok
}
