package blocks

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/thermofit/thermofit/datasets/internal/heading"
	"github.com/thermofit/thermofit/datasets/internal/raw"
	"github.com/thermofit/thermofit/datasets/internal/sheet"
	"github.com/thermofit/thermofit/internal/physics/units"
	"github.com/thermofit/thermofit/internal/text/lazy"
)

// A wide table has a column for each temperature or pressure, as in
// "x1, HE (298.15 K), HE (323.15 K)". It is read as one table for each.

var conditionInHeader = lazy.Compile(`(?i)(?:^|[\s_,]+|\s*\()(?:(?:at|@|[tp] ?=) ?)*` + statedNumber +
	` ?((?:deg\.? ?|° ?|mm )?[°\pL]+)\)?(\s.*|/.*|$)`)

// cutCondition takes the temperature or the pressure out of a header.
func cutCondition(header string) (rest string, c condition, found bool) {
	if len(header) > 120 || !strings.ContainsAny(header, "0123456789") {
		return header, c, false
	}
	text := plainNumbers(units.Plain(header))
	place := conditionInHeader.FindStringSubmatchIndex(text)
	if place == nil {
		return header, c, false
	}
	for _, quantity := range []raw.Quantity{raw.Temperature, raw.Pressure} {
		rest = strings.TrimSpace(text[:place[0]] + text[place[6]:])
		// In "P (100 kPa)" the number belongs to the unit.
		isUnit := heading.Parse(rest, func(string) bool { return false }).Symbol.Dimension() == quantity.Dimension()
		value := statedValue(text[place[2]:place[3]], text[place[4]:place[5]], quantity)
		if !math.IsNaN(value) && !isUnit {
			return rest, condition{quantity: quantity, value: value, text: header}, true
		}
	}
	return header, c, false
}

// headsConditions recognises a header such as "x1, 298.15 K, 323.15 K".
func (r *Request) headsConditions(row sheet.Row) bool {
	if len(row.Cells) > 100 || !strings.ContainsFunc(row.At(len(row.Cells)-1).Text+row.At(1).Text, unicode.IsLetter) {
		return false
	}
	texts := row.Filled()
	return !slices.ContainsFunc(texts[1:], func(text string) bool {
		rest, _, found := cutCondition(text)
		return !found || rest != ""
	}) && r.heading(texts[0]).Symbol.Dimension() == units.Fraction
}

// nameConditionColumns gives the columns that are headed by a condition alone
// the quantity that stands above them.
func (s *scanner) nameConditionColumns(header []string) []string {
	if len(s.text) == 0 {
		return header
	}
	words := s.text[len(s.text)-1].Filled()
	if len(words) == 0 {
		return header
	}
	for column, text := range header {
		if rest, _, found := cutCondition(text); found && rest == "" && s.heading(words[len(words)-1]).Symbol != "" {
			header[column] = words[len(words)-1] + " " + text
		}
	}
	return header
}

// partByCondition returns a block for each condition that the headers state,
// with its own columns and those that state none.
func (b *block) partByCondition(r *Request) []*block {
	const most = 100
	var conditions []condition
	owners, header := make([]int, len(b.header)), slices.Clone(b.header) // owners count from 1
	onlyDensities := !slices.ContainsFunc(b.header, func(text string) bool {
		rest, _, _ := cutCondition(text)
		symbol := r.heading(rest).Symbol
		return symbol == "y" || (symbol.HasUnit() && symbol.Dimension() != units.Density)
	})
	for column, text := range b.header {
		rest, c, found := cutCondition(text)
		h := r.heading(rest)
		// "Psat (25 °C)" and "density at 20 °C" beside the data do not set its temperature.
		isAside := h.Secondary || (h.Symbol.Dimension() == units.Density && !onlyDensities)
		if !found || h.Symbol == "" || isAside || len(conditions) == most {
			continue
		}
		at := slices.IndexFunc(conditions, func(other condition) bool {
			return other.quantity == c.quantity && other.value == c.value
		})
		if at < 0 {
			c.line = b.headerLine
			at, conditions = len(conditions), append(conditions, c)
		}
		owners[column], header[column] = at+1, rest
	}
	var parts []*block
	for i, c := range conditions {
		if part := b.only(header, owners, i+1); len(part.rows) > 0 {
			part.conditions = slices.DeleteFunc(slices.Clone(b.conditions), func(other condition) bool {
				return other.quantity == c.quantity
			})
			part.conditions, part.parted = append(part.conditions, c), append(slices.Clip(b.parted), c.quantity)
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return []*block{b}
	}
	return parts
}

// only returns a copy in which the columns of other owners are blank, without
// the rows in which the owner has no value.
func (b *block) only(header []string, owners []int, owner int) *block {
	part := *b
	part.header, part.rows = slices.Clone(header), nil
	for column, other := range owners {
		if other != 0 && other != owner {
			part.header[column] = ""
		}
	}
	for _, row := range b.rows {
		row.Cells = slices.Clone(row.Cells)
		measured := false
		for column, other := range owners[:min(len(owners), len(row.Cells))] {
			measured = measured || (other == owner && !row.At(column).Missing())
			if other != 0 && other != owner {
				row.Cells[column] = sheet.Cell{}
			}
		}
		if measured {
			part.rows = append(part.rows, row)
		}
	}
	return &part
}
