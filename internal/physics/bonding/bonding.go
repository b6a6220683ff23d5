// Package bonding is the geometry of square-well association sites on hard
// spheres (Choudhary and Singh, eqs 1.4 and 1.32 to 1.34).
package bonding

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// Sites describes two sites that bond, one on each of two equal spheres.
// Lengths are in units of the sphere diameter σ.
type Sites struct {
	Offset float64 // r_d, from the centre of the sphere to the site
	Range  float64 // r_c, the largest distance between two bonded sites
}

// Check reports whether the sites can bond and lie where Overlap is exact.
func (s Sites) Check() error {
	switch {
	case !(s.Offset > 0 && s.Offset <= 0.5):
		return fmt.Errorf("the site offset is %g diameters: it must be above 0 and at most 0.5, the sphere's surface",
			s.Offset)
	case !(s.Range > 0 && s.Range <= 1):
		return fmt.Errorf("the site range is %g diameters: it must be above 0 and at most 1", s.Range)
	case s.reach() <= 1:
		return fmt.Errorf("sites at offset %g with range %g can never bond: the range must exceed %g diameters",
			s.Offset, s.Range, 1-2*s.Offset)
	}
	return nil
}

// reach is the largest distance between centres at which a bond can form.
func (s Sites) reach() float64 { return 2*s.Offset + s.Range }

// Overlap is ⟨f⟩/F, the share of orientations in which two spheres with
// centres r ≥ 1 apart are bonded:
//
//	(r_c + 2r_d − r)² (2r_c − 2r_d + r) / (24 r_d² r)
func (s Sites) Overlap(r float64) float64 {
	gap := math.Max(s.reach()-r, 0)
	return gap * gap * (2*s.Range - 2*s.Offset + r) / (24 * s.Offset * s.Offset * r)
}

// Volume is the bond volume K/σ³ = 4π ∫ ⟨f⟩/F dr of the contact approximation
// Δ = g(σ) K F, which takes r² g(r) as constant over the bonding shell.
func (s Sites) Volume() float64 {
	return s.Strength(func(r float64) float64 { return 1 / (r * r) })
}

// Strength is Δ/(F σ³) = 4π ∫ g(r) ⟨f⟩/F r² dr for the pair correlation g,
// where F = exp(ε/kT) − 1.
func (s Sites) Strength(g func(r float64) float64) float64 {
	const nodes = 24 // Gauss–Legendre; the integrand is smooth within the shell
	integrand := func(r float64) float64 { return g(r) * s.Overlap(r) * r * r }
	return 4 * math.Pi * quad.Fixed(integrand, 1, math.Max(s.reach(), 1), nodes, quad.Legendre{}, 0)
}
