package pipeline

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/phrase"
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
		o.severalModels = o.severalModels || result.Model != results[0].Model
		if len(result.Components) > 0 {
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
				result := &o.results[i]
				ofTheModel := !o.severalModels || result.Model == j.model.Name
				if ofTheModel && within(componentsIn(result), s.components) {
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
					other.Name, result.Name, phrase.Mixture(componentsIn(result)))
			}
		}
	}
	return selected, nil
}

// checkModel refuses a result whose values would mean something else in the job's model.
func (o origin) checkModel(result *reports.Stage, j *job) error {
	if givesEquation(result, j.model) {
		return nil
	}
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
			if within(order, s.components) && !inOrder(order, s.components) {
				return o.Errorf("the parameters of %s in %s hold for the order %s; list the components in that order",
					model.Name, o.Value, phrase.Mixture(order))
			}
		}
	}
	return nil
}

// inOrder reports whether some compounds stand in the same order among all.
func inOrder(some, all []string) bool {
	return slices.IsSortedFunc(some, func(a, b string) int { return slices.Index(all, a) - slices.Index(all, b) })
}
