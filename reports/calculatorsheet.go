package reports

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// Each row of a calculator takes up to a few hundred formulas. These limits keep a workbook quick to open.
const (
	mostCalculators  = 24
	mostComparedRows = 240 // in a workbook; each calculator has its share
)

func (d *document) calculators() []*calculator {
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
	return calculators
}

// calculatorSheets has a sheet for each stage, or each ranking or batch, with a calculator for each of its binaries.
func calculatorSheets(calculators []*calculator) []workbook.Sheet {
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
	view      *view
	inputs    *workbook.Block // T, and then the parameters
	inputRows map[int]int     // of each parameter, by the number of its value
	vapours   *workbook.Block // a row for each compound
}

func (v *view) calculatorAnchor() string {
	return fmt.Sprint("calculator-", v.chapter.anchor, "-", slices.Index(v.chapter.views, v))
}

func (c *calculator) blocks(mostCompared int) []*workbook.Block {
	rows := [][]grid.Cell{{grid.Text("T"), inputCell(float64(c.Temperature)), grid.Text("K")}}
	c.inputRows = make(map[int]int)
	for i, p := range c.Parameters {
		// A melting point, say, has no part in G^E.
		uses := func(step symbolic.Step) bool { return slices.Contains(step.Operands, firstParameter+i) }
		if slices.ContainsFunc(c.steps, uses) {
			c.inputRows[firstParameter+i] = len(rows)
			rows = append(rows, []grid.Cell{grid.Text(p.Name), inputCell(float64(p.Value)), grid.Text(p.Unit)})
		}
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
		c.addRangeCheck()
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
	const raoult = "The vapour is ideal: y_{i} P = x_{i} γ_{i} P_{i}^{sat}."
	return []grid.Cell{grid.Label(raoult + oneLiquid).In(grid.Muted)}
}

func (c *calculator) vapourBlock() *workbook.Block {
	coefficients := len(vapourPressureHeaders) - 2 // the range is not an input
	var rows [][]grid.Cell
	for i, compound := range c.compounds {
		row := compound.vapourPressureRow()[:coefficients]
		for k := range row {
			if row[k].IsNumber {
				row[k] = inputCell(row[k].Number)
			}
		}
		rows = append(rows, append(row, inputCell(c.scales[i])))
	}
	notes := append(vapourEquations(c.compounds), "Scale multiplies the equation. The sheet Models has its range.")
	if c.scales != [2]float64{1, 1} {
		notes = append(notes, "The fit scaled the equations to each dataset's end points. "+
			"These scales are those of the end points nearest to the first T.")
	}
	headers := append(slices.Clone(vapourPressureHeaders[:coefficients]), "Scale")
	table := grid.FromRows("", headers, rows).WithoutEmptyColumns()
	return &workbook.Block{Heading: "Vapour pressures", Table: table, Notes: notes}
}

// addRangeCheck adds a row beneath the inputs that says whether both vapour pressures hold at the T that is typed.
func (c *calculator) addRangeCheck() {
	const inside, outside = "holds", "exceeded"
	low, high := 0.0, 1e4
	for _, compound := range c.compounds {
		low = max(low, float64(compound.VapourPressure.MinTemperature))
		high = min(high, cmp.Or(float64(compound.VapourPressure.MaxTemperature), high))
	}
	check := []grid.Cell{grid.Label("Range of P^{sat}"), grid.Text(inside), {}}
	if start := float64(c.Temperature); start < low || start > high {
		check[1].Text = outside
	}
	inputs, last := c.inputs.Table.Cell, c.inputs.Table.Rows
	c.inputs.Footer, c.inputs.Table.Rows = 1, last+1
	c.inputs.Table.Cell = func(row, column int) grid.Cell {
		if row == last {
			return check[column]
		}
		return inputs(row, column)
	}
	c.inputs.Formula = func(row, column int) string {
		if row != last || column != 1 {
			return ""
		}
		return fmt.Sprintf(`IF(AND(%s>=%g,%[1]s<=%[3]g),%q,%q)`, c.inputs.Fixed(0, 1), low, high, inside, outside)
	}
}
