package starter

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
)

const (
	// mostStages is the number of systems beyond which one batch takes them all.
	mostStages = 20
	// highPressure, in Pa, is where an ideal vapour is no longer good enough for a first fit.
	highPressure = 1e6
)

// system is a mixture, or a compound that is in none, with its tables and those of its parts.
type system struct {
	components []string
	tables     []table
}

func within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return placeOf(name, all) < 0 })
}

func placeOf(name string, names []string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

func (p *planner) planSystems() {
	p.unifySpellings()
	var mixtures, pure []system
	for _, s := range p.systems() {
		if len(s.components) > 1 {
			mixtures = append(mixtures, s)
		} else {
			pure = append(pure, s)
		}
	}
	if len(mixtures) > mostStages {
		p.planBatch(mixtures)
		return
	}
	for _, s := range mixtures {
		if model := p.modelFor(s); isSolution(model) {
			p.planSolution(s, model)
		} else {
			p.planFluid(s, model)
		}
	}
	for _, s := range pure {
		// Beside mixtures, a compound's few rows are a check of its purity, not a task.
		if model := p.modelFor(s); mixtures == nil || (!isSolution(model) && p.model != nil && p.determinesFluid(s.components[0], model, s.tables)) {
			p.planPure(s.components[0], model, s.tables)
		}
	}
}

// unifySpellings gives a compound that is not bundled one spelling in all tables, as a pipeline does.
func (p *planner) unifySpellings() {
	known := &datasets.Compounds{}
	for _, t := range p.tables {
		t.Components = slices.Clone(t.Components)
		for i, name := range t.Components {
			if _, err := known.Find(name); err != nil {
				_ = known.Set(datasets.Compound{Name: name}) // a new name clashes with none
			}
			t.Components[i] = known.Canonical(name)
		}
	}
}

// systems lists the sets of components that are not part of a larger one.
func (p *planner) systems() []system {
	var systems []system
	bySize := slices.Clone(p.tables)
	slices.SortStableFunc(bySize, func(a, b table) int { return len(b.Components) - len(a.Components) })
	for _, t := range bySize {
		placed := false
		for i := range systems {
			// The tie lines of a ternary are not fitted, and are not to hold up its binaries.
			if s := &systems[i]; within(t.Components, s.components) && (len(t.Components) == len(s.components) || len(s.components) == 2 || s.tables[0].Kind != datasets.LLE) {
				s.tables, placed = append(s.tables, t), true
			}
		}
		if !placed {
			systems = append(systems, system{t.Components, []table{t}})
		}
	}
	if requested := p.requested(); len(systems) == 1 && len(requested) == len(systems[0].components) {
		ordered := slices.Clone(systems[0].components)
		slices.SortFunc(ordered, func(a, b string) int { return placeOf(a, requested) - placeOf(b, requested) })
		systems[0].components = ordered
	}
	return systems
}

// mixed returns the tables that are not of a pure compound.
func (s system) mixed() []table {
	return slices.DeleteFunc(slices.Clone(s.tables), func(t table) bool { return len(t.Components) == 1 })
}

// modelFor chooses NRTL for liquids at low pressure, and PC-SAFT for all else.
func (p *planner) modelFor(s system) *models.Definition {
	if p.model != nil {
		return p.model
	}
	name := "nrtl"
	if len(s.components) == 1 || slices.ContainsFunc(s.mixed(), p.needsFluid) {
		name = "pc-saft"
	}
	model, _ := catalog.Find(name) // both are in the catalogue
	return model
}

func (p *planner) needsFluid(t table) bool {
	if t.Kind != datasets.VLE {
		return t.Kind == datasets.Critical || t.Kind == datasets.Virial || t.Kind == datasets.Compressibility
	}
	_, pressure := t.Column(datasets.Pressure, 0).Span()
	_, temperature := t.Column(datasets.Temperature, 0).Span()
	return pressure > highPressure || slices.ContainsFunc(p.compounds(t.Components), func(c datasets.Compound) bool {
		return c.CriticalTemperature > 0 && temperature > c.CriticalTemperature
	})
}

// isSolution reports whether a model is one of G^E.
func isSolution(definition *models.Definition) bool {
	var components []models.Component
	for _, name := range definition.Example {
		compound, _ := datasets.BundledCompounds().Find(name)
		compound.Name = name
		components = append(components, fit.Component(compound))
	}
	forms, err := definition.Variants(components, nil)
	if err != nil {
		return false
	}
	_, solution := forms[0].(models.ExcessGibbs)
	return solution
}

// compounds returns what the pipeline will know of each name.
func (p *planner) compounds(names []string) []datasets.Compound {
	compounds := make([]datasets.Compound, len(names))
	for i, name := range names {
		compounds[i], _ = p.Options.Compounds.Find(name)
		compounds[i].Name = name
	}
	return compounds
}

// parameters returns those of the model's first form, or nil if it cannot be built.
func (p *planner) parameters(model *models.Definition, names []string) []models.Parameter {
	var components []models.Component
	for _, compound := range p.compounds(names) {
		components = append(components, fit.Component(compound))
	}
	forms, err := model.Variants(components, nil)
	if err != nil {
		return nil
	}
	return forms[0].Specified().Parameters
}

// problem puts a stage as package fit takes it.
func (p *planner) problem(s *stage) *fit.Problem {
	posed := fit.System{Compounds: p.compounds(s.components), Model: s.model}
	for _, t := range s.tables {
		posed.Data = append(posed.Data, t.Dataset)
	}
	return &fit.Problem{Systems: []fit.System{posed}}
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN]+`)

// newName returns a short name that no other stage has.
func (p *planner) newName(words ...string) string {
	const longest = 80
	var parts []string
	for _, word := range words {
		letters := []rune(unsafeInName.ReplaceAllString(word, "-"))
		parts = append(parts, strings.Trim(string(letters[:min(len(letters), longest/len(words))]), "-"))
	}
	stem := cmp.Or(strings.Trim(strings.Join(parts, "+"), "+"), "stage")
	name := stem
	for i := 2; p.names[name]; i++ {
		name = fmt.Sprint(stem, "-", i)
	}
	p.names[name] = true
	return name
}
