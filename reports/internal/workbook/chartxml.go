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
)

// chartXML writes a scatter chart in DrawingML (ECMA-376, part 1, 21.2). The
// schema fixes the order of the elements, and Excel enforces it.
func chartXML(f *figure.Figure, traces []trace) []byte {
	var w bytes.Buffer
	w.WriteString(xml.Header + `<c:chartSpace xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"` +
		` xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><c:roundedCorners val="0"/><c:chart>`)
	w.WriteString(title(f.Title, `sz="1100" b="1"`, ""))
	w.WriteString(`<c:autoTitleDeleted val="0"/><c:plotArea><c:layout/><c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>`)
	for i, t := range traces {
		fmt.Fprintf(&w, `<c:ser><c:idx val="%d"/><c:order val="%[1]d"/><c:tx><c:v>%s</c:v></c:tx>%s`, i, escape(t.Name), appearance(t.Series))
		writeValues(&w, "xVal", t.x)
		writeValues(&w, "yVal", t.y)
		w.WriteString(`<c:smooth val="0"/></c:ser>`)
	}
	w.WriteString(`<c:axId val="1"/><c:axId val="2"/></c:scatterChart>`)
	// In a residual plot the x axis is the line at zero, with its labels still at the foot.
	crossing := "min"
	if f.Residual {
		crossing = "autoZero"
	}
	writeAxis(&w, &f.X, 1, crossing)
	writeAxis(&w, &f.Y, 2, "min")
	w.WriteString(`<c:spPr><a:noFill/>` + line(0.75, "999999", "solid") + `</c:spPr></c:plotArea>`)
	writeLegend(&w, traces)
	w.WriteString(`<c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart>`)
	w.WriteString(`<c:spPr>` + fill("FFFFFF") + line(0.75, "DDDDDD", "solid") + `</c:spPr>`)
	w.WriteString(`<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr><a:latin typeface="` + typeface + `"/></a:defRPr></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr></c:chartSpace>`)
	return w.Bytes()
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

func title(text, font, rotation string) string {
	return fmt.Sprintf(`<c:title><c:tx><c:rich><a:bodyPr%s/><a:p><a:pPr><a:defRPr %s/></a:pPr><a:r><a:rPr lang="en-US" %[2]s/><a:t>%s</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`,
		rotation, font, escape(text))
}

const smallText = `<c:txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz="900"/></a:pPr><a:endParaRPr lang="en-US"/></a:p></c:txPr>`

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
)

func appearance(series figure.Series) string {
	colour := series.Hex()
	marker := func(symbol, inside string) string {
		return `<c:spPr><a:ln w="12700"><a:noFill/></a:ln></c:spPr><c:marker><c:symbol val="` + symbol + `"/><c:size val="6"/><c:spPr>` +
			inside + line(1, colour, "solid") + `</c:spPr></c:marker>`
	}
	curve := func(points float64, dash string) string {
		return `<c:spPr>` + line(points, colour, dash) + `</c:spPr><c:marker><c:symbol val="none"/></c:marker>`
	}
	switch series.Style {
	case figure.Points:
		return marker(filledMarkers[series.Shape()], fill(colour))
	case figure.OpenPoints:
		return marker(openMarkers[series.Shape()], `<a:noFill/>`)
	case figure.Dashed:
		return curve(1.5, "sysDash")
	case figure.Band:
		return curve(0.75, "sysDot")
	case figure.Guide:
		return curve(0.75, "solid")
	}
	return curve(1.5, "solid")
}

// writeValues stores a copy of the values beside their address, for viewers
// that draw a chart without reading its cells.
func writeValues(w *bytes.Buffer, element string, data cells) {
	fmt.Fprintf(w, `<c:%s><c:numRef><c:f>%s</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="%d"/>`,
		element, escape(data.reference), len(data.values))
	for i, value := range data.values {
		if !math.IsNaN(value) {
			point := strconv.AppendInt(append(w.AvailableBuffer(), `<c:pt idx="`...), int64(i), 10)
			point = strconv.AppendFloat(append(point, `"><c:v>`...), value, 'g', 8, 64)
			w.Write(append(point, `</c:v></c:pt>`...))
		}
	}
	fmt.Fprintf(w, `</c:numCache></c:numRef></c:%s>`, element)
}

// writeAxis writes axis 1 (x) or 2 (y).
func writeAxis(w *bytes.Buffer, axis *figure.Axis, id int, crossing string) {
	side, rotation := "b", ""
	if id == 2 {
		side, rotation = "l", ` rot="-5400000" vert="horz"`
	}
	logarithm, step, format := "", axis.Step, "General"
	if axis.Log {
		logarithm, step = `<c:logBase val="10"/>`, math.Pow(10, axis.Step)
	}
	if decimals := axis.Decimals(); decimals >= 0 {
		format = numberFormat(grid.Format{Decimals: decimals})
	}
	fmt.Fprintf(w, `<c:valAx><c:axId val="%d"/><c:scaling>%s<c:orientation val="minMax"/><c:max val="%g"/><c:min val="%g"/></c:scaling>`,
		id, logarithm, axis.Max, axis.Min)
	fmt.Fprintf(w, `<c:delete val="0"/><c:axPos val="%s"/><c:majorGridlines><c:spPr>%s</c:spPr></c:majorGridlines>%s`,
		side, line(0.5, "E6E6E6", "solid"), title(axis.Label, `sz="1000" b="0"`, rotation))
	fmt.Fprintf(w, `<c:numFmt formatCode="%s" sourceLinked="0"/><c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>`, format)
	fmt.Fprintf(w, `<c:spPr>%s</c:spPr>%s<c:crossAx val="%d"/><c:crosses val="%s"/><c:crossBetween val="midCat"/><c:majorUnit val="%g"/></c:valAx>`,
		line(0.75, "555555", "solid"), smallText, 3-id, crossing, step)
}

func writeLegend(w *bytes.Buffer, traces []trace) {
	if !slices.ContainsFunc(traces, func(t trace) bool { return t.listed }) {
		return
	}
	w.WriteString(`<c:legend><c:legendPos val="b"/>`)
	for i, t := range traces {
		if !t.listed {
			fmt.Fprintf(w, `<c:legendEntry><c:idx val="%d"/><c:delete val="1"/></c:legendEntry>`, i)
		}
	}
	w.WriteString(`<c:overlay val="0"/>` + smallText + `</c:legend>`)
}
