package fit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/correlation"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/unifac"
)

func listedCompounds(t *testing.T, names ...string) (compounds []datasets.Compound) {
	t.Helper()
	for _, name := range names {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			t.Fatal(err)
		}
		compounds = append(compounds, compound)
	}
	return compounds
}

func solveSystem(t *testing.T, system fit.System) *fit.Result {
	t.Helper()
	result, err := (&fit.Problem{Systems: []fit.System{system}}).Solve(t.Context())
	if err != nil || !result.Converged {
		t.Fatalf("%s: the fit fails: %v", system.Model.Name, err)
	}
	return result
}

// Points from bundled equations of each form, from helium to heavy liquids, must give the coefficients back.
func TestVapourPressureEquationsRecoverTheBundledOnes(t *testing.T) {
	forms := map[datasets.Equation]*models.Definition{
		datasets.Antoine: correlation.Antoine, datasets.Wagner25: correlation.Wagner, datasets.DIPPR101: correlation.DIPPR101,
	}
	for i, compound := range datasets.BundledCompounds().All() {
		v := compound.VapourPressure
		if v == nil || forms[v.Equation] == nil || i%9 != 0 {
			continue
		}
		temperatures, pressures := make([]float64, 12), make([]float64, 12)
		for k := range temperatures {
			temperatures[k] = v.MaxTemperature - (v.MaxTemperature-v.MinTemperature)*float64(k)/12
			pressures[k], _ = v.At(temperatures[k])
		}
		compound.CriticalTemperature, compound.CriticalPressure = v.CriticalTemperature, v.CriticalPressure
		data := &datasets.Dataset{Kind: datasets.Saturation, Components: []string{compound.Name}, Columns: []datasets.Column{
			{Quantity: datasets.Temperature, Values: temperatures}, {Quantity: datasets.Pressure, Values: pressures},
		}}
		system := fit.System{
			Compounds: []datasets.Compound{compound}, Model: forms[v.Equation], Data: []*datasets.Dataset{data},
		}
		problem := fit.Problem{Systems: []fit.System{system}, Inherited: []fit.Setting{fit.Fix("*.E", v.E)}}
		result, err := problem.Solve(t.Context())
		if err != nil {
			t.Fatalf("%s: %v", compound.Name, err)
		}
		got := result.Systems[0].Compounds[0].VapourPressure
		recovered := math.Abs(got.A-v.A) < 1e-4 && math.Abs(got.C-v.C) < 1e-3 && got.MinTemperature == temperatures[11]
		if !result.Converged || !recovered {
			t.Errorf("%s (converged: %t): got %+v, want %+v",
				compound.Name, result.Converged, got.Coefficients(), v.Coefficients())
		}
	}
}

// excessData tabulates x₁x₂ Σ A_k(T) (x₁ − x₂)^k with normal scatter.
func excessData(kind datasets.Kind, quantity datasets.Quantity, scatter float64, coefficients func(float64) []float64,
	isotherms ...float64,
) *datasets.Dataset {
	random := rand.New(rand.NewPCG(1, 2))
	var temperatures, firsts, seconds, values []float64
	for _, temperature := range isotherms {
		for step := 1; step < 20; step++ {
			x, sum := float64(step)/20, 0.0
			for k, coefficient := range coefficients(temperature) {
				sum += coefficient * math.Pow(2*x-1, float64(k))
			}
			temperatures, firsts, seconds = append(temperatures, temperature), append(firsts, x), append(seconds, 1-x)
			values = append(values, x*(1-x)*sum+scatter*random.NormFloat64())
		}
	}
	return &datasets.Dataset{Name: string(kind), Kind: kind, Components: []string{"a", "b"}, Columns: []datasets.Column{
		{Quantity: datasets.Temperature, Values: temperatures}, {Quantity: datasets.LiquidFraction, Values: firsts},
		{Quantity: datasets.LiquidFraction, Component: 1, Values: seconds}, {Quantity: quantity, Values: values},
	}}
}

func seriesOf(data ...*datasets.Dataset) fit.System {
	compounds := []datasets.Compound{{Name: "a"}, {Name: "b"}}
	return fit.System{Compounds: compounds, Model: correlation.RedlichKister, Data: data}
}

