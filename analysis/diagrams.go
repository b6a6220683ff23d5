package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/reduction"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// addMixtureDiagrams draws data on liquid mixtures and their vapour, for any model.
func (c comparison) addMixtureDiagrams(section *reports.Section) {
	set := c.Dataset
	if len(set.Components) > 2 {
		section.Charts = c.parityCharts()
		return
	}
	v := binaryView{mixtureView{c.Mixture, c.confidence()}, c.Index, set.Components}
	switch runs := runsOf(set); {
	case len(set.Components) < 2:
	case set.Kind == datasets.InfiniteDilution:
		section.Charts = []reports.Chart{v.dilutionChart(set)}
	case set.Kind == datasets.LLE:
		v.addBinodal(section, set)
	case runs == nil:
	case set.Kind == datasets.ExcessEnthalpy:
		section.Charts = []reports.Chart{v.excessChart(datasets.Enthalpy, runs)}
	case set.Kind == datasets.ExcessGibbs:
		section.Charts = []reports.Chart{v.excessChart(datasets.GibbsEnergy, runs)}
	case set.Kind == datasets.VLE && len(runs) == 1:
		c.addBubbleCurve(section, v.trace(runs[0].at))
	case set.Kind == datasets.VLE:
		v.addFamily(section, runs)
	}
	if section.Charts == nil {
		section.Charts = c.pointCharts()
	}
}

func (c comparison) addBubbleCurve(section *reports.Section, curve bubbleCurve) {
	azeotropes := curve.azeotropes()
	section.Notes = append(section.Notes, curve.notes(azeotropes)...)
	if curve.empty() {
		return
	}
	section.Charts = []reports.Chart{curve.phaseDiagram(c.Dataset, azeotropes), curve.compositionDiagram(c.Dataset)}
	if _, isSolution := c.Mixture.(*phase.Solution); isSolution {
		section.Charts = append(section.Charts, curve.activityCharts(c.addReduced(section))...)
	}
}

// addFamily draws several isotherms or isobars in one phase diagram.
func (v binaryView) addFamily(section *reports.Section, runs []run) {
	varied := runs[0].at.varied()
	chart := reports.Chart{Title: string(varied) + "-x-y", X: fractionAxis("x1, y1", v.names[0]), Y: axis(varied)}
	section.Notes = append(section.Notes, "Filled points and full lines are the liquid; open points and dashed lines are the vapour.")
	for _, r := range runs {
		curve := v.trace(r.at)
		curve.addTo(&chart, r.set)
		section.Notes = append(section.Notes, curve.notes(curve.azeotropes())...)
	}
	section.Charts = []reports.Chart{chart}
}

// reduced is G^E and γ as a binary's rows of T, P, x and y imply them, with no model of the liquid.
type reduced struct {
	x, gibbs []float64
	gammas   [2][]float64
}

func (r reduced) series(name, group string, values []float64) []reports.Series {
	if values == nil {
		return nil
	}
	return []reports.Series{{Name: name, Group: group, Style: reports.OpenPoints, X: r.x, Y: values}}
}

// addReduced adds the derived values to the table of measurements. There are none without y.
func (c comparison) addReduced(section *reports.Section) reduced {
	system, rows := &c.result.Systems[c.system], c.Dataset.Len()
	basis := reduction.Basis{Compounds: system.Compounds, Vapour: system.Vapour, EndPoints: system.EndPoints}
	states, err := reduction.States(c.Dataset, basis)
	if err != nil || !slices.ContainsFunc(states, func(state reduction.State) bool { return finite(state.ExcessGibbs()) }) {
		return reduced{}
	}
	r := reduced{c.Dataset.Column(datasets.LiquidFraction, 0).Values, missing(rows), [2][]float64{missing(rows), missing(rows)}}
	for _, state := range states {
		if r.gibbs[state.Row] = state.ExcessGibbs(); finite(r.gibbs[state.Row]) {
			r.gammas[0][state.Row], r.gammas[1][state.Row] = math.Exp(state.LogGamma[0]), math.Exp(state.LogGamma[1])
		}
	}
	table := &section.Tables[0]
	before := slices.IndexFunc(table.Columns, func(column reports.Column) bool { return column.Name == lineColumn })
	table.Columns = slices.Insert(table.Columns, before,
		column("GE derived", datasets.GibbsEnergy, r.gibbs),
		reports.Column{Name: "gamma1 derived", Numbers: r.gammas[0]}, reports.Column{Name: "gamma2 derived", Numbers: r.gammas[1]})
	section.Notes = append(section.Notes, basis.Describe(c.Dataset))
	return r
}
