package expr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/expr"
)

type margules struct{ models.Specification }

// ExcessGibbs is G^E/RT = x₁x₂(A₂₁x₁ + A₁₂x₂).
func (*margules) ExcessGibbs(_ expr.Expr, x, a []expr.Expr) expr.Expr {
	return expr.Product(x[0], x[1], a[1].Mul(x[0]).Add(a[0].Mul(x[1])))
}

func newMargules(components []models.Component, _ models.Options) (models.Model, error) {
	model := &margules{models.Specification{Components: components}}
	for _, symbol := range []string{"A12", "A21"} {
		model.Add(models.Parameter{Symbol: symbol, Fitted: true, Search: models.Range{Min: -2, Max: 3}})
	}
	return model, nil
}

func Example() {
	data, err := datasets.Load("bundled:mixtures/ethanol+water_vle_323K*", datasets.Options{})
	if err != nil {
		log.Fatal(err)
	}
	system := fit.System{Model: &models.Definition{Name: "margules", Build: newMargules}, Data: data}
	for _, name := range data[0].Components {
		compound, _ := datasets.BundledCompounds().Find(name)
		system.Compounds = append(system.Compounds, compound)
	}
	result, err := (&fit.Problem{Systems: []fit.System{system}}).Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("A12 = %.2f, A21 = %.2f\n", result.Parameters[0].Value, result.Parameters[1].Value)
	// Output: A12 = 1.59, A21 = 0.87
}
