package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/phase"
)

// inventedTable returns data on b + a, or on b + a + c. Mole fractions are given for all components but the last.
func inventedTable(kind datasets.Kind, count int, columns ...datasets.Column) *datasets.Dataset {
	data := &datasets.Dataset{Kind: kind, Components: []string{"b", "a", "c"}[:count], Columns: columns}
	for _, quantity := range []datasets.Quantity{
		datasets.LiquidFraction, datasets.VapourFraction, datasets.FirstLiquidFraction, datasets.SecondLiquidFraction,
	} {
		if data.Column(quantity, 0) == nil {
			continue
		}
		last := slices.Repeat([]float64{1}, data.Len())
		for component := range count - 1 {
			floats.Sub(last, data.Column(quantity, component).Values)
		}
		data.Columns = append(data.Columns, inventedColumn(quantity, count-1, last...))
	}
	return data
}

func inventedColumn(quantity datasets.Quantity, component int, values ...float64) datasets.Column {
	return datasets.Column{Quantity: quantity, Component: component, Values: values}
}

// everyKind returns invented rows of each kind of data on a solution that is one liquid.
func everyKind() []*datasets.Dataset {
	blank, column := math.NaN(), inventedColumn
	temperature := column(datasets.Temperature, 0, 320, 335, 350, 340)
	x := column(datasets.LiquidFraction, 0, 0.2, 0.5, 0.9, 0.6)
	pressure := column(datasets.Pressure, 0, 4e4, 7e4, 9e4, 8e4)
	return []*datasets.Dataset{
		inventedTable(datasets.VLE, 2, temperature, x, pressure, column(datasets.VapourFraction, 0, 0.2, 0.4, 0.7, blank)),
		inventedTable(datasets.VLE, 2, temperature, pressure, column(datasets.VapourFraction, 0, 0.02, 0.03, 0.01, 0.02)),
		inventedTable(datasets.ExcessEnthalpy, 2, temperature, x, column(datasets.Enthalpy, 0, 100, 300, 50, 200)),
		inventedTable(datasets.ExcessGibbs, 2, temperature, x, column(datasets.GibbsEnergy, 0, 200, 400, 90, 300)),
		inventedTable(datasets.ExcessHeatCapacity, 2, temperature, x, column(datasets.HeatCapacity, 0, 2, 4, 1, 3)),
		inventedTable(datasets.Henry, 2, temperature, column(datasets.HenryConstant, 0, 4e4, 7e4, 9e4, 8e4)),
		inventedTable(datasets.InfiniteDilution, 2, temperature,
			column(datasets.LimitingActivity, 0, 2, 3, blank, 2), column(datasets.LimitingActivity, 1, 4, blank, 3, 2)),
	}
}

func inventedLiquid(name string, b, critical float64) datasets.Compound {
	return datasets.Compound{
		Name: name, R: b / 900, CriticalTemperature: critical, CriticalPressure: 5e6, CriticalVolume: 2e-4,
		AcentricFactor: 0.3, LiquidVolume: 6e-5,
		VapourPressure: &datasets.VapourPressure{Equation: datasets.Antoine, A: 9.6, B: b, C: -45},
	}
}

// The gradient of the objective is checked, and not each residual's, because
// that is what errors in all variables keeps exact.
func TestTheGradientOfEveryObjectiveIsExact(t *testing.T) {
	settings := map[*models.Definition][]Setting{
		calm.Extended: {
			{Name: "a.dCp", Prior: &Prior{3, 10}}, {Name: "b.r"}, {Name: "eta_AA", Min: new(0.1)},
			{Name: "A1", Prior: &Prior{0, 500}},
		},
		nrtl.Definition: {{Name: "b_12", Min: new(-100.0), Max: new(400.0)}},
	}
	compounds := []datasets.Compound{inventedLiquid("a", 1350, 500), inventedLiquid("b", 1450, 540)}
	compounds[1].Dimerisation = models.Dimerisation{A: -28, B: 7000}
	vapours := map[*models.Definition]phase.Vapour{
		calm.Extended: phase.VirialVapour, nrtl.Definition: phase.DimerisingVapour,
	}
	for model, settings := range settings {
		for _, objective := range []Objective{BubblePressure, BubbleTemperature, ErrorsInVariables} {
			problem := Problem{
				Systems:    []System{{Model: model, Compounds: compounds, Data: everyKind(), Vapour: vapours[model]}},
				Parameters: settings, Objective: objective,
			}
			t.Run(model.Name+" "+string(objective), func(t *testing.T) { checkGradient(t, &problem) })
		}
	}
}

