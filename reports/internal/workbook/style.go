package workbook

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
)

type role int

const (
	bodyRole role = iota
	titleRole
	captionRole
	headerRole
	proseRole
	footerRole
	cardRole
)

// look is all that decides the style of a cell.
type look struct {
	role    role
	tone    grid.Tone
	numeric bool
	format  grid.Format
	link    bool
	oneLine bool
}

func (c *placed) look() look {
	return look{c.role, c.Tone, c.numeric, c.Format, c.Link != "", c.oneLine}
}

// General is the format of a number that shows as many digits as its column has room for.
var General = grid.Format{Decimals: -1}

const accent = "1F4E79"

// Widths are counted in the digits of this font, which are 7 pixels wide. Every
// system has Arial or a font of the same widths.
const (
	typeface = "Arial"
	typeSize = 10
)

func (b *book) setDefaultFont() {
	b.check(b.file.SetDefaultFont(typeface))
	if b.err == nil {
		*b.file.Styles.Fonts.Font[0].Sz.Val = typeSize
	}
}

var toneColours = map[grid.Tone]string{
	grid.Plain: "1A1A1A", grid.Muted: "666666", grid.Good: "00684A", grid.Warning: "8A5300",
	grid.Problem: "B3261E",
	grid.Input:   "0000C0",
}

func (b *book) styleOf(cell *placed) int {
	if l := cell.look(); cell.style == 0 || l != cell.lastLook {
		cell.lastLook, cell.style = l, b.style(l)
	}
	return cell.style
}

func (b *book) style(l look) int {
	id, known := b.styles[l]
	if !known {
		var err error
		id, err = b.file.NewStyle(l.style())
		b.check(err)
		b.styles[l] = id
	}
	return id
}

func (l look) style() *excelize.Style {
	style := &excelize.Style{Font: l.font(), Alignment: l.alignment()}
	rule := func(side, colour string) excelize.Border { return excelize.Border{Type: side, Color: colour, Style: 1} }
	fill := func(colour string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	}
	switch {
	case l.role == headerRole:
		style.Fill = fill(accent)
	case l.role == footerRole:
		style.Border = []excelize.Border{rule("top", accent), rule("bottom", accent)}
	case l.role == bodyRole && l.tone != grid.Code:
		style.Border = []excelize.Border{rule("bottom", "DDDDDD")}
	}
	if l.tone == grid.Input {
		style.Fill = fill("FFF9DB")
	}
	if l.numeric && l.role != headerRole && l.format != General {
		style.CustomNumFmt = new(numberFormat(l.format))
	}
	return style
}

func (l look) isBold() bool {
	isStressed := l.tone == grid.Good || l.tone == grid.Warning || l.tone == grid.Problem
	return isStressed || l.role != bodyRole && l.role != proseRole
}

func (l look) font() *excelize.Font {
	if l.tone == grid.Code {
		return &excelize.Font{Family: "Courier New", Size: 9, Color: toneColours[grid.Plain]}
	}
	font := &excelize.Font{Family: typeface, Size: typeSize, Color: toneColours[l.tone]}
	font.Bold = l.isBold()
	switch l.role {
	case titleRole:
		font.Color, font.Size = accent, 14
	case captionRole:
		font.Color, font.Size = accent, 11
	case headerRole:
		font.Color = "FFFFFF"
	}
	if l.link {
		font.Color, font.Underline = accent, "single"
	}
	return font
}

func (l look) alignment() *excelize.Alignment {
	switch {
	case l.role == titleRole || l.role == captionRole:
		return &excelize.Alignment{Horizontal: "left", Vertical: "center"}
	case l.numeric:
		// No indent: LibreOffice applies it to only some cells of a column that is set flush right.
		return &excelize.Alignment{Horizontal: "right", Vertical: "top", WrapText: l.role == headerRole}
	case l.role == proseRole || l.role == cardRole:
		return &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: !l.oneLine}
	}
	return &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: !l.oneLine, Indent: 1}
}

func numberFormat(format grid.Format) string {
	code := "0"
	if format.Decimals > 0 {
		code += "." + strings.Repeat("0", format.Decimals)
	}
	if format.Scientific {
		code += "E+00"
	}
	return code
}
