package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
)

// tablesToTabulate returns invented VLE and H^E of b + a, or of b + a + c, with gaps and a pure row.
func tablesToTabulate(random *rand.Rand, components, rows int) []*datasets.Dataset {
	drawn := func(quantity datasets.Quantity, component int, low, high float64) datasets.Column {
		column := inventedColumn(quantity, component)
		for range rows {
			column.Values = append(column.Values, low+(high-low)*random.Float64())
		}
		return column
	}
	var x, y []datasets.Column
	for component := range components - 1 {
		x = append(x, drawn(datasets.LiquidFraction, component, 0.01, 0.49))
		y = append(y, drawn(datasets.VapourFraction, component, 0.01, 0.49))
		x[component].Values[1], y[component].Values[2] = 0, math.NaN()
	}
	isotherm, spread := drawn(datasets.Temperature, 0, 330, 330), drawn(datasets.Temperature, 0, 310, 350)
	pressure := drawn(datasets.Pressure, 0, 2e4, 9e4)
	return []*datasets.Dataset{
		inventedTable(datasets.VLE, components, append(append(y, spread, pressure), x...)...),
		inventedTable(datasets.VLE, components, append(x, isotherm, pressure)...),
		inventedTable(datasets.ExcessEnthalpy, components, append(x, spread, drawn(datasets.Enthalpy, 0, -500, 500))...),
	}
}

func TestATabulationGivesWhatItsCalculatorDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	compounds := []datasets.Compound{
		inventedLiquid("a", 1350, 500), inventedLiquid("b", 1450, 540), inventedLiquid("c", 1400, 520),
	}
	for _, test := range []struct {
		model            *models.Definition
		components, rows int
		fixed            []Setting
	}{
		{nrtl.Definition, 2, 6, []Setting{Fix("a_12", 0.3)}}, {nrtl.Definition, 3, 31, nil}, {calm.Extended, 2, 60, nil},
	} {
		data := tablesToTabulate(random, test.components, test.rows)
		problem := Problem{
			Systems:    []System{{Model: test.model, Compounds: compounds[:test.components], Data: data}},
			Parameters: test.fixed,
		}
		planned, err := problem.planFit()
		if err != nil {
			t.Fatal(err)
		}
		l := planned.first
		x := l.draw(random, l.toCoordinates(l.startValues()), 1)
		for _, exploring := range []bool{false, true} {
			got, want := evaluationOf(t, l, x, exploring, true), evaluationOf(t, l, x, exploring, false)
			if !floats.EqualApprox(got, want, 1e-10) {
				t.Errorf("%s of %d: the largest difference is %g",
					test.model.Name, test.components, floats.Distance(got, want, math.Inf(1)))
			}
		}
	}
}

// evaluationOf returns the residuals and then the Jacobian.
func evaluationOf(t *testing.T, l *layout, x []float64, exploring, tabulated bool) []float64 {
	t.Helper()
	e, err := l.newEvaluator()
	if err != nil {
		t.Fatal(err)
	}
	for i := range e.systems[0].blocks {
		b := &e.systems[0].blocks[i]
		if b.tabulation == nil {
			t.Fatalf("table %d has no tabulation", i)
		}
		if !tabulated {
			b.tabulation = nil
		}
	}
	e.exploring = exploring
	all := make([]float64, e.problem.Residuals*(1+len(x)))
	e.evaluate(x, all[:e.problem.Residuals], all[e.problem.Residuals:])
	return all
}
