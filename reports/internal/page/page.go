// Package page writes a report as one HTML file that needs nothing else: no
// script, no network, no font.
package page

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/figure"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// Page is a whole report.
type Page struct {
	Title      string
	Headline   grid.Cell
	Failures   []Finding
	Cards      []Card
	CardLegend string
	Chapters   []Part
	Footer     string
}

// Card is a small diagram between a title and a few lines.
type Card struct {
	Title, Link string
	Figure      *figure.Figure // may be nil
	Lines       []grid.Cell
}

// Verdict is one line on what a stage found.
type Verdict struct {
	Name, Link string
	Text       grid.Cell
}

// Finding is a sentence with a label such as "warning".
type Finding struct {
	Label          grid.Cell
	Where, Message string
	Symbols        bool      // those of the message are typeset
	Like           []Finding // others of its kind, shown on a click
}

// Part is a chapter, or a part of one. Its pieces appear in this order.
type Part struct {
	ID, Title, Subtitle string
	Folded              bool // all but its title is shown on a click
	Verdicts            []Verdict
	Findings            []Finding
	Paragraphs          []string
	Equations           []string
	Entries             []Entry
	Aside               grid.Table // a narrow table, beside the figures if there is room
	Figures             []*figure.Figure
	Tables              []grid.Table
	Listing             string // the text of a file
	Parts               []Part
}

// Entry is one item of a list such as a bibliography.
type Entry struct {
	Term, Text string
	Details    []string // in smaller print
}

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	styleSheet string
)

var parsed = sync.OnceValues(func() (*template.Template, error) {
	return template.New("page").Funcs(template.FuncMap{
		"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
		"table":      tableHTML,
		"svg":        figureHTML,
		"label":      func(text string) template.HTML { return template.HTML(typeset.Label(text).HTML()) },
	}).Parse(layout)
})

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	page, err := parsed()
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// figureHTML can be trusted because WriteSVG escapes all text.
func figureHTML(f *figure.Figure) (template.HTML, error) {
	var svg strings.Builder
	err := f.WriteSVG(&svg)
	return template.HTML(svg.String()), err
}

// mostRows keeps the page quick to open whatever the size of the data.
const mostRows = 200

// Text longer than the first may wrap between words, and text longer than the second anywhere.
const shortText, longText = 20, 48

// wideTable is the number of columns from which a table scrolls sideways on any
// screen. Its text does not wrap, or what is out of sight would make the rows tall.
const wideTable = 14

// tableHTML is not part of the template, which would take ten times as long
// over the many thousands of cells.
func tableHTML(table grid.Table) template.HTML {
	var w strings.Builder
	numeric := make([]bool, len(table.Headers))
	class := "scroll"
	if len(table.Headers) >= wideTable {
		class += " wide"
	}
	w.WriteString(`<div class="` + class + `"><table><thead><tr>`)
	for column, header := range table.Headers {
		numeric[column] = table.Numeric(column)
		writeCell(&w, "th", grid.Label(header), numeric[column])
	}
	w.WriteString("</tr></thead><tbody>\n")
	for row := range min(table.Rows, mostRows) {
		w.WriteString("<tr>")
		for column := range table.Headers {
			writeCell(&w, "td", table.Cell(row, column), numeric[column])
		}
		w.WriteString("</tr>\n")
	}
	w.WriteString("</tbody></table></div>")
	if table.Rows > mostRows {
		fmt.Fprintf(&w, `<p class="muted">These are the first %d of %d rows. The workbook and csv have more.</p>`,
			mostRows, table.Rows)
	}
	return template.HTML(w.String())
}

func writeCell(w *strings.Builder, element string, cell grid.Cell, numeric bool) {
	class := string(cell.Tone)
	switch {
	case numeric:
	case len(cell.Text) > longText || len(cell.Text) > shortText && strings.Contains(cell.Text, " "):
		class += " prose"
	case len(cell.Text) > shortText:
		class += " text"
	default:
		class += " word"
	}
	w.WriteString("<" + element)
	if class != "" {
		w.WriteString(` class="` + strings.TrimSpace(class) + `"`)
	}
	content := template.HTMLEscapeString(cell.String())
	if cell.Symbols {
		content = typeset.Label(cell.Text).HTML()
	}
	if cell.Link != "" {
		content = `<a href="#` + template.HTMLEscapeString(cell.Link) + `">` + content + "</a>"
	}
	w.WriteString(">" + content + "</" + element + ">")
}
