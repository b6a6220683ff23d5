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
	all, estimates := BundledCompounds().All(), map[string][]Compound{}
	for _, study := range []struct {
		from          string
		known         func(Compound) Compound
		constant      Constant
		median, ninth float64 // limits of the deviations' median and ninth decile, in per cent
	}{
		{"SMILES", structure, ConstantMolarMass, 0.005, 0.01},
		{"SMILES", structure, ConstantCriticalTemperature, 3.3, 14},
		{"SMILES and Tb", boiling, ConstantCriticalTemperature, 0.85, 3.8},
		{"SMILES and curve", curve, ConstantCriticalTemperature, 0.05, 2.1},
		{"SMILES", structure, ConstantCriticalPressure, 3.6, 14},
		{"SMILES and curve", curve, ConstantCriticalPressure, 0.75, 6.8},
		{"SMILES", structure, ConstantCriticalVolume, 2.5, 8.6},
		{"Tb, Tc and Pc", critical, ConstantCriticalVolume, 3.2, 12},
		{"SMILES and Tb", boiling, ConstantAcentricFactor, 8.8, 38},
		{"Tb, Tc and Pc", critical, ConstantAcentricFactor, 1.2, 4.8},
		{"SMILES", structure, ConstantLiquidVolume, 3.3, 14},
		{"SMILES and Tb", boiling, ConstantLiquidVolume, 3.1, 13},
		{"Tb, Tc and Pc", critical, ConstantLiquidVolume, 3, 15},
		{"SMILES", structure, ConstantR, 0.001, 0.07},
		{"Tb, Tc and Pc", critical, ConstantR, 4, 16},
		{"volume", volume, ConstantR, 6, 19},
		{"volume", volume, ConstantQ, 6.4, 18},
	} {
		var deviations []float64
		for i, compound := range all {
			if len(estimates[study.from]) == i {
				estimates[study.from] = append(estimates[study.from], study.known(compound).Completed())
			}
			completed := estimates[study.from][i]
			if compound.has(study.constant) && completed.has(study.constant) {
				ratio := *completed.number(study.constant) / *compound.number(study.constant)
				deviations = append(deviations, 100*math.Abs(ratio-1))
			}
		}
		slices.Sort(deviations)
		median, ninth := deviations[len(deviations)/2], deviations[len(deviations)*9/10]
		t.Logf("%s from %s: %d compounds, median %.2g %%, ninth decile %.2g %%",
			study.constant, study.from, len(deviations), median, ninth)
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
		if factor > 0 && completed.CriticalTemperature > 0 && (factor < 0.1 || factor > 0.5) ||
			completed.AcentricFactor < -0.4 || completed.AcentricFactor > 2 {
			t.Errorf("%s has Zc = %.3g and ω = %.3g", compound.Name, factor, completed.AcentricFactor)
		}
	}
}
