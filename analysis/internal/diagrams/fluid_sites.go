package diagrams

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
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
func (v View) unbonded(states []onePhase) []siteCurve {
	var curves []siteCurve
	for row, state := range states {
		sites, _ := v.Fluid.UnbondedSites(state.temperature, state.density, state.x) // a failure leaves a gap
		for _, site := range sites {
			name := site.Kind + " sites"
			at := slices.IndexFunc(curves, func(c siteCurve) bool { return c.component == site.Component && c.name == name })
			if at < 0 {
				at, curves = len(curves), append(curves, siteCurve{site.Component, name, list.NaNs(len(states))})
			}
			curves[at].fractions[row] = site.Unbonded
		}
	}
	var distinct []siteCurve
	for i, curve := range curves {
		if i > 0 && curves[i-1].component == curve.component && floats.Same(curves[i-1].fractions, curve.fractions) {
			distinct[len(distinct)-1].name = "donors and acceptors"
			continue
		}
		distinct = append(distinct, curve)
	}
	return distinct
}

// unbondedAlong gives the sites of one phase along a saturation curve.
func (v Pure) unbondedAlong(curve []Saturated, density func(Saturated) float64) []siteCurve {
	x := v.Alone()
	return v.unbonded(list.Map(curve, func(s Saturated) onePhase { return onePhase{s.Temperature, density(s), x} }))
}

var unbondedAxis = reports.Axis{Label: "Fraction of sites not bonded", Range: display.Interval(0, 1)}

// SiteCharts has one chart if the compound associates.
func (v Pure) SiteCharts(curve []Saturated) []reports.Chart {
	chart := reports.Chart{Title: "Unbonded sites at saturation", X: axis(datasets.Temperature), Y: unbondedAxis}
	draw := func(phaseName string, style reports.Style, density func(Saturated) float64) {
		for _, site := range v.unbondedAlong(curve, density) {
			chart.Series = append(chart.Series, reports.Series{
				Name: phaseName + ", " + site.name, Group: site.name, Style: style,
				X: temperaturesOf(curve), Y: site.fractions,
			})
		}
	}
	draw("liquid", reports.Line, Saturated.liquidDensity)
	draw("vapour", reports.Dashed, Saturated.vapourDensity)
	if chart.Series == nil {
		return nil
	}
	return []reports.Chart{chart}
}

// SiteCharts has one chart, of the boiling liquid, if the model is an equation of state and anything in it associates.
func (c *BubbleCurve) SiteCharts() []reports.Chart {
	if c.Family != fitted.EquationOfState {
		return nil
	}
	chart := reports.Chart{
		Title: "Unbonded sites in the boiling liquid at " + c.At.String(),
		X:     fractionAxis("x1", c.name(0)), Y: unbondedAxis,
	}
	liquids := list.Map(c.points, func(p Boiling) onePhase { return onePhase{p.T, p.LiquidDensity, p.X} })
	for _, site := range c.unbonded(liquids) {
		chart.Series = append(chart.Series, reports.Series{
			Name: c.Compounds[site.component].Name + ", " + site.name, Style: reports.Line,
			X: c.liquids(), Y: site.fractions,
		})
	}
	if chart.Series == nil {
		return nil
	}
	return []reports.Chart{chart}
}
