package heading

import (
	"slices"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// name is a pattern for the headers of a symbol, in lower case and without spaces or the words in fillers.
type name struct {
	symbol    Symbol
	secondary bool
	pattern   *lazy.Regexp
}

var names = sync.OnceValue(func() []name {
	all := []name{{Basis, false, exactly(`basis|composition(type|basis)`)}}
	for _, row := range property.All() {
		if row.Headers != "" {
			all = append(all, name{Symbol(row.Name), false, exactly(row.Headers)})
		}
		if row.WeakHeaders != "" {
			all = append(all, name{Symbol(row.Name), true, exactly(row.WeakHeaders)})
		}
	}
	return all
})

func exactly(pattern string) *lazy.Regexp { return lazy.Compile(`^(?:` + pattern + `)$`) }

var (
	fillers = strings.Fields("exp expt exptl experimental meas measured obs observed out total tot system " +
		"equilibrium eq of in the at abs absolute value data m")
	wordPattern = lazy.Compile(`(?:\d,\d|[^ _()\[\],^:.])+`)
	unspaced    = strings.NewReplacer("-", "", "molar", "")
	primes      = strings.NewReplacer("′", "'", "’", "'", "″", "''", `"`, "''", "∞", " inf ", "%", " % ")
	ordinals    = strings.NewReplacer(
		"firstcomponent", "component1", "secondcomponent", "component2", "thirdcomponent", "component3",
		"solute", "component1", "solvent", "component2", "componenta", "component1", "componentb", "component2")
	gluedFiller = lazy.Compile(`^([tp]|[xy]\d?|[hg]e)(?:exp|expt|obs|meas|tot|total)$`)

	compoundColumn = exactly(`(?:name)?(?:component|compound|comp|fluid|species|substance|cas|smiles|inchikey)` +
		`(?:name)?(\d)?(?:name|smiles)?|name(\d)`)
	identifierColumn = lazy.Compile(`^cas|^inchikey|smiles`)
	partialColumn    = exactly(`(?:p|partialpressure)(\d)|component(\d)(?:partial)?pressure`)
	activityWord     = exactly(`(?:gamma|γ|idac)(\d)?(inf|infty|infinity)?(\d)?`)
	fractionWord     = exactly(`([xyzw])(\d|a|b)?(i|ii|'|''|α|β|l|v|liq|vap|org|aq)?`)
)

// parseName reads a header that has no unit after it.
func parseName(text string, isCompound func(string) bool) Heading {
	if strings.ContainsAny(text, "/=") || strings.Count(text, "(") != strings.Count(text, ")") {
		return Heading{}
	}
	if strings.EqualFold(text, "system") || strings.EqualFold(text, "mixture") {
		return Heading{Symbol: CompoundName}
	}
	lower := primes.Replace(strings.ToLower(text))
	symbols := withoutOtherScripts(lower)
	if isCompound(text) {
		symbols = lower
	}
	var words []string
	qualified := symbols != lower
	for _, word := range wordPattern.FindAllString(symbols, -1) {
		switch {
		case slices.Contains(specialStates, word):
			qualified = true
		case !slices.Contains(fillers, word):
			words = append(words, gluedFiller.ReplaceAllString(word, "$1"))
		}
	}
	h := parseWords(words, isCompound)
	// "Temperature T" says the same twice.
	for at := max(1, len(words)-3); h.Symbol == "" && at < len(words); at++ {
		name, symbol := parseWords(words[:at], isCompound), parseWords(words[at:], isCompound)
		if name.Symbol == symbol.Symbol && name.Symbol.HasUnit() {
			h = name
		}
	}
	h.Secondary = h.Symbol != "" && (h.Secondary || qualified)
	return h
}

// specialStates qualify a header, which then yields to a plain one.
var specialStates = []string{"az", "azeo", "azeotrope", "azeotropic", "liquidus"}

func parseWords(words []string, isCompound func(string) bool) Heading {
	joined := unspaced.Replace(strings.Join(words, ""))
	for _, name := range names() {
		if name.pattern.MatchString(joined) {
			return Heading{Symbol: name.symbol, Secondary: name.secondary}
		}
	}
	var h Heading
	if parts := compoundColumn.FindStringSubmatch(ordinals.Replace(joined)); parts != nil {
		h.Symbol, h.Secondary = CompoundName, identifierColumn.MatchString(joined)
		h.number(parts[1] + parts[2])
		return h
	}
	if parts := partialColumn.FindStringSubmatch(ordinals.Replace(joined)); parts != nil {
		h.Symbol = PartialPressure
		h.number(parts[1] + parts[2])
		return h
	}
	if h := parseHenry(words, isCompound); h.Symbol != "" {
		return h
	}
	if h := parseActivity(words); h.Symbol != "" {
		return h
	}
	return parseFraction(words, isCompound)
}

// number takes a component's digit or letter, and reports whether text is one.
func (h *Heading) number(text string) bool {
	switch {
	case len(text) != 1 || h.Numbered:
		return false
	case text == "a" || text == "b":
		h.Numbered, h.Number = true, int(text[0]-'a')+1
	case text[0] >= '0' && text[0] <= '9':
		h.Numbered, h.Number = true, int(text[0]-'0')
	}
	return h.Numbered
}

var henryWord = exactly(`(h|kh|henry|henrys|henry's)(?:(\d)(?:,?\d)?)?`)

// parseHenry reads "H", "kH", "H1,2" (solute 1 in solvent 2) and "Henry's law constant of ethane".
// A bare H, which has other meanings, is marked as secondary.
func parseHenry(words []string, isCompound func(string) bool) Heading {
	var h Heading
	var others []string
	for _, word := range words {
		parts := henryWord.FindStringSubmatch(word)
		switch {
		case parts != nil && h.Symbol == "":
			h.Symbol, h.Secondary = "H", parts[1] == "h"
			h.number(parts[2])
		case h.Symbol == "":
			return Heading{}
		case !slices.Contains([]string{"law", "constant", "const", "coefficient"}, word) && !h.number(word):
			others = append(others, word)
		}
	}
	h.Compound = strings.Join(others, " ")
	if h.Compound != "" && !isCompound(h.Compound) {
		return Heading{}
	}
	return h
}

// parseActivity reads "gamma1_inf", "γ∞ (ethanol)" and "limiting activity coefficient".
func parseActivity(words []string) Heading {
	var h Heading
	var others []string
	limiting := false
	for _, word := range words {
		parts := activityWord.FindStringSubmatch(word)
		switch {
		case parts != nil:
			h.Symbol, limiting = Activity, limiting || parts[2] != "" || strings.HasPrefix(word, "idac")
			h.number(parts[1] + parts[3])
		case word == "coefficient" && slices.Contains(words, "activity"):
			h.Symbol = Activity
		case slices.Contains([]string{"inf", "infty", "infinity", "infinite", "dilution", "limiting"}, word):
			limiting = true
		case word == "ln" || word == "log" || word == "log10":
			return Heading{}
		case word == "12" || word == "13": // solute 1 in solvent 2 or 3
			h.number("1")
		case word != "activity" && !h.number(word):
			others = append(others, word)
		}
	}
	h.Compound = strings.Join(others, " ")
	if limiting && h.Symbol != "" {
		h.Symbol = "gamma_inf"
	}
	return h
}

// fraction gathers what the words of a header say about a composition.
type fraction struct {
	Heading
	letters int    // how many of x, y and w there are
	named   bool   // it has a word such as "fraction"
	phase   Symbol // from a word such as "vapour"
	others  []string
}

// parseFraction reads "x1", "y_methane", "w2 (II)" and "mole fraction of ethanol in vapour".
func parseFraction(words []string, isCompound func(string) bool) Heading {
	var f fraction
	for i, word := range words {
		if i > 0 && words[i-1] == "phase" && (word == "1" || word == "2") && f.phase == "" {
			word = "l" + word
		}
		if layer, isLayer := layers[word]; isLayer && (slices.Contains(words, "phase") || slices.Contains(words, "layer")) {
			word = layer
		}
		f.take(word, isCompound)
	}
	f.Compound = strings.Join(f.others, " ")
	couldBeName := (f.letters > 0 || f.named) && plausibleName.MatchString(f.Compound)
	switch {
	case f.letters > 1, f.letters == 0 && !f.named && f.phase == "", f.ByMass && f.ByMole:
		return Heading{}
	case f.Compound != "" && !isCompound(f.Compound) && !couldBeName:
		return Heading{}
	case f.Symbol == Overall && (!f.Numbered && !isCompound(f.Compound) || f.phase != ""):
		return Heading{}
	case f.Symbol != "":
	case f.phase != "":
		f.Symbol = f.phase
	default:
		f.Symbol = "x"
	}
	f.Secondary = f.letters == 0
	return f.Heading
}

// layers name a liquid only before "phase" or "layer": alone, they may speak of a column or a compound.
var layers = map[string]string{"top": "upper", "light": "upper", "bottom": "lower", "heavy": "lower"}

var plausibleName = lazy.Compile(`^[\pL\d][\pL\d,' -]*[\pL\d]$`)

func (f *fraction) take(word string, isCompound func(string) bool) {
	if parts := fractionWord.FindStringSubmatch(word); parts != nil {
		f.letter(parts[1])
		f.number(parts[2])
		word = parts[3]
	} else if strings.ContainsAny(word[:1], "xyw") && !isCompound(word) && isCompound(word[1:]) {
		f.letter(word[:1])
		word = word[1:]
	}
	switch word {
	case "", "phase", "layer", "component", "comp":
	case "fraction", "fractions", "frac", "composition", "solubility":
		f.named = true
	case "molefraction", "molfraction", "molefrac", "molfrac":
		f.named, f.ByMole = true, true
	case "massfraction", "massfrac", "weightfraction":
		f.named, f.ByMass = true, true
	case "%", "percent", "pct":
		f.named, f.Unit = f.named || f.ByMass || f.ByMole, "%"
	case "mole", "mol", "molar":
		f.ByMole = true
	case "mass", "weight", "wt":
		f.ByMass = true
	case "liquid", "liq", "l":
		if f.phase == "" {
			f.phase = "x"
		}
	case "overall", "feed":
		f.phase = Overall
	case "vapour", "vapor", "vap", "gas", "v":
		f.phase = "y"
	case "i", "'", "l1", "α", "alpha", "org", "organic", "raffinate", "lower":
		f.phase = "x_I"
	case "ii", "''", "l2", "β", "beta", "aq", "aqueous", "extract", "upper":
		f.phase = "x_II"
	default:
		if !f.number(word) {
			f.others = append(f.others, word)
		}
	}
}

func (f *fraction) letter(letter string) {
	f.letters++
	f.ByMass = f.ByMass || letter == "w"
	if letter == "y" || letter == "z" {
		f.Symbol = Symbol(letter)
	}
}
