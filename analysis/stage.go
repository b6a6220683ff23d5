// Package analysis turns the result of a fit into a [reports.Stage]: its numbers,
// its findings in plain sentences, and the tables and diagrams that need the
// model to be solved again.
package analysis

import (
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// Options say how a result is presented.
type Options struct {
	// Brief leaves out the sections and the constants of the compounds, as suits one of many members of a batch.
	Brief bool
	// Findings are made elsewhere. They are listed with those of the result and count towards its verdict.
	Findings []reports.Finding
}

// Stage presents a fit, or a comparison if nothing was fitted. It solves the
// result's mixtures, so nothing else may use them meanwhile.
func Stage(name string, result *fit.Result, options Options) reports.Stage {
	stage := describe(name, result, options)
	stage.Kind, stage.Status = "compare", reports.Done
	if slices.ContainsFunc(result.Parameters, func(p fit.Parameter) bool { return p.Fitted }) {
		stage.Kind, stage.Status = "fit", reports.Converged
		if !result.Converged {
			stage.Status = reports.NotConverged
		}
	}
	stage.Objective = reports.Optional(result.Objective)
	stage.Correlations = correlations(result)
	stage.Deviations = deviations(result.Deviations)
	compared := comparisons(result)
	stage.Temperatures = temperatureRange(compared)
	for _, c := range compared {
		stage.FailedPoints = append(stage.FailedPoints, c.failedPoints()...)
		if !options.Brief {
			stage.Sections = append(stage.Sections, c.section())
		}
	}
	if !options.Brief {
		stage.Sections = append(stage.Sections, fluidSections(result)...)
	}
	stage.Findings = distinct(slices.Concat(fitFindings(&stage, result), trustFindings(result), fluidFindings(&stage, result), modelWarnings(result), options.Findings))
	stage.Verdict = Verdict(&stage)
	return stage
}

// describe gives what every stage has: the model, its compounds and its parameters.
func describe(name string, result *fit.Result, options Options) reports.Stage {
	systems := each(result.Systems, func(system fit.SystemResult) fit.System { return system.System })
	forms := each(result.Systems, func(system fit.SystemResult) models.Model { return system.Mixture.Model() })
	stage := reports.Stage{
		Name: name, Model: result.Systems[0].Model.Name, Options: ResolvedOptions(systems, forms),
		Parameters: make([]reports.Parameter, len(result.Parameters)), Sources: sources(result),
	}
	for _, system := range result.Systems {
		if len(result.Systems) > 1 {
			stage.Systems = append(stage.Systems, compoundNames(system.Compounds))
		}
		for _, compound := range system.Compounds {
			if options.Brief {
				compound = datasets.Compound{Name: compound.Name, CAS: compound.CAS, MolarMass: compound.MolarMass}
			}
			stage.Components = append(stage.Components, Component(compound))
		}
	}
	stage.Components = distinct(stage.Components)
	for i := range result.Parameters {
		stage.Parameters[i] = parameter(&result.Parameters[i])
	}
	return stage
}

func parameter(p *fit.Parameter) reports.Parameter {
	shown := reports.Parameter{
		Name: p.Name, Value: reports.Number(p.Value), StandardError: reports.Optional(p.StandardError), Fitted: p.Fitted,
		Symbol: p.Definition.Symbol, Compounds: p.Definition.Compounds, Unit: p.Definition.Unit,
		Description: p.Definition.Description, Note: p.Note, AtBound: p.AtBound, Undetermined: p.Undetermined,
	}
	if p.Fitted && (finite(p.Min) || finite(p.Max)) {
		shown.Bounds = interval(p.Min, p.Max)
	}
	if p.Prior != nil {
		prior := "prior " + number(p.Prior.Value) + " ± " + number(p.Prior.Uncertainty)
		shown.Note = strings.TrimPrefix(shown.Note+"; "+prior, "; ")
	}
	return shown
}

func correlations(result *fit.Result) *reports.Correlations {
	if len(result.Correlations) == 0 {
		return nil
	}
	matrix := &reports.Correlations{}
	for _, p := range result.Parameters {
		if p.Fitted {
			matrix.Names = append(matrix.Names, p.Name)
		}
	}
	for _, row := range result.Correlations {
		matrix.Matrix = append(matrix.Matrix, row)
	}
	return matrix
}

func deviations(found []fit.Deviation) []reports.Deviation {
	shown := make([]reports.Deviation, len(found))
	for i, d := range found {
		shown[i] = reports.Deviation{
			Property: string(d.Property), Points: d.Points, Failed: d.Failed, AAD: reports.Number(d.AAD), AARD: reports.Number(d.AARD),
		}
	}
	return shown
}

// temperatureRange is nil if no dataset has a temperature.
func temperatureRange(compared []comparison) *reports.Interval {
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, c := range compared {
		if low, high := c.Dataset.Column(datasets.Temperature, 0).Span(); finite(low) {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	if lowest > highest {
		return nil
	}
	return interval(lowest, highest)
}

func interval(low, high float64) *reports.Interval {
	return &reports.Interval{Low: reports.Number(low), High: reports.Number(high)}
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// distinct keeps the first of each value, in order.
func distinct[T comparable](values []T) []T {
	seen := make(map[T]bool, len(values))
	return slices.DeleteFunc(values, func(value T) bool {
		repeated := seen[value]
		seen[value] = true
		return repeated
	})
}
