package fit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/models"
)

// plan is a problem that has been checked and prepared. It does not change, so
// any number of evaluators can share it.
type plan struct {
	problem  *Problem
	systems  []*plannedSystem
	fitting  bool
	warnings []string
	// first is the layout with the first form of every model.
	first *layout
}

// plannedSystem is a system with every form of its model built.
type plannedSystem struct {
	System
	family   *family
	variants []models.Model
	tables   []*table

	restraints      []restraint
	expectsEnthalpy bool // one of them is a prior on H^E
}

func (p *Problem) planFit() (*plan, error) {
	planned, err := p.plan(true)
	if err != nil {
		return nil, err
	}
	switch points, free := planned.points(), len(planned.first.free); {
	case points == 0:
		return nil, errors.New("the data hold no point to fit")
	case points+planned.first.estimates() < free:
		return nil, fmt.Errorf("%d free parameters cannot be fitted to %s; fix some of %s, or add data",
			free, phrase.Count(points, "point"), strings.Join(planned.first.freeNames(), ", "))
	}
	planned.warnOfCriticalPointsAlone()
	return planned, planned.checkUnseen()
}

func (p *Problem) planComparison() (*layout, error) {
	planned, err := p.plan(false)
	if err != nil {
		return nil, err
	}
	var unknown []string
	for i := range planned.first.parameters {
		if !planned.first.parameters[i].known {
			unknown = append(unknown, planned.first.name(i))
		}
	}
	if unknown != nil {
		return nil, fmt.Errorf("nothing is fitted here, and there is no value for %s; "+
			"give them as parameters, or take them from a fit", strings.Join(unknown, ", "))
	}
	return planned.first, nil
}

func (p *Problem) plan(fitting bool) (*plan, error) {
	if err := p.checkChoices(); err != nil {
		return nil, err
	}
	planned := &plan{problem: p, fitting: fitting}
	for _, system := range p.Systems {
		if err := planned.addSystem(system); err != nil {
			return nil, err
		}
	}
	if err := planned.checkSettings(); err != nil {
		return nil, err
	}
	if err := planned.checkProperties(); err != nil {
		return nil, err
	}
	var err error
	planned.first, err = planned.layout(make([]int, len(planned.systems)))
	return planned, err
}

func (p *plan) addSystem(system System) error {
	variants, err := p.buildVariants(&system)
	if err != nil {
		return err
	}
	planned := &plannedSystem{System: system, family: familyOf(variants[0]), variants: variants}
	if _, err := planned.mixture(variants[0], nil); err != nil {
		return err
	}
	for _, data := range system.Data {
		added, err := p.newTable(planned, data)
		if err != nil {
			return err
		}
		planned.tables = append(planned.tables, added)
	}
	p.systems = append(p.systems, planned)
	return p.restrain(planned)
}

// buildVariants returns the forms of a system's model that are to be tried.
func (p *plan) buildVariants(system *System) ([]models.Model, error) {
	if system.Model == nil {
		return nil, errors.New("a system has no model")
	}
	components := make([]models.Component, len(system.Compounds))
	for i, compound := range system.Compounds {
		if slices.ContainsFunc(components[:i], func(c models.Component) bool { return c.Name == compound.Name }) {
			return nil, fmt.Errorf("%s is named twice among the components", compound.Name)
		}
		components[i] = Component(compound)
	}
	system.Options = system.OptionsForData()
	variants, err := system.Model.Variants(components, system.Options)
	if err != nil {
		return nil, err
	}
	if err := p.problem.addConstants(system, variants); err != nil {
		return nil, err
	}
	variants = p.problem.fittingVariants(variants)
	if p.fitting || len(variants) == 1 {
		return variants, nil
	}
	// New explains which choice only a fit can make.
	variants[0], err = system.Model.New(components, system.Options)
	if err != nil {
		return nil, err
	}
	return variants, p.problem.addConstants(system, variants[:1])
}

// fittingVariants keeps the forms of a model that have the most of the
// parameters that are named, since to name ethanol.K is to say that ethanol associates.
func (p *Problem) fittingVariants(variants []models.Model) []models.Model {
	if len(variants) == 1 {
		return variants
	}
	var kept []models.Model
	most := -1
	for _, variant := range variants {
		named := 0
		for _, setting := range p.Parameters {
			if variant.Specified().Index(setting.Name) >= 0 {
				named++
			}
		}
		if named > most {
			kept, most = nil, named
		}
		if named == most {
			kept = append(kept, variant)
		}
	}
	return kept
}

// checkSettings refuses a setting that would have no effect.
func (p *plan) checkSettings() error {
	for i, setting := range p.problem.Parameters {
		has := func(system *plannedSystem) bool { return system.variants[0].Specified().Index(setting.Name) >= 0 }
		if !slices.ContainsFunc(p.systems, has) {
			known := p.parameterNames()
			return &SettingError{i, setting.Name, "the model has no such parameter; it has " + strings.Join(known, ", "), known}
		}
		if !p.fitting && !setting.Fixed {
			return &SettingError{Index: i, Name: setting.Name, Problem: "nothing is fitted here, so it must be a number"}
		}
	}
	return nil
}

func (p *plan) parameterNames() []string {
	var names []string
	for _, system := range p.systems {
		for _, definition := range system.variants[0].Specified().Parameters {
			if name := p.nameOf(&definition); !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// nameOf returns the shortest name that is unique in the problem.
func (p *plan) nameOf(definition *models.Parameter) string {
	if len(p.problem.Systems) > 1 {
		return definition.QualifiedName()
	}
	return definition.Name
}

// checkProperties refuses a property that is asked for and that no data give.
func (p *plan) checkProperties() error {
	if len(p.problem.Properties) == 0 {
		return nil
	}
	var compared []string
	for _, system := range p.systems {
		for _, table := range system.tables {
			for _, observed := range table.observations {
				if name := string(property(observed.quantity)); !slices.Contains(compared, name) {
					compared = append(compared, name)
				}
			}
		}
	}
	for _, wanted := range p.problem.Properties {
		if !slices.Contains(compared, string(property(wanted))) {
			const problem = "with these data and this objective the model is compared only with "
			return &PropertyError{wanted, problem + strings.Join(compared, ", ")}
		}
	}
	return nil
}

// points returns the number of measurements in the objective.
func (p *plan) points() int {
	count := 0
	for _, system := range p.systems {
		for _, table := range system.tables {
			count += table.fitted
		}
	}
	return count
}

// redundant returns the number of points that follow from the others of their row.
func (p *plan) redundant() int {
	count := 0
	for _, system := range p.systems {
		for _, t := range system.tables {
			if t.kind.redundant != nil {
				count += t.kind.redundant(t)
			}
		}
	}
	return count
}

func (p *plan) warn(format string, arguments ...any) {
	if warning := fmt.Sprintf(format, arguments...); !slices.Contains(p.warnings, warning) {
		p.warnings = append(p.warnings, warning)
	}
}

// isSolution reports whether the model is of G^E.
func (s *plannedSystem) isSolution() bool {
	return s.family.mixturesOnly
}
