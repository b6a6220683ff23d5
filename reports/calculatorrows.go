package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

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
			return c.inputs.Fixed(c.inputRows[value], 1)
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
