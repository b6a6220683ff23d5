package blocks

import (
	"slices"

	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// turnUpright rewrites a sheet whose quantities run along its rows, as textbooks
// print them. Every point then has the line at which its table starts.
func turnUpright(s *sheet.Sheet, r *Request) *sheet.Sheet {
	const longest = 200
	if len(s.Rows) > longest || slices.ContainsFunc(s.Rows, r.isHeader) {
		return s
	}
	turned := *s
	turned.Rows = nil
	for rows := s.Rows; len(rows) > 0; {
		length, named := 0, 0
		for ; length < len(rows) && isSeries(rows[length]); length++ {
			// Spaces do not show which value a short row lacks.
			isShort := s.Separator == ' ' && len(rows[length].Cells) != len(rows[0].Cells)
			if length > 0 && (rows[length].Line != rows[length-1].Line+1 || isShort) {
				break
			}
			if r.heading(rows[length].Filled()[0]).Symbol != "" {
				named++
			}
		}
		if named < 2 {
			turned.Rows, rows = append(turned.Rows, rows[0]), rows[1:]
			continue
		}
		turned.Rows, rows = append(turned.Rows, transpose(rows[:length])...), rows[length:]
	}
	return &turned
}

// isSeries recognises a name, perhaps with a unit, followed by two or more numbers.
func isSeries(row sheet.Row) bool {
	numbers, words := tally(row)
	texts := row.Filled()
	isLabelled := !sheet.Cell{Text: texts[0]}.Numeric() && (words == 1 || words == 2 && isUnit(texts[1]))
	return numbers > 1 && !row.Comment() && isLabelled
}

func transpose(rows []sheet.Row) []sheet.Row {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	var columns []sheet.Row
	for column := range width {
		turned := sheet.Row{Line: rows[0].Line}
		for _, row := range rows {
			turned.Cells = append(turned.Cells, row.At(column))
		}
		if len(turned.Filled()) > 0 {
			columns = append(columns, turned)
		}
	}
	return columns
}
