package fit_test

import (
	"fmt"
	"log"
	"math"
	"testing"

	"gonum.org/v1/gonum/optimize"

	"github.com/thermofit/thermofit/fit"
)

// This fits y = b₁(1 − exp(−b₂t)) to BoxBOD, one of the hard problems among
// NIST's Statistical Reference Datasets, from its far start.
func ExampleLevenbergMarquardt() {
	days := []float64{1, 2, 3, 5, 7, 10}
	demand := []float64{109, 149, 149, 191, 213, 224}
	method := &fit.LevenbergMarquardt{
		Residuals: len(days),
		Lower:     []float64{0, 0},
		Function: func(b, residuals, jacobian []float64) {
			for i, t := range days {
				left := math.Exp(-b[1] * t)
				residuals[i] = b[0]*(1-left) - demand[i]
				if jacobian != nil {
					jacobian[2*i], jacobian[2*i+1] = 1-left, b[0]*t*left
				}
			}
		},
	}
	result, err := optimize.Minimize(method.Problem(), []float64{1, 1}, nil, method)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: b = %.5g, sum of squares %.4f\n", result.Status, result.X, result.F)
	// Output: MethodConverge: b = [213.81 0.54724], sum of squares 1168.0089
}

func TestLevenbergMarquardtKeepsToGonumsProtocol(t *testing.T) {
	cubic := func(sign float64) func(x, residuals, jacobian []float64) {
		return func(x, residuals, jacobian []float64) {
			residuals[0] = x[0]*x[0]*x[0] - 8
			copy(jacobian, []float64{sign * 3 * x[0] * x[0]})
		}
	}
	cases := []struct {
		name       string
		function   func(x, residuals, jacobian []float64)
		start      float64
		iterations int
		want       optimize.Status
	}{
		{"a far start", cubic(1), 9, 0, optimize.MethodConverge},
		{"a start at the minimum", cubic(1), 2, 0, optimize.MethodConverge},
		{"an iteration limit", cubic(1), 9, 2, optimize.IterationLimit},
		{"a wrong Jacobian", cubic(-1), 9, 0, optimize.Failure},
		{"a start out of bounds", cubic(1), -1, 0, optimize.Failure},
		{"no function", nil, 9, 0, optimize.Failure},
		{"a panic", func(_, _, _ []float64) { panic("broken") }, 9, 0, optimize.Failure},
	}
	for _, c := range cases {
		method := &fit.LevenbergMarquardt{Function: c.function, Residuals: 1, Lower: []float64{0}}
		result, err := optimize.Minimize(method.Problem(), []float64{c.start},
			&optimize.Settings{MajorIterations: c.iterations}, method)
		if result.Status != c.want || (err != nil) != (c.want == optimize.Failure) {
			t.Errorf("%s: status %v, error %v", c.name, result.Status, err)
		}
		if c.want == optimize.MethodConverge &&
			(math.Abs(result.X[0]-2) > 1e-9 || method.Problem().Func(result.X) != result.F) {
			t.Errorf("%s: x = %v, objective %g", c.name, result.X, result.F)
		}
	}
}
