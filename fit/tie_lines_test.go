package fit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/reference"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

var (
	ternaryCompounds = []datasets.Compound{light, heavy, third}
	ternaryPairs     = []string{"light+heavy", "light+third", "heavy+third"}

	// referenceTernaries hold b_12, b_21 and α of each pair.
	referenceTernaries = map[string][3][3]float64{
		"type-I":  {{380, 20, 0.3}, {1700, 950, 0.2}, {-120, 210, 0.3}},
		"type-II": {{520, 600, 0.2}, {700, 850, 0.2}, {60, -20, 0.3}},
	}
)

func ternarySettings(pairs [3][3]float64) (energies, alphas []fit.Setting) {
	for i, pair := range ternaryPairs {
		energies = append(energies, fit.Fix(pair+".b_12", pairs[i][0]), fit.Fix(pair+".b_21", pairs[i][1]))
		alphas = append(alphas, fit.Fix(pair+".alpha_12", pairs[i][2]))
	}
	return energies, alphas
}

// tieLineData makes a dataset of tie lines. A liquid that is nil was not measured.
func tieLineData(components []string, lines []phase.TieLine) *datasets.Dataset {
	data := &datasets.Dataset{Name: "tie lines", Kind: datasets.LLE, Components: components}
	temperatures := datasets.Column{Quantity: datasets.Temperature}
	for _, line := range lines {
		temperatures.Values = append(temperatures.Values, line.T)
	}
	data.Columns = append(data.Columns, temperatures)
	for side, quantity := range []datasets.Quantity{datasets.FirstLiquidFraction, datasets.SecondLiquidFraction} {
		for component := range components {
			column := datasets.Column{Quantity: quantity, Component: component}
			column.Values = slices.Repeat([]float64{math.NaN()}, len(lines))
			for i, line := range lines {
				if line.X[side] != nil {
					column.Values[i] = line.X[side][component]
				}
			}
			data.Columns = append(data.Columns, column)
		}
	}
	return data
}

func referenceTieLines(t *testing.T, system string) []phase.TieLine {
	var lines []phase.TieLine
	for _, row := range reference.Table(t, "thermo_nrtl_ternary_lle") {
		line := phase.TieLine{T: row.Number("T")}
		for i := range 3 {
			line.X[0] = append(line.X[0], row.Number(fmt.Sprintf("x%d_I", i+1)))
			line.X[1] = append(line.X[1], row.Number(fmt.Sprintf("x%d_II", i+1)))
		}
		if row.Text("system") == system {
			lines = append(lines, line)
		}
	}
	return lines
}

func ternaryProblem(settings []fit.Setting, lines []phase.TieLine) *fit.Problem {
	data := tieLineData([]string{"light", "heavy", "third"}, lines)
	return &fit.Problem{
		Systems:    []fit.System{{Model: nrtl.Definition, Compounds: ternaryCompounds, Data: []*datasets.Dataset{data}}},
		Parameters: settings, FixTemperatureTerms: true,
	}
}

func TestTernaryTieLinesGiveBackTheirParametersFromNoStart(t *testing.T) {
	for system, pairs := range referenceTernaries {
		energies, alphas := ternarySettings(pairs)
		result := solve(t, ternaryProblem(alphas, referenceTieLines(t, system)))
		expectValues(t, result, energies, 1e-6)
		if split := result.Systems[0].FalseSplit; split != nil {
			t.Errorf("%s: %+v", system, split)
		}
	}
}

func TestPointsOfTheBinodalAreFittedAloneOrWithOneTieLine(t *testing.T) {
	energies, alphas := ternarySettings(referenceTernaries["type-I"])
	lines := referenceTieLines(t, "type-I")[:6]
	var points []phase.TieLine
	for _, line := range lines {
		for _, x := range line.X {
			points = append(points, phase.TieLine{T: line.T, X: [2][]float64{x}})
		}
	}
	if found := solve(t, ternaryProblem(alphas, points)).Deviations[0]; found.Failed > 0 || found.AAD > 2e-4 {
		t.Errorf("alone: %+v", found)
	}
	expectValues(t, solve(t, ternaryProblem(alphas, append(points, lines[3]))), energies, 1e-4)
}

func TestMeasuredTernaryTieLinesAreFittedWithStableLiquids(t *testing.T) {
	problem := bundledFluid(t, nrtl.Definition, "mixtures/butyric-acid+water+cyclohexane_lle_*.csv")
	problem.Parameters, problem.FixTemperatureTerms = []fit.Setting{fit.Fix("*.alpha_12", 0.2)}, true
	problem.Systems[0].OneLiquid = true
	result := solve(t, problem)
	if found := result.Deviations[0]; found.Points != 120 || found.Failed > 0 || found.AAD > 0.008 {
		t.Errorf("%+v", found)
	}
	if split := result.Systems[0].FalseSplit; split != nil {
		t.Errorf("%+v", split)
	}
}

