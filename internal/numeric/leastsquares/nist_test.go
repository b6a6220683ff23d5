package leastsquares

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/thermofit/thermofit/internal/symbolic"
)

type (
	expr  = symbolic.Expr
	curve func(b []expr, x expr) expr
)

func decay(amplitude, rate, x expr) expr { return amplitude.Mul(symbolic.Exp(rate.Mul(x).Neg())) }
func growth(b []expr, x expr) expr       { return b[0].Sub(decay(b[0], b[1], x)) }

var nistCurves = map[string]curve{
	"Misra1a": growth,
	"BoxBOD":  growth,
	"Lanczos3": func(b []expr, x expr) expr {
		return symbolic.Sum(decay(b[0], b[1], x), decay(b[2], b[3], x), decay(b[4], b[5], x))
	},
	"MGH17": func(b []expr, x expr) expr { return symbolic.Sum(b[0], decay(b[1], b[3], x), decay(b[2], b[4], x)) },
	"MGH09": func(b []expr, x expr) expr {
		return b[0].Mul(x).Mul(x.Add(b[1])).Div(symbolic.Polynomial(x, b[3], b[2], symbolic.One))
	},
	"MGH10": func(b []expr, x expr) expr { return b[0].Mul(symbolic.Exp(b[1].Div(x.Add(b[2])))) },
	"Eckerle4": func(b []expr, x expr) expr {
		return b[0].Div(b[1]).Mul(symbolic.Exp(x.Sub(b[2]).Div(b[1]).Pow(2).Scale(-0.5)))
	},
	"Rat42": func(b []expr, x expr) expr { return b[0].Div(symbolic.Exp(b[1].Sub(b[2].Mul(x))).Shift(1)) },
	"Rat43": func(b []expr, x expr) expr {
		return b[0].Mul(symbolic.Exp(symbolic.Log1p(symbolic.Exp(b[1].Sub(b[2].Mul(x)))).Div(b[3]).Neg()))
	},
	"Thurber": func(b []expr, x expr) expr {
		return symbolic.Polynomial(x, b[:4]...).Div(symbolic.Polynomial(x, symbolic.One, b[4], b[5], b[6]))
	},
}

// curveProblem is the problem of fitting a curve with the given number of parameters to (x, y).
func curveProblem(shape curve, parameters int, x, y []float64) *Problem {
	graph := symbolic.NewGraph()
	b := graph.Stage(parameters)
	value := shape(b, graph.Stage(1)[0])
	machine := graph.Compile(append(symbolic.Gradient(value, b...), value)...).NewMachine()
	return &Problem{Residuals: len(x), Function: func(b, residuals, jacobian []float64) {
		machine.Set(0, b...)
		for i := range x {
			machine.Set(1, x[i:i+1]...)
			outputs := machine.Run()
			residuals[i] = outputs[parameters] - y[i]
			if jacobian != nil {
				copy(jacobian[i*parameters:], outputs[:parameters])
			}
		}
	}}
}

type nistCase struct {
	Name                 string
	Objective            float64
	Starts               [][]float64
	Values, Errors, X, Y []float64
}

func (c nistCase) problem() *Problem {
	return curveProblem(nistCurves[c.Name], len(c.Values), c.X, c.Y)
}

func nistCases(t testing.TB) []nistCase {
	t.Helper()
	text, err := os.ReadFile("testdata/nist.json")
	if err != nil {
		t.Fatal(err)
	}
	var file struct{ Problems []nistCase }
	if err := json.Unmarshal(text, &file); err != nil || len(file.Problems) != len(nistCurves) {
		t.Fatalf("read %d problems, error %v", len(file.Problems), err)
	}
	return file.Problems
}

func expectClose(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestReachesNISTCertifiedResults(t *testing.T) {
	var solver Solver
	for _, c := range nistCases(t) {
		for k, start := range c.Starts {
			t.Run(fmt.Sprintf("%s/start%d", c.Name, k+1), func(t *testing.T) {
				problem := c.problem()
				result, err := solver.Solve(t.Context(), problem, start, Settings{ObjectiveTolerance: 1e-14, MaxIterations: 2000})
				if err != nil || result.Status != Converged {
					t.Fatalf("status %v, error %v", result.Status, err)
				}
				t.Logf("%d iterations, %d evaluations", result.Iterations, result.Evaluations)
				covariance, err := NewCovariance(problem, result.X)
				if err != nil {
					t.Fatal(err)
				}
				expectClose(t, "objective", result.Objective, c.Objective, 1e-9)
				for j, want := range c.Values {
					expectClose(t, fmt.Sprintf("b%d", j+1), result.X[j], want, 1e-6)
					expectClose(t, fmt.Sprintf("error of b%d", j+1), covariance.StandardError(j), c.Errors[j], 1e-5)
				}
			})
		}
	}
}
