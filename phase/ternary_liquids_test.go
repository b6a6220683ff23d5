package phase_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// ternaryNRTL takes b_12, b_21 and α of the pairs a+b, a+c and b+c.
func ternaryNRTL(t *testing.T, pairs [3][3]float64) *phase.Solution {
	t.Helper()
	named := map[string]float64{}
	for i, pair := range []string{"a+b", "a+c", "b+c"} {
		named[pair+".b_12"], named[pair+".b_21"], named[pair+".alpha_12"] = pairs[i][0], pairs[i][1], pairs[i][2]
	}
	return liquidWith(t, "nrtl", []models.Component{{Name: "a"}, {Name: "b"}, {Name: "c"}}, nil, named)
}

var referenceTernaries = map[string][3][3]float64{
	"type-I":  {{380, 20, 0.3}, {1700, 950, 0.2}, {-120, 210, 0.3}},
	"type-II": {{520, 600, 0.2}, {700, 850, 0.2}, {60, -20, 0.3}},
}

func TestTernaryTieLinesMatchThermo(t *testing.T) {
	for _, row := range reference.Table(t, "thermo_nrtl_ternary_lle") {
		liquid := ternaryNRTL(t, referenceTernaries[row.Text("system")])
		z := []float64{row.Number("z1"), row.Number("z2"), row.Number("z3")}
		flash, err := phase.FlashAt(liquid, row.Number("T"), 0, z)
		if err != nil || len(flash.Phases) != 2 {
			t.Fatal(flash, err)
		}
		solver, err := phase.NewTieLineSolver(liquid)
		if err != nil {
			t.Fatal(err)
		}
		line := phase.TieLine{T: row.Number("T"), X: [2][]float64{{0.8, 0.1, 0.1}, {0.1, 0.4, 0.5}}}
		if err := solver.Through(z, &line, nil); err != nil {
			t.Fatal(err)
		}
		row.Expect("beta", flash.Phases[0].Fraction, 1e-9)
		for i := range z {
			for side, name := range []string{"I", "II"} {
				row.Expect(fmt.Sprintf("x%d_%s", i+1, name), line.X[side][i], 1e-9)
				row.Expect(fmt.Sprintf("x%d_%s", i+1, name), flash.Phases[1-side].X[i], 1e-9)
			}
		}
	}
}

func logActivities(t *testing.T, liquid phase.Mixture, temperature float64, x []float64) []float64 {
	t.Helper()
	logs := make([]float64, len(x))
	if err := liquid.LogActivityCoefficients(temperature, 0, x, logs, nil); err != nil {
		t.Fatal(err)
	}
	for i := range logs {
		logs[i] += math.Log(max(x[i], 1e-300))
	}
	return logs
}

// lowestHeight returns the least height of the Gibbs energy above the tangent plane at x, over an even grid.
func lowestHeight(t *testing.T, liquid phase.Mixture, temperature float64, x []float64) float64 {
	const steps = 30
	plane, lowest := logActivities(t, liquid, temperature, x), 0.0
	for i := range steps + 1 {
		for j := range steps + 1 - i {
			w := []float64{float64(i) / steps, float64(j) / steps, float64(steps-i-j) / steps}
			lowest = min(lowest, floats.Dot(w, logActivities(t, liquid, temperature, w))-floats.Dot(w, plane))
		}
	}
	return lowest
}

func TestDiagramsOfEachTypeHaveTheirRegions(t *testing.T) {
	for name, test := range map[string]struct {
		pairs                          [3][3]float64
		regions, plaitPoints, triangle int
	}{
		"miscible":      {[3][3]float64{{100, 100, 0.3}, {100, 100, 0.3}, {100, 100, 0.3}}, 0, 0, 0},
		"type I":        {referenceTernaries["type-I"], 1, 1, 0},
		"type II":       {referenceTernaries["type-II"], 1, 0, 0},
		"three liquids": {[3][3]float64{{600, 600, 0.2}, {600, 600, 0.2}, {600, 600, 0.2}}, 3, 0, 1},
		"island":        {[3][3]float64{{280, 280, 0}, {280, 280, 0}, {-500, -500, 0}}, 1, 2, 0},
	} {
		diagram, err := phase.TernaryLiquids(ternaryNRTL(t, test.pairs), 300, 0)
		plaitPoints := 0
		for _, region := range diagram.Regions {
			plaitPoints += len(region.PlaitPoints)
		}
		found := [3]int{len(diagram.Regions), plaitPoints, len(diagram.ThreeLiquids)}
		if want := [3]int{test.regions, test.plaitPoints, test.triangle}; err != nil || found != want {
			t.Errorf("%s: regions, plait points and triangles %v, want %v (%v)", name, found, want, err)
		}
	}
}

// With G^E/RT = A x_a x_b, the plait point lies at x_a = x_b = 1/A.
func TestThePlaitPointOfARegularSolution(t *testing.T) {
	diagram, err := phase.TernaryLiquids(ternaryNRTL(t, [3][3]float64{{450, 450, 0}}), 300, 0)
	if err != nil || len(diagram.Regions) != 1 || len(diagram.Regions[0].PlaitPoints) != 1 {
		t.Fatal(diagram, err)
	}
	if got := diagram.Regions[0].PlaitPoints[0]; !floats.EqualApprox(got, []float64{1.0 / 3, 1.0 / 3, 1.0 / 3}, 1e-6) {
		t.Errorf("the plait point is at %v", got)
	}
}

func TestRandomDiagramsHoldOnlyStableTieLinesAndMissNone(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range ternaryCases(12, 500) {
		var pairs [3][3]float64
		for i := range pairs {
			pairs[i] = [3]float64{-300 + 1500*random.Float64(), -300 + 1200*random.Float64(), 0.2 + 0.1*random.Float64()}
		}
		liquid := ternaryNRTL(t, pairs)
		diagram, err := phase.TernaryLiquids(liquid, 300, 0)
		if err != nil {
			t.Fatal(pairs, err)
		}
		var lines []phase.TieLine
		for _, region := range diagram.Regions {
			lines = append(lines, region.TieLines...)
		}
		for line := range slices.Chunk(lines, 12) {
			if height := lowestHeight(t, liquid, 300, line[0].X[0]); height < -1e-9 {
				t.Errorf("%v: a liquid lies %g below the plane of %v", pairs, -height, line[0].X)
			}
		}
		for range 10 {
			z := []float64{random.ExpFloat64(), random.ExpFloat64(), random.ExpFloat64()}
			floats.Scale(1/floats.Sum(z), z)
			flash, err := phase.FlashAt(liquid, 300, 0, z)
			if err != nil {
				t.Logf("%v: no flash of %v: %v", pairs, z, err)
				continue
			}
			endsNear := func(line phase.TieLine) bool {
				x := flash.Phases[0].X
				return min(floats.Distance(x, line.X[0], 2), floats.Distance(x, line.X[1], 2)) < 0.02
			}
			if len(flash.Phases) > 1 && !slices.ContainsFunc(lines, endsNear) {
				t.Errorf("%v: the diagram lacks %+v", pairs, flash)
			}
		}
	}
}

// ternaryCases returns the number of random cases: many only if THERMOFIT_FULL is set.
func ternaryCases(quick, full int) int {
	if os.Getenv("THERMOFIT_FULL") != "" {
		return full
	}
	return quick
}
