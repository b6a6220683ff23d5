package models_test

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/expr"
	"github.com/thermofit/thermofit/phase"
)

// porter is G^E/RT = a x₁x₂, with a as a constant and with no Form.
type porter struct {
	models.Specification
	a float64
}

func (m *porter) ExcessGibbs(_ expr.Expr, x, _ []expr.Expr) expr.Expr {
	return x[0].Mul(x[1]).Scale(m.a)
}

func TestModelsWithoutAFormKeepTheirOwnNumbers(t *testing.T) {
	for _, a := range []float64{1, 2} {
		definition := models.Definition{Build: func(components []models.Component, _ models.Options) (models.Model, error) {
			return &porter{models.Specification{Components: components}, a}, nil
		}}
		for _, build := range []func([]models.Component, models.Options) (models.Model, error){
			definition.New, definition.Build,
		} {
			model, err := build(make([]models.Component, 2), nil)
			if err != nil {
				t.Fatal(err)
			}
			solution, err := phase.NewSolution(model.(models.ExcessGibbs), nil, "")
			if err != nil {
				t.Fatal(err)
			}
			logGamma := make([]float64, 2)
			err = solution.LogActivityCoefficients(300, 1e5, []float64{0, 1}, logGamma, nil)
			if err != nil || math.Abs(logGamma[0]-a) > 1e-14 {
				t.Errorf("ln γ∞ is %g (%v), want %g", logGamma[0], err, a)
			}
		}
	}
}

func TestOnlyAnExtensionSharesParameters(t *testing.T) {
	namesake := *calm.Definition
	if !calm.Extended.SharesParameters(calm.Definition) || calm.Definition.SharesParameters(&namesake) {
		t.Error("sharing does not follow Extends")
	}
}
