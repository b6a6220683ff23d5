package alkane

import (
	"github.com/thermofit/thermofit/internal/physics/unitedatom"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// model takes a_ii of each component in order, then k_ij of each pair.
type model struct {
	models.Specification
	volume, nonSphericity []unitedatom.Curve
	pairs                 []pair
}

type pair struct {
	i, j       int
	factor     float64 // a_ij/√(a_ii a_jj) at k_ij = 0
	correction int     // index of k_ij
}

func (m *model) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	packing := m.HardVolume(temperature, x, parameters).Mul(density)
	return repulsion(mean(m.nonSphericity, temperature, x), packing).
		Sub(m.attraction(x, parameters).Div(temperature).Mul(density))
}

func (m *model) HardVolume(temperature symbolic.Expr, x, _ []symbolic.Expr) symbolic.Expr {
	return mean(m.volume, temperature, x)
}

// mean is the mole-fraction average of eqs 11 and 12.
func mean(curves []unitedatom.Curve, temperature symbolic.Expr, x []symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	for i, curve := range curves {
		sum = sum.Add(x[i].Mul(curve.Expression(temperature)))
	}
	return sum
}

// repulsion is the modified Wertheim energy at non-sphericity α and packing
// fraction y. The paper's eq 10 is misprinted; this form vanishes at y = 0 and
// gives B₂ = (1 + 3α)V, which defines α:
//
//	(2α − 1)(4y − 3y²)/(1 − y)² − (2α − 2) ln((1 − y/2)/(1 − y)³)
func repulsion(nonSphericity, packing symbolic.Expr) symbolic.Expr {
	spheres := packing.Mul(packing.Scale(-3).Shift(4)).Div(packing.Neg().Shift(1).Pow(2))
	logContact := symbolic.Log1p(packing.Scale(-0.5)).Sub(symbolic.Log1p(packing.Neg()).Scale(3))
	length := nonSphericity.Scale(2).Shift(-1)
	return length.Mul(spheres).Sub(length.Shift(-1).Mul(logContact))
}

// attraction is Σ Σ x_i x_j a_ij in K Å³ (eq 18).
func (m *model) attraction(x, parameters []symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	for i := range x {
		sum = sum.Add(parameters[i].Mul(x[i].Pow(2)))
	}
	for _, p := range m.pairs {
		cross := symbolic.Sqrt(parameters[p.i].Mul(parameters[p.j])).Mul(parameters[p.correction].Neg().Shift(1))
		sum = sum.Add(cross.Scale(2 * p.factor).Mul(x[p.i].Mul(x[p.j])))
	}
	return sum
}
