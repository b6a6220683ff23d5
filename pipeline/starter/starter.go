// Package starter looks at a user's data and writes a first pipeline for them.
//
// Each stage is tried with [fit.Problem.Check] before it is written, so the
// rules on what a model needs stand only in package fit.
package starter

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/pipeline"
)

// Request says what a pipeline is wanted for.
type Request struct {
	// Patterns are paths or globs that start in the working directory.
	Patterns []string
	// Options supply what the files leave out. Their Compounds must be set, and are added to.
	Options datasets.Options
	// Model is "" to choose one for each system from its data.
	Model string
	// Path is where the pipeline will be kept. Its file names start in that folder.
	Path string
}

// Draft is the text of a pipeline, with what its user should know.
type Draft struct {
	Text string
	// Plan has a line for each stage that fits or compares.
	Plan []string
	// Warnings tell of doubtful data, and of systems that are commented out.
	Warnings []string
	// Incomplete is nil if the pipeline runs as it is, and otherwise says what it lacks.
	Incomplete error
}

// planner gathers the parts of a pipeline.
type planner struct {
	Request
	model    *models.Definition // nil to choose
	loads    []*load
	tables   []table
	stages   []*stage
	entries  []*entry
	names    map[string]bool // of the stages
	warnings []string
}

// Write drafts a pipeline. It writes no file.
func Write(ctx context.Context, request Request) (*Draft, error) {
	p := &planner{Request: request, names: map[string]bool{reportStage: true}}
	if request.Model != "" {
		var err error
		if p.model, err = catalog.Find(request.Model); err != nil {
			return nil, err
		}
	}
	// Titles are searched only for known names, so the user's own become known.
	for _, name := range p.requested() {
		if _, unknown := p.Options.Compounds.Find(name); unknown != nil {
			if err := p.Options.Compounds.Set(datasets.Compound{Name: name}); err != nil {
				return nil, err
			}
		}
	}
	if err := p.readFiles(ctx); err != nil {
		return nil, err
	}
	p.planSystems()
	draft := &Draft{}
	// With nothing else to run, the stages stay in, to run once their lack is made good.
	stuck := !slices.ContainsFunc(p.stages, func(s *stage) bool { return s.fault == nil && !s.serves })
	var faults []error
	for _, s := range p.stages {
		switch {
		case s.fault == nil:
			draft.Plan = append(draft.Plan, s.summary())
		case stuck:
			faults = append(faults, fmt.Errorf("%s: %w", s.name, s.fault))
		default:
			s.disabled = true
			p.warn("stage %s is commented out: %v", s.name, s.fault)
		}
	}
	draft.Text, draft.Warnings = p.render(), p.warnings
	if draft.Incomplete = errors.Join(faults[:min(len(faults), 3)]...); !stuck {
		_, draft.Incomplete = pipeline.Parse(ctx, request.Path, []byte(draft.Text))
	}
	return draft, ctx.Err()
}

func (p *planner) warn(format string, values ...any) {
	if text := fmt.Sprintf(format, values...); !slices.Contains(p.warnings, text) {
		p.warnings = append(p.warnings, text)
	}
}

// stage is a fit, or a comparison if the model has nothing to fit.
type stage struct {
	name       string
	model      *models.Definition
	components []string // nil in a batch
	tables     []table
	compares   bool
	serves     bool // it is there for the stage of a mixture
	from       []*stage
	settings   []setting
	remarks    []string

	fault    error // why it cannot run yet
	disabled bool
}

// setting is a line of a stage, with the reason for it.
type setting struct{ reason, line string }

func (s *stage) summary() string {
	var kinds []string
	for _, t := range s.tables {
		if !slices.Contains(kinds, string(t.Kind)) {
			kinds = append(kinds, string(t.Kind))
		}
	}
	return fmt.Sprintf("%s on %s of %s (%s)", s.model.Name, phrase.Count(rows(s.tables), "row"),
		cmp.Or(strings.Join(s.components, " + "), "each system"), strings.Join(kinds, ", "))
}
