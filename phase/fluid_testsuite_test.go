package phase_test

import (
	"math"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/internal/numeric/roots"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/phase"
)

// suiteValues are the quantities of the peers' test suites, by system and name.
func suiteValues(t *testing.T) named {
	values := named{}
	energy := func(compounds string, temperature, density float64, x []float64, set ...named) float64 {
		return solved(fluidOf(t, pcsaft.Definition, compounds, set...).State(temperature, density, x)).Helmholtz
	}
	water := named{
		"water.m": 1.065587, "water.sigma": 3.000683, "water.epsilon": 366.5121,
		"water.kappa": 0.034867983, "water.epsilon_hb": 2500.6706,
	}
	density := 1.23 / 41.248289328513216 * constants.MolarDensity
	inertWater := energy("water", 350, density, alone, water, named{"water.kappa": 0})
	values["water_np alphar_assoc"] = energy("water", 350, density, alone, water) - inertWater
	saturated := solved(fluidOf(t, pcsaft.Definition, "water", water).Saturation(0, 400))
	values["water_np rhoV"], values["water_np rhoL"] = saturated.VapourDensity, saturated.LiquidDensity

	// Association is what is lost without a bond volume.
	whole, inert := energy("butane+ethanol", 298.15, 1e4, binary(0.5), named{"k_ij": 0.028}), named{"ethanol.kappa": 0}
	physical := energy("butane+ethanol", 298.15, 1e4, binary(0.5), named{"k_ij": 0.028}, inert)
	values["butane+ethanol alphar_assoc"], values["butane+ethanol alphar_hc+alphar_disp"] = whole-physical, physical

	// Clapeyron.jl multiplies κ_ij by σ_ij³, and this model by (σ_i σ_j)^(3/2).
	const first, second = 0.035176, 0.032384
	convention := math.Pow((3.23+3.1771)/2/math.Sqrt(3.23*3.1771), 3)
	strength := func(energy float64) float64 { return math.Expm1(energy / 298.15) }
	elliott := math.Sqrt(first*second*strength(2899.5)*strength(2653.4)) / strength((2899.5+2653.4)/2) * contactRatio()
	unbonded := energy("methanol+ethanol", 298.15, 2e4, binary(0.5), named{"methanol.kappa": 0}, inert)
	for rule, kappa := range (named{
		"nocombining": 0, "esd": math.NaN(), "cr1": math.Sqrt(first*second) * convention,
		"dufal":           math.Pow((math.Cbrt(first)+math.Cbrt(second))/2, 3) * convention,
		"elliott_runtime": elliott,
	}) {
		bonded := energy("methanol+ethanol", 298.15, 2e4, binary(0.5), named{"kappa_ij": kappa})
		values["methanol+ethanol "+rule+"alphar_assoc"] = bonded - unbonded
	}
	addEthanol(t, values)
	addMethanolAndCyclohexane(t, values)
	return values
}

// contactRatio returns √(g₁₁ g₂₂)/g₁₂ of equimolar methanol + ethanol at 298.15 K and 20 kmol/m³.
func contactRatio() float64 {
	segments, energies, diameters := [2]float64{1.5255, 2.3827}, [2]float64{188.9, 198.24}, [2]float64{3.23, 3.1771}
	var surface, packing float64
	for i := range diameters {
		diameters[i] *= 1 - 0.12*math.Exp(-3*energies[i]/298.15)
		share := math.Pi / 6 * 1e4 / constants.MolarDensity * segments[i] * diameters[i] * diameters[i]
		surface, packing = surface+share, packing+share*diameters[i]
	}
	contact := func(i, j int) float64 {
		reach := surface * diameters[i] * diameters[j] / (diameters[i] + diameters[j]) / (1 - packing)
		return 1 + 3*reach + 2*reach*reach
	}
	return math.Sqrt(contact(0, 0)*contact(1, 1)) / contact(0, 1)
}

func addEthanol(t *testing.T, values named) {
	f := fluidOf(t, pcsaft.Definition, "ethanol")
	density := solved(f.Density(298.15, 1e5, alone, phase.StableRoot))
	state, saturated := solved(f.State(298.15, density, alone)), solved(f.Saturation(0, 298.15))
	for name, value := range (named{
		"molar volume": 1 / density, "phi": math.Exp(state.Potentials[0]) / state.Z,
		"isothermal compressibility": 1 / (density * state.Stiffness),
		"psat":                       saturated.P, "hvap": solved(f.VaporisationEnthalpy(0, saturated, nil, nil)),
		"Tsat":                      solved(f.BoilingPoint(0, 1e5)).T,
		"second virial coefficient": solved(f.SecondVirial(298.15, alone, nil)), "Tc": solved(f.CriticalPoint(alone)).T,
	}) {
		values["ethanol "+name] = value
	}
}

func addMethanolAndCyclohexane(t *testing.T, values named) {
	f, half := fluidOf(t, pcsaft.Definition, "methanol+cyclohexane", named{"k_ij": 0.051}), binary(0.5)
	density := solved(f.Density(313.15, 1e5, half, phase.LiquidRoot))
	state, logGamma := solved(f.State(313.15, density, half)), make([]float64, 2)
	if err := f.LogActivityCoefficients(313.15, 1e5, half, logGamma, nil); err != nil {
		t.Fatal(err)
	}
	leanMisfit := func(temperature float64) (float64, error) {
		return solved(phase.LiquidSplits(f, temperature, 1e5))[0].Lean - 0.27, nil
	}
	clouding := solved(roots.Between(leanMisfit, roots.Point{X: 305, F: solved(leanMisfit(305))},
		roots.Point{X: 314, F: solved(leanMisfit(314))}, 1e-8))
	for name, value := range (named{
		"molar volume": 1 / density, "phi1": math.Exp(state.Potentials[0]) / state.Z, "gamma1": math.Exp(logGamma[0]),
		"bubble p": solved(f.BubblePressure(313.15, half)).P, "bubble T": solved(f.BubbleTemperature(2e6, half)).T,
		"dew p": solved(f.DewPressure(443.15, half)).P, "dew T": solved(f.DewTemperature(2e6, half)).T,
		"LLE T": clouding.X, "azeotrope p": solved(phase.AzeotropesAtTemperature(f, 443.15))[0].P,
		"VLLE p": solved(phase.ThreePhaseAtTemperature(f, 313.15))[0].P, "critical T": solved(f.CriticalPoint(half)).T,
	}) {
		values["methanol+cyclohexane "+name] = value
	}
}

func TestPCSAFTMatchesThePeersTestSuites(t *testing.T) {
	values, physical := suiteValues(t), 0.0
	for _, row := range reference.Table(t, "testsuite_pcsaft_assoc") {
		if quantity := row.Text("quantity"); strings.HasSuffix(quantity, "_hc") || strings.HasSuffix(quantity, "_disp") {
			physical += row.Number("value")
			continue
		}
		row.Expect("value", values[row.Text("system")+" "+row.Text("combining")+row.Text("quantity")], peerTolerance)
	}
	expectRelative(t, "hard chains and dispersion",
		values["butane+ethanol alphar_hc+alphar_disp"], physical, peerTolerance)
}

func expectRelative(t testing.TB, what string, got, want, tolerance float64) {
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Helper()
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}
