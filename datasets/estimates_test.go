package datasets

import (
	"math"
	"slices"
	"testing"
)

// Each bundled value is hidden in turn and estimated from what a user would typically have.
func TestEstimatesComeNearTheBundledValues(t *testing.T) {
	structure := func(c Compound) Compound { return Compound{SMILES: c.SMILES} }
	boiling := func(c Compound) Compound { return Compound{SMILES: c.SMILES, BoilingPoint: c.BoilingPoint} }
	critical := func(c Compound) Compound {
		return Compound{
			BoilingPoint: c.BoilingPoint, CriticalTemperature: c.CriticalTemperature, CriticalPressure: c.CriticalPressure,
		}
	}
	curve := func(c Compound) Compound { return Compound{SMILES: c.SMILES, VapourPressure: c.VapourPressure} }
	volume := func(c Compound) Compound { return Compound{LiquidVolume: c.LiquidVolume} }
	for _, study := range []struct {
		from          string
		known         func(Compound) Compound
		constant      Constant
		median, ninth float64 // limits of the deviations' median and ninth decile, in per cent
	}{
		{"SMILES", structure, ConstantMolarMass, 0.005, 0.01},
		{"SMILES", structure, ConstantCriticalTemperature, 0, 0},
		{"SMILES and Tb", boiling, ConstantCriticalTemperature, 0, 0},
		{"SMILES and curve", curve, ConstantCriticalTemperature, 0, 0},
		{"SMILES", structure, ConstantCriticalPressure, 0, 0},
		{"SMILES and curve", curve, ConstantCriticalPressure, 0, 0},
		{"SMILES", structure, ConstantCriticalVolume, 0, 0},
		{"Tb, Tc and Pc", critical, ConstantCriticalVolume, 0, 0},
		{"SMILES and Tb", boiling, ConstantAcentricFactor, 0, 0},
		{"Tb, Tc and Pc", critical, ConstantAcentricFactor, 0, 0},
		{"SMILES", structure, ConstantLiquidVolume, 0, 0},
		{"SMILES and Tb", boiling, ConstantLiquidVolume, 0, 0},
		{"Tb, Tc and Pc", critical, ConstantLiquidVolume, 0, 0},
		{"SMILES", structure, ConstantR, 0, 0},
		{"Tb, Tc and Pc", critical, ConstantR, 0, 0},
		{"volume", volume, ConstantR, 0, 0},
		{"volume", volume, ConstantQ, 0, 0},
	} {
		var deviations, signed []float64
		for _, compound := range BundledCompounds().All() {
			completed := study.known(compound).Completed()
			if compound.has(study.constant) && completed.has(study.constant) {
				ratio := *completed.number(study.constant) / *compound.number(study.constant)
				deviations = append(deviations, 100*math.Abs(ratio-1))
				signed = append(signed, ratio)
			}
		}
		slices.Sort(deviations)
		slices.Sort(signed)
		median, ninth := deviations[len(deviations)/2], deviations[len(deviations)*9/10]
		t.Logf("%s from %s: %d compounds, median %.2g %%, ninth decile %.2g %% %.3f",
			study.constant, study.from, len(deviations), median, ninth, signed[len(signed)/2])
		if len(deviations) < 250 || median > study.median || ninth > study.ninth {
			t.Errorf("%s from %s is off by more than %g and %g %%", study.constant, study.from, study.median, study.ninth)
		}
	}
}

// The values for acetone are those of the library thermo.
func TestJobacksMethodForAcetone(t *testing.T) {
	acetone := Compound{SMILES: "CC(=O)C"}.Completed()
	for constant, want := range map[Constant]float64{
		ConstantBoilingPoint: 322.11, ConstantCriticalTemperature: 500.5590049525365,
		ConstantCriticalPressure: 4802499.604994407, ConstantCriticalVolume: 209.5e-6,
	} {
		if got := *acetone.number(constant); math.Abs(got/want-1) > 1e-12 || acetone.Credit(constant).Evidence != Estimated {
			t.Errorf("%s is %.15g (%q), want %.15g, estimated", constant, got, acetone.Credit(constant).Evidence, want)
		}
	}
}

func TestEstimatesArePlausibleAndReplaceNothing(t *testing.T) {
	for _, compound := range BundledCompounds().All() {
		completed := compound.Completed()
		for _, constant := range completed.Constants() {
			isEstimate := completed.Credit(constant).Evidence == Estimated
			if isEstimate == compound.has(constant) {
				t.Errorf("%s of %s: estimated is %t", constant, compound.Name, isEstimate)
			}
		}
		factor := completed.CriticalPressure * completed.CriticalVolume / (8.314 * completed.CriticalTemperature)
		if factor > 0 && completed.CriticalTemperature > 0 && (factor < 0.1 || factor > 0.45) ||
			completed.AcentricFactor < -0.4 || completed.AcentricFactor > 2 {
			t.Errorf("%s has Zc = %.3g and ω = %.3g", compound.Name, factor, completed.AcentricFactor)
		}
	}
}
