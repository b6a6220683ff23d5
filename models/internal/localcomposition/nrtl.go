package localcomposition

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// NRTL is the non-random two-liquid equation, which serves as a model of its own and inside a mixing rule.
type NRTL struct {
	interactions  Interactions
	nonRandomness []int // the index of α, by i·n + j for a pair of n components in either order
}

// AddNRTL adds the terms of τ = a + b/T and a constant α for every pair. τ usually lies in the typical range.
func AddNRTL(s *models.Specification, typical models.Range) NRTL {
	count := len(s.Components)
	n := NRTL{interactions: AddInteractions(s, "τ", typical), nonRandomness: make([]int, count*count)}
	for i, first := range s.Components {
		for j := i + 1; j < count; j++ {
			index := s.Add(models.Parameter{
				Symbol: "alpha_12", Compounds: []string{first.Name, s.Components[j].Name}, Description: "non-randomness",
				Value: 0.3, Fitted: true,
				Bounds: models.Range{Min: 0.05, Max: 1}, Search: models.Range{Min: 0.1, Max: 0.6},
			})
			n.nonRandomness[i*count+j], n.nonRandomness[j*count+i] = index, index
		}
	}
	return n
}

// ExcessGibbs is G^E/RT = Σ_i x_i (Σ_j x_j τ_ji G_ji)/(Σ_j x_j G_ji), with G = exp(−ατ).
func (n NRTL) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	var energy symbolic.Expr
	for i := range x {
		weighted, total := symbolic.Expr{}, x[i]
		for j := range x {
			if j == i {
				continue
			}
			tau := n.interactions.At(j, i, temperature, parameters)
			weight := x[j].Mul(symbolic.Exp(parameters[n.nonRandomness[i*len(x)+j]].Mul(tau).Neg()))
			weighted, total = weighted.Add(tau.Mul(weight)), total.Add(weight)
		}
		energy = energy.Add(x[i].Mul(weighted).Div(total))
	}
	return energy
}
