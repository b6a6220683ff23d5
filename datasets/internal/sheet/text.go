package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var separatorLine = lazy.Compile(`^"?(?i:sep)=([,;|\t])"?[,;\t]*\n`)

// ReadText parts decoded text into cells at the separator that its numbers show.
func ReadText(text string) (*Sheet, error) {
	s, line := &Sheet{}, 1
	if declared := separatorLine.FindStringSubmatch(text); declared != nil {
		s.Separator, text, line = declared[1][0], text[len(declared[0]):], 2
	} else {
		s.Separator = detectSeparator(text)
	}
	var used budget
	lines := strings.Count(text, "\n")
	if err := used.spend(0, lines, 0); err != nil {
		return nil, err
	}
	s.Rows = make([]Row, 0, lines+1)
	var scratch []Cell
	for text != "" {
		var rest string
		scratch, rest = splitRow(scratch[:0], text, s.Separator)
		if err := used.spend(line, 0, len(scratch)); err != nil {
			return nil, err
		}
		if !blank(scratch) {
			s.Rows = append(s.Rows, Row{Line: line, Cells: slices.Clone(scratch)})
		}
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		text = rest
	}
	if s.Separator == '\t' {
		s.closeUpTabs()
	}
	return s, nil
}

// SeparatorName describes the separator of a text file.
func (s *Sheet) SeparatorName() string {
	return map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", ' ': "spaces"}[s.Separator]
}

// detectSeparator picks the separator that leaves the most whole numbers and the
// fewest broken ones. Spaces also occur inside cells, so they come last.
func detectSeparator(text string) byte {
	const sampled = 200
	separators := []byte{'\t', ';', '|', ',', ' '}
	scores, lines := make([]int, len(separators)), 0
	for line := range strings.Lines(text) {
		line = line[:min(len(line), 4096)]
		if isComment(strings.TrimLeft(line, ` "`)) || !strings.ContainsAny(line, "0123456789") {
			continue
		}
		for i, separator := range separators {
			scores[i] += separatorScore(line, separator)
		}
		lines++
		if lines == sampled {
			break
		}
	}
	best, spaces := slices.Max(scores[:4]), scores[4]
	separator := separators[slices.Index(scores, best)]
	switch {
	case spaces > 2*best, separator == ',' && spaces > best:
		return ' '
	case best == 0:
		return ','
	}
	return separator
}

func separatorScore(line string, separator byte) int {
	cells, _ := splitRow(nil, line, separator)
	if len(cells) < 2 {
		return 0
	}
	whole, broken := 0, 0
	for _, cell := range cells {
		cell.Text = trim(cell.Text)
		if cell.Numeric() {
			whole++
		} else if StartsAsNumber(cell.Text) && strings.ContainsAny(cell.Text, ",;|\t ") {
			broken++
		}
	}
	if whole == 1 && separator == ' ' {
		return 0 // a number in a sentence
	}
	return max(0, whole-broken)
}

// splitRow appends the cells of the first row of text, and returns what follows.
func splitRow(cells []Cell, text string, separator byte) ([]Cell, string) {
	line, rest, _ := strings.Cut(text, "\n")
	if separator == ' ' {
		return splitAtSpaces(cells, line), rest
	}
	for len(cells) <= MaxColumns {
		cell, length, quoted := unquote(text, separator)
		if quoted {
			if length > len(line) {
				line, rest, _ = strings.Cut(text[length:], "\n")
			} else {
				line = line[length:]
			}
		} else {
			length = strings.IndexByte(line, separator)
			if length < 0 {
				length = len(line)
			}
			cell, line = line[:length], line[length:]
		}
		cells = append(cells, Cell{Text: cell})
		if line == "" {
			break
		}
		text, line = text[length+1:], line[1:]
	}
	return cells, rest
}

