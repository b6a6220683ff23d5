package figure

import (
	"strings"
	"sync"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// sans has the widths of Arial and Helvetica, which stand in for it in a browser.
var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// unitFace is the face at a size of one point.
var unitFace = sync.OnceValue(func() *font.Face { return new(font.DefaultCache.Lookup(sans, 1)) })

var unitExtents = sync.OnceValue(func() font.Extents { return unitFace().Extents() })

// advances remembers the width of each rune at a size of one point.
var advances sync.Map

func textWidth(label string, size vg.Length) vg.Length {
	var total vg.Length
	for _, letter := range label {
		advance, known := advances.Load(letter)
		if !known {
			advance = unitFace().Width(string(letter))
			advances.Store(letter, advance)
		}
		total += advance.(vg.Length)
	}
	return total * size
}

// lettering is gonum's plain text, measured from remembered widths. A plot
// measures each label many times, which would otherwise be most of its cost.
type lettering struct{ text.Plain }

func (lettering) Extents(f font.Font) font.Extents {
	unit := unitExtents()
	return font.Extents{Ascent: unit.Ascent * f.Size, Descent: unit.Descent * f.Size, Height: unit.Height * f.Size}
}

func (l lettering) Box(label string, f font.Font) (width, height, depth vg.Length) {
	extents := l.Extents(f)
	return textWidth(label, f.Size), extents.Ascent, extents.Descent
}

func setLettering(style *text.Style, size vg.Length) {
	style.Font = font.From(sans, size)
	style.Handler = lettering{text.Plain{Fonts: font.DefaultCache}}
}

// shorten makes a label one line that fits the room.
func shorten(label string, size, room vg.Length) string {
	label = strings.Map(func(letter rune) rune {
		if !unicode.IsGraphic(letter) {
			return ' '
		}
		return letter
	}, label)
	if textWidth(label, size) <= room {
		return label
	}
	used := textWidth("…", size)
	for i, letter := range label {
		if used += textWidth(string(letter), size); used > room {
			return label[:i] + "…"
		}
	}
	return label
}
