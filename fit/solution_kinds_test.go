package fit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

// binaryTable makes a dataset of light + heavy. A mole fraction is given for the first.
func binaryTable(kind datasets.Kind, values map[datasets.Quantity][]float64) *datasets.Dataset {
	data := &datasets.Dataset{Name: string(kind), Kind: kind, Components: []string{"light", "heavy"}}
	for quantity, column := range values {
		data.Columns = append(data.Columns, datasets.Column{Quantity: quantity, Values: column})
		if quantity[0] == 'x' || quantity == datasets.VapourFraction {
			data.Columns = append(data.Columns, datasets.Column{Quantity: quantity, Component: 1, Values: complement(column)})
		}
	}
	return data
}

func referenceColumn(rows []reference.Row, name string) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = row.Number(name)
	}
	return values
}

// isothermalNRTL fits b_12 and b_21 at a fixed α.
func isothermalNRTL(alpha float64, compounds []datasets.Compound, data ...*datasets.Dataset) *fit.Problem {
	return &fit.Problem{
		Systems:    []fit.System{{Model: nrtl.Definition, Compounds: compounds, Data: data}},
		Parameters: []fit.Setting{fit.Fix("alpha_12", alpha)}, FixTemperatureTerms: true,
	}
}

func TestThreePhaseStatesAndTheirAzeotropesGiveBackTheirParameters(t *testing.T) {
	rows, compounds := reference.Table(t, "thermo_nrtl_binary_vlle"), []datasets.Compound{light, heavy}
	compounds[0].VapourPressure = &datasets.VapourPressure{Equation: datasets.Antoine, A: 10.11564, B: 1687.537, C: -42.98}
	compounds[1].VapourPressure = &datasets.VapourPressure{Equation: datasets.Antoine, A: 9.6493, B: 1395.14, C: -90.411}
	for kind, columns := range map[datasets.Kind]map[datasets.Quantity]string{
		datasets.VLLE: {
			datasets.FirstLiquidFraction: "x1_I", datasets.SecondLiquidFraction: "x1_II", datasets.VapourFraction: "y1",
		},
		datasets.Azeotrope: {datasets.LiquidFraction: "y1"},
	} {
		values := map[datasets.Quantity][]float64{
			datasets.Temperature: referenceColumn(rows, "T"), datasets.Pressure: referenceColumn(rows, "P"),
		}
		for quantity, name := range columns {
			values[quantity] = referenceColumn(rows, name)
		}
		result := solve(t, isothermalNRTL(0.2, compounds, binaryTable(kind, values)))
		expectValues(t, result, []fit.Setting{fit.Fix("b_12", 1500), fit.Fix("b_21", -130)}, 1e-6)
	}
}

func TestALiquidusGivesBackItsParametersAndTheSolidsThatAreNotKnown(t *testing.T) {
	rows := slices.DeleteFunc(reference.Table(t, "thermo_sle_eutectic"), func(r reference.Row) bool {
		return r.Text("case") != "nrtl"
	})
	data := binaryTable(datasets.SLE, map[datasets.Quantity][]float64{
		datasets.Temperature: referenceColumn(rows, "T"), datasets.LiquidFraction: referenceColumn(rows, "x1"),
	})
	truth := []fit.Setting{
		fit.Fix("b_12", 120), fit.Fix("b_21", -45), fit.Fix("light.melting_point", 278.68),
		fit.Fix("heavy.melting_point", 353.35), fit.Fix("heavy.enthalpy_of_fusion", 19010),
	}
	// Neither compound has a vapour pressure.
	known := datasets.Compound{Name: "light", MeltingPoint: 278.68, EnthalpyOfFusion: 9870}
	for name, solute := range map[string]datasets.Compound{
		"known": {Name: "heavy", MeltingPoint: 353.35, EnthalpyOfFusion: 19010}, "not known": {Name: "heavy"},
	} {
		for _, compared := range [][]datasets.Quantity{nil, {datasets.LiquidFraction}} {
			t.Run(name, func(t *testing.T) {
				problem := isothermalNRTL(0.3, []datasets.Compound{known, solute}, data)
				problem.Properties = compared
				expectValues(t, solve(t, problem), truth, 1e-4)
			})
		}
	}
}

