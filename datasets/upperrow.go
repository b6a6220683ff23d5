package datasets

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/thermofit/thermofit/internal/sheet"
	"github.com/thermofit/thermofit/internal/units"
)

var phaseWords = regexp.MustCompile(`(?i)^(?:(?:liquid|vapou?r|gas|organic|aqueous)(?: phase)?|phase (?:I|II|1|2))$`)

// addUpperRows completes a header from the row directly above it.
func (s *scanner) addUpperRows(header []string, line int) []string {
	if len(s.text) == 0 || s.sheet.Separator == ' ' {
		return header
	}
	upper := s.text[len(s.text)-1]
	if upper.Line != line-1 || upper.Comment() {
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
	joined, words := slices.Clone(header), upper.Filled()
	named := slices.DeleteFunc(slices.Sorted(slices.Values(header)), func(text string) bool { return text == "" })
	repeats := len(named) > len(slices.Compact(named))
	isSpan := upper.At(0).Text == "" && len(slices.Compact(words)) == 1
	// Otherwise the row is a title, and "Water, Ethanol" says nothing of the "x, y" below it.
	if !repeats && !isSpan {
		return joined
	}
	word := ""
	for column, text := range header {
		if word = cmp.Or(upper.At(column).Text, word); text == "" || word == "" {
			continue
		}
		rest, _, isCondition := cutCondition(word)
		both := text + " " + word
		isQualifier := (phaseWords.MatchString(word) || s.isCompound(word)) && s.heading(both).Symbol.Dimension() == units.Fraction
		if isQualifier || (repeats && (isCondition && rest == "" || s.heading(word).Calculated)) {
			joined[column] = both
		}
	}
	return joined
}
