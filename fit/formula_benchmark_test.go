package fit_test

import (
	"testing"

	"github.com/thermofit/thermofit/models/formula"
)

// BenchmarkFitNRTLFormula is BenchmarkFitNRTL with the model typed as a formula.
func BenchmarkFitNRTLFormula(b *testing.B) {
	definition, err := formula.Model{
		Name:        "typed",
		ExcessGibbs: "x1*x2*(t21*G21/(x1 + x2*G21) + t12*G12/(x2 + x1*G12))",
		Let: []formula.Term{
			{Name: "t12", Formula: "a_12 + b_12/T"}, {Name: "G12", Formula: "exp(-alpha_12*t12)"},
			{Name: "t21", Formula: "a_21 + b_21/T"}, {Name: "G21", Formula: "exp(-alpha_12*t21)"},
		},
		Parameters: []formula.Parameter{
			{Name: "a_12"}, {Name: "b_12"}, {Name: "a_21"}, {Name: "b_21"}, {Name: "alpha_12", Value: 0.3},
		},
	}.Definition()
	if err != nil {
		b.Fatal(err)
	}
	problem, ctx := peerProblem(b), b.Context()
	problem.Systems[0].Model = definition
	for b.Loop() {
		objective, values, err := problem.Minimum(ctx)
		if err != nil {
			b.Fatal(err)
		}
		expectPeerOptimum(b, objective, values)
	}
}
