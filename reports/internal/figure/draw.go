package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes are in points. The width of 120 mm leaves the lettering legible when a
// figure is reduced to one column of a journal, or to a telephone's screen.
const (
	width      vg.Length = 340
	plotHeight vg.Length = 240
	margin     vg.Length = 4
	labelSize  vg.Length = 11
	smallSize  vg.Length = 10
)

// size is that of the diagram without its legend.
func (f *Figure) size() vg.Point {
	switch {
	case f.Small:
		return vg.Point{X: 200, Y: 150}
	case f.Corners != nil:
		return vg.Point{X: width, Y: width / f.Aspect()}
	}
	return vg.Point{X: width, Y: plotHeight}
}

var (
	frameLine = draw.LineStyle{Color: color.Gray{0x33}, Width: 0.7}
	gridLine  = draw.LineStyle{Color: color.Gray{0xE6}, Width: 0.5}
	zeroLine  = draw.LineStyle{Color: color.Gray{0x77}, Width: 0.7}
)

// draw paints the diagram with its legend beneath it, where it can hide no data.
func (f *Figure) draw(canvas draw.Canvas, key legend) {
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	key.draw(canvas)
	if f.Corners != nil {
		f.drawTriangle(draw.Crop(canvas, 0, 0, key.height, 0))
		return
	}
	diagram := plot.New()
	diagram.BackgroundColor = nil
	f.X.apply(&diagram.X, f.size().X-50)
	f.Y.apply(&diagram.Y, f.size().Y-30)
	diagram.Add(contents{f})
	diagram.Draw(draw.Crop(canvas, margin, -2*margin, margin+key.height, -margin))
}

// apply sets up one of gonum's axes. It runs from 0 to 1 and the values are
// mapped by Axis.fraction, which unlike gonum's logarithmic scale cannot panic.
func (a *Axis) apply(axis *plot.Axis, length vg.Length) {
	ticks := a.ticks()
	for i := range ticks {
		ticks[i].Value = min(max(a.fraction(ticks[i].Value), 0), 1)
	}
	axis.Min, axis.Max, axis.Padding = 0, 1, 0
	axis.LineStyle, axis.Tick.LineStyle = frameLine, frameLine
	axis.Tick.Marker, axis.Tick.Length = plot.ConstantTicks(ticks), 4
	axis.Label.Text, axis.Label.Padding = shorten(a.Label, labelSize, length), 3
	setLettering(&axis.Label.TextStyle, labelSize)
	setLettering(&axis.Tick.Label, smallSize)
}

// contents is the plot.Plotter for all that lies inside the axes.
type contents struct{ *Figure }

func (f contents) Plot(canvas draw.Canvas, diagram *plot.Plot) {
	drawGrid(canvas, diagram)
	if zero := f.Y.fraction(0); zero > 0 && zero < 1 {
		canvas.StrokeLine2(zeroLine, canvas.Min.X, canvas.Y(zero), canvas.Max.X, canvas.Y(zero))
	}
	canvas.SetLineStyle(frameLine)
	canvas.Stroke(canvas.Path())
	f.drawSeries(canvas)
}

func (f *Figure) drawSeries(canvas draw.Canvas) {
	painted := slices.Clone(f.Series)
	slices.SortStableFunc(painted, func(a, b Series) int { return int(a.Style - b.Style) })
	for _, series := range painted {
		if series.Style == Band {
			f.drawBand(canvas, series)
		}
		if series.Style.Joined() {
			pieces := f.pieces(canvas, series.X, series.Y)
			canvas.StrokeLines(lineStyle(series), canvas.ClipLinesXY(pieces...)...)
		}
		if series.Style.Markers() {
			drawMarkers(canvas, series, f.markerPositions(canvas, series), f.markerScale())
		}
	}
}

func (f *Figure) markerScale() vg.Length {
	if f.Small {
		return 0.65
	}
	return 1
}

func drawGrid(canvas draw.Canvas, diagram *plot.Plot) {
	var lines vg.Path
	for _, tick := range diagram.X.Tick.Marker.Ticks(0, 1) {
		if !tick.IsMinor() {
			lines.Move(vg.Point{X: canvas.X(tick.Value), Y: canvas.Min.Y})
			lines.Line(vg.Point{X: canvas.X(tick.Value), Y: canvas.Max.Y})
		}
	}
	for _, tick := range diagram.Y.Tick.Marker.Ticks(0, 1) {
		if !tick.IsMinor() {
			lines.Move(vg.Point{X: canvas.Min.X, Y: canvas.Y(tick.Value)})
			lines.Line(vg.Point{X: canvas.Max.X, Y: canvas.Y(tick.Value)})
		}
	}
	canvas.SetLineStyle(gridLine)
	canvas.Stroke(lines)
}

// position places a point, and reports false for a gap. Far-off points are
// pulled in, which keeps clipping accurate.
func (f *Figure) position(canvas draw.Canvas, x, y float64) (vg.Point, bool) {
	across, up := f.X.fraction(x), f.Y.fraction(y)
	if math.IsNaN(across) || math.IsNaN(up) {
		return vg.Point{}, false
	}
	return vg.Point{X: canvas.X(min(max(across, -1e4), 1e4)), Y: canvas.Y(min(max(up, -1e4), 1e4))}, true
}

