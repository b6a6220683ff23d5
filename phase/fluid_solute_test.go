package phase_test

import (
	"math"
	"testing"

	"github.com/thermofit/thermofit/phase"
)

func TestASoluteHasAnActivityInASupercriticalSolvent(t *testing.T) {
	const pressure = 2e7
	f, set := cubicOf(t, alkane, lightGas, "classic")
	set("k_ij", 0.05)
	x, all := binary(0.1), make([]float64, 2)
	if err := f.LogActivityCoefficients(280, pressure, x, all, nil); err != nil {
		t.Fatal(err)
	}
	expectRelative(t, "ln γ among liquids", solved(f.LogActivityCoefficient(0, 280, pressure, x, nil)), all[0], 1e-12)

	// Above the solvent's critical temperature, γ is still the ratio of the fugacity coefficients.
	const temperature = 320
	logCoefficient := func(x []float64) float64 {
		density := solved(f.Density(temperature, pressure, x, phase.LiquidRoot))
		return math.Log(density) + solved(f.State(temperature, density, x)).Potentials[0]
	}
	found := solved(f.LogActivityCoefficient(0, temperature, pressure, x, nil))
	expectRelative(t, "ln γ in a gas", found, logCoefficient(x)-logCoefficient(binary(1)), 1e-8)
	if _, err := f.LogActivityCoefficient(1, temperature, pressure, x, nil); err == nil {
		t.Error("the gas has no liquid to refer to")
	}
}
