package fit_test

import (
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
)

func TestBadProblemsAreRefusedWithTheReason(t *testing.T) {
	setting := func(settings ...fit.Setting) func(*fit.Problem) {
		return func(p *fit.Problem) { p.Systems[0].Model, p.Parameters = calm.Extended, settings }
	}
	for message, spoil := range map[string]func(*fit.Problem){
		"parameter k_ij: the model has no such parameter": setting(fit.Fix("k_ij", 0.1)),
		"its start, 9, is outside its bounds [1, 5]": setting(fit.Setting{Name: "light.K", Value: new(9.0),
			Min: new(1.0), Max: new(5.0)}),
		"its min, 5, is not below its max, 1": setting(fit.Setting{Name: "light.K", Min: new(5.0),
			Max: new(1.0)}),
		"its value, -1, is outside those that have":   setting(fit.Fix("light.K", -1)),
		"reach beyond the values that have a meaning": setting(fit.Setting{Name: "eta_AB", Max: new(2.0)}),
		"eta_AA must not exceed eta_AB":               setting(fit.Fix("eta_AA", 0.8), fit.Fix("eta_AB", 0.5)),
		"prior needs a value and an uncertainty": setting(fit.Setting{Name: "light.dH",
			Prior: &fit.Prior{Value: -2e4}}),
		"it has no default to be fixed at": setting(fit.Setting{Name: "light.K", Fixed: true}),
		"unknown loss":                     func(p *fit.Problem) { p.Loss = "hubert" },
		"property HE: with these data": func(p *fit.Problem) {
			p.Properties = []datasets.Quantity{datasets.Enthalpy}
		},
		"property P: its uncertainty must be above 0": func(p *fit.Problem) {
			p.Uncertainties = []fit.Uncertainty{{Quantity: datasets.Pressure}}
		},
		"heavy is not among the components": func(p *fit.Problem) {
			p.Systems[0].Compounds[1] = third
		},
		"no vapour-pressure equation is known for light": func(p *fit.Problem) {
			p.Systems[0].Compounds[0].VapourPressure = nil
		},
		"synthetic:4: light has no vapour pressure at 20.": func(p *fit.Problem) {
			valuesOf(p.Systems[0].Data[0],
				datasets.Temperature)[3] = 20
		},
		"5 free parameters cannot be fitted to 4 points": func(p *fit.Problem) {
			p.Systems[0].Data = []*datasets.Dataset{isotherm(t, mixtureOf(t, p.Systems[0].Model, trueNRTL, light, heavy), 330,
				2)}
		},
	} {
		problem := twoIsotherms(t)
		spoil(problem)
		if err := problem.Check(); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

func TestAComparisonTakesNoGuessForAValue(t *testing.T) {
	problem := twoIsotherms(t)
	problem.Systems[0].Model = calm.Extended
	if _, err := problem.Compare(); err == nil || !strings.Contains(err.Error(), "only a fit can choose") {
		t.Errorf("with the dominant compound open: %v", err)
	}
	problem.Systems[0].Options = models.Options{{Name: "dominant", Value: "light"}}
	problem.Parameters = []fit.Setting{fit.Fix("*.K", 5), fit.Fix("*.dH", -2e4), fit.Fix("eta_AA", 0.1)}
	if _, err := problem.Compare(); err == nil || !strings.Contains(err.Error(), "no value for eta_AB;") {
		t.Errorf("without eta_AB: %v", err)
	}
}

func TestACorrelationOutOfRangeIsWarnedOf(t *testing.T) {
	problem := twoIsotherms(t)
	limited := *light.VapourPressure
	limited.MaxTemperature = 350
	problem.Systems[0].Compounds[0].VapourPressure = &limited
	warnings := solve(t, problem).Warnings
	if len(warnings) != 1 || !strings.Contains(warnings[0], "light is used out of range") {
		t.Errorf("warnings %q", warnings)
	}
}
