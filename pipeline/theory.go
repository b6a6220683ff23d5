package pipeline

import (
	"context"

	"github.com/thermofit/thermofit/reports"
)

type theorySpec struct{}

func (s *stage) isTheory() bool { return false }

func (p *Pipeline) needMeasured(*stage) error { return nil }

func (p *Pipeline) prepareTheory(context.Context, *stage) error { return nil }

func (r *run) runTheory(context.Context, *stage) (result reports.Stage, kept bool, err error) {
	return result, false, nil
}
