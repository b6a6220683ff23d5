package phase_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/phase"
)

// hullGaps returns the ranges of x₁ that the lower convex hull of a curve bridges, each with its greatest depth.
func hullGaps(curve []gibbsPoint) (gaps [][3]float64) {
	height := func(from, at, to gibbsPoint) float64 {
		return at.energy - from.energy - (to.energy-from.energy)*(at.x-from.x)/(to.x-from.x)
	}
	var hull []int
	for i, point := range curve {
		for len(hull) > 1 && !(height(curve[hull[len(hull)-2]], curve[hull[len(hull)-1]], point) < 0) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, i)
	}
	for k := 1; k < len(hull); k++ {
		from, to, depth := curve[hull[k-1]], curve[hull[k]], 0.0
		for _, point := range curve[hull[k-1]+1 : hull[k]] {
			depth = max(depth, height(from, point, to))
		}
		if depth > 1e-7 {
			gaps = append(gaps, [3]float64{from.x, to.x, depth})
		}
	}
	return gaps
}

func phasesOf(c phase.Coexistence) (phases []phase.Phase) {
	for k := range c.Phases {
		x := []float64{1 / (1 + math.Exp(-c.Logit(k))), 1 / (1 + math.Exp(c.Logit(k)))}
		phases = append(phases, phase.Phase{X: x, Density: c.Density[k]})
	}
	return phases
}

// The diagram may miss a region that is joined to no other, as a split of liquids under high pressure can be.
func TestTheDiagramsOfRandomBinariesAreTheirConvexHulls(t *testing.T) {
	for _, model := range studied {
		t.Run(model.definition.Name+"/"+model.mixing, func(t *testing.T) {
			draws, gaps, missed := studyDraws(160)/40, 0, 0
			for draw := range draws {
				random := rand.New(rand.NewPCG(15, uint64(draw)))
				f := drawBinary(t, random, model.definition, model.mixing)
				temperature, pressure, _ := drawConditions(random, f)
				b, curve := f.Binary(0, 1), gibbsCurve(f, temperature, pressure)
				lines := solved(b.TieLines(temperature, pressure))
				for _, line := range lines {
					expectOnHull(t, fmt.Sprint("draw ", draw), f, line, curve)
				}
				for _, special := range slices.Concat(solved(b.ThreePhases(temperature)), solved(b.Azeotropes(temperature))) {
					expectOnHull(t, fmt.Sprint("draw ", draw), f, special, gibbsCurve(f, temperature, special.P))
				}
				isobar := solved(f.RegionsAtPressure(pressure))
				for _, gap := range hullGaps(curve) {
					gaps++
					overlaps := func(c phase.Coexistence) bool { return min(c.X[0], c.X[1]) < gap[1] && max(c.X[0], c.X[1]) > gap[0] }
					if !slices.ContainsFunc(lines, overlaps) || !isobarCrosses(isobar, temperature, gap) {
						missed++
						t.Logf("draw %d at %g K and %g Pa misses %.4g", draw, temperature, pressure, gap)
					}
				}
			}
			t.Logf("%d of %d tie lines were missed", missed, gaps)
			if missed > gaps/25 {
				t.Fail()
			}
		})
	}
}

// isobarCrosses reports whether a region passes through a temperature within a range of x₁.
func isobarCrosses(regions []phase.Region, temperature float64, gap [3]float64) bool {
	for _, region := range regions {
		for i, to := range region.TieLines[1:] {
			from := region.TieLines[i]
			fractions := []float64{from.X[0], from.Y[0], to.X[0], to.Y[0]}
			crosses := (from.T < temperature) != (to.T < temperature)
			if crosses && slices.Min(fractions) < gap[1] && slices.Max(fractions) > gap[0] {
				return true
			}
		}
	}
	return false
}

func expectOnHull(t *testing.T, what string, f testFluid, c phase.Coexistence, curve []gibbsPoint) {
	t.Helper()
	if fault := faultOfPhases(f, c.T, c.P, phasesOf(c), curve); fault != "" {
		t.Errorf("%s: %s: %g K, %g Pa, x = %g", what, fault, c.T, c.P, c.X)
	}
}

// A feed just inside a tie line is the hardest to tell from a stable one, above all near a critical point.
func TestAFeedJustInsideAnyTieLineSplits(t *testing.T) {
	feeds := 0
	for draw := range studyDraws(80) / 20 {
		random := rand.New(rand.NewPCG(17, uint64(draw)))
		model := studied[draw%4]
		f := drawBinary(t, random, model.definition, model.mixing)
		temperature, _, _ := drawConditions(random, f)
		for _, region := range solved(f.RegionsAtTemperature(temperature)) {
			for _, line := range region.TieLines[1 : len(region.TieLines)-1] {
				width := line.Y[0] - line.X[0]
				for _, z := range []float64{line.X[0] + width/50, line.Y[0] - width/50} {
					if math.Abs(width) < 5e-3 {
						continue
					}
					feeds++
					if state, err := phase.FlashAt(f.Fluid, line.T, line.P, binary(z)); len(state.Phases) != 2 {
						t.Errorf("draw %d: z = %g in %+v gives %+v, %v", draw, z, line, state.Phases, err)
					}
				}
			}
		}
	}
	t.Logf("%d feeds", feeds)
}
