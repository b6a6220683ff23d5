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

// everyKind returns invented rows of each kind of data that a solution is fitted to.
func everyKind() []*datasets.Dataset {
	blank := math.NaN()
	column := func(quantity datasets.Quantity, component int, values ...float64) datasets.Column {
		return datasets.Column{Quantity: quantity, Component: component, Values: values}
	}
	state := []datasets.Column{
		column(datasets.Temperature, 0, 320, 335, 350, 340), column(datasets.LiquidFraction, 0, 0.2, 0.5, 0.9, 0.6), column(datasets.LiquidFraction, 1, 0.8, 0.5, 0.1, 0.4),
	}
	set := func(kind datasets.Kind, columns ...datasets.Column) *datasets.Dataset {
		return &datasets.Dataset{Kind: kind, Components: []string{"b", "a"}, Columns: columns}
	}
	equilibria := []datasets.Column{
		column(datasets.Pressure, 0, 4e4, 7e4, 9e4, 8e4), column(datasets.VapourFraction, 0, 0.2, 0.4, 0.7, blank), column(datasets.VapourFraction, 1, 0.8, 0.6, 0.3, blank),
	}
	return []*datasets.Dataset{
		set(datasets.VLE, slices.Concat(state, equilibria)...),
		set(datasets.VLE, slices.Concat(state[:1], []datasets.Column{
			equilibria[0], column(datasets.VapourFraction, 0, 0.02, 0.03, 0.01, 0.02), column(datasets.VapourFraction, 1, 0.98, 0.97, 0.99, 0.98),
		})...),
		set(datasets.ExcessEnthalpy, append(slices.Clone(state), column(datasets.Enthalpy, 0, 100, 300, 50, 200))...),
		set(datasets.ExcessGibbs, append(slices.Clone(state), column(datasets.GibbsEnergy, 0, 200, 400, 90, 300))...),
		set(datasets.InfiniteDilution, state[0], column(datasets.LimitingActivity, 0, 2, 3, blank, 2), column(datasets.LimitingActivity, 1, 4, blank, 3, 2)),
	}
}

// The gradient of the objective is checked, and not each residual's, because
// that is what errors in all variables keeps exact.
func TestTheGradientOfEveryObjectiveIsExact(t *testing.T) {
	compound := func(name string, b, critical float64) datasets.Compound {
		return datasets.Compound{
			Name: name, R: b / 900, CriticalTemperature: critical, CriticalPressure: 5e6, CriticalVolume: 2e-4, AcentricFactor: 0.3, LiquidVolume: 6e-5,
			VapourPressure: &datasets.VapourPressure{Equation: datasets.Antoine, A: 9.6, B: b, C: -45},
		}
	}
	settings := map[*models.Definition][]Setting{
		calm.Extended:   {{Name: "a.dCp", Prior: &Prior{3, 10}}, {Name: "b.r"}, {Name: "eta_AA", Min: new(0.1)}, {Name: "A1", Prior: &Prior{0, 500}}},
		nrtl.Definition: {{Name: "b_12", Min: new(-100.0), Max: new(400.0)}},
	}
	for model, settings := range settings {
		for _, objective := range []Objective{BubblePressure, BubbleTemperature, ErrorsInVariables} {
			problem := Problem{
				Systems:    []System{{Model: model, Compounds: []datasets.Compound{compound("a", 1350, 500), compound("b", 1450, 540)}, Data: everyKind(), Vapour: phase.VirialVapour}},
				Parameters: settings, Objective: objective,
			}
			t.Run(model.Name+" "+string(objective), func(t *testing.T) { checkGradient(t, &problem) })
		}
	}
}

func checkGradient(t *testing.T, problem *Problem) {
	planned, err := problem.planFit()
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
	residuals, jacobian, spare := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals*len(x)), make([]float64, e.problem.Residuals)
	if e.evaluate(x, residuals, jacobian); e.failures > 0 {
		t.Fatalf("%d points failed", e.failures)
	}
	for j, name := range l.freeNames() {
		low, high := l.searchRange(j)
		exact, step := 0.0, 1e-5*(high-low)
		for i, residual := range residuals {
			exact += 2 * residual * jacobian[i*len(x)+j]
		}
		objectiveAt := func(shift float64) float64 {
			moved := slices.Clone(x)
			moved[j] += shift
			e.evaluate(moved, spare, nil)
			return floats.Dot(spare, spare)
		}
		// The solvers converge to 1e-12, which limits what a difference can show.
		numerical, rounding := (objectiveAt(step)-objectiveAt(-step))/(2*step), 1e-12*objectiveAt(0)/step
		if !(math.Abs(exact-numerical) <= 1e-5*math.Abs(numerical)+rounding) {
			t.Errorf("slope by %s is %.9g, numerically %.9g", name, exact, numerical)
		}
	}
}