func TestAMeasuredLiquidusAndItsEutecticAreMetWithinAKelvin(t *testing.T) {
	problem := bundledFluid(t, nrtl.Definition, "mixtures/phenanthrene+*_sle_*.csv")
	problem.Parameters = []fit.Setting{fit.Fix("alpha_12", 0.3), {Name: "*.enthalpy_of_fusion"}}
	problem.FixTemperatureTerms = true
	result := solve(t, problem)
	system := &result.Systems[0]
	eutectic, err := phase.Eutectic(system.Mixture, system.Solids(), 0)
	found := result.Deviations[0]
	t.Logf("T is off by %.2f K, and the eutectic is at %.2f K", found.AAD, eutectic.T)
	if err != nil || found.Failed > 0 || found.AAD > 1 || math.Abs(eutectic.T-306.75) > 1 {
		t.Errorf("%+v; eutectic %+v, %v", found, eutectic, err)
	}
}

func TestASupercriticalGasGetsHenrysConstantFromItsSolubility(t *testing.T) {
	gas := datasets.Compound{Name: "light", CriticalTemperature: 150}
	temperatures, x := []float64{300, 300, 330, 330}, []float64{0.001, 0.004, 0.002, 0.003}
	var pressures, constants []float64
	for i, temperature := range temperatures {
		saturation, _ := heavy.VapourPressure.At(temperature)
		constants = append(constants, math.Exp(21-800/temperature))
		pressures = append(pressures, x[i]*constants[i]+(1-x[i])*saturation)
	}
	for _, data := range []*datasets.Dataset{
		binaryVLE([]string{"light", "heavy"}, temperatures, pressures, x, nil),
		binaryTable(datasets.Henry, map[datasets.Quantity][]float64{
			datasets.Temperature: temperatures, datasets.HenryConstant: constants,
		}),
	} {
		system := binaryOf(nrtl.Definition, data)[0]
		system.Compounds = []datasets.Compound{heavy, gas}
		result := solve(t, &fit.Problem{Systems: []fit.System{system}})
		expectValues(t, result, []fit.Setting{fit.Fix("henry_a", 21), fit.Fix("henry_b", -800)}, 1e-8)

		inherited := fit.Problem{Systems: []fit.System{system}, Inherited: result.Settings()}
		inherited.Systems[0].Data = nil
		predicted, err := inherited.Compare()
		if err != nil {
			t.Fatal(err)
		}
		point, err := predicted.Systems[0].Mixture.BubblePressure(temperatures[1], []float64{1 - x[1], x[1]})
		if err != nil {
			t.Fatal(err)
		}
		expectNear(t, "the predicted P", point.P, pressures[1], 1e-8)
	}
}

func TestExcessHeatCapacityIsTheSlopeOfExcessEnthalpy(t *testing.T) {
	const step = 0.01 // K
	mixture, x := mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy), []float64{0.3, 0.7}
	warmer, _ := mixture.ExcessEnthalpy(320+step, 0, x, nil)
	colder, _ := mixture.ExcessEnthalpy(320-step, 0, x, nil)
	data := binaryTable(datasets.ExcessHeatCapacity, map[datasets.Quantity][]float64{
		datasets.Temperature: {320}, datasets.LiquidFraction: x[:1], datasets.HeatCapacity: {1},
	})
	result, err := (&fit.Problem{Systems: binaryOf(nrtl.Definition, data), Parameters: trueNRTL}).Compare()
	if err != nil {
		t.Fatal(err)
	}
	expectNear(t, "Cp^E", result.Systems[0].Comparisons[0].Points[0].Calculated, (warmer-colder)/(2*step), 1e-7)
}

func TestAForbiddenSplitDoesNotFormAndCostsNothingWhereThereIsNone(t *testing.T) {
	for pattern, splits := range map[string]bool{"ethanol+n-heptane_vle_*": true, "methanol+water_vle_*": false} {
		problem := bundledFluid(t, nrtl.Definition, "mixtures/"+pattern+".csv")
		problem.Parameters = []fit.Setting{fit.Fix("alpha_12", 0.3)}
		allowed := solve(t, problem)
		problem.Systems[0].OneLiquid = true
		forbidden := solve(t, problem)
		if (allowed.Systems[0].FalseSplit != nil) != splits || forbidden.Systems[0].FalseSplit != nil {
			t.Errorf("%s: %+v, and forbidden, %+v", pattern, allowed.Systems[0].FalseSplit, forbidden.Systems[0].FalseSplit)
		}
		if !splits {
			expectNear(t, pattern, forbidden.Objective, allowed.Objective, 1e-8)
		}
	}
}