func TestTheFTestFindsTheSizeOfEachSeries(t *testing.T) {
	// The odd term of H^E is absent, and only H^E changes with T.
	enthalpy := func(temperature float64) []float64 { return []float64{3000 + 10*(temperature-298.15), 0, 900} }
	volume := func(float64) []float64 { return []float64{-4e-6, 1e-6} }
	for _, scatter := range []float64{0, 1} {
		result := solveSystem(t, seriesOf(
			excessData(datasets.ExcessEnthalpy, datasets.Enthalpy, 3*scatter, enthalpy, 288, 298, 308, 318),
			excessData(datasets.ExcessVolume, datasets.Volume, 2e-9*scatter, volume, 288, 308)))
		options := result.Systems[0].Options
		got := [3]string{options.Get("property"), options.Get("terms"), options.Get("temperature_degree")}
		if want := [3]string{"HE VE", "3 2", "1 0"}; got != want {
			t.Fatalf("with scatter %g the options are %q, want %q", scatter, got, want)
		}
		for name, want := range map[string]float64{"HE_A0": 3000, "HE_A0_T": 10, "HE_A2": 900, "VE_A1": 1} {
			if p := result.Parameter(name); math.Abs(p.Value-want) > 3*p.StandardError+1e-6 {
				t.Errorf("%s is %g ± %g, want %g", name, p.Value, p.StandardError, want)
			}
		}
	}
}

func TestASeriesOfGivenSizeEqualsLinearRegression(t *testing.T) {
	coefficients := func(float64) []float64 { return []float64{-12, 5, 3} }
	data := excessData(datasets.ExcessHeatCapacity, datasets.HeatCapacity, 0.1, coefficients, 300)
	system := seriesOf(data)
	system.Options = models.Options{{Name: "terms", Value: "4"}}
	result := solveSystem(t, system)

	design := mat.NewDense(data.Len(), 4, nil)
	design.Apply(func(row, k int, _ float64) float64 {
		x := data.Column(datasets.LiquidFraction, 0).Values[row]
		return x * (1 - x) * math.Pow(2*x-1, float64(k))
	}, design)
	var want mat.VecDense
	measured := mat.NewVecDense(data.Len(), data.Column(datasets.HeatCapacity, 0).Values)
	if err := want.SolveVec(design, measured); err != nil {
		t.Fatal(err)
	}
	if got := mat.NewVecDense(4, result.Systems[0].Values); !mat.EqualApprox(got, &want, 1e-5) {
		t.Errorf("got %v, want %v", got.RawVector().Data, want.RawVector().Data)
	}
}

func TestASeriesForGibbsEnergyFitsVLEByBarkersMethod(t *testing.T) {
	data, err := datasets.Load("bundled:mixtures/ethanol+water_vle_363K*", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result := solveSystem(t, fit.System{
		Compounds: listedCompounds(t, "ethanol", "water"), Model: correlation.RedlichKister, Data: data,
	})
	if got := result.Deviations[0]; got.Property != datasets.Pressure || got.AARD > 0.15 {
		t.Errorf("the deviation is %+v with %v", got, result.Systems[0].Options)
	}
}

func TestPredictedPairsReproduceUNIFAC(t *testing.T) {
	system := fit.System{Compounds: listedCompounds(t, "acetone", "methanol"), Model: nrtl.Definition}
	problem := fit.Problem{Systems: []fit.System{system}}
	pairs, err := problem.PredictPairs(t.Context(), unifac.Dortmund, 320, 340)
	if err != nil || len(pairs) != 1 {
		t.Fatalf("got %v, %v", pairs, err)
	}
	system.Model, problem.Parameters = unifac.Dortmund, pairs[0].Settings
	var pressures []float64
	for _, compared := range []fit.Problem{problem, {Systems: []fit.System{system}}} {
		result, err := compared.Compare()
		if err != nil {
			t.Fatal(err)
		}
		point, _ := result.Systems[0].Mixture.BubblePressure(330, []float64{0.3, 0.7})
		pressures = append(pressures, point.P)
	}
	if !(math.Abs(pressures[0]/pressures[1]-1) < 0.002) {
		t.Errorf("NRTL gives %g Pa and UNIFAC %g", pressures[0], pressures[1])
	}
}
