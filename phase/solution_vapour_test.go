package phase_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

// antoine takes the coefficients of log₁₀(P/Pa) = A − B/(T/K + C).
func antoine(a, b, c float64) phase.VapourPressure {
	equation := &models.VapourPressure{Equation: "antoine", A: a, B: b, C: c}
	return equation.At
}

// boilingNRTL builds NRTL with the given parameters added, and sets the named ones.
func boilingNRTL(
	t *testing.T, components []models.Component, pressures []phase.VapourPressure, vapour phase.Vapour,
	named map[string]float64, added ...models.Parameter,
) *phase.Solution {
	t.Helper()
	model, err := nrtl.Definition.New(components, nil)
	if err != nil {
		t.Fatal(err)
	}
	specification := model.Specified()
	for _, parameter := range added {
		specification.Add(parameter)
		specification.Form = ""
	}
	solution, err := phase.NewSolution(model.(models.ExcessGibbs), pressures, vapour)
	if err != nil {
		t.Fatal(err)
	}
	values := specification.Defaults()
	for name, value := range named {
		values[specification.Index(name)] = value
	}
	solution.SetParameters(values)
	return solution
}

// The expected state is built forwards, from the pressure of each monomer and of each of the three dimers.
func TestTwoAcidsAndAnInertBoilAsTheirMonomersAndDimersAddUp(t *testing.T) {
	components := []models.Component{
		{Name: "a", Dimerisation: models.Dimerisation{A: -29.4, B: 7036}},
		{Name: "b", Dimerisation: models.Dimerisation{A: -27.9, B: 7036}}, {Name: "c"},
	}
	pressures := []phase.VapourPressure{boilingAt(374), boilingAt(391), boilingAt(373)}
	solution := boilingNRTL(t, components, pressures, phase.DimerisingVapour, map[string]float64{"a+c.b_12": 200})
	for _, temperature := range []float64{270, 330, 400} {
		for _, x := range [][]float64{{0.3, 0.5, 0.2}, {1e-7, 0, 1 - 1e-7}, {0, 1, 0}} {
			monomers, constants := logActivities(t, solution, temperature, x), make([]float64, 3)
			for i, c := range components {
				saturation, _ := pressures[i](temperature)
				if i < 2 {
					constants[i] = math.Exp(c.Dimerisation.A + c.Dimerisation.B/temperature)
					saturation = (math.Sqrt(1+4*constants[i]*saturation) - 1) / (2 * constants[i])
				}
				monomers[i] = math.Exp(monomers[i]) * saturation
			}
			first, second := constants[0]*monomers[0]*monomers[0], constants[1]*monomers[1]*monomers[1]
			mixed := 2 * math.Sqrt(constants[0]*constants[1]) * monomers[0] * monomers[1]
			molecules := []float64{monomers[0] + 2*first + mixed, monomers[1] + 2*second + mixed, monomers[2]}
			floats.Scale(1/floats.Sum(molecules), molecules)

			point, err := solution.BubblePressure(temperature, x)
			if err != nil || !floats.EqualApprox(point.Y, molecules, 1e-12) {
				t.Errorf("%v K, x = %v: y = %v, want %v (%v)", temperature, x, point.Y, molecules, err)
			}
			expectNear(t, "P", point.P, floats.Sum(monomers)+first+second+mixed, 1e-12)
		}
	}
}

func TestAFlashMeetsTheBubblePointUnderEveryVapour(t *testing.T) {
	components := []models.Component{
		{Name: "a", Family: models.Water}, {Name: "b", Family: models.Ketone, Dipole: 2.9},
	}
	for i := range components {
		c := &components[i]
		c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume = 600-50*float64(i), 6e6, 2e-4
		c.AcentricFactor, c.LiquidVolume = 0.3, 5e-5
	}
	components[1].Dimerisation = models.Dimerisation{A: -27.9, B: 7036}
	for _, vapour := range []phase.Vapour{
		phase.IdealVapour, phase.VirialVapour, phase.PolarVirialVapour, phase.DimerisingVapour,
	} {
		pressures := []phase.VapourPressure{boilingAt(340), boilingAt(391)}
		solution := boilingNRTL(t, components, pressures, vapour, map[string]float64{"b_12": 150})
		point, err := solution.BubblePressure(370, []float64{0.4, 0.6})
		if err != nil {
			t.Fatal(err)
		}
		z := []float64{(point.X[0] + point.Y[0]) / 2, (point.X[1] + point.Y[1]) / 2}
		flash, err := phase.FlashAt(solution, 370, point.P, z)
		if err != nil || len(flash.Phases) != 2 {
			t.Fatal(vapour, flash, err)
		}
		expectNear(t, string(vapour)+" x", flash.Phases[0].X[0], 0.4, 1e-9)
		expectNear(t, string(vapour)+" y", flash.Phases[1].X[0], point.Y[0], 1e-9)
	}
}

func TestThreePhaseStatesMatchThermo(t *testing.T) {
	solution := boilingNRTL(t, []models.Component{{Name: "a"}, {Name: "b"}},
		[]phase.VapourPressure{antoine(10.11564, 1687.537, -42.98), antoine(9.6493, 1395.14, -90.411)},
		phase.IdealVapour, map[string]float64{"b_12": 1500, "b_21": -130, "alpha_12": 0.2})
	for _, row := range reference.Table(t, "thermo_nrtl_binary_vlle") {
		solve := phase.ThreePhaseAtTemperature
		if row.Text("given") == "P" {
			solve = phase.ThreePhaseAtPressure
		}
		states, err := solve(solution, row.Number(row.Text("given")))
		if err != nil || len(states) != 1 {
			t.Fatal(states, err)
		}
		state := states[0]
		for column, got := range map[string]float64{
			"T": state.T, "P": state.P, "x1_I": state.Rich, "x1_II": state.Lean, "y1": state.Vapour,
		} {
			row.Expect(column, got, 1e-9)
		}
	}
}

func TestAGasFollowsHenrysLawWhateverItsLimitingActivity(t *testing.T) {
	const temperature = 320
	solution := boilingNRTL(t, []models.Component{{Name: "solvent"}, {Name: "gas"}},
		[]phase.VapourPressure{boilingAt(373), nil}, phase.IdealVapour,
		map[string]float64{"b_12": 300, "b_21": 120, "henry_a": 20, "henry_b": -900},
		phase.HenryParameters("gas", "solvent")...)
	want := math.Exp(20 - 900.0/temperature)
	constant, err := solution.HenryConstant(1, 0, temperature, nil)
	if err != nil {
		t.Fatal(err)
	}
	expectNear(t, "H", constant, want, 1e-12)

	x, trace := []float64{0.9, 0.1}, []float64{1, 1e-200}
	logs, limiting := logActivities(t, solution, temperature, x), logActivities(t, solution, temperature, trace)
	point, err := solution.BubblePressure(temperature, x)
	if err != nil {
		t.Fatal(err)
	}
	saturation, _ := boilingAt(373)(temperature)
	expectNear(t, "the solvent's pressure", point.P*point.Y[0], saturation*math.Exp(logs[0]), 1e-12)
	expectNear(t, "the gas's pressure", point.P*point.Y[1], want*trace[1]*math.Exp(logs[1]-limiting[1]), 1e-11)
}
