package leastsquares

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

func weightedSum(weights ...float64) Quantity {
	return func(x, gradient []float64) float64 {
		copy(gradient, weights)
		return floats.Dot(weights, x)
	}
}

func profileLimit(t *testing.T, p *Problem, x []float64, quantity Quantity, step, rise float64) Limit {
	t.Helper()
	limit, err := Profile(t.Context(), p, x, quantity, step, rise)
	if err != nil {
		t.Fatal(err)
	}
	return limit
}

// For the line, the objective rises by d²/(1/5 + 1/10) when intercept + slope moves by d.
func TestProfileOfALinearProblemIsExactFromAnyFirstStep(t *testing.T) {
	for _, step := range []float64{1e-4, 0.5, -0.6, 300} {
		limit := profileLimit(t, line(one, ramp), []float64{1, 2}, weightedSum(1, 1), step, 1)
		expectClose(t, "distance", limit.Value-3, math.Copysign(math.Sqrt(0.3), step), 2e-3)
		if limit.Open {
			t.Errorf("step %g: the interval is open", step)
		}
	}
}

// In y = b₁(1 − exp(−b₂x)) the best b₁ for any b₂ is known in closed form.
func TestProfileFollowsACurvedValley(t *testing.T) {
	cases := nistCases(t)
	c := cases[slices.IndexFunc(cases, func(c nistCase) bool { return c.Name == "BoxBOD" })]
	var distances []float64
	for _, step := range []float64{-0.2, 0.2} {
		rate := profileLimit(t, c.problem(), c.Values, weightedSum(0, 1), step, 2*c.Objective).Value
		shape := make([]float64, len(c.X))
		for i, x := range c.X {
			shape[i] = 1 - math.Exp(-rate*x)
		}
		objective := floats.Dot(c.Y, c.Y) - math.Pow(floats.Dot(c.Y, shape), 2)/floats.Dot(shape, shape)
		expectClose(t, "objective at the limit", objective, 3*c.Objective, 2e-3)
		distances = append(distances, math.Abs(rate-c.Values[1]))
	}
	if distances[1] < 1.5*distances[0] {
		t.Errorf("the interval should be lopsided: %v", distances)
	}
}

func TestProfileIsOpenWhereTheDataSetNoLimit(t *testing.T) {
	redundant := line(one, ramp, ramp)
	limit := profileLimit(t, redundant, []float64{1, 1, 1}, weightedSum(0, 1, 0), -1, 1)
	if !limit.Open || !math.IsInf(limit.Value, -1) {
		t.Errorf("without bounds: %+v", limit)
	}
	redundant.Upper = []float64{99, 7, 99}
	limit = profileLimit(t, redundant, []float64{1, 1, 1}, weightedSum(0, 1, 0), 1, 1)
	if !limit.Open || limit.Value != 7 {
		t.Errorf("with a bound: %+v", limit)
	}
}

func TestBootstrapFindsTheScatterOfAMeanOnAnyNumberOfCores(t *testing.T) {
	sample := normals(rand.New(rand.NewPCG(5, 6)), 12)
	mean, deviation := stat.MeanStdDev(sample, nil)
	run := func(cores int) []float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		bootstrap := Bootstrap{Replicates: 4000, Seed: 1,
			NewProblem: func() (*Problem, error) { return linear(slices.Repeat([]float64{1}, 12), sample), nil }}
		replicates, err := bootstrap.Run(t.Context(), []float64{mean})
		if err != nil {
			t.Fatal(err)
		}
		expectClose(t, "degrees of freedom", replicates.Freedom([]float64{1}), 11, 1e-12)
		return slices.Concat(replicates.Minima...)
	}
	means := run(1)
	if len(means) != 4000 || !slices.Equal(means, run(5)) {
		t.Error("replicates failed, or depend on the number of cores")
	}
	expectClose(t, "standard error", stat.StdDev(means, nil), deviation/math.Sqrt(12), 0.03)
}
