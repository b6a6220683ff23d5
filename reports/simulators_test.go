package reports_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

var simulatedNames = []string{"ethanol", "water", "methanol"}

// simulatedTernary returns a model with a different value for each coefficient, and its G^E/RT at 330 K and x.
func simulatedTernary(model string, x []float64) (*fit.Result, float64) {
	var settings []fit.Setting
	for k, pair := range []string{"ethanol+water", "methanol+ethanol", "water+methanol"} {
		scale := float64(k + 1)
		settings = append(settings, fit.Fix(pair+".a_12", -0.3*scale), fit.Fix(pair+".a_21", 0.7/scale),
			fit.Fix(pair+".b_12", 110*scale), fit.Fix(pair+".b_21", -190/scale))
	}
	if model == "nrtl" {
		settings = append(settings, fit.Fix("water+methanol.alpha_12", 0.47))
	}
	result := modelOf(systemOf(model, strings.Join(simulatedNames, "+")), settings...)
	logGamma := make([]float64, 3)
	if err := result.Systems[0].Mixture.LogActivityCoefficients(330, 0, x, logGamma, nil); err != nil {
		panic(err)
	}
	return result, x[0]*logGamma[0] + x[1]*logGamma[1] + x[2]*logGamma[2]
}

func numbersIn(words []string) (numbers []float64) {
	for _, word := range words {
		if number, err := strconv.ParseFloat(word, 64); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// readAspenInput reads the paragraphs as Aspen Plus does, and returns the PLXANT of each component too.
func readAspenInput(t *testing.T, text string) (s simulator, antoine [3][]float64) {
	for line := range strings.SplitSeq(text, "\n") {
		if len(line) > 80 && line[0] != ';' {
			t.Errorf("a line is too long: %s", line)
		}
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(text, "&\n", ""), "\n") {
		words := strings.Fields(line)
		values, id := numbersIn(words), func(word int) int { return int(words[word][1] - '1') }
		switch {
		case strings.HasPrefix(line, "    BPVAL"):
			s.a[id(1)][id(2)], s.b[id(1)][id(2)], s.alpha[id(1)][id(2)] = values[0], values[1], values[2]
		case strings.HasPrefix(line, "    PVAL") && len(values) == 3:
			s.r[id(1)], s.q[id(1)] = values[0], values[1]
		case strings.HasPrefix(line, "    PVAL"):
			antoine[id(1)] = values
		}
	}
	return s, antoine
}

func TestAspensInputGivesTheModelsGibbsEnergyAndVapourPressures(t *testing.T) {
	x := []float64{0.2, 0.5, 0.3}
	for _, model := range []string{"nrtl", "wilson", "uniquac"} {
		result, want := simulatedTernary(model, x)
		results := resultsOf(result)
		results.Stages[0].Temperatures = &reports.Interval{Low: 320, High: 370}
		typed, antoine := readAspenInput(t, contents(t, write(t, results, reports.Aspen))["report-aspen/set.inp"])
		if got := typed.excessGibbs(model, 330, x); !(math.Abs(got-want) < 1e-13) {
			t.Errorf("%s: the export gives G^E/RT = %.15g, and the model %.15g", model, got, want)
		}
		for i, c := range antoine {
			for _, temperature := range []float64{290, 345, 405} {
				got := c[0] + c[1]/(temperature+c[2]) + c[3]*temperature +
					c[4]*math.Log(temperature) + c[5]*math.Pow(temperature, c[6])
				want, _ := result.Systems[0].Compounds[i].VapourPressure.At(temperature)
				if !(math.Abs(got-math.Log(want)) < 2e-4) {
					t.Errorf("%s at %g K: PLXANT gives %g Pa, want %g", simulatedNames[i], temperature, math.Exp(got), want)
				}
			}
		}
	}
}

func TestDWSIMsEquationsGiveTheModelsGibbsEnergy(t *testing.T) {
	const gas = 1.98721
	x := []float64{0.2, 0.5, 0.3}
	for model, sign := range map[string]float64{"nrtl": 1, "uniquac": -1} {
		result, want := simulatedTernary(model, x)
		text := contents(t, write(t, resultsOf(result), reports.DWSIM))["report-dwsim/set.txt"]
		typed := typeIn(text) // the components alone
		for _, row := range tableUnder(text, "Interaction parameters, with A in cal/mol and B in cal/(mol K)") {
			i, j, v := slices.Index(simulatedNames, row[0]), slices.Index(simulatedNames, row[1]), append(numbersIn(row), 0)
			typed.b[i][j], typed.b[j][i], typed.a[i][j], typed.a[j][i] = sign*v[0]/gas, sign*v[1]/gas, v[2]/gas, v[3]/gas
			typed.alpha[i][j], typed.alpha[j][i] = v[6], v[6]
		}
		if got := typed.excessGibbs(model, 330, x); !(math.Abs(got-want) < 1e-13) {
			t.Errorf("%s: the export gives G^E/RT = %.15g, and the model %.15g", model, got, want)
		}
	}
}

func TestASimulatorGetsTheEndPointAndTheVapourOfTheFit(t *testing.T) {
	result, _ := simulatedTernary("nrtl", []float64{0.2, 0.5, 0.3})
	results := resultsOf(result)
	stage := &results.Stages[0]
	stage.Temperatures = &reports.Interval{Low: 330, High: 330}
	stage.EndPoints = []reports.EndPoint{{Compound: "water", Temperature: 330, Pressure: 17000}}
	stage.Options = []reports.Option{{Name: "vapour", Value: "dimerising"}}
	text := contents(t, write(t, results, reports.DWSIM))["report-dwsim/set.txt"]
	c := numbersIn(tableUnder(text, "Vapour pressures, by equation 101: P/Pa = exp(A + B/T + C ln T + D T^E)")[1])
	if got := math.Exp(c[0] + c[1]/330 + c[2]*math.Log(330) + c[3]*math.Pow(330, c[4])); math.Abs(got-17000) > 1 {
		t.Errorf("water has %g Pa at its end point of 17000 Pa", got)
	}
	for _, format := range []reports.Format{reports.Coefficients, reports.Aspen, reports.DWSIM} {
		for name, text := range contents(t, write(t, results, format)) {
			if strings.Contains(name, "set.") && !strings.Contains(text, "forms dimers") {
				t.Errorf("%s does not name the vapour:\n%s", name, text)
			}
		}
	}
}
