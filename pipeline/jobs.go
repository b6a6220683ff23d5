package pipeline

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/pipeline/internal/schedule"
	"github.com/thermofit/thermofit/reports"
)

// job is one model on one set of data: a whole fit or compare stage, or one member of it.
type job struct {
	name    string // of its result
	label   string // of its system or file, in a batch
	model   *models.Definition
	systems []system
	err     error // why a member cannot run
}

// prepareJobs divides a fit or compare stage into its jobs, and checks them.
func (p *Pipeline) prepareJobs(ctx context.Context, s *stage) error {
	spec := s.comparison()
	origins := p.origins(spec.From, sketchesOf)
	definitions, err := p.chooseModels(&spec.modelSpec, origins)
	if err != nil {
		return err
	}
	groups, err := p.divide(s, definitions[0], origins)
	if err != nil {
		return err
	}
	for _, systems := range groups {
		for _, model := range definitions {
			s.addJob(&job{label: systems[0].label, model: model, systems: systems})
		}
	}
	if err := p.checkJobs(ctx, s, origins); err != nil {
		return err
	}
	s.summary = s.describeJobs(definitions)
	if s.isBatch() {
		for _, name := range spec.Data {
			for _, file := range p.stageNamed(name.Value).unreadable {
				for _, model := range definitions {
					s.addJob(&job{label: filepath.Base(file.name), model: model, err: file.err})
				}
			}
		}
	}
	return nil
}

func (s *stage) addJob(j *job) {
	j.name = s.name
	if s.isBatch() {
		j.name += "/" + j.label
	}
	if len(s.comparison().Models) > 1 {
		j.name += "/" + j.model.Name
	}
	s.jobs = append(s.jobs, j)
}

// chooseModels returns the models that a stage names, or else the one of its origins.
func (p *Pipeline) chooseModels(spec *modelSpec, origins []origin) ([]*models.Definition, error) {
	var definitions []*models.Definition
	for _, name := range spec.Models {
		definition, err := p.findModel(string(name.Value))
		if err != nil {
			return nil, name.Wrap(err)
		}
		if slices.Contains(definitions, definition) {
			return nil, name.Errorf("model %s is listed twice", name.Value)
		}
		definitions = append(definitions, definition)
	}
	if definitions != nil {
		return definitions, nil
	}
	var names []string
	for _, o := range origins {
		for _, result := range o.results {
			if !slices.Contains(names, result.Model) {
				names = append(names, result.Model)
			}
		}
	}
	// A vapour-pressure equation comes along with any model, so it settles the model only if it is alone.
	if others := slices.DeleteFunc(slices.Clone(names), fitsEquation); len(others) > 0 {
		names = others
	}
	switch len(names) {
	case 0:
		return nil, spec.Errorf(`the key model is missing; "fit models" lists the models`)
	case 1:
		definition, err := p.findModel(names[0])
		return []*models.Definition{definition}, origins[0].Wrap(err)
	}
	return nil, origins[0].Errorf("from holds the models %s; choose one with the key model", strings.Join(names, ", "))
}

// noteUnused tells of the data that a stage was given and that neither it nor any other uses.
func (p *Pipeline) noteUnused() {
	used := map[*measurement]bool{}
	for _, s := range p.stages {
		for _, j := range s.jobs {
			for _, system := range j.systems {
				for _, m := range system.data {
					used[m] = true
				}
			}
		}
	}
	for _, s := range p.stages {
		if s.comparison() == nil {
			continue
		}
		others := slices.DeleteFunc(p.dataOf(s.comparison().Data), func(m *measurement) bool { return used[m] })
		if len(others) > 0 {
			s.remarks = append(s.remarks, finding(reports.Note, "Not used, being of other compounds: %s on %s.",
				phrase.Count(len(others), "dataset"), systemNames(groupBySystem(others))))
		}
	}
}

// checkJobs refuses a stage that cannot run. Of a batch, single members may fail.
func (p *Pipeline) checkJobs(ctx context.Context, s *stage, origins []origin) error {
	s.sketches = make([]reports.Stage, len(s.jobs))
	posed := make([]*jobProblem, len(s.jobs))
	schedule.Each(ctx, len(s.jobs), func(i int) {
		j := s.jobs[i]
		j.err = schedule.Guard(func() (err error) {
			posed[i], err = p.pose(s, j, origins)
			if err != nil {
				return err
			}
			s.sketches[i] = posed[i].sketch()
			return posed[i].check(s.Fit != nil)
		})
		s.sketches[i].Name = j.name
		if j.err != nil {
			s.sketches[i] = p.failure(j, j.err)
		}
	})
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err := unusedByAll(posed); err != nil {
		return err
	}
	var failed []string
	for i, j := range s.jobs {
		if j.err == nil {
			if !s.isBatch() {
				s.findings = appendNew(s.findings, posed[i].findings...)
			}
			continue
		}
		if !slices.ContainsFunc(s.jobs, func(other *job) bool { return other.model == j.model && other.err == nil }) {
			return j.err
		}
		failed = append(failed, j.name)
	}
	if failed != nil {
		s.findings = append(s.findings,
			finding(reports.Warning, "%s cannot run: %s.", phrase.Count(len(failed), "member"), phrase.FirstFew(failed, ", ")))
	}
	return nil
}

// appendNew appends those findings that the list does not have yet.
func appendNew(list []reports.Finding, findings ...reports.Finding) []reports.Finding {
	for _, f := range findings {
		if !slices.Contains(list, f) {
			list = append(list, f)
		}
	}
	return list
}

func (s *stage) describeJobs(definitions []*models.Definition) string {
	var names []string
	for _, definition := range definitions {
		names = append(names, definition.Name)
	}
	if s.isBatch() {
		return fmt.Sprintf("%s on each of %s.",
			strings.Join(names, ", "), phrase.Count(len(s.jobs)/len(names), s.comparison().Each.Value))
	}
	var data []*measurement
	for _, system := range s.jobs[0].systems {
		data = append(data, system.data...)
	}
	return strings.Join(names, ", ") + " on " + describeData(data)
}
