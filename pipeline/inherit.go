package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// origin is one item of the key from, with the results that it stands for.
// Values are inherited from results alone, so that a stage that has just run,
// one from the cache and a parameter file give the same numbers.
type origin struct {
	text
	pipeline *Pipeline
	results  []reports.Stage
	members  bool // the results are those of a batch or of several models

	severalModels bool
	// byCompound lists the results by their first compound, so that a job of a batch need not look at them all.
	byCompound map[string][]int
}

func (p *Pipeline) newOrigin(name text, results []reports.Stage, members bool) origin {
	o := origin{text: name, pipeline: p, results: results, members: members, byCompound: map[string][]int{}}
	for i, result := range results {
		if o.severalModels = o.severalModels || result.Model != results[0].Model; len(result.Components) > 0 {
			o.byCompound[result.Components[0].Name] = append(o.byCompound[result.Components[0].Name], i)
		}
	}
	return o
}

// concerning returns the results that concern a job: of a stage with members, those of the job's model and compounds.
func (o origin) concerning(j *job) []*reports.Stage {
	if !o.members {
		return []*reports.Stage{&o.results[0]}
	}
	var places []int
	for _, s := range j.systems {
		for _, compound := range s.components {
			for _, i := range o.byCompound[compound] {
				if result := &o.results[i]; (!o.severalModels || result.Model == j.model.Name) && within(componentsIn(result), s.components) {
					places = append(places, i)
				}
			}
		}
	}
	slices.Sort(places)
	var results []*reports.Stage
	for _, i := range slices.Compact(places) {
		results = append(results, &o.results[i])
	}
	return results
}

// needOrigins reads the parameter files that from names, and makes s need the stages.
func (p *Pipeline) needOrigins(s *stage, from []text) error {
	var stages []text
	for _, name := range from {
		if !p.isParameterFile(name.Value) {
			stages = append(stages, name)
		} else if err := p.readParameterFile(name.Value); err != nil {
			return name.Wrap(err)
		}
	}
	return p.need(s, "from", stages, kindFit, kindCompare)
}

// resultsOf gives the results of a stage's jobs.
type resultsOf func(*stage) []reports.Stage

func sketchesOf(s *stage) []reports.Stage { return s.sketches }

func (p *Pipeline) origins(from []text, results resultsOf) []origin {
	origins := make([]origin, len(from))
	for i, name := range from {
		if s := p.stageNamed(name.Value); s != nil {
			origins[i] = p.newOrigin(name, results(s), s.hasMembers())
		} else {
			origins[i] = p.newOrigin(name, []reports.Stage{*p.parameterFiles[name.Value]}, false)
		}
	}
	return origins
}

func componentsIn(result *reports.Stage) []string {
	names := make([]string, len(result.Components))
	for i, component := range result.Components {
		names[i] = component.Name
	}
	return names
}