// markerPositions gives one position for all points that fall on the same spot,
// which bounds the size of a figure whatever the size of the dataset.
func (f *Figure) markerPositions(canvas draw.Canvas, series Series) []vg.Point {
	spot := vg.Length(0.25)
	if len(series.X) > 2000 {
		spot = 2
	}
	var positions []vg.Point
	taken := make(map[[2]int]bool)
	for i, x := range series.X {
		if !f.X.shows(x) || !f.Y.shows(series.Y[i]) {
			continue
		}
		at, _ := f.position(canvas, x, series.Y[i])
		if cell := [2]int{int(at.X / spot), int(at.Y / spot)}; !taken[cell] {
			taken[cell] = true
			positions = append(positions, at)
		}
	}
	return positions
}

// pieces splits a curve at its gaps, and drops steps too small to see.
func (f *Figure) pieces(canvas draw.Canvas, xs, ys []float64) [][]vg.Point {
	pieces := [][]vg.Point{nil}
	for i, x := range xs {
		last := &pieces[len(pieces)-1]
		at, ok := f.position(canvas, x, ys[i])
		switch {
		case !ok:
			pieces = append(pieces, nil)
		case len(*last) == 0 || distance(at, (*last)[len(*last)-1]) > 0.2:
			*last = append(*last, at)
		}
	}
	return slices.DeleteFunc(pieces, func(piece []vg.Point) bool { return len(piece) < 2 })
}

func distance(a, b vg.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

func (f *Figure) drawBand(canvas draw.Canvas, series Series) {
	var lower, upper []vg.Point
	fill := func() {
		if len(lower) > 1 {
			slices.Reverse(upper)
			canvas.FillPolygon(bandColour(series), canvas.ClipPolygonXY(append(lower, upper...)))
		}
		lower, upper = nil, nil
	}
	for i, x := range series.X {
		low := series.Y[i]
		if f.Y.Log && low <= 0 {
			low = f.Y.Min
		}
		below, hasBelow := f.position(canvas, x, low)
		above, hasAbove := f.position(canvas, x, series.Upper[i])
		if !hasBelow || !hasAbove {
			fill()
			continue
		}
		lower, upper = append(lower, below), append(upper, above)
	}
	fill()
}

// bandColour is translucent, so that bands may overlap.
func bandColour(series Series) color.Color {
	colour := series.Colour()
	colour.A = 0x38
	return colour
}

var dashes = [Patterns][]vg.Length{1: {5, 2.5}, 2: {1.3, 2}, 3: {6, 2, 1.3, 2}, 4: {10, 3}}

func lineStyle(series Series) draw.LineStyle {
	style := draw.LineStyle{Color: series.Colour(), Width: 1.3, Dashes: dashes[series.Pattern%Patterns]}
	switch series.Style {
	case Dashed:
		style.Dashes = dashes[1]
	case Guide, MeasuredTies:
		style.Width = 0.7
	case CalculatedTies:
		style.Width, style.Dashes = 0.7, []vg.Length{3, 2}
	}
	return style
}

// corners outlines the square, the triangle and the diamond, sized to look as
// heavy as the circle.
var corners = [Shapes][]vg.Point{
	1: {{X: -2.3, Y: -2.3}, {X: 2.3, Y: -2.3}, {X: 2.3, Y: 2.3}, {X: -2.3, Y: 2.3}},
	2: {{X: -3.1, Y: -1.8}, {X: 3.1, Y: -1.8}, {X: 0, Y: 3.6}},
	3: {{X: -3.2, Y: 0}, {X: 0, Y: -3.2}, {X: 3.2, Y: 0}, {X: 0, Y: 3.2}},
}

const circleRadius vg.Length = 2.6

// drawMarkers paints all the markers of a series as one path.
func drawMarkers(canvas draw.Canvas, series Series, positions []vg.Point, scale vg.Length) {
	if len(positions) == 0 {
		return
	}
	var path vg.Path
	outline := corners[series.Shape()]
	for _, at := range positions {
		if outline == nil {
			appendCircle(&path, at, scale*circleRadius)
			continue
		}
		path.Move(at.Add(outline[0].Scale(scale)))
		for _, corner := range outline[1:] {
			path.Line(at.Add(corner.Scale(scale)))
		}
		path.Close()
	}
	if series.Style.Hollow() {
		canvas.SetLineStyle(draw.LineStyle{Color: series.Colour(), Width: 0.9 * scale})
		canvas.Stroke(path)
		return
	}
	canvas.SetColor(series.Colour())
	canvas.Fill(path)
}

// appendCircle uses two Bézier curves, not an arc: gonum's PDF canvas cannot
// put several arcs into one path. The radius is right to within 2 %.
func appendCircle(path *vg.Path, centre vg.Point, radius vg.Length) {
	left, right := centre.Sub(vg.Point{X: radius}), centre.Add(vg.Point{X: radius})
	lift := vg.Point{Y: radius * 4 / 3}
	path.Move(left)
	path.CubeTo(left.Add(lift), right.Add(lift), right)
	path.CubeTo(right.Sub(lift), left.Sub(lift), left)
	path.Close()
}
