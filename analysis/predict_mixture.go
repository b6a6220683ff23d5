package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// conditions are those requested. For a model of G^E with none, they are 25 °C and one atmosphere.
func (p *prediction) conditions() []condition {
	temperatures, pressures := p.Temperatures, p.Pressures
	if p.isSolution() && len(temperatures)+len(pressures) == 0 {
		temperatures, pressures = []float64{298.15}, []float64{101325}
	}
	return append(
		each(temperatures, func(value float64) condition { return condition{datasets.Temperature, value} }),
		each(pressures, func(value float64) condition { return condition{datasets.Pressure, value} })...)
}

func (p *prediction) isSolution() bool {
	_, isSolution := p.system.Mixture.(*phase.Solution)
	return isSolution
}

// mixtureSections has a section for each isotherm and isobar, for any model, and one for the azeotropes of a binary.
func (p *prediction) mixtureSections() []reports.Section {
	v, names := mixtureView{p.system.Mixture, p.confidence()}, compoundNames(p.system.Compounds)
	compositions := p.Compositions
	if compositions == nil {
		compositions = evenCompositions(len(names))
	}
	var sections []reports.Section
	var azeotropes []azeotrope
	for _, at := range p.conditions() {
		section := reports.Section{Title: "At " + at.String()}
		var curve bubbleCurve
		if len(names) == 2 {
			curve = binaryView{v, []int{0, 1}, names}.trace(at)
			found := curve.azeotropes()
			azeotropes = append(azeotropes, found...)
			section.Notes = curve.notes(found)
			section.Charts = p.binaryCharts(&curve, found)
		}
		bubbles := each(compositions, func(x []float64) predicted { return v.predictBubble(at, x, curve.threePhase) })
		dews := each(compositions, func(y []float64) predicted { return v.predictDew(at, y) })
		section.Tables = []reports.Table{p.bubbleTable(v, at, bubbles), dewTable(at, dews)}
		p.judge(at, bubbles, dews)
		sections = append(sections, section)
	}
	if azeotropes != nil {
		sections = append(sections, azeotropeSection(azeotropes))
	}
	return sections
}

func (p *prediction) binaryCharts(curve *bubbleCurve, azeotropes []azeotrope) []reports.Chart {
	none := &datasets.Dataset{}
	isotherm := []run{{at: curve.at, set: none}}
	var charts []reports.Chart
	switch {
	case !curve.empty():
		charts = []reports.Chart{curve.phaseDiagram(none, azeotropes), curve.compositionDiagram(none)}
		if p.isSolution() {
			charts = append(charts, curve.activityCharts(reduced{})...)
		}
	case !curve.at.isobaric() && p.isSolution(): // a liquid needs no vapour pressures
		charts = append(charts, curve.excessChart(datasets.GibbsEnergy, isotherm))
	}
	if !curve.at.isobaric() {
		if chart := curve.excessChart(datasets.Enthalpy, isotherm); slices.ContainsFunc(chart.Series[0].Y[1:len(chart.Series[0].Y)-1], finite) {
			charts = append(charts, chart)
		}
	}
	return charts
}

// predicted is one row of a table of bubble or dew points.
type predicted struct {
	boiling
	err error
	// split says that the liquid is two, whose equilibrium the row gives.
	// unstable says that it would be two, and the row is of one.
	split, unstable bool
}

func (r predicted) remark() string {
	switch {
	case r.err != nil:
		return r.err.Error()
	case r.split:
		return "two liquids"
	case r.unstable:
		return "unstable: this liquid would split in two"
	}
	return ""
}

// unsolved keeps what was given of a point that failed.
func unsolved(at condition, x, y []float64, err error) predicted {
	point := phase.Equilibrium{T: at.value, P: math.NaN(), X: x, Y: y}
	if at.isobaric() {
		point.T, point.P = point.P, point.T
	}
	return predicted{boiling: boiling{point, unknown, slices.Repeat([]bounded{unknown}, len(x))}, err: err}
}

// predictBubble is the three-phase state if x lies in one.
func (v mixtureView) predictBubble(at condition, x []float64, threePhase []phase.ThreePhase) predicted {
	for _, state := range threePhase {
		if within(state.LiquidSplit, x[0]) {
			point := phase.Equilibrium{T: state.T, P: state.P, X: x, Y: []float64{state.Vapour, 1 - state.Vapour}}
			return predicted{boiling: withoutMargins(at, point), split: true}
		}
	}
	point, err := v.bubble(at, x)
	if err != nil {
		return unsolved(at, x, missing(len(x)), err)
	}
	return predicted{boiling: v.withMargins(at, point), unstable: v.wouldSplit(point.T, point.P, x)}
}

