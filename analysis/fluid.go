package analysis

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// fluidView is an equation of state with what is known of its errors.
type fluidView struct {
	fluid     *phase.Fluid
	compounds []datasets.Compound
	margin    confidence // may be nil
}

func (v fluidView) bound(value float64, slope *phase.Slope) bounded {
	if v.margin == nil {
		return bounded{value, math.NaN()}
	}
	return bounded{value, v.margin(slope.Parameters)}
}

func (v fluidView) withoutMargins() fluidView {
	return fluidView{fluid: v.fluid, compounds: v.compounds}
}

// viewOf returns one of a result's systems, if its model is an equation of state.
func viewOf(result *fit.Result, system int) (fluidView, bool) {
	fluid, isFluid := result.Systems[system].Mixture.(*phase.Fluid)
	return fluidView{fluid, result.Systems[system].Compounds, comparison{result: result, system: system}.confidence()}, isFluid
}

// addFluidDiagrams draws a dataset beside an equation of state. Residual plots are added afterwards.
func (c comparison) addFluidDiagrams(section *reports.Section) {
	v, _ := viewOf(c.result, c.system)
	switch kind, pure := c.Dataset.Kind, len(c.Index) == 1; {
	case pure && (kind == datasets.Saturation || kind == datasets.Critical):
		compound := pureView{v, c.Index[0]}
		coldest, _ := c.Dataset.Column(datasets.Temperature, 0).Span()
		curve := compound.saturationCurve(0.95 * coldest)
		section.Charts = append(compound.saturationCharts(curve, c.Dataset), compound.siteCharts(curve)...)
	case kind == datasets.Critical && len(v.compounds) == 2:
		var line []criticalState
		line, section.Notes = v.criticalLine()
		section.Charts = v.criticalCharts(line, c.Index[0], c.Dataset)
	case !pure && !slices.Contains([]datasets.Kind{datasets.Critical, datasets.Compressibility, datasets.Virial}, kind):
		c.addMixtureDiagrams(section)
	}
	if section.Charts == nil {
		section.Charts = c.pointCharts()
	}
}

// fluidSections are what an equation of state says of its compounds beyond the data.
func fluidSections(result *fit.Result) []reports.Section {
	var views []fluidView
	for system := range result.Systems {
		if v, isFluid := viewOf(result, system); isFluid {
			views = append(views, v)
		}
	}
	return compoundSections(views...)
}