func TestTheGradientsOfSplitsAzeotropesAndSolidsAreExact(t *testing.T) {
	column, blank := inventedColumn, math.NaN()
	temperature, x := column(datasets.Temperature, 0, 300, 320), column(datasets.LiquidFraction, 0, 0.2, 0.7)
	first := column(datasets.FirstLiquidFraction, 0, 0.1, 0.15)
	second := column(datasets.SecondLiquidFraction, 0, 0.8, blank)
	pressure := column(datasets.Pressure, 0, 3e4, 7e4)
	ternary := inventedTable(datasets.LLE, 3, temperature, first, second,
		column(datasets.FirstLiquidFraction, 1, 0.8, 0.7), column(datasets.SecondLiquidFraction, 1, 0.1, blank))
	enthalpies := inventedTable(datasets.ExcessEnthalpy, 2, temperature, x, column(datasets.Enthalpy, 0, 100, 300))
	start := func(name string, value float64) Setting { return Setting{Name: name, Value: &value} }
	splitting := []Setting{start("a+b.b_12", 600), start("a+b.b_21", 500)}
	threeLiquids := []Setting{start("*.b_12", 600), start("*.b_21", 550)}
	solid := []Setting{start("b.melting_point", 350), start("b.enthalpy_of_fusion", 15000), start("b.fusion_cp", 20)}
	for name, test := range map[string]struct {
		data       *datasets.Dataset
		starts     []Setting
		properties []datasets.Quantity
	}{
		"tie line and binodal": {data: ternary, starts: splitting},
		"third liquid":         {data: ternary.Rows(func(row int) bool { return row == 0 }), starts: threeLiquids},
		"forbidden split":      {data: enthalpies, starts: splitting},
		"three phases": {starts: splitting, data: inventedTable(datasets.VLLE, 2, temperature, first, second, pressure,
			column(datasets.VapourFraction, 0, 0.3, 0.4))},
		"heterogeneous azeotrope": {data: inventedTable(datasets.Azeotrope, 2, temperature, x, pressure), starts: splitting},
		"homogeneous azeotrope": {
			data: inventedTable(datasets.Azeotrope, 2, temperature, x, pressure), starts: []Setting{start("b_12", 500)},
		},
		"liquidus":   {data: inventedTable(datasets.SLE, 2, temperature, x), starts: solid},
		"solubility": {inventedTable(datasets.SLE, 2, temperature, x), solid, []datasets.Quantity{datasets.LiquidFraction}},
	} {
		compounds := []datasets.Compound{inventedLiquid("a", 1350, 500), inventedLiquid("b", 1400, 540), {Name: "c"}}
		system := System{
			Model: nrtl.Definition, Compounds: compounds[:len(test.data.Components)],
			Data: []*datasets.Dataset{test.data}, OneLiquid: true,
		}
		problem := Problem{
			Systems: []System{system}, Properties: test.properties, FixTemperatureTerms: true,
			Parameters: append(slices.Clone(test.starts), Fix("*.alpha_12", 0.25)),
		}
		t.Run(name, func(t *testing.T) { checkGradient(t, &problem) })
	}
}

func checkGradient(t *testing.T, problem *Problem) {
	planned, err := problem.plan(true)
	if err != nil {
		t.Fatal(err)
	}
	l := planned.first
	e, err := l.borrow()
	if err != nil {
		t.Fatal(err)
	}
	// A tenth of the way to a random start, the solution is still one liquid.
	x := l.toCoordinates(l.startValues())
	floats.Scale(0.9, x)
	floats.AddScaled(x, 0.1, l.draw(rand.New(rand.NewPCG(1, 2)), x, 1))
	if back := l.toCoordinates(l.valuesAt(x)); !floats.EqualApprox(back, x, 1e-9) {
		t.Errorf("the coordinates %v come back as %v", x, back)
	}
	count := e.problem.Residuals
	residuals, jacobian, spare := make([]float64, count), make([]float64, count*len(x)), make([]float64, count)
	e.evaluate(x, residuals, jacobian)
	if e.failures > 0 {
		t.Fatalf("%d points failed", e.failures)
	}
	for j, name := range l.freeNames() {
		low, high := l.searchRange(j)
		exact, step := 0.0, 1e-4*(high-low)
		for i, residual := range residuals {
			exact += 2 * residual * jacobian[i*len(x)+j]
		}
		objectiveAt := func(shift float64) float64 {
			moved := slices.Clone(x)
			moved[j] += shift
			e.evaluate(moved, spare, nil)
			return floats.Dot(spare, spare)
		}
		// Richardson's extrapolation allows a step so long that the solvers' tolerances do not show.
		difference := func(step float64) float64 { return (objectiveAt(step) - objectiveAt(-step)) / (2 * step) }
		numerical := (4*difference(step) - difference(2*step)) / 3
		if !(math.Abs(exact-numerical) <= 1e-5*math.Abs(numerical)) {
			t.Errorf("slope by %s is %.9g, numerically %.9g", name, exact, numerical)
		}
	}
}
