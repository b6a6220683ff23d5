package workbook

import (
	"fmt"

	"github.com/thermofit/thermofit/reports/internal/figure"
)

// A spreadsheet has no triangular chart. This one is a scatter chart with hidden
// axes, in which the triangle, its grid and its labels are further series.

// plotLayout gives the plot of a triangle the shape that makes it equilateral.
func (w *chartWriter) plotLayout() string {
	f := w.figure
	if f.Corners == nil {
		return `<c:layout/>`
	}
	// These are shares of the frame.
	top, height := 0.03, 0.94
	frameWidth, frameHeight := pointsPerDigit*(w.width-1.5), lineHeight*float64(w.rows)
	if !f.Small {
		top = 26 / frameHeight
		height = 1 - top - (8+12*float64(legendRows(f, w.width)))/frameHeight
	}
	width := height * frameHeight * float64(f.Aspect()) / frameWidth
	if width > 0.96 {
		width, height = 0.96, height*0.96/width
	}
	return fmt.Sprintf(`<c:layout><c:manualLayout><c:layoutTarget val="inner"/><c:xMode val="edge"/>`+
		`<c:yMode val="edge"/><c:x val="%.3f"/><c:y val="%.3f"/><c:w val="%.3f"/><c:h val="%.3f"/>`+
		`</c:manualLayout></c:layout>`, (1-width)/2, top, width, height)
}

var labelPositions = [...]string{figure.Above: "t", figure.Below: "b", figure.Left: "l", figure.Right: "r"}

func (w *chartWriter) writeScaffold(scaffold scaffoldCells) {
	w.writeSeries("", `<c:spPr>`+line(0.5, "E0E0E0", "solid")+`</c:spPr>`+noMarker, scaffold.grid[0], scaffold.grid[1])
	w.writeSeries("", `<c:spPr>`+line(0.75, "333333", "solid")+`</c:spPr>`+noMarker,
		scaffold.outline[0], scaffold.outline[1])
	// Each label is a series of one unmarked point that shows its name.
	for _, label := range scaffold.labels {
		looks := fmt.Sprintf(`<c:spPr>%s</c:spPr>%s<c:dLbls>%s<c:dLblPos val="%s"/><c:showLegendKey val="0"/>`+
			`<c:showVal val="0"/><c:showCatName val="0"/><c:showSerName val="1"/><c:showPercent val="0"/>`+
			`<c:showBubbleSize val="0"/></c:dLbls>`, noLine, noMarker, w.smallText(), labelPositions[label.Side])
		w.writeSeries(label.Text, looks, label.x, label.y)
	}
}

// scaffoldCells is a [figure.Scaffold] whose coordinates have their cells.
type scaffoldCells struct {
	grid, outline [2]cells
	labels        []labelCells
}

type labelCells struct {
	figure.Label
	x, y cells
}

func (b *book) placeScaffold(f *figure.Figure) scaffoldCells {
	scaffold := f.Scaffold()
	block := &chartBlock{sheet: b.chartData}
	place := func(name string, xs, ys []float64) [2]cells {
		return [2]cells{block.add(chartColumn{name, "across", xs}), block.add(chartColumn{name, "up", ys})}
	}
	placed := scaffoldCells{
		grid:    place("grid", scaffold.Grid.X, scaffold.Grid.Y),
		outline: place("outline", scaffold.Outline.X, scaffold.Outline.Y),
	}
	for _, label := range scaffold.Labels {
		at := place(label.Text, []float64{label.X}, []float64{label.Y})
		placed.labels = append(placed.labels, labelCells{label, at[0], at[1]})
	}
	block.write("The triangle of " + f.Title)
	return placed
}
