package fit_test

import (
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
)

func TestABadNRTLFitOfAMiscibleMixtureIsFoundToSplit(t *testing.T) {
	const files = "mixtures/ethanol+n-heptane_vle_*"
	bad := bundledFluid(t, nrtl.Definition, files)
	bad.Parameters = []fit.Setting{fit.Fix("alpha_12", 0.2)}
	if found := solve(t, bad).Systems[0].FalseSplit; found == nil || found.Rows < 10 || found.MinTemperature > 304 {
		t.Errorf("NRTL with α = 0.2: %+v", found)
	}
	if found := solve(t, bundledFluid(t, calm.Definition, files)).Systems[0].FalseSplit; found != nil {
		t.Errorf("CALM: %+v", found)
	}
}

func TestASplitIsFalseUnlessTieLinesShowIt(t *testing.T) {
	tieLines := margulesTieLines("light", "heavy")
	kelvin := valuesOf(tieLines, datasets.Temperature)[2] // where the liquids are 0.2 and 0.8
	whole := isotherm(t, mixtureOf(t, nrtl.Definition, margules, light, heavy), kelvin, 10)
	outside := whole.Rows(func(row int) bool { return row < 2 || row > 7 })
	scan := func(data ...*datasets.Dataset) *fit.FalseSplit {
		problem := &fit.Problem{Systems: binaryOf(nrtl.Definition, data...), Parameters: margules}
		return compareFluid(t, problem).Systems[0].FalseSplit
	}
	found := scan(whole)
	if found == nil || found.Rows != 6 {
		t.Fatalf("six liquids lie in the gap: %+v", found)
	}
	expectNear(t, "the lean liquid", found.MinFraction, 0.2, 1e-8)
	if found := scan(outside); found == nil || found.Rows != 0 {
		t.Errorf("no liquid lies in the gap, and none shows it: %+v", found)
	}
	if found := scan(outside, tieLines); found != nil {
		t.Errorf("tie lines show it: %+v", found)
	}
}

func TestATernaryIsTestedAtItsMeasuredLiquids(t *testing.T) {
	problem := bundledFluid(t, nrtl.Definition, "mixtures/chloroform+methanol+benzene_vle*")
	for energy, splits := range map[float64]bool{50: false, 900: true} {
		problem.Parameters = []fit.Setting{
			fit.Fix("*.a_12", 0), fit.Fix("*.a_21", 0), fit.Fix("*.alpha_12", 0.2),
			fit.Fix("*.b_12", energy), fit.Fix("*.b_21", energy),
		}
		if found := compareFluid(t, problem).Systems[0].FalseSplit; (found != nil) != splits {
			t.Errorf("b = %g K: %+v", energy, found)
		}
	}
}

func TestAnEquationOfStateIsScannedToo(t *testing.T) {
	problem := bundledFluid(t, pcsaft.Definition, "mixtures/ethanol+n-heptane_vle_333K*")
	for interaction, splits := range map[float64]bool{-0.02: false, 0.15: true} {
		problem.Parameters = []fit.Setting{
			fit.Fix("*.m", 3), fit.Fix("*.sigma", 3.5), fit.Fix("*.epsilon", 220),
			fit.Fix("ethanol.kappa", 0.03), fit.Fix("ethanol.epsilon_hb", 2400), fit.Fix("k_ij", interaction),
		}
		if found := compareFluid(t, problem).Systems[0].FalseSplit; (found != nil) != splits {
			t.Errorf("k_ij = %g: %+v", interaction, found)
		}
	}
}
