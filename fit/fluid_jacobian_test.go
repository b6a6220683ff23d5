package fit

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models/pcsaft"
)

func TestTheGradientIsExactForEveryKindOfFluidData(t *testing.T) {
	blank := math.NaN()
	column := func(quantity datasets.Quantity, values ...float64) datasets.Column {
		return datasets.Column{Quantity: quantity, Values: values}
	}
	pure := func(kind datasets.Kind, columns ...datasets.Column) *datasets.Dataset {
		return &datasets.Dataset{
			Kind: kind, Components: []string{"b"}, Columns: append(columns, column(datasets.Temperature, 350, 420)),
		}
	}
	mixed := func(kind datasets.Kind, columns ...datasets.Column) *datasets.Dataset {
		rest := datasets.Column{Quantity: datasets.LiquidFraction, Component: 1, Values: []float64{0.7, 0}}
		columns = append(columns, column(datasets.Temperature, 350, 420), column(datasets.LiquidFraction, 0.3, 1), rest)
		return &datasets.Dataset{Kind: kind, Components: []string{"b", "a"}, Columns: columns}
	}
	// The numbers are invented. Each kind is checked alone, so that none hides behind another.
	for _, data := range slices.Concat(everyKind(), []*datasets.Dataset{
		pure(datasets.Saturation, column(datasets.Pressure, 1e5, 6e5), column(datasets.LiquidDensity, 9000, blank),
			column(datasets.VapourDensity, 30, 200), column(datasets.VaporisationEnthalpy, 3e4, 2.5e4)),
		mixed(datasets.Critical, column(datasets.CriticalTemperature, 500, 520),
			column(datasets.CriticalPressure, 4e6, 5e6), column(datasets.CriticalVolume, 3e-4, 2e-4)),
		mixed(datasets.Compressibility, column(datasets.CompressibilityFactor, 2, 0.9),
			column(datasets.PackingFraction, 0.45, blank), column(datasets.Density, blank, 9000)),
		mixed(datasets.Virial, column(datasets.SecondVirial, -1e-3, -5e-4)),
	}) {
		problem := Problem{
			Systems: []System{{
				Model: pcsaft.Definition, Compounds: []datasets.Compound{
					{Name: "a", SMILES: "CCCCCC"}, {Name: "b", SMILES: "CCCO"},
				},
				Data: []*datasets.Dataset{data, data, data, data, data},
			}},
		}
		if len(data.Components) == 1 {
			problem.Systems[0].Compounds = problem.Systems[0].Compounds[1:]
		}
		if data.Kind == datasets.VLE && data.Column(datasets.LiquidFraction, 0) == nil {
			continue // vapours alone are among the rows of the next test
		}
		t.Run(string(data.Kind), func(t *testing.T) { checkGradient(t, &problem) })
	}
}

func TestResidualsBeyondTheCriticalPointAreContinuousAndHaveExactSlopes(t *testing.T) {
	data, err := datasets.Load("bundled:critical/methane+heptane_vle_reamer.csv", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	problem := Problem{
		Systems: []System{
			{Model: pcsaft.Definition, Compounds: []datasets.Compound{{Name: "methane"}, {Name: "heptane"}}, Data: data},
		},
	}
	planned, err := problem.planFit()
	if err != nil {
		t.Fatal(err)
	}
	e, err := planned.first.borrow()
	if err != nil {
		t.Fatal(err)
	}
	// A second row fails on the way. The objective must still be the integral of its slope.
	const step, steps = 1e-4, 300
	residuals, jacobian := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals)
	var objectives, slopes []float64
	for i := range steps + 1 {
		e.evaluate([]float64{step * float64(i)}, residuals, jacobian)
		objectives = append(objectives, floats.Dot(residuals, residuals))
		slopes = append(slopes, 2*floats.Dot(residuals, jacobian))
	}
	integral := step * (floats.Sum(slopes) - (slopes[0]+slopes[steps])/2)
	if change := objectives[steps] - objectives[0]; e.failures != 4 || math.Abs(change-integral) > 1e-3*math.Abs(change) {
		t.Errorf("the objective changes by %g, its slope adds up to %g, and %d points fail", change, integral, e.failures)
	}
}
