package saft

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// AddPairs adds k_ij and k_ij_T for every pair of components, and for those whose
// sites bond, the cross energy and volume, modelled on a compound's bondVolume.
func (m *Mixture) AddPairs(bondVolume models.Parameter) {
	m.pairs = map[[2]int]pair{}
	bonds := make([]bool, len(m.Components))
	for i, first := range m.Components {
		bonds[i] = bonds[i] || m.selfBonding(i)
		for j := i + 1; j < len(m.Components); j++ {
			names := []string{first.Name, m.Components[j].Name}
			added := pair{correction: AddCorrection(&m.Specification, names), bondEnergy: Absent, bondVolume: Absent}
			if m.Schemes[i].BondsWith(m.Schemes[j]) {
				bonds[i], bonds[j] = true, true
				ownEnergy := m.selfBonding(i) && m.selfBonding(j)
				ownVolume := m.selfBonding(i) || m.selfBonding(j)
				added.bondEnergy = m.Add(cross(BondEnergy(1200), names, ownEnergy))
				added.bondVolume = m.Add(cross(bondVolume, names, ownVolume))
			}
			m.pairs[[2]int{i, j}] = added
		}
		if !bonds[i] && m.Schemes[i] != (association.Scheme{}) {
			m.Warnings = append(m.Warnings, fmt.Sprintf(
				"No component has sites that those of %s can bond with, so they have no effect.", first.Name))
		}
	}
}

func (m *Mixture) selfBonding(i int) bool { return m.Compounds[i].BondEnergy != Absent }

// Correction holds the indices of the terms of k = k_ij + k_ij_T/T.
type Correction struct{ constant, byTemperature int }

// AddCorrection adds k_ij and k_ij_T of the named pair.
func AddCorrection(s *models.Specification, names []string) Correction {
	const description = "term of k = k_ij + k_ij_T/T, by which the unlike attraction falls short of the geometric mean"
	typical := models.Range{Min: -0.1, Max: 0.15}
	return Correction{
		constant: s.Add(models.Parameter{
			Symbol: "k_ij", Compounds: names, Description: description,
			Fitted: true, Series: "k", Search: typical,
		}),
		byTemperature: s.Add(models.Parameter{
			Symbol: "k_ij_T", Compounds: names, Unit: "K", Description: description,
			Series: "k", Power: 1, TemperatureTerm: true, Search: typical,
		}),
	}
}

// Share returns 1 − k.
func (c Correction) Share(temperature symbolic.Expr, parameters []symbolic.Expr) symbolic.Expr {
	return symbolic.One.Sub(parameters[c.constant].Add(parameters[c.byTemperature].Div(temperature)))
}

// cross turns a compound's association parameter into a pair's. It is left unset
// if a combining rule can supply it. In induced association none can, so it is fitted.
func cross(parameter models.Parameter, names []string, combined bool) models.Parameter {
	parameter.Symbol += "_ij"
	parameter.Compounds, parameter.Guess, parameter.Fitted = names, !combined, !combined
	parameter.Description = "unlike " + parameter.Description
	if combined {
		parameter.Value = math.NaN()
		parameter.Description += "; by the combining rule unless set"
	}
	return parameter
}

// Attraction returns Σ Σ x_i x_j term(i, j, 1 − k_ij), for a term that is
// symmetric in i and j.
func (m *Mixture) Attraction(
	temperature symbolic.Expr, x, parameters []symbolic.Expr, term func(i, j int, share symbolic.Expr) symbolic.Expr,
) symbolic.Expr {
	return Quadratic(x, func(i, j int) symbolic.Expr {
		if i == j {
			return term(i, i, symbolic.One)
		}
		return term(i, j, m.pairs[[2]int{i, j}].correction.Share(temperature, parameters))
	})
}

// Quadratic returns Σ Σ x_i x_j term(i, j). The term is symmetric, and is asked only for i ≤ j that are present.
func Quadratic(x []symbolic.Expr, term func(i, j int) symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	for i := range x {
		if x[i].IsZero() {
			continue
		}
		sum = sum.Add(term(i, i).Mul(x[i].Pow(2)))
		for j := i + 1; j < len(x); j++ {
			if both := x[i].Mul(x[j]); !both.IsZero() {
				sum = sum.Add(term(i, j).Mul(both).Scale(2))
			}
		}
	}
	return sum
}

// Rule combines the values of two unlike components.
type Rule func(first, second symbolic.Expr) symbolic.Expr

// Arithmetic is the mean (a + b)/2.
func Arithmetic(first, second symbolic.Expr) symbolic.Expr { return first.Add(second).Scale(0.5) }

// Geometric is the mean √(ab).
func Geometric(first, second symbolic.Expr) symbolic.Expr {
	return root(symbolic.Sqrt, first.Mul(second))
}

// Cubic is the mean ((∛a + ∛b)/2)³ of two volumes.
func Cubic(first, second symbolic.Expr) symbolic.Expr {
	return Arithmetic(root(symbolic.Cbrt, first), root(symbolic.Cbrt, second)).Pow(3)
}

// root takes a root whose infinite slope at 0 would spoil every other derivative.
func root(function func(symbolic.Expr) symbolic.Expr, value symbolic.Expr) symbolic.Expr {
	return symbolic.IfPositive(value, function(symbolic.IfPositive(value, value, symbolic.One)), symbolic.Expr{})
}

// Combine returns the value of component i if j is the same, and otherwise the rule's.
func Combine(i, j int, rule Rule, own func(component int) symbolic.Expr) symbolic.Expr {
	if i == j {
		return own(i)
	}
	return rule(own(i), own(j))
}

// Bonding is how a model combines association parameters.
type Bonding struct {
	EnergyRule, VolumeRule Rule
	Volume                 func(component int) symbolic.Expr // of a compound whose sites bond with each other
}

// Bond returns K_ij (exp(ε_hb,ij/T) − 1) for components i ≤ j. The cross values
// are expressions of the pure ones, so they follow them through a fit.
func (m *Mixture) Bond(i, j int, bonding Bonding, temperature symbolic.Expr, parameters []symbolic.Expr) symbolic.Expr {
	var energy, volume symbolic.Expr
	switch {
	case m.selfBonding(i) && m.selfBonding(j):
		energy = Combine(i, j, bonding.EnergyRule, func(c int) symbolic.Expr { return parameters[m.Compounds[c].BondEnergy] })
		volume = Combine(i, j, bonding.VolumeRule, bonding.Volume)
	case m.selfBonding(i):
		volume = bonding.Volume(i)
	case m.selfBonding(j):
		volume = bonding.Volume(j)
	}
	if i != j {
		p := m.pairs[[2]int{i, j}]
		energy, volume = ifSet(parameters[p.bondEnergy], energy), ifSet(parameters[p.bondVolume], volume)
	}
	return volume.Mul(symbolic.Expm1(energy.Div(temperature)))
}

// ifSet returns the parameter, even if it is 0, unless it is NaN.
func ifSet(parameter, otherwise symbolic.Expr) symbolic.Expr {
	return symbolic.IfPositive(parameter.Shift(1), parameter, otherwise)
}
