package prediction

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// mostDrawn is how many isotherms and isobars get diagrams. All of them get tables.
const mostDrawn = 24

// predictBoiling gives a section for each isotherm and isobar, for any model, and one for the azeotropes.
func (p *predictor) predictBoiling(conditions []diagrams.Condition) {
	limits := tally{span: emptySpan()}
	var azeotropes []diagrams.Azeotrope
	drawn := list.Thin(conditions, mostDrawn)
	for _, at := range conditions {
		section := reports.Section{Title: "At " + at.String()}
		var threePhase []phase.ThreePhase
		if len(p.Compounds) == 2 && !p.Stopped() {
			curve := p.binary().Trace(at)
			threePhase, azeotropes = curve.ThreePhase, append(azeotropes, curve.Azeotropes...)
			section.Notes = curve.Notes()
			if p.draws && slices.Contains(drawn, at) {
				section.Charts = p.binaryCharts(curve)
			}
		}
		bubbles := slices.Concat(each(p, p.Compositions, func(x []float64) []predicted { return p.bubbles(at, x, threePhase) })...)
		dews := slices.Concat(each(p, p.Compositions, func(y []float64) []predicted { return p.dews(at, y) })...)
		if p.Stopped() {
			return
		}
		section.Tables = []reports.Table{p.bubbleTable(at, bubbles), p.dewTable(at, dews)}
		limits.add(at, slices.Concat(bubbles, dews))
		p.add(section)
	}
	p.judge(&limits)
	if azeotropes != nil {
		p.add(azeotropeSection(azeotropes))
	}
}

func (p *predictor) binaryCharts(curve *diagrams.BubbleCurve) []reports.Chart {
	none := &datasets.Dataset{}
	var charts []reports.Chart
	excess := []datasets.Quantity{datasets.Enthalpy}
	if !curve.Empty() {
		charts = append(curve.Charts(), curve.SiteCharts()...)
		p.glance(curve.Glance(none))
	} else if p.Family == fitted.ExcessGibbs { // a liquid needs no vapour pressures
		excess = []datasets.Quantity{datasets.GibbsEnergy, datasets.Enthalpy}
	}
	if curve.At.Isobaric() {
		return charts
	}
	for _, quantity := range excess {
		if line := curve.Excess(quantity, curve.At.Value, 0); !line.Empty() {
			charts = append(charts, line.Chart(none))
			p.glance(line.Glance(none))
		}
	}
	return charts
}

// predicted is one row of a table of bubble or dew points.
type predicted struct {
	diagrams.Boiling
	err error
	// split says that the liquid is two, whose equilibrium the row gives.
	// unstable says that it would be two, and the row is of one.
	split, unstable bool
	remark          string
}

// unsolved keeps what was given of a point that failed.
func unsolved(at diagrams.Condition, x, y []float64, err error) []predicted {
	point := phase.Equilibrium{T: at.Value, P: math.NaN(), X: x, Y: y}
	if at.Isobaric() {
		point.T, point.P = point.P, point.T
	}
	return []predicted{{Boiling: at.Boil(point), err: err, remark: err.Error()}}
}

// checked marks a row whose liquid would split.
func (p *predictor) checked(state diagrams.Boiling) []predicted {
	row := predicted{Boiling: state}
	if phase.LiquidWouldSplit(p.Mixture, state.T, state.P, state.X) {
		row.unstable, row.remark = true, "unstable: this liquid would split in two"
	}
	return []predicted{row}
}

// bubbles lists the states at which a liquid starts to boil: the three-phase state if it lies in one.
func (p *predictor) bubbles(at diagrams.Condition, x []float64, threePhase []phase.ThreePhase) []predicted {
	for _, state := range threePhase {
		if diagrams.Within(state.LiquidSplit, x[0]) {
			point := phase.Equilibrium{T: state.T, P: state.P, X: x, Y: []float64{state.Vapour, 1 - state.Vapour}}
			return []predicted{{Boiling: at.Boil(point), split: true, remark: "two liquids"}}
		}
	}
	solve := p.Mixture.BubblePressure
	if at.Isobaric() {
		solve = p.Mixture.BubbleTemperature
	}
	point, err := solve(at.Value, x)
	if err != nil {
		return unsolved(at, x, list.NaNs(len(x)), err)
	}
	return p.checked(p.Boil(at, point))
}

// dews lists the states at which a vapour starts to condense.
func (p *predictor) dews(at diagrams.Condition, y []float64) []predicted {
	solve := p.Mixture.DewPressure
	if at.Isobaric() {
		solve = p.Mixture.DewTemperature
	}
	point, err := solve(at.Value, y)
	if err != nil {
		return unsolved(at, list.NaNs(len(y)), y, err)
	}
	return p.checked(at.Boil(point))
}
