package fit_test

import (
	"context"
	"errors"
	"math"
	"os"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/pcsaft"
)

// computedFluid is a problem on a table that an independent PC-SAFT made.
func computedFluid(t *testing.T, name string) *fit.Problem {
	t.Helper()
	data, err := datasets.Load("testdata/search/"+name+".csv", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	system := fit.System{Model: pcsaft.Definition, Data: data}
	for _, component := range data[0].Components {
		compound, err := datasets.BundledCompounds().Find(component)
		if err != nil {
			t.Fatal(err)
		}
		system.Compounds = append(system.Compounds, compound)
	}
	return &fit.Problem{Systems: []fit.System{system}}
}

func TestOneBinaryParameterEndsAtItsMinimum(t *testing.T) {
	for _, c := range []struct {
		table           string
		want, tolerance float64 // k_ij as the data were made, and how far their noise moves it
	}{
		{"kij-local-minimum", 0.1, 0.01},
		{"exact-fit", 0, 1e-6},
		{"near-three-phase", 0.04, 0.02},
	} {
		t.Run(c.table, func(t *testing.T) {
			problem := computedFluid(t, c.table)
			result := solve(t, problem)
			found := result.Parameter("k_ij").Value
			if math.Abs(found-c.want) > c.tolerance || result.Deviations[0].Failed > 0 {
				t.Errorf("k_ij = %g with %+v, want %g", found, result.Deviations, c.want)
			}
			for _, step := range []float64{-1e-3, 1e-3} {
				problem.Parameters = []fit.Setting{fit.Fix("k_ij", found+step)}
				if nearby := compareFluid(t, problem).Objective; nearby < result.Objective {
					t.Errorf("the objective is %g at the result, and %g nearby", result.Objective, nearby)
				}
			}
		})
	}
}

// The model is on the verge of a third liquid at its minimum, where the residuals of the tie lines jump.
func TestAFitEndsAtAnEdge(t *testing.T) {
	if os.Getenv("THERMOFIT_FULL") == "" {
		t.Skip("set THERMOFIT_FULL to run it")
	}
	problem := bundledFluid(t, calm.Extended, "mixtures/methanol+n-hexane_*le_*.csv")
	if result := solve(t, problem); result.Objective > 28.4 {
		t.Errorf("the objective is %g", result.Objective)
	}
}

func TestEveryAnalysisOfAResultStopsWhenCancelled(t *testing.T) {
	problem := scattered(twoIsotherms(t))
	result := solve(t, problem)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, compared := (&fit.Problem{Systems: problem.Systems, Inherited: result.Settings()}).CompareContext(ctx)
	for name, err := range map[string]error{
		"comparison": compared, "profile": result.Profile(ctx),
		"bootstrap": result.Bootstrap(ctx, 100_000), "cross-validation": result.CrossValidate(ctx),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the %s ended with %v", name, err)
		}
	}
}
