package pcsaft

import (
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models/internal/hardchain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// series holds the universal constants of one integral, by power of η.
type series [][]float64

// Gross and Sadowski (2001), Table 1, to the digits printed there.
var (
	firstOrder = series{
		{0.9105631445, -0.3084016918, -0.0906148351},
		{0.6361281449, 0.1860531159, 0.4527842806},
		{2.6861347891, -2.5030047259, 0.5962700728},
		{-26.547362491, 21.419793629, -1.7241829131},
		{97.759208784, -65.255885330, -4.1302112531},
		{-159.59154087, 83.318680481, 13.776631870},
		{91.297774084, -33.746922930, -8.6728470368},
	}
	secondOrder = series{
		{0.7240946941, -0.5755498075, 0.0976883116},
		{2.2382791861, 0.6995095521, -0.2557574982},
		{-4.0025849485, 3.8925673390, -9.1558561530},
		{-21.003576815, -17.215471648, 20.642075974},
		{26.855641363, 192.67226447, -38.804430052},
		{206.55133841, -161.82646165, 93.626774077},
		{-355.60235612, -165.20769346, -29.666905585},
	}
)

// lengthFactors returns 1, (m − 1)/m and (m − 1)(m − 2)/m², which multiply the three constants of a power of η.
func lengthFactors(length symbolic.Expr) []symbolic.Expr {
	perLength := length.Reciprocal()
	oneBond := symbolic.One.Sub(perLength)
	return []symbolic.Expr{symbolic.One, oneBond, oneBond.Mul(symbolic.One.Sub(perLength.Scale(2)))}
}

// coefficients returns the coefficient of each power of η, for chains of a length.
func (s series) coefficients(length symbolic.Expr) []symbolic.Expr {
	return symbolic.Combinations(s, lengthFactors(length))
}

// integral returns the polynomial in η at the mean length of the chains.
func (s series) integral(chains *hardchain.Fluid) symbolic.Expr {
	return symbolic.WeightedPolynomial(chains.Packing, s, lengthFactors(chains.Length))
}

// dispersion is −2πρ I₁ ⟨m²(ε/T)σ³⟩ − πρ m̄ C₁ I₂ ⟨m²(ε/T)²σ³⟩, with
// σ_ij = (σ_i + σ_j)/2 and ε_ij = (1 − k_ij) √(ε_i ε_j).
func (m *model) dispersion(
	chains *hardchain.Fluid, temperature, density symbolic.Expr, x, parameters []symbolic.Expr,
) symbolic.Expr {
	segments, diameters := m.Chains(parameters)
	mean := func(power int) symbolic.Expr {
		return m.Attraction(temperature, x, parameters, func(i, j int, share symbolic.Expr) symbolic.Expr {
			diameter := saft.Combine(i, j, saft.Arithmetic, func(c int) symbolic.Expr { return diameters[c] })
			depth := m.depth(i, j, parameters)
			return symbolic.Product(segments[i], segments[j], diameter.Pow(3), depth.Div(temperature).Mul(share).Pow(power))
		})
	}
	first := mean(1).Mul(firstOrder.integral(chains))
	second := mean(2).Mul(chains.Length).Mul(secondOrder.integral(chains).Div(stiffness(chains)))
	return first.Scale(2).Add(second).Mul(density).Scale(-math.Pi)
}

// depth is √(ε_i ε_j), in K.
func (m *model) depth(i, j int, parameters []symbolic.Expr) symbolic.Expr {
	return saft.Combine(i, j, saft.Geometric, func(c int) symbolic.Expr { return parameters[m.Compounds[c].Energy] })
}

// stiffness is 1/C₁, the slope ∂(P/kT)/∂ρ of the hard chains:
//
//	1 + m̄ (8η − 2η²)/(1 − η)⁴ + (1 − m̄)(20η − 27η² + 12η³ − 2η⁴)/[(1 − η)(2 − η)]²
//
// It is written in partial fractions, whose derivatives are short.
func stiffness(chains *hardchain.Fluid) symbolic.Expr {
	perVoid := symbolic.One.Sub(chains.Packing).Reciprocal()
	spheres := perVoid.Pow(4).Scale(6).Sub(perVoid.Pow(3).Scale(4)).Sub(perVoid.Pow(2).Scale(2))
	bonds := perVoid.Pow(2).Scale(3).Sub(chains.Packing.Shift(-2).Pow(-2).Scale(4)).Shift(-2)
	return chains.Length.Mul(spheres.Sub(bonds)).Add(bonds).Shift(1)
}
