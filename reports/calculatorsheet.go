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

// Each row of a calculator takes up to a few hundred formulas. These limits keep a workbook quick to open.
const (
	mostCalculators  = 24
	mostComparedRows = 240 // in a workbook; each calculator has its share
)

// calculatorSheets has a sheet for each stage, or each ranking or batch, with a calculator for each of its binaries.
func (d *document) calculatorSheets() []workbook.Sheet {
	var calculators []*calculator
	for _, c := range d.chapters {
		for _, v := range c.views {
			if len(calculators) == mostCalculators {
				break
			}
			if model := newLiveModel(v); model != nil {
				calculators = append(calculators, &calculator{liveModel: model, view: v})
			}
		}
	}
	var sheets []workbook.Sheet
	for _, c := range calculators {
		stage := cmp.Or(c.view.chapter.Parent, c.view.chapter.Name)
		name := "Calculator " + stage
		if len(sheets) == 0 || sheets[len(sheets)-1].Name != name {
			sheets = append(sheets, workbook.Sheet{
				Name: name, Title: "Calculator: " + stage,
				Blocks: []*workbook.Block{{Lead: []grid.Cell{grid.Text(calculatorUse).In(grid.Muted)}}},
			})
		}
		sheet := &sheets[len(sheets)-1]
		sheet.Blocks = append(sheet.Blocks, c.blocks(mostComparedRows/len(calculators))...)
	}
	if len(sheets) == 1 {
		sheets[0].Name = "Calculator"
	}
	return sheets
}

const calculatorUse = "Change the yellow cells, and the tables and charts follow. All other numbers are ordinary " +
	"formulas; their intermediate steps stand to the right of the tables. The other sheets do not change."

// calculator is the blocks of one binary on a calculator sheet.
type calculator struct {
	*liveModel
	view    *view
	inputs  *workbook.Block // T, and then the parameters
	vapours *workbook.Block // a row for each compound
}

func (v *view) calculatorAnchor() string {
	return fmt.Sprint("calculator-", v.chapter.anchor, "-", slices.Index(v.chapter.views, v))
}

func (c *calculator) blocks(mostCompared int) []*workbook.Block {
	rows := [][]grid.Cell{{grid.Text("T"), inputCell(float64(c.Temperature)), grid.Text("K")}}
	for _, p := range c.Parameters {
		rows = append(rows, []grid.Cell{grid.Text(p.Name), inputCell(float64(p.Value)), grid.Text(p.Unit)})
	}
	c.inputs = &workbook.Block{
		Anchor: c.view.calculatorAnchor(), Major: true, Live: true, Lead: c.assumptions(),
		Heading: capitalised(phrase.Numbered(c.Components[:])) + ", " + cmp.Or(c.view.Model, c.view.chapter.Model),
		Table:   grid.FromRows("", []string{"Input", "Value", "Unit"}, rows),
	}
	var states []state
	for i := range 21 {
		states = append(states, state{temperature: float64(c.Temperature), x: float64(i) / 20})
	}
	results, columns := c.resultBlock("Results", states, false)
	measured := c.measurements()
	c.addCharts(columns, measured)
	blocks := []*workbook.Block{c.inputs, results}
	if len(c.compounds) > 0 {
		c.vapours = c.vapourBlock()
		blocks = append(blocks, c.vapours)
	}
	if len(measured) > 0 {
		blocks = append(blocks, c.comparisonBlock(measured, mostCompared))
	}
	return blocks
}

func inputCell(value float64) grid.Cell { return grid.Number(value, workbook.General).In(grid.Input) }

// assumptions say where the calculator is simpler than the fit.
func (c *calculator) assumptions() []grid.Cell {
	const oneLiquid = " The liquid is taken as one phase, even where the model would split it."
	switch {
	case len(c.compounds) == 0:
		text := "There is no P or y, as a compound has no equation for its vapour pressure."
		return []grid.Cell{grid.Text(text + oneLiquid).In(grid.Muted)}
	case c.Vapour != "" && c.Vapour != "ideal":
		text := fmt.Sprintf("P and y are for an ideal vapour here, but the stage's vapour is %s, so they differ "+
			"from the stage's. γ, GE and HE are the same.", c.Vapour)
		return []grid.Cell{grid.Label(text + oneLiquid).In(grid.Warning)}
	}
	const raoult = "The vapour is ideal, as in the stage: y_{i} P = x_{i} γ_{i} P_{i}^{sat}."
	return []grid.Cell{grid.Label(raoult + oneLiquid).In(grid.Muted)}
}

