package units

import (
	"math"
	"strings"
	"testing"
)

func TestEqualAmountsInDifferentUnitsAgree(t *testing.T) {
	for _, c := range []struct {
		dimension Dimension
		si        float64
		texts     string
	}{
		{Temperature, 373.15, "373.15 K|100 °C|100℃|100 deg.C|100 degrees Celsius|100 oC|212 °F|212 degF|671.67 deg.R"},
		{Temperature, 233.15, "−40 °C|-40 F"},
		{Pressure, 101325, "1 atm|760 Torr|759.99989 mm Hg|1.01325 bar|1013.25 hPa|0.101325 MPA|14.695949 " +
			"psia|29.921256 inHg|1.0332275 kgf/cm²|1.01325 10^5 Pa|101325 N·m⁻²"},
		{Energy, 4184, "4.184 kJ/mol|1 kcal mol-1|1000 cal/gmol|4184 J·mol⁻¹|4184 Jmol-1|4184 kJ/kmol|4184 J per " +
			"mol|4.184e6 J.kmol^-1|1798.7962 Btu/lbmol"},
		{Density, 1000, "1 mol/L|1 kmol m-3|1 mol·dm⁻³|0.001 mol/cc|1000 mol_m3"},
		{Volume, 1e-4, "100 cm³/mol|0.1 L/mol|100 mL/mol|0.1 m3/kmol|100 10^-6 m^3·mol^-1"},
		{Fraction, 0.25, "0.25|25 %|25 mol%|0.25 mole fraction|250000 ppm"},
	} {
		for text := range strings.SplitSeq(c.texts, "|") {
			if got, err := Value(text, c.dimension); err != nil || math.Abs(got/c.si-1) > 1e-7 {
				t.Errorf("%q is %.9g (%v), want %g", text, got, err, c.si)
			}
		}
	}
}

func TestConversionsLeaveNoLastBitError(t *testing.T) {
	if got, _ := Value("25.1 °C", Temperature); got != 298.25 {
		t.Errorf("25.1 °C is %v K", got)
	}
	if got, _ := Difference("0.18 °F", Temperature); got != 0.1 {
		t.Errorf("a step of 0.18 °F is %v K", got)
	}
}

func TestDoubtfulValuesAreRefused(t *testing.T) {
	for text, dimension := range map[string]Dimension{
		"300": Temperature, "25,5 °C": Temperature, "1 K": Pressure, "2 barg": Pressure, "1 mPa": Pressure, "5 J": Energy,
		"5 J/(mol K)": Energy, "800 kg/m3": Density, "20 wt%": Fraction, "1 x10^-5 Pa": Pressure, "hot": Temperature,
		"1e999 K": Temperature,
	} {
		if got, err := Value(text, dimension); err == nil {
			t.Errorf("%q was read as a %s of %g", text, dimension, got)
		}
	}
}
