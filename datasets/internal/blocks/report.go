package blocks

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets/internal/sheet"
)

// The marks of thermofit's own workbooks. A sheet that starts with reportMark has text for
// people between its tables, and typeset headers, whose plain form stands in a comment.
const (
	reportMark  = "# thermofit report"
	datasetMark = "# dataset: "
	columnsMark = "# columns: "
)

func startsWith(s *sheet.Sheet, row sheet.Row, mark string) bool {
	return row.Comment() && strings.HasPrefix(s.Sentence(row), mark)
}

func isMarkedReport(s *sheet.Sheet) bool {
	return len(s.Rows) > 0 && startsWith(s, s.Rows[0], reportMark)
}

// IsReportData recognises the sheets of measurements in thermofit's own workbooks, of any release.
func IsReportData(s *sheet.Sheet) bool {
	rows := s.Rows
	if !isMarkedReport(s) {
		rows = rows[:min(len(rows), 10)]
	}
	return slices.ContainsFunc(rows, func(row sheet.Row) bool { return startsWith(s, row, datasetMark) })
}

// reportPanels returns each table of a marked sheet by itself, without the text around it.
func reportPanels(s *sheet.Sheet) []panel {
	var parts []panel
	for i, row := range s.Rows {
		if startsWith(s, row, datasetMark) {
			part := *s
			part.Rows = reportTable(s, s.Rows[i:])
			parts = append(parts, panel{sheet: &part})
		}
	}
	return parts
}

// reportTable returns the comments, the header and the data of the table that starts the rows.
func reportTable(s *sheet.Sheet, rows []sheet.Row) []sheet.Row {
	var table []sheet.Row
	var plain []sheet.Cell
	for ; len(rows) > 0 && rows[0].Comment(); rows = rows[1:] {
		names, isHeader := strings.CutPrefix(s.Sentence(rows[0]), columnsMark)
		if !isHeader {
			table = append(table, rows[0])
			continue
		}
		for name := range strings.SplitSeq(names, ";") {
			plain = append(plain, sheet.Cell{Text: name})
		}
	}
	for i, row := range rows {
		isEnd := row.Comment() || strings.HasPrefix(row.At(row.First()).Text, "Mean")
		if i > 0 && (isEnd || row.Line != rows[i-1].Line+1) {
			break
		}
		if i == 0 && plain != nil {
			row.Cells = plain
		}
		if plain != nil {
			row.Cells = row.Cells[:min(len(row.Cells), len(plain))]
		}
		table = append(table, row)
	}
	return table
}
