package reduction

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase"
)

// ErrNoVapour reports a dataset from which no G^E follows without a model.
var ErrNoVapour = errors.New("no row of a mixture has T, P, x and y together")

// ExcessGibbs returns G^E in J/mol, or NaN for a pure liquid or without y.
func (s *State) ExcessGibbs() float64 {
	if slices.Contains(s.X, 1) {
		return math.NaN()
	}
	sum := 0.0
	for i, x := range s.X {
		if x > 0 {
			sum += x * s.LogGamma[i]
		}
	}
	return constants.Gas * s.T * sum
}

// ExcessGibbs returns the ge dataset that a vle dataset implies, marked as
// derived. Each row keeps the line that it came from.
func ExcessGibbs(set *datasets.Dataset, basis Basis) (*datasets.Dataset, error) {
	if set.Column(datasets.VapourFraction, 0) == nil || set.Column(datasets.LiquidFraction, 0) == nil {
		return nil, ErrNoVapour
	}
	states, err := States(set, basis)
	if err != nil {
		return nil, err
	}
	energies := datasets.Column{Quantity: datasets.GibbsEnergy}
	reduced := make([]bool, set.Len())
	for i := range states {
		if energy := states[i].ExcessGibbs(); !math.IsNaN(energy) {
			energies.Values, reduced[states[i].Row] = append(energies.Values, energy), true
		}
	}
	if energies.Values == nil {
		return nil, ErrNoVapour
	}
	derived := *set.Rows(func(row int) bool { return reduced[row] })
	derived.Name, derived.Kind, derived.Derived = set.Name+"_derived-ge", datasets.ExcessGibbs, true
	derived.Columns = append(slices.DeleteFunc(slices.Clone(derived.Columns), func(column datasets.Column) bool {
		return column.Quantity == datasets.VapourFraction
	}), energies)
	derived.Source.Origin = "derived"
	derived.Source.Notes = append(slices.Clone(set.Source.Notes), basis.Describe(set))
	return &derived, nil
}

// Describe says in a sentence how values were derived from a dataset.
func (b Basis) Describe(set *datasets.Dataset) string {
	vapour, pressures := "an ideal vapour", "the compounds' vapour-pressure equations"
	switch b.Vapour {
	case phase.VirialVapour, phase.PolarVirialVapour:
		vapour = "a virial vapour, the Poynting factor"
	case phase.DimerisingVapour:
		vapour = "a dimerising vapour"
	}
	if b.EndPoints {
		pressures = "the set's own pure end points, where it has them"
	}
	return fmt.Sprintf("G^E is derived, not measured: reduced from T, P, x and y of %s with %s and %s.",
		set.Name, vapour, pressures)
}
