package reports

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

// paperTable is a table as journals print it. Its title is the caption.
type paperTable struct {
	grid.Table
	name string // of its file
	note string // beneath it
	// series says that its rows are all alike, so that it may be set in two halves.
	series bool
}

// compact sets the halves of a long and narrow table side by side, as journals do.
func (t paperTable) compact() grid.Table {
	const mostWholeRows, mostColumns = 12, 6
	if !t.series || t.Rows <= mostWholeRows || len(t.Headers) > mostColumns {
		return t.Table
	}
	half, columns := (t.Rows+1)/2, len(t.Headers)
	cell := func(row, column int) grid.Cell {
		switch {
		case column < columns:
			return t.Cell(row, column)
		case column > columns && half+row < t.Rows:
			return t.Cell(half+row, column-columns-1)
		}
		return grid.Cell{}
	}
	return grid.Table{Title: t.Title, Headers: slices.Concat(t.Headers, []string{""}, t.Headers), Rows: half, Cell: cell}
}

// longestPaperTable is the most rows that a paper would print.
const longestPaperTable = 500

// paperTables has those that the stages mark as such. Then it has, for each system,
// its parameters and deviations by model, and its tables of VLE.
func (d *document) paperTables() []paperTable {
	var tables []paperTable
	for _, c := range d.chapters {
		for _, s := range c.others {
			tables = append(tables, s.paperTables()...)
		}
	}
	for _, s := range d.systems {
		if !s.measured {
			continue
		}
		tables = append(tables, s.modelTable())
		var seen []string
		for _, v := range s.views {
			for _, set := range v.datasets {
				if set.Dataset.Kind == "vle" && len(set.tables) > 0 && !slices.Contains(seen, set.Dataset.Name) {
					seen, tables = append(seen, set.Dataset.Name), append(tables, v.equilibriumTable(set))
				}
			}
		}
	}
	return slices.DeleteFunc(tables, func(t paperTable) bool { return t.Rows == 0 || t.Rows > longestPaperTable })
}

// perUnit heads a column as journals do: P/kPa, HE/(J/mol).
func perUnit(name, unit string) string {
	if strings.ContainsAny(unit, "/ ") {
		unit = "(" + unit + ")"
	}
	return joinNonEmpty("/", name, unit)
}

// parameters are those of the system that a reader needs to repeat the calculation: all but the fixed zeros.
func (v *view) parameters() []Parameter {
	return slices.DeleteFunc(slices.Clone(v.chapter.Parameters), func(p Parameter) bool {
		isUnused := !p.Fitted && (p.Value == 0 || !finite.All(float64(p.Value)))
		return isUnused || !containsAll(v.Components, p.Compounds)
	})
}

// inPrint is "b_13/K" or "K (water)". Subscripts number the components of the given system.
func (p Parameter) inPrint(system []string) string {
	symbol := cmp.Or(p.Symbol, p.Name)
	if len(p.Compounds) == 2 && p.isNumbered() {
		stem, digits := symbol[:len(symbol)-2], symbol[len(symbol)-2:]
		for _, digit := range digits {
			stem += strconv.Itoa(1 + slices.Index(system, p.Compounds[digit-'1']))
		}
		return perUnit(stem, p.Unit)
	}
	isWhole := len(p.Compounds) == len(system) && (len(system) == 1 || p.Compounds[0] == system[0])
	if len(p.Compounds) == 0 || isWhole {
		return perUnit(symbol, p.Unit)
	}
	return perUnit(symbol, p.Unit) + " (" + strings.Join(p.Compounds, ", ") + ")"
}

