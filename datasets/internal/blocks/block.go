package blocks

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// block is a header with the rows of numbers under it.
type block struct {
	sheet      *sheet.Sheet
	left       int // the file's column at which the rows' cells start
	header     []string
	headerLine int // of the first row if there is no header
	caption    caption
	rows       []sheet.Row
	following  []sheet.Row // the sheet from the block's first row on, while the two share their rows
	skipped    []raw.Remark
	subtitle   raw.Remark   // the first text between its rows that says nothing known
	between    []raw.Remark // the lines of text between its rows
	doubts     []raw.Remark // warnings about where it begins and ends
	conditions []condition  // those that hold for its rows, in order
	// hints are bare mentions of T or P, and those of a citation. They count only for want of all else.
	hints   []condition
	spreads []statedSpread // the nearest first
	// parted lists the quantities that the sheet states more than once.
	parted []raw.Quantity
	alone  bool // the sheet has no other block
}

// SheetPlace names a sheet in a message. It is "" for a text file, whose sheet has no name.
func SheetPlace(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("sheet %q", name)
}

// add appends the first of some rows of the sheet. While the block's rows are neighbours
// there, it shares them with the sheet, so that a long table is not held twice.
func (b *block) add(rows []sheet.Row) {
	switch {
	case b.rows == nil:
		b.rows, b.following = rows[:1:1], rows
	case len(b.following) > len(b.rows) && &b.following[len(b.rows)] == &rows[0]:
		b.rows = slices.Clip(b.following[:len(b.rows)+1])
	default:
		b.rows, b.following = append(b.rows, rows[0]), nil
	}
}

func (b *block) doubt(line int, format string, values ...any) {
	b.doubts = append(b.doubts, raw.Remark{Line: line, Text: fmt.Sprintf(format, values...)})
}

func (b *block) skip(line int, reason string) {
	b.skipped = append(b.skipped, raw.Remark{Line: line, Text: reason})
}

func (b *block) place() string {
	if b.alone {
		return SheetPlace(b.sheet.Name)
	}
	corner := fmt.Sprintf("table at %s%d", sheet.ColumnLetters(b.left), b.headerLine)
	return strings.TrimPrefix(SheetPlace(b.sheet.Name)+", "+corner, ", ")
}

// findBlocks parts a sheet into its tables, which may stand below or beside each other.
func findBlocks(s *sheet.Sheet, known caption, r *Request) ([]*block, error) {
	cards := map[int]*card{}
	var blocks []*block
	for _, panel := range panelsOf(s, cards, r) {
		own := maps.Clone(cards)
		scan := scanner{Request: r, left: r.Area.Left + panel.left, caption: known, cards: own}
		scan.sheet = cutCards(panel.sheet, own, r)
		if err := scan.run(); err != nil {
			return nil, err
		}
		for _, b := range scan.blocks {
			b.allowForRowNumbers()
			blocks = append(blocks, b.partByCondition(r)...)
		}
	}
	if len(blocks) == 0 {
		return nil, raw.NotDataAt(0, "there is no table of numbers")
	}
	blocks[0].alone = len(blocks) == 1
	return blocks, nil
}

// panelsOf returns the parts of a sheet that are scanned one by one, and adds the cards that hold for all.
func panelsOf(s *sheet.Sheet, cards map[int]*card, r *Request) []panel {
	if isMarkedReport(s) && r.Area == sheet.Everything {
		return reportPanels(s)
	}
	s = cutCards(s, cards, r)
	if r.Area != sheet.Everything {
		s = s.Crop(r.Area, func(row sheet.Row) bool {
			_, _, isKeyed := keyed(row.At(0).Text)
			return isKeyed && row.Comment()
		})
	}
	return panels(nameLiquids(turnUpright(s, r)), r)
}

// allowForRowNumbers shifts a header that has no cell over the row numbers, as R and pandas print it.
func (b *block) allowForRowNumbers() {
	first, err := strconv.Atoi(b.rows[0].At(0).Text)
	if err != nil || first > 1 || len(b.rows) < 3 || len(b.header) == 0 || b.sheet.Separator == 0 {
		return
	}
	for i, row := range b.rows {
		if len(row.Cells) != len(b.header)+1 || row.At(len(b.header)).Text == "" || row.At(0).Text != strconv.Itoa(first+i) {
			return
		}
	}
	b.header = append([]string{"row"}, b.header...)
}
