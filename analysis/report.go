// Package analysis turns the result of a fit into what a report shows: its
// numbers, its findings in plain sentences, and its tables and diagrams.
//
// [Report] is all that most programs need. [Stage] and [Predict] give one stage
// each, for a report of several, and [Ranking] and [Batch] sum such stages up.
// Whatever has to be solved for a diagram is solved by package phase.
package analysis

import (
	"context"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/version"
	"github.com/thermofit/thermofit/reports"
)

// Report returns all that a report shows of a fit or a comparison, as one stage
// of the given name. [reports.Report.Write] writes it in any format.
func Report(ctx context.Context, name string, result *fit.Result) (*reports.Results, error) {
	stage, err := Stage(ctx, name, result, Options{})
	if err != nil {
		return nil, err
	}
	return &reports.Results{
		Version:    reports.Version,
		Provenance: reports.Provenance{Program: version.String()},
		Stages:     []reports.Stage{stage},
	}, nil
}
