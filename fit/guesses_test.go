package fit

import (
	"math"
	"slices"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/phase"
)

// twoStates stands for a model with two states for a row. Its residual is 100 k_ij, and with
// it a floor, which is higher for the state found from no guess than for the one that follows.
type twoStates struct {
	mixture          *phase.Fluid
	unguided, guided float64 // the floors
	hasGuess         bool
	kept             *[]bool // what keepGuesses was told
}

func (c *twoStates) forget() { c.hasGuess = false }

func (c *twoStates) keepGuesses(keep bool) { *c.kept = append(*c.kept, keep) }

func (c *twoStates) calculate(r *row, estimates []estimate, _ bool) {
	if r.number == 0 {
		place, slope := c.mixture.Model().Specified().Index("k_ij"), make([]float64, len(c.mixture.Parameters()))
		slope[place] = 100
		estimates[0] = estimate{value: 100 * c.mixture.Parameters()[place], slope: slope, residual: true}
		return
	}
	estimates[0] = estimate{value: c.unguided, residual: true}
	if c.hasGuess {
		estimates[0].value = c.guided
	}
	c.hasGuess = true
}

func planOfTwoStates(t *testing.T, calculator twoStates) *plan {
	t.Helper()
	data := inventedTable(datasets.VLE, 2, inventedColumn(datasets.Temperature, 0, 320, 320),
		inventedColumn(datasets.LiquidFraction, 0, 0.2, 0.5), inventedColumn(datasets.Pressure, 0, 4e4, 7e4))
	compounds := []datasets.Compound{inventedLiquid("a", 1350, 500), inventedLiquid("b", 1450, 540)}
	problem := Problem{
		Systems:    []System{{Model: cubic.PengRobinson, Compounds: compounds, Data: []*datasets.Dataset{data}}},
		Parameters: []Setting{{Name: "k_ij", Value: new(0.1)}}, Starts: 1, FixTemperatureTerms: true,
	}
	planned, err := problem.planFit()
	if err != nil {
		t.Fatal(err)
	}
	planned.systems[0].tables[0].kind.newCalculator = calculator.copyFor
	return planned
}

func (c *twoStates) copyFor(_ *table, mixture phase.Mixture) calculator {
	own := *c
	own.mixture = mixture.(*phase.Fluid)
	return &own
}

func TestOnlyTheLowestTrialLeavesItsGuesses(t *testing.T) {
	var kept []bool
	e, err := planOfTwoStates(t, twoStates{kept: &kept}).first.newEvaluator()
	if err != nil {
		t.Fatal(err)
	}
	problem := e.guided(fromLowest)
	for _, k := range []float64{0.2, 0.3, 0.25, 0.1, 0.15} {
		problem.Function([]float64{k}, make([]float64, problem.Residuals), nil)
	}
	if want := []bool{true, false, false, true, false}; !slices.Equal(kept, want) {
		t.Errorf("the guesses were kept at %v, want %v", kept, want)
	}
}

func TestAFitEndsAtTheObjectiveThatAReportFinds(t *testing.T) {
	for _, unguided := range []float64{1, 3} {
		minima, err := planOfTwoStates(t, twoStates{unguided: unguided, guided: 1, kept: new([]bool)}).minimise(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if got, want := minima[0].objective, unguided*unguided; math.Abs(got-want) > 1e-9 {
			t.Errorf("the fit ends at %g, and a report finds %g", got, want)
		}
	}
}
