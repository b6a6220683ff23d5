package grid

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// WriteCSV writes comment lines, the headers and the rows, with every digit of
// every number. No text is written in a form that a spreadsheet would run.
func (t Table) WriteCSV(w io.Writer, comments []string) error {
	for _, comment := range comments {
		line := formulaAfterSeparator.ReplaceAllString(strings.Join(strings.Fields(comment), " "), "$1'$2")
		if _, err := io.WriteString(w, "# "+line+"\n"); err != nil {
			return err
		}
	}
	file := csv.NewWriter(w)
	record := make([]string, len(t.Headers))
	for row := -1; row < t.Rows; row++ {
		for column, header := range t.Headers {
			cell := Text(header)
			if row >= 0 {
				cell = t.Cell(row, column)
			}
			record[column] = inert(cell.Text)
			if cell.IsNumber {
				record[column] = Exact(cell.Number)
			}
		}
		if err := file.Write(record); err != nil {
			return err
		}
	}
	file.Flush()
	return file.Error()
}

// A spreadsheet knows no comments, so in one a separator starts a new cell.
var formulaAfterSeparator = lazy.Compile(`([,;][ "]*)([=@]|[-+][^0-9.])`)

// inert puts an apostrophe before text that a spreadsheet would take for a
// formula on opening a CSV file. In many countries it splits cells at semicolons.
func inert(text string) string {
	if strings.Contains(text, ";") {
		text = formulaAfterSeparator.ReplaceAllString(text, "$1'$2")
	}
	if start := strings.TrimLeft(text, " \t\r\n"); strings.IndexAny(start, "=+-@") == 0 {
		return "'" + text
	}
	return text
}
