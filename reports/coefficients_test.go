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

// simulator holds the coefficients of three components as a user would type them in.
type simulator struct {
	a, b, alpha [3][3]float64
	r, q        [3]float64
}

// tableUnder returns the words of each row beneath a heading, less the headers.
func tableUnder(text, heading string) (rows [][]string) {
	_, rest, _ := strings.Cut(text, "\n"+heading+"\n\n")
	table, _, _ := strings.Cut(rest, "\n\n")
	for _, line := range strings.Split(table, "\n")[1:] {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func typeIn(text string) (s simulator) {
	number := func(word string) float64 { return must(strconv.ParseFloat(word, 64)) }
	var names []string
	for i, row := range tableUnder(text, "Components") {
		names = append(names, row[0])
		if len(row) == 4 {
			s.r[i], s.q[i] = number(row[2]), number(row[3])
		}
	}
	for _, row := range tableUnder(text, "Pairs") {
		i, j := slices.Index(names, row[0]), slices.Index(names, row[1])
		s.a[i][j], s.a[j][i], s.b[i][j], s.b[j][i] = number(row[2]), number(row[3]), number(row[4]), number(row[5])
		if len(row) == 7 {
			s.alpha[i][j], s.alpha[j][i] = number(row[6]), number(row[6])
		}
	}
	return s
}

// excessGibbs is G^E/RT by the equations that the export prints.
func (s *simulator) excessGibbs(model string, temperature float64, x []float64) float64 {
	sum := func(term func(int) float64) float64 { return term(0) + term(1) + term(2) }
	linear := func(i, j int) float64 { return s.a[i][j] + s.b[i][j]/temperature }
	share := func(size [3]float64, i int) float64 {
		return x[i] * size[i] / sum(func(j int) float64 { return x[j] * size[j] })
	}
	return sum(func(i int) float64 {
		switch model {
		case "nrtl":
			weight := func(j int) float64 { return x[j] * math.Exp(-s.alpha[j][i]*linear(j, i)) }
			return x[i] * sum(func(j int) float64 { return weight(j) * linear(j, i) }) / sum(weight)
		case "wilson":
			return -x[i] * math.Log(sum(func(j int) float64 { return x[j] * math.Exp(linear(i, j)) }))
		}
		phi, theta := share(s.r, i), share(s.q, i)
		return x[i] * (math.Log(phi/x[i]) + 5*s.q[i]*math.Log(theta/phi) -
			s.q[i]*math.Log(sum(func(j int) float64 { return share(s.q, j) * math.Exp(linear(j, i)) })))
	})
}

func TestThePrintedEquationAndCoefficientsGiveTheModelsGibbsEnergy(t *testing.T) {
	x := []float64{0.2, 0.5, 0.3}
	for _, model := range []string{"nrtl", "wilson", "uniquac"} {
		result, want := simulatedTernary(model, x)
		typed := typeIn(contents(t, write(t, resultsOf(result), reports.Coefficients))["report-coefficients/set.txt"])
		if got := typed.excessGibbs(model, 330, x); !(math.Abs(got-want) < 1e-13) {
			t.Errorf("%s: the export gives G^E/RT = %.15g, and the model %.15g", model, got, want)
		}
	}
}

func TestCoefficientsWithoutAAreAlsoGivenAsEnergies(t *testing.T) {
	for model, c := range map[string]struct {
		form string
		want float64
	}{"nrtl": {"tau_ij = A_ij/RT", 831.446}, "uniquac": {"tau_ij = exp(-A_ij/RT)", -831.446}} {
		system := systemOf(model, "ethanol+water")
		system.EndPoints = true
		result := modelOf(system, fit.Fix("a_12", 0), fit.Fix("a_21", 0), fit.Fix("b_12", 100), fit.Fix("b_21", 50))
		text := contents(t, write(t, resultsOf(result), reports.Coefficients))["report-coefficients/set.txt"]
		row := tableUnder(text, "The same as energies, with "+c.form)[0]
		joules, calories := must(strconv.ParseFloat(row[2], 64)), must(strconv.ParseFloat(row[4], 64))
		agree := math.Abs(joules-c.want) < 1e-3 && math.Abs(4.184*calories-c.want) < 1e-3
		if !agree || !strings.Contains(text, "vapour pressures from the data") {
			t.Errorf("%s:\n%s", model, text)
		}
	}
}

func TestCoefficientsOfAJointFitNameThePairsThatItLacks(t *testing.T) {
	systems := []fit.System{systemOf("wilson", "ethanol+water"), systemOf("wilson", "methanol+water")}
	problem := fit.Problem{Systems: systems}
	for _, symbol := range []string{"a_12", "a_21", "b_12", "b_21"} {
		problem.Parameters = append(problem.Parameters, fit.Fix("*."+symbol, 0.5))
	}
	text := contents(t, write(t, resultsOf(must(problem.Compare())), reports.Coefficients))["report-coefficients/set.txt"]
	if len(tableUnder(text, "Pairs")) != 2 || !strings.Contains(text, "Nothing is known of ethanol + methanol.") {
		t.Error(text)
	}
}
