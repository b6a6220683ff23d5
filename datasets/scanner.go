package datasets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/heading"
	"github.com/thermofit/thermofit/internal/sheet"
	"github.com/thermofit/thermofit/internal/units"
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

// headsData reports whether a row that names columns is a header. A comment is
// one only directly above numbers that have no other.
func (s *scanner) headsData(rows []sheet.Row) bool {
	if !rows[0].Comment() {
		return true
	}
	awaitsData := s.headerLine > 0 && (len(s.blocks) == 0 || s.begins)
	if len(rows) < 2 || awaitsData {
		return false
	}
	numbers, words := tally(rows[1])
	return (!rows[1].Comment() && numbers > words) || s.continuesHeader(rows[1])
}

func (s *scanner) cellsOfHeader(row sheet.Row) []string {
	texts := make([]string, len(row.Cells))
	for column := range texts {
		texts[column] = row.At(column).Text
	}
	if row.Comment() {
		if texts[0] = strings.TrimLeft(texts[0], "#/! "); texts[0] == "" && s.sheet.Separator == ' ' {
			texts = texts[1:]
		}
	}
	if s.sheet.Separator != ' ' {
		return texts
	}
	var joined []string // "T K  P kPa" has two columns
	for _, text := range texts {
		if last := len(joined) - 1; last >= 0 && units.Known(text) && s.heading(joined[last]).Symbol.HasUnit() && s.heading(joined[last]).Unit == "" {
			joined[last] += " " + text
		} else {
			joined = append(joined, text)
		}
	}
	return joined
}

var qualifier = regexp.MustCompile(`(?i)^[(\[]?(exp|expt|calc|calcd|liquid|vapou?r|I|II)\.?[)\]]?$`)

func isUnit(text string) bool { return units.Known(strings.Trim(text, "#/() ")) }

// continuesHeader recognises a row of units or qualifiers under a header.
func (s *scanner) continuesHeader(row sheet.Row) bool {
	continues := false
	for _, text := range row.Filled() {
		if h := s.heading(text); h.Symbol.HasUnit() || (text != "1" && sheet.Cell{Text: text}.Numeric()) {
			return false
		}
		isName := s.isCompound(text) && len(row.Filled()) > 1
		continues = continues || (isUnit(text) && text != "1") || qualifier.MatchString(text) || isName
	}
	return continues && (!row.Comment() || isUnit(row.Filled()[len(row.Filled())-1]))
}

// takeHeader reads a header, and returns how many further rows belong to it.
func (s *scanner) takeHeader(rows []sheet.Row) int {
	header, more := s.cellsOfHeader(rows[0]), 0
	for ; more < 2 && more+1 < len(rows) && s.continuesHeader(rows[more+1]); more++ {
		below := s.cellsOfHeader(rows[more+1])
		if s.sheet.Separator == ' ' && len(below) != len(header) {
			below = s.alignUnits(header, below)
		}
		header = append(header, make([]string, max(0, len(below)-len(header)))...)
		for column, text := range below {
			if isUnit(text) {
				text = "[" + strings.Trim(text, "/[] ") + "]"
			}
			if text != "" && below[column] != header[column] && !(sheet.Cell{Text: below[column]}).Missing() && text != "[1]" {
				header[column] = strings.TrimSpace(header[column] + " " + text)
			}
		}
	}
	if s.headerLine > 0 && (s.begins || len(s.blocks) == 0) {
		// The last header had no data, so it was a title.
		s.text = append(s.text, sheet.Row{Line: s.headerLine, Cells: []sheet.Cell{{Text: strings.Join(s.header, " ")}}})
	}
	if !slices.Equal(header, s.header) {
		s.begins = true
	}
	s.header, s.headerLine = header, rows[0].Line
	return more
}

// alignUnits gives a short row of units to the columns that need one. Spaces do
// not show under which header a unit stands, so any other row is dropped.
func (s *scanner) alignUnits(header, below []string) []string {
	aligned := make([]string, len(header))
	for column, text := range header {
		if h := s.heading(text); h.Symbol.HasUnit() && h.Unit == "" && len(below) > 0 {
			aligned[column], below = below[0], below[1:]
		}
	}
	if len(below) > 0 {
		return nil
	}
	return aligned
}

// takeUnknownHeader starts a table in which no header is recognised at its first
// row of numbers, and returns the rows from there on.
func (s *scanner) takeUnknownHeader(rows []sheet.Row) []sheet.Row {
	first := slices.IndexFunc(rows, func(row sheet.Row) bool {
		numbers, words := tally(row)
		return numbers > 1 && (numbers >= words || s.sheet.Separator != ' ') && !row.Comment()
	})
	if first < 0 {
		return nil
	}
	top := first
	for top > 0 && first-top < 2 && len(rows[top-1].Filled()) > 1 && !rows[top-1].Comment() && (top == first || s.continuesHeader(rows[top])) {
		top--
	}
	s.text, s.headerLine = slices.Clone(rows[:top]), rows[first].Line
	if top < first {
		s.headerLine = 0
		s.takeHeader(rows[top:first])
	}
	return rows[first:]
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
