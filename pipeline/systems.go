package pipeline

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
)

// system is a mixture or a pure compound with its data.
type system struct {
	components []string
	data       []*measurement
	label      string // among the members of a batch

	// A system of a joint fit can have a model and options of its own.
	model   *models.Definition
	options strictyaml.Map[optionSpec]
}

// within reports whether every one of some components is among all.
func within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}

// unordered is the same for every order of the components.
func unordered(components []string) string {
	return strings.Join(slices.Sorted(slices.Values(components)), "\n")
}

// groupBy gathers the data that have the same key, in the order of their first appearance.
func groupBy(data []*measurement, key func(*measurement) string) []system {
	var systems []system
	places := map[string]int{}
	for _, m := range data {
		place, found := places[key(m)]
		if !found {
			place, places[key(m)] = len(systems), len(systems)
			systems = append(systems, system{components: m.Components, label: strings.Join(m.Components, "+")})
		}
		systems[place].data = append(systems[place].data, m)
	}
	return systems
}

func groupBySystem(data []*measurement) []system {
	return groupBy(data, func(m *measurement) string { return unordered(m.Components) })
}

// groupByFile makes a group of each file, or of each system of a file that holds several.
func groupByFile(data []*measurement) []system {
	systems := groupBy(data, func(m *measurement) string { return placeOf(m.Dataset, 0) + "\n" + unordered(m.Components) })
	inFile, labels := map[string]int{}, map[string]int{}
	for _, s := range systems {
		inFile[placeOf(s.data[0].Dataset, 0)]++
	}
	for i := range systems {
		file := placeOf(systems[i].data[0].Dataset, 0)
		label := strings.TrimSuffix(path.Base(filepath.ToSlash(file)), path.Ext(file))
		if inFile[file] > 1 {
			label += " " + systems[i].label
		}
		labels[label]++
		if labels[label] > 1 {
			label += " (" + strconv.Itoa(labels[label]) + ")"
		}
		systems[i].label = label
	}
	return systems
}

// outermost returns the systems of the data that are not part of another, still without data.
func outermost(data []*measurement) []system {
	all := groupBySystem(data)
	var systems []system
	for _, s := range all {
		if !slices.ContainsFunc(all, func(other system) bool {
			return len(other.components) > len(s.components) && within(s.components, other.components)
		}) {
			systems = append(systems, system{components: s.components})
		}
	}
	return systems
}

// distribute gives each dataset to the smallest system that has its components, if there is one.
func distribute(data []*measurement, systems []system) {
	for _, m := range data {
		var home *system
		for i := range systems {
			s := &systems[i]
			if within(m.Components, s.components) && (home == nil || len(s.components) < len(home.components)) {
				home = s
			}
		}
		if home != nil {
			home.data = append(home.data, m)
		}
	}
}

func systemNames(systems []system) string {
	names := make([]string, len(systems))
	for i, s := range systems {
		names[i] = phrase.Mixture(s.components)
	}
	return phrase.FirstFew(names, "; ")
}

// dataOf returns the data of the load stages that a key names.
func (p *Pipeline) dataOf(stages []text) []*measurement {
	var data []*measurement
	for _, name := range stages {
		data = append(data, p.stageNamed(name.Value).data...)
	}
	return data
}

// componentNames returns the table's names of the compounds that the file lists for a model.
func (p *Pipeline) componentNames(listed []text, model *models.Definition) ([]string, error) {
	var names []string
	for _, given := range listed {
		name := p.compounds.Canonical(given.Value)
		if err := p.checkKnown(name, model); err != nil {
			return nil, given.Wrap(err)
		}
		if slices.Contains(names, name) {
			return nil, given.Errorf("%s is named twice among the components", name)
		}
		names = append(names, name)
	}
	return names, nil
}

// checkKnown refuses a name that is in no table and that the model cannot read either.
func (p *Pipeline) checkKnown(name string, model *models.Definition) error {
	_, unknown := p.compounds.Find(name)
	if unknown == nil || guesses(model, "?") && !guesses(model, name) { // as hard chains read 8-mer
		return nil
	}
	// A model that makes sense of names, such as 3-ethylpentane, refuses meaningless ones.
	if _, err := model.Variants([]models.Component{{Name: "?", R: 1, Q: 1}, {Name: "??", R: 1, Q: 1}}, nil); err == nil {
		return fmt.Errorf("%w (a new compound goes under compounds)", unknown)
	}
	if _, err := model.Variants([]models.Component{{Name: name}}, nil); err != nil {
		return fmt.Errorf("%w (%w)", unknown, err)
	}
	return nil
}

// guesses reports whether a compound's name alone leaves a model short of values.
func guesses(model *models.Definition, name string) bool {
	built, err := model.New([]models.Component{{Name: name}}, nil)
	isGuess := func(p models.Parameter) bool { return p.Guess }
	return err != nil || slices.ContainsFunc(built.Specified().Parameters, isGuess)
}

// compoundsOf returns the compounds of a system. One that no table lists has its name alone.
func (p *Pipeline) compoundsOf(components []string) []datasets.Compound {
	compounds := make([]datasets.Compound, len(components))
	for i, name := range components {
		compounds[i], _ = p.compounds.Find(name)
		compounds[i].Name = name
	}
	return compounds
}