// randomTernary returns a ternary with one region, of type I or II, and eight of its tie lines with errors of 0.002.
func randomTernary(t *testing.T, random *rand.Rand) (pairs [3][3]float64, lines []phase.TieLine) {
	for {
		for i := range pairs {
			pairs[i] = [3]float64{-300 + 1900*random.Float64(), -300 + 1300*random.Float64(), 0.2}
		}
		energies, alphas := ternarySettings(pairs)
		mixture := mixtureOf(t, nrtl.Definition, append(energies, alphas...), ternaryCompounds...)
		diagram, err := phase.TernaryLiquids(mixture, 300, 0)
		if err != nil {
			t.Fatal(err)
		}
		if len(diagram.Regions) != 1 || len(diagram.Regions[0].PlaitPoints) > 1 || len(diagram.Regions[0].TieLines) < 20 {
			continue
		}
		all := diagram.Regions[0].TieLines
		for i := range 8 {
			line := all[1+i*(len(all)-8)/8]
			for _, x := range line.X {
				sum := 0.0
				for k := range x {
					x[k] = max(x[k]+0.002*random.NormFloat64(), 0)
					sum += x[k]
				}
				for k := range x {
					x[k] /= sum
				}
			}
			lines = append(lines, line)
		}
		return pairs, lines
	}
}

// The fit must come at least as close as the parameters that made the data.
func TestRandomTernariesAreFittedFromNoStart(t *testing.T) {
	count, random := 1, rand.New(rand.NewPCG(5, 6))
	if os.Getenv("THERMOFIT_FULL") != "" {
		count = 40
	}
	for range count {
		pairs, lines := randomTernary(t, random)
		energies, alphas := ternarySettings(pairs)
		truth, err := ternaryProblem(append(energies, alphas...), lines).Compare()
		if err != nil {
			t.Fatal(err)
		}
		result, err := ternaryProblem(alphas, lines).Solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if !result.Converged || result.Deviations[0].Failed > 0 || result.Objective > truth.Objective {
			t.Errorf("%.0f: objective %.4g against %.4g, converged %v, %+v",
				pairs, result.Objective, truth.Objective, result.Converged, result.Deviations[0])
		}
	}
}

func TestTieLinesAreFittedWithTheDataOfTheirBinaries(t *testing.T) {
	energies, alphas := ternarySettings(referenceTernaries["type-I"])
	all := slices.Concat(energies, alphas)
	inherit := func(compounds ...datasets.Compound) phase.Mixture {
		problem := fit.Problem{Systems: []fit.System{{Model: nrtl.Definition, Compounds: compounds}}, Inherited: all}
		result, err := problem.Compare()
		if err != nil {
			t.Fatal(err)
		}
		return result.Systems[0].Mixture
	}
	azeotropes, err := phase.AzeotropesAtTemperature(inherit(light, heavy), 380)
	if err != nil || len(azeotropes) != 1 {
		t.Fatal(azeotropes, err)
	}
	problem := ternaryProblem(alphas, referenceTieLines(t, "type-I")[:2])
	problem.Starts, problem.Systems[0].OneLiquid = 8, true
	problem.Systems[0].Data = append(problem.Systems[0].Data,
		isotherm(t, inherit(heavy, light), 330, 5), isotherm(t, inherit(heavy, third), 330, 5),
		binaryTable(datasets.Azeotrope, map[datasets.Quantity][]float64{
			datasets.Temperature: {380}, datasets.Pressure: {azeotropes[0].P}, datasets.LiquidFraction: azeotropes[0].X[:1],
		}))
	expectValues(t, solve(t, problem), energies, 1e-6)

	// With these energies light + heavy splits, although its VLE was measured in one liquid.
	problem.Parameters = append(slices.Clone(all), fit.Fix("light+heavy.b_21", 700))
	result, err := problem.Compare()
	if err != nil {
		t.Fatal(err)
	}
	split := result.Systems[0].FalseSplit
	if split == nil || split.Rows == 0 || split.Pair != [2]string{"light", "heavy"} {
		t.Errorf("the false split is %+v", split)
	}
}

func TestTieLinesOfFourComponentsGiveBackAParameter(t *testing.T) {
	energies, alphas := ternarySettings(referenceTernaries["type-I"])
	others := []fit.Setting{fit.Fix("*.b_12", 90), fit.Fix("*.b_21", 40), fit.Fix("*.alpha_12", 0.3)}
	settings := slices.Concat(others, energies, alphas)
	compounds := append(slices.Clone(ternaryCompounds), datasets.Compound{Name: "fourth"})
	mixture := mixtureOf(t, nrtl.Definition, settings, compounds...)
	flash, err := phase.FlashAt(mixture, 300, 0, []float64{0.4, 0.1, 0.4, 0.1})
	if err != nil || len(flash.Phases) != 2 {
		t.Fatal(flash, err)
	}
	first, second := flash.Phases[0].X, flash.Phases[1].X
	data := tieLineData([]string{"light", "heavy", "third", "fourth"},
		[]phase.TieLine{{T: 300, X: [2][]float64{first, second}}, {T: 300, X: [2][]float64{nil, first}}})
	result := solve(t, &fit.Problem{
		Systems:    []fit.System{{Model: nrtl.Definition, Compounds: compounds, Data: []*datasets.Dataset{data}}},
		Parameters: append(settings, fit.Setting{Name: "light+fourth.b_12"}), FixTemperatureTerms: true, Starts: 1,
	})
	expectNear(t, "b_12", result.Parameter("light+fourth.b_12").Value, 90, 1e-6)
}