// unquote reads a quoted cell at the start of text, up to its separator. A stray
// quotation mark, such as a ditto, opens no cell and so swallows no rows.
func unquote(text string, separator byte) (cell string, length int, ok bool) {
	const longest = 1 << 13
	text = text[:min(len(text), longest)]
	inside, opened := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !opened {
		return "", 0, false
	}
	end := 0
	for {
		quote := strings.IndexByte(inside[end:], '"')
		if quote < 0 {
			return "", 0, false
		}
		end += quote
		if !strings.HasPrefix(inside[end:], `""`) {
			break
		}
		end += 2
	}
	cell, after := inside[:end], strings.TrimLeft(inside[end+1:], " ")
	if after != "" && after[0] != separator && after[0] != '\n' {
		return "", 0, false
	}
	if strings.Contains(cell, "\n") && holdsRows(cell, separator) {
		return "", 0, false
	}
	return strings.ReplaceAll(cell, `""`, `"`), len(text) - len(after), true
}

// holdsRows reports whether the lines of a supposed cell are rows of numbers.
func holdsRows(cell string, separator byte) bool {
	if cell[0] == separator || cell[0] == '\n' {
		return true
	}
	for line := range strings.Lines(cell) {
		numbers := 0
		for part := range strings.SplitSeq(line, string(separator)) {
			if (Cell{Text: trim(part)}).Numeric() {
				numbers++
			}
		}
		if numbers > 1 {
			return true
		}
	}
	return false
}

// splitAtSpaces parts a line at spaces, but keeps together "0.5 ± 0.1", "T / K",
// "P (mm Hg)" and quoted text.
func splitAtSpaces(cells []Cell, line string) []Cell {
	const longest = 200 // bounds the work on a bracket that is never closed
	for word := range strings.FieldsFuncSeq(line, unicode.IsSpace) {
		if last := len(cells) - 1; last >= 0 && len(cells[last].Text) < longest && continues(cells[last].Text, word) {
			cells[last].Text += " " + word
			continue
		}
		cells = append(cells, Cell{Text: word})
		if len(cells) > MaxColumns {
			break
		}
	}
	for i := range cells {
		if text := cells[i].Text; len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
			cells[i].Text = text[1 : len(text)-1]
		}
	}
	return cells
}

func continues(cell, word string) bool {
	isSign := func(sign string) bool { return strings.HasPrefix(word, sign) || strings.HasSuffix(cell, sign) }
	if StartsAsNumber(cell) {
		return isSign("±") || isSign("+-") || isSign("+/-")
	}
	open := strings.Count(cell, "(")+strings.Count(cell, "[") > strings.Count(cell, ")")+strings.Count(cell, "]")
	if open || (len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] != '"') || isSign("/") {
		return true
	}
	if isComment(cell) && len(cell) == 1 {
		return false
	}
	if word[0] == '(' || word[0] == '[' {
		return !strings.ContainsAny(cell[:1], "([-") && !units.Known(cell) // not in a row of units
	}
	// A unit such as "J mol-1" or "mm Hg" has a space in it.
	return strings.HasSuffix(cell, ",") && units.Known(word) || word == "Hg" ||
		strings.HasPrefix(word, "mol") && strings.HasSuffix(units.Plain(word), "-1")
}

// closeUpTabs handles columns that were lined up by eye with runs of tabs. They
// show in a row of words whose neighbours' numbers stand in other columns,
// although the rows have equally many.
func (s *Sheet) closeUpTabs() {
	var first Row
	shifted, ragged, count := false, false, 0
	for _, row := range s.Rows {
		filled := 0
		for column := range row.Cells {
			if row.At(column).Text != "" {
				filled++
			}
		}
		switch {
		case filled < 2 || row.Comment():
			continue
		case count == 0:
			first, count = row, filled
		case filled != count:
			return
		}
		ragged = ragged || len(row.Cells) != len(first.Cells)
		for column := range row.Cells {
			shifted = shifted || (row.At(column).Text == "") != (first.At(column).Text == "")
		}
	}
	for i := 0; shifted && ragged && i < len(s.Rows); i++ {
		s.Rows[i].Cells = slices.DeleteFunc(s.Rows[i].Cells, func(cell Cell) bool { return trim(cell.Text) == "" })
	}
}
