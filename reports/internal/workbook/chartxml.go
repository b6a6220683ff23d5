package workbook

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// chartWriter writes a scatter chart in DrawingML (ECMA-376, part 1, 21.2). The
// schema fixes the order of the elements, and Excel enforces it.
type chartWriter struct {
	bytes.Buffer
	frame
	series   int // written so far
	textSize int // in hundredths of a point
}

func (l *layout) chartXML(place frame) []byte {
	f := place.figure
	w := &chartWriter{frame: place, textSize: 900}
	w.WriteString(xml.Header + `<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"` +
		` xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><c:roundedCorners val="0"/><c:chart>`)
	if f.Small {
		w.textSize = 800
		w.WriteString(`<c:autoTitleDeleted val="1"/>`)
	} else {
		w.WriteString(title(f.Title, `sz="1100" b="1"`, "") + `<c:autoTitleDeleted val="0"/>`)
	}
	w.WriteString(`<c:plotArea>` + w.plotLayout())
	w.WriteString(`<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>`)
	var listed []bool
	if f.Corners != nil {
		w.writeScaffold(l.placeScaffold(f))
		listed = make([]bool, w.series)
	}
	for _, t := range l.traces(f) {
		w.writeSeries(t.Name, appearance(t.Series, f.Small), t.x, t.y)
		listed = append(listed, t.listed && !f.Small)
	}
	w.WriteString(`<c:axId val="1"/><c:axId val="2"/></c:scatterChart>`)
	w.writeAxes()
	w.WriteString(`</c:plotArea>`)
	w.writeLegend(listed)
	w.WriteString(`<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart>`)
	w.WriteString(`<c:spPr>` + fill("FFFFFF") + line(0.75, "DDDDDD", "solid") + `</c:spPr>`)
	w.WriteString(`<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr><a:latin typeface="` + typeface + `"/></a:defRPr></a:pPr>` +
		`<a:endParaRPr lang="en-US"/></a:p></c:txPr></c:chartSpace>`)
	return w.Bytes()
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

var baselines = [...]string{typeset.Subscript: ` baseline="-25000"`, typeset.Superscript: ` baseline="30000"`}

func title(text, font, rotation string) string {
	var runs strings.Builder
	// LibreOffice ignores a title's baselines, so Unicode's scripts serve where they can.
	for _, run := range typeset.Label(text).InUnicode() {
		fmt.Fprintf(&runs, `<a:r><a:rPr lang="en-US" %s%s/><a:t>%s</a:t></a:r>`,
			font, baselines[run.Level], escape(run.Text))
	}
	return fmt.Sprintf(`<c:title><c:tx><c:rich><a:bodyPr%s/><a:p><a:pPr><a:defRPr %s/></a:pPr>%s</a:p></c:rich></c:tx>`+
		`<c:overlay val="0"/></c:title>`, rotation, font, &runs)
}

func (w *chartWriter) smallText() string {
	return fmt.Sprintf(`<c:txPr><a:bodyPr wrap="none"/><a:p><a:pPr><a:defRPr sz="%d"/></a:pPr>`+
		`<a:endParaRPr lang="en-US"/></a:p></c:txPr>`, w.textSize)
}

func fill(colour string) string {
	return `<a:solidFill><a:srgbClr val="` + colour + `"/></a:solidFill>`
}

func line(points float64, colour, dash string) string {
	const unitsPerPoint = 12700
	return fmt.Sprintf(`<a:ln w="%.0f">%s<a:prstDash val="%s"/></a:ln>`, points*unitsPerPoint, fill(colour), dash)
}

// LibreOffice fills every marker, so open points are crosses, not hollow shapes.
var (
	filledMarkers = [figure.Shapes]string{"circle", "square", "triangle", "diamond"}
	openMarkers   = [figure.Shapes]string{"x", "plus", "star", "dash"}
	dashes        = [figure.Patterns]string{"solid", "sysDash", "sysDot", "sysDashDot", "lgDash"}
)

const (
	noLine   = `<a:ln w="12700"><a:noFill/></a:ln>`
	noMarker = `<c:marker><c:symbol val="none"/></c:marker>`
)

func appearance(series figure.Series, small bool) string {
	colour, stroke := series.Hex(), noLine
	switch series.Style {
	case figure.Line:
		stroke = line(1.25, colour, dashes[series.Pattern%figure.Patterns])
	case figure.Dashed:
		stroke = line(1.25, colour, "sysDash")
	case figure.Band:
		stroke = line(0.75, colour, "sysDot")
	case figure.Guide, figure.MeasuredTies:
		stroke = line(0.75, colour, "solid")
	case figure.CalculatedTies:
		stroke = line(0.75, colour, "dash")
	}
	if !series.Style.Markers() {
		return `<c:spPr>` + stroke + `</c:spPr>` + noMarker
	}
	symbol, inside, size := filledMarkers[series.Shape()], fill(colour), 5
	if series.Style.Hollow() {
		symbol, inside = openMarkers[series.Shape()], `<a:noFill/>`
	}
	if small {
		size = 3
	}
	return fmt.Sprintf(`<c:spPr>%s</c:spPr><c:marker><c:symbol val="%s"/><c:size val="%d"/>`+
		`<c:spPr>%s%s</c:spPr></c:marker>`, stroke, symbol, size, inside, line(0.75, colour, "solid"))
}

// writeSeries takes the series' looks as XML. A legend cannot set scripts, but for those that Unicode has.
func (w *chartWriter) writeSeries(name, looks string, x, y cells) {
	fmt.Fprintf(w, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx>%s`,
		w.series, escape(typeset.Label(name).InUnicode().String()), looks)
	w.writeValues("xVal", x)
	w.writeValues("yVal", y)
	w.WriteString(`<c:smooth val="0"/></c:ser>`)
	w.series++
}

// writeValues stores a copy of the values beside their address, for viewers
// that draw a chart without reading its cells.
func (w *chartWriter) writeValues(element string, data cells) {
	start, end := `<c:numLit>`, `</c:numLit>`
	if data.reference != "" {
		start, end = `<c:numRef><c:f>`+escape(data.reference)+`</c:f><c:numCache>`, `</c:numCache></c:numRef>`
	}
	fmt.Fprintf(w, `<c:%s>%s<c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`,
		element, start, len(data.values))
	for i, value := range data.values {
		if !math.IsNaN(value) {
			point := strconv.AppendInt(append(w.AvailableBuffer(), `<c:pt idx="`...), int64(i), 10)
			point = strconv.AppendFloat(append(point, `"><c:v>`...), value, 'g', 8, 64)
			w.Write(append(point, `</c:v></c:pt>`...))
		}
	}
	fmt.Fprintf(w, `%s</c:%s>`, end, element)
}

