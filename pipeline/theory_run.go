package pipeline

import (
	"cmp"
	"context"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/analysis/theory"
	"github.com/thermofit/thermofit/pipeline/internal/cache"
	"github.com/thermofit/thermofit/reports"
)

func (p *Pipeline) poseVariants(plan *theoryPlan, results resultsOf) ([]*posing, error) {
	var posed []*posing
	for _, v := range plan.variants {
		g, err := p.poseModel(&compareSpec{modelSpec: v.spec}, &job{name: v.label, model: v.model, systems: plan.mixtures}, p.origins(v.spec.From, results))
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
	if result := r.store.Get(key); result != nil && !r.options.Force {
		return result.Stage, true, nil
	}
	if own, err = s.drawTheory(ctx, posed); err != nil {
		return own, false, err
	}
	result, err := r.store.Put(key, &jobResult{Stage: own})
	if err != nil {
		return own, false, err
	}
	return result.Stage, false, nil
}

func (s *stage) drawTheory(ctx context.Context, posed []*posing) (reports.Stage, error) {
	var variants []theory.Variant
	var stages []reports.Stage
	for _, g := range posed {
		result, err := g.Compare()
		if err != nil {
			return reports.Stage{}, g.place(err)
		}
		variants = append(variants, theory.Variant{Label: g.job.name, Result: result})
		stages = append(stages, analysis.Stage(g.job.name, result, analysis.Options{Brief: true, Findings: g.findings}))
	}
	own := theory.Stage(stages)
	// The mean deviations are of one variant, so the verdict leaves them to the tables.
	own.Verdict = s.summary + " " + analysis.Verdict(&reports.Stage{Findings: own.Findings})
	var sections []reports.Section
	for _, d := range s.theory.drawings {
		drawn, err := d.draw(variants)
		if err = cmp.Or(d.Wrap(err), ctx.Err()); err != nil {
			return own, err
		}
		sections = append(sections, drawn...)
	}
	own.Sections = append(sections, own.Sections...)
	return own, nil
}
