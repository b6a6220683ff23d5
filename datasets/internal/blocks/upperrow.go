package blocks

import (
	"cmp"
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var phaseWords = lazy.Compile(`(?i)^(?:(?:liquid|vapou?r|gas|organic|aqueous)(?: phase)?|` +
	`phase (?:I|II|1|2)|overall)$`)

// addUpperRows completes a header from the row directly above it.
func (s *scanner) addUpperRows(header []string, line int) []string {
	if len(s.text) == 0 || s.sheet.Separator == ' ' {
		return header
	}
	upper := s.text[len(s.text)-1]
	_, _, isKeyed := keyed(s.sheet.Sentence(upper))
	if upper.Line != line-1 || upper.Comment() || isKeyed || numberedIn(s.sheet.Sentence(upper), s.Request) != nil {
		return header
	}
	joined := s.addSpanningWords(header, upper)
	if !slices.Equal(joined, header) {
		s.text = s.text[:len(s.text)-1]
	}
	// A header that is as high as two rows may stand in the upper one.
	for column, text := range joined {
		if above := upper.At(column).Text; text == "" && s.heading(above).Symbol.HasUnit() {
			joined[column] = above
		}
	}
	return joined
}

// addSpanningWords adds the words that stand over several columns: phases,
// "calculated", compounds and conditions. Each reaches to the next.
func (s *scanner) addSpanningWords(header []string, upper sheet.Row) []string {
	named := slices.DeleteFunc(slices.Sorted(slices.Values(header)), func(text string) bool { return text == "" })
	repeats := len(named) > len(slices.Compact(named))
	// Unless equal headers need them, several words are a title: "Water, Ethanol" says nothing of the "x, y" below it.
	qualifiers := slices.DeleteFunc(upper.Filled(), func(word string) bool { return !s.qualifies(word) })
	single := len(slices.Compact(qualifiers)) == 1
	joined, word := slices.Clone(header), ""
	for column, text := range header {
		own := s.heading(text)
		if above := upper.At(column).Text; above != "" {
			word = above
			if !repeats && (own.Symbol.Dimension() != units.Fraction || (own.Numbered && column == 0)) {
				word = "" // it is not meant for the columns further right
			}
		}
		if text == "" || word == "" {
			continue
		}
		rest, _, isCondition := cutCondition(word)
		both := s.heading(text + " " + word)
		isMeant := repeats || single && both.Symbol == own.Symbol
		isQualifier := isMeant && both.Symbol.Dimension() == units.Fraction && s.qualifies(word)
		if isQualifier || (repeats && (isCondition && rest == "" || s.heading(word).Calculated)) {
			joined[column] = text + " " + word
		}
	}
	return joined
}

// qualifies reports whether words could complete the header of a composition.
func (s *scanner) qualifies(word string) bool {
	isFraction := func(h heading.Heading) bool {
		_, err := units.Parse(cmp.Or(h.Unit, "-"), units.Fraction)
		return h.Symbol.Dimension() == units.Fraction && err == nil && (h.Compound == "" || s.IsCompound(h.Compound))
	}
	return phaseWords.MatchString(word) || s.IsCompound(word) || isFraction(s.heading(word)) ||
		(isFraction(s.heading("x "+word)) && s.heading("x "+word).Unit != "")
}
