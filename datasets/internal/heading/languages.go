package heading

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// glossary gives the English of the words that change what a header means, in German, French,
// Spanish, Portuguese, Italian, Russian, Chinese, Japanese and Korean. Earlier entries go first.
var glossary = []struct{ english, pattern string }{
	{"calculated", `berechnet\pL*|calcul[éa]d?[eoa]?\b|calculée?|calcolat[oa]|расч\pL*|выч\pL*|计算值?|計算値?|계산값?`},
	{"deviation", `abweichung|écart|desviación|desvio|отклон\pL*|偏差|편차`},
	{"uncertainty", `\bfehler|unsicherheit|incertitude|erreur|incertidumbre|погреш\pL*|误差|誤差|不确定度|不確かさ`},
	{"", `\b(?:gemessen|messwert|mesurée?|medid[oa])|эксп\pL*|实验值?|実[験測]値?`},
	{"gauge pressure", `überdruck|pression relative|presión manométrica|избыточное давление|表压|ゲージ圧力?`},
	{"excess enthalpy", `exzessenthalpie|mischungs(?:enthalpie|wärme)|enthalpie (?:d'excès|de mélange)|` +
		`entalp[ií]a de (?:exceso|excesso|mezcla)|(?:теплота|энтальпия) смешения|избыточная энтальпия|` +
		`(?:过量|超额)焓|混合[热熱焓]|過剰エンタルピー`},
	{"critical", `kritische\pL?|critique|crític[oa]|критическ\pL*|临界|臨界`},
	{"mass fraction", `(?:massen|gewichts)(?:anteil|bruch)|质量分[数率]|質量分率|重量分率|질량 ?분율`},
	{"mole fraction", `molenbruch|(?:stoffmengen|mol)anteil|摩尔分[数率]|モル分率|몰 ?분율`},
	{"volume", `volumen(?:anteil|bruch)|volumique|объ[её]мн\pL*|体积|体積`},
	{"mass", `massique|másica|mássica|масс?(?:ов\pL*|\.)|вес(?:ов\pL*|\.)|质量|質量`},
	{"mole", `molaire|molare\b|мол(?:ьн\pL*|ярн\pL*|\.)|摩尔`},
	{"fraction", `fracción|fraccion|fração|frazione|доля|доли|состав\pL*|zusammensetzung|组成|組成|조성`},
	{"temperature", `(?:siede)?temperatur\b|température(?: d'ébullition)?|temperatura(?: de ebullición)?|` +
		`температура(?: кипения)?|平衡温度|温度|溫度|沸点|온도`},
	{"pressure", `\b(?:gesamt|dampf)?druck|pression(?: de vapeur|e)?\b|presi[óo]n(?: de vapor)?|pressão|давление|` +
		`蒸[气汽気]压|蒸気圧|压[力强]|圧力|압력`},
	{"density", `\bdichte|densidade?|densità|плотность|密度|밀도`},
	{"liquid", `flüssig\pL*|\bliquide|l[íi]quid[oa]\b|жидк\pL*|液相|액상`},
	{"vapour", `\b(?:dampf|gas)phase|\bdampf|vapeur|\bvapore\b|паров\pL*|паре|пар$|[气汽気]相|기상`},
	{"", ` (?:de|du|del|la|en|dans|der|im|von|fase) `},
}

var translations = sync.OnceValue(func() []*lazy.Regexp {
	patterns := make([]*lazy.Regexp, len(glossary))
	for i, entry := range glossary {
		patterns[i] = lazy.Compile(`(?i)` + entry.pattern)
	}
	return patterns
})

// translate puts the words of the glossary into English.
func translate(text string) string {
	const shortestWord = 5 // of those in ASCII
	isLetter := func(r rune) bool { return r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' }
	words := strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) })
	mayBeForeign := strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }) ||
		slices.ContainsFunc(words, func(word string) bool { return len(word) >= shortestWord })
	if !mayBeForeign {
		return text
	}
	for i, pattern := range translations() {
		text = pattern.ReplaceAllString(text, " "+glossary[i].english+" ")
	}
	return strings.Join(strings.Fields(text), " ")
}

var (
	otherScripts = lazy.Compile(`[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Hangul}` +
		`\p{Cyrillic}\p{Arabic}\p{Hebrew}\p{Thai}]+`)
	// lookalikes are the Cyrillic letters that get typed for symbols.
	lookalikes = map[string]string{"т": "t", "р": "p", "х": "x", "у": "y"}
)

// withoutOtherScripts leaves the symbols of a name in lower case, without the words around them.
func withoutOtherScripts(name string) string {
	return otherScripts.ReplaceAllStringFunc(name, func(word string) string {
		if symbol, found := lookalikes[word]; found {
			return " " + symbol
		}
		return " "
	})
}

// otherCondition finds the words that make a temperature or a pressure another than the sample's.
var otherCondition = lazy.Compile(`(?i)Δ|\bd[tp]\b|delta|diff|drop|rise|room|ambient|atmosph|barom|\bref|` +
	`partial|osmotic|crit|\b[tp]_?[0-9cr]\b|raum|umgebung|室温|комнат`)

// Guess reads a header with unknown words by the symbol that stands among them, or by its unit
// if that is one of temperature or of pressure. It is a last resort, and has no symbol if it fails.
func Guess(header string, isCompound func(string) bool) Heading {
	text := tidy(header)
	own := Parse(header, isCompound)
	if own.Calculated || own.Spread != None || own.Transform != Untransformed || otherCondition.MatchString(text) ||
		logarithmWord.MatchString(text) || reciprocalOf.MatchString(text) || concentration.MatchString(text) {
		return Heading{}
	}
	for i, character := range text {
		if character != ' ' {
			continue
		}
		h := Parse(text[i+1:], isCompound)
		hasUnit := h.Symbol.HasUnit() && h.accepts(h.Unit, '/')
		if hasUnit || (h.Symbol.Dimension() == units.Fraction && h.Numbered && !h.Secondary && h.Compound == "") {
			h.ByMass = h.ByMass || massWord.MatchString(text)
			return h
		}
	}
	for _, symbol := range []Symbol{"T", "P"} {
		if unit := UnitIn(text, symbol); unit != "" && unit != "%" {
			return Heading{Symbol: symbol, Unit: unit}
		}
	}
	return Heading{}
}
