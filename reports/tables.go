package reports

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// byStage joins the rows of several stages into one table, each row led by the
// name of its stage.
func byStage(stages []*Stage, headers []string, rows func(*Stage) [][]grid.Cell) grid.Table {
	var all [][]grid.Cell
	for _, stage := range stages {
		for _, row := range rows(stage) {
			all = append(all, append([]grid.Cell{grid.Text(stage.Name)}, row...))
		}
	}
	return grid.FromRows("", append([]string{"Stage"}, headers...), all)
}

func (d *document) shownStages() []*Stage {
	stages := make([]*Stage, len(d.chapters))
	for i, c := range d.chapters {
		stages[i] = c.Stage
	}
	return stages
}

var deviationHeaders = []string{"Property", "Points", "Failed", "AAD", "Unit", "AARD [%]"}

func (d Deviation) row() []grid.Cell {
	failed := grid.Count(d.Failed)
	if d.Failed > 0 {
		failed = failed.In(grid.Problem)
	}
	absolute, unit := phrase.Readable(d.Property, float64(d.AAD))
	return []grid.Cell{
		grid.Text(d.Property), grid.Count(d.Points), failed, grid.Number(absolute, grid.Significant(absolute, 3)),
		grid.Text(unit), grid.Number(float64(d.AARD), grid.Format{Decimals: 2}),
	}
}

// deviationSentence is "Mean deviation: 0.151 kPa (0.38 %) in P over 23 points; ...".
func deviationSentence(deviations []Deviation) string {
	var parts []string
	for _, deviation := range deviations {
		cells := deviation.row()
		part := joinNonEmpty(" ", cells[3].String(), cells[4].Text)
		if cells[5].IsNumber {
			part += " (" + cells[5].String() + " %)"
		}
		part = cmp.Or(part, "none") + " in " + deviation.Property
		part += " over " + phrase.Count(deviation.Points, "point")
		if deviation.Failed > 0 {
			part += fmt.Sprintf(", %d failed", deviation.Failed)
		}
		parts = append(parts, part)
	}
	if len(parts) == 0 {
		return ""
	}
	return "Mean deviation: " + joinNonEmpty("; ", parts...) + "."
}

const deviationLegend = "AAD is the mean absolute deviation from the measurements, and AARD the mean absolute relative deviation. " +
	"The objective is the sum that a fit minimises."

// deviationTable sums up the stages. Each is named once, at its first row.
func deviationTable(stages []*Stage, repeatNames bool) grid.Table {
	var rows [][]grid.Cell
	for _, stage := range stages {
		lead := []grid.Cell{grid.Text(stage.Name), grid.Text(stage.Model), {}}
		if stage.Objective != nil {
			lead[2] = grid.Number(float64(*stage.Objective), grid.Significant(float64(*stage.Objective), 4))
		}
		for _, deviation := range stage.Deviations {
			rows = append(rows, slices.Concat(lead, deviation.row()))
			if !repeatNames {
				lead = make([]grid.Cell, len(lead))
			}
		}
	}
	return grid.FromRows("", append([]string{"Stage", "Model", "Objective"}, deviationHeaders...), rows)
}

var failedPointHeaders = []string{"File", "Line", "Property", "Reason"}

func (s *Stage) failedPointRows() [][]grid.Cell {
	var rows [][]grid.Cell
	for _, point := range s.FailedPoints {
		rows = append(rows, []grid.Cell{grid.Text(point.File), grid.Count(point.Line), grid.Text(point.Property), grid.Text(point.Reason)})
	}
	return rows
}

// sources lists each source of the stages once.
func sources(stages []*Stage) []Source {
	var all []Source
	seen := make(map[Source]bool)
	for _, stage := range stages {
		for _, source := range stage.Sources {
			if !seen[source] {
				seen[source] = true
				all = append(all, source)
			}
		}
	}
	return all
}

func sourceTable(stages []*Stage) grid.Table {
	var rows [][]grid.Cell
	for _, source := range sources(stages) {
		rows = append(rows, []grid.Cell{
			grid.Text(source.Subject), grid.Text(source.Citation), grid.Text(source.SeenAt), grid.Text(source.Origin), grid.Text(source.Note),
		})
	}
	return grid.FromRows("", []string{"Subject", "Source", "Seen at", "Origin", "Note"}, rows)
}

func (p Provenance) table() grid.Table {
	rows := [][]grid.Cell{
		{grid.Text("thermofit version"), grid.Text(p.Program)},
		// Text, as a spreadsheet's numbers cannot hold every 64-bit seed.
		{grid.Text("Seed"), grid.Text(fmt.Sprint(p.Seed))},
		{grid.Text("Pipeline file"), grid.Text(p.PipelineFile)},
		{grid.Text("Pipeline SHA-256"), grid.Text(p.PipelineHash)},
	}
	rows = slices.DeleteFunc(rows, func(row []grid.Cell) bool { return row[1].Text == "" })
	return grid.FromRows("", []string{"Item", "Value"}, rows)
}

func (p Provenance) dataTable() grid.Table {
	return grid.Table{Title: "Data files", Headers: []string{"File", "SHA-256"}, Rows: len(p.Data), Cell: func(row, column int) grid.Cell {
		return grid.Text([]string{p.Data[row].File, p.Data[row].Hash}[column])
	}}
}

// withRows leaves out the tables that are empty.
func withRows(tables ...grid.Table) []grid.Table {
	return slices.DeleteFunc(tables, func(table grid.Table) bool { return table.Rows == 0 })
}

func titled(title string, table grid.Table) grid.Table {
	table.Title = title
	return table
}
