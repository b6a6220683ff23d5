package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// mostSheetRows leaves some of Excel's 1,048,576 rows for the text and the charts.
const mostSheetRows = 1_000_000

// mostChartedDatasets is the most datasets of a system that have their own charts
// in the workbook. With more, the overview stands for them.
const mostChartedDatasets = 3

// systemSheet is the sheet of one system: its overview, and then each dataset beside each model.
type systemSheet struct {
	workbook.Sheet
	system     *system
	deviations *workbook.Block
	room       int // the rows that are left for tables
}

func newSystemSheet(s *system, withCharts bool, calculators []*calculator) *systemSheet {
	sheet := &systemSheet{system: s, room: mostSheetRows}
	sheet.Sheet = workbook.Sheet{Name: s.heading(), Anchor: s.anchor, Title: capitalised(phrase.Numbered(s.components))}
	overview := &workbook.Block{Lead: texts(s.rankings...)}
	if withCharts {
		overview.Figures = s.figures
	}
	count := 0
	for _, v := range s.views {
		verdict := v.verdict()
		verdict.Text = v.origin() + ": " + verdict.Text
		overview.Lead = append(overview.Lead, verdict)
		if slices.ContainsFunc(calculators, func(c *calculator) bool { return c.view == v }) {
			overview.Lead = append(overview.Lead, grid.Text("Calculator for "+v.name).Linked(v.calculatorAnchor()))
		}
		count += len(v.datasets)
	}
	sheet.deviations = &workbook.Block{Heading: "Deviations", Notes: []string{deviationLegend + " " + datasetLegend}}
	sheet.Blocks = []*workbook.Block{overview, sheet.deviations}
	sheet.poolDeviations(sheet.addDatasets(withCharts && count <= mostChartedDatasets))
	return sheet
}

const datasetLegend = "In the tables below, dev is calculated less measured, and Mean is that of its absolute value."

// addDatasets marks each dataset as data the first time that it appears, and returns each view's comparisons.
func (sheet *systemSheet) addDatasets(withCharts bool) map[*view][]*comparison {
	comparisons := make(map[*view][]*comparison)
	var marked []*section
	for _, v := range sheet.system.views {
		for _, set := range v.datasets {
			isRepeat := slices.ContainsFunc(marked, set.hasSameRows)
			blocks, found := sheet.datasetBlocks(v, set, !isRepeat)
			if withCharts {
				blocks[0].Figures = set.figures
			}
			sheet.Blocks, marked = append(sheet.Blocks, blocks...), append(marked, set)
			comparisons[v] = append(comparisons[v], found...)
		}
	}
	return comparisons
}

// hasSameRows reports whether two sections show the same rows of one dataset.
func (s *section) hasSameRows(other *section) bool {
	if s.Dataset.Name != other.Dataset.Name || s.Dataset.File != other.Dataset.File {
		return false
	}
	lines := func(s *section) Numbers {
		if len(s.Tables) == 0 || s.Tables[0].column("Line") == nil {
			return nil
		}
		return s.Tables[0].column("Line").Numbers
	}
	return slices.Equal(lines(s), lines(other))
}

func (sheet *systemSheet) datasetBlocks(v *view, set *section, asData bool) ([]*workbook.Block, []*comparison) {
	origin := joinNonEmpty("; ", phrase.Numbered(set.Dataset.Components), v.origin(), set.Dataset.File)
	block := &workbook.Block{Heading: set.heading(), Lead: []grid.Cell{grid.Text(origin).In(grid.Muted)}, Notes: set.Notes}
	blocks := []*workbook.Block{block}
	if len(set.tables) == 0 || len(set.Tables[0].Columns) == 0 {
		return blocks, nil
	}
	for _, table := range set.tables[1:] {
		blocks = append(blocks, tableBlock(table, &sheet.room))
	}
	block.Table = set.tables[0]
	if !fitTable(block, &sheet.room) {
		return blocks, nil // without the lines that mark it as data, the part cannot be loaded for the whole
	}
	if asData {
		columns := "columns: " + strings.Join(block.Table.Headers, "; ")
		for _, line := range slices.Concat(set.Dataset.comments(), v.chapter.credits(set.Dataset), []string{columns}) {
			block.Hidden = append(block.Hidden, "# "+line)
		}
	}
	return blocks, makeLive(block, set.Tables[0])
}

// fitTable takes a table's rows from the room on its sheet, and reports whether all of them fit.
func fitTable(block *workbook.Block, room *int) bool {
	rows := block.Table.Rows
	block.Table.Rows = min(rows, *room)
	*room -= block.Table.Rows
	if block.Table.Rows < rows {
		warning := fmt.Sprintf("These are the first %d of %d rows. The csv format has them all.", block.Table.Rows, rows)
		block.Lead = append(block.Lead, grid.Text(warning).In(grid.Warning))
	}
	return block.Table.Rows == rows
}

func tableBlock(table grid.Table, room *int) *workbook.Block {
	block := &workbook.Block{Heading: table.Title, Table: table}
	fitTable(block, room)
	return block
}

// poolDeviations fills the table at the top of the sheet with means over the tables below.
func (sheet *systemSheet) poolDeviations(comparisons map[*view][]*comparison) {
	var viewOfRow []*view
	for _, v := range sheet.system.views {
		viewOfRow = append(viewOfRow, slices.Repeat([]*view{v}, len(v.Deviations))...)
	}
	rows, headers := sheet.system.deviationRows(), append([]string{"Model"}, deviationHeaders...)
	if len(rows) == 0 {
		sheet.deviations.Heading = ""
		return
	}
	sheet.deviations.Table = grid.FromRows("", headers, rows)
	sheet.deviations.Formula = func(row, column int) string {
		if !isMean(headers[column]) {
			return ""
		}
		name := rows[row][slices.Index(headers, "Property")].Text
		return pooledFormula(comparisons[viewOfRow[row]], name, headers[column] != "AAD", rows[row][column])
	}
}

func isMean(header string) bool { return header == "AAD" || header == "AARD [%]" }

// sectionBlocks lays out a section that is no dataset's.
func sectionBlocks(s *section, heading string, room *int) []*workbook.Block {
	first := &workbook.Block{Heading: cmp.Or(heading, s.heading()), Figures: s.figures}
	for _, remark := range s.remarks() {
		first.Lead = append(first.Lead, grid.Label(remark))
	}
	blocks := []*workbook.Block{first}
	for i, table := range s.legibleTables() {
		if i == 0 && table.Title == "" {
			first.Table = table
			fitTable(first, room)
		} else {
			blocks = append(blocks, tableBlock(table, room))
		}
	}
	return blocks
}
