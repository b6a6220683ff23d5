// Package nrtl holds the non-random two-liquid model.
package nrtl

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/localcomposition"
)

// Definition is NRTL with τ_ij = a_ij + b_ij/T and a constant α_ij = α_ji.
var Definition = &models.Definition{
	Name:    "nrtl",
	Summary: "non-random two-liquid model, with τ = a + b/T",
	Source:  "Renon and Prausnitz's NRTL equation",
	Equation: []string{
		"G^E/RT = Σ_i x_i (Σ_j x_j τ_{ji} G_{ji}) / (Σ_j x_j G_{ji})",
		"G_{ij} = exp(−α_{ij} τ_{ij}), with α_{ij} = α_{ji}",
		"τ_{ij} = a_{ij} + b_{ij}/T, and τ_{ii} = 0",
	},
	Standard: models.StandardNRTL,
	Example:  []string{"ethanol", "water"},
	Build:    build,
}

type model struct {
	models.Specification
	interactions  localcomposition.Interactions
	nonRandomness map[[2]int]int // by pair, in either order
}

func build(components []models.Component, _ models.Options) (models.Model, error) {
	specification, err := localcomposition.Specify("nrtl", components)
	if err != nil {
		return nil, err
	}
	m := &model{Specification: specification, nonRandomness: map[[2]int]int{}}
	m.interactions = localcomposition.AddInteractions(&m.Specification, "τ", models.Range{Min: -2, Max: 4})
	for i, first := range components {
		for j := i + 1; j < len(components); j++ {
			index := m.Add(models.Parameter{
				Symbol: "alpha_12", Compounds: []string{first.Name, components[j].Name}, Description: "non-randomness",
				Value: 0.3, Fitted: true,
				Bounds: models.Range{Min: 0.05, Max: 1}, Search: models.Range{Min: 0.1, Max: 0.6},
			})
			m.nonRandomness[[2]int{i, j}], m.nonRandomness[[2]int{j, i}] = index, index
		}
	}
	return m, nil
}

// ExcessGibbs is Σ_i x_i (Σ_j x_j τ_ji G_ji)/(Σ_j x_j G_ji), with G = exp(−ατ).
func (m *model) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	var energy symbolic.Expr
	for i := range x {
		weighted, total := symbolic.Expr{}, x[i]
		for j := range x {
			if j == i {
				continue
			}
			tau := m.interactions.At(j, i, temperature, parameters)
			weight := x[j].Mul(symbolic.Exp(parameters[m.nonRandomness[[2]int{i, j}]].Mul(tau).Neg()))
			weighted, total = weighted.Add(tau.Mul(weight)), total.Add(weight)
		}
		energy = energy.Add(x[i].Mul(weighted).Div(total))
	}
	return energy
}
