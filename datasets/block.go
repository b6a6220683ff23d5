package datasets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/heading"
	"github.com/thermofit/thermofit/internal/sheet"
	"github.com/thermofit/thermofit/internal/units"
)

// block is a header with the rows of numbers under it.
type block struct {
	sheet      *sheet.Sheet
	left       int // the file's column at which the rows' cells start
	header     []string
	headerLine int // of the first row if there is no header
	caption    caption
	rows       []sheet.Row
	skipped    []Remark
	conditions *[]condition // of the whole sheet, in order
	alone      bool         // the sheet has no other block
	fault      error        // stands in for the rest if the sheet could not be parted
}

func (b *block) place() string {
	if b.sheet == nil {
		return ""
	}
	if b.alone {
		return sheetPlace(b.sheet.Name)
	}
	corner := fmt.Sprintf("table at %s%d", sheet.ColumnLetters(b.left), b.headerLine)
	return strings.TrimPrefix(sheetPlace(b.sheet.Name)+", "+corner, ", ")
}

// findBlocks parts a sheet into its tables, which may stand below or beside each other.
func findBlocks(s *sheet.Sheet, known caption, r *request) ([]*block, error) {
	if r.area != sheet.Everything {
		s = s.Crop(r.area, func(row sheet.Row) bool {
			_, _, isKeyed := keyed(row.At(0).Text)
			return isKeyed && row.Comment()
		})
	}
	var blocks []*block
	for _, panel := range panels(s, r) {
		scan := scanner{request: r, sheet: panel.sheet, left: r.area.Left + panel.left, caption: known, conditions: &[]condition{}}
		if err := scan.run(); err != nil {
			return nil, err
		}
		blocks = append(blocks, scan.blocks...)
	}
	if len(blocks) == 0 {
		return nil, notData{&Error{Message: "there is no table of numbers"}}
	}
	blocks[0].alone = len(blocks) == 1
	return blocks, nil
}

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

// isHeader reports whether a row names two or more columns.
func (r *request) isHeader(row sheet.Row) bool {
	numbers, words := tally(row)
	if words < 2 || words <= numbers {
		return false
	}
	if key, _, isKeyed := keyed(row.Filled()[0]); isKeyed && key != "" {
		return false
	}
	named := 0
	for _, text := range row.Filled() {
		chosen := slices.ContainsFunc(r.columns, func(c chosenColumn) bool { return len(text) > 1 && sameHeader(c.column, text) })
		if h := r.heading(text); chosen || (h.Symbol != "" && h.Spread == heading.None) {
			named++
		}
	}
	return named >= 2 && named > numbers
}

func sameHeader(a, b string) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(units.Plain(text)), "") }
	return strings.EqualFold(squeeze(a), squeeze(b))
}

// quote shows the start of a user's text in a message.
func quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}
