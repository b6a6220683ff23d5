package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// Area is a block of cells, ends included. Columns count from 0 and lines from 1.
type Area struct{ Left, Top, Right, Bottom int }

// Everything is the whole of a sheet.
var Everything = Area{0, 1, MaxColumns - 1, math.MaxInt}

var areaPattern = lazy.Compile(`^([A-Z]{0,3})(\d{0,8}):([A-Z]{0,3})(\d{0,8})$`)

// ParseArea reads a range such as "B3:E40", "B3:E", "B:E" or "3:40".
func ParseArea(text string) (Area, error) {
	parts := areaPattern.FindStringSubmatch(strings.ToUpper(strings.NewReplacer("$", "", " ", "").Replace(text)))
	if parts == nil || parts[1]+parts[2] == "" {
		return Area{}, fmt.Errorf("%q is not a range of cells such as B3:E40, B:E or 3:40", text)
	}
	area := Everything
	if column, ok := ColumnIndex(parts[1]); ok {
		area.Left = column
	}
	if column, ok := ColumnIndex(parts[3]); ok {
		area.Right = column
	}
	if line, err := strconv.Atoi(parts[2]); err == nil {
		area.Top = line
	}
	if line, err := strconv.Atoi(parts[4]); err == nil {
		area.Bottom = line
	}
	if area.Left > area.Right || area.Top > area.Bottom {
		return Area{}, fmt.Errorf("the range %q must run from top left to bottom right", text)
	}
	return area, nil
}

// ColumnIndex returns 0 for "A", 26 for "AA", and so on.
func ColumnIndex(letters string) (int, bool) {
	number := 0
	for _, letter := range letters {
		if letter < 'A' || letter > 'Z' || number > MaxColumns {
			return 0, false
		}
		number = 26*number + int(letter-'A') + 1
	}
	return number - 1, number > 0
}

// ColumnLetters is the inverse of [ColumnIndex].
func ColumnLetters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return ColumnLetters(column/26-1) + ColumnLetters(column%26)
}

// Crop returns the cells of an area, in columns that start at its left edge.
// Rows for which keep is true stay whole, wherever they are.
func (s *Sheet) Crop(area Area, keep func(Row) bool) *Sheet {
	cropped := *s
	cropped.Rows = nil
	for _, row := range s.Rows {
		if !keep(row) {
			if row.Line < area.Top || row.Line > area.Bottom || len(row.Cells) <= area.Left {
				continue
			}
			row.Cells = row.Cells[area.Left:min(len(row.Cells), area.Right+1)]
		}
		if !blank(row.Cells) {
			cropped.Rows = append(cropped.Rows, row)
		}
	}
	return &cropped
}
