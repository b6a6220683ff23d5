package reports

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/reports/internal/typeset"
)

// equations lists the equation of each model once, with its scripts in braces.
func (d *document) equations() []Equation {
	var all []Equation
	listed := make(map[string]bool)
	for i := range d.results.Stages {
		for _, equation := range d.results.Stages[i].equations() {
			if listed[equation.Model] || len(equation.Lines) == 0 {
				continue
			}
			marked := Equation{Model: equation.Model}
			for _, line := range equation.Lines {
				marked.Lines = append(marked.Lines, typeset.Equation(line))
			}
			listed[equation.Model], all = true, append(all, marked)
		}
	}
	return all
}

// equations are found by the model's name where a stage has none, as in a large batch or an earlier version's results.
func (s *Stage) equations() []Equation {
	if len(s.Equations) > 0 {
		return s.Equations
	}
	if s.Model == "" {
		return nil
	}
	var own []Equation
	for _, formula := range s.Formulas {
		own = append(own, formula.equation())
	}
	if definition, err := catalog.Find(s.Model); err == nil && len(own) == 0 {
		return []Equation{{Model: s.Model, Lines: definition.Equation}}
	}
	return own
}

func (f Formula) equation() Equation {
	functions := []FormulaTerm{{"G^E/RT", f.ExcessGibbs}, {"A^{res}/NkT", f.ResidualHelmholtz}, {"v_{hard}", f.HardVolume}}
	equation := Equation{Model: f.Name}
	for _, term := range append(functions, f.Let...) {
		if term.Formula != "" {
			equation.Lines = append(equation.Lines, term.Name+" = "+term.Formula)
		}
	}
	return equation
}

// usesVapourPressure reports whether the stage's results rest on the compound's correlation.
func (c *chapter) usesVapourPressure(compound Component) bool {
	isCredited := func(s Source) bool { return s.Subject == "vapour pressure of "+compound.Name }
	isListed := func(k Constant) bool { return k.Compound == compound.Name && k.Name == "vapour pressure" }
	calculates := func(o Overview) bool { return o.Calculator != nil && slices.Contains(o.Components, compound.Name) }
	return compound.VapourPressure.Equation != "" && (slices.ContainsFunc(c.Sources, isCredited) ||
		slices.ContainsFunc(c.Constants, isListed) || slices.ContainsFunc(c.Overviews, calculates))
}

var vapourPressureHeaders = []string{
	"Compound", "Equation", "A", "B", "C", "D", "E", "Tc [K]", "Pc [Pa]", "From [K]", "To [K]",
}

// vapourPressureRow shows every digit of each coefficient, and leaves out those that the equation lacks.
func (c Component) vapourPressureRow() []grid.Cell {
	v := c.VapourPressure
	row := texts(c.Name, v.Equation)
	form := vapourForms[v.Equation]
	for i, value := range []Number{
		v.A, v.B, v.C, v.D, v.E, v.CriticalTemperature, v.CriticalPressure, v.MinTemperature, v.MaxTemperature,
	} {
		name, _, _ := strings.Cut(vapourPressureHeaders[2+i], " ")
		cell := grid.Cell{}
		if value != 0 || strings.Contains(form.formula, "{"+name+"}") {
			cell = grid.Number(float64(value), grid.Shortest(float64(value), 10))
		}
		row = append(row, cell)
	}
	return row
}

// vapourForm is an equation for the vapour pressure, for people and for a spreadsheet.
type vapourForm struct {
	equation string
	formula  string // of P in Pa; {T}, {A} and so on stand for cells
}

