package figure

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	sampleWidth vg.Length = 18
	sampleGap   vg.Length = 4
	entryGap    vg.Length = 12
	rowHeight   vg.Length = 13
)

// legend is a table of entries, centred beneath the diagram.
type legend struct {
	entries []entry
	columns []vg.Length // widths, each with the gap that follows it
	height  vg.Length
}

// entry is one name. Series of one name and group share it, so that a marker
// on a line stands for the points and the curve of an isotherm.
type entry struct {
	label   string
	samples []Series
}

// mostEntries is the longest legend that is drawn.
const mostEntries = 30

func (f *Figure) legend() legend {
	var key legend
	for _, series := range f.Series {
		if series.Name == "" || f.Small {
			continue
		}
		i := slices.IndexFunc(key.entries, func(e entry) bool {
			return e.samples[0].Name == series.Name && e.samples[0].Group == series.Group
		})
		if i < 0 {
			const room = width - 2*margin - sampleWidth - sampleGap
			i = len(key.entries)
			key.entries = append(key.entries, entry{label: shorten(series.Name, smallSize, room)})
		}
		key.entries[i].samples = append(key.entries[i].samples, series)
	}
	if beyond := len(key.entries) - mostEntries; beyond > 1 {
		key.entries = append(key.entries[:mostEntries], entry{label: fmt.Sprintf("and %d more", beyond)})
	}
	for count := len(key.entries); count > 0; count-- {
		rows := (len(key.entries) + count - 1) / count
		key.arrange((len(key.entries) + rows - 1) / rows)
		key.height = vg.Length(rows)*rowHeight + margin
		if key.width() <= width-2*margin {
			break
		}
	}
	return key
}

func (l *legend) arrange(columns int) {
	l.columns = make([]vg.Length, columns)
	for i, e := range l.entries {
		needed := sampleWidth + sampleGap + labelWidth(e.label, smallSize) + entryGap
		l.columns[i%columns] = max(l.columns[i%columns], needed)
	}
}

func (l *legend) width() vg.Length {
	total := -entryGap
	for _, column := range l.columns {
		total += column
	}
	return total
}

func (l *legend) draw(canvas draw.Canvas) {
	style := text.Style{Color: color.Black, YAlign: draw.YCenter}
	setLettering(&style, smallSize)
	at := vg.Point{Y: l.height + rowHeight/2}
	for i, e := range l.entries {
		column := i % len(l.columns)
		if column == 0 {
			at = vg.Point{X: (width - l.width()) / 2, Y: at.Y - rowHeight}
		}
		for _, series := range e.samples {
			drawSample(canvas, series, at)
		}
		canvas.FillText(style, at.Add(vg.Point{X: sampleWidth + sampleGap, Y: 1.5}), e.label)
		at.X += l.columns[column]
	}
}

func drawSample(canvas draw.Canvas, series Series, left vg.Point) {
	if series.Style == Band {
		box := vg.Rectangle{Min: left.Sub(vg.Point{Y: 4}), Max: left.Add(vg.Point{X: sampleWidth, Y: 4})}
		canvas.SetColor(bandColour(series))
		canvas.Fill(box.Path())
	}
	if series.Style.Joined() {
		canvas.StrokeLine2(lineStyle(series), left.X, left.Y, left.X+sampleWidth, left.Y)
	}
	if series.Style.Markers() {
		drawMarkers(canvas, series, []vg.Point{left.Add(vg.Point{X: sampleWidth / 2})}, 1)
	}
}
