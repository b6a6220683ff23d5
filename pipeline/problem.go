package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// jobProblem is the fit.Problem of a job, with the lines of the pipeline file that its faults go back to.
type jobProblem struct {
	fit.Problem
	pipeline *Pipeline
	spec     *compareSpec
	job      *job
	forms    [][]models.Model // by system
	data     []*measurement
	findings []reports.Finding
	fitted   *reports.Interval // the temperatures, in K, that the inherited values were fitted at

	settingPositions []position          // by Problem.Parameters
	optionPositions  map[string]position // by name
	// ignored are the entries that mean nothing to this job. Each is a fault
	// unless another job of the stage has a use for it.
	ignored []ignoredEntry
}

// isSolution tells whether the first system's model is one of G^E.
func (g *jobProblem) isSolution() bool { return isSolution(g.forms[0][0]) }

func isSolution(model models.Model) bool {
	_, solution := model.(models.ExcessGibbs)
	return solution
}

type ignoredEntry struct {
	key string
	err error
}

func (g *jobProblem) ignore(key string, err error) {
	g.ignored = append(g.ignored, ignoredEntry{key, err})
}

// unusedByAll returns the fault of an entry that every job ignores. Jobs that could not be posed are nil.
func unusedByAll(posed []*jobProblem) error {
	posed = slices.DeleteFunc(slices.Clone(posed), func(g *jobProblem) bool { return g == nil })
	if len(posed) == 0 {
		return nil
	}
	for _, entry := range posed[0].ignored {
		uses := func(g *jobProblem) bool {
			return !slices.ContainsFunc(g.ignored, func(other ignoredEntry) bool { return other.key == entry.key })
		}
		if !slices.ContainsFunc(posed, uses) {
			return entry.err
		}
	}
	return nil
}

// pose puts a job as a problem.
func (p *Pipeline) pose(s *stage, j *job, origins []origin) (*jobProblem, error) {
	if s.Predict != nil {
		return p.posePrediction(s, j, origins)
	}
	g, err := p.poseModel(s.comparison(), j, origins)
	if err != nil {
		return nil, err
	}
	if s.Fit == nil {
		g.noteDefaults()
	} else if g.isSolution() && g.Inherited == nil && onlyEnthalpy(g.data) {
		g.findings = append(g.findings, finding(reports.Warning,
			"H^E alone does not determine G^E; add VLE data before you use the fit for phase equilibria."))
	}
	g.Objective, g.Loss, g.Seed = g.spec.Objective, g.spec.Loss, p.spec.Seed
	if s.Fit != nil {
		if err := g.applyFitKeys(s.Fit); err != nil {
			return nil, err
		}
	}
	for _, property := range g.spec.Properties {
		g.Properties = append(g.Properties, datasets.Quantity(property.Value))
	}
	g.Uncertainties, err = uncertainties(g.spec.Uncertainty)
	if err != nil {
		return nil, err
	}
	return g, g.weigh()
}

// applyFitKeys follows the keys that only a fit has.
func (g *jobProblem) applyFitKeys(spec *fitSpec) error {
	g.Method, g.Starts, g.FixTemperatureTerms = spec.Method, spec.Starts, spec.TemperatureTerms == "fixed"
	if spec.Seed != nil {
		g.Seed = *spec.Seed
	}
	enthalpy, err := g.modelPrior(spec.EnthalpyPrior)
	if err != nil {
		return err
	}
	gibbs, err := g.modelPrior(spec.GibbsPrior)
	if err != nil {
		return err
	}
	for i := range g.Systems {
		system := &g.Systems[i]
		system.EnthalpyPrior, system.GibbsPrior, system.OneLiquid = enthalpy, gibbs, spec.LiquidSplit == "forbidden"
	}
	return nil
}

// modelPrior returns nil if the key is not given.
func (g *jobProblem) modelPrior(spec *modelPriorSpec) (*fit.ModelPrior, error) {
	if spec == nil {
		return nil, nil
	}
	model, err := g.pipeline.findModel(string(spec.Model.Value))
	if err != nil {
		return nil, spec.Wrap(err)
	}
	prior := &fit.ModelPrior{Model: model}
	if spec.Uncertainty.Given() {
		prior.Uncertainty, err = datasets.Enthalpy.ParseDifference(string(spec.Uncertainty.Value))
		if err != nil {
			return nil, spec.Errorf("uncertainty: %w", err)
		}
		if !(prior.Uncertainty > 0) {
			return nil, spec.Errorf("the uncertainty of a prior must be above 0")
		}
	}
	if spec.Margin.Given() {
		prior.Margin, err = datasets.Temperature.ParseDifference(string(spec.Margin.Value))
		if err != nil {
			return nil, spec.Errorf("margin: %w", err)
		}
	}
	return prior, nil
}

