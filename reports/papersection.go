package reports

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
)

// paperTables are the section's own, if it is marked for a paper.
func (s *section) paperTables() []paperTable {
	if !s.ForPaper {
		return nil
	}
	var tables []paperTable
	for _, source := range s.Tables {
		table, units := source.forPaper()
		table.Title = joinNonEmpty(": ", s.heading(), source.Title)
		note := joinNonEmpty(" ", append(slices.Clone(s.Notes), units)...)
		tables = append(tables, paperTable{Table: table, name: joinNonEmpty(" ", s.Title, source.Title), note: note})
	}
	return tables
}

// forPaper narrows a table to fit a page. A column "A ±" goes beneath its column A, in a row of its own,
// and a unit that many columns share moves from their headers to a note.
func (t Table) forPaper() (table grid.Table, note string) {
	const fewestSharing = 4
	whole := t.grid()
	var values []int
	sharing := make(map[string]int)
	for i, column := range t.Columns {
		if name, isError := strings.CutSuffix(column.Name, " ±"); !isError || t.index(name) < 0 {
			values = append(values, i)
			sharing[column.Unit]++
		}
	}
	for _, i := range values {
		name, unit := t.Columns[i].Name, t.Columns[i].Unit
		if unit != "" && sharing[unit] >= fewestSharing && (note == "" || note == unitNote(unit)) {
			note, unit = unitNote(unit), ""
		}
		table.Headers = append(table.Headers, perUnit(name, unit))
	}
	lines := 1
	if len(values) < len(t.Columns) {
		lines = 2
	}
	table.Rows = lines * whole.Rows
	table.Cell = func(row, column int) grid.Cell {
		switch below := t.index(t.Columns[values[column]].Name + " ±"); {
		case row%lines == 0:
			return whole.Cell(row/lines, values[column])
		case below >= 0:
			return whole.Cell(row/lines, below).In(grid.Muted)
		case column == 0:
			return grid.Text("±").In(grid.Muted)
		}
		return grid.Cell{}
	}
	return table, note
}

func unitNote(unit string) string {
	return "The coefficients and their deviations are in " + unit + "."
}
