package percusyevick

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Corrected holds g_ij(r) with the correction of Verlet and Weis.
type Corrected struct {
	fluid  Fluid
	shrunk *Correlation
}

// Corrected solves for spheres shrunk to the packing fraction η − η²/16, which
// puts the oscillations of g in phase with simulation, as far as the gap r − σ_ij.
func (f Fluid) Corrected(gap float64) (*Corrected, error) {
	volumeRatio := 1 - f.Packing/16
	diameters := floats.ScaleTo(make([]float64, len(f.X)), math.Cbrt(volumeRatio), f.Diameters)
	shrinkage := slices.Max(f.Diameters) - slices.Max(diameters)
	shrunk, err := Fluid{diameters, f.X, f.Packing * volumeRatio}.Correlation(gap + shrinkage)
	if err != nil {
		return nil, err
	}
	return &Corrected{f, shrunk}, nil
}

// At returns g_ij(r): that of the shrunk spheres plus
//
//	A (σ_ij/r) exp(−μx) cos(μx),  x = r/σ_ij − 1
//
// A lifts the contact value to Boublík's. μ = 24A/(η' g'), with the packing
// fraction and contact value of the shrunk spheres, gives a pure fluid Carnahan
// and Starling's compressibility; it is used for each pair of a mixture too.
func (c *Corrected) At(i, j int, r float64) float64 {
	contact := c.fluid.ContactDistance(i, j)
	if r < contact {
		return 0
	}
	_, target := c.fluid.Contact(i, j)
	shrunkContact, _ := c.shrunk.fluid.Contact(i, j)
	amplitude := target - c.shrunk.At(i, j, contact)
	phase := 24 * math.Abs(amplitude) / (c.shrunk.fluid.Packing * shrunkContact) * (r/contact - 1)
	return c.shrunk.At(i, j, r) + amplitude*contact/r*math.Exp(-phase)*math.Cos(phase)
}
