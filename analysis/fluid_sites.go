package analysis

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// siteCurve is the unbonded fraction of one kind of site in a series of states.
type siteCurve struct {
	component int
	name      string
	fractions []float64
}

// onePhase is a state in K and mol/m³, with its mole fractions.
type onePhase struct {
	temperature, density float64
	x                    []float64
}

// unbonded returns a curve for each kind of site, or one for a compound whose
// donors and acceptors agree throughout. It is nil if nothing associates.
func (v fluidView) unbonded(states []onePhase) []siteCurve {
	var curves []siteCurve
	for row, state := range states {
		sites, _ := v.fluid.UnbondedSites(state.temperature, state.density, state.x) // a state that is missing leaves a gap
		for _, site := range sites {
			at := slices.IndexFunc(curves, func(c siteCurve) bool { return c.component == site.Component && c.name == siteName(site) })
			if at < 0 {
				at, curves = len(curves), append(curves, siteCurve{site.Component, siteName(site), missing(len(states))})
			}
			curves[at].fractions[row] = site.Unbonded
		}
	}
	var merged []siteCurve
	for _, curve := range curves {
		if last := len(merged) - 1; last >= 0 && merged[last].component == curve.component && floats.Same(merged[last].fractions, curve.fractions) {
			merged[last].name = "donors and acceptors"
			continue
		}
		merged = append(merged, curve)
	}
	return merged
}

func siteName(site phase.Site) string { return site.Kind + " sites" }

// unbondedAlong gives the sites of one phase along a saturation curve.
func (v pureView) unbondedAlong(curve []saturated, density func(saturated) float64) []siteCurve {
	x := v.alone()
	return v.unbonded(each(curve, func(s saturated) onePhase { return onePhase{s.temperature, density(s), x} }))
}

var unbondedAxis = reports.Axis{Label: "Fraction of sites not bonded", Range: interval(0, 1)}

// siteCharts has one chart if the compound associates.
func (v pureView) siteCharts(curve []saturated) []reports.Chart {
	chart := reports.Chart{Title: "Unbonded sites of " + v.name() + " at saturation", X: axis(datasets.Temperature), Y: unbondedAxis}
	draw := func(phaseName string, style reports.Style, density func(saturated) float64) {
		for kind, site := range v.unbondedAlong(curve, density) {
			chart.Series = append(chart.Series, reports.Series{
				Name: phaseName + ", " + site.name, Group: [...]string{firstGroup, secondGroup, splitGroup}[kind], Style: style, X: temperaturesOf(curve), Y: site.fractions,
			})
		}
	}
	draw("liquid", reports.Line, saturated.liquidDensity)
	if draw("vapour", reports.Dashed, saturated.vapourDensity); chart.Series == nil {
		return nil
	}
	return []reports.Chart{chart}
}

// mixtureSiteCharts has one chart, of a binary's boiling liquid at a temperature, if anything in it associates.
func (v fluidView) mixtureSiteCharts(temperature float64) []reports.Chart {
	if v.unbonded([]onePhase{{temperature, 0, []float64{0.5, 0.5}}}) == nil {
		return nil
	}
	names := compoundNames(v.compounds)
	chart := reports.Chart{
		Title: "Unbonded sites in the boiling liquid at " + displayOf(datasets.Temperature).text(temperature),
		X:     fractionAxis("x1", names[0]), Y: unbondedAxis,
	}
	liquids := slices.Concat(traceFluid(v.fluid, datasets.Temperature, temperature)...)
	x := each(liquids, func(p phase.Equilibrium) float64 { return p.X[0] })
	for _, site := range v.unbonded(each(liquids, func(p phase.Equilibrium) onePhase { return onePhase{p.T, p.LiquidDensity, p.X} })) {
		chart.Series = append(chart.Series, reports.Series{Name: names[site.component] + ", " + site.name, Style: reports.Line, X: x, Y: site.fractions})
	}
	if chart.Series == nil {
		return nil
	}
	return []reports.Chart{chart}
}
