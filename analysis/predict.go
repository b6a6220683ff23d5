package analysis

import (
	"context"

	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/prediction"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Request says where to predict. Its fields are:
//
//   - Temperatures and Pressures, []float64 in K and Pa. Each temperature gives an isotherm,
//     each pressure an isobar, and each temperature with each pressure a flash.
//   - Compositions, [][]float64: the mole fractions of every component, for each row of the tables.
//     nil is an even grid.
//   - Fitted, a [*fit.Result] or nil: the fit that the parameters come from. It gives the confidence bands.
//   - Origins, []*[reports.Stage]: the stages that the parameters come from.
//     A prediction far from their data is warned of.
type Request prediction.Request

// Predict presents tables and diagrams of a result that has no data, such as
// [fit.Problem.Compare] gives. It fails only if the context ends.
func Predict(ctx context.Context, name string, result *fit.Result, at Request, options Options) (reports.Stage, error) {
	systems := fitted.Systems(result)
	stage := describe(name, systems, options)
	stage.Kind, stage.Status, stage.Deviations = "predict", reports.Done, []reports.Deviation{}
	stage.Findings = findings.OnModel(systems)
	for _, system := range systems {
		predicted := prediction.Make(ctx, system, prediction.Request(at), !options.Brief)
		stage.Sections = append(stage.Sections, predicted.Sections...)
		stage.Findings = append(stage.Findings, predicted.Findings...)
		if !options.Brief {
			stage.Overviews = append(stage.Overviews, predicted.Overview)
		}
	}
	stage.Findings = list.Distinct(append(stage.Findings, options.Findings...))
	for i := range stage.Overviews {
		findings.Judge(&stage.Overviews[i], "Predicted", stage.Findings)
	}
	if !options.Brief {
		addModels(&stage, result)
	}
	stage.Verdict = findings.Verdict(&stage)
	return stage, ctx.Err()
}
