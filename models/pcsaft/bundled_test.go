package pcsaft

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// The boiling points are from other sources than the parameters, so a set that is read without its
// dipole, or with the wrong sites, shows.
func TestBundledSetsBoilAtTheTabulatedBoilingPoints(t *testing.T) {
	var deviations []float64
	var farOff []string
	for _, compound := range datasets.BundledCompounds().All() {
		if compound.PCSAFT.Segments == 0 || compound.BoilingPoint == 0 || compound.BoilingPoint < compound.MeltingPoint {
			continue
		}
		fluid := phase.NewFluid(solved(Definition.New([]models.Component{fit.Component(compound)}, nil)).(*model))
		point, err := fluid.BoilingPoint(0, 101325)
		deviation := math.Abs(point.T/compound.BoilingPoint - 1)
		if err != nil {
			t.Errorf("%s: %v", compound.Name, err)
		} else if deviation > 0.02 {
			farOff = append(farOff, compound.Name)
		}
		deviations = append(deviations, deviation)
	}
	slices.Sort(deviations)
	if median := deviations[len(deviations)/2]; len(deviations) < 400 || median > 0.001 {
		t.Errorf("the median deviation of %d compounds is %.3f %%", len(deviations), 100*median)
	}
	// The sources disagree on three heavy compounds: 1,6-hexanediol, linoleic acid and squalane.
	if len(farOff) > 3 {
		t.Errorf("these boil more than 2 %% away: %q", farOff)
	}
}
