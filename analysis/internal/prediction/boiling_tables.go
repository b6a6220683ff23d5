package prediction

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// fractionColumns has a column for each mole fraction of a phase: of a binary, only the first.
func fractionColumns[Row any](p *predictor, name string, rows []Row, of func(Row) []float64) []reports.Column {
	columns := make([]reports.Column, p.shownFractions())
	for i := range columns {
		columns[i] = display.Numbers(fmt.Sprintf(name, i+1), "", rows, func(row Row) float64 { return of(row)[i] })
	}
	return columns
}

func (p *predictor) shownFractions() int {
	if count := len(p.Compounds); count > 2 {
		return count
	}
	return 1
}

func (r predicted) liquid() []float64 { return r.X }
func (r predicted) vapour() []float64 { return r.Y }

func (p *predictor) bubbleTable(at diagrams.Condition, rows []predicted) reports.Table {
	levels := list.Map(rows, func(r predicted) diagrams.Bounded { return r.Level })
	columns := slices.Concat(fractionColumns(p, "x%d", rows, predicted.liquid),
		diagrams.BoundedColumns(string(at.Varied()), at.Varied(), levels))
	for i := range p.shownFractions() {
		vapours := list.Map(rows, func(r predicted) diagrams.Bounded { return r.Vapour[i] })
		columns = append(columns, diagrams.BoundedColumns(fmt.Sprint("y", i+1), datasets.VapourFraction, vapours)...)
	}
	return reports.Table{
		Title:   "Bubble points",
		Columns: slices.Concat(columns, p.liquidColumns(rows), densityColumns(rows), remarkColumns(rows)),
	}
}

// liquidColumns are γ, G^E and H^E of each row's liquid. There are none if no row has them.
func (p *predictor) liquidColumns(rows []predicted) []reports.Column {
	var gammas [][]diagrams.Bounded
	var gibbs, enthalpies []diagrams.Bounded
	for _, row := range rows {
		if p.Stopped() {
			return nil
		}
		temperature, pressure := row.T, row.P
		if row.split {
			temperature = math.NaN() // there is no one liquid to have these properties
		} else if math.IsNaN(pressure) && p.Family == fitted.ExcessGibbs {
			pressure = 0
		}
		coefficients, energy := p.Activities(temperature, pressure, row.X)
		enthalpy := diagrams.Unknown
		if list.Finite(energy.Value) {
			enthalpy = p.Enthalpy(temperature, pressure, row.X)
		}
		gammas, gibbs, enthalpies = append(gammas, coefficients), append(gibbs, energy), append(enthalpies, enthalpy)
	}
	if !slices.ContainsFunc(diagrams.ValuesOf(gibbs), list.Finite) {
		return nil
	}
	var columns []reports.Column
	for i := range p.Compounds {
		own := func(row []diagrams.Bounded) float64 { return row[i].Value }
		columns = append(columns, display.Numbers(fmt.Sprint("gamma", i+1), "", gammas, own))
	}
	return slices.Concat(columns,
		diagrams.BoundedColumns("GE", datasets.GibbsEnergy, gibbs),
		diagrams.BoundedColumns("HE", datasets.Enthalpy, enthalpies))
}

// densityColumns are those of both phases, if the model gives any.
func densityColumns(rows []predicted) []reports.Column {
	if !slices.ContainsFunc(rows, func(r predicted) bool { return r.LiquidDensity > 0 }) {
		return nil
	}
	return []reports.Column{
		display.Quantities(datasets.LiquidDensity, rows, func(r predicted) float64 { return known(r.LiquidDensity) }),
		display.Quantities(datasets.VapourDensity, rows, func(r predicted) float64 { return known(r.VapourDensity) }),
	}
}

// known turns the 0 that stands for no density into an empty cell.
func known(density float64) float64 { return cmp.Or(density, math.NaN()) }

func (p *predictor) dewTable(at diagrams.Condition, rows []predicted) reports.Table {
	level := display.Quantities(at.Varied(), rows, func(r predicted) float64 { return r.Level.Value })
	return reports.Table{Title: "Dew points", Columns: slices.Concat(
		fractionColumns(p, "y%d", rows, predicted.vapour), []reports.Column{level},
		fractionColumns(p, "x%d", rows, predicted.liquid), densityColumns(rows), remarkColumns(rows))}
}

func remarkColumns(rows []predicted) []reports.Column {
	return display.UnlessEmpty(display.Texts(display.RemarkColumn, rows, func(r predicted) string { return r.remark }))
}

func (p *predictor) azeotropeSection(rows []diagrams.Azeotrope) reports.Section {
	columns := []reports.Column{
		display.Quantities(datasets.Temperature, rows, func(a diagrams.Azeotrope) float64 { return a.T }),
		display.Quantities(datasets.Pressure, rows, func(a diagrams.Azeotrope) float64 { return a.P }),
	}
	columns = append(columns, fractionColumns(p, "y%d", rows, func(a diagrams.Azeotrope) []float64 { return a.X })...)
	liquids := display.Numbers("Liquids", "", rows, func(a diagrams.Azeotrope) float64 { return float64(a.Liquids) })
	return reports.Section{Title: "Azeotropes", Tables: []reports.Table{{Columns: append(columns, liquids)}}}
}
