// Package elementary has the logarithm and the exponential that kernels use.
//
// They are within one unit in the last place, like those of package math, but
// have no branch for ordinary arguments. Vector code can therefore repeat them
// operation for operation, and give the same bits.
package elementary

import "math"

// The constants that vector code shares.
const (
	// Ln2High + Ln2Low is ln 2. The first has 32 bits, so its product with an exponent is exact.
	Ln2High = 0xb17217f7p-32
	Ln2Low  = math.Ln2 - Ln2High

	// Rounder is so large that adding it rounds a number to a whole one, left in the lowest bits.
	Rounder = 0x1.8p52
	// ExpLimit bounds the arguments whose exponential is a normal number, with room to spare.
	ExpLimit = 700
	// SmallestNormal is the least argument of the logarithm that has a full mantissa.
	SmallestNormal = 0x1p-1022

	// The bits of 1 and of √½, and where the mantissa lies in them.
	OneBits      = 0x3ff << MantissaSize
	RootHalfBits = 0x3fe6a09e667f3bcd
	MantissaSize = 52
	MantissaMask = 1<<MantissaSize - 1
	ExponentBias = 1023
)

// Log returns ln x. With x = 2^k (1 + f), 1 + f between √½ and √2, and s = f/(2 + f),
//
//	ln(1 + f) = 2 artanh s = f − s (f − s² (2/3 + 2s²/5 + … + 2s¹⁶/19))
//
// The polynomial is summed in pairs (Estrin's scheme), which a processor can overlap.
func Log(x float64) float64 {
	if !(x >= SmallestNormal && x <= math.MaxFloat64) {
		return math.Log(x)
	}
	shifted := math.Float64bits(x) + (OneBits - RootHalfBits)
	k := float64(int64(shifted>>MantissaSize) - ExponentBias)
	f := math.Float64frombits(shifted&MantissaMask+RootHalfBits) - 1
	s := f / (f + 2)
	z := s * s
	z2 := z * z
	z4 := z2 * z2
	low := (2.0/3 + 2.0/5*z) + (2.0/7+2.0/9*z)*z2
	high := (2.0/11 + 2.0/13*z) + (2.0/15+2.0/17*z)*z2
	series := (low + high*z4) + 2.0/19*(z4*z4)
	return k*Ln2High + (f - (s*(f-z*series) - k*Ln2Low))
}

// Exp returns e^x. With x = k ln 2 + r and |r| ≤ ½ ln 2,
//
//	e^x = 2^k (1 + r + r² (1/2! + r/3! + … + r¹¹/13!))
func Exp(x float64) float64 {
	if !(x >= -ExpLimit && x <= ExpLimit) {
		return math.Exp(x)
	}
	rounded := x*math.Log2E + Rounder
	k := rounded - Rounder
	r := (x - k*Ln2High) - k*Ln2Low
	r2 := r * r
	r4 := r2 * r2
	low := (1.0/2 + 1.0/6*r) + (1.0/24+1.0/120*r)*r2
	middle := (1.0/720 + 1.0/5040*r) + (1.0/40320+1.0/362880*r)*r2
	high := (1.0/3628800 + 1.0/39916800*r) + (1.0/479001600+1.0/6227020800*r)*r2
	series := (low + middle*r4) + high*(r4*r4)
	scale := math.Float64frombits((math.Float64bits(rounded) + ExponentBias) << MantissaSize)
	return ((r + r2*series) + 1) * scale
}
