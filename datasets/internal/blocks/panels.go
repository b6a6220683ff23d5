package blocks

import (
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

type panel struct {
	sheet *sheet.Sheet
	left  int
}

// panels parts a sheet whose tables stand side by side.
func panels(s *sheet.Sheet, r *Request) []panel {
	whole := []panel{{s, 0}}
	at := slices.IndexFunc(s.Rows[:min(len(s.Rows), 200)], r.isHeader)
	if at < 0 || len(r.columns) > 0 || s.Separator == ' ' {
		return whole
	}
	header := s.Rows[at]
	var columns []int
	var meanings []heading.Heading
	for column := range header.Cells {
		if h := r.heading(header.At(column).Text); h.Symbol != "" {
			columns, meanings = append(columns, column), append(meanings, h)
		}
	}
	starts := startsOfRepeats(meanings)
	if starts == nil {
		starts = startsAfterGaps(header, columns, meanings)
	}
	if len(starts) < 2 || len(starts) > 100 {
		return whole
	}
	// A title over the first panel alone is the title of all.
	isTitle := func(row sheet.Row) bool {
		first := sheet.Row{Cells: row.Cells[:min(len(row.Cells), columns[starts[1]])]}
		return row.Comment() || (len(row.Filled()) == 1 && row.Line < header.Line && len(first.Filled()) == 1)
	}
	var parts []panel
	for i, start := range starts {
		area := sheet.Everything
		if area.Left = columns[start]; i+1 < len(starts) {
			area.Right = columns[starts[i+1]] - 1
		}
		parts = append(parts, panel{s.Crop(area, isTitle), area.Left})
	}
	return parts
}

// startsOfRepeats finds where a header such as "x1 HE x1 HE" begins again.
func startsOfRepeats(meanings []heading.Heading) []int {
	if len(meanings) < 4 {
		return nil
	}
	period := 1 + slices.Index(meanings[1:], meanings[0])
	if period < 2 || len(meanings)%period != 0 || !slices.Equal(meanings[period:], meanings[:len(meanings)-period]) {
		return nil
	}
	var starts []int
	for start := 0; start < len(meanings); start += period {
		starts = append(starts, start)
	}
	return starts
}

// startsAfterGaps finds unlike tables with an empty column between them. Each
// has a composition and a quantity with a unit, which a spacer in one table
// does not leave on both sides.
func startsAfterGaps(header sheet.Row, columns []int, meanings []heading.Heading) []int {
	starts := []int{0}
	for i := 1; i < len(columns); i++ {
		if header.At(columns[i]-1).Text == "" {
			starts = append(starts, i)
		}
	}
	for i, start := range starts {
		part := meanings[start:]
		if i+1 < len(starts) {
			part = meanings[start:starts[i+1]]
		}
		if !slices.ContainsFunc(part, func(h heading.Heading) bool { return h.Symbol.HasUnit() && h.Spread == heading.None }) ||
			!slices.ContainsFunc(part, func(h heading.Heading) bool { return h.Symbol == "x" && h.Spread == heading.None }) {
			return nil
		}
	}
	return starts
}
