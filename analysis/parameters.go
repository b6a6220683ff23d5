package analysis

import (
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

func parameter(p fit.Parameter) reports.Parameter {
	shown := reports.Parameter{
		Name: p.Name, Value: reports.Number(p.Value), Fitted: p.Fitted, Note: p.Note,
		Symbol: p.Definition.Symbol, Compounds: p.Definition.Compounds,
		Unit: p.Definition.Unit, Description: p.Definition.Description,
		StandardError: reports.Optional(p.StandardError), AtBound: p.AtBound, Undetermined: p.Undetermined,
		Profile: confidenceInterval(p.Profile), Bootstrap: confidenceInterval(p.Bootstrap),
	}
	if p.Fitted && (list.Finite(p.Min) || list.Finite(p.Max)) {
		shown.Bounds = display.Interval(p.Min, p.Max)
	}
	if p.Prior != nil {
		prior := "prior " + display.Number(p.Prior.Value) + " ± " + display.Number(p.Prior.Uncertainty)
		shown.Note = strings.TrimPrefix(shown.Note+"; "+prior, "; ")
	}
	return shown
}

func confidenceInterval(found *fit.Interval) *reports.Interval {
	if found == nil {
		return nil
	}
	return display.Interval(found.Low, found.High)
}

func fittedParameters(result *fit.Result) (parameters []fit.Parameter, names []string) {
	parameters = list.Filter(result.Parameters, func(p fit.Parameter) bool { return p.Fitted })
	return parameters, list.Map(parameters, func(p fit.Parameter) string { return p.Name })
}

func correlations(result *fit.Result) *reports.Correlations {
	if len(result.Correlations) == 0 {
		return nil
	}
	_, names := fittedParameters(result)
	rows := list.Map(result.Correlations, func(row []float64) reports.Numbers { return row })
	return &reports.Correlations{Names: names, Matrix: rows}
}

// covariance is r_ij s_i s_j, from the correlations and the standard errors. It is NaN for a parameter without one.
func covariance(result *fit.Result) *reports.Covariance {
	if len(result.Correlations) == 0 {
		return nil
	}
	parameters, names := fittedParameters(result)
	matrix := &reports.Covariance{Names: names, Freedom: result.Freedom}
	for i, correlations := range result.Correlations {
		row := make(reports.Numbers, len(correlations))
		for j, correlation := range correlations {
			row[j] = correlation * (parameters[i].StandardError * parameters[j].StandardError)
		}
		matrix.Matrix = append(matrix.Matrix, row)
	}
	return matrix
}
