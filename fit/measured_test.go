package fit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
)

// measuredSystem returns all the bundled VLE and H^E of a mixture, named as in its files.
func measuredSystem(tb testing.TB, model *models.Definition, mixture string) fit.System {
	tb.Helper()
	data, err := datasets.Load("bundled:mixtures/"+mixture+"_*.csv", datasets.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	system := fit.System{Model: model, Data: slices.DeleteFunc(data, func(d *datasets.Dataset) bool {
		return d.Kind != datasets.VLE && d.Kind != datasets.ExcessEnthalpy
	})}
	for _, name := range data[0].Components {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			tb.Fatal(err)
		}
		system.Compounds = append(system.Compounds, compound)
	}
	return system
}

// A multi-start search with SciPy found the same objectives, but 62.94, 8.68 and 14.18 for the first,
// third and fourth. Each is the lowest known, so that a search that loses a minimum is noticed.
func TestDefaultFitsReachTheLowestKnownObjectives(t *testing.T) {
	for _, c := range []struct {
		mixture   string
		model     *models.Definition
		freed     []fit.Setting
		objective float64
	}{
		{"methanol+water", calm.Extended, nil, 57.53},
		{"ethanol+water", calm.Extended, nil, 267.92},
		{"methanol+aniline", calm.Extended, nil, 7.59},
		{"2-butanone+methanol", calm.Extended, nil, 12.37},
		{"2-butanone+ethanol", calm.Extended, nil, 63.67},
		{"chloroform+methanol", calm.Extended, nil, 27.16},
		{"1-propanol+water", calm.Extended, nil, 8.64},
		{"ethanol+n-heptane", calm.Definition, nil, 1015.02},
		{"ethanol+water", calm.Extended, []fit.Setting{{Name: "*.dCp"}, {Name: "water.r"}}, 53.8},
	} {
		t.Run(c.mixture, func(t *testing.T) {
			result := solve(t, &fit.Problem{Systems: []fit.System{measuredSystem(t, c.model, c.mixture)}, Parameters: c.freed})
			if !(math.Abs(result.Objective-c.objective) <= 0.005) {
				t.Errorf("objective %.3f, want %.2f", result.Objective, c.objective)
			}
		})
	}
}

func TestDeviationsAgreeWithSciPysAtTheSameMinimum(t *testing.T) {
	result := solve(t, &fit.Problem{Systems: []fit.System{measuredSystem(t, calm.Definition, "ethanol+n-heptane")}})
	for _, deviation := range result.Deviations {
		switch deviation.Property {
		case datasets.Pressure:
			expectNear(t, "AARD of P", deviation.AARD, 1.58, 0.005/1.58)
		case datasets.Enthalpy:
			expectNear(t, "AAD of HE", deviation.AAD, 41, 0.5/41)
		}
	}
}

func TestOtherMinimaThatFitAsWellAreListed(t *testing.T) {
	result := solve(t, &fit.Problem{Systems: []fit.System{measuredSystem(t, calm.Extended, "methanol+aniline")}})
	if len(result.Alternatives) == 0 {
		t.Fatal("no alternative is listed")
	}
	for _, other := range result.Alternatives {
		problem := fit.Problem{Systems: []fit.System{result.Systems[0].System}}
		problem.Systems[0].Options = other.Options[0]
		for i, name := range other.Names {
			problem.Parameters = append(problem.Parameters, fit.Fix(name, other.Values[i]))
		}
		compared, err := problem.Compare()
		if err != nil {
			t.Fatal(err)
		}
		if expectNear(t, "its objective", compared.Objective, other.Objective, 1e-9); other.Objective <= result.Objective {
			t.Errorf("an alternative has the objective %g, and the best %g", other.Objective, result.Objective)
		}
	}
}

func TestAJointFitSharesACompoundsParameters(t *testing.T) {
	systems := []fit.System{measuredSystem(t, calm.Definition, "ethanol+n-heptane"),
		measuredSystem(t, calm.Extended, "2-butanone+ethanol")}
	joint := solve(t, &fit.Problem{Systems: systems})
	if fitted := len(joint.Correlations); fitted != 5+9-2 {
		t.Errorf("%d parameters are fitted, want 12", fitted)
	}
	// Each system alone, at the joint values, must give its part of the objective.
	sum := 0.0
	for i, system := range systems {
		system.Options = joint.Systems[i].Mixture.Model().Specified().Options
		part, err := (&fit.Problem{Systems: []fit.System{system}, Inherited: joint.Settings()}).Compare()
		if err != nil {
			t.Fatal(err)
		}
		sum += part.Objective
	}
	expectNear(t, "sum of the parts", sum, joint.Objective, 1e-10)

	// It cannot beat the separate fits, and must beat fitting one after the other.
	first := solve(t, &fit.Problem{Systems: systems[:1]})
	second := solve(t, &fit.Problem{Systems: systems[1:], Inherited: first.Settings()})
	if joint.Objective < 1015.01+63.66 || joint.Objective > first.Objective+second.Objective {
		t.Errorf("joint objective %g; in turn %g + %g", joint.Objective, first.Objective, second.Objective)
	}
}

func TestAJointFitRecoversSharedParametersFromExactData(t *testing.T) {
	problem := twoIsotherms(t)
	other := problem.Systems[0]
	problem.Systems[0].Data, other.Data, other.Compounds = other.Data[:1], other.Data[1:],
		[]datasets.Compound{heavy, light}
	problem.Systems = append(problem.Systems, other)
	result := solve(t, problem)
	if expectValues(t, result, trueNRTL, 1e-6); len(result.Parameters) != 5 {
		t.Errorf("the pair has %d parameters, want 5", len(result.Parameters))
	}
}

// BenchmarkFitECALM is a whole global search in nine parameters, for both choices
// of the dominant compound, on the 238 measurements of ethanol + water.
func BenchmarkFitECALM(b *testing.B) {
	problem := &fit.Problem{Systems: []fit.System{measuredSystem(b, calm.Extended, "ethanol+water")}}
	for b.Loop() {
		objective, _, err := problem.Minimum(b.Context())
		if err != nil || objective > 267.925 {
			b.Fatalf("objective %g: %v", objective, err)
		}
	}
}
