package blocks

import (
	"slices"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// This file deals with the text that stands between and below the rows of a table.

// isForeign reports whether a row of numbers belongs to some other table below
// the data, such as one of fitted constants: there is a word above each number.
func (s *scanner) isForeign(row sheet.Row) bool {
	if s.foreign > 0 || len(s.blocks) == 0 || len(s.text) == 0 || s.text[len(s.text)-1].Line < s.headerLine {
		return s.foreign > 0
	}
	above := s.text[len(s.text)-1]
	numbers, words := tally(above)
	if numbers > 0 || words < 2 || above.Comment() || (s.sheet.Separator == ' ' && words != len(row.Cells)) {
		return false
	}
	for column := range row.Cells {
		if row.At(column).Numeric() && above.At(column).Text == "" {
			return false
		}
	}
	text, trial := s.sheet.Sentence(above), s.caption
	if begins, err := trial.take(above.Line, text, s.Request); begins || err != nil || len(s.conditionsIn(0, text)) > 0 {
		return false
	}
	b := s.blocks[len(s.blocks)-1]
	b.doubt(above.Line, "%s is taken for the header of another table, so the rows under it are not read",
		raw.Quote(text))
	s.foreign = above.Line
	return true
}

var measuredWords = lazy.Compile(`(?i)exp|meas|data`)

// doubtText notes the text above a row that may change what the rows from there on are.
func (s *scanner) doubtText(b *block) {
	if len(s.text) == 0 && len(b.rows) > 0 {
		return
	}
	const mostKept = 200
	for i := 0; i < len(s.text) && len(b.rows) > 0 && len(b.between) < mostKept; i++ {
		if text := s.sheet.Sentence(s.text[i]); !s.text[i].Comment() && !isCitation(text) {
			b.between = append(b.between, raw.Remark{Line: s.text[i].Line, Text: text})
		}
	}
	title := raw.Remark{Text: s.sheet.Name}
	if len(s.text) > 0 {
		last := s.text[len(s.text)-1]
		title = raw.Remark{Line: last.Line, Text: s.sheet.Sentence(last)}
		stated := len(s.conditions) > 0 && s.conditions[len(s.conditions)-1].line >= s.text[0].Line
		numbers, _ := tally(last)
		isWords := numbers < 2 && strings.ContainsFunc(title.Text, unicode.IsLetter)
		if len(b.rows) > 0 && b.subtitle.Line == 0 && !stated && isWords {
			b.subtitle = title
		}
	}
	isLabel := len(strings.Fields(title.Text)) <= 3 && !strings.ContainsFunc(title.Text, unicode.IsDigit)
	if isLabel && s.heading(title.Text).Calculated && !measuredWords.MatchString(title.Text) {
		b.doubt(title.Line, "the rows under %s are read as measurements; if they are calculated, "+
			"leave them out with sheets or range", raw.Quote(title.Text))
	}
}

// warnOfOtherCompounds points out text between the rows that names a compound which is not of their system.
func (l *layout) warnOfOtherCompounds() {
	if l.group.components != nil {
		return // each row names its own
	}
	for _, line := range l.between {
		for name := range compoundsIn(line.Text, l.Request) {
			if l.PlaceOf(name, l.table.Components) < 0 && l.table.Once("other compound") {
				l.table.Warn(line.Line, "this line names %s, but the rows below it are read as %s; if they are of "+
					"another system, title them as in \"A (1) + B (2)\"", name, phrase.Mixture(l.table.Components))
			}
		}
	}
}

// skipText records the lines of text inside or below a table that are not comments.
func (s *scanner) skipText(b *block) {
	for _, row := range s.text {
		text := s.sheet.Sentence(row)
		_, _, isKeyed := keyed(text)
		numbers, words := tally(row)
		switch {
		case row.Line < b.headerLine || isKeyed || numbers+words == 0:
		case text == b.caption.source.Citation || row.Line == b.caption.topic.line || s.statesSpread(row.Line):
		case row.Comment() && numbers > words:
			b.skip(row.Line, "commented out")
		case !row.Comment() && strings.Trim(text, "-=_|:+,; ") != "" && !s.statesCondition(row.Line):
			b.skip(row.Line, "text, not data: "+raw.Quote(text))
		}
	}
	s.text = s.text[:0]
}

func (s *scanner) statesSpread(line int) bool {
	_, found := slices.BinarySearchFunc(s.spreads, line, func(u statedSpread, line int) int { return u.line - line })
	return found
}

func (s *scanner) statesCondition(line int) bool {
	_, found := slices.BinarySearchFunc(s.conditions, line, func(c condition, line int) int { return c.line - line })
	return found
}

var captionBelow = lazy.Compile(`(?i)^\W*(?:the |this )?table\b`)

// takeFooter reads the credits and the footnotes below the last table.
func (s *scanner) takeFooter() error {
	if len(s.blocks) == 0 {
		if s.headerLine > 0 {
			return raw.NotDataAt(s.headerLine, "there are no rows of numbers under the header")
		}
		return nil
	}
	b := s.blocks[len(s.blocks)-1]
	for _, row := range s.text {
		text := s.sheet.Sentence(row)
		if s.cards[row.Line] != nil {
			continue
		}
		s.spreads = append(s.spreads, spreadsIn(row.Line, text, s.Request)...)
		if b.caption.source.Citation == "" && isCitation(text) && !row.Comment() {
			b.caption.source.Citation = text
			continue
		}
		if len(s.blocks) == 1 && !b.caption.topic.isStated() && captionBelow.MatchString(text) {
			b.caption.topic = s.topic(row.Line, text)
		}
		key, _, isKeyed := keyed(text)
		stated := (key == "kind" && b.caption.kind != "") || (strings.HasPrefix(key, "comp") && b.caption.components != nil)
		if isKeyed && !stated && key != "system" && key != "mixture" && key != "dataset" {
			if _, err := b.caption.take(row.Line, text, s.Request); err != nil {
				return err
			}
		} else {
			b.caption.legend.take(row.Line, text, s.Request)
		}
		if !isKeyed && b.caption.subject.compound == "" {
			b.caption.subject = subjectOf(text, s.Request)
		}
	}
	s.skipText(b)
	return nil
}