func TestASplitThatTheDataShowIsNotForbidden(t *testing.T) {
	problem := isothermalNRTL(0, []datasets.Compound{light, heavy}, margulesTieLines("light", "heavy"))
	problem.Parameters, problem.Systems[0].OneLiquid = append(problem.Parameters, fit.Fix("b_21", 300)), true
	expectNear(t, "b_12", solve(t, problem).Parameter("b_12").Value, 300, 1e-6)
}

// A row whose y is off by d cannot cost more than (d/u)², whatever that does to its dew pressure.
func TestErrorsInVariablesLetsADewRowErrInY(t *testing.T) {
	data := isotherm(t, mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy), 330, 3)
	pressures, y := valuesOf(data, datasets.Pressure), valuesOf(data, datasets.VapourFraction)
	y[0] += 0.004
	dew := binaryVLE(data.Components, valuesOf(data, datasets.Temperature), pressures, nil, y)
	problem := fit.Problem{
		Systems: binaryOf(nrtl.Definition, dew), Parameters: trueNRTL, Objective: fit.ErrorsInVariables,
		Uncertainties: []fit.Uncertainty{
			{Quantity: datasets.Pressure, Value: 1e-6, Relative: true}, {Quantity: datasets.Temperature, Value: 1e-5},
		},
	}
	result, err := problem.Compare()
	if err != nil {
		t.Fatal(err)
	}
	expectNear(t, "the objective", result.Objective, 0.16, 1e-4)
}

func TestStatedUncertaintiesOfTheStateAreCarriedIntoThePressure(t *testing.T) {
	mixture := mixtureOf(t, nrtl.Definition, trueNRTL, light, heavy)
	problem := fit.Problem{
		Systems: binaryOf(nrtl.Definition, isotherm(t, mixture, 330, 2)), Parameters: trueNRTL,
		Uncertainties: []fit.Uncertainty{
			{Quantity: datasets.Temperature, Value: 0.002}, {Quantity: datasets.LiquidFraction, Value: 1e-4},
		},
	}
	result, err := problem.Compare()
	if err != nil {
		t.Fatal(err)
	}
	point := result.Systems[0].Comparisons[0].Points[0]
	warmer, _ := mixture.BubblePressure(330.002, []float64{0.25, 0.75})
	richer, _ := mixture.BubblePressure(330, []float64{0.2501, 0.7499})
	expectNear(t, "carried", point.Carried, math.Hypot(warmer.P-point.Calculated, richer.P-point.Calculated), 1e-3)
}

// The rows were made from an ideal liquid under a vapour with log₁₀(K·mmHg) = 3166 K/T − 10.4205.
func TestAnIdealLiquidIsFoundUnderADimerisingVapour(t *testing.T) {
	const mmHg = 101325.0 / 760
	water, err := datasets.BundledCompounds().Find("water")
	if err != nil {
		t.Fatal(err)
	}
	acid := datasets.Compound{Name: "acid", VapourPressure: &datasets.VapourPressure{
		Equation: datasets.Antoine, A: 7.38782 + math.Log10(mmHg), B: 1533.313, C: 222.309 - 273.15,
	}}
	acid.Dimerisation.A, acid.Dimerisation.B = -10.4205*math.Ln10-math.Log(mmHg), 3166*math.Ln10
	data := binaryVLE([]string{"water", "acid"}, slices.Repeat([]float64{353.15}, 5),
		[]float64{208.87 * mmHg, 221.34 * mmHg, 245.26 * mmHg, 280.62 * mmHg, 327.42 * mmHg},
		[]float64{0.1, 0.3, 0.5, 0.7, 0.9}, []float64{0.1094, 0.3656, 0.6318, 0.8470, 0.9719})
	problem := isothermalNRTL(0.3, []datasets.Compound{water, acid}, data)
	problem.Systems[0].Vapour = phase.DimerisingVapour
	result, err := problem.Compare() // NRTL's defaults are an ideal liquid
	if err != nil {
		t.Fatal(err)
	}
	if pressure, vapour := result.Deviations[0], result.Deviations[1]; pressure.AARD > 0.1 || vapour.AAD > 5e-4 {
		t.Errorf("%+v", result.Deviations)
	}
}
