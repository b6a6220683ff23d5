package reports

import (
	"fmt"
	"io"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// latexFiles has a file for each table of a paper, and a document that shows them all.
func (d *document) latexFiles() []output {
	var files []output
	names := fileNames{}
	whole := names.unique("all")
	var inputs strings.Builder
	for _, table := range d.paperTables() {
		// LaTeX takes what follows a dot for the extension.
		name := names.unique(strings.NewReplacer(".", "_", ",", "-").Replace(table.name))
		files = append(files, textFile(name+".tex", table.latex()))
		fmt.Fprintf(&inputs, "\\input{%s}\n", name)
	}
	if len(files) == 0 {
		return nil
	}
	const preamble = "\\documentclass[a4paper]{article}\n\\usepackage[T1]{fontenc}\n" +
		"\\usepackage[margin=2cm]{geometry}\n\\usepackage{booktabs,longtable}\n"
	return append(files, textFile(whole+".tex", preamble+"\\begin{document}\n"+inputs.String()+"\\end{document}\n"))
}

func textFile(path, text string) output {
	return output{path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}}
}

// latex is a longtable, which may run over several pages, with the rules of booktabs.
func (t paperTable) latex() string {
	t.Table = t.compact()
	alignments, headers := "", make([]string, len(t.Headers))
	for column, header := range t.Headers {
		headers[column] = typeset.Label(header).LaTeX()
		if t.Numeric(column) {
			alignments += "r"
		} else {
			alignments += "l"
		}
	}
	head := "\\toprule\n" + strings.Join(headers, " & ") + " \\\\\n\\midrule\n"
	var text strings.Builder
	fmt.Fprintf(&text, "%% Needs \\usepackage{booktabs,longtable}.\n\\begin{longtable}{%s}\n", alignments)
	fmt.Fprintf(&text, "\\caption{%s} \\\\\n", typeset.Label(joinNonEmpty(". ", t.Title, t.note)).LaTeX())
	text.WriteString(head + "\\endfirsthead\n" + head + "\\endhead\n\\bottomrule\n\\endfoot\n")
	cells := make([]string, len(t.Headers))
	for row := range t.Rows {
		for column := range cells {
			cells[column] = latexCell(t.Cell(row, column))
		}
		text.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	return text.String() + "\\end{longtable}\n"
}

func latexCell(cell grid.Cell) string {
	switch {
	case cell.Symbols:
		return typeset.Label(cell.Text).LaTeX()
	case !cell.IsNumber:
		return typeset.Text{{Text: cell.Text}}.LaTeX()
	}
	digits := strings.ReplaceAll(cell.String(), "−", "-")
	if mantissa, exponent, found := strings.Cut(digits, "e"); found {
		sign := strings.TrimPrefix(exponent[:1], "+")
		digits = mantissa + `\times10^{` + sign + strings.TrimPrefix(exponent[1:], "0") + "}"
	}
	return "$" + digits + "$"
}
