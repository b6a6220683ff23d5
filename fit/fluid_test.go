package fit_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/phase"
)

// bundledFluid returns the problem of a model and the bundled files that match.
func bundledFluid(tb testing.TB, model *models.Definition, pattern string, where ...datasets.Range) *fit.Problem {
	tb.Helper()
	data, err := datasets.Load("bundled:"+pattern, datasets.Options{Where: where})
	if err != nil {
		tb.Fatal(err)
	}
	system := fit.System{Model: model, Data: data}
	for _, name := range data[0].Components {
		compound, err := datasets.BundledCompounds().Find(name)
		if err != nil {
			tb.Fatal(err)
		}
		system.Compounds = append(system.Compounds, compound)
	}
	return &fit.Problem{Systems: []fit.System{system}}
}

// pureFluid fits P and the liquid's density from 0.5 to 0.9 of the critical temperature.
func pureFluid(tb testing.TB, model *models.Definition, compound string) *fit.Problem {
	tb.Helper()
	reduced, err := datasets.ParseRange("Tr", "0.5", "0.9")
	if err != nil {
		tb.Fatal(err)
	}
	problem := bundledFluid(tb, model, "pure/"+compound+"_*.csv", reduced)
	problem.Properties = []datasets.Quantity{datasets.Pressure, datasets.LiquidDensity}
	if compound == "water" && model == safths.Definition {
		problem.Parameters = []fit.Setting{fit.Fix("water.m", 1)}
	}
	return problem
}

