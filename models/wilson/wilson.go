// Package wilson holds Wilson's local-composition model.
package wilson

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/localcomposition"
)

// Definition is Wilson's equation with ln Λ_ij = a_ij + b_ij/T.
var Definition = &models.Definition{
	Name:    "wilson",
	Summary: "Wilson's equation, with ln Λ = a + b/T; it cannot split into two liquids",
	Source:  "Wilson's local-composition equation",
	Equation: []string{
		"G^E/RT = −Σ_i x_i ln(Σ_j x_j Λ_{ij})",
		"ln Λ_{ij} = a_{ij} + b_{ij}/T, and Λ_{ii} = 1",
	},
	AlwaysMiscible: true,
	Standard:       models.StandardWilson,
	Example:        []string{"ethanol", "water"},
	Build:          build,
}

type model struct {
	models.Specification
	interactions localcomposition.Interactions
}

func build(components []models.Component, _ models.Options) (models.Model, error) {
	specification, err := localcomposition.Specify("wilson", components)
	if err != nil {
		return nil, err
	}
	m := &model{Specification: specification}
	m.interactions = localcomposition.AddInteractions(&m.Specification, "ln Λ", models.Range{Min: -3.5, Max: 1.5})
	return m, nil
}

// ExcessGibbs is −Σ_i x_i ln(Σ_j x_j Λ_ij).
func (m *model) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	var energy symbolic.Expr
	for i := range x {
		var local symbolic.Expr
		for j := range x {
			local = local.Add(x[j].Mul(symbolic.Exp(m.interactions.At(i, j, temperature, parameters))))
		}
		energy = energy.Sub(x[i].Mul(symbolic.Log(local)))
	}
	return energy
}
