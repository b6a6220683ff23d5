package leastsquares

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// linear returns the problem with residuals Ax − b, for a row-major A.
func linear(a, b []float64) *Problem {
	return &Problem{Residuals: len(b), Function: func(x, residuals, jacobian []float64) {
		for i := range residuals {
			residuals[i] = floats.Dot(a[i*len(x):(i+1)*len(x)], x) - b[i]
		}
		copy(jacobian, a)
	}}
}

func normals(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = random.NormFloat64()
	}
	return values
}

// rosenbrock has its minimum at (1, 1), and cannot be computed where undefined says so.
func rosenbrock(lower, upper []float64, undefined func(x []float64) bool) *Problem {
	return &Problem{Residuals: 2, Lower: lower, Upper: upper, Function: func(x, residuals, jacobian []float64) {
		residuals[0], residuals[1] = 10*(x[1]-x[0]*x[0]), 1-x[0]
		copy(jacobian, []float64{-20 * x[0], 10, -1, 0})
		if undefined != nil && undefined(x) {
			residuals[0] = math.NaN()
		}
	}}
}

type minimiser func(ctx context.Context, p *Problem, start []float64, settings Settings) (Result, error)

func minimisers() map[string]minimiser {
	all := map[string]minimiser{"Levenberg-Marquardt": new(Solver).Solve}
	for name, method := range map[string]Method{"L-BFGS": LBFGS, "Nelder-Mead": NelderMead, "CMA-ES": CMAES} {
		all[name] = func(ctx context.Context, p *Problem, start []float64, settings Settings) (Result, error) {
			return Minimise(ctx, p, start, method, 1, settings)
		}
	}
	return all
}

func TestEveryMethodSolvesEveryProblem(t *testing.T) {
	infinity, misra := math.Inf(1), nistCases(t)[0]
	cases := []struct {
		name        string
		problem     *Problem
		start, want []float64
	}{
		{"unbounded", rosenbrock(nil, nil, nil), []float64{-1.2, 1}, []float64{1, 1}},
		{"minimum on a bound", rosenbrock([]float64{-2, -2}, []float64{0.5, 2}, nil), []float64{-1.2, 1},
			[]float64{0.5, 0.25}},
		{"start in a corner", rosenbrock([]float64{-2, -2}, []float64{2, 2}, nil), []float64{-2, 2}, []float64{1, 1}},
		{"one-sided bounds", rosenbrock([]float64{1.5, -infinity}, []float64{infinity, 9}, nil), []float64{3, 1},
			[]float64{1.5, 2.25}},
		{"equal bounds", rosenbrock([]float64{2, -9}, []float64{2, 9}, nil), []float64{2, 1}, []float64{2, 4}},
		{"beside NaN", rosenbrock(nil, nil, func(x []float64) bool { return x[1] < -0.1 || x[0] < -1.21 }),
			[]float64{-1.2, 1}, []float64{1, 1}},
		{"tiny objective", linear([]float64{1e-12, 0, 0, 1e-12, 1e-12, 1e-12}, []float64{1e-12, 1e-12, 5e-12}),
			[]float64{0, 0}, []float64{2, 2}},
		{"badly scaled", misra.problem(), misra.Starts[0], misra.Values},
	}
	for name, minimise := range minimisers() {
		for _, c := range cases {
			t.Run(name+"/"+c.name, func(t *testing.T) {
				result, err := minimise(t.Context(), c.problem, c.start, Settings{})
				if err != nil || result.Status != Converged {
					t.Fatalf("got %+v, error %v", result, err)
				}
				for j, want := range c.want {
					expectClose(t, fmt.Sprint("x", j), result.X[j], want, 1e-4)
				}
			})
		}
	}
}

func TestEveryMethodSaysWhyItStopped(t *testing.T) {
	start := []float64{-1.2, 1}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, minimise := range minimisers() {
		t.Run(name, func(t *testing.T) {
			plain := rosenbrock(nil, nil, nil)
			result, _ := minimise(t.Context(), plain, start, Settings{MaxIterations: 2})
			if result.Status != IterationLimit || result.Objective > 24.2 {
				t.Errorf("after two iterations: %+v", result)
			}
			walled := rosenbrock(nil, nil, func(x []float64) bool { return x[0] > 0 })
			if result, _ := minimise(t.Context(), walled, start, Settings{MaxIterations: 300}); result.Status == Converged {
				t.Errorf("claimed a minimum against a wall of NaN: %+v", result)
			}
			if _, err := minimise(t.Context(), walled, []float64{1, 1}, Settings{}); !errors.Is(err, ErrStart) {
				t.Errorf("a start at NaN gave %v", err)
			}
			result, err := minimise(cancelled, plain, start, Settings{})
			if !errors.Is(err, context.Canceled) || result.Status != Unfinished {
				t.Errorf("once cancelled: %+v, %v", result, err)
			}
			if _, err := minimise(t.Context(), rosenbrock([]float64{0, 0}, nil, nil), start, Settings{}); err == nil {
				t.Error("a start outside the bounds was accepted")
			}
			result, err = minimise(t.Context(), linear(nil, []float64{3}), nil, Settings{})
			if err != nil || result.Objective != 9 {
				t.Errorf("with no parameters: %+v, %v", result, err)
			}
		})
	}
}

