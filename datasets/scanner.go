package datasets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/heading"
	"github.com/thermofit/thermofit/internal/sheet"
)

// scanner walks down a sheet, telling headers, data and text apart.
type scanner struct {
	*request
	sheet      *sheet.Sheet
	left       int
	caption    caption
	conditions *[]condition
	blocks     []*block

	header     []string
	headerLine int
	text       []sheet.Row // the rows since the last data
	begins     bool        // the next data start a new block
}

func (s *scanner) run() error {
	if name := s.sheet.Name; name != "" {
		s.caption.takeTitle(0, strings.ReplaceAll(name, "_", " "), false, s.request)
		*s.conditions = conditionsIn(0, name)
	}
	rows := s.sheet.Rows
	if !slices.ContainsFunc(rows, s.isHeader) {
		rows = s.takeUnknownHeader(rows)
	}
	for i := 0; i < len(rows); i++ {
		row := rows[i]
		switch {
		case s.headerLine > 0 && s.isData(row):
			if err := s.takeData(row); err != nil {
				return err
			}
		case s.isHeader(row) && s.headsData(rows[i:]):
			i += s.takeHeader(rows[i:])
		default:
			s.text = append(s.text, row)
		}
	}
	return s.takeFooter()
}

var summaryLabel = regexp.MustCompile(`(?i)^(mean|average|avg|total|sum|std|sd|st\.? ?dev|rms[de]?|aa?r?d|min|max|minimum|maximum)\b`)

func (s *scanner) isData(row sheet.Row) bool {
	numbers, words := tally(row)
	if numbers == 0 || row.Comment() {
		// A row whose every number is mistyped must not pass for a footnote.
		filled := row.Filled()
		return len(filled) > 1 && s.sheet.Separator != ' ' && !slices.ContainsFunc(filled, func(text string) bool { return !sheet.StartsAsNumber(text) })
	}
	if words == 0 && numbers > 1 {
		return true
	}
	first := sheet.Cell{Text: row.Filled()[0]}
	if number, isNumber := first.Number(); isNumber {
		if words == 0 {
			return number.Unit == "" // "298.15 K" alone is a subtitle
		}
		return s.sheet.Separator != ' ' || numbers > 1 // "1 Measured twice" is a footnote
	}
	if summaryLabel.MatchString(first.Text) || (strings.ContainsAny(first.Text, "=:") && len(conditionsIn(0, s.sheet.Sentence(row))) > 0) {
		return false
	}
	if s.sheet.Separator == ' ' && !sheet.StartsAsNumber(first.Text) && !first.Ditto() && len(row.Cells) != len(s.header) {
		return false // a sentence with numbers in it
	}
	h := s.heading(first.Text[:min(len(first.Text), 24)])
	return h.Symbol != heading.Symbol(Temperature) && h.Symbol != heading.Symbol(Pressure) && (numbers > 1 || words < len(s.header))
}

func (s *scanner) takeData(row sheet.Row) error {
	for _, above := range s.text {
		text := s.sheet.Sentence(above)
		begins, err := s.caption.take(above.Line, text, s.request)
		if err != nil {
			return err
		}
		s.begins = s.begins || begins
		*s.conditions = append(*s.conditions, conditionsIn(above.Line, text)...)
	}
	if s.begins || len(s.blocks) == 0 {
		s.blocks = append(s.blocks, &block{
			sheet: s.sheet, left: s.left, header: s.header, headerLine: s.headerLine, caption: s.caption, conditions: s.conditions,
		})
		s.caption.name = ""
	}
	b := s.blocks[len(s.blocks)-1]
	s.skipText(b)
	b.rows, s.begins = append(b.rows, row), false
	return nil
}

// skipText records the lines of text inside or below a table that are not comments.
func (s *scanner) skipText(b *block) {
	for _, row := range s.text {
		text := s.sheet.Sentence(row)
		_, _, isKeyed := keyed(text)
		numbers, words := tally(row)
		switch {
		case row.Line < b.headerLine || isKeyed || numbers+words == 0:
		case row.Comment() && numbers > words:
			b.skipped = append(b.skipped, Remark{row.Line, "commented out"})
		case !row.Comment() && strings.Trim(text, "-=_|:+,; ") != "" && len(conditionsIn(0, text)) == 0:
			b.skipped = append(b.skipped, Remark{row.Line, fmt.Sprintf("text, not data: %s", quote(text))})
		}
	}
	s.text = s.text[:0]
}

// takeFooter reads the credits and the footnotes below the last table.
func (s *scanner) takeFooter() error {
	if len(s.blocks) == 0 {
		if s.headerLine > 0 {
			return notData{faultAt(s.headerLine, "there are no rows of numbers under the header")}
		}
		return nil
	}
	b := s.blocks[len(s.blocks)-1]
	for _, row := range s.text {
		text := s.sheet.Sentence(row)
		key, _, isKeyed := keyed(text)
		stated := (key == "kind" && b.caption.kind != "") || (strings.HasPrefix(key, "comp") && b.caption.components != nil)
		if isKeyed && !stated && key != "system" && key != "mixture" && key != "dataset" {
			if _, err := b.caption.take(row.Line, text, s.request); err != nil {
				return err
			}
		} else if massWords.MatchString(text) && !moleWords.MatchString(text) {
			b.caption.massLine = row.Line
		}
	}
	s.skipText(b)
	return nil
}

// tally counts the cells of a row that hold numbers, and those that hold words.
func tally(row sheet.Row) (numbers, words int) {
	for column := range row.Cells {
		if cell := row.At(column); cell.Numeric() {
			numbers++
		} else if !cell.Missing() {
			words++
		}
	}
	return numbers, words
}
