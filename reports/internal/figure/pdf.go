package figure

import (
	"image/color"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas mends two faults of gonum's PDF canvas.
type pdfCanvas struct{ vg.CanvasSizer }

// SetColor keeps translucent colours from turning grey: the canvas applies the
// opacity to components that have already been multiplied by it.
func (p pdfCanvas) SetColor(colour color.Color) {
	if straight, ok := colour.(color.NRGBA); ok {
		colour = color.RGBA(straight)
	}
	p.CanvasSizer.SetColor(colour)
}

// FillString draws letters as shapes. The canvas's own text knows only
// Windows-1252, and would garble γ, Å and the minus sign.
func (p pdfCanvas) FillString(face font.Face, origin vg.Point, label string) {
	var buffer sfnt.Buffer
	var path vg.Path
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(units)
	place := func(at fixed.Point26_6) vg.Point {
		return vg.Point{X: origin.X + vg.Length(at.X)*scale, Y: origin.Y - vg.Length(at.Y)*scale}
	}
	for _, letter := range label {
		// The font is built in, so neither call fails; a letter that it lacks is an empty box.
		glyph, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		var pen vg.Point
		for _, segment := range segments {
			end := place(segment.Args[0])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(end)
			case sfnt.SegmentOpLineTo:
				path.Line(end)
			default: // TrueType curves are quadratic and PDF's are cubic
				control := end
				end = place(segment.Args[1])
				path.CubeTo(pen.Add(control.Sub(pen).Scale(2.0/3)), end.Add(control.Sub(end).Scale(2.0/3)), end)
			}
			pen = end
		}
		origin.X += textWidth(string(letter), face.Font.Size)
	}
	if len(path) > 0 {
		p.Fill(path)
	}
}
