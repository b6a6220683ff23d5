package fit

import (
	"cmp"
	"fmt"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// family holds all that a fit does differently for one family of models. It is
// chosen once for a system, by familyOf.
type family struct {
	// description and alternative complete the sentence "nrtl is DESCRIPTION and cannot
	// compute critical data; leave the file out, or choose ALTERNATIVE".
	description, alternative string
	// kinds are the kinds of data that the family computes.
	kinds map[datasets.Kind]kind
	// newMixture readies one form of the system's model for solving. The vapour
	// pressures are those chosen for one table, or nil.
	newMixture func(s *System, model models.Model, vapourPressures []phase.VapourPressure) (phase.Mixture, error)
	// addGases, if not nil, adds the parameters that the family needs for supercritical compounds.
	addGases func(p *Problem, system *System, specification *models.Specification)
	// mixturesOnly says that the parameters have no influence on a pure compound,
	// so that its rows are compared and never fitted.
	mixturesOnly bool
	// splits reports whether the model would split the liquid of a row in two. It
	// is nil for a family that says nothing of stability.
	splits func(mixture phase.Mixture, r *row) bool
}

// kindOf returns how the family is compared with a table, whose components are matched.
func (f *family) kindOf(t *table, problem *Problem) (kind, error) {
	found, known := f.kinds[t.data.Kind]
	switch {
	case !known:
		return kind{}, t.errorf(-1, "%s is %s and cannot compute %s data; leave the file out, or choose %s",
			t.system.Model.Name, f.description, t.data.Kind, f.alternative)
	case found.choose != nil:
		return found.choose(problem, t), nil
	}
	return found, nil
}

// liquidPressure returns the pressure at which a flash is to look for the liquids of a row, from
// the row's, which may be 0. Under a model of mixtures only, liquids do not feel the pressure.
func (f *family) liquidPressure(measured float64) float64 {
	const atmosphere = 101325 // Pa
	if f.mixturesOnly {
		return 0
	}
	return cmp.Or(measured, atmosphere)
}

// mixture readies one form of the system's model for solving.
func (s *System) mixture(model models.Model, vapourPressures []phase.VapourPressure) (phase.Mixture, error) {
	f := familyOf(model)
	if f == nil {
		return nil, fmt.Errorf("model %s is neither a model of G^E nor an equation of state", s.Model.Name)
	}
	return f.newMixture(s, model, vapourPressures)
}
