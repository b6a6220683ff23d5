package theory

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/bonding"
)

func TestSphereCurvesAreWholeAndStartAtContact(t *testing.T) {
	for _, spheres := range []HardSpheres{
		{[]float64{1}, []float64{1}, []float64{0.001, 0.55}, &bonding.Sites{Offset: 0.5, Range: 1}},
		{[]float64{3.7, 0.9}, []float64{0.3, 0.7}, []float64{0.4}, &bonding.Sites{Offset: 0.4, Range: 0.3}},
	} {
		sections := must(spheres.Sections())
		for _, section := range sections {
			for _, chart := range section.Charts {
				for _, series := range chart.Series {
					if slices.ContainsFunc(series.Y, math.IsNaN) {
						t.Errorf("%s, %s has a gap", chart.Title, series.Name)
					}
				}
			}
		}
		contacts, first := sections[1].Tables[0], sections[1].Charts[0].Series
		near(t, "corrected g(σ)", first[0].Y[0], numbers(contacts, "Boublík")[0], 1e-12)
		near(t, "g(σ)", first[1].Y[0], numbers(contacts, "Percus–Yevick")[0], 1e-12)
	}
}

func TestShortBondsMakeTheContactApproximationExact(t *testing.T) {
	spheres := HardSpheres{
		Diameters: []float64{2, 1}, X: []float64{0.5, 0.5}, Sites: &bonding.Sites{Offset: 0.5, Range: 1e-4},
	}
	for _, series := range must(spheres.bondStrength()).Charts[1].Series {
		for _, percent := range series.Y {
			near(t, series.Name, percent, 0, 0.05)
		}
	}
}
