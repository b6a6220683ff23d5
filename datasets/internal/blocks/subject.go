package blocks

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// subject is the compound that the text around a table says a fraction is of.
type subject struct {
	compound string
	number   int // of "x2"; 0 if the text has none
}

var (
	fractionOf = lazy.Compile(`(?i)(?:\b[xyw]_?([1-9])?\b[^.;]{0,40}?|^(?:mol[ear]*|mass|weight) )` +
		`(?:fractions?|%|per ?cent) of (.+)$`)
	componentLine = lazy.Compile(`(?i)^(?:component|compound|comp\.?)\s*\(?([1-9])\)?\s*[:=,;][\s,;]*` +
		`(\D.*|\d.*\pL.*)$`)
	numberEquals = lazy.Compile(`(?i)(?:^|[\s,;])\(?([1-9])\)? ?[=:] ?(.+?)(?:, |;| and |$)`)
	numberedRow  = lazy.Compile(`^([1-9])[,;](.+)$`)
	phraseEnd    = lazy.Compile(`(?i)(?:\s(?:in|and|at)\s|, |[;)]|\s\(|\.\s|\.$).*$`)
)

// subjectOf reads a sentence such as "x and y are mole fractions of water".
func subjectOf(text string, r *Request) subject {
	if len(text) > 400 {
		return subject{}
	}
	parts := fractionOf.FindStringSubmatch(units.Plain(text))
	if parts == nil || strings.Contains(parts[2], "fraction") {
		return subject{}
	}
	name := phraseEnd.ReplaceAllString(parts[2], "")
	if !r.IsCompound(name) {
		return subject{}
	}
	number, _ := strconv.Atoi(parts[1]) // 0 if there is none
	return subject{name, number}
}

// numberedIn reads "Component 1: water", "1 = water, 2 = ethanol", and a row of
// a list of compounds, such as "1, H2O, 18.015, Water".
func numberedIn(text string, r *Request) []subject {
	if len(text) > 400 {
		return nil
	}
	var found []subject
	for _, parts := range numberEquals.FindAllStringSubmatch(strings.ReplaceAll(text, ", ", ",  "), -1) {
		if name := strings.TrimSpace(parts[2]); r.IsCompound(name) {
			found = append(found, subject{name, int(parts[1][0] - '0')})
		}
	}
	if parts := componentLine.FindStringSubmatch(text); parts != nil && len(found) == 0 {
		name := strings.TrimSpace(splitNames(parts[2])[0])
		return []subject{{name, int(parts[1][0] - '0')}}
	}
	if parts := numberedRow.FindStringSubmatch(text); parts != nil {
		names := splitNames(parts[2])
		if at := slices.IndexFunc(names, r.IsCompound); at >= 0 {
			return []subject{{names[at], int(parts[1][0] - '0')}}
		}
	}
	return found
}

// name puts the compound into the headers that it is meant for. Without a number
// those are all, unless they tell several components apart themselves.
func (s subject) name(fields []field) {
	var open []*field
	numbers := map[int]bool{}
	for i := range fields {
		f := &fields[i]
		if f.Symbol.Dimension() != units.Fraction || f.Compound != "" || f.chosen {
			continue
		}
		if !f.Numbered || s.number == 0 || f.Number == s.number {
			open = append(open, f)
		}
		if f.Numbered {
			numbers[f.Number] = true
		}
	}
	if s.number == 0 && len(numbers) > 1 {
		return
	}
	for _, f := range open {
		f.Compound = s.compound
	}
}

var wordBreak = lazy.Compile(`[\s;:+/()\[\]{}=&_–]+|,\s|\.$`)

// firstNamedIn returns the first of the options' components that text mentions, or "".
func firstNamedIn(text string, r *Request) string {
	if len(r.Components) < 2 {
		return ""
	}
	for name := range compoundsIn(text, r) {
		if place := r.PlaceOf(name, r.Components); place >= 0 {
			return r.Components[place]
		}
	}
	return ""
}

// compoundsIn yields the canonical names of the compounds that text mentions.
// A longer name comes before its parts, so ethyl acetate is not also an acetate.
func compoundsIn(text string, r *Request) iter.Seq[string] {
	const mostWords = 3
	var words []string
	for _, word := range wordBreak.Split(text[:min(len(text), 400)], -1) {
		words = append(words, splitNames(word)...)
	}
	return func(yield func(string) bool) {
		for len(words) > 0 {
			length := min(mostWords, len(words))
			for length > 1 && !r.IsCompound(strings.Join(words[:length], " ")) {
				length--
			}
			name := strings.Join(words[:length], " ")
			if r.IsCompound(name) && !yield(r.Compounds.Canonical(name)) {
				return
			}
			words = words[length:]
		}
	}
}
