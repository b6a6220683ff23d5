package fit

import (
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// solutionFamily is the family of models of G^E.
func solutionFamily() *family {
	return &family{
		description: "a model of liquid solutions", alternative: "an equation of state",
		kinds: map[datasets.Kind]kind{
			datasets.VLE:              {choose: solutionVLEKind},
			datasets.ExcessGibbs:      excessKind(datasets.GibbsEnergy),
			datasets.ExcessEnthalpy:   excessKind(datasets.Enthalpy),
			datasets.InfiniteDilution: excessKind(datasets.LimitingActivity),
			datasets.LLE:              splitKind,
		},
		newMixture:   newSolution,
		mixturesOnly: true,
		splits:       func(mixture phase.Mixture, r *row) bool { return solutionSplits(mixture, r.T, r.x) },
	}
}

// newSolution takes vapour pressures that are nil from the compounds.
func newSolution(s *System, model models.Model, vapourPressures []phase.VapourPressure) (phase.Mixture, error) {
	if vapourPressures == nil {
		vapourPressures = s.correlations()
	}
	return phase.NewSolution(model.(models.ExcessGibbs), vapourPressures, s.Vapour)
}

// solutionVLEKind adds to the residuals of VLE the choice of vapour pressures.
func solutionVLEKind(problem *Problem, t *table) kind {
	chosen := bubbleKind(problem, t)
	chosen.prepare = (*plan).findVapourPressures
	return chosen
}
