package starter

import (
	"context"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/names"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/catalog"
	"github.com/thermofit/thermofit/models/correlation"
)

// mostStages is the number of systems beyond which one batch takes them all.
const mostStages = 20

// system is a mixture, or a compound that is in none, with its tables and those of its parts.
type system struct {
	components []string
	tables     []table
}

// The kinds of data, by the models that suit them.
var (
	isExcess = ofKind(
		datasets.ExcessGibbs, datasets.ExcessEnthalpy, datasets.ExcessVolume, datasets.ExcessHeatCapacity)
	isVolumetric = ofKind(datasets.Volumetric, datasets.Compressibility, datasets.Virial)
	// These say what the liquid's Gibbs energy is, so they join a fit to equilibria.
	isEnergy = ofKind(datasets.ExcessGibbs, datasets.ExcessEnthalpy)
)

func isEquilibrium(t table) bool { return !isExcess(t) && !isVolumetric(t) }

func (p *planner) planSystems(ctx context.Context) {
	p.unifySpellings()
	p.adoptCompounds()
	pure, mixed := partition(p.tables, table.isPure)
	if p.model != nil && familyOf(p.model) == correlationFamily && pure != nil {
		mixed = nil // an equation for the vapour pressure
	}
	first, left := p.firstTables(mixed)
	p.planEach(ctx, p.asRequested(p.group(first)), p.planMixture)
	if p.model == nil {
		excess, left := partition(left, isExcess)
		p.planExcess(excess)
		volumetric, _ := partition(left, isVolumetric)
		p.planEach(ctx, p.group(volumetric), p.planVolumes)
	} else if left != nil {
		p.warn("%s cannot compute the %s data, which are left out", p.model.Name, strings.Join(kindsOf(left), ", "))
	}
	for _, s := range p.group(pure) {
		// Beside mixtures, a compound's few rows are a check of its purity, not a task.
		inMixture := slices.ContainsFunc(mixed, func(t table) bool { return names.Within(s.components, t.Components) })
		if mixed == nil || !inMixture && p.model != nil && p.suitsPure(s) {
			p.planPure(s)
		}
	}
}

// firstTables divides the tables of mixtures into those of the main fits, and the rest.
func (p *planner) firstTables(mixed []table) (first, left []table) {
	if p.model != nil {
		first, left = partition(mixed, computedBy(p.model))
		if first == nil {
			return mixed, nil // for the stage to say why it cannot run
		}
		return first, left
	}
	equilibria, _ := partition(mixed, isEquilibrium)
	return partition(mixed, func(t table) bool {
		if isEnergy(t) {
			holdsIt := func(other table) bool { return names.Within(t.Components, other.Components) }
			return slices.ContainsFunc(equilibria, holdsIt)
		}
		return isEquilibrium(t)
	})
}

// planEach gives each system its own stages, or many systems one batch.
func (p *planner) planEach(ctx context.Context, systems []system, plan func(context.Context, system)) {
	if len(systems) > mostStages {
		p.planBatch(systems)
		return
	}
	for _, s := range systems {
		plan(ctx, s)
	}
}

// planMixture adds the stages that fit a mixture's equilibria.
func (p *planner) planMixture(ctx context.Context, s system) {
	if len(s.components) > 2 && !s.isChain() {
		s = p.planBinariesApart(ctx, s)
	}
	model, why := p.modelFor(s)
	isSeries := model == correlation.RedlichKister && !slices.ContainsFunc(s.tables, isEquilibrium)
	switch family := familyOf(model); {
	case family == correlationFamily || isSeries:
		correlated := &stage{model: model, components: s.components, tables: s.tables}
		correlated.fault = p.check(correlated)
		p.add(correlated)
	case s.isChain():
		p.planChain(ctx, s, model, why)
	case family == solutionFamily:
		p.add(p.orFluid(ctx, s, p.solutionStage(ctx, s, model, why)))
	default:
		p.addFluidStage(ctx, s, model, why)
	}
}

// planBinariesApart gives stages of their own to those tables of a larger
// mixture's binaries that cannot be fitted with it, and returns the rest.
func (p *planner) planBinariesApart(ctx context.Context, s system) system {
	apart, rest := partition(s.tables, func(t table) bool {
		return len(t.Components) == 2 && (t.Kind == datasets.VLLE || t.Kind == datasets.Azeotrope)
	})
	for _, binary := range p.group(apart) {
		if p.stageOf(nil, binary.components) == nil {
			p.planMixture(ctx, binary)
		}
	}
	return system{s.components, rest}
}

// placeOf ignores case, as a pipeline does in the name of a compound. It is −1 for a name that is not there.
func placeOf(name string, names []string) int {
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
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

// group gathers tables by those sets of components that are not part of a larger one.
func (p *planner) group(tables []table) []system {
	var systems []system
	bySize := slices.Clone(tables)
	slices.SortStableFunc(bySize, func(a, b table) int { return len(b.Components) - len(a.Components) })
	for _, t := range bySize {
		placed := false
		for i := range systems {
			if names.Within(t.Components, systems[i].components) {
				systems[i].tables, placed = append(systems[i].tables, t), true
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

// builtIn returns a model of the catalogue.
func builtIn(name string) *models.Definition {
	model, err := catalog.Find(name)
	if err != nil {
		panic(err) // the names are constants of this package
	}
	return model
}
