package pipeline

import (
	"cmp"
	"context"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/pipeline/internal/cache"
	"github.com/thermofit/thermofit/reports"
)

func (p *Pipeline) poseVariants(plan *theoryPlan, results resultsOf) ([]*jobProblem, error) {
	var posed []*jobProblem
	for _, v := range plan.variants {
		j := &job{name: v.label, model: v.model, systems: plan.mixtures}
		g, err := p.poseModel(&compareSpec{modelSpec: v.spec}, j, p.origins(v.spec.From, results))
		if err != nil {
			return nil, err
		}
		posed = append(posed, g)
	}
	return posed, nil
}

// runTheory returns the stage's result, and whether it is one that an earlier run kept.
func (r *run) runTheory(ctx context.Context, s *stage) (own reports.Stage, kept bool, err error) {
	posed, err := r.poseVariants(s.theory, r.jobResults)
	if err != nil {
		return own, false, err
	}
	inputs := []jobInputs{{Name: s.name, Stage: s.stageSpec}}
	for _, g := range posed {
		inputs = append(inputs, g.inputs(s))
	}
	key, err := cache.KeyOf(inputs)
	if err != nil {
		return own, false, err
	}
	result, kept, err := r.remember(ctx, key, func() (*jobResult, error) {
		drawn, err := s.drawTheory(ctx, posed)
		return &jobResult{Stage: drawn}, err
	})
	if err != nil {
		return own, false, err
	}
	return result.Stage, kept, nil
}

func (s *stage) drawTheory(ctx context.Context, posed []*jobProblem) (reports.Stage, error) {
	var variants []analysis.Variant
	for _, g := range posed {
		result, err := g.Compare()
		if err != nil {
			return reports.Stage{}, g.place(err)
		}
		variants = append(variants, analysis.Variant{Label: g.job.name, Result: result, Findings: g.findings})
	}
	own, err := analysis.Variants(ctx, variants)
	if err != nil {
		return own, err
	}
	own.Verdict = s.summary + " " + own.Verdict
	var sections []reports.Section
	for _, d := range s.theory.drawings {
		drawn, err := d.Draw(ctx, variants)
		if err := cmp.Or(ctx.Err(), d.Wrap(err)); err != nil {
			return own, err
		}
		sections = append(sections, drawn...)
	}
	own.Sections = append(sections, own.Sections...)
	return own, nil
}
