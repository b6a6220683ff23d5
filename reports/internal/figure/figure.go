// Package figure settles how an x-y or triangular diagram looks (axis ranges, colours,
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
	// Corners names the components of a triangular diagram, and is nil for any other.
	Corners *[3]string
	// Small makes it a thumbnail, without a legend.
	Small bool
}

// Style says how a series is drawn.
type Style int

// The styles, in the order in which they are painted.
const (
	Band Style = iota
	Guide
	Line
	Dashed
	CalculatedTies
	MeasuredTies
	OpenPoints
	Points
)

// Markers reports whether the style marks each point.
func (s Style) Markers() bool { return s >= CalculatedTies }

// Joined reports whether the style draws a line through the points.
func (s Style) Joined() bool { return s != Band && s < OpenPoints }

// Hollow reports whether the style's markers are outlines.
func (s Style) Hollow() bool { return s == OpenPoints || s == CalculatedTies }

// Series is one set of points, curve or band. X, Y and, for a band, Upper have
// the same length; NaN marks a gap.
type Series struct {
	Name        string
	Group       int // picks the colour and the marker; Neutral for a key to the patterns
	Style       Style
	Pattern     int // of the dashes of a Line, which tells models apart; 0 is a full line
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

// Neutral is the group of a line that stands for those of every colour.
const Neutral = -1

// Patterns is the number of patterns of dashes.
const Patterns = 5

// Colour is the colour of the series.
func (s Series) Colour() color.NRGBA {
	switch {
	case s.Style == Guide:
		return color.NRGBA{0x8C, 0x8C, 0x8C, 0xFF}
	case s.Group == Neutral:
		return color.NRGBA{0x55, 0x55, 0x55, 0xFF}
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
func (s Series) Shape() int { return max(s.Group, 0) % Shapes }

// Frame sets the range and the ticks of both axes to suit the series. It is called once.
func (f *Figure) Frame() {
	if len(f.Series) > mostSeries {
		f.Series = merged(f.Series)
	}
	if f.Corners != nil {
		f.project()
		return
	}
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

// mostSeries keeps a chart within Excel's 255 series, though a band takes two.
const mostSeries = 100

// merged joins the series that look alike but for their markers' shapes. At most
// 7 colours × 13 styles and patterns remain. Names are dropped, as no legend could hold them.
func merged(all []Series) []Series {
	type look struct {
		colour, pattern int
		style           Style
	}
	var joined []Series
	places := make(map[look]int)
	for _, series := range all {
		key := look{max(series.Group, 0) % len(palette), series.Pattern % Patterns, series.Style}
		if _, seen := places[key]; !seen {
			places[key] = len(joined)
			joined = append(joined, Series{Group: key.colour, Style: key.style, Pattern: key.pattern})
		}
		into := &joined[places[key]]
		into.X = append(append(into.X, series.X...), math.NaN())
		into.Y = append(append(into.Y, series.Y...), math.NaN())
		if series.Style == Band {
			into.Upper = append(append(into.Upper, series.Upper...), math.NaN())
		}
	}
	return joined
}

// Thumbnail is the framed figure at a size for a gallery.
func (f *Figure) Thumbnail() *Figure {
	small := *f
	small.Small = true
	if f.Corners == nil {
		small.X.coarsen()
		small.Y.coarsen()
	}
	return &small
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
