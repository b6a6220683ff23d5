// Package uniquac holds the universal quasi-chemical model.
package uniquac

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
	"github.com/thermofit/thermofit/models/internal/localcomposition"
)

// Definition is UNIQUAC with ln τ_ij = a_ij + b_ij/T, z = 10 and q′ = q.
var Definition = &models.Definition{
	Name:    "uniquac",
	Summary: "universal quasi-chemical model, with ln τ = a + b/T",
	Source:  "Abrams and Prausnitz's UNIQUAC equation",
	Equation: []string{
		"G^E/RT = Σ_i x_i [ln(Φ_i/x_i) + 5 q_i ln(θ_i/Φ_i) − q_i ln(Σ_j θ_j τ_{ji})]",
		"Φ_i = x_i r_i / Σ_j x_j r_j, and θ_i = x_i q_i / Σ_j x_j q_j",
		"ln τ_{ij} = a_{ij} + b_{ij}/T, and τ_{ii} = 1",
	},
	Standard: models.StandardUNIQUAC,
	Example:  []string{"ethanol", "water"},
	Build:    build,
}

// coordination is z, the number of neighbours of a lattice site.
const coordination = 10

type model struct {
	models.Specification
	volumes, surfaces []int
	interactions      localcomposition.Interactions
}

func build(components []models.Component, _ models.Options) (models.Model, error) {
	specification, err := localcomposition.Specify("uniquac", components)
	if err != nil {
		return nil, err
	}
	m := &model{Specification: specification}
	for _, component := range components {
		if component.R <= 0 || component.Q <= 0 {
			return nil, fmt.Errorf("uniquac needs r and q of %s; give them under compounds", component.Name)
		}
		m.volumes = append(m.volumes, m.addSize(component.Name, "r", "volume parameter", component.R))
		m.surfaces = append(m.surfaces, m.addSize(component.Name, "q", "surface parameter", component.Q))
	}
	m.interactions = localcomposition.AddInteractions(&m.Specification, "ln τ", models.Range{Min: -2, Max: 1})
	return m, nil
}

func (m *model) addSize(compound, symbol, description string, value float64) int {
	near := models.Range{Min: value / math.E, Max: value * math.E}
	return m.Add(models.Parameter{
		Symbol: symbol, Compounds: []string{compound}, Description: description,
		Value: value, Logarithmic: true, Bounds: near, Search: near,
		Domain: domain.Positive,
	})
}

// ExcessGibbs is Σ_i x_i [ln(Φ_i/x_i) + (z/2) q_i ln(θ_i/Φ_i) − q_i ln(Σ_j θ_j τ_ji)],
// with the volume fractions Φ and the surface fractions θ.
func (m *model) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	r, q := make([]symbolic.Expr, len(x)), make([]symbolic.Expr, len(x))
	for i := range x {
		r[i], q[i] = parameters[m.volumes[i]], parameters[m.surfaces[i]]
	}
	volume, surface := symbolic.Dot(x, r), symbolic.Dot(x, q)
	var energy symbolic.Expr
	for i := range x {
		var local symbolic.Expr
		for j := range x {
			local = local.Add(symbolic.Product(q[j], symbolic.Exp(m.interactions.At(j, i, temperature, parameters)), x[j]))
		}
		shape := symbolic.Log(q[i].Div(r[i]).Mul(volume.Div(surface))).Scale(coordination / 2)
		size, contacts := symbolic.Log(r[i].Div(volume)), symbolic.Log(local.Div(surface))
		energy = energy.Add(x[i].Mul(size.Add(q[i].Mul(shape.Sub(contacts)))))
	}
	return energy
}
