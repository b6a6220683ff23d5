package prediction

import (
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
		// Henry's law holds in one corner of a diagram only, so none is drawn with it.
		if len(p.Compounds) == 2 && p.gases == nil && !p.Stopped() {
			curve := p.binary().Trace(at)
			threePhase, azeotropes = curve.ThreePhase, append(azeotropes, curve.Azeotropes...)
			section.Notes = curve.Notes()
			if p.draws && slices.Contains(drawn, at) {
				section.Charts = p.binaryCharts(curve)
			}
		}
		if len(p.Compounds) == 3 && p.gases == nil && slices.Contains(drawn, at) {
			azeotropes = append(azeotropes, p.addBoilingSurface(&section, at)...)
		}
		bubbles, dews := p.saturate(at, threePhase)
		if p.Stopped() {
			return
		}
		section.Tables = []reports.Table{p.bubbleTable(at, bubbles), p.dewTable(at, dews)}
		limits.add(at, slices.Concat(bubbles, dews))
		p.add(section)
	}
	p.judge(&limits)
	if azeotropes != nil {
		p.add(p.azeotropeSection(azeotropes))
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

// addBoilingSurface adds the triangle of a ternary to its section, and returns its azeotropes.
func (p *predictor) addBoilingSurface(section *reports.Section, at diagrams.Condition) []diagrams.Azeotrope {
	if !p.draws {
		return nil
	}
	chart, azeotropes := p.ternary().BoilingSurface(at)
	if chart.Series != nil {
		section.Charts = append(section.Charts, chart)
		p.glanceAt(chart)
	}
	return azeotropes
}
