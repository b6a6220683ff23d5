package fit

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/cubic"
)

// rowsOf returns invented rows of a binary, given column by column.
func rowsOf(kind datasets.Kind, pair [2]string, columns map[datasets.Quantity][]float64) *datasets.Dataset {
	data := &datasets.Dataset{Name: string(kind), Kind: kind, Components: pair[:]}
	for quantity, values := range columns {
		data.Columns = append(data.Columns, datasets.Column{Quantity: quantity, Values: values})
		if isFraction(quantity) {
			rest := floats.ScaleTo(make([]float64, len(values)), -1, values)
			floats.AddConst(1, rest)
			data.Columns = append(data.Columns, datasets.Column{Quantity: quantity, Component: 1, Values: rest})
		}
	}
	return data
}

// stableStateRows lie inside the model's two-phase regions, and beyond each sort of edge.
func stableStateRows() []*datasets.Dataset {
	type columns = map[datasets.Quantity][]float64
	const (
		T, P, x, y    = datasets.Temperature, datasets.Pressure, datasets.LiquidFraction, datasets.VapourFraction
		first, second = datasets.FirstLiquidFraction, datasets.SecondLiquidFraction
	)
	blank := math.NaN()
	gas := [2]string{"methane", "heptane"}
	wet := [2]string{"water", "carbon dioxide"}
	azeotropic := [2]string{"ethane", "carbon dioxide"}
	mixing := func(kind datasets.Kind, quantity datasets.Quantity, value float64) *datasets.Dataset {
		return rowsOf(kind, gas, columns{
			T: {300, 300, 500}, P: {2e7, 5e6, 5e5}, x: {0.2, 0.6, 0.5}, quantity: {value, value, value},
		})
	}
	return []*datasets.Dataset{
		rowsOf(datasets.VLE, gas, columns{
			T: {400, 400, 400, 400, 400, 400}, P: {5e6, 9e6, 3e7, 1e5, 1.7e7, 1.9e7},
			x: {0.2, blank, 0.7, 0.01, 0.85, 0.72}, y: {0.9, 0.93, 0.8, 0.3, 0.9, 0.8},
		}),
		rowsOf(datasets.VLE, azeotropic, columns{
			T: {260, 260, 260}, P: {2.3e6, 4e6, 1e6}, x: {0.7, 0.3, 0.9}, y: {0.6, 0.3, 0.8},
		}),
		rowsOf(datasets.VLE, wet, columns{
			T: {298, 320, 320}, P: {4e6, 2e7, 9e6}, x: {0.995, 0.99, 0.997}, y: {0.001, 0.01, 0.004},
		}),
		rowsOf(datasets.LLE, wet, columns{T: {290, 290}, P: {1e7, 2e7}, first: {0.98, blank}, second: {0.004, 0.005}}),
		rowsOf(datasets.VLLE, wet, columns{T: {290}, P: {5e6}, first: {0.003}, second: {0.98}, y: {0.001}}),
		rowsOf(datasets.VLLE, azeotropic, columns{T: {230}, P: {1e6}, first: {0.3}, second: {0.7}}),
		rowsOf(datasets.Azeotrope, azeotropic, columns{T: {240}, P: {1.5e6}, x: {0.35}}),
		rowsOf(datasets.Azeotrope, [2]string{"propane", "heptane"}, columns{T: {300}, P: {1e6}, x: {0.9}}),
		rowsOf(datasets.Critical, gas, columns{
			datasets.CriticalTemperature: {400, 500}, datasets.CriticalPressure: {2e7, 9e6}, x: {0.75, blank},
		}),
		rowsOf(datasets.SLE, [2]string{"carbon dioxide", "naphthalene"}, columns{
			T: {308, 328}, P: {1.2e7, 2e7}, x: {0.988, 0.96},
		}),
		rowsOf(datasets.Henry, gas, columns{T: {300, 450}, datasets.HenryConstant: {2e7, 2e7}}),
		mixing(datasets.ExcessEnthalpy, datasets.Enthalpy, -300), mixing(datasets.ExcessVolume, datasets.Volume, -1e-5),
		mixing(datasets.ExcessHeatCapacity, datasets.HeatCapacity, 2), mixing(datasets.Volumetric, datasets.Density, 3000),
	}
}

func TestTheGradientIsExactAtStableStatesAndBeyondTheirEdges(t *testing.T) {
	for _, data := range stableStateRows() {
		objectives := []Objective{Flash}
		if data.Kind == datasets.VLE {
			objectives = append(objectives, BubblePressure, BubbleTemperature)
		}
		system := System{Model: cubic.PengRobinson, Data: slices.Repeat([]*datasets.Dataset{data}, 3)}
		// The table's components are in another order than the system's.
		for _, name := range slices.Backward(data.Components) {
			compound, err := datasets.BundledCompounds().Find(name)
			if err != nil {
				t.Fatal(err)
			}
			system.Compounds = append(system.Compounds, compound)
		}
		system.Options = models.Options{{Name: "alpha", Value: "classic"}}
		settings := []Setting{{Name: "k_ij", Value: new(0.08)}, {Name: data.Components[1] + ".Pc"}}
		if data.Kind == datasets.SLE {
			settings = append(settings, Setting{Name: "naphthalene.enthalpy_of_fusion"})
		}
		for _, objective := range objectives {
			problem := &Problem{Systems: []System{system}, Objective: objective, Parameters: settings, FixTemperatureTerms: true}
			t.Run(data.Name+" "+data.Components[0]+" "+string(objective), func(t *testing.T) { checkResidualSlopes(t, problem) })
		}
	}
}

// checkResidualSlopes compares each residual's slope at the start with differences, cold against warm.
func checkResidualSlopes(t *testing.T, problem *Problem) {
	const step = 1e-5
	planned, err := problem.planFit()
	if err != nil {
		t.Fatal(err)
	}
	e, err := planned.first.borrow()
	if err != nil {
		t.Fatal(err)
	}
	x := planned.first.toCoordinates(planned.first.startValues())
	residuals, jacobian := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals*len(x))
	e.evaluate(x, residuals, jacobian)
	if floats.Norm(jacobian, 2) == 0 {
		t.Fatalf("nothing leads the fit: %g", residuals)
	}
	for j, name := range planned.first.freeNames() {
		var moved [2][]float64
		for side, shift := range [2]float64{-step, step} {
			moved[side] = make([]float64, len(residuals))
			shifted := slices.Clone(x)
			shifted[j] += shift
			e.evaluate(shifted, moved[side], nil)
		}
		for i := range len(residuals) / 3 {
			exact, numerical := jacobian[i*len(x)+j], (moved[1][i]-moved[0][i])/(2*step)
			if !(math.Abs(exact-numerical) <= 1e-5*(1+math.Abs(numerical))) {
				t.Errorf("residual %d, %g, has the slope %.9g by %s, numerically %.9g", i, residuals[i], exact, name, numerical)
			}
		}
	}
}
