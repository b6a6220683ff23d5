package pcsaft

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// moments holds the indices of a component's dipole and quadrupole moments.
type moments struct{ dipole, quadrupole int }

// addMoments adds μ in D and Q in D Å. The energy depends on their squares alone.
func (m *model) addMoments(name string, dipole, quadrupole float64) {
	add := func(symbol, unit string, value, greatest float64) int {
		return m.Add(models.Parameter{
			Symbol: symbol, Compounds: []string{name}, Unit: unit, Description: symbol + " moment",
			Value: value, Optional: true,
			Bounds: models.Range{Min: 0, Max: 4 * greatest}, Search: models.Range{Min: 0.1 * greatest, Max: greatest},
		})
	}
	m.moments = append(m.moments, moments{add("dipole", "D", dipole, 4), add("quadrupole", "D Å", quadrupole, 8)})
}

// polarIntegrals holds the constants of one term: J₂ = pair + pairByEnergy ε/T, and J₃ = triplet.
type polarIntegrals struct{ pair, pairByEnergy, triplet series }

// polarFluid is a state with what the polar terms need of each component.
type polarFluid struct {
	packing, density symbolic.Expr
	// dipoles are u_i = μ_i²/(m_i kT) in Å³, and quadrupoles q_i = Q_i²/(m_i kT) in Å⁵.
	x, dipoles, quadrupoles []symbolic.Expr
	lengths                 []symbolic.Expr // m_i, but at most 2
	diameters               []symbolic.Expr
	depth                   func(i, j int) symbolic.Expr // √(ε_i ε_j)/T
}

// debyeSquared is 1 D²/k in K Å³, which is exact in Gaussian units.
const debyeSquared = 1e-19 / constants.Boltzmann

// trace is added to each mole fraction. A Padé sum is 0/0 where a polar component is absent,
// and its slope by that component's fraction, the chemical potential, is right only in the limit.
const trace = 1e-20

func (m *model) polar(packing, temperature, density symbolic.Expr, x, parameters []symbolic.Expr) *polarFluid {
	segments, diameters := m.Chains(parameters)
	f := &polarFluid{packing: packing, density: density, diameters: diameters}
	f.depth = func(i, j int) symbolic.Expr { return m.depth(i, j, parameters).Div(temperature) }
	for i, own := range m.moments {
		strength := func(moment int) symbolic.Expr {
			if x[i].IsZero() {
				return symbolic.Expr{}
			}
			return parameters[moment].Pow(2).Div(segments[i]).Div(temperature).Scale(debyeSquared)
		}
		f.dipoles, f.quadrupoles = append(f.dipoles, strength(own.dipole)), append(f.quadrupoles, strength(own.quadrupole))
		f.x = append(f.x, x[i].Shift(trace))
		f.lengths = append(f.lengths, symbolic.IfPositive(segments[i].Shift(-2), symbolic.Constant(2), segments[i]))
	}
	return f
}

func (f *polarFluid) helmholtz() symbolic.Expr {
	return symbolic.Sum(f.betweenDipoles(), f.betweenQuadrupoles(), f.betweenBoth())
}

// betweenDipoles has A₂ = −πρ ΣΣ u u J₂/σ³ and A₃ = −(4π²/3) ρ² ΣΣΣ u u u J₃/(σσσ).
func (f *polarFluid) betweenDipoles() symbolic.Expr {
	u := f.dipoles
	return f.pade(f.pairs(&dipoleDipole, u, u, 3).Scale(-math.Pi),
		f.triplets(&dipoleDipole, u, u, u, 1).Scale(-4*math.Pi*math.Pi/3))
}

// betweenQuadrupoles has A₂ = −(9π/16) ρ ΣΣ q q J₂/σ⁷ and A₃ = (9π²/16) ρ² ΣΣΣ q q q J₃/(σσσ)³.
func (f *polarFluid) betweenQuadrupoles() symbolic.Expr {
	q := f.quadrupoles
	return f.pade(f.pairs(&quadrupoleQuadrupole, q, q, 7).Scale(-9*math.Pi/16),
		f.triplets(&quadrupoleQuadrupole, q, q, q, 3).Scale(9*math.Pi*math.Pi/16))
}

