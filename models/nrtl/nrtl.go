// Package nrtl holds the non-random two-liquid model.
package nrtl

import (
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
	localcomposition.NRTL
}

func build(components []models.Component, _ models.Options) (models.Model, error) {
	specification, err := localcomposition.Specify("nrtl", components)
	if err != nil {
		return nil, err
	}
	m := &model{Specification: specification}
	m.NRTL = localcomposition.AddNRTL(&m.Specification, models.Range{Min: -2, Max: 4})
	return m, nil
}
