package pipeline

import (
	"slices"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// fitsEquation reports whether a model's name is that of an equation of the vapour pressure.
func fitsEquation(model string) bool { return slices.Contains(equationName("").Choices(), model) }

// givesEquation reports whether a result passes to a model as the compounds' vapour pressures, and not as parameters.
func givesEquation(result *reports.Stage, model *models.Definition) bool {
	return fitsEquation(result.Model) && result.Model != model.Name
}

// inheritEquation gives a compound the vapour pressure that an earlier stage fitted, or else the one
// that the inherited parameters were found with. Those of parameter files are restored elsewhere.
func (g *jobProblem) inheritEquation(compound *datasets.Compound, inherited []*reports.Stage) {
	var fitted, used *datasets.VapourPressure
	for _, result := range inherited {
		place := slices.Index(componentsIn(result), compound.Name)
		if place < 0 {
			continue
		}
		equation := analysis.Compound(result.Components[place]).VapourPressure
		owns := func(p reports.Parameter) bool { return slices.Equal(p.Compounds, []string{compound.Name}) }
		switch {
		case equation == nil:
		case fitsEquation(result.Model) && slices.ContainsFunc(result.Parameters, owns):
			fitted = equation
			fitted.Source.Citation = "fitted in " + result.Name
		case !g.isFromFile(compound.Name, equation):
			used = equation
			used.Source.Citation = "as in " + result.Name
		}
	}
	if fitted != nil {
		compound.VapourPressure = fitted
		return
	}
	if used == nil || used.Coefficients() == compound.VapourPressure.Coefficients() {
		return
	}
	compound.VapourPressure = used
	listed := g.pipeline.compoundsOf([]string{compound.Name})[0]
	for _, equation := range listed.OtherVapourPressures {
		if equation.Coefficients() == used.Coefficients() {
			compound.VapourPressure = &equation // with its credit
		}
	}
	if listed.VapourPressure.Coefficients() == used.Coefficients() {
		compound.VapourPressure = listed.VapourPressure
	}
}

// isFromFile reports whether one of the parameter files behind the stage has an equation for a compound.
func (g *jobProblem) isFromFile(compound string, equation *datasets.VapourPressure) bool {
	for _, from := range g.pipeline.filesBehind(g.spec.From) {
		file := g.pipeline.parameterFiles[from.Value]
		place := slices.Index(componentsIn(file), compound)
		if place < 0 || fitsEquation(file.Model) {
			continue
		}
		if analysis.Compound(file.Components[place]).VapourPressure.Coefficients() == equation.Coefficients() {
			return true
		}
	}
	return false
}

// sketchedComponents are the compounds of a sketch: those of the job, with a
// stand-in for each vapour pressure that is yet to be fitted.
func (g *jobProblem) sketchedComponents() []reports.Component {
	var components []reports.Component
	for s, system := range g.Systems {
		compounds := slices.Clone(system.Compounds)
		if model, fits := g.forms[s][0].(models.VapourPressureModel); fits {
			for _, property := range model.Properties() {
				standIn := &datasets.VapourPressure{Equation: datasets.Antoine, A: 9.5, B: 1600}
				compounds[property.Component].VapourPressure = standIn
			}
		}
		for _, compound := range compounds {
			if !slices.ContainsFunc(components, func(c reports.Component) bool { return c.Name == compound.Name }) {
				components = append(components, analysis.Component(compound))
			}
		}
	}
	return components
}