// betweenBoth has A₂ = −(9π/4) ρ ΣΣ u q J₂/σ⁵ and A₃ = π²ρ² ΣΣΣ (uσ)(q/σ)(uσ + 1.193735 q/σ) J₃/(σσσ)².
func (f *polarFluid) betweenBoth() symbolic.Expr {
	var first, second, third []symbolic.Expr
	for i, diameter := range f.diameters {
		u, q := f.dipoles[i].Mul(diameter), f.quadrupoles[i].Div(diameter)
		first, second, third = append(first, u), append(second, q), append(third, u.Add(q.Scale(1.193735)))
	}
	return f.pade(f.pairs(&dipoleQuadrupole, f.dipoles, f.quadrupoles, 5).Scale(-9*math.Pi/4),
		f.triplets(&dipoleQuadrupole, first, second, third, 2).Scale(math.Pi*math.Pi))
}

// pade returns A₂/(1 − A₃/A₂) from A₂/ρ and A₃/ρ².
func (f *polarFluid) pade(second, third symbolic.Expr) symbolic.Expr {
	if second.IsZero() {
		return symbolic.Expr{}
	}
	const floor = 1e-45 // Å³; it keeps the derivatives finite as a moment goes to 0
	second = second.Shift(-floor)
	return second.Pow(2).Div(second.Sub(third.Mul(f.density))).Mul(f.density)
}

func (f *polarFluid) distance(i, j int) symbolic.Expr {
	return saft.Combine(min(i, j), max(i, j), saft.Arithmetic, func(c int) symbolic.Expr { return f.diameters[c] })
}

// powerSeries gathers terms by power of η, so that a change of density costs one polynomial.
type powerSeries [5]symbolic.Expr

func (p *powerSeries) add(coefficients []symbolic.Expr, weight, fractions symbolic.Expr) {
	for n, coefficient := range coefficients {
		p[n] = p[n].Add(coefficient.Mul(weight).Mul(fractions))
	}
}

// pairs returns Σ Σ x_i x_j first_i second_j J₂,ij/σ_ij^power.
func (f *polarFluid) pairs(integrals *polarIntegrals, first, second []symbolic.Expr, power int) symbolic.Expr {
	var sum powerSeries
	for i := range f.x {
		for j := i; j < len(f.x); j++ {
			weight := first[i].Mul(second[j])
			if j != i {
				weight = weight.Add(first[j].Mul(second[i]))
			}
			if weight.IsZero() {
				continue
			}
			length := saft.Combine(i, j, saft.Geometric, func(c int) symbolic.Expr { return f.lengths[c] })
			coefficients := integrals.pair.coefficients(length)
			for n, coefficient := range integrals.pairByEnergy.coefficients(length) {
				coefficients[n] = coefficients[n].Add(coefficient.Mul(f.depth(i, j)))
			}
			sum.add(coefficients, weight.Div(f.distance(i, j).Pow(power)), f.x[i].Mul(f.x[j]))
		}
	}
	return symbolic.Polynomial(f.packing, sum[:]...)
}

// triplets returns Σ Σ Σ x_i x_j x_k first_i second_j third_k J₃,ijk/(σ_ij σ_ik σ_jk)^power.
// All but the three strengths is symmetric, so it is written once for i ≤ j ≤ k.
func (f *polarFluid) triplets(
	integrals *polarIntegrals, first, second, third []symbolic.Expr, power int,
) symbolic.Expr {
	var sum powerSeries
	for i := range f.x {
		for j := i; j < len(f.x); j++ {
			for k := j; k < len(f.x); k++ {
				var weight symbolic.Expr
				for _, order := range arrangements(i, j, k) {
					weight = weight.Add(symbolic.Product(first[order[0]], second[order[1]], third[order[2]]))
				}
				if weight.IsZero() {
					continue
				}
				length := f.lengths[i]
				if k != i {
					length = symbolic.Cbrt(symbolic.Product(f.lengths[i], f.lengths[j], f.lengths[k]))
				}
				size := symbolic.Product(f.distance(i, j), f.distance(i, k), f.distance(j, k)).Pow(power)
				sum.add(integrals.triplet.coefficients(length), weight.Div(size), symbolic.Product(f.x[i], f.x[j], f.x[k]))
			}
		}
	}
	return symbolic.Polynomial(f.packing, sum[:]...)
}

// arrangements lists the distinct orders of i ≤ j ≤ k.
func arrangements(i, j, k int) [][3]int {
	switch {
	case i == k:
		return [][3]int{{i, j, k}}
	case i == j || j == k:
		return [][3]int{{i, j, k}, {j, k, i}, {k, i, j}}
	}
	return [][3]int{{i, j, k}, {j, k, i}, {k, i, j}, {i, k, j}, {k, j, i}, {j, i, k}}
}