func TestCMAESRepeatsWithItsSeed(t *testing.T) {
	run := func(seed uint64) []float64 {
		result, _ := Minimise(t.Context(), rosenbrock(nil, nil, nil), []float64{-1.2, 1}, CMAES, seed,
			Settings{MaxIterations: 20})
		return result.X
	}
	if first := run(1); !slices.Equal(first, run(1)) || slices.Equal(first, run(2)) {
		t.Error("the result must depend on the seed, and on nothing else")
	}
}

// A convex problem is solved exactly when the Karush–Kuhn–Tucker conditions hold.
func TestBoundedLinearProblemsMeetOptimalityConditions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var solver Solver
	for trial := range 400 {
		n, m := 2+random.IntN(7), 1+random.IntN(12)
		a, b := normals(random, m*n), normals(random, m)
		likeness := []float64{1, 1e-7, 0}[trial%3] // the first two columns: unrelated, nearly equal, equal
		for i := range m {
			a[i*n+1] = a[i*n] + likeness*a[i*n+1]
		}
		p := linear(a, b)
		p.Lower, p.Upper = slices.Repeat([]float64{-0.3}, n), slices.Repeat([]float64{0.4}, n)
		result, err := solver.Solve(t.Context(), p, make([]float64, n), Settings{ObjectiveTolerance: 1e-14})
		if err != nil || result.Status != Converged {
			t.Fatalf("trial %d: %+v, error %v", trial, result, err)
		}
		residuals := make([]float64, m)
		p.Function(result.X, residuals, nil)
		for j, x := range result.X {
			slope := 0.0
			for i, residual := range residuals {
				slope += residual * a[i*n+j]
			}
			if slope > 1e-5 && x != p.Lower[j] || slope < -1e-5 && x != p.Upper[j] {
				t.Fatalf("trial %d: x[%d] = %g has slope %g", trial, j, x, slope)
			}
		}
	}
}

func TestRobustLossesResistAnOutlierAndSparePriors(t *testing.T) {
	p := linear([]float64{1, 1, 1, 1, 1}, []float64{-0.5, 0.5, -0.2, 0.2, 100})
	for name, minimise := range minimisers() {
		location := func(loss Loss, priors int) float64 {
			p.Loss, p.Priors = loss, priors
			result, err := minimise(t.Context(), p, []float64{1}, Settings{ObjectiveTolerance: 1e-14})
			if err != nil {
				t.Fatal(err)
			}
			return result.X[0]
		}
		// Each residual beyond Huber's width pulls with that constant force.
		expectClose(t, name+", squares", location(Squares, 0), 20, 1e-5)
		expectClose(t, name+", Huber", location(Huber, 0), huberWidth/4, 1e-5)
		expectClose(t, name+", Huber with a prior", location(Huber, 1), 100-4*huberWidth, 1e-5)
		if x := location(Cauchy, 0); x < 0.01 || x > 0.02 {
			t.Errorf("%s, Cauchy: location %g", name, x)
		}
	}
}

// The efficiency of an M-estimator on normal errors is E[rψ]²/E[ψ²], with ψ = r·weight.
func TestRobustLossesAre95PercentEfficient(t *testing.T) {
	for _, loss := range []Loss{Huber, Cauchy} {
		moment := func(power float64) float64 {
			return quad.Fixed(func(r float64) float64 {
				return r * r * math.Pow(loss.weight(r), power) * distuv.UnitNormal.Prob(r)
			}, -8, 8, 400, nil, 0)
		}
		expectClose(t, "efficiency", moment(1)*moment(1)/moment(2), 0.95, 1e-3)
		for _, r := range []float64{-5, 0.3, 2} {
			expectClose(t, "slope", (loss.Cost(r+1e-6)-loss.Cost(r-1e-6))/2e-6, 2*r*loss.weight(r), 1e-7)
		}
	}
}

func TestSolveAllocatesOnlyItsResult(t *testing.T) {
	var solver Solver
	c := nistCases(t)[2]
	p := c.problem()
	allocations := testing.AllocsPerRun(3, func() { _, _ = solver.Solve(t.Context(), p, c.Starts[0], Settings{}) })
	if allocations > 1 {
		t.Errorf("%g allocations", allocations)
	}
}

// BenchmarkIteration times the solver's own work: the residuals are copied, not computed.
func BenchmarkIteration(b *testing.B) {
	for _, size := range [][2]int{{2, 60}, {9, 250}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			derivatives, values := normals(random, size[0]*size[1]), normals(random, size[1])
			p := &Problem{Residuals: size[1], Function: func(x, residuals, jacobian []float64) {
				copy(jacobian, derivatives)
				if copy(residuals, values); x[0] != 1 {
					floats.Scale(0.5, residuals)
				}
			}}
			var solver Solver
			start := slices.Repeat([]float64{1}, size[0])
			for b.Loop() {
				if solver.Start(p, start, Settings{}) != nil || solver.Iterate() != Unfinished {
					b.Fatal("no step was taken")
				}
			}
		})
	}
}
