package diagrams

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// tie is two liquids that coexist, with their mole fractions in the order of the diagram.
type tie [2][]float64

func tieSeries(name, group string, style reports.Style, ties []tie) reports.Series {
	series := reports.Series{Name: name, Group: group, Style: style}
	for _, t := range ties {
		extend(&series, t[0][0], t[0][1])
		extend(&series, t[1][0], t[1][1])
		interrupt(&series)
	}
	return series
}

// liquidRegions is the model's diagram of liquids at one temperature.
type liquidRegions struct {
	chart   reports.Chart
	regions [][]tie
	notes   []string
}

// liquidRegions draws the binodal, the plait points and any three liquids.
func (v Ternary) liquidRegions(temperature, pressure float64) liquidRegions {
	at := Isotherm(temperature).String()
	found := liquidRegions{chart: v.triangle(liquidsTitle + " at " + at)}
	if v.Stopped() {
		return found
	}
	diagram, err := phase.TernaryLiquids(v.Mixture, temperature, pressure)
	if err != nil {
		found.notes = []string{fmt.Sprintf("The binodal at %s is not drawn: %v.", at, err)}
	}
	binodal := reports.Series{Name: "binodal", Group: secondGroup, Style: reports.Line}
	plaits := reports.Series{Name: "plait point", Group: splitGroup, Style: reports.Points}
	three := reports.Series{Name: "three liquids", Group: splitGroup, Style: reports.Line}
	for _, region := range diagram.Regions {
		v.plotBinodal(&binodal, region)
		v.plot(&plaits, region.PlaitPoints...)
		found.regions = append(found.regions, list.Map(region.TieLines, func(line phase.TieLine) tie {
			return tie{v.shown(line.X[0]), v.shown(line.X[1])}
		}))
		for _, plait := range region.PlaitPoints {
			found.notes = append(found.notes,
				fmt.Sprintf("At %s the model has a plait point at x = %s.", at, display.Fractions(v.shown(plait))))
		}
	}
	for _, liquids := range diagram.ThreeLiquids {
		v.plot(&three, liquids[0], liquids[1], liquids[2], liquids[0])
		interrupt(&three)
		found.notes = append(found.notes, fmt.Sprintf("At %s the model has a region of three liquids.", at))
	}
	found.chart.Series = drawn(binodal, three, plaits)
	return found
}

// plotBinodal adds both branches of a region, each carried on to a plait point that it ends beside.
func (v Ternary) plotBinodal(binodal *reports.Series, region phase.TwoLiquids) {
	const beside = 0.1
	for side := range 2 {
		branch := list.Map(region.TieLines, func(line phase.TieLine) []float64 { return line.X[side] })
		for _, plait := range region.PlaitPoints {
			toFirst, toLast := floats.Distance(plait, branch[0], 2), floats.Distance(plait, branch[len(branch)-1], 2)
			if toFirst < min(toLast, beside) {
				branch = slices.Insert(branch, 0, plait)
			} else if toLast < beside {
				branch = append(branch, plait)
			}
		}
		v.plot(binodal, branch...)
		interrupt(binodal)
	}
}

// AddLiquids adds the model's triangle, tie lines and distribution at one temperature to a section, if it splits there.
func (v Ternary) AddLiquids(section *reports.Section, temperature, pressure float64) {
	const shownInRegion = 9
	found := v.liquidRegions(temperature, pressure)
	section.Notes = append(section.Notes, found.notes...)
	if found.regions == nil {
		return
	}
	ties := slices.Concat(list.Map(found.regions, func(region []tie) []tie { return list.Thin(region, shownInRegion) })...)
	found.chart.Series = append(found.chart.Series, tieSeries("tie lines", secondGroup, reports.CalculatedTies, ties))
	e := extractionOf(ties, found.chart.Triangle.Components)
	columns := slices.Concat(tieColumns(ties), e.columns("", ties))
	section.Tables = append(section.Tables, reports.Table{Title: "Tie lines", Columns: columns})
	section.Charts = append(section.Charts, found.chart)
	section.Charts = append(section.Charts, e.charts(distributed{at: Isotherm(temperature), regions: found.regions})...)
	section.Notes = append(section.Notes, e.note())
}

func tieColumns(ties []tie) []reports.Column {
	var columns []reports.Column
	for side, quantity := range []datasets.Quantity{datasets.FirstLiquidFraction, datasets.SecondLiquidFraction} {
		for i := range 3 {
			name := (&datasets.Column{Quantity: quantity, Component: i}).Name()
			columns = append(columns, display.Numbers(name, "", ties, func(t tie) float64 { return t[side][i] }))
		}
	}
	return columns
}

// drawTieLines draws a triangle for each isotherm of a ternary's measured liquids, and how the solute is distributed.
func (s *sheet) drawTieLines(v Ternary, runs []run) {
	var isotherms []distributed
	var measured, calculated []tie
	var temperatures []float64
	for _, r := range runs {
		own, model, lone := s.tiesOf(r)
		found := v.liquidRegions(r.at.Value, typicalPressure(r.set))
		found.chart.Series = append(drawn(tieSeries("measured", firstGroup, reports.MeasuredTies, own), lone,
			tieSeries("calculated", secondGroup, reports.CalculatedTies, model)), found.chart.Series...)
		s.addKey(found.chart)
		s.section.Notes = append(s.section.Notes, found.notes...)
		isotherms = append(isotherms, distributed{r.at, own, found.regions})
		measured, calculated = append(measured, own...), append(calculated, model...)
		temperatures = append(temperatures, slices.Repeat([]float64{r.at.Value}, len(own))...)
	}
	if measured == nil {
		return
	}
	e := extractionOf(measured, [3]string(s.set.Components))
	state := []reports.Column{display.Column("T", datasets.Temperature, temperatures), e.soluteColumn(measured)}
	s.section.Charts = append(s.section.Charts, e.charts(isotherms...)...)
	s.section.Notes = append(s.section.Notes, e.note())
	s.section.Tables = append(s.section.Tables, reports.Table{
		Title: "Distribution", Columns: slices.Concat(state, e.columns("", measured), e.columns(" calc", calculated)),
	})
}

// tiesOf returns the measured tie lines of a run, the model's for each, and the liquids that were measured alone.
func (s *sheet) tiesOf(r run) (measured, calculated []tie, lone reports.Series) {
	const mostTies = 100
	lone = reports.Series{Name: "measured binodal", Group: firstGroup, Style: reports.Points}
	for _, row := range s.rowsOf(r, mostTies) {
		both := func(calculated bool) tie {
			return tie{
				s.fractionsIn(datasets.FirstLiquidFraction, row, calculated),
				s.fractionsIn(datasets.SecondLiquidFraction, row, calculated),
			}
		}
		switch own, model := both(false), both(true); {
		case own[0] != nil && own[1] != nil:
			if model[0] == nil || model[1] == nil {
				model = tie{list.NaNs(3), list.NaNs(3)}
			}
			measured, calculated = append(measured, own), append(calculated, model)
		case own[0] != nil || own[1] != nil:
			x := slices.Concat(own[0], own[1])
			extend(&lone, x[0], x[1])
		}
	}
	return measured, calculated, lone
}
