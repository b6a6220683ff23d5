package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/reports/internal/workbook"
)

// A formula stands in a cell only if it gives the number that the fit found, so
// that recalculating a workbook changes nothing.
func agree(formula, found float64) bool {
	return math.Abs(formula-found) <= 1e-9*math.Abs(found)+1e-10
}

// comparison is a measured column of a sheet, with the calculated one and the deviations beside it.
type comparison struct {
	block                *workbook.Block
	property             string // under which the deviations are pooled
	relative             bool   // the deviations are in per cent
	measured, calculated Numbers
	deviations           Numbers
	columns              struct{ measured, calculated, deviation int }
	uncounted            func(row int) bool
}

var componentNumber = lazy.Compile(`[0-9]+`)

// comparisonsIn finds the columns that are named as P, "P calc" and "P dev" are.
func comparisonsIn(table Table, block *workbook.Block) []*comparison {
	remarks := table.column("Remark")
	uncounted := func(row int) bool {
		return remarks != nil && row < len(remarks.Text) && strings.HasPrefix(remarks.Text[row], "pure")
	}
	var found []*comparison
	for i, column := range table.Columns {
		name, isDeviation := strings.CutSuffix(column.Name, " dev")
		measured, calculated := table.index(name), table.index(name+" calc")
		if !isDeviation || measured < 0 || calculated < 0 {
			continue
		}
		if _, known := property.Of(name); !known {
			name = componentNumber.ReplaceAllString(name, "")
		}
		c := &comparison{
			block: block, property: property.Named(name).Pool(), relative: column.Unit == "%", uncounted: uncounted,
			measured: table.Columns[measured].Numbers, calculated: table.Columns[calculated].Numbers,
			deviations: column.Numbers,
		}
		c.columns.measured, c.columns.calculated, c.columns.deviation = measured, calculated, i
		if c.isConsistent() {
			found = append(found, c)
		}
	}
	return found
}

// isConsistent reports whether every deviation is calculated less measured.
func (c *comparison) isConsistent() bool {
	if len(c.measured) != len(c.deviations) || len(c.calculated) != len(c.deviations) {
		return false
	}
	for row, deviation := range c.deviations {
		difference := c.calculated[row] - c.measured[row]
		if c.relative {
			difference *= 100 / c.measured[row]
		}
		if finite.All(deviation) && !agree(difference, deviation) {
			return false
		}
	}
	return true
}

func (c *comparison) formula(row int) string {
	if !finite.All(c.deviations[row]) {
		return ""
	}
	measured, calculated := c.block.Cell(row, c.columns.measured), c.block.Cell(row, c.columns.calculated)
	if c.relative {
		return "100*(" + calculated + "/" + measured + "-1)"
	}
	return calculated + "-" + measured
}

// mean is a mean absolute deviation over some comparisons.
type mean struct {
	value    float64
	relative bool
	parts    []stretch
}

// stretch is consecutive rows that count towards a mean.
type stretch struct {
	*comparison
	first, last int
}

// meanOf leaves out the rows that failed or are not counted, and of a relative mean those that measure 0.
func meanOf(relative bool, comparisons ...*comparison) mean {
	m, count := mean{relative: relative}, 0.0
	for _, c := range comparisons {
		for row, measured := range c.measured {
			size := math.Abs(c.calculated[row] - measured)
			if relative {
				size *= 100 / math.Abs(measured)
			}
			if !finite.All(size) || c.uncounted(row) {
				continue
			}
			m.value, count = m.value+size, count+1
			if end := len(m.parts) - 1; end >= 0 && m.parts[end].comparison == c && m.parts[end].last == row-1 {
				m.parts[end].last = row
			} else {
				m.parts = append(m.parts, stretch{c, row, row})
			}
		}
	}
	m.value /= count
	return m
}

// formula is "" if the rows are too scattered for Excel's 8,192 characters.
func (m mean) formula() string {
	const mostParts = 100
	if len(m.parts) == 0 || len(m.parts) > mostParts {
		return ""
	}
	var sums, counted []string
	for _, part := range m.parts {
		cells := func(column int) string {
			return part.block.Cell(part.first, column) + ":" + part.block.Cell(part.last, column)
		}
		sizes := cells(part.columns.deviation)
		switch {
		case m.relative && !part.relative:
			sizes = "100*" + sizes + "/" + cells(part.columns.measured)
		case !m.relative && part.relative:
			sizes = cells(part.columns.calculated) + "-" + cells(part.columns.measured)
		}
		sums, counted = append(sums, "SUMPRODUCT(ABS("+sizes+"))"), append(counted, cells(part.columns.deviation))
	}
	total := strings.Join(sums, "+")
	if len(sums) > 1 {
		total = "(" + total + ")"
	}
	return fmt.Sprintf("%s/COUNT(%s)", total, strings.Join(counted, ","))
}

// makeLive turns the deviations of a block's table into formulas, and adds a row of their means.
func makeLive(block *workbook.Block, table Table) []*comparison {
	comparisons := comparisonsIn(table, block)
	if len(comparisons) == 0 {
		return nil
	}
	byColumn, means := make([]*comparison, len(table.Columns)), make([]mean, len(table.Columns))
	for _, c := range comparisons {
		byColumn[c.columns.deviation], means[c.columns.deviation] = c, meanOf(c.relative, c)
	}
	rows, cell := block.Table.Rows, block.Table.Cell
	block.Footer, block.Table.Rows = 1, rows+1
	block.Table.Cell = func(row, column int) grid.Cell {
		switch {
		case row < rows:
			return cell(row, column)
		case byColumn[column] != nil:
			return grid.Number(means[column].value, grid.Significant(means[column].value, 3))
		case column == 0:
			return grid.Text("Mean")
		}
		return grid.Cell{}
	}
	block.Formula = func(row, column int) string {
		switch c := byColumn[column]; {
		case c == nil:
			return ""
		case row == rows:
			return means[column].formula()
		case row < len(c.deviations):
			return c.formula(row)
		}
		return ""
	}
	return comparisons
}

// pooledFormula is that of a property's AAD or AARD over a view's comparisons, if it gives the number shown.
func pooledFormula(comparisons []*comparison, name string, relative bool, shown grid.Cell) string {
	own := slices.DeleteFunc(slices.Clone(comparisons), func(c *comparison) bool { return c.property != name })
	if pooled := meanOf(relative, own...); shown.IsNumber && agree(pooled.value, shown.Number) {
		return pooled.formula()
	}
	return ""
}