func (c *calculator) vapourBlock() *workbook.Block {
	var rows [][]grid.Cell
	for i, compound := range c.compounds {
		row := compound.vapourPressureRow()
		for k := range row[:len(row)-2] { // the range is not an input
			if row[k].IsNumber {
				row[k] = inputCell(row[k].Number)
			}
		}
		rows = append(rows, append(row, inputCell(c.scales[i])))
	}
	notes := append(vapourEquations(c.compounds), "Each equation holds only in its range. Scale multiplies it.")
	if c.scales != [2]float64{1, 1} {
		notes = append(notes, "The fit scaled the equations to each dataset's end points. "+
			"These scales are those of the end points nearest to the first T.")
	}
	headers := append(slices.Clone(vapourPressureHeaders), "Scale")
	table := grid.FromRows("", headers, rows).WithoutEmptyColumns()
	return &workbook.Block{Heading: "Vapour pressures", Table: table, Notes: notes}
}

// state is a row of a calculator.
type state struct {
	temperature, x float64
	measured       map[int]float64 // by column of the results
}

// resultBlock calculates the states. Unless each has its own temperature, they follow the input.
// It also returns the columns of results.
func (c *calculator) resultBlock(heading string, states []state, ownTemperature bool) (*workbook.Block, []Column) {
	columns := slices.Clone(resultColumns[:c.resultCount()])
	working := make([][]float64, len(states))
	for i, s := range states {
		var results []float64
		results, working[i] = c.evaluate(s.temperature, s.x)
		for k, value := range results {
			columns[k].Numbers = append(columns[k].Numbers, value)
		}
	}
	if ownTemperature {
		columns = append(columns, comparisonColumns(states, columns)...)
	}
	block := &workbook.Block{Heading: heading, Working: len(c.row.Working), Table: Table{Columns: columns}.grid()}
	for i := range c.row.Working {
		block.Table.Headers = append(block.Table.Headers, fmt.Sprint("step ", i+1))
	}
	printed := block.Table.Cell
	block.Table.Cell = func(row, column int) grid.Cell {
		if column >= len(columns) {
			return grid.Number(working[row][column-len(columns)], workbook.General).In(grid.Muted)
		}
		cell := printed(row, column)
		if decimals, isFixed := resultDecimals[column]; isFixed && column < c.resultCount() {
			cell.Format = grid.Format{Decimals: decimals}
		}
		return cell
	}
	block.Formula = func(row, column int) string {
		switch {
		case column == temperatureColumn && !ownTemperature:
			return c.inputs.Fixed(0, 1)
		case column >= len(columns):
			return c.stepFormula(block, row, c.row.Working[column-len(columns)])
		case column >= c.resultCount():
			return ""
		}
		return c.resultFormula(block, row, column)
	}
	return block, columns
}

// resultDecimals do not depend on the first results, which may be 0 or 1 throughout.
var resultDecimals = map[int]int{
	temperatureColumn: 2, firstGammaColumn: 4, secondGammaColumn: 4, gibbsColumn: 1, enthalpyColumn: 1, vapourColumn: 4,
}

func (c *calculator) stepFormula(block *workbook.Block, row, value int) string {
	firstWorking := len(block.Table.Headers) - block.Working
	return c.row.Formula(value, func(value int) string {
		switch {
		case value == temperatureValue:
			return block.Cell(row, temperatureColumn)
		case value == fractionValue:
			return block.Cell(row, liquidColumn)
		case value < firstParameter+len(c.Parameters):
			return c.inputs.Fixed(1+value-firstParameter, 1)
		}
		at, _ := slices.BinarySearch(c.row.Working, value)
		return block.Cell(row, firstWorking+at)
	})
}

func (c *calculator) resultFormula(block *workbook.Block, row, column int) string {
	cell := func(column int) string { return block.Cell(row, column) }
	partial := func() string {
		return cell(liquidColumn) + "*" + cell(firstGammaColumn) + "*" + cell(firstSaturationColumn)
	}
	switch column {
	case firstGammaColumn, secondGammaColumn, gibbsColumn, enthalpyColumn:
		firstOutput := firstParameter + len(c.Parameters) + len(c.steps) - liquidOutputs
		return c.stepFormula(block, row, firstOutput+column-firstGammaColumn)
	case firstSaturationColumn, secondSaturationColumn:
		compound := column - firstSaturationColumn
		names := []string{"{T}", cell(temperatureColumn)}
		for i, header := range c.vapours.Table.Headers {
			name, _, _ := strings.Cut(header, " ")
			names = append(names, "{"+name+"}", c.vapours.Fixed(compound, i))
		}
		formula := vapourForms[c.compounds[compound].VapourPressure.Equation].formula
		return strings.NewReplacer(names...).Replace("{Scale}*" + formula + "/1000")
	case pressureColumn:
		return partial() + "+(1-" + cell(liquidColumn) + ")*" + cell(secondGammaColumn) + "*" + cell(secondSaturationColumn)
	case vapourColumn:
		return partial() + "/" + cell(pressureColumn)
	}
	return ""
}