// modelTable has a row for each parameter, with a model's deviations on its first.
func (s *system) modelTable() paperTable {
	headers := []string{"Model", "Parameter", "Value", "u"}
	var properties []string
	for _, v := range s.views {
		for _, deviation := range v.Deviations {
			if _, unit := deviation.main(); !slices.Contains(properties, deviation.Property) {
				properties = append(properties, deviation.Property)
				headers = append(headers, perUnit("Δ"+deviation.Property, unit))
			}
		}
	}
	var rows [][]grid.Cell
	for _, v := range s.views {
		parameters := v.parameters()
		for i := range max(1, len(parameters)) {
			row := make([]grid.Cell, len(headers))
			if i < len(parameters) {
				p := parameters[i]
				row[1], row[2] = grid.Label(p.inPrint(s.components)), grid.Number(float64(p.Value), p.format())
				row[3] = p.uncertainty()
			}
			rows = append(rows, row)
		}
		first := rows[len(rows)-max(1, len(parameters))]
		first[0] = grid.Text(v.name)
		for _, deviation := range v.Deviations {
			value, _ := deviation.main()
			first[4+slices.Index(properties, deviation.Property)] = grid.Number(value, grid.Significant(value, 2))
		}
	}
	return paperTable{
		Table: grid.FromRows("Parameters and deviations for "+phrase.Numbered(s.components), headers, rows),
		name:  strings.Join(s.components, "+") + " parameters",
		note: "u is the standard error, and Δ the mean absolute deviation. A parameter that is not listed is 0, " +
			"or follows the model's combining rule.",
	}
}

// uncertainty is the standard error, or the reason why there is none.
func (p Parameter) uncertainty() grid.Cell {
	if p.StandardError == nil {
		return p.status().In(grid.Plain)
	}
	return p.standardError()
}

// equilibriumTable has T, P, x, y and γ. A condition that is the same in every row moves to the caption.
func (v *view) equilibriumTable(set *section) paperTable {
	source := set.Tables[0]
	caption := "Vapour–liquid equilibrium of " + phrase.Numbered(set.Dataset.Components)
	var compact Table
	for _, name := range []string{"T", "P", "x1", "x2", "x3", "x4", "y1", "y2", "y3", "y4"} {
		column := source.column(name)
		switch {
		case column == nil:
		case column.Unit != "" && column.Unit != "mol/mol" && isConstant(column.Numbers):
			caption += " at " + name + " = " + brief(column.Numbers[0], 6) + " " + column.Unit
		default:
			unit := strings.TrimPrefix(column.Unit, "mol/mol")
			compact.Columns = append(compact.Columns, Column{Name: perUnit(name, unit), Numbers: column.Numbers})
		}
	}
	origin, note := " derived", "The activity coefficients are derived from the measurements."
	if source.column("gamma1"+origin) == nil {
		origin, note = " calc", "The activity coefficients are calculated with "+cmp.Or(v.Model, v.name)+"."
	}
	measured := len(compact.Columns)
	for _, name := range []string{"gamma1", "gamma2", "gamma3", "gamma4"} {
		if column := source.column(name + origin); column != nil {
			compact.Columns = append(compact.Columns, Column{Name: name, Numbers: column.Numbers})
		}
	}
	if len(compact.Columns) == measured {
		note = ""
	}
	for _, credit := range v.chapter.Sources {
		if credit.Subject == set.Dataset.Name && credit.Citation != "" {
			note = joinNonEmpty(" ", note, "Data: "+credit.Citation)
		}
	}
	compact.Title = caption
	table := compact.grid()
	exact := table.Cell
	table.Cell = func(row, column int) grid.Cell {
		cell := exact(row, column)
		if column >= measured {
			cell.Format = grid.Significant(cell.Number, 4)
		}
		return cell
	}
	return paperTable{Table: table, name: set.Dataset.Name, note: note, series: true}
}

// column returns the named column, or nil.
func (t Table) column(name string) *Column {
	if at := t.index(name); at >= 0 {
		return &t.Columns[at]
	}
	return nil
}

func (t Table) index(name string) int {
	return slices.IndexFunc(t.Columns, func(column Column) bool { return column.Name == name })
}

func isConstant(values []float64) bool {
	differs := func(value float64) bool { return !(math.Abs(value-values[0]) <= 1e-9*math.Abs(value)) }
	return len(values) > 1 && !slices.ContainsFunc(values, differs)
}
