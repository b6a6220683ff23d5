package analysis

import (
	"context"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/version"
	"github.com/thermofit/thermofit/reports"
)

// Report returns all that a report shows of a fit or a comparison, as one stage of the given name.
func Report(ctx context.Context, name string, result *fit.Result) (*reports.Results, error) {
	return &reports.Results{
		Version:    reports.Version,
		Provenance: reports.Provenance{Program: version.String()},
		Stages:     []reports.Stage{Stage(name, result, Options{})},
	}, ctx.Err()
}