func (v mixtureView) predictDew(at condition, y []float64) predicted {
	point, err := v.dew(at, y)
	if err != nil {
		return unsolved(at, missing(len(y)), y, err)
	}
	return predicted{boiling: withoutMargins(at, point), unstable: v.wouldSplit(point.T, point.P, point.X)}
}

// shownFractions is how many mole fractions a table lists: of a binary, only the first.
func shownFractions(rows []predicted) int {
	if count := len(rows[0].X); count > 2 {
		return count
	}
	return 1
}

func (p *prediction) bubbleTable(v mixtureView, at condition, rows []predicted) reports.Table {
	var columns []reports.Column
	for i := range shownFractions(rows) {
		columns = append(columns, reports.Column{Name: fmt.Sprint("x", i+1), Numbers: each(rows, func(r predicted) float64 { return r.X[i] })})
	}
	columns = append(columns, boundedColumns(string(at.varied()), at.varied(), each(rows, func(r predicted) bounded { return r.level }))...)
	for i := range shownFractions(rows) {
		columns = append(columns, boundedColumns(fmt.Sprint("y", i+1), datasets.VapourFraction, each(rows, func(r predicted) bounded { return r.vapour[i] }))...)
	}
	var gammas [][]bounded
	var gibbs, enthalpies []bounded
	for _, row := range rows {
		temperature, pressure := row.T, row.P
		if row.split {
			temperature = math.NaN() // there is no one liquid to have these properties
		} else if math.IsNaN(pressure) && p.isSolution() {
			pressure = 0
		}
		coefficients, energy := v.activities(temperature, pressure, row.X)
		gammas, gibbs, enthalpies = append(gammas, coefficients), append(gibbs, energy), append(enthalpies, v.enthalpy(temperature, pressure, row.X))
	}
	if slices.ContainsFunc(valuesOf(gibbs), finite) {
		for i := range rows[0].X {
			columns = append(columns, reports.Column{Name: fmt.Sprint("gamma", i+1), Numbers: each(gammas, func(row []bounded) float64 { return row[i].value })})
		}
		columns = slices.Concat(columns, boundedColumns("GE", datasets.GibbsEnergy, gibbs), boundedColumns("HE", datasets.Enthalpy, enthalpies))
	}
	return reports.Table{Title: "Bubble points", Columns: withRemarks(columns, rows)}
}

func dewTable(at condition, rows []predicted) reports.Table {
	var given, found []reports.Column
	for i := range shownFractions(rows) {
		given = append(given, reports.Column{Name: fmt.Sprint("y", i+1), Numbers: each(rows, func(r predicted) float64 { return r.Y[i] })})
		found = append(found, reports.Column{Name: fmt.Sprint("x", i+1), Numbers: each(rows, func(r predicted) float64 { return r.X[i] })})
	}
	level := column(string(at.varied()), at.varied(), each(rows, func(r predicted) float64 { return r.level.value }))
	return reports.Table{Title: "Dew points", Columns: withRemarks(slices.Concat(given, []reports.Column{level}, found), rows)}
}

func withRemarks(columns []reports.Column, rows []predicted) []reports.Column {
	if remarks := each(rows, predicted.remark); slices.Max(remarks) != "" {
		return append(columns, reports.Column{Name: "Remark", Text: remarks})
	}
	return columns
}

func azeotropeSection(azeotropes []azeotrope) reports.Section {
	return reports.Section{Title: "Azeotropes", Tables: []reports.Table{{Columns: []reports.Column{
		column("T", datasets.Temperature, each(azeotropes, func(a azeotrope) float64 { return a.T })),
		column("P", datasets.Pressure, each(azeotropes, func(a azeotrope) float64 { return a.P })),
		{Name: "y1", Numbers: each(azeotropes, func(a azeotrope) float64 { return a.x })},
		{Name: "Liquids", Numbers: each(azeotropes, func(a azeotrope) float64 {
			if a.split {
				return 2
			}
			return 1
		})},
	}}}}
}

// evenCompositions is a grid of mole fractions, coarser the more components there are.
func evenCompositions(count int) [][]float64 {
	steps := 4
	switch count {
	case 2:
		steps = 20
	case 3:
		steps = 10
	}
	var all [][]float64
	var extend func(start []float64, left int)
	extend = func(start []float64, left int) {
		if len(start) == count-1 {
			all = append(all, append(slices.Clone(start), float64(left)/float64(steps)))
			return
		}
		for k := 0; k <= left; k++ {
			extend(append(start, float64(k)/float64(steps)), left-k)
		}
	}
	extend(nil, steps)
	return all
}
