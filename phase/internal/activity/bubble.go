package activity

import (
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// buildBubble returns the kernel [Bubble]: P = Σ x_i γ_i P_sat,i and y_i = x_i γ_i P_sat,i/P.
func buildBubble(model models.ExcessGibbs) *symbolic.Program {
	specification := model.Specified()
	graph, count := symbolic.NewGraph(), len(specification.Components)
	parameters, thermal, x := graph.Stage(len(specification.Parameters)), graph.Stage(1+count), graph.Stage(count)
	temperature, vapourPressures, free := thermal[0], thermal[1:], x[:count-1]
	energy := model.ExcessGibbs(temperature, withLast(free), parameters)

	partial := make([]symbolic.Expr, count)
	for i, logGamma := range partialMolar(energy, free) {
		partial[i] = symbolic.Product(symbolic.Exp(logGamma), vapourPressures[i], x[i])
	}
	pressure := symbolic.Sum(partial...)
	outputs := append([]symbolic.Expr{pressure}, symbolic.Gradient(pressure, parameters...)...)

	// With r_i = ln(γ_i/γ_last) = ∂(G^E/RT)/∂x_i, dy_i = y_i (dr_i − Σ y_j dr_j).
	y, ratioSlopes := make([]symbolic.Expr, count), make([][]symbolic.Expr, count)
	means := make([]symbolic.Expr, len(parameters))
	for i := range count {
		var ratio symbolic.Expr
		if i < len(free) {
			ratio = symbolic.Derive(energy, free[i])
		}
		y[i], ratioSlopes[i] = partial[i].Div(pressure), symbolic.Gradient(ratio, parameters...)
		for k, slope := range ratioSlopes[i] {
			means[k] = means[k].Add(y[i].Mul(slope))
		}
	}
	for i := range count {
		outputs = append(outputs, y[i])
		for k, slope := range ratioSlopes[i] {
			outputs = append(outputs, y[i].Mul(slope.Sub(means[k])))
		}
	}
	return graph.Compile(outputs...)
}

// withLast adds to mole fractions the one that completes them.
func withLast(free []symbolic.Expr) []symbolic.Expr {
	return append(slices.Clone(free), symbolic.One.Sub(symbolic.Sum(free...)))
}