var vapourForms = map[string]vapourForm{
	"antoine": {"log_{10} P = A − B/(T + C)", "POWER(10,{A}-{B}/({T}+{C}))"},
	"wagner25": {
		"ln(P/Pc) = (A t + B t^{1.5} + C t^{2.5} + D t^{5}) Tc/T, with t = 1 − T/Tc",
		"{Pc}*EXP(({A}*(1-{T}/{Tc})+{B}*(1-{T}/{Tc})^1.5+{C}*(1-{T}/{Tc})^2.5+{D}*(1-{T}/{Tc})^5)*{Tc}/{T})",
	},
	"wagner36": {
		"ln(P/Pc) = (A t + B t^{1.5} + C t^{3} + D t^{6}) Tc/T, with t = 1 − T/Tc",
		"{Pc}*EXP(({A}*(1-{T}/{Tc})+{B}*(1-{T}/{Tc})^1.5+{C}*(1-{T}/{Tc})^3+{D}*(1-{T}/{Tc})^6)*{Tc}/{T})",
	},
	"dippr101": {"ln P = A + B/T + C ln T + D T^{E}", "EXP({A}+{B}/{T}+{D}*{T}^{E})*{T}^{C}"},
}

// vapourEquations writes out the forms that the compounds use.
func vapourEquations(compounds []Component) []string {
	var lines []string
	for _, compound := range compounds {
		name := compound.VapourPressure.Equation
		line := name + ": " + vapourForms[name].equation + "; T in K, P in Pa"
		if vapourForms[name].equation != "" && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// vapourPressures has the correlations that the results rest on, and their equations.
func (d *document) vapourPressures() (table grid.Table, equations []string) {
	var compounds []Component
	var rows [][]grid.Cell
	for _, c := range d.chapters {
		for _, compound := range c.Components {
			compound = Component{Name: compound.Name, VapourPressure: compound.VapourPressure}
			if c.usesVapourPressure(compound) && !slices.Contains(compounds, compound) {
				compounds, rows = append(compounds, compound), append(rows, compound.vapourPressureRow())
			}
		}
	}
	return grid.FromRows("Vapour pressures", vapourPressureHeaders, rows).WithoutEmptyColumns(), vapourEquations(compounds)
}

// distinctRows gathers rows from every stage, and keeps the first of those that read the same.
func (d *document) distinctRows(title string, headers []string, rowsOf func(*Stage) [][]grid.Cell) grid.Table {
	var rows [][]grid.Cell
	seen := make(map[string]bool)
	for _, c := range d.chapters {
		for _, row := range rowsOf(c.Stage) {
			var key strings.Builder
			for _, cell := range row {
				key.WriteString(cell.String() + "\x00")
			}
			if !seen[key.String()] {
				seen[key.String()], rows = true, append(rows, row)
			}
		}
	}
	return grid.FromRows(title, headers, rows).WithoutEmptyColumns()
}

func (d *document) constantTable() grid.Table {
	headers := []string{"Compound", "Constant", "Value", "Unit", "Evidence", "Source"}
	return d.distinctRows("Constants of the compounds", headers, func(s *Stage) (rows [][]grid.Cell) {
		for _, k := range s.Constants {
			var value, evidence grid.Cell
			if k.Value != nil {
				value = grid.Number(float64(*k.Value), grid.Shortest(float64(*k.Value), 7))
			}
			switch {
			case k.Estimated:
				evidence = grid.Text("estimated").In(grid.Warning)
			case k.Weak:
				evidence = grid.Text("weak").In(grid.Warning)
			}
			rows = append(rows, []grid.Cell{
				grid.Text(k.Compound), grid.Label(k.Name), value, grid.Text(k.Unit), evidence, grid.Text(k.Source),
			})
		}
		return rows
	})
}

func (d *document) endPointTable() grid.Table {
	headers := []string{"Compound", "T [K]", "P [kPa]", "Dataset"}
	return d.distinctRows("Vapour pressures taken from the data", headers, func(s *Stage) (rows [][]grid.Cell) {
		for _, point := range s.EndPoints {
			temperature, pressure := float64(point.Temperature), float64(point.Pressure)/1e3
			rows = append(rows, []grid.Cell{
				grid.Text(point.Compound), grid.Number(temperature, grid.Shortest(temperature, 6)),
				grid.Number(pressure, grid.Shortest(pressure, 6)), grid.Text(point.Dataset),
			})
		}
		return rows
	})
}
