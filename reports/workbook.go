package reports

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// reportMark heads every sheet. It tells a load stage that only what follows a "# dataset:" row is data.
const reportMark = "# thermofit report"

func (d *document) writeWorkbook(ctx context.Context, w io.Writer) error {
	calculators := d.calculators()
	var systems []*systemSheet
	for i, s := range d.systems {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.measured {
			systems = append(systems, newSystemSheet(s, i < mostDrawnSystems, calculators))
		}
	}
	var stages []workbook.Sheet
	for _, c := range d.chapters {
		stages = append(stages, c.stageSheets(systems)...)
	}
	sheets := slices.Concat([]workbook.Sheet{d.summarySheet(systems)}, d.parameterSheet())
	for _, s := range systems {
		sheets = append(sheets, s.Sheet)
	}
	sheets = slices.Concat(sheets, stages, calculatorSheets(calculators),
		sheetOf("Models", "Models and their constants", d.modelBlocks()),
		sheetOf("Findings", "All findings", d.findingBlocks()),
		sheetOf("For a paper", "Tables for a paper", d.paperBlocks()),
		sheetOf("Sources", "Sources, and what made this report", d.sourceBlocks()))
	for i := range sheets {
		sheets[i].Hidden = reportMark
	}
	return workbook.Write(ctx, w, d.title, sheets)
}

// sheetOf returns no sheet if there are no blocks. The sheet's name is its anchor.
func sheetOf(name, title string, blocks []*workbook.Block) []workbook.Sheet {
	if len(blocks) == 0 {
		return nil
	}
	return []workbook.Sheet{{Name: name, Anchor: name, Title: title, Blocks: blocks}}
}

// tableBlocks has a block for each table that is not empty.
func tableBlocks(tables ...grid.Table) []*workbook.Block {
	var blocks []*workbook.Block
	room := mostSheetRows
	for _, table := range withRows(tables...) {
		blocks = append(blocks, tableBlock(table, &room))
	}
	return blocks
}

func (d *document) parameterSheet() []workbook.Sheet {
	table := byStage(d.shownStages(), parameterHeaders, (*Stage).parameterRows).WithoutEmptyColumns()
	return sheetOf("Parameters", "Parameters", tableBlocks(table))
}

// isList reports whether a table needs a sheet of its own, where it can be sorted and filtered.
func (c *chapter) isList(table grid.Table) bool {
	const mostRows, mostColumns = 120, 16
	isOfBatch := table.Rows > 0 && len(c.members) > largestShownBatch
	return isOfBatch || table.Rows > mostRows || len(table.Headers) > mostColumns
}

// stageSheets holds the sections that are no dataset's. Those of a stage of one system join that system's sheet.
func (c *chapter) stageSheets(systems []*systemSheet) []workbook.Sheet {
	if len(c.views) == 1 && c.views[0].system.measured {
		home := systems[slices.IndexFunc(systems, func(s *systemSheet) bool { return s.system == c.views[0].system })]
		for _, s := range c.others {
			heading := s.heading()
			if len(home.system.views) > 1 {
				heading += ", " + c.views[0].name
			}
			home.Blocks = append(home.Blocks, sectionBlocks(s, heading, &home.room)...)
		}
		return nil
	}
	var stacked []*workbook.Block
	var lists []workbook.Sheet
	for _, s := range c.others {
		room := mostSheetRows
		for _, block := range sectionBlocks(s, "", &room) {
			if !c.isList(block.Table) {
				stacked = append(stacked, block)
				continue
			}
			if len(block.Figures) > 0 {
				stacked = append(stacked, &workbook.Block{Heading: block.Heading, Figures: block.Figures})
			}
			lists = append(lists, workbook.Sheet{
				Name: c.Name + " " + block.Heading, Title: c.heading() + ": " + block.Heading,
				Blocks: []*workbook.Block{{Lead: block.Lead, Table: block.Table}},
			})
		}
	}
	if settings := c.settings(); len(stacked) > 0 && settings != "" {
		stacked = slices.Insert(stacked, 0, &workbook.Block{Lead: []grid.Cell{grid.Text(settings).In(grid.Muted)}})
	}
	sheets := append(sheetOf(c.Name, c.heading(), stacked), lists...)
	if len(sheets) > 0 {
		sheets[0].Anchor = c.anchor
	}
	return sheets
}

func (d *document) modelBlocks() []*workbook.Block {
	var blocks []*workbook.Block
	for _, equation := range d.equations() {
		block := &workbook.Block{Heading: "The model " + equation.Model}
		for _, line := range equation.Lines {
			block.Lead = append(block.Lead, grid.Label(line))
		}
		blocks = append(blocks, block)
	}
	var settings [][]grid.Cell
	var correlations []grid.Table
	for _, c := range d.chapters {
		if text := c.settings(); text != "" {
			settings = append(settings, texts(c.Name, text))
		}
		correlations = append(correlations, c.correlationTable("Correlations in "+c.Name))
	}
	if table, equations := d.vapourPressures(); table.Rows > 0 {
		blocks = append(blocks, &workbook.Block{Heading: table.Title, Table: table, Notes: equations})
	}
	tables := []grid.Table{
		d.endPointTable(), grid.FromRows("Settings", []string{"Stage", "Settings"}, settings), d.constantTable(),
	}
	return append(blocks, tableBlocks(append(tables, correlations...)...)...)
}

func (d *document) findingBlocks() []*workbook.Block {
	var rows [][]grid.Cell
	for _, c := range d.concerns(Problem, Warning, Note) {
		for _, item := range c.items {
			rows = append(rows, append([]grid.Cell{c.severity.cell()}, texts(item.where(), item.message)...))
		}
	}
	failed := byStage(d.shownStages(), failedPointHeaders, (*Stage).failedPointRows)
	return tableBlocks(grid.FromRows("", findingHeaders, rows), d.skippedTable(), titled(failedPointTitle, failed))
}

var findingHeaders = []string{"Grade", "Stage", "Finding"}

const failedPointTitle = "Points that could not be calculated"

func (d *document) paperBlocks() []*workbook.Block {
	var blocks []*workbook.Block
	for _, table := range d.paperTables() {
		block := &workbook.Block{Heading: table.Title, Table: table.compact()}
		if table.note != "" {
			block.Notes = []string{table.note}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func (d *document) sourceBlocks() []*workbook.Block {
	var credits [][]grid.Cell
	for _, source := range sources(d.shownStages()) {
		lines := append([]string{source.Citation}, source.details()...)
		credits = append(credits, texts(source.Subject, joinNonEmpty("\n", lines...)))
	}
	made := d.results.Provenance
	lines := slices.Collect(strings.Lines(made.Pipeline))
	// The numbers keep a comment in the pipeline from being taken for the mark of a dataset.
	listing := func(row, column int) grid.Cell {
		if column == 0 {
			return grid.Count(row + 1).In(grid.Muted)
		}
		return grid.Text(strings.TrimRight(lines[row], "\r\n")).In(grid.Code)
	}
	return tableBlocks(
		grid.FromRows("Sources", []string{"Subject", "Source"}, credits),
		titled("What made this report", made.table()),
		grid.Table{Title: "Pipeline", Headers: []string{"Line", made.PipelineFile}, Rows: len(lines), Cell: listing},
		made.dataTable())
}
