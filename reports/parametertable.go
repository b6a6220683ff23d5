package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

var parameterHeaders = []string{
	"Parameter", "Value", "Standard error", "Unit", "Status", "Profile low", "Profile high",
	"Bootstrap low", "Bootstrap high", "Lower bound", "Upper bound", "Pair", "Meaning", "Note",
}

// parameterRows has a row under parameterHeaders for each parameter, the fitted ones first.
func (s *Stage) parameterRows() [][]grid.Cell {
	var fitted, fixed [][]grid.Cell
	for _, parameter := range s.Parameters {
		if parameter.Fitted {
			fitted = append(fitted, parameter.row())
		} else {
			fixed = append(fixed, parameter.row())
		}
	}
	return append(fitted, fixed...)
}

func (p Parameter) row() []grid.Cell {
	format := p.format()
	return slices.Concat(
		[]grid.Cell{grid.Text(p.Name), grid.Number(float64(p.Value), format), p.standardError()},
		[]grid.Cell{grid.Text(p.Unit), p.status()},
		p.Profile.cells(func(float64) grid.Format { return format }),
		p.Bootstrap.cells(func(float64) grid.Format { return format }),
		p.fittedBounds().cells(func(bound float64) grid.Format { return grid.Shortest(bound, 4) }),
		[]grid.Cell{grid.Text(p.pair()), grid.Label(p.Description).In(grid.Muted), grid.Text(p.Note)},
	)
}

func (p Parameter) standardError() grid.Cell {
	if p.StandardError == nil {
		return grid.Cell{}
	}
	return grid.Number(float64(*p.StandardError), grid.Significant(float64(*p.StandardError), 2))
}

// narrow makes a row fit a screen. The note joins the meaning, the pair is left
// to the stage's heading, and the bounds give way to intervals.
func narrow(row []grid.Cell, hasIntervals bool) {
	cell := func(header string) *grid.Cell { return &row[slices.Index(parameterHeaders, header)] }
	if note := cell("Note").Text; note != "" {
		*cell("Meaning") = grid.Label(joinNonEmpty("; ", cell("Meaning").Text, note))
	}
	*cell("Note"), *cell("Pair") = grid.Cell{}, grid.Cell{}
	if hasIntervals {
		*cell("Lower bound"), *cell("Upper bound") = grid.Cell{}, grid.Cell{}
	}
}

// pair names the compounds behind subscripts 1 and 2, where the name does not.
func (p Parameter) pair() string {
	if len(p.Compounds) != 2 || p.Name != p.Symbol || !p.isNumbered() {
		return ""
	}
	return phrase.Numbered(p.Compounds)
}

func (p Parameter) isNumbered() bool {
	return strings.HasSuffix(p.Symbol, "12") || strings.HasSuffix(p.Symbol, "21")
}

func (p Parameter) fittedBounds() *Interval {
	if !p.Fitted {
		return nil
	}
	return p.Bounds
}

// format shows six digits, and more where the standard error is smaller still.
// Parameters are often so correlated that rounding each to its own error would
// spoil the model for a reader who copies them.
func (p Parameter) format() grid.Format {
	value := float64(p.Value)
	if !p.Fitted {
		return grid.Shortest(value, 8)
	}
	digits := 6
	if p.StandardError != nil && *p.StandardError > 0 && value != 0 {
		digits = min(max(digits, 2+int(math.Log10(math.Abs(value/float64(*p.StandardError))))), 10)
	}
	return grid.Significant(value, digits)
}

func (p Parameter) status() grid.Cell {
	switch {
	case !p.Fitted && !finite.All(float64(p.Value)):
		return grid.Text("by rule").In(grid.Muted)
	case !p.Fitted:
		return grid.Text("fixed").In(grid.Muted)
	case p.AtBound:
		return grid.Text("at a bound").In(grid.Warning)
	case p.Undetermined:
		return grid.Text("not determined").In(grid.Warning)
	}
	return grid.Text("fitted")
}

// cells gives the two ends of an interval, which may be nil.
func (i *Interval) cells(format func(float64) grid.Format) []grid.Cell {
	cells := make([]grid.Cell, 2)
	if i == nil {
		return cells
	}
	for k, end := range []float64{float64(i.Low), float64(i.High)} {
		cells[k] = grid.Number(end, format(end))
		if !finite.All(end) {
			cells[k] = grid.Text("none").In(grid.Muted)
		}
	}
	return cells
}

// strongCorrelation is where two parameters can hardly be told apart.
const strongCorrelation = 0.99

// longestCorrelationHeader is the longest name that heads a column. With longer ones, the parameters are numbered.
const longestCorrelationHeader = 12

// largestMatrix is the most parameters whose correlations fit a page as a matrix.
const largestMatrix = 12

// strongest lists the pairs of parameters that are correlated by 0.9 or more, the strongest first.
func (c *Correlations) strongest(title string) grid.Table {
	const notable, longestList = 0.9, 40
	var rows [][]grid.Cell
	for i, row := range c.Matrix[:min(len(c.Matrix), len(c.Names))] {
		for j, value := range row[:min(i, len(row))] {
			if math.Abs(value) >= notable {
				rows = append(rows, append(texts(c.Names[j], c.Names[i]), correlationCell(value)))
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b []grid.Cell) int {
		return cmp.Compare(math.Abs(b[2].Number), math.Abs(a[2].Number))
	})
	title += ": the strongest, of 0.9 or more"
	return grid.FromRows(title, []string{"Parameter", "With", "Correlation"}, rows[:min(len(rows), longestList)])
}

func correlationCell(value float64) grid.Cell {
	cell := grid.Number(value, grid.Format{Decimals: 3})
	if math.Abs(value) >= strongCorrelation {
		return cell.In(grid.Warning)
	}
	return cell
}

// correlationTable has no rows unless there are two parameters to correlate.
func (s *Stage) correlationTable(title string) grid.Table {
	if s.Correlations == nil || len(s.Correlations.Names) < 2 {
		return grid.Table{}
	}
	if len(s.Correlations.Names) > largestMatrix {
		return s.Correlations.strongest(title)
	}
	names, matrix := slices.Clone(s.Correlations.Names), s.Correlations.Matrix
	headers := append([]string{"Parameter"}, names...)
	if slices.ContainsFunc(names, func(name string) bool { return len(name) > longestCorrelationHeader }) {
		for i := range names {
			headers[i+1] = fmt.Sprintf("(%d)", i+1)
			names[i] = headers[i+1] + " " + names[i]
		}
	}
	cell := func(row, column int) grid.Cell {
		switch {
		case column == 0:
			return grid.Text(names[row])
		case row >= len(matrix) || column > len(matrix[row]):
			return grid.Cell{}
		}
		if column-1 == row {
			return correlationCell(matrix[row][row]).In(grid.Muted)
		}
		return correlationCell(matrix[row][column-1])
	}
	return grid.Table{Title: title, Headers: headers, Rows: len(names), Cell: cell}
}
