// Package starter looks at a user's data and drafts a pipeline for them.
//
// It chooses the model, its options and what to fit, and writes each choice as a
// key with its reason. Where the data must decide between two choices it tries
// both, on a few of the rows. The rules on what a model needs stand only in package fit.
package starter

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/pipeline"
)

// Request says what a pipeline is wanted for.
type Request struct {
	// Patterns are paths or globs that start in the working directory.
	Patterns []string
	// Options supply what the files leave out. Those of their Components that
	// their Compounds lack are added to that table.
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
	// Incomplete is nil if the pipeline runs as it is. Otherwise it says what
	// the pipeline lacks, and the pipeline is refused until that is made good.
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
	forms    map[string]form // by model, options and data
	warnings []string
	unusable string // why the first table that gave no data did not
}

// Write drafts a pipeline. It writes no file, and the same data give the same text.
func Write(ctx context.Context, request Request) (*Draft, error) {
	p, err := newPlanner(request)
	if err != nil {
		return nil, err
	}
	if err := p.readFiles(ctx); err != nil {
		return nil, err
	}
	p.planSystems(ctx)
	p.nameLoads()
	draft := p.draft(ctx)
	return draft, ctx.Err()
}

func newPlanner(request Request) (*planner, error) {
	p := &planner{Request: request, names: map[string]bool{reportStage: true}, forms: map[string]form{}}
	if p.Options.Compounds == nil {
		p.Options.Compounds = datasets.BundledCompounds()
	}
	// Titles are searched only for known names, so the user's own become known.
	for _, name := range p.requested() {
		if _, unknown := p.Options.Compounds.Find(name); unknown != nil {
			if err := p.Options.Compounds.Set(datasets.Compound{Name: name}); err != nil {
				return nil, err
			}
		}
	}
	if request.Model == "" {
		return p, nil
	}
	var err error
	p.model, err = catalog.Find(request.Model)
	return p, err
}

// draft writes the stages out, with those that cannot run as comments.
func (p *planner) draft(ctx context.Context) *Draft {
	if !slices.ContainsFunc(p.stages, func(s *stage) bool { return s.fault == nil && !s.serves }) {
		return p.incompleteDraft(ctx)
	}
	draft := &Draft{}
	for _, s := range p.stages {
		if s.fault == nil {
			draft.Plan = append(draft.Plan, s.summary())
		} else {
			s.disabled = true
			p.warn("stage %s is commented out: %v", s.name, s.fault)
		}
	}
	draft.Text, draft.Warnings = p.render(false), p.warnings
	_, draft.Incomplete = pipeline.Parse(ctx, p.Path, []byte(draft.Text))
	return draft
}

// incompleteDraft is for data of which nothing can be fitted yet. The stages stay
// in, to run once their lack is made good, if until then the pipeline is refused.
func (p *planner) incompleteDraft(ctx context.Context) *Draft {
	const shown = 3
	var faults []error
	for _, s := range p.stages {
		if s.fault != nil && len(faults) < shown {
			faults = append(faults, fmt.Errorf("%s: %w", s.name, s.fault))
		}
	}
	draft := &Draft{Text: p.render(false), Warnings: p.warnings, Incomplete: errors.Join(faults...)}
	if _, refused := pipeline.Parse(ctx, p.Path, []byte(draft.Text)); refused == nil {
		draft.Text = p.render(true)
	}
	return draft
}

func (p *planner) warn(format string, values ...any) {
	if text := fmt.Sprintf(format, values...); !slices.Contains(p.warnings, text) {
		p.warnings = append(p.warnings, text)
	}
}
