package leastsquares

import (
	"math"
	"slices"
	"testing"
)

// line fits y = Σ x[j]·basis[j](t) to five points scattered about 1 + 2t. The
// scatter is orthogonal to 1 and t, and its squares add up to 0.1.
func line(basis ...func(t float64) float64) *Problem {
	var a, b []float64
	for i, scatter := range []float64{0.1, -0.2, 0, 0.2, -0.1} {
		t := float64(i - 2)
		for _, function := range basis {
			a = append(a, function(t))
		}
		b = append(b, 1+2*t+scatter)
	}
	return linear(a, b)
}

func one(float64) float64    { return 1 }
func ramp(t float64) float64 { return t }

func covarianceAt(t *testing.T, p *Problem, x ...float64) *Covariance {
	t.Helper()
	c, err := NewCovariance(p, x)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestRedundantParametersHaveNoStandardError(t *testing.T) {
	c := covarianceAt(t, line(one, ramp, func(t float64) float64 { return 1000 * t }), 1, 1, 0.001)
	if !slices.Equal(c.Undetermined, []bool{false, true, true}) || c.Rank != 2 || c.Freedom != 3 ||
		len(c.Combinations) != 1 {
		t.Fatalf("got %+v", c)
	}
	if !math.IsNaN(c.StandardError(1)) || !math.IsNaN(c.Correlation(0, 2)) ||
		!math.IsNaN(c.Propagate([]float64{0, 1, 0})) {
		t.Error("an undetermined parameter has a finite error")
	}
	expectClose(t, "direction", c.Combinations[0].Direction[2], -0.001, 1e-9)
	expectClose(t, "error of the intercept", c.StandardError(0), math.Sqrt(0.1/3/5), 1e-9)
	expectClose(t, "error of the whole slope", c.Propagate([]float64{0, 1, 1000}), math.Sqrt(0.1/3/10), 1e-9)
}

func TestRoundingErrorsDetermineNothing(t *testing.T) {
	c := covarianceAt(t, line(one, ramp, func(t float64) float64 { return 1e-17 * t * t }), 1, 2, 5)
	if !slices.Equal(c.Undetermined, []bool{false, false, true}) || !c.Combinations[0].Exact {
		t.Errorf("got %+v", c)
	}
}

func TestAnErrorWiderThanTheBoundsIsUndetermined(t *testing.T) {
	p := line(one, ramp, func(t float64) float64 { return 1e-4 * (t*t - 2) })
	p.Lower, p.Upper = []float64{-9, -9, -9}, []float64{9, 9, 9}
	c := covarianceAt(t, p, 1, 2, 0)
	if !slices.Equal(c.Undetermined, []bool{false, false, true}) || c.Combinations[0].Exact || c.Rank != 3 {
		t.Errorf("got %+v", c)
	}
}

func TestAParameterAtABoundCountsAsFixed(t *testing.T) {
	p := line(one, ramp)
	p.Upper = []float64{9, 2}
	c := covarianceAt(t, p, 1, 2)
	if !slices.Equal(c.AtBound, []bool{false, true}) || !math.IsNaN(c.StandardError(1)) {
		t.Errorf("got %+v", c)
	}
	expectClose(t, "error of the intercept", c.StandardError(0), math.Sqrt(0.1/4/5), 1e-9)
}

func TestFewerResidualsThanParameters(t *testing.T) {
	c := covarianceAt(t, linear([]float64{1, 1}, []float64{2}), 1, 1)
	if !slices.Equal(c.Undetermined, []bool{true, true}) || c.Freedom != 0 {
		t.Errorf("got %+v", c)
	}
}
