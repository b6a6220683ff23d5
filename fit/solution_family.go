package fit

import (
	"slices"
	"sync"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// solutionFamily is the family of models of G^E.
func solutionFamily() *family {
	solutions.Do(func() { solutions.family = newSolutionFamily() })
	return solutions.family
}

// solutions is built on first use, as its kinds refer back to it.
var solutions struct {
	sync.Once
	family *family
}

func newSolutionFamily() *family {
	return &family{
		description: "a model of liquid solutions", alternative: "an equation of state",
		kinds: map[datasets.Kind]kind{
			datasets.VLE:                {choose: solutionVLEKind},
			datasets.ExcessGibbs:        excessKind(datasets.GibbsEnergy),
			datasets.ExcessEnthalpy:     excessKind(datasets.Enthalpy),
			datasets.InfiniteDilution:   excessKind(datasets.LimitingActivity),
			datasets.LLE:                {choose: liquidSplitKind},
			datasets.SLE:                {choose: solidKind},
			datasets.ExcessHeatCapacity: excessKind(datasets.HeatCapacity),
			datasets.Henry:              solutionHenryKind,
			datasets.Azeotrope:          {choose: solutionAzeotropeKind},
			datasets.VLLE:               {choose: solutionThreePhaseKind},
		},
		newMixture:   newSolution,
		addGases:     addGases,
		mixturesOnly: true,
		splits:       solutionSplits,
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
	choose := bubbleKind
	if problem.Objective == Flash {
		choose = flashKind
	}
	chosen := choose(problem, t)
	chosen.prepare = (*plan).findVapourPressures
	return chosen
}

// solutionSplits applies the tangent-plane test to the liquid of a row.
func solutionSplits(mixture phase.Mixture, r *row) bool {
	const scarce = 1e-3 // a second liquid of less than this share is within the scatter of x
	state, err := phase.FlashAt(mixture, r.T, 0, r.x)
	return err == nil && !slices.ContainsFunc(state.Phases, func(p phase.Phase) bool { return p.Fraction > 1-scarce })
}
