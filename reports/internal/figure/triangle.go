package figure

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A triangular diagram is an x-y diagram with hidden axes. Its triangle has sides
// of 1, with the second component at the origin, the third at (1, 0) and the first at the top.
var triangleHeight = math.Sqrt(3) / 2

// inPlane places a mixture with the given mole fractions of the first and second component.
func inPlane(first, second float64) (x, y float64) {
	return 1 - second - first/2, first * triangleHeight
}

// project turns the mole fractions of each series into places in the plane.
func (f *Figure) project() {
	// The margins hold the labels, and give the diagram the shape of the others.
	f.X = Axis{Min: -0.12, Max: 1.12, Step: 1}
	f.Y = Axis{Min: -0.16, Max: triangleHeight + 0.09, Step: 1}
	for i := range f.Series {
		series := &f.Series[i]
		xs, ys := make([]float64, len(series.X)), make([]float64, len(series.X))
		for k := range xs {
			xs[k], ys[k] = inPlane(series.X[k], series.Y[k])
			if math.IsNaN(xs[k]) {
				ys[k] = math.NaN()
			}
		}
		series.X, series.Y = xs, ys
		if series.Style == Band {
			series.Style = Guide // a band has no meaning here
		}
	}
}

// Aspect is the width over the height at which a framed triangle is equilateral.
func (f *Figure) Aspect() vg.Length { return vg.Length((f.X.Max - f.X.Min) / (f.Y.Max - f.Y.Min)) }

// Side says where a label stands, seen from its point.
type Side int

// The sides.
const (
	Above Side = iota
	Below
	Left
	Right
)

// Label is text beside a point of the plane.
type Label struct {
	Text   string
	X, Y   float64
	Side   Side
	Corner bool // it names a component; the others are mole fractions
}

// Scaffold is what a triangular diagram has in place of axes.
type Scaffold struct {
	Outline, Grid Series
	Labels        []Label
}

// Scaffold has grid lines at each fifth of a mole fraction. Each side carries the
// scale of one component, which rises towards that component's corner.
func (f *Figure) Scaffold() Scaffold {
	const divisions = 5
	names := f.Corners
	s := Scaffold{
		Outline: Series{X: []float64{0, 1, 0.5, 0}, Y: []float64{0, 0, triangleHeight, 0}},
		Labels: []Label{
			{names[0], 0.5, triangleHeight + 0.01, Above, true},
			{names[1], f.X.Min, -0.11, Right, true},
			{names[2], f.X.Max, -0.11, Left, true},
		},
	}
	for i := 1; i < divisions; i++ {
		share := float64(i) / divisions
		for _, line := range []struct {
			from, to [2]float64 // the first two mole fractions
			side     Side
		}{
			{[2]float64{share, 0}, [2]float64{share, 1 - share}, Right},
			{[2]float64{1 - share, share}, [2]float64{0, share}, Left},
			{[2]float64{0, 1 - share}, [2]float64{1 - share, 0}, Below},
		} {
			x, y := inPlane(line.from[0], line.from[1])
			endX, endY := inPlane(line.to[0], line.to[1])
			s.Grid.X, s.Grid.Y = append(s.Grid.X, x, endX, math.NaN()), append(s.Grid.Y, y, endY, math.NaN())
			if !f.Small {
				s.Labels = append(s.Labels, Label{strconv.FormatFloat(share, 'f', 1, 64), x, y, line.side, false})
			}
		}
	}
	return s
}

// placements align a label and keep it clear of its point.
var placements = [...]struct {
	across text.XAlignment
	up     text.YAlignment
	gap    vg.Point
}{
	Above: {text.XCenter, text.YBottom, vg.Point{}},
	Below: {text.XCenter, text.YTop, vg.Point{Y: -2}},
	Left:  {text.XRight, text.YCenter, vg.Point{X: -5, Y: 2}},
	Right: {text.XLeft, text.YCenter, vg.Point{X: 5, Y: 2}},
}

func (f *Figure) drawTriangle(canvas draw.Canvas) {
	spare := canvas.Size().X - canvas.Size().Y*f.Aspect()
	canvas = draw.Crop(canvas, spare/2, -spare/2, 0, 0)
	scaffold := f.Scaffold()
	canvas.StrokeLines(gridLine, f.pieces(canvas, scaffold.Grid.X, scaffold.Grid.Y)...)
	canvas.StrokeLines(frameLine, f.pieces(canvas, scaffold.Outline.X, scaffold.Outline.Y)...)
	f.drawSeries(canvas)
	for _, label := range scaffold.Labels {
		placement, size := placements[label.Side], smallSize
		if label.Corner && !f.Small {
			size = labelSize
		}
		style := text.Style{Color: color.Black, XAlign: placement.across, YAlign: placement.up}
		setLettering(&style, size)
		at, _ := f.position(canvas, label.X, label.Y)
		canvas.FillText(style, at.Add(placement.gap), shorten(label.Text, size, canvas.Size().X/2-8))
	}
}
