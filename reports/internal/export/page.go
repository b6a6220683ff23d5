package export

import (
	"bytes"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/models"
)

// page is text in sections, with aligned tables, from which a user types numbers into a simulator.
type page struct {
	text  bytes.Buffer
	table *tabwriter.Writer
}

func newPage(title string) *page {
	p := &page{}
	p.table = tabwriter.NewWriter(&p.text, 0, 0, 3, ' ', 0)
	fmt.Fprintln(p.table, title)
	return p
}

func (p *page) section(heading string, lines ...string) {
	fmt.Fprintf(p.table, "\n%s\n\n", heading)
	for _, line := range lines {
		p.row([]string{line})
	}
}

func (p *page) row(words []string, values ...float64) {
	for _, value := range values {
		words = append(words, grid.Exact(value+0)) // adding 0 turns −0 into 0
	}
	fmt.Fprintf(p.table, "  %s\n", strings.Join(words, "\t"))
}

// remarks adds sentences beneath a table.
func (p *page) remarks(lines ...string) {
	if len(lines) > 0 {
		fmt.Fprintf(p.table, "\n  %s\n", strings.Join(lines, "\n  "))
	}
}

// components lists the compounds, and for UNIQUAC their r and q under the given headers.
func (p *page) components(s solution, sizeHeaders ...string) {
	p.section("Components")
	if s.Standard != models.StandardUNIQUAC {
		sizeHeaders = nil
	}
	p.row(append([]string{"name", "CAS"}, sizeHeaders...))
	for i, component := range s.Components {
		p.row([]string{component.Name, component.CAS}, s.sizes[i]...)
	}
}

// pairs lists the interactions, each as the given function converts it.
func (p *page) pairs(s solution, heading string, headers []string, convert func(interaction) []float64) {
	p.section(heading)
	p.row(headers)
	for _, known := range s.interactions {
		i, j := s.names(known.i, known.j)
		p.row([]string{i, j}, convert(known)...)
	}
	if s.unknown != nil {
		p.remarks("Nothing is known of " + strings.Join(s.unknown, "; ") + ".")
	}
}

// finish ends the page with the conditions of the fit.
func (p *page) finish(set *Set) (string, error) {
	if len(set.Conditions) > 0 {
		p.section("Conditions", set.Conditions...)
	}
	err := p.table.Flush()
	return p.text.String(), err
}

func (p *page) file(set *Set) ([]File, error) {
	text, err := p.finish(set)
	return []File{{".txt", []byte(text)}}, err
}
