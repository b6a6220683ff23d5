package fit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

// invented returns a compound that does not exist, boiling at the given temperature in K.
func invented(name string, boiling float64) datasets.Compound {
	b := 4.6 * (boiling - 45)
	return datasets.Compound{
		Name: name, R: 2, Q: 2,
		VapourPressure: &datasets.VapourPressure{Equation: datasets.Antoine, A: 9.6, B: b, C: -45},
	}
}

var (
	light, heavy, third = invented("light", 340), invented("heavy", 370), invented("third", 355)

	trueNRTL = []fit.Setting{fit.Fix("a_12", 0.3), fit.Fix("b_12", 60), fit.Fix("a_21", -0.4), fit.Fix("b_21", 520),
		fit.Fix("alpha_12", 0.3)}
)

func mixtureOf(tb testing.TB, model *models.Definition, settings []fit.Setting,
	compounds ...datasets.Compound) phase.Mixture {
	tb.Helper()
	problem := fit.Problem{Systems: []fit.System{{Model: model, Compounds: compounds}}, Parameters: settings}
	result, err := problem.Compare()
	if err != nil {
		tb.Fatal(err)
	}
	return result.Systems[0].Mixture
}

// isotherm returns exact P-x-y data of a binary at count compositions.
func isotherm(tb testing.TB, mixture phase.Mixture, kelvin float64, count int) *datasets.Dataset {
	tb.Helper()
	var temperature, pressure, x, y []float64
	for i := range count {
		fraction := (float64(i) + 0.5) / float64(count)
		point, err := mixture.BubblePressure(kelvin, []float64{fraction, 1 - fraction})
		if err != nil {
			tb.Fatal(err)
		}
		temperature, pressure, x, y = append(temperature, kelvin), append(pressure, point.P), append(x, fraction),
			append(y, point.Y[0])
	}
	components := mixture.Model().Specified().Components
	return binaryVLE([]string{components[0].Name, components[1].Name}, temperature, pressure, x, y)
}

func binaryVLE(components []string, temperature, pressure, x, y []float64) *datasets.Dataset {
	data := &datasets.Dataset{Name: "synthetic", Kind: datasets.VLE, Components: components}
	for _, column := range []datasets.Column{
		{Quantity: datasets.Temperature, Values: temperature}, {Quantity: datasets.Pressure, Values: pressure},
		{Quantity: datasets.LiquidFraction, Values: x},
		{Quantity: datasets.LiquidFraction, Component: 1, Values: complement(x)},
		{Quantity: datasets.VapourFraction, Values: y},
		{Quantity: datasets.VapourFraction, Component: 1, Values: complement(y)},
	} {
		if len(column.Values) > 0 {
			data.Columns = append(data.Columns, column)
		}
	}
	return data
}

func complement(fractions []float64) []float64 {
	others := make([]float64, len(fractions))
	for i, fraction := range fractions {
		others[i] = 1 - fraction
	}
	return others
}

func valuesOf(data *datasets.Dataset, quantity datasets.Quantity) []float64 {
	return data.Column(quantity, 0).Values
}

// scatter adds normal errors of 0.5 % to P and 0.004 to y.
func scatter(data *datasets.Dataset, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range data.Len() {
		valuesOf(data, datasets.Pressure)[i] *= 1 + 0.005*random.NormFloat64()
		valuesOf(data, datasets.VapourFraction)[i] += 0.004 * random.NormFloat64()
	}
	data.Column(datasets.VapourFraction, 1).Values = complement(valuesOf(data, datasets.VapourFraction))
}

// twoIsotherms returns an NRTL problem on exact data made with trueNRTL.
func twoIsotherms(tb testing.TB) *fit.Problem {
	tb.Helper()
	truth := mixtureOf(tb, nrtl.Definition, trueNRTL, light, heavy)
	return &fit.Problem{Systems: []fit.System{{
		Model: nrtl.Definition, Compounds: []datasets.Compound{light, heavy},
		Data: []*datasets.Dataset{isotherm(tb, truth, 310, 12), isotherm(tb, truth, 360, 12)},
	}}}
}

func scattered(problem *fit.Problem) *fit.Problem {
	for i, data := range problem.Systems[0].Data {
		scatter(data, uint64(i))
	}
	return problem
}

func solve(tb testing.TB, problem *fit.Problem) *fit.Result {
	tb.Helper()
	result, err := problem.Solve(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	if !result.Converged {
		tb.Fatalf("the fit did not converge; its objective is %g", result.Objective)
	}
	return result
}

func expectNear(tb testing.TB, name string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		tb.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

func expectValues(tb testing.TB, result *fit.Result, settings []fit.Setting, tolerance float64) {
	tb.Helper()
	for _, setting := range settings {
		expectNear(tb, setting.Name, result.Parameter(setting.Name).Value, *setting.Value, tolerance)
	}
}
