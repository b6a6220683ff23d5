package present

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// addFluidDiagrams draws a dataset beside an equation of state. Residual plots are added afterwards.
func (c comparison) addFluidDiagrams(section *reports.Section) {
	if len(c.Dataset.Components) > 1 && c.Dataset.Kind != datasets.Critical {
		c.addMixtureDiagrams(section)
		return
	}
	section.Charts = c.pointCharts()
}

// fluidSections are what an equation of state says of its compounds beyond the data.
func fluidSections(result *fit.Result) []reports.Section {
	var names []string
	var temperatures, pressures []float64
	for _, system := range result.Systems {
		fluid, isFluid := system.Mixture.(*phase.Fluid)
		if !isFluid || len(system.Compounds) > 1 {
			continue
		}
		if point, err := fluid.CriticalPoint([]float64{1}); err == nil {
			names, temperatures, pressures = append(names, system.Compounds[0].Name), append(temperatures, point.T), append(pressures, point.P)
		}
	}
	if names == nil {
		return nil
	}
	return []reports.Section{{Title: "Critical points of the model", Tables: []reports.Table{{Columns: []reports.Column{
		{Name: "Compound", Text: names}, column("Tc", datasets.CriticalTemperature, temperatures), column("Pc", datasets.CriticalPressure, pressures),
	}}}}}
}

// fluidSections are the predictions of an equation of state.
func (p *prediction) fluidSections() []reports.Section {
	return append(p.mixtureSections(), fluidSections(p.result)...)
}
