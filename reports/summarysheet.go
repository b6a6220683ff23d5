package reports

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// summarySheet opens with each system's key diagram, verdict and main deviations.
func (d *document) summarySheet(systems []*systemSheet) workbook.Sheet {
	opening := &workbook.Block{Lead: []grid.Cell{d.headline()}}
	for _, c := range d.failures() {
		opening.Lead = append(opening.Lead, grid.Text(c.Name+": "+c.Error).In(grid.Problem))
	}
	if len(d.systems) > 0 {
		opening.Lead = append(opening.Lead, grid.Text(cardLegend).In(grid.Muted))
	}
	if len(d.systems) == 1 {
		only := d.systems[0]
		opening.Lead = append(opening.Lead, only.cardLines()...)
		opening.Figures = only.withResiduals()
		opening.Lead = append(opening.Lead, texts(only.rankings...)...)
	} else {
		for _, s := range d.systems[:min(len(d.systems), mostDrawnSystems)] {
			heading := grid.Text(s.heading()).Linked(s.anchor)
			card := workbook.Card{Heading: heading, Figure: s.keyDiagram(), Lines: s.cardLines()}
			opening.Cards = append(opening.Cards, card)
		}
	}
	blocks := slices.Concat(
		[]*workbook.Block{opening},
		tableBlocks(d.concernTable(), d.stageTable()),
		systemDeviations(systems),
		[]*workbook.Block{{Lead: []grid.Cell{grid.Text(d.origin()).In(grid.Muted)}}})
	return workbook.Sheet{Name: "Summary", Title: d.title, Wide: true, Blocks: blocks}
}

// concernTable says each kind of problem and warning once.
func (d *document) concernTable() grid.Table {
	var rows [][]grid.Cell
	for _, c := range d.concerns(Problem, Warning) {
		message := c.items[0].message
		if others := len(c.items) - 1; others > 0 {
			message += fmt.Sprintf(" (The sheet Findings has %d more of this kind.)", others)
		}
		rows = append(rows, append([]grid.Cell{c.severity.cell()}, texts(c.items[0].where(), message)...))
	}
	return grid.FromRows("What you should know", findingHeaders, rows)
}

func (d *document) stageTable() grid.Table {
	var rows [][]grid.Cell
	for _, c := range d.chapters {
		name := grid.Text(c.heading())
		if len(c.views) != 1 && len(c.others) > 0 {
			name = name.Linked(c.anchor)
		}
		rows = append(rows, []grid.Cell{name, grid.Text(c.Model), c.Status.cell(), c.objective(), grid.Label(c.verdict())})
	}
	headers := []string{"Stage", "Model", "Status", "Objective", "Verdict"}
	return grid.FromRows("Stages", headers, rows).WithoutEmptyColumns()
}

// systemDeviations repeats the table at the top of each system's sheet, by formulas that point there.
func systemDeviations(systems []*systemSheet) []*workbook.Block {
	type origin struct {
		block *workbook.Block
		row   int
	}
	var rows [][]grid.Cell
	var origins []origin
	for _, s := range systems {
		name := grid.Text(s.system.heading()).Linked(s.system.anchor)
		for i, row := range s.system.deviationRows() {
			rows, origins = append(rows, append([]grid.Cell{name}, row...)), append(origins, origin{s.deviations, i})
			name = grid.Cell{}
		}
	}
	if len(rows) == 0 {
		return nil
	}
	headers := append([]string{"System", "Model"}, deviationHeaders...)
	formula := func(row, column int) string {
		if !isMean(headers[column]) || !rows[row][column].IsNumber {
			return ""
		}
		return origins[row].block.Abroad(origins[row].row, column-1)
	}
	table := grid.FromRows("", headers, rows)
	return []*workbook.Block{{Heading: "Deviations", Table: table, Formula: formula, Notes: []string{deviationLegend}}}
}
