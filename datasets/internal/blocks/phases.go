package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

var (
	// liquidLabel finds the names of a liquid that do not say whether it is the first or the second.
	liquidLabel = lazy.Compile(`(?i)^(?:(?:.{1,40}[ -]rich|raffinate|extract|organic|aqueous)(?: phase| layer)?|` +
		`[\pL\d,()-]{2,30} (?:phase|layer))(?: \(\w{1,3}\))?$`)
	otherPhaseLabel = lazy.Compile(`(?i)^(?:liquid|vapou?r|gas|solid)\b`)
	feedLabel       = lazy.Compile(`(?i)^(?:feed|overall|initial|global)(?: composition| mixture| phase)?$`)
	// byRichComponent finds x21: component 2 in the liquid that is rich in component 1.
	byRichComponent = lazy.Compile(`^([xw])_?\(?([1-9]),?([1-9])\)?$`)
)

// nameLiquids respells, as I and II from the left, the two liquids that a row
// near the top of a sheet tells apart in words or indices of its own.
func nameLiquids(s *sheet.Sheet) *sheet.Sheet {
	const searched = 2000
	named, isCopy := *s, false
	for i, row := range s.Rows[:min(len(s.Rows), searched)] {
		if len(row.Cells) < 2 || len(row.Cells) > 40 || sheet.StartsAsNumber(row.At(row.First()).Text) {
			continue
		}
		cells := liquidsByLabel(row)
		if cells == nil {
			cells = liquidsByIndex(row)
		}
		if cells == nil {
			continue
		}
		if !isCopy {
			named.Rows, isCopy = slices.Clone(s.Rows), true
		}
		named.Rows[i].Cells = cells
	}
	return &named
}

// twoLiquids numbers the liquids of a row in the order in which they come.
type twoLiquids []string

func (t *twoLiquids) numeral(label string) string {
	if !slices.Contains(*t, label) {
		*t = append(*t, label)
	}
	return strings.Repeat("I", 1+slices.Index(*t, label))
}

// liquidsByLabel reads "water-rich phase, toluene-rich phase", or returns nil. Organic and
// aqueous phases keep their own numbers, which are the same wherever they stand.
func liquidsByLabel(row sheet.Row) []sheet.Cell {
	var liquids twoLiquids
	cells, areKnown := slices.Clone(row.Cells), true
	for column := range cells {
		switch text := row.At(column).Text; {
		case feedLabel.MatchString(text):
			cells[column].Text = "overall"
		case liquidLabel.MatchString(text) && !otherPhaseLabel.MatchString(text):
			cells[column].Text = "phase " + liquids.numeral(strings.ToLower(text))
			areKnown = areKnown && phaseWords.MatchString(text)
		}
	}
	if len(liquids) != 2 || areKnown {
		return nil
	}
	return cells
}

// liquidsByIndex reads "x11, x21, x13, x23", or returns nil.
func liquidsByIndex(row sheet.Row) []sheet.Cell {
	var liquids twoLiquids
	cells, count := slices.Clone(row.Cells), 0
	for column := range cells {
		if parts := byRichComponent.FindStringSubmatch(units.Plain(row.At(column).Text)); parts != nil {
			cells[column].Text = parts[1] + parts[2] + " " + liquids.numeral(parts[3])
			count++
		}
	}
	// With two columns of each, x11, x12, x21, x22 could also have the liquid first.
	if len(liquids) != 2 || count < 4 || slices.Max(liquids) <= "2" && count == 4 {
		return nil
	}
	return cells
}
