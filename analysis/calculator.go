package analysis

import (
	"maps"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// addModels writes out the equation of each model, and gives a calculator to the
// overview of each binary under a model of G^E.
func addModels(stage *reports.Stage, result *fit.Result) {
	for i := range result.Systems {
		system := &result.Systems[i]
		equation := reports.Equation{Model: system.Model.Name, Lines: system.Model.Equation}
		isListed := func(other reports.Equation) bool { return other.Model == equation.Model }
		if len(equation.Lines) > 0 && !slices.ContainsFunc(stage.Equations, isListed) {
			stage.Equations = append(stage.Equations, equation)
		}
		calculator := newCalculator(system)
		if calculator == nil {
			continue
		}
		names := slices.Sorted(slices.Values(calculator.Components[:]))
		at := slices.IndexFunc(stage.Overviews, func(overview reports.Overview) bool {
			return overview.Calculator == nil && slices.Equal(slices.Sorted(slices.Values(overview.Components)), names)
		})
		if at >= 0 {
			stage.Overviews[at].Calculator = calculator
		}
	}
}

// newCalculator returns nil unless the system is a binary whose G^E is in closed form.
func newCalculator(system *fit.SystemResult) *reports.Calculator {
	if system.Mixture == nil || len(system.Compounds) != 2 {
		return nil
	}
	model, isLiquid := system.Mixture.Model().(models.ExcessGibbs)
	if !isLiquid {
		return nil
	}
	parameters := model.Specified().Parameters
	graph := symbolic.NewGraph()
	inputs := graph.Stage(3 + len(parameters))
	steps, err := graph.Steps(model.ExcessGibbs(inputs[0], inputs[1:3], inputs[3:]))
	if err != nil {
		return nil
	}
	calculator := &reports.Calculator{
		Components:  [2]string{system.Compounds[0].Name, system.Compounds[1].Name},
		Temperature: reports.Number(commonestTemperature(system.Data)),
		Vapour:      string(system.Vapour),
	}
	for i, parameter := range parameters {
		input := reports.Input{Name: parameter.Name, Value: reports.Number(system.Values[i]), Unit: parameter.Unit}
		calculator.Parameters = append(calculator.Parameters, input)
	}
	for _, step := range steps {
		saved := reports.Step{
			Operation: string(step.Operation), Operands: step.Operands, Factor: reports.Number(step.Factor),
		}
		calculator.ExcessGibbs = append(calculator.ExcessGibbs, saved)
	}
	return calculator
}

// commonestTemperature is that of the isotherm with the most rows, of VLE if there is one. If there
// is no isotherm it is the middle temperature of the data, and 298.15 K without data.
func commonestTemperature(data []*datasets.Dataset) float64 {
	const fewestOnIsotherm = 5
	boiling := slices.DeleteFunc(slices.Clone(data), func(set *datasets.Dataset) bool {
		_, isothermal := set.Isothermal()
		return set.Kind != datasets.VLE || !isothermal
	})
	if len(boiling) > 0 {
		data = boiling
	}
	rows := make(map[float64]int)
	for _, set := range data {
		if column := set.Column(datasets.Temperature, 0); column != nil {
			for _, temperature := range column.Values {
				if temperature > 0 {
					rows[temperature]++
				}
			}
		}
	}
	temperatures := slices.Sorted(maps.Keys(rows))
	if len(temperatures) == 0 {
		return 298.15
	}
	commonest := slices.MaxFunc(temperatures, func(a, b float64) int { return rows[a] - rows[b] })
	if rows[commonest] >= fewestOnIsotherm || len(temperatures) == 1 {
		return commonest
	}
	return math.Round(temperatures[len(temperatures)/2])
}
