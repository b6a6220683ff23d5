package pipeline

import (
	"context"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/present"
	"github.com/thermofit/thermofit/reports"
)

// score is what ranking needs of a job beyond its report.
type score struct {
	Points int
}

// assess adds to a job's report what bears on how far it can be trusted.
func (g *posing) assess(_ context.Context, _ *stage, solved *fit.Result, _ *reports.Stage) (score, error) {
	return score{Points: solved.Points}, nil
}

// rank sets the models of one stage side by side.
func rank(members []reports.Stage, _ []score) reports.Stage {
	return present.Batch(members, make([]string, len(members)))
}

type trustSpec struct{}

type deriveSpec struct{}

func (p *Pipeline) derive(*stage) error { return nil }

func (g *posing) weighByQuality() error { return nil }

func rankBatch(*reports.Stage, []reports.Stage, []score, []string) {}
