package blocks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// scanner walks down a sheet, telling headers, data and text apart.
type scanner struct {
	*Request
	sheet      *sheet.Sheet
	left       int
	caption    caption
	cards      map[int]*card // by line
	conditions []condition
	spreads    []statedSpread
	blocks     []*block

	header     []string
	headerLine int
	headerRows []sheet.Row  // as they stand in the sheet
	text       []sheet.Row  // the rows since the last data
	foreign    int          // the line of an unknown header that has ended the table, or 0
	doubts     []raw.Remark // for the next block
	begins     bool         // the next data start a new block
}

func (s *scanner) run() error {
	if name := s.sheet.Name; name != "" {
		s.caption.takeTitle(0, strings.ReplaceAll(name, "_", " "), false, s.Request)
		s.conditions = s.conditionsIn(0, name)
	}
	rows := s.sheet.Rows
	if !slices.ContainsFunc(rows, s.isHeader) {
		rows = s.takeUnknownHeader(rows)
	}
	for i := 0; i < len(rows); i++ {
		row := rows[i]
		switch {
		case s.headerLine > 0 && s.isData(row) && s.isForeign(row):
			b := s.blocks[len(s.blocks)-1]
			b.skip(row.Line, fmt.Sprintf("it stands under the unknown header of line %d", s.foreign))
		case s.headerLine > 0 && s.isData(row):
			if err := s.takeData(rows[i:]); err != nil {
				return err
			}
		case s.isHeader(row) && s.headsData(rows[i:]):
			i, s.foreign = i+s.takeHeader(rows[i:]), 0
		default:
			s.text = append(s.text, row)
		}
	}
	if len(s.blocks) > 0 {
		firm, hints := partLoose(s.conditions, s.blocks[0].rows[0].Line)
		s.conditions = firm
		shareConditions(firm, s.blocks)
		shareHints(hints, s.blocks)
	}
	err := s.takeFooter()
	shareSpreads(s.spreads, s.blocks)
	return err
}

// summaryLabel starts a row that sums up the rows above it.
var summaryLabel = lazy.Compile(`(?i)^(±|σ|\+/?-)|` +
	`^(mean|average|avg|median|total|sum|min|max|minimum|maximum|slope|intercept)\b|` +
	`^(std|sd|st\.? ?dev|rms[de]?|aa?r?d|uncertaint(y|ies)|unc|u|errors?|accuracy|precision|sigma|deviation)\b`)

func (s *scanner) isData(row sheet.Row) bool {
	numbers, words := tally(row)
	if words == 1 && numbers > 1 && s.headsConditions(row) {
		return false
	}
	if numbers == 0 || row.Comment() {
		// A row whose every number is mistyped must not pass for a footnote.
		filled := row.Filled()
		isWord := func(text string) bool { return !sheet.StartsAsNumber(text) }
		return len(filled) > 1 && s.sheet.Separator != ' ' && !slices.ContainsFunc(filled, isWord)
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
	statesCondition := strings.ContainsAny(first.Text, "=:") && len(s.conditionsIn(0, s.sheet.Sentence(row))) > 0
	if statesCondition || summaryLabel.MatchString(first.Text) {
		return false
	}
	if s.sheet.Separator == ' ' && !sheet.StartsAsNumber(first.Text) && !first.Ditto() && len(row.Cells) != len(s.header) {
		return false // a sentence with numbers in it
	}
	if numbers > 2 {
		return true // more than a line such as "Temperature, 323.15, 0.01, K" has
	}
	h := s.heading(first.Text[:min(len(first.Text), 24)])
	return h.Symbol != "T" && h.Symbol != "P" && (numbers > 1 || words < len(s.header))
}

// takeText reads a line that stands above some data.
func (s *scanner) takeText(row sheet.Row) error {
	if card := s.cards[row.Line]; card != nil {
		s.begins = true
		for _, doubt := range card.doubts {
			s.doubts = append(s.doubts, raw.Remark{Line: row.Line, Text: doubt})
		}
		return s.caption.takeCard(row.Line, card, s.Request)
	}
	text := s.sheet.Sentence(row)
	begins, err := s.caption.take(row.Line, text, s.Request)
	s.begins = s.begins || begins
	s.conditions = append(s.conditions, s.conditionsIn(row.Line, text)...)
	s.spreads = append(s.spreads, spreadsIn(row.Line, text, s.Request)...)
	return err
}

var (
	unfinished   = lazy.Compile(`(?:\s(?:at|of|for|the|system|and|with)|\s[+=])$`)
	continuation = lazy.Compile(`^(?:\+ |\([1-9]\) (?:\+|at) )`)
)

// joinWrappedTitles makes one row of a title above the header that runs over several lines, as one from a PDF does.
func (s *scanner) joinWrappedTitles() {
	for i := len(s.text) - 1; i > 0; i-- {
		upper, lower := s.text[i-1], s.text[i]
		if lower.Line != upper.Line+1 || lower.Line > s.headerLine || s.cards[lower.Line] != nil {
			continue
		}
		start, rest := s.sheet.Sentence(upper), strings.TrimLeft(s.sheet.Sentence(lower), "#/! ")
		if _, _, isKeyed := keyed(rest); !isKeyed && (unfinished.MatchString(start) || continuation.MatchString(rest)) {
			s.text[i-1].Cells = []sheet.Cell{{Text: start + " " + rest}}
			s.text = slices.Delete(s.text, i, i+1)
		}
	}
}

// takeData takes the first of the rows, which are the rest of the sheet.
func (s *scanner) takeData(rows []sheet.Row) error {
	s.joinWrappedTitles()
	for _, above := range s.text {
		if err := s.takeText(above); err != nil {
			return err
		}
	}
	if s.begins || len(s.blocks) == 0 {
		s.blocks = append(s.blocks, &block{
			sheet: s.sheet, left: s.left, header: s.header, headerLine: s.headerLine, caption: s.caption,
		})
		s.caption.name, s.caption.used, s.caption.topic.used = "", true, true
	}
	b := s.blocks[len(s.blocks)-1]
	b.doubts, s.doubts = append(b.doubts, s.doubts...), nil
	s.doubtText(b)
	s.skipText(b)
	b.add(rows)
	s.begins = false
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