// inheritedComponents lists the compounds of all the origins, those of the largest system first and in its order.
func inheritedComponents(origins []origin) []string {
	var systems [][]string
	for _, o := range origins {
		for i := range o.results {
			systems = append(systems, componentsIn(&o.results[i]))
		}
	}
	slices.SortStableFunc(systems, func(a, b []string) int { return len(b) - len(a) })
	var names []string
	for _, name := range slices.Concat(systems...) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// selectFor returns the results that a job takes values from, the smallest system first.
func (o origin) selectFor(j *job) ([]*reports.Stage, error) {
	selected := o.concerning(j)
	sameLabel := func(result *reports.Stage) bool {
		return j.label != "" && strings.HasPrefix(result.Name+"/", o.Value+"/"+j.label+"/")
	}
	if i := slices.IndexFunc(selected, sameLabel); i >= 0 {
		namesake := selected[i]
		selected = slices.DeleteFunc(selected, func(other *reports.Stage) bool {
			return other != namesake && unordered(componentsIn(other)) == unordered(componentsIn(namesake))
		})
	}
	slices.SortStableFunc(selected, func(a, b *reports.Stage) int { return len(a.Components) - len(b.Components) })
	for i, result := range selected {
		if !hasResult(result) {
			return nil, o.Errorf("%s has no result to take values from", result.Name)
		}
		if err := o.checkModel(result, j); err != nil {
			return nil, err
		}
		for _, other := range selected[:i] {
			if unordered(componentsIn(other)) == unordered(componentsIn(result)) {
				return nil, o.Errorf("%s and %s are both for %s, so there is no telling which values to take",
					other.Name, result.Name, systemName(componentsIn(result)))
			}
		}
	}
	return selected, nil
}

// checkModel refuses a result whose values would mean something else in the job's model.
func (o origin) checkModel(result *reports.Stage, j *job) error {
	model, err := o.pipeline.findModel(result.Model)
	if err != nil || !model.SharesParameters(j.model) {
		return o.Errorf("%s holds parameters of %s, which mean something else in %s", o.Value, result.Model, j.model.Name)
	}
	if !model.Ordered {
		return nil
	}
	orders := [][]string{componentsIn(result)}
	for _, parameter := range result.Parameters {
		orders = append(orders, parameter.Compounds)
	}
	for _, s := range j.systems {
		for _, order := range orders {
			if unordered(order) == unordered(s.components) && !slices.Equal(order, s.components) {
				return o.Errorf("the parameters of %s in %s hold for the order %s; list the components in that order",
					model.Name, o.Value, systemName(order))
			}
		}
	}
	return nil
}

// inheritedSettings fixes each parameter of a result at its value.
func (p *Pipeline) inheritedSettings(result *reports.Stage, from string) []fit.Setting {
	var settings []fit.Setting
	for _, parameter := range result.Parameters {
		if math.IsNaN(float64(parameter.Value)) {
			continue
		}
		name := parameter.Name
		if parameter.Compounds != nil {
			name = strings.Join(parameter.Compounds, "+") + "." + parameter.Symbol
		}
		setting := fit.Fix(p.canonicalParameter(name), float64(parameter.Value))
		setting.Note = "from " + from
		settings = append(settings, setting)
	}
	return settings
}

// inheritedOptions returns those options of a result that apply to a model of some components.
func (p *Pipeline) inheritedOptions(result *reports.Stage, model *models.Definition, components []string) models.Options {
	var options models.Options
	for _, saved := range result.Options {
		option := models.Option{Name: saved.Name, Value: saved.Value}
		definition, known := optionDefinition(model, saved.Name)
		// In a joint result, an option of one system has that system in place of a compound.
		owners := componentsIn(result)
		if saved.Compound != "" {
			owners = strings.Split(saved.Compound, "+")
		}
		for i := range owners {
			owners[i] = p.compounds.Canonical(owners[i])
		}
		applies := within(owners, components)
		switch {
		case definition.ByCompound:
			option.Compound = owners[0]
		case definition.NamesCompound:
			option.Value = p.compounds.Canonical(saved.Value)
			applies = (applies || within(components, owners)) && slices.Contains(components, option.Value)
		case saved.Compound == "":
			applies = true
		}
		if known && applies {
			options = options.With(option)
		}
	}
	return options
}

// inheritedModel returns the model that a joint result used for one of its systems, or nil.
func (p *Pipeline) inheritedModel(result *reports.Stage, components []string) *models.Definition {
	for _, option := range result.Options {
		if option.Name == analysis.ModelOption && unordered(strings.Split(option.Compound, "+")) == unordered(components) {
			model, _ := p.findModel(option.Value) // nil if it is unknown
			return model
		}
	}
	return nil
}

func (p *Pipeline) reportedComponents(systems []system) []reports.Component {
	var components []reports.Component
	for _, s := range systems {
		for _, compound := range p.compoundsOf(s.components) {
			if component := (reports.Component{Name: compound.Name, CAS: compound.CAS, MolarMass: reports.Number(compound.MolarMass)}); !slices.Contains(components, component) {
				components = append(components, component)
			}
		}
	}
	return components
}

// sketch returns a stand-in for the result, with the model's defaults as its values.
func (g *posing) sketch() reports.Stage {
	sketch := reports.Stage{Components: g.pipeline.reportedComponents(g.job.systems)}
	forms := make([]models.Model, len(g.forms))
	for i := range forms {
		forms[i] = g.forms[i][0]
	}
	sketch.Model, sketch.Options = g.Systems[0].Model.Name, analysis.ResolvedOptions(g.Systems, forms)
	for parameter := range g.definitions() {
		sketch.Parameters = append(sketch.Parameters,
			reports.Parameter{Name: parameter.Name, Symbol: parameter.Symbol, Compounds: parameter.Compounds, Value: reports.Number(parameter.Value)})
	}
	return sketch
}

// inherit takes the values of the selected results, and notes an origin that gives none.
func (g *posing) inherit(o origin, results []*reports.Stage) {
	taken := false
	for _, result := range results {
		for _, setting := range g.pipeline.inheritedSettings(result, o.Value) {
			if g.has(setting.Name) {
				g.Inherited, taken = append(g.Inherited, setting), true
			}
		}
		if result.Temperatures != nil {
			g.fitted = result.Temperatures
		}
		if g.isSolution() && isFitToEnthalpyAlone(result) && !onlyEnthalpy(g.data) {
			g.findings = appendNew(g.findings, finding(reports.Warning,
				"The values from %s were fitted to H^E alone, which does not determine G^E; do not rely on them for phase equilibria.", o.Value))
		}
		if result.Status == reports.NotConverged {
			g.findings = append(g.findings, finding(reports.Problem, "The values from %s are of a fit that did not converge.", o.Value))
		}
	}
	if !taken {
		g.ignore(fmt.Sprint("from ", o.Value), o.Errorf("%s has no parameter of %s for %s", o.Value, g.job.model.Name, systemNames(g.job.systems)))
	}
}

func isFitToEnthalpyAlone(result *reports.Stage) bool {
	return result.Status == reports.Converged && len(result.Deviations) == 1 && result.Deviations[0].Property == string(datasets.Enthalpy)
}

func onlyEnthalpy(data []*measurement) bool {
	return data != nil && !slices.ContainsFunc(data, func(m *measurement) bool { return m.Kind != datasets.ExcessEnthalpy })
}
