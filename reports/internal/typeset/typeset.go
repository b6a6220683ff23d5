// Package typeset turns the plain names of results, such as HE, x1 and rho_liq,
// into the field's symbols with their subscripts and superscripts.
package typeset

import (
	"html"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Level is the height at which text is set.
type Level int

// The levels.
const (
	Base Level = iota
	Subscript
	Superscript
)

// Run is a stretch of text on one level.
type Run struct {
	Text  string
	Level Level
}

// Text is a line in print.
type Text []Run

var (
	// wordOrScript finds what is marked with braces, so that its inside is not taken for words.
	wordOrScript = lazy.Compile(`[_^]\{[^{}]*\}|[\pL\pN∞]+(?:[_^][\pL\pN∞]+)*`)
	braced       = lazy.Compile(`([_^])\{([^{}]*)\}`)
	script       = lazy.Compile(`([_^])([0-9]+\.[0-9]+|[\pL\pN∞]+)`)
	// markedSymbol is one letter with short scripts: k_ij, but not a file's name such as run_2.
	markedSymbol = lazy.Compile(`^\pL(?:[_^][\pL\pN∞]{1,4}){1,2}$`)
	// ofComponent is x1, x1_II or gamma1_inf.
	ofComponent = lazy.Compile(`^([A-Za-z]+)([1-9][0-9]?)(_[A-Za-z]+)?$`)
	spelledOut  = lazy.Compile(`^(alpha|eta|kappa|sigma|epsilon|omega|gamma)(_|$)`)
)

var greek = map[string]string{
	"alpha": "α", "eta": "η", "kappa": "κ", "sigma": "σ", "epsilon": "ε", "omega": "ω", "gamma": "γ",
}

// Label typesets a title, a header or a sentence. It knows the names of
// properties, single letters with scripts such as H^E and k_ij, and any script in braces.
func Label(text string) Text {
	return parse(wordOrScript.ReplaceAllStringFunc(text, markWord))
}

// Equation puts all the scripts of a line of mathematics in braces, so that [Label] knows them.
func Equation(line string) string { return script.ReplaceAllString(line, "$1{$2}") }

// markWord writes a word's scripts in braces, if it is a symbol.
func markWord(word string) string {
	if row, known := property.Of(word); known {
		return marked(row.Symbol, "")
	}
	if rest, isDifference := strings.CutPrefix(word, "Δ"); isDifference && rest != "" {
		return "Δ" + markWord(rest)
	}
	if parts := ofComponent.FindStringSubmatch(word); parts != nil {
		if row, known := property.Of(parts[1] + parts[3]); known && row.ByComponent {
			return marked(row.Symbol, parts[2])
		}
		if parts[1]+parts[3] == "gamma" {
			return "γ_{" + parts[2] + "}"
		}
	}
	symbol := word
	if parts := spelledOut.FindStringSubmatch(word); parts != nil {
		symbol = greek[parts[1]] + word[len(parts[1]):]
		if symbol == greek[word] {
			return symbol
		}
	}
	if markedSymbol.MatchString(symbol) {
		return Equation(symbol)
	}
	return word
}

func marked(symbol property.Symbol, component string) string {
	text := symbol.Letter
	if below := symbol.Subscript + component; below != "" {
		text += "_{" + below + "}"
	}
	if symbol.Superscript != "" {
		text += "^{" + symbol.Superscript + "}"
	}
	return text
}

func parse(text string) Text {
	var runs Text
	add := func(text string, level Level) {
		if text != "" {
			runs = append(runs, Run{text, level})
		}
	}
	done := 0
	for _, match := range braced.FindAllStringSubmatchIndex(text, -1) {
		add(text[done:match[0]], Base)
		level := Subscript
		if text[match[2]] == '^' {
			level = Superscript
		}
		add(text[match[4]:match[5]], level)
		done = match[1]
	}
	add(text[done:], Base)
	return runs
}

// String is the text on one level.
func (t Text) String() string {
	var text strings.Builder
	for _, run := range t {
		text.WriteString(run.Text)
	}
	return text.String()
}

// unicodeScripts are the subscripts and superscripts that common fonts have.
var unicodeScripts = [...]map[rune]rune{
	Subscript:   {'0': '₀', '1': '₁', '2': '₂', '3': '₃', '4': '₄', '5': '₅', '6': '₆', '7': '₇', '8': '₈', '9': '₉'},
	Superscript: {'E': 'ᴱ', 'I': 'ᴵ', '2': '²', '3': '³'},
}

// InUnicode moves to the base line each script that Unicode has letters for.
func (t Text) InUnicode() Text {
	lowered := slices.Clone(t)
	for i, run := range t {
		letters := unicodeScripts[run.Level]
		if !strings.ContainsFunc(run.Text, func(letter rune) bool { return letters[letter] == 0 }) {
			lowered[i] = Run{strings.Map(func(letter rune) rune { return letters[letter] }, run.Text), Base}
		}
	}
	return lowered
}

var htmlTags = [...][2]string{Subscript: {"<sub>", "</sub>"}, Superscript: {"<sup>", "</sup>"}}

// HTML is the text, escaped, for a web page.
func (t Text) HTML() string {
	var text strings.Builder
	for _, run := range t {
		text.WriteString(htmlTags[run.Level][0] + html.EscapeString(run.Text) + htmlTags[run.Level][1])
	}
	return text.String()
}
