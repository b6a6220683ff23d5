package datasets

import (
	"slices"

	"github.com/thermofit/thermofit/internal/heading"
	"github.com/thermofit/thermofit/internal/sheet"
)

type panel struct {
	sheet *sheet.Sheet
	left  int
}

// panels parts a sheet whose first header repeats itself, as in "x1 HE x1 HE".
func panels(s *sheet.Sheet, r *request) []panel {
	whole := []panel{{s, 0}}
	at := slices.IndexFunc(s.Rows[:min(len(s.Rows), 200)], func(row sheet.Row) bool { return r.isHeader(row) })
	if at < 0 || len(r.columns) > 0 || s.Separator == ' ' {
		return whole
	}
	var columns []int
	var meanings []heading.Heading
	for column := range s.Rows[at].Cells {
		if h := r.heading(s.Rows[at].At(column).Text); h.Symbol != "" {
			columns, meanings = append(columns, column), append(meanings, h)
		}
	}
	if len(meanings) < 4 {
		return whole
	}
	period := 1 + slices.Index(meanings[1:], meanings[0])
	if period < 2 || len(meanings)%period != 0 || len(meanings) > 100*period || !slices.Equal(meanings[period:], meanings[:len(meanings)-period]) {
		return whole
	}
	// A title over the first panel alone is the title of all.
	isTitle := func(row sheet.Row) bool {
		return row.Comment() || (len(row.Filled()) == 1 && row.Line < s.Rows[at].Line && len(sheet.Row{Cells: row.Cells[:min(len(row.Cells), columns[period])]}.Filled()) == 1)
	}
	var parts []panel
	for i := 0; i < len(columns); i += period {
		area := sheet.Everything
		if area.Left = columns[i]; i+period < len(columns) {
			area.Right = columns[i+period] - 1
		}
		parts = append(parts, panel{s.Crop(area, isTitle), area.Left})
	}
	return parts
}
