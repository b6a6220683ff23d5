// Package figure settles how an x-y diagram looks (axis ranges, colours,
// markers) and draws it with gonum/plot. The workbook's native charts are built
// from the same [Figure], so that both show the same picture.
package figure

import (
	"fmt"
	"image/color"
	"math"
)

// Figure is a diagram. Call [Figure.Frame] before drawing it.
type Figure struct {
	Title    string
	X, Y     Axis
	Series   []Series
	Residual bool // the y axis is centred on zero
}

// Style says how a series is drawn.
type Style int

// The styles, in the order in which they are painted.
const (
	Band Style = iota
	Guide
	Line
	Dashed
	OpenPoints
	Points
)

// Markers reports whether the style draws separate points.
func (s Style) Markers() bool { return s >= OpenPoints }

// Series is one set of points, curve or band. X, Y and, for a band, Upper have
// the same length; NaN marks a gap.
type Series struct {
	Name        string
	Group       int // picks the colour and the marker
	Style       Style
	X, Y, Upper []float64
}

// palette is Okabe and Ito's set of colours that stay apart under the common
// kinds of colour blindness, without its yellow, which is faint on white.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xB2, 0xFF}, // blue
	{0xD5, 0x5E, 0x00, 0xFF}, // vermilion
	{0x00, 0x9E, 0x73, 0xFF}, // bluish green
	{0x00, 0x00, 0x00, 0xFF}, // black
	{0xE6, 0x9F, 0x00, 0xFF}, // orange
	{0xCC, 0x79, 0xA7, 0xFF}, // reddish purple
	{0x56, 0xB4, 0xE9, 0xFF}, // sky blue
}

// Colour is the colour of the series.
func (s Series) Colour() color.NRGBA {
	if s.Style == Guide {
		return color.NRGBA{0x8C, 0x8C, 0x8C, 0xFF}
	}
	return palette[s.Group%len(palette)]
}

// Hex is the colour of the series as RRGGBB.
func (s Series) Hex() string {
	colour := s.Colour()
	return fmt.Sprintf("%02X%02X%02X", colour.R, colour.G, colour.B)
}

// Shapes is the number of marker shapes: circle, square, triangle, diamond.
// It shares no factor with the number of colours, so 28 groups all differ.
const Shapes = 4

// Shape is the marker of the series, from 0 to Shapes-1.
func (s Series) Shape() int { return s.Group % Shapes }

// Frame sets the range and the ticks of both axes to suit the series.
func (f *Figure) Frame() {
	x, y, band := emptyExtent(), emptyExtent(), emptyExtent()
	for _, series := range f.Series {
		for i, at := range series.X {
			if series.Style != Guide && f.X.Admits(at) && f.Y.Admits(series.Y[i]) {
				x.include(at)
			}
		}
	}
	f.X.frame(x)
	for _, series := range f.Series {
		for i, at := range series.X {
			switch {
			case series.Style == Guide || !f.X.shows(at) || !f.Y.Admits(series.Y[i]):
			case series.Style != Band:
				y.include(series.Y[i])
			case f.Y.Admits(series.Upper[i]):
				band.include(series.Y[i])
				band.include(series.Upper[i])
			}
		}
	}
	y = y.widenedTowards(band)
	if f.Residual && !f.Y.Log && !y.empty() {
		reach := 1.05 * max(math.Abs(y.low), math.Abs(y.high))
		y = extent{-reach, reach}
	}
	f.Y.frame(y)
}

// extent is the range that some values cover.
type extent struct{ low, high float64 }

func emptyExtent() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e extent) empty() bool { return e.low > e.high }

func (e *extent) include(value float64) {
	e.low, e.high = min(e.low, value), max(e.high, value)
}

// widenedTowards makes room for a band, but only by half the extent on each
// side: the band of a poorly determined model must not flatten the data.
func (e extent) widenedTowards(band extent) extent {
	if e.empty() {
		return band
	}
	room := (e.high - e.low) / 2
	if e.low > 0 {
		band.low = max(band.low, 0) // as for a pressure
	}
	return extent{max(min(e.low, band.low), e.low-room), min(max(e.high, band.high), e.high+room)}
}
