package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/property"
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
	absolute, unit := d.absolute()
	relative := grid.Format{Decimals: 2}
	if d.AARD < 0.1 {
		relative = grid.Significant(float64(d.AARD), 2)
	}
	return []grid.Cell{
		grid.Label(d.Property), grid.Count(d.Points), failed, grid.Number(absolute, grid.Significant(absolute, 3)),
		grid.Text(unit), grid.Number(float64(d.AARD), relative),
	}
}

// absolute is the AAD in the unit in which the property is shown.
func (d Deviation) absolute() (value float64, unit string) {
	shown := property.Named(d.Property).Display
	return float64(d.AAD) / shown.Size, shown.Name
}

// main is the measure by which the property is usually judged: per cent for a pressure, K for a temperature.
func (d Deviation) main() (value float64, unit string) {
	if property.Named(d.Property).Relative && finite.All(float64(d.AARD)) {
		return float64(d.AARD), "%"
	}
	return d.absolute()
}

// mainDeviations is "P 0.38 %, y 0.0042, HE 29 J/mol". No line breaks within one of them.
func mainDeviations(deviations []Deviation) string {
	var parts []string
	for _, deviation := range deviations {
		if value, unit := deviation.main(); finite.All(value) {
			size := grid.Number(value, grid.Significant(value, 2)).String()
			parts = append(parts, joinNonEmpty("\u00a0", deviation.Property, size, unit))
		}
	}
	return strings.Join(parts, ", ")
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

const deviationLegend = "AAD is the mean absolute deviation from the measurements, " +
	"and AARD the mean absolute relative deviation."

func (s *Stage) objective() grid.Cell {
	if s.Objective == nil {
		return grid.Cell{}
	}
	return grid.Number(float64(*s.Objective), grid.Significant(float64(*s.Objective), 4))
}

// deviationTable has a row for each stage and property.
func deviationTable(stages []*Stage) grid.Table {
	return byStage(stages, append([]string{"Model", "Objective"}, deviationHeaders...), func(stage *Stage) [][]grid.Cell {
		lead := []grid.Cell{grid.Text(stage.Model), stage.objective()}
		var rows [][]grid.Cell
		for _, deviation := range stage.Deviations {
			rows = append(rows, slices.Concat(lead, deviation.row()))
		}
		return rows
	})
}

var failedPointHeaders = []string{"File", "Line", "Property", "Reason"}

func (s *Stage) failedPointRows() [][]grid.Cell {
	var rows [][]grid.Cell
	for _, point := range s.FailedPoints {
		rows = append(rows, []grid.Cell{
			grid.Text(point.File), grid.Count(point.Line), grid.Label(point.Property), grid.Text(point.Reason),
		})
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
		rows = append(rows, texts(source.Subject, source.Citation, source.SeenAt, source.Origin, source.Note))
	}
	return grid.FromRows("", []string{"Subject", "Source", "Seen at", "Origin", "Note"}, rows)
}

// details is what a credit says beyond its citation.
func (s Source) details() []string {
	var details []string
	for _, detail := range [][2]string{{"Seen at", s.SeenAt}, {"Origin", s.Origin}, {"Note", s.Note}} {
		if detail[1] != "" {
			details = append(details, detail[0]+": "+detail[1])
		}
	}
	return details
}

func texts(values ...string) []grid.Cell {
	cells := make([]grid.Cell, len(values))
	for i, value := range values {
		cells[i] = grid.Text(value)
	}
	return cells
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
	cell := func(row, column int) grid.Cell { return texts(p.Data[row].File, p.Data[row].Hash)[column] }
	return grid.Table{Title: "Data files", Headers: []string{"File", "SHA-256"}, Rows: len(p.Data), Cell: cell}
}

// withRows leaves out the tables that are empty.
func withRows(tables ...grid.Table) []grid.Table {
	return slices.DeleteFunc(tables, func(table grid.Table) bool { return table.Rows == 0 })
}

func titled(title string, table grid.Table) grid.Table {
	table.Title = title
	return table
}
