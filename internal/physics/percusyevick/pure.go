package percusyevick

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// DirectCorrelation returns c(r) of a pure fluid at a distance in diameters
// (Choudhary and Singh, eqs 1.11 and 1.12). At contact it gives the inner limit.
func DirectCorrelation(packing, r float64) float64 {
	if r > 1 {
		return 0
	}
	void := math.Pow(1-packing, 4)
	constant := -(1 + 2*packing) * (1 + 2*packing) / void
	linear := 6 * packing * (1 + packing/2) * (1 + packing/2) / void
	return constant + linear*r + packing/2*constant*r*r*r
}

// StructureFactor returns S(k) = 1/(1 − ρ ĉ(k)) of a pure fluid, with k in
// reciprocal diameters. The transform is taken by quadrature, since its closed
// form loses all its digits at small k.
func StructureFactor(packing, k float64) float64 {
	integrand := func(r float64) float64 {
		wave := 1.0
		if k != 0 {
			wave = math.Sin(k*r) / (k * r)
		}
		return DirectCorrelation(packing, r) * wave * r * r
	}
	return 1 / (1 - 24*packing*quad.Fixed(integrand, 0, 1, 16+int(math.Abs(k)), quad.Legendre{}, 0))
}

// Helmholtz returns the residual Helmholtz energy per sphere over kT of a pure
// fluid, from Carnahan and Starling's pressure (Choudhary and Singh, eq 1.22).
func Helmholtz(packing float64) float64 {
	return packing * (4 - 3*packing) / ((1 - packing) * (1 - packing))
}
