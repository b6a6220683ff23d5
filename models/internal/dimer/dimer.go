// Package dimer holds the perturbation theories that build hard chains from
// dimers, in the one-fluid form of Sadus (Macromolecules, 1996): STPT-D and TPT-D.
package dimer

import (
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// Sadus's constants of g_dimer = g_sphere·(α η + c), eq 2.
const (
	Slope     = 0.7666 // α
	Intercept = 0.5    // c
)

// Fractions says how the diameters of a mixture are averaged.
type Fractions string

const (
	// ChainFractions weighs each diameter by its mole fraction, as Sadus does.
	ChainFractions Fractions = "chain"
	// SegmentFractions weighs it by its share of all spheres.
	SegmentFractions Fractions = "segment"
)

// Chains is a mixture of chains of tangent hard spheres.
type Chains struct {
	X         []symbolic.Expr // mole fractions
	Segments  []symbolic.Expr // m
	Diameters []symbolic.Expr // σ, Å
	Fractions Fractions
}

// moment returns Σ weights·σ^power.
func (c Chains) moment(weights []symbolic.Expr, power int) symbolic.Expr {
	var sum symbolic.Expr
	for i, diameter := range c.Diameters {
		sum = sum.Add(weights[i].Mul(diameter.Pow(power)))
	}
	return sum
}

// spheres returns x_i m_i.
func (c Chains) spheres() []symbolic.Expr {
	spheres := make([]symbolic.Expr, len(c.X))
	for i, x := range c.X {
		spheres[i] = x.Mul(c.Segments[i])
	}
	return spheres
}

// Volume returns the mean volume of a chain, in Å³.
func (c Chains) Volume() symbolic.Expr { return c.moment(c.spheres(), 3).Scale(math.Pi / 6) }

// shape returns 1 − β and δ of eqs 7 and 9 from the moments of the diameters.
// The γ of eq 8 is their difference.
func (c Chains) shape() (oneLessBeta, delta symbolic.Expr) {
	if len(c.X) == 1 {
		return symbolic.One, symbolic.One
	}
	weights := c.X
	if c.Fractions == SegmentFractions {
		weights = c.spheres()
	}
	total, second := symbolic.Sum(weights...), c.moment(weights, 2)
	ratio := second.Div(c.moment(weights, 3))
	return c.moment(weights, 1).Mul(ratio).Div(total), second.Mul(ratio.Pow(2)).Div(total)
}

// Simplified returns the residual Helmholtz energy per molecule over kT of
// STPT-D, the integral of eq 13, at a density in molecules/Å³:
//
//	a = m̄ a_hs + (1 − m̄) ln(g/g₀) + (1 − m̄/2) ln(1 + αη/c)
func (c Chains) Simplified(density, slope, intercept symbolic.Expr) symbolic.Expr {
	return c.helmholtz(density, func(packing, logSphereContact symbolic.Expr) symbolic.Expr {
		return logSphereContact.Add(symbolic.Log1p(slope.Div(intercept).Mul(packing)))
	})
}

// Full is the same for TPT-D, in which the dimers' contact value is
// (1 + 2η)/(2(1 − η)²).
func (c Chains) Full(density symbolic.Expr) symbolic.Expr {
	return c.helmholtz(density, func(packing, _ symbolic.Expr) symbolic.Expr {
		return symbolic.Log1p(packing.Scale(2)).Sub(symbolic.Log1p(packing.Neg()).Scale(2))
	})
}

// helmholtz integrates eq 1: m̄/2 bonds join spheres into dimers, and m̄/2 − 1
// join the dimers. Contact values enter as logarithms, relative to zero density.
func (c Chains) helmholtz(
	density symbolic.Expr, logDimerContact func(packing, logSphereContact symbolic.Expr) symbolic.Expr,
) symbolic.Expr {
	length, packing := symbolic.Dot(c.X, c.Segments), c.Volume().Mul(density)
	oneLessBeta, delta := c.shape()
	logVoid, perVoid := symbolic.Log1p(packing.Neg()), packing.Neg().Shift(1).Reciprocal()

	spheres := delta.Shift(-1).Mul(logVoid).
		Add(symbolic.Product(packing, perVoid, oneLessBeta.Scale(3).Add(delta.Mul(perVoid))))

	// Eq 12: g/g₀ = [1 + (−(2 + 3γ)η + (1 − δ)η²)/(4 − 3β)]/(1 − η)³.
	leading := oneLessBeta.Scale(3).Shift(1)
	linear, quadratic := oneLessBeta.Sub(delta).Scale(-3).Shift(-2), delta.Neg().Shift(1)
	rise := symbolic.Polynomial(packing, symbolic.Expr{}, linear.Div(leading), quadratic.Div(leading))
	logSphereContact := symbolic.Log1p(rise).Sub(logVoid.Scale(3))

	dimers := length.Scale(0.5)
	return length.Mul(spheres).
		Sub(dimers.Mul(logSphereContact)).
		Sub(dimers.Shift(-1).Mul(logDimerContact(packing, logSphereContact)))
}