// poseModel builds the systems of a job, with their options, inherited values and parameters.
func (p *Pipeline) poseModel(spec *compareSpec, j *job, origins []origin) (*jobProblem, error) {
	g := &jobProblem{pipeline: p, spec: spec, job: j, optionPositions: map[string]position{}}
	selected := make([][]*reports.Stage, len(origins))
	for i, o := range origins {
		var err error
		selected[i], err = o.selectFor(j)
		if err != nil {
			return nil, err
		}
	}
	used := map[string]bool{}
	for _, s := range j.systems {
		if err := g.addSystem(s, slices.Concat(selected...), used); err != nil {
			return nil, err
		}
	}
	g.ignored = slices.DeleteFunc(g.ignored, func(entry ignoredEntry) bool { return used[entry.key] })
	for i, o := range origins {
		g.inherit(o, selected[i])
	}
	if err := g.addSettings(); err != nil {
		return g, err
	}
	return g, g.fillPairs(spec.MissingPairs)
}

// addSystem adds one system, and marks the entries of options that it uses.
func (g *jobProblem) addSystem(s system, inherited []*reports.Stage, used map[string]bool) error {
	added := fit.System{Compounds: g.pipeline.compoundsOf(s.components), Model: cmp.Or(s.model, g.job.model)}
	byResult := make([]models.Options, len(inherited))
	for _, result := range inherited {
		if s.model == nil && g.spec.Models == nil {
			added.Model = cmp.Or(g.pipeline.inheritedModel(result, s.components), added.Model)
		}
	}
	for i, result := range inherited {
		byResult[i] = g.pipeline.inheritedOptions(result, added.Model, s.components)
	}
	options := slices.Concat(byResult...)
	for _, entry := range slices.Concat(g.spec.Options, s.options) {
		options = append(options, g.options(entry, added.Model, s.components, used)...)
	}
	if err := g.applyOptions(&added, options); err != nil {
		return err
	}
	var err error
	s.data, err = g.ofChosenKinds(s)
	if err != nil {
		return err
	}
	g.chooseConstants(&added, s, inherited, g.pipeline.spec.Constants)
	components := make([]models.Component, len(added.Compounds))
	for i, compound := range added.Compounds {
		components[i] = fit.Component(compound)
		g.findings = appendNew(g.findings, g.pipeline.remarks[compound.Name]...)
	}
	forms, err := added.Model.Variants(components, added.Options)
	if err != nil {
		return g.place(err)
	}
	for i, result := range inherited {
		g.warnOfOtherOptions(result, byResult[i], added)
	}
	for _, m := range g.usable(s.data, isSolution(forms[0])) {
		added.Data, g.findings = append(added.Data, m.Dataset), appendNew(g.findings, m.findings...)
		g.warnOfRepeat(m)
		g.data = append(g.data, m)
	}
	g.Systems, g.forms = append(g.Systems, added), append(g.forms, forms)
	return nil
}

// definitions yields the parameters of every form of every system's model.
func (g *jobProblem) definitions() iter.Seq[*models.Parameter] {
	return func(yield func(*models.Parameter) bool) {
		for _, form := range slices.Concat(g.forms...) {
			for i := range form.Specified().Parameters {
				if !yield(&form.Specified().Parameters[i]) {
					return
				}
			}
		}
	}
}

func (g *jobProblem) has(parameter string) bool {
	for definition := range g.definitions() {
		if definition.Matches(parameter) {
			return true
		}
	}
	return slices.ContainsFunc(g.Systems, func(s fit.System) bool { return s.TakesConstant(parameter) })
}

func (g *jobProblem) check(fitting bool) error {
	if fitting {
		return g.place(g.Check())
	}
	return g.place(g.CheckComparison())
}

// place puts an error of the problem on the line of the file that caused it.
func (g *jobProblem) place(err error) error {
	if err == nil {
		return nil
	}
	where := g.spec.Position
	if fault, ok := errors.AsType[*fit.SettingError](err); ok {
		where = g.settingPositions[fault.Index]
	} else if fault, ok := errors.AsType[*models.OptionError](err); ok {
		where = g.optionPositions[fault.Option.Name].Or(where)
	} else if fault, ok := errors.AsType[*fit.PropertyError](err); ok {
		where = g.spec.Uncertainty.PositionOf(string(fault.Property)).Or(where)
		if i := slices.Index(strictyaml.Values(g.spec.Properties), propertyName(fault.Property)); i >= 0 {
			where = g.spec.Properties[i].Position
		}
	} else if fault, ok := errors.AsType[*fit.DataError](err); ok {
		for _, name := range fault.Dataset.Components {
			if question := nearMiss(datasets.BundledCompounds(), name); question != "" && g.pipeline.remarks[name] != nil {
				err = fmt.Errorf("%w (%q is not a bundled compound%s)", err, name, question)
			}
		}
	}
	return where.Wrap(err)
}
