package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// isHeader reports whether a row names two or more columns.
func (r *Request) isHeader(row sheet.Row) bool {
	numbers, words := tally(row)
	if words == 1 && numbers > 1 {
		return r.headsConditions(row)
	}
	if words < 2 || words <= numbers {
		return false
	}
	if key, _, isKeyed := keyed(row.Filled()[0]); isKeyed && key != "" {
		return false
	}
	named := 0
	for _, text := range row.Filled() {
		chosen := len(text) > 1 &&
			slices.ContainsFunc(r.columns, func(c chosenColumn) bool { return sameHeader(c.column, text) })
		rest, _, _ := cutCondition(text)
		if h := r.heading(rest); chosen || (rest == "" && named > 0) || (h.Symbol != "" && h.Spread == heading.None) {
			named++
		}
	}
	return named >= 2 && named > numbers
}

func sameHeader(a, b string) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(units.Plain(text)), "") }
	return strings.EqualFold(squeeze(a), squeeze(b))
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
		texts[0] = strings.TrimLeft(texts[0], "#/! ")
		if texts[0] == "" && s.sheet.Separator == ' ' {
			texts = texts[1:]
		}
	}
	if s.sheet.Separator != ' ' {
		return texts
	}
	var joined []string // "T K  P kPa" has two columns
	for _, text := range texts {
		if last := len(joined) - 1; last >= 0 && units.Known(text) && s.lacksUnit(joined[last]) {
			joined[last] += " " + text
		} else {
			joined = append(joined, text)
		}
	}
	return joined
}

func (s *scanner) lacksUnit(header string) bool {
	h := s.heading(header)
	return h.Symbol.HasUnit() && h.Unit == ""
}

var qualifier = lazy.Compile(`(?i)^[(\[]?(exp|expt|calc|calcd|liquid|vapou?r|I|II)\.?[)\]]?$`)

func isUnit(text string) bool { return units.Known(strings.Trim(text, "#/() ")) }

// continuesHeader recognises a row of units or qualifiers under a header.
func (s *scanner) continuesHeader(row sheet.Row) bool {
	continues := false
	for _, text := range row.Filled() {
		if h := s.heading(text); h.Symbol.HasUnit() || (text != "1" && sheet.Cell{Text: text}.Numeric()) {
			return false
		}
		isName := s.IsCompound(text) && len(row.Filled()) > 1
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
		for column := 1; column < len(below); column++ {
			isPart := qualifier.MatchString(below[column]) || s.IsCompound(below[column])
			if header[column] == "" && isPart && s.qualifies(header[column-1]) {
				header[column] = header[column-1] // it spans the phases or the compounds below it
			}
		}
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
		at, _ := slices.BinarySearchFunc(s.text, s.headerLine, func(row sheet.Row, line int) int { return row.Line - line })
		s.text = slices.Insert(s.text, at, s.headerRows...)
	}
	header = s.nameConditionColumns(s.addUpperRows(header, rows[0].Line))
	if !slices.Equal(header, s.header) {
		s.begins = true
	}
	s.header, s.headerLine, s.headerRows = header, rows[0].Line, rows[:more+1]
	return more
}

// alignUnits gives a short row of units to the columns that need one. Spaces do
// not show under which header a unit stands, so any other row is dropped.
func (s *scanner) alignUnits(header, below []string) []string {
	aligned := make([]string, len(header))
	for column, text := range header {
		if s.lacksUnit(text) && len(below) > 0 {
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
	couldHead := func(row sheet.Row) bool { return len(row.Filled()) > 1 && !row.Comment() }
	for top > 0 && first-top < 2 && couldHead(rows[top-1]) && (top == first || s.continuesHeader(rows[top])) {
		top--
	}
	s.text, s.headerLine = slices.Clone(rows[:top]), rows[first].Line
	if top < first {
		s.headerLine = 0
		s.takeHeader(rows[top:first])
	}
	return rows[first:]
}
