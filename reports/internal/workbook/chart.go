package workbook

import (
	"fmt"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// frame is the place of a chart: a whole number of rows, and a stretch of the sheet's width.
type frame struct {
	figure *figure.Figure
	stretch
	left, width float64 // in digits
	live        bool
}

const (
	narrowestChart = 40.0 // digits
	chartRows      = 19
	thumbnailRows  = 11
	cardsAbreast   = 4 // and half as many again if that saves a row
)

// addFigures sets a block's charts side by side in as many bands as they need, and returns
// the row beneath them. Those of a live block stand beside its table and take no rows of their own.
func (l *layout) addFigures(block *Block, keep func(rows int)) (bottom int) {
	left := 0.0
	if block.Live && len(block.starts) > 1 {
		left = sum(l.widths[:block.starts[len(block.starts)-1]]) + 2
	}
	room := sum(l.widths) - left
	abreast := min(max(1, int(room/narrowestChart)), 3)
	if count := len(block.Figures); block.Live || count <= 2 || count == 4 && abreast == 3 {
		abreast = 2
	}
	width := room / float64(abreast)
	for band := range slices.Chunk(block.Figures, abreast) {
		rows := chartRows
		for _, f := range band {
			rows = max(rows, chartRows+legendRows(f, width)-2)
			if f.Corners != nil { // as tall as it takes to fill the width
				rows = max(rows, int(0.85*pointsPerDigit*width/float64(f.Aspect())/lineHeight)+legendRows(f, width)+3)
			}
		}
		for i, f := range band {
			l.frames = append(l.frames, frame{f, stretch{l.height, rows}, left + float64(i)*width, width, block.Live})
		}
		keep(rows)
		bottom = l.height + rows
		if !block.Live {
			l.height = bottom + 1
		}
	}
	return bottom
}

// legendRows estimates the rows that a chart's legend takes. Its entries are all as wide as the longest.
func legendRows(f *figure.Figure, width float64) int {
	names, longest := make(map[string]bool), 0.0
	for _, series := range f.Series {
		if series.Name != "" {
			names[series.Name], longest = true, max(longest, textWidth(series.Name))
		}
	}
	abreast := max(1, math.Floor(width/(0.85*longest+7)))
	return min(int(math.Ceil(float64(len(names))/abreast)), 12)
}

// addCards sets the cards in bands, each over a whole number of columns.
func (l *layout) addCards(cards []Card, keep func(rows int)) {
	abreast := cardsAbreast
	if len(cards) > 2*cardsAbreast {
		abreast += cardsAbreast / 2
	}
	span := len(l.widths) / abreast
	for band := range slices.Chunk(cards, abreast) {
		lines := 0
		for _, card := range band {
			lines = max(lines, len(card.Lines))
		}
		keep(1 + thumbnailRows + lines)
		across := func(kind role, cellOf func(Card) grid.Cell) {
			cells := make([]placed, len(band))
			for i, card := range band {
				cells[i] = placed{Cell: cellOf(card), column: i * span, last: (i+1)*span - 1, role: kind}
			}
			l.addRow(l.rowOf(cells))
		}
		across(cardRole, func(card Card) grid.Cell { return card.Heading })
		for i, card := range band {
			if card.Figure != nil {
				left, width := float64(i*span)*gridColumn, float64(span)*gridColumn
				l.frames = append(l.frames, frame{card.Figure, stretch{l.height, thumbnailRows}, left, width, false})
			}
		}
		l.height += thumbnailRows
		for line := range lines {
			across(proseRole, func(card Card) grid.Cell {
				if line < len(card.Lines) {
					return card.Lines[line]
				}
				return grid.Cell{}
			})
		}
		l.height++
	}
}

// addChart has excelize make the frame and its links, and then replaces the
// chart itself. Excelize's own scatter chart has no logarithmic x axis, no x
// step and no way to leave a series out of the legend; its axes cross at zero,
// and it stores no values, so previews come out empty.
func (l *layout) addChart(place frame) {
	const digitPixels, rowPixels = 8, 16 // as excelize counts them when it finds a frame's far corner
	column, offset := 0, place.left
	for column < len(l.widths)-1 && offset >= l.widths[column] {
		column, offset = column+1, offset-l.widths[column]
	}
	l.check(l.file.AddChart(l.name, cellName(column, place.top), &excelize.Chart{
		Type: excelize.Scatter,
		Dimension: excelize.ChartDimension{
			Width: uint(digitPixels * (place.width - 1.5)), Height: uint(rowPixels*place.rows - 2),
		},
		// With the positioning "oneCell", excelize ends the frame in the row in which it starts.
		Format: excelize.GraphicOptions{
			AltText: typeset.Label(place.figure.Title).String(), OffsetX: int(offset * (digitPixels - 1)),
		},
	}))
	l.charts++
	l.file.Pkg.Store(fmt.Sprintf("xl/charts/chart%d.xml", l.charts), l.chartXML(place))
}

// trace is one series of a native chart; a band takes two.
type trace struct {
	figure.Series
	x, y   cells
	listed bool // in the legend
}

func (l *layout) traces(f *figure.Figure) []trace {
	block := &chartBlock{sheet: l.chartData}
	var traces []trace
	add := func(series figure.Series, ys []float64) {
		x, y := l.locate(block, f, series.Name, series.X, ys)
		isSame := func(other trace) bool { return other.Name == series.Name && other.Group == series.Group }
		if len(x.values) > 0 {
			traces = append(traces, trace{series, x, y, series.Name != "" && !slices.ContainsFunc(traces, isSame)})
		}
	}
	// Points come first, so that they are what the legend shows of a group.
	ordered := slices.Clone(f.Series)
	slices.SortStableFunc(ordered, func(a, b figure.Series) int { return int(b.Style - a.Style) })
	for _, series := range ordered {
		add(series, series.Y)
		if series.Style == figure.Band {
			add(series, series.Upper)
		}
	}
	block.write(l.name + ": " + f.Title)
	return traces
}