func (w *chartWriter) writeAxes() {
	// In a residual plot the x axis is the line at zero, with its labels still at the foot.
	crossing := "min"
	if w.figure.Residual {
		crossing = "autoZero"
	}
	w.writeAxis(&w.figure.X, 1, crossing)
	w.writeAxis(&w.figure.Y, 2, "min")
	border := line(0.75, "999999", "solid")
	if w.figure.Corners != nil {
		border = noLine
	}
	w.WriteString(`<c:spPr><a:noFill/>` + border + `</c:spPr>`)
}

// writeAxis writes axis 1 (x) or 2 (y).
func (w *chartWriter) writeAxis(axis *figure.Axis, id int, crossing string) {
	side, rotation := "b", ""
	if id == 2 {
		side, rotation = "l", ` rot="-5400000" vert="horz"`
	}
	// A spreadsheet counts its ticks from the lower end, which must therefore be round.
	logarithm, step, format := "", axis.Step, "General"
	low := axis.Min
	if axis.Log {
		logarithm, step = `<c:logBase val="10"/>`, math.Pow(10, axis.Step)
		low = math.Pow10(int(math.Floor(math.Log10(low) + 1e-9)))
	} else if w.figure.Small && w.figure.Corners == nil {
		low = step * math.Floor(low/step+1e-9)
	}
	ends := fmt.Sprintf(`<c:max val="%g"/><c:min val="%g"/>`, axis.Max, low)
	unit := fmt.Sprintf(`<c:majorUnit val="%g"/>`, step)
	if w.live && id == 2 {
		ends, unit = "", ""
	} else if decimals := axis.Decimals(); decimals >= 0 {
		format = numberFormat(grid.Format{Decimals: decimals})
	}
	fmt.Fprintf(w, `<c:valAx><c:axId val="%d"/><c:scaling>%s<c:orientation val="minMax"/>%s</c:scaling>`,
		id, logarithm, ends)
	if w.figure.Corners != nil {
		fmt.Fprintf(w, `<c:delete val="1"/><c:axPos val="%s"/>`, side)
	} else {
		fmt.Fprintf(w, `<c:delete val="0"/><c:axPos val="%s"/><c:majorGridlines><c:spPr>%s</c:spPr></c:majorGridlines>`,
			side, line(0.5, "E6E6E6", "solid"))
		w.WriteString(title(axis.Label, fmt.Sprintf(`sz="%d" b="0"`, w.textSize), rotation))
	}
	fmt.Fprintf(w, `<c:numFmt formatCode="%s" sourceLinked="0"/>`, format)
	w.WriteString(`<c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>`)
	fmt.Fprintf(w, `<c:spPr>%s</c:spPr>%s<c:crossAx val="%d"/><c:crosses val="%s"/>`,
		line(0.75, "555555", "solid"), w.smallText(), 3-id, crossing)
	w.WriteString(`<c:crossBetween val="midCat"/>` + unit + `</c:valAx>`)
}

// writeLegend is told of each series whether it is listed.
func (w *chartWriter) writeLegend(listed []bool) {
	if !slices.Contains(listed, true) {
		return
	}
	w.WriteString(`<c:legend><c:legendPos val="b"/>`)
	for i, isListed := range listed {
		if !isListed {
			fmt.Fprintf(w, `<c:legendEntry><c:idx val="%d"/><c:delete val="1"/></c:legendEntry>`, i)
		}
	}
	w.WriteString(`<c:overlay val="0"/>` + w.smallText() + `</c:legend>`)
}
