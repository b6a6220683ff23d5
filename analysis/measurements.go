package analysis

import (
	"context"
	"errors"

	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/reduction"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Quality returns a weight from 0 to 1 for each VLE set of a system, by how it
// fares in the tests of thermodynamic consistency. The system's model is not used.
func Quality(system fit.System) map[*datasets.Dataset]float64 {
	var survey screening.Survey
	survey.Add(context.Background(), system)
	weights := map[*datasets.Dataset]float64{}
	for _, set := range survey.Sets {
		weights[set.Dataset] = set.Quality
	}
	return weights
}

// DeriveExcessGibbs reduces a VLE set to the G^E that it implies, with the
// compounds and the vapour of a system but without its model. The findings tell
// how, and what speaks against the set. A set that lacks y comes back as it is.
func DeriveExcessGibbs(set *datasets.Dataset, system fit.System) (*datasets.Dataset, []reports.Finding, error) {
	basis := reduction.BasisOf(system)
	derived, err := reduction.ExcessGibbs(set, basis)
	switch {
	case errors.Is(err, reduction.ErrNoVapour):
		return set, findings.NotDerived(set, err), nil
	case err != nil:
		return nil, nil, err
	}
	return derived, findings.Derivation(set, derived, basis), nil
}
