package models

import "github.com/thermofit/thermofit/internal/symbolic"

// formOf identifies a model by its expression graph, or returns "" if nothing can.
func formOf(model Model) string {
	specification := model.Specified()
	graph := symbolic.NewGraph()
	parameters := graph.Stage(len(specification.Parameters))
	x := graph.Stage(len(specification.Components))
	state := graph.Stage(2)
	temperature, density := state[0], state[1]

	var functions []symbolic.Expr
	if solution, ok := model.(ExcessGibbs); ok {
		functions = append(functions, solution.ExcessGibbs(temperature, x, parameters))
	}
	if fluid, ok := model.(Helmholtz); ok {
		functions = append(functions,
			fluid.ResidualHelmholtz(temperature, density, x, parameters),
			fluid.HardVolume(temperature, x, parameters))
	}
	if functions == nil {
		return ""
	}
	return graph.Compile(functions...).Identity()
}
