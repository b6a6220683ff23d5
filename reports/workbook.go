package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// mostSheetRows bounds the memory that a workbook takes to write.
const mostSheetRows = 100_000

func (d *document) writeWorkbook(ctx context.Context, w io.Writer) error {
	stages := d.shownStages()
	var correlations []grid.Table
	var details []workbook.Sheet
	var contents [][]grid.Cell
	for _, c := range d.chapters {
		correlations = append(correlations, withRows(c.correlationTable(c.Name))...)
		for _, s := range c.sections {
			sheets := c.sheets(s)
			details = append(details, sheets...)
			contents = append(contents, c.contentsRows(s, sheets)...)
		}
	}
	if len(details) < 2 {
		contents = nil
	}
	sheets := slices.Concat(
		[]workbook.Sheet{d.summarySheet()},
		tableSheet("Parameters", byStage(stages, parameterHeaders, (*Stage).parameterRows)),
		tableSheet("Correlations", correlations...),
		tableSheet("Failed points", byStage(stages, failedPointHeaders, (*Stage).failedPointRows)),
		tableSheet("Contents", grid.FromRows("", append([]string{"Sheet", "Stage", "Title"}, deviationHeaders...), contents)),
		details,
		tableSheet("Sources", sourceTable(stages)),
		[]workbook.Sheet{d.provenanceSheet()},
	)
	return workbook.Write(ctx, w, d.title, sheets)
}

// tableSheet returns no sheet if the tables are empty.
func tableSheet(name string, tables ...grid.Table) []workbook.Sheet {
	sheet := workbook.Sheet{Name: name, Title: name}
	for _, table := range withRows(tables...) {
		if len(tables) == 1 {
			table = table.WithoutEmptyColumns()
		}
		sheet.Tables = append(sheet.Tables, table)
	}
	if len(sheet.Tables) == 0 {
		return nil
	}
	return []workbook.Sheet{sheet}
}

func (d *document) summarySheet() workbook.Sheet {
	var verdicts, notes [][]grid.Cell
	for _, c := range d.chapters {
		verdicts = append(verdicts, []grid.Cell{grid.Text(c.Name), c.Status.cell(), grid.Text(joinNonEmpty(": ", c.subject(), c.verdict()))})
		for _, finding := range c.findings(Problem, Warning) {
			verdicts = append(verdicts, []grid.Cell{{}, finding.Severity.cell(), grid.Text(finding.Message)})
		}
		name := c.Name
		if settings := c.settings(); settings != "" {
			notes, name = append(notes, []grid.Cell{grid.Text(name), grid.Text(settings)}), ""
		}
		for _, finding := range c.findings(Note) {
			notes, name = append(notes, []grid.Cell{grid.Text(name), grid.Text(finding.Message)}), ""
		}
	}
	sheet := workbook.Sheet{
		Name: "Summary", Title: d.title,
		Lead: []grid.Cell{d.headline(), grid.Text(d.origin()).In(grid.Muted)},
		Tables: withRows(
			grid.FromRows("Verdict", []string{"Stage", "Status", "What you should know"}, verdicts),
			titled("Deviations", deviationTable(d.shownStages(), false).WithoutEmptyColumns()),
			grid.FromRows("Settings and notes", []string{"Stage", "Note"}, notes),
		),
	}
	if slices.ContainsFunc(d.chapters, func(c chapter) bool { return len(c.Deviations) > 0 }) {
		sheet.Notes = []string{deviationLegend}
	}
	return sheet
}

func (d *document) provenanceSheet() workbook.Sheet {
	made := d.results.Provenance
	lines := slices.Collect(strings.Lines(made.Pipeline))
	pipeline := grid.Table{Title: "Pipeline", Headers: []string{made.PipelineFile}, Rows: len(lines), Cell: func(row, _ int) grid.Cell {
		return grid.Text(strings.TrimRight(lines[row], "\r\n")).In(grid.Code)
	}}
	return workbook.Sheet{Name: "Provenance", Title: "What made this report", Tables: withRows(made.table(), pipeline, made.dataTable())}
}

// longestStackedTable is the most rows that a table may have to share its sheet with others.
const longestStackedTable = 50

// sheets gives each table of a section its own sheet, with the charts beside the
// first. Short tables without charts share one.
func (c chapter) sheets(s section) []workbook.Sheet {
	first := workbook.Sheet{Name: s.sheetName(s.number, s.Title), Title: c.Name + ": " + s.Title, Figures: s.figures}
	var settings []grid.Cell
	if text := c.settings(); text != "" && s.Dataset == nil {
		settings = []grid.Cell{grid.Text(text).In(grid.Muted)}
	}
	first.Lead = slices.Clone(settings)
	remarks := s.remarks()
	for _, remark := range remarks {
		first.Lead = append(first.Lead, grid.Text(remark))
	}
	if s.Dataset == nil && len(s.figures) == 0 && !slices.ContainsFunc(s.tables, func(table grid.Table) bool { return table.Rows > longestStackedTable }) {
		first.Tables = s.tables
		return []workbook.Sheet{first}
	}
	sheets := []workbook.Sheet{first}
	for i, table := range s.tables {
		if i > 0 {
			title := cmp.Or(table.Title, s.Title)
			sheets = append(sheets, workbook.Sheet{Name: s.sheetName(fmt.Sprintf("%s.%d", s.number, i+1), title), Title: first.Title, Lead: slices.Clone(settings)})
		}
		sheet := &sheets[i]
		switch {
		case table.Rows > mostSheetRows:
			// Without the lines that mark it as data, the part cannot be loaded for the whole.
			warning := fmt.Sprintf("These are the first %d of %d rows. The csv format has them all.", mostSheetRows, table.Rows)
			sheet.Lead, table.Rows = append(sheet.Lead, grid.Text(warning).In(grid.Warning)), mostSheetRows
		case i == 0 && s.Dataset != nil:
			comments := s.Dataset.comments()
			sheet.Title, sheet.Lead, table.Title = "# "+comments[0], nil, ""
			for _, line := range comments[1:] {
				sheet.Lead = append(sheet.Lead, grid.Text("# "+line).In(grid.Muted))
			}
			for _, line := range slices.Concat([]string{"Calculated by stage " + c.Name + "."}, remarks, c.credits(s.Dataset)) {
				sheet.Notes = append(sheet.Notes, "# "+line)
			}
		}
		sheet.Tables = []grid.Table{table}
	}
	return sheets
}

// sheetName is unique by its number. To fit, a title such as
// "ethanol+water_vle_323K" loses the compounds first.
func (s section) sheetName(number, title string) string {
	name := number + " " + title
	if system, rest, found := strings.Cut(title, "_"); found && strings.Contains(system, "+") && utf8.RuneCountInString(name) > workbook.LongestName {
		name = number + " " + rest
	}
	return workbook.SheetName(name)
}

func (c chapter) contentsRows(s section, sheets []workbook.Sheet) [][]grid.Cell {
	var rows [][]grid.Cell
	for i, sheet := range sheets {
		lead := []grid.Cell{{Text: sheet.Name, Link: sheet.Name}, grid.Text(c.Name), grid.Text(s.Title)}
		if i > 0 || len(s.Deviations) == 0 {
			rows = append(rows, slices.Concat(lead, make([]grid.Cell, len(deviationHeaders))))
			continue
		}
		for _, deviation := range s.Deviations {
			rows = append(rows, slices.Concat(lead, deviation.row()))
			lead = make([]grid.Cell, len(lead))
		}
	}
	return rows
}
