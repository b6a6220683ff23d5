package analysis

import (
	"slices"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// Request says where to predict.
type Request struct {
	// Each of the temperatures, in K, gives an isotherm, and each of the pressures, in Pa, an isobar.
	Temperatures, Pressures []float64
	// Compositions are the mole fractions of every component, for each row of the tables. nil is an even grid.
	Compositions [][]float64
	// Fitted, if not nil, is the fit that the parameters come from. It gives the confidence bands.
	Fitted *fit.Result
	// Covered, if not nil, is the range of the data that the parameters were fitted to, in K.
	Covered *reports.Interval
}

// prediction is a request to one system, and gathers what is found on the way.
type prediction struct {
	Request
	result   *fit.Result
	system   *fit.SystemResult
	findings []reports.Finding
}

// Predict presents tables and diagrams of a result that has no data.
func Predict(name string, result *fit.Result, request Request, options Options) reports.Stage {
	stage := describe(name, result, options)
	stage.Kind, stage.Status, stage.Deviations = "predict", reports.Done, []reports.Deviation{}
	stage.Findings = modelWarnings(result)
	for s := range result.Systems {
		p := prediction{Request: request, result: result, system: &result.Systems[s]}
		if _, isFluid := p.system.Mixture.(*phase.Fluid); isFluid {
			stage.Sections = append(stage.Sections, p.fluidSections()...)
		} else {
			p.judgeEndPoints()
			stage.Sections = append(stage.Sections, p.mixtureSections()...)
		}
		stage.Findings = append(stage.Findings, p.findings...)
	}
	for i := 0; options.Brief && i < len(stage.Sections); i++ {
		stage.Sections[i].Charts = nil
	}
	stage.Findings = distinct(slices.Concat(stage.Findings, options.Findings))
	stage.Verdict = Verdict(&stage)
	return stage
}
