package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// addConstants gives freshly built models the parameters that are no part of any model of a
// mixture: those of the pure solids, and Henry's constants of gases. They are added where the
// data need them or a setting names them, and are then fixed, fitted and inherited like any other.
func (p *Problem) addConstants(system *System, variants []models.Model) error {
	for _, model := range variants {
		specification := model.Specified()
		own := len(specification.Parameters)
		specification.Parameters = slices.Clip(specification.Parameters) // a model may share its list
		if f := familyOf(model); f != nil && f.addGases != nil {
			f.addGases(p, system, specification)
		}
		p.addSolids(system, specification)
		for k, constant := range specification.Parameters[own:] {
			if specification.Index(constant.Name) != own+k {
				return fmt.Errorf("the data need the constant %s, and model %s has a parameter of that name; rename it",
					constant.Name, specification.Name)
			}
		}
		if added := len(specification.Parameters) - own; added > 0 && specification.Form != "" {
			specification.Form += fmt.Sprintf(" and %d constants", added)
		}
	}
	return nil
}

// TakesConstant reports whether a name is that of a parameter which the system can have beside its
// model's own: a constant of one of its solids, or Henry's constant of one compound in another.
func (s *System) TakesConstant(name string) bool {
	matches := func(parameter models.Parameter) bool { return name == parameter.Symbol || parameter.Matches(name) }
	for _, compound := range s.Compounds {
		if slices.ContainsFunc(solidParameters(compound, liquidusBranch{}), matches) {
			return true
		}
		for _, solvent := range s.Compounds {
			parameters := phase.HenryParameters(compound.Name, solvent.Name)
			if solvent.Name != compound.Name && slices.ContainsFunc(parameters, matches) {
				return true
			}
		}
	}
	return false
}

// names reports whether a setting, given or inherited, is of any of the parameters. One for
// every compound, such as "*.melting_point", does not count.
func (p *Problem) names(parameters []models.Parameter) bool {
	return p.hasSetting(func(name string) bool {
		return slices.ContainsFunc(parameters, func(parameter models.Parameter) bool {
			return strings.HasSuffix(name, parameter.Symbol) && name == parameter.QualifiedName()
		})
	})
}

// hasSetting reports whether the name of any setting, given or inherited, passes a test.
func (p *Problem) hasSetting(test func(name string) bool) bool {
	passes := func(setting Setting) bool { return test(setting.Name) }
	return slices.ContainsFunc(p.Parameters, passes) || slices.ContainsFunc(p.Inherited, passes)
}
