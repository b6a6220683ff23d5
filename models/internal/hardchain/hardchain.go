// Package hardchain is the reference fluid of SAFT: a mixture of chains of
// tangent hard spheres, by Boublík and Mansoori's equation for the spheres and
// Wertheim's first-order theory for the bonds between them.
package hardchain

import (
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
)

// Fluid is the mixture at one state. Its terms are written with ratios of the
// moments M_l = Σ x_i m_i σ_i^l, so that they are regular at zero density and
// at zero mole fractions.
type Fluid struct {
	Length  symbolic.Expr // m̄ = M₀, the mean number of spheres in a chain
	Packing symbolic.Expr // η = ζ₃

	x, segments, diameters []symbolic.Expr
	moments                [4]symbolic.Expr
	crowding               symbolic.Expr // y = η/(1 − η)
	pure                   bool          // one component is present, so the ratios are 1
}

// New returns the fluid at a density in molecules/Å³ and mole fractions x, for
// chains with the given numbers of spheres and diameters in Å.
func New(density symbolic.Expr, x, segments, diameters []symbolic.Expr) *Fluid {
	f := &Fluid{x: x, segments: segments, diameters: diameters}
	for power := range f.moments {
		f.moments[power] = moment(power, x, segments, diameters)
	}
	present := 0
	for _, fraction := range x {
		if !fraction.IsZero() {
			present++
		}
	}
	f.pure = present == 1
	f.Length, f.Packing = f.moments[0], Volume(x, segments, diameters).Mul(density)
	f.crowding = f.Packing.Div(symbolic.One.Sub(f.Packing))
	return f
}

// Volume returns the mean volume of a chain, in Å³.
func Volume(x, segments, diameters []symbolic.Expr) symbolic.Expr {
	return moment(3, x, segments, diameters).Scale(math.Pi / 6)
}

func moment(power int, x, segments, diameters []symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	for i := range x {
		sum = sum.Add(symbolic.Product(segments[i], diameters[i].Pow(power), x[i]))
	}
	return sum
}

// Spheres returns the residual Helmholtz energy over kT of a molecule's spheres
// before they are joined:
//
//	6/(πρ) [(ζ₂³/ζ₃² − ζ₀) ln(1 − ζ₃) + 3ζ₁ζ₂/(1 − ζ₃) + ζ₂³/(ζ₃ (1 − ζ₃)²)]
func (f *Fluid) Spheres() symbolic.Expr {
	mixed, cubed := f.Length, f.Length // M₁M₂/M₃ and M₂³/M₃²
	if !f.pure {
		ratio := f.moments[2].Div(f.moments[3])
		mixed, cubed = f.moments[1].Mul(ratio), f.moments[2].Mul(ratio.Pow(2))
	}
	return cubed.Sub(f.Length).Mul(symbolic.Log(symbolic.One.Sub(f.Packing))).
		Add(symbolic.Polynomial(f.crowding, symbolic.Expr{}, mixed.Scale(3).Add(cubed), cubed))
}

// Contact returns g_ij, the pair correlation of two spheres that touch:
//
//	1/(1 − ζ₃) + 3t/(1 − ζ₃)² + 2t²/(1 − ζ₃)³,  t = ζ₂ σ_i σ_j/(σ_i + σ_j)
func (f *Fluid) Contact(i, j int) symbolic.Expr {
	reach := f.crowding.Scale(0.5) // t/(1 − ζ₃)
	if !f.pure {
		reduced := f.diameters[i].Mul(f.diameters[j]).Div(f.diameters[i].Add(f.diameters[j]))
		if i == j {
			reduced = f.diameters[i].Scale(0.5)
		}
		reach = reduced.Mul(f.moments[2].Div(f.moments[3]).Mul(f.crowding))
	}
	return f.crowding.Shift(1).Mul(symbolic.Polynomial(reach, symbolic.One, symbolic.Constant(3), symbolic.Constant(2)))
}

// Bonds returns the energy of joining the spheres, −Σ x_i (m_i − 1) ln g_ii.
func (f *Fluid) Bonds() symbolic.Expr {
	var sum symbolic.Expr
	for i, fraction := range f.x {
		if !fraction.IsZero() {
			sum = sum.Sub(symbolic.Product(f.segments[i].Shift(-1), fraction, symbolic.Log(f.Contact(i, i))))
		}
	}
	return sum
}
