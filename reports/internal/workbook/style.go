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

const accent = "1F4E79"

// Widths are counted in the digits of this font, which are 7 pixels wide. Every
// system has Arial or a font of the same widths.
const (
	typeface = "Arial"
	typeSize = 10
)

func (b *book) setDefaultFont() {
	if b.check(b.file.SetDefaultFont(typeface)); b.err == nil {
		*b.file.Styles.Fonts.Font[0].Sz.Val = typeSize
	}
}

var toneColours = map[grid.Tone]string{
	grid.Plain: "1A1A1A", grid.Muted: "666666", grid.Good: "00684A", grid.Warning: "8A5300", grid.Problem: "B3261E",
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
	style := &excelize.Style{
		Font:      &excelize.Font{Family: typeface, Size: typeSize, Color: toneColours[l.tone], Bold: l.tone != grid.Plain && l.tone != grid.Muted},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: !l.numeric && !l.oneLine || l.role == headerRole, Indent: 1},
	}
	if l.tone == grid.Code {
		style.Font = &excelize.Font{Family: "Courier New", Size: 9}
		return style
	}
	if l.numeric {
		// No indent: LibreOffice applies it to only some cells of a column that is set flush right.
		style.Alignment.Horizontal, style.Alignment.Indent = "right", 0
	}
	if l.link {
		style.Font.Color, style.Font.Underline = accent, "single"
	}
	switch l.role {
	case titleRole, captionRole:
		style.Font.Bold, style.Font.Color, style.Font.Size = true, accent, 11
		style.Alignment = &excelize.Alignment{Horizontal: "left", Vertical: "center"}
		if l.role == titleRole {
			style.Font.Size = 14
		}
	case proseRole:
		style.Alignment.Indent = 0
	case headerRole:
		style.Font.Bold, style.Font.Color = true, "FFFFFF"
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{accent}}
	case bodyRole:
		style.Border = []excelize.Border{{Type: "bottom", Color: "DDDDDD", Style: 1}}
		if l.numeric {
			style.CustomNumFmt = new(numberFormat(l.format))
		}
	}
	return style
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
