package figure

import (
	"bytes"
	"html"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// pngResolution is in dots per inch, as journals ask.
const pngResolution = 300

// trimSVG names fonts that every computer has, and drops what is the default.
var trimSVG = strings.NewReplacer(
	"font-family:Liberation Sans;font-variant:none;font-weight:normal;font-style:normal;", "",
	"\txmlns:xlink=\"http://www.w3.org/1999/xlink\"",
	`role="img" font-family="Arial,Helvetica,'Liberation Sans',sans-serif"`,
)

// WriteSVG writes one svg element, fit for a file of its own or for a web page.
// Its text stays text, and no font is embedded.
func (f *Figure) WriteSVG(w io.Writer) error {
	key := f.legend()
	canvas := vgsvg.New(f.size().X, f.size().Y+key.height)
	f.draw(draw.New(rounded{canvas}), key)
	var text bytes.Buffer
	if _, err := canvas.WriteTo(&text); err != nil {
		return err
	}
	_, element, _ := strings.Cut(text.String(), "<svg")
	attributes, body, _ := strings.Cut(trimSVG.Replace(element), ">")
	title := html.EscapeString(typeset.Label(shorten(f.Title, 1, 200)).String())
	_, err := io.WriteString(w, "<svg"+attributes+"><title>"+title+"</title>"+body)
	return err
}

// rounded keeps the corners of paths to a tenth of a point, which is finer than
// can be seen and makes an SVG file a quarter smaller.
type rounded struct{ vg.CanvasSizer }

func (r rounded) Fill(path vg.Path)   { r.CanvasSizer.Fill(roundPath(path)) }
func (r rounded) Stroke(path vg.Path) { r.CanvasSizer.Stroke(roundPath(path)) }

func roundPath(path vg.Path) vg.Path {
	round := func(p *vg.Point) {
		p.X, p.Y = vg.Length(math.Round(float64(p.X)*10)/10), vg.Length(math.Round(float64(p.Y)*10)/10)
	}
	for i := range path {
		round(&path[i].Pos)
		for j := range path[i].Control {
			round(&path[i].Control[j])
		}
	}
	return path
}

// WritePDF writes the figure as one page of its own size.
func (f *Figure) WritePDF(w io.Writer) error {
	key := f.legend()
	canvas := vgpdf.New(f.size().X, f.size().Y+key.height)
	f.draw(draw.New(pdfCanvas{canvas}), key)
	_, err := canvas.WriteTo(w)
	return err
}

// WritePNG writes the figure as a picture.
func (f *Figure) WritePNG(w io.Writer) error {
	key := f.legend()
	canvas := vgimg.NewWith(vgimg.UseWH(f.size().X, f.size().Y+key.height), vgimg.UseDPI(pngResolution))
	f.draw(draw.New(canvas), key)
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}
