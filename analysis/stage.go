package analysis

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// Options say how a result is presented.
type Options struct {
	// Brief leaves out the diagrams and the constants of the compounds, and of a fit
	// also the tables, as suits one of many members of a batch.
	Brief bool
	// Findings are made elsewhere. They are listed with those of the result and count towards its verdict.
	Findings []reports.Finding
	// ByQuality says that each VLE set was weighted by its [Quality].
	ByQuality bool
}

// Stage presents a fit, or a comparison if nothing was fitted, with whatever
// intervals and cross-validation the result has been given. It solves the
// result's mixtures, so nothing else may use them meanwhile. It fails only if
// the context ends.
func Stage(ctx context.Context, name string, result *fit.Result, options Options) (reports.Stage, error) {
	systems := fitted.Systems(result)
	stage := describe(name, systems, options)
	stage.Kind, stage.Status = "compare", reports.Done
	if fitted.IsFit(result) {
		stage.Kind, stage.Status = "fit", reports.Converged
		if !result.Converged {
			stage.Status = reports.NotConverged
		}
	}
	compared := fitted.Comparisons(result)
	stage.Objective = reports.Optional(result.Objective)
	stage.Correlations, stage.Covariance = correlations(result), covariance(result)
	stage.Deviations = display.Deviations(result.Deviations)
	stage.Temperatures = temperatureRange(compared)
	stage.FailedPoints = slices.Concat(list.Map(compared, failedPoints)...)
	stage.EndPoints = slices.Concat(list.Map(compared, endPoints)...)

	review := findings.NewReview(ctx, systems, options.ByQuality)
	stage.Findings = list.Distinct(append(review.Findings(&stage), options.Findings...))
	stage.Verdict = findings.Verdict(&stage)
	if options.Brief {
		return stage, ctx.Err()
	}
	stage.Findings = append(stage.Findings, findings.BesideUNIFAC(ctx, result)...)
	stage.Sections = diagrams.SeriesSections(systems...)
	for i, system := range systems {
		sections, overview := diagrams.Draw(ctx, system)
		stage.Sections = append(stage.Sections, sections...)
		if len(system.Data) > 0 {
			review.Judge(&overview, i, stage.Findings)
			stage.Overviews = append(stage.Overviews, overview)
		}
	}
	addModels(&stage, result)
	review.MarkOutliers(stage.Sections)
	stage.Sections = slices.Concat(stage.Sections, diagrams.CompoundSections(ctx, systems...), review.Sections())
	return stage, ctx.Err()
}

// describe gives what every stage has: the model, its compounds and its parameters.
func describe(name string, systems []fitted.System, options Options) reports.Stage {
	result := systems[0].Result
	posed := list.Map(result.Systems, func(system fit.SystemResult) fit.System { return system.System })
	forms := list.Map(result.Systems, func(system fit.SystemResult) models.Model { return system.Mixture.Model() })
	stage := reports.Stage{
		Name: name, Model: result.Systems[0].Model.Name, Options: ResolvedOptions(posed, forms),
		Parameters: list.Map(result.Parameters, parameter),
	}
	stage.Sources, stage.Constants = sources(systems, !options.Brief)
	for _, system := range systems {
		if len(result.Systems) > 1 {
			stage.Systems = append(stage.Systems, system.Names())
		}
		for _, compound := range system.Compounds {
			if options.Brief {
				compound = inBrief(compound)
			}
			stage.Components = append(stage.Components, Component(compound))
		}
	}
	stage.Components = list.Distinct(stage.Components)
	return stage
}

// inBrief leaves out a compound's constants, but for the vapour pressure, which later stages take over.
func inBrief(c datasets.Compound) datasets.Compound {
	return datasets.Compound{Name: c.Name, CAS: c.CAS, MolarMass: c.MolarMass, VapourPressure: c.VapourPressure}
}

// temperatureRange is nil if no dataset has a temperature.
func temperatureRange(compared []fitted.Comparison) *reports.Interval {
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, c := range compared {
		if low, high := c.Dataset.Column(datasets.Temperature, 0).Span(); list.Finite(low) {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	if lowest > highest {
		return nil
	}
	return display.Interval(lowest, highest)
}

func failedPoints(c fitted.Comparison) []reports.FailedPoint {
	var failed []reports.FailedPoint
	for i := range c.Points {
		if point := &c.Points[i]; point.Err != nil && !point.EndPoint {
			failed = append(failed, reports.FailedPoint{
				File: cmp.Or(c.Dataset.File, c.Dataset.Name), Line: c.Dataset.Line(point.Row),
				Property: string(point.Quantity), Reason: point.Err.Error(),
			})
		}
	}
	return failed
}

// endPoints lists the rows of pure compounds that set a dataset's vapour pressures, if they do.
func endPoints(c fitted.Comparison) []reports.EndPoint {
	set := c.Dataset
	temperatures, pressures := set.Column(datasets.Temperature, 0), set.Column(datasets.Pressure, 0)
	if !c.System.EndPoints || set.Kind != datasets.VLE || temperatures == nil || pressures == nil {
		return nil
	}
	var found []reports.EndPoint
	for i, compound := range set.Components {
		fractions := cmp.Or(set.Column(datasets.LiquidFraction, i), set.Column(datasets.VapourFraction, i))
		for row := 0; fractions != nil && row < set.Len(); row++ {
			temperature, pressure := temperatures.Values[row], pressures.Values[row]
			if fractions.Values[row] == 1 && temperature > 0 && pressure > 0 {
				found = append(found, reports.EndPoint{
					Compound: compound, Dataset: set.Name,
					Temperature: reports.Number(temperature), Pressure: reports.Number(pressure),
				})
			}
		}
	}
	return list.Distinct(found)
}