func compareFluid(tb testing.TB, problem *fit.Problem) *fit.Result {
	tb.Helper()
	result, err := problem.Compare()
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// bestKnown are the objectives of an independent search with SAFT-HS.
var bestKnown = map[string]float64{"water": 31.82, "methanol": 20.10, "ethanol": 15.48, "hexane": 467.88}

func TestSAFTHSReachesTheBestKnownObjectivesWithNoStarts(t *testing.T) {
	for compound, objective := range bestKnown {
		for seed := range uint64(4) {
			problem := pureFluid(t, safths.Definition, compound)
			problem.Seed = seed
			if seed%2 == 1 {
				// A new compound comes with no constants and no structure.
				sites := solve(t, problem).Systems[0].Mixture.Model().Specified().Options
				problem.Systems[0].Compounds, problem.Systems[0].Options = []datasets.Compound{{Name: compound}}, sites
			}
			result := solve(t, problem)
			if seed == 0 {
				t.Logf("%s: %.4f at %.5g", compound, result.Objective, result.Systems[0].Values)
			}
			if result.Objective > objective+0.005 {
				t.Errorf("%s, seed %d: the objective is %.4f, want %.2f or less", compound, seed, result.Objective, objective)
			}
		}
	}
}

func BenchmarkFitSAFTHS(b *testing.B) {
	problem := pureFluid(b, safths.Definition, "water")
	b.ReportAllocs()
	for b.Loop() {
		expectNear(b, "the objective", solve(b, problem).Objective, bestKnown["water"], 2e-4)
	}
}

func TestPCSAFTRefitsAreAtLeastAsGoodAsGrossAndSadowskis(t *testing.T) {
	for _, compound := range []string{"propane", "butane", "hexane", "heptane", "methanol", "ethanol", "water"} {
		cases := []*fit.Problem{
			pureFluid(t, pcsaft.Definition, compound), bundledFluid(t, pcsaft.Definition, "pure/"+compound+"_*.csv"),
		}
		for _, problem := range cases {
			published, refitted := compareFluid(t, problem), solve(t, problem)
			t.Logf("%s, %d points: %.4g, published %.4g", compound, refitted.Points, refitted.Objective, published.Objective)
			if refitted.Objective > published.Objective {
				t.Fail()
			}
		}
	}
}

func TestAHundredSyntheticFluidsAreRecoveredFromDefaultStarts(t *testing.T) {
	random, recovered := rand.New(rand.NewPCG(1, 1)), 0
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	for draw := range 100 {
		system := fit.System{Model: pcsaft.Definition, Compounds: []datasets.Compound{{Name: "a"}}}
		sites := []string{"none", "none", "none", "1", "2B", "2B", "3B", "4C"}[random.IntN(8)]
		system.Options = models.Options{{Name: "sites", Compound: "a", Value: sites}}
		truth := []fit.Setting{
			fit.Fix("a.m", max(between(0.8, 12), 1)), fit.Fix("a.sigma", between(2.5, 5)),
			fit.Fix("a.epsilon", between(120, 400)),
			fit.Fix("a.epsilon_mf", between(1500, 5000)), fit.Fix("a.epsilon_hb", between(1000, 3200)),
			fit.Fix("a.kappa", between(0.001, 0.1)), fit.Fix("a.bond_volume", between(0.03, 3)),
		}
		if draw%2 == 0 {
			system.Model = safths.Definition
		}
		exact := compareFluid(t, &fit.Problem{Systems: []fit.System{system}, Inherited: truth}).Systems[0]
		system.Data = []*datasets.Dataset{saturationCurve(t, exact.Mixture.(*phase.Fluid), 0.45, 0.95)}
		result, err := (&fit.Problem{Systems: []fit.System{system}}).Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		// Every point is then within 0.1 %.
		if result.Objective < 0.01 {
			recovered++
		} else {
			t.Logf("%s %s %.4g: objective %.3g at %.4g", system.Model.Name, sites,
				exact.Values, result.Objective, result.Systems[0].Values)
		}
	}
	t.Logf("%d of 100 recovered", recovered)
	if recovered < 99 {
		t.Fail()
	}
}

// saturationCurve returns exact data between two reduced temperatures.
func saturationCurve(tb testing.TB, fluid *phase.Fluid, from, to float64) *datasets.Dataset {
	const count = 12
	critical, err := fluid.CriticalPoint([]float64{1})
	var temperature, pressure, density []float64
	for i := 0; i < count && err == nil; i++ {
		var point phase.Saturation
		point, err = fluid.Saturation(0, critical.T*(from+(to-from)*float64(i)/(count-1)))
		temperature = append(temperature, point.T)
		pressure = append(pressure, point.P)
		density = append(density, point.LiquidDensity)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return saturationData(fluid.Model().Specified().Components[0].Name, temperature, pressure, density)
}

func TestPointsAboveTheTrialCriticalPointSteerTheFitBack(t *testing.T) {
	problem := hexaneProblem(t)
	problem.Parameters[2].Value = new(60.0) // every point is then supercritical
	expectValues(t, solve(t, problem), hexaneOptimum, 5e-5)
}

func TestCriticalConstantsServeAsDataAndWarnIfTheyMustFixTheChainLength(t *testing.T) {
	hexane, err := datasets.BundledCompounds().Find("hexane")
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range []*models.Definition{safths.Definition, pcsaft.Definition} {
		problem := &fit.Problem{Systems: []fit.System{{
			Model: model, Compounds: []datasets.Compound{{Name: "hexane", SMILES: hexane.SMILES}},
			Data: []*datasets.Dataset{hexane.CriticalData()},
		}}}
		if warnings := solve(t, problem).Warnings; len(warnings) != 2 || !strings.Contains(warnings[1], "{hexane.m: ") {
			t.Errorf("warnings: %q", warnings)
		}
		problem.Parameters = []fit.Setting{fit.Fix("hexane.m", 3)}
		problem.Properties = []datasets.Quantity{datasets.CriticalTemperature, datasets.CriticalPressure}
		result := solve(t, problem)
		point, err := result.Systems[0].Mixture.(*phase.Fluid).CriticalPoint([]float64{1})
		if err != nil || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "rough") {
			t.Fatal(err, result.Warnings)
		}
		expectNear(t, "Tc", point.T, hexane.CriticalTemperature, 1e-8)
		expectNear(t, "Pc", point.P, hexane.CriticalPressure, 1e-8)
	}
}

// A bubble point may fail only if its liquid is richer in the light component than the model's critical phase.
func TestEveryBundledCriticalPointIsComputedOrHasATrueReason(t *testing.T) {
	all, err := datasets.Load("bundled:critical/*.csv", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, data := range all {
		problem := bundledFluid(t, pcsaft.Definition, "critical/"+data.Name+".csv")
		for _, result := range []*fit.Result{compareFluid(t, problem), solve(t, problem)} {
			comparison := result.Systems[0].Comparisons[0]
			t.Logf("%s: k_ij %.4f, %.3v", data.Name, result.Parameter("k_ij").Value, result.Deviations)
			for _, point := range comparison.Points {
				if point.Err == nil {
					continue
				}
				x := valuesOf(data, datasets.LiquidFraction)[point.Row]
				critical, err := comparison.Mixture.(*phase.Fluid).CriticalPoint([]float64{x, 1 - x})
				if !errors.Is(point.Err, phase.ErrSupercritical) || err != nil ||
					critical.T > valuesOf(data, datasets.Temperature)[point.Row] {
					t.Errorf("%s, line %d: %v, with the critical point %+v, %v",
						data.Name, data.Line(point.Row), point.Err, critical, err)
				}
			}
		}
	}
}

func TestFluidsFitEveryKindOfMixtureData(t *testing.T) {
	for _, pattern := range []string{"methanol+water_*", "methanol+n-hexane_[gh]*", "ethanol+n-heptane_vle*"} {
		problem := bundledFluid(t, pcsaft.Definition, "mixtures/"+pattern+".csv")
		before, after := compareFluid(t, problem), solve(t, problem)
		t.Logf("%s: %.5g to %.5g, k_ij %.4f, %.3v", pattern, before.Objective,
			after.Objective, after.Parameter("k_ij").Value, after.Deviations)
		if after.Objective >= before.Objective ||
			slices.ContainsFunc(after.Deviations, func(d fit.Deviation) bool { return d.Failed > 0 }) {
			t.Fail()
		}
	}
}

func TestExcessGibbsEnergiesGiveBackTheirCorrection(t *testing.T) {
	problem := bundledFluid(t, pcsaft.Definition, "mixtures/ethanol+n-heptane_he_303K*.csv")
	problem.Parameters = []fit.Setting{fit.Fix("k_ij", 0.04)}
	fluid, data := compareFluid(t, problem).Systems[0].Mixture.(*phase.Fluid), problem.Systems[0].Data[0]
	energies := data.Column(datasets.Enthalpy, 0)
	data.Kind, energies.Quantity = datasets.ExcessGibbs, datasets.GibbsEnergy
	for row, x := range valuesOf(data, datasets.LiquidFraction) {
		var err error
		energies.Values[row], err = fluid.ExcessGibbs(valuesOf(data, datasets.Temperature)[row], 1e5, []float64{x, 1 - x})
		if err != nil {
			t.Fatal(err)
		}
	}
	problem.Parameters = nil
	// The rows state no pressure, which makes a difference of V^E times 1 bar.
	expectNear(t, "k_ij", solve(t, problem).Parameter("k_ij").Value, 0.04, 1e-3)
}

func TestARetrogradeDewPointIsComparedWithItsOwnBranch(t *testing.T) {
	problem := bundledFluid(t, pcsaft.Definition, "critical/methane+heptane_vle_reamer.csv")
	problem.Parameters = []fit.Setting{fit.Fix("k_ij", 0.02)}
	fluid := compareFluid(t, problem).Systems[0].Mixture
	// The vapours of these liquids lie on both sides of the richest one.
	var temperatures, pressures, light, heavy []float64
	for _, x := range []float64{0.02, 0.1, 0.45, 0.6, 0.72} {
		point, err := fluid.BubblePressure(400, []float64{x, 1 - x})
		if err != nil {
			t.Fatal(err)
		}
		temperatures = append(temperatures, point.T)
		pressures = append(pressures, point.P)
		light = append(light, point.Y[0])
		heavy = append(heavy, point.Y[1])
	}
	problem.Systems[0].Data[0] = &datasets.Dataset{
		Name: "dew", Kind: datasets.VLE, Components: []string{"methane", "heptane"}, Columns: []datasets.Column{
			{Quantity: datasets.Temperature, Values: temperatures}, {Quantity: datasets.Pressure, Values: pressures},
			{Quantity: datasets.VapourFraction, Values: light}, {Quantity: datasets.VapourFraction, Component: 1, Values: heavy},
		},
	}
	for _, point := range compareFluid(t, problem).Systems[0].Comparisons[0].Points {
		expectNear(t, "the dew pressure", point.Calculated, point.Measured, 1e-7)
	}
	problem.Parameters, problem.Starts = nil, 1
	expectNear(t, "k_ij", solve(t, problem).Parameter("k_ij").Value, 0.02, 1e-5)
}

func TestFluidDataThatCannotBeComputedAreRefused(t *testing.T) {
	column := func(quantity datasets.Quantity, value float64) datasets.Column {
		return datasets.Column{Quantity: quantity, Values: []float64{value}}
	}
	pure, both := []string{"hexane"}, []string{"propane", "hexane"}
	for want, data := range map[string]*datasets.Dataset{
		"must be of one compound": {
			Kind: datasets.Saturation, Components: both, Columns: []datasets.Column{column(datasets.Pressure, 1e5)},
		},
		"lacks its temperature": {
			Kind: datasets.Saturation, Components: pure, Columns: []datasets.Column{column(datasets.Pressure, 1e5)},
		},
		"lacks its composition": {
			Kind: datasets.Critical, Components: both, Columns: []datasets.Column{column(datasets.CriticalTemperature, 400)},
		},
		"neither eta nor rho": {
			Kind: datasets.Compressibility, Components: pure,
			Columns: []datasets.Column{column(datasets.CompressibilityFactor, 1)},
		},
		"on which pc-saft depends": {
			Kind: datasets.Virial, Components: pure, Columns: []datasets.Column{column(datasets.SecondVirial, -1e-3)},
		},
	} {
		system := fit.System{
			Model: pcsaft.Definition, Compounds: []datasets.Compound{{Name: "propane"}, {Name: "hexane"}},
			Data: []*datasets.Dataset{data},
		}
		if err := (&fit.Problem{Systems: []fit.System{system}}).Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The constants come from other sources than the parameters, so a slip in either table shows.
func TestPublishedParametersGiveTheTabulatedAcentricFactorsAndVolumes(t *testing.T) {
	checked := 0
	for _, compound := range datasets.BundledCompounds().All() {
		compound.PCSAFT = models.PCSAFT{} // Gross and Sadowski's alone
		model, err := pcsaft.Definition.New([]models.Component{fit.Component(compound)}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if model.Specified().Parameters[0].Guess || compound.AcentricFactor == 0 {
			continue
		}
		fluid := phase.NewFluid(model.(models.Helmholtz))
		point, err := fluid.Saturation(0, 0.7*compound.CriticalTemperature)
		if checked++; err != nil {
			t.Fatal(compound.Name, err)
		}
		// Carbon dioxide is solid at that temperature, and the paper itself gives water's volumes an error of 6.8 %.
		if compound.Name != "carbon dioxide" {
			expectNear(t, compound.Name+": P at 0.7 Tc", point.P,
				compound.CriticalPressure*math.Pow(10, -1-compound.AcentricFactor), 0.07)
		}
		density, err := fluid.Density(298.15, 1e6, []float64{1}, phase.LiquidRoot)
		if compound.LiquidVolume > 0 && compound.Name != "water" {
			expectNear(t, fmt.Sprint(compound.Name, ": the liquid volume, ", err), 1/density, compound.LiquidVolume, 0.025)
		}
	}
	if checked < 30 {
		t.Errorf("only %d compounds were checked", checked)
	}
}
