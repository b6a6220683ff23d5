package figure

import (
	"strings"
	"sync"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/thermofit/thermofit/reports/internal/typeset"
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

// scripts gives the size and the rise of each level, as shares of the type size.
var scripts = [...]struct{ size, rise vg.Length }{
	typeset.Base: {1, 0}, typeset.Subscript: {0.72, -0.18}, typeset.Superscript: {0.72, 0.38},
}

// runsOf spares the labels of ticks, which are most labels, the search for symbols.
func runsOf(label string) typeset.Text {
	if !strings.ContainsFunc(label, unicode.IsLetter) {
		return typeset.Text{{Text: label}}
	}
	return typeset.Label(label)
}

// labelWidth is the width of a label once it is typeset.
func labelWidth(label string, size vg.Length) vg.Length {
	var total vg.Length
	for _, run := range runsOf(label) {
		total += textWidth(run.Text, size*scripts[run.Level].size)
	}
	return total
}

// lettering is one line of text with subscripts and superscripts, measured from
// remembered widths. A plot measures each label many times, which would otherwise be most of its cost.
type lettering struct{ text.Plain }

func (lettering) Extents(f font.Font) font.Extents {
	unit := unitExtents()
	return font.Extents{Ascent: unit.Ascent * f.Size, Descent: unit.Descent * f.Size, Height: unit.Height * f.Size}
}

func (l lettering) Box(label string, f font.Font) (width, height, depth vg.Length) {
	extents := l.Extents(f)
	return labelWidth(label, f.Size), extents.Ascent, extents.Descent
}

// Draw aligns the label as gonum's plain text does.
func (l lettering) Draw(canvas vg.Canvas, label string, style text.Style, at vg.Point) {
	if label == "" {
		return
	}
	canvas.SetColor(style.Color)
	if style.Rotation != 0 {
		canvas.Push()
		defer canvas.Pop()
		canvas.Translate(at)
		canvas.Rotate(style.Rotation)
		at = vg.Point{}
	}
	size := style.Font.Size
	width, ascent, descent := l.Box(label, style.Font)
	at.X += vg.Length(style.XAlign) * width
	at.Y += vg.Length(style.YAlign)*(ascent+descent) - ascent + size
	for _, run := range runsOf(label) {
		script := scripts[run.Level]
		// SVG drops the spaces that a text starts with.
		visible := strings.TrimLeft(run.Text, " ")
		indent := textWidth(run.Text[:len(run.Text)-len(visible)], size*script.size)
		face := font.Face{Font: font.From(sans, size*script.size), Face: unitFace().Face}
		canvas.FillString(face, at.Add(vg.Point{X: indent, Y: size * script.rise}), visible)
		at.X += textWidth(run.Text, size*script.size)
	}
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
	if labelWidth(label, size) <= room {
		return label
	}
	used := textWidth("…", size)
	for i, letter := range label {
		used += textWidth(string(letter), size)
		if used > room {
			return label[:i] + "…"
		}
	}
	return label
}
