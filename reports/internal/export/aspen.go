package export

import (
	"fmt"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/models"
)

// aspenNames are the names of the binary parameters in Aspen Plus, whose a_ij and b_ij are the product's own.
var aspenNames = map[models.Standard]string{
	models.StandardNRTL: "NRTL", models.StandardWilson: "WILSON", models.StandardUNIQUAC: "UNIQ",
}

// aspen writes the parameters as the forms of Aspen Plus show them, and as paragraphs of its input language.
func aspen(set *Set) ([]File, error) {
	s, err := readSolution(set)
	if err != nil {
		return nil, err
	}
	p := newPage(fmt.Sprintf("%s for Aspen Plus, from %s", set.Standard, set.Source))
	p.section("Equation, with T in K", equations[set.Standard].lines...)
	p.components(s, "GMUQR", "GMUQQ and GMUQQ1")
	headers := withAlpha(s, []string{"Component i", "Component j", "AIJ", "AJI", "BIJ", "BJI"}, "CIJ")
	p.pairs(s, "Binary interaction "+aspenNames[set.Standard]+"-1, with temperature units K", headers, s.terms)
	p.remarks("Set the other terms to 0, or those of a databank will stay.")
	p.section("Pure component PLXANT-1, with units K and N/sqm")
	p.logarithmicVapourPressures(set, true, strings.Fields("1 2 3 4 5 6 7 8 9"), extendedAntoine)
	p.remarks("ln P = C1 + C2/(T + C3) + C4 T + C5 ln T + C6 T^C7, from T = C8 to C9.",
		"Make sure that THRSWT/3 of each component selects this equation.")
	text, err := p.finish(set)
	return []File{{".txt", []byte(text)}, {".inp", []byte(aspenInput(s))}}, err
}

func extendedAntoine(form logarithmic) []float64 {
	return []float64{form.a, form.b, form.shift, 0, form.c, form.d, form.e, form.span.Min, form.span.Max}
}

// aspenInput returns PROP-DATA paragraphs, in which the components are C1, C2 and so on.
func aspenInput(s solution) string {
	var text strings.Builder
	id := func(component int) string { return fmt.Sprint("C", component+1) }
	paragraph := func(name, list string) {
		fmt.Fprintf(&text, "\nPROP-DATA %s\n    IN-UNITS SI\n    PROP-LIST %s\n", name, list)
	}
	fmt.Fprintf(&text, "; From %s.\n; Replace the IDs by those of your simulation.\n", s.Source)
	for i, component := range s.Components {
		fmt.Fprintf(&text, "; %s is %s %s\n", id(i), component.Name, component.CAS)
	}
	for _, condition := range s.Conditions {
		fmt.Fprintf(&text, "; %s\n", condition)
	}
	name := aspenNames[s.Standard]
	paragraph(name+"-1", name)
	for _, known := range s.interactions {
		for k, ids := range []string{id(known.i) + " " + id(known.j), id(known.j) + " " + id(known.i)} {
			// The third element is α in NRTL, and the term in ln T otherwise.
			text.WriteString(aspenSentence("BPVAL "+ids, known.a[k], known.b[k], known.alpha, 0))
		}
	}
	for i, sizes := range s.sizes {
		if len(sizes) > 0 {
			paragraph("SIZE-"+id(i), "GMUQR / GMUQQ / GMUQQ1")
			fmt.Fprintf(&text, "    PVAL %s %s / %s / %[3]s\n", id(i), grid.Exact(sizes[0]), grid.Exact(sizes[1]))
		}
	}
	var pressures string
	for i, component := range s.Components {
		if form, known := s.logarithmicForm(component, true); known {
			pressures += aspenSentence("PVAL "+id(i), extendedAntoine(form)...)
		}
	}
	if pressures != "" {
		paragraph("PLXANT-1", "PLXANT")
	}
	return text.String() + pressures
}

// aspenSentence continues over lines with &, as the input language reads only 80 columns.
func aspenSentence(start string, values ...float64) string {
	const width = 76
	var lines []string
	line := "    " + start
	for _, value := range values {
		word := " " + strings.ToUpper(grid.Exact(value))
		if len(line+word) > width {
			lines, line = append(lines, line), "       "
		}
		line += word
	}
	return strings.Join(append(lines, line), " &\n") + "\n"
}
