package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// comparedColumns are the results that a calculator can set beside measurements.
var comparedColumns = []int{gibbsColumn, enthalpyColumn, pressureColumn, vapourColumn}

// measurements are the rows of the binary's VLE, G^E and H^E that the fit has a value for.
func (c *calculator) measurements() []state {
	var states []state
	for _, set := range c.view.datasets {
		if len(set.Dataset.Components) != 2 || len(set.Tables) == 0 {
			continue
		}
		table := set.Tables[0]
		temperatures, fractions := table.column("T"), table.column("x1")
		if temperatures == nil || fractions == nil {
			continue
		}
		turned := func(fraction float64) float64 { return fraction }
		if set.Dataset.Components[0] != c.Components[0] {
			turned = func(fraction float64) float64 { return math.Round((1-fraction)*1e12) / 1e12 }
		}
		columns := c.measuredColumns(set.Dataset.Kind, table)
		rows := min(len(temperatures.Numbers), len(fractions.Numbers))
		for row := 0; row < rows; row += 1 + rows/(4*mostComparedRows) {
			s := state{temperatures.Numbers[row], turned(fractions.Numbers[row]), map[int]float64{}}
			for column, values := range columns {
				if row < len(values) && finite.All(values[row]) {
					s.measured[column] = values[row]
				}
			}
			if y, has := s.measured[vapourColumn]; has {
				s.measured[vapourColumn] = turned(y)
			}
			if len(s.measured) > 0 && s.x > 0 && s.x < 1 && c.canCalculate(s.temperature) {
				s.measured[liquidColumn] = s.x
				states = append(states, s)
			}
		}
	}
	return states
}

// measuredColumns finds what a table of the given kind measures, by column of the results.
func (c *calculator) measuredColumns(kind string, table Table) map[int][]float64 {
	found := make(map[int][]float64)
	byKind := map[string][]int{"vle": {pressureColumn, vapourColumn}, "ge": {gibbsColumn}, "he": {enthalpyColumn}}
	for _, result := range byKind[kind] {
		column := table.column(resultColumns[result].Name)
		if column != nil && result < c.resultCount() {
			found[result] = column.Numbers
		}
	}
	return found
}

func (c *calculator) canCalculate(temperature float64) bool {
	lacksPressure := func(compound Component) bool { return !finite.All(compound.VapourPressure.at(temperature)) }
	return temperature > 0 && !slices.ContainsFunc(c.compounds, lacksPressure)
}

// measuredAmong lists the compared columns that some state has a measurement of.
func measuredAmong(states []state) []int {
	return slices.DeleteFunc(slices.Clone(comparedColumns), func(column int) bool {
		return !slices.ContainsFunc(states, func(s state) bool { _, has := s.measured[column]; return has })
	})
}

// scaleOf is the usual uncertainty of a column of results, in its unit or as a share of the value.
func scaleOf(column int) property.Uncertainty {
	return property.Named(strings.TrimSuffix(resultColumns[column].Name, "1")).Uncertainty
}

// comparisonColumns has the measurements, and then each row's sum of squared deviations.
func comparisonColumns(states []state, results []Column) []Column {
	var columns []Column
	squares := Column{Name: "Squares", Numbers: make(Numbers, len(states))}
	for _, compared := range measuredAmong(states) {
		column := Column{Name: resultColumns[compared].Name + " exp", Unit: resultColumns[compared].Unit}
		for row, s := range states {
			value, has := s.measured[compared]
			if !has {
				column.Numbers = append(column.Numbers, math.NaN())
				continue
			}
			column.Numbers = append(column.Numbers, value)
			scale := scaleOf(compared)
			if scale.Relative {
				scale.Value *= value
			}
			residual := (results[compared].Numbers[row] - value) / scale.Value
			squares.Numbers[row] += residual * residual
		}
		columns = append(columns, column)
	}
	return append(columns, squares)
}

const solverUse = "The columns exp are measured. Squares sums each row's deviations, divided by usual " +
	"uncertainties and squared. To fit again, let Solver minimise the sum by changing the parameters. " +
	"The stage has all the points, with its own weights and priors, so its minimum differs."

// comparisonBlock calculates an even sample of the measurements, and sums the squares for Solver.
func (c *calculator) comparisonBlock(all []state, most int) *workbook.Block {
	states := make([]state, min(len(all), most))
	for i := range states {
		states[i] = all[(2*i+1)*len(all)/(2*len(states))]
	}
	block, columns := c.resultBlock(fmt.Sprintf("Beside %d of the measured points", len(states)), states, true)
	compared, last := measuredAmong(states), len(columns)-1
	total := 0.0
	for _, square := range columns[last].Numbers {
		total += square
	}
	cell, formula := block.Table.Cell, block.Formula
	block.Footer, block.Table.Rows = 1, len(states)+1
	block.Table.Cell = func(row, column int) grid.Cell {
		switch {
		case row < len(states) && column == last:
			return grid.Number(columns[last].Numbers[row], grid.Format{Decimals: 3})
		case row < len(states):
			return cell(row, column)
		case column == 0:
			return grid.Text("Sum")
		case column == last:
			return grid.Number(total, grid.Format{Decimals: 3})
		}
		return grid.Cell{}
	}
	block.Formula = func(row, column int) string {
		switch {
		case row == len(states) && column == last:
			return "SUM(" + block.Range(last) + ")"
		case row == len(states):
			return ""
		case column == last:
			return squaresFormula(block, row, states[row], compared, c.resultCount())
		}
		return formula(row, column)
	}
	block.Notes = []string{solverUse}
	return block
}

func squaresFormula(block *workbook.Block, row int, s state, compared []int, firstMeasured int) string {
	var terms []string
	for i, column := range compared {
		if _, has := s.measured[column]; !has {
			continue
		}
		measured, scale := block.Cell(row, firstMeasured+i), grid.Exact(scaleOf(column).Value)
		if scaleOf(column).Relative {
			scale = "(" + scale + "*" + measured + ")"
		}
		terms = append(terms, fmt.Sprintf("((%s-%s)/%s)^2", block.Cell(row, column), measured, scale))
	}
	return strings.Join(terms, "+")
}
