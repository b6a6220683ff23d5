// Package percusyevick gives the structure and pressure of hard spheres and
// their mixtures in the Percus–Yevick approximation.
package percusyevick

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// MaxPacking is a little above freezing (0.494). Not far beyond it the
	// approximation makes g(r) negative.
	MaxPacking = 0.55
	// MaxDiameterRatio bounds the grid on which mixtures are solved.
	MaxDiameterRatio = 20
)

// Fluid is a mixture of hard spheres. Lengths are in any one unit.
type Fluid struct {
	Diameters []float64
	X         []float64 // mole fractions
	Packing   float64   // η
}

// Check reports whether the other methods can be called.
func (f Fluid) Check() error {
	switch {
	case len(f.Diameters) == 0 || len(f.X) != len(f.Diameters):
		return fmt.Errorf("there are %d diameters and %d mole fractions: give one of each for every kind of sphere",
			len(f.Diameters), len(f.X))
	case !(slices.Min(f.Diameters) > 0):
		return errors.New("every diameter must be above 0")
	case !(slices.Max(f.Diameters)/slices.Min(f.Diameters) <= MaxDiameterRatio):
		return fmt.Errorf("the largest diameter can be at most %d times the smallest", MaxDiameterRatio)
	case !(slices.Min(f.X) >= 0 && math.Abs(floats.Sum(f.X)-1) < 1e-9):
		return errors.New("the mole fractions must not be negative and must add up to 1")
	case !(f.Packing > 0 && f.Packing <= MaxPacking):
		return fmt.Errorf("the packing fraction is %g: it must be above 0 and at most %g", f.Packing, MaxPacking)
	}
	return nil
}

// moment returns Σ x_i σ_i^power.
func (f Fluid) moment(power float64) float64 {
	sum := 0.0
	for i, diameter := range f.Diameters {
		sum += f.X[i] * math.Pow(diameter, power)
	}
	return sum
}

// density returns the number of spheres per unit volume.
func (f Fluid) density() float64 { return 6 * f.Packing / (math.Pi * f.moment(3)) }

// zeta returns ζ_l = (π/6) ρ Σ x_i σ_i^l.
func (f Fluid) zeta(l float64) float64 { return f.Packing * f.moment(l) / f.moment(3) }

// ContactDistance returns σ_ij.
func (f Fluid) ContactDistance(i, j int) float64 { return (f.Diameters[i] + f.Diameters[j]) / 2 }

// Contact returns g_ij(σ_ij) in closed form: that of Percus and Yevick, and the
// more accurate one of Boublík (Carnahan and Starling's for a pure fluid).
func (f Fluid) Contact(i, j int) (percusYevick, boublik float64) {
	void := 1 - f.Packing
	t := f.zeta(2) * f.Diameters[i] * f.Diameters[j] / (f.Diameters[i] + f.Diameters[j])
	percusYevick = 1/void + 3*t/(void*void)
	return percusYevick, percusYevick + 2*t*t/(void*void*void)
}

// Routes holds Z = P/ρkT by each way from the structure to the pressure.
type Routes struct {
	Compressibility  float64 // Choudhary and Singh, eq 1.17
	Virial           float64 // eq 1.20
	CarnahanStarling float64 // two thirds of the first and one of the second, eq 1.21
}

// Pressure returns the compressibility factor by each route.
func (f Fluid) Pressure() Routes {
	void, zeta0, zeta2 := 1-f.Packing, f.zeta(0), f.zeta(2)
	shared := 1/void + 3*f.zeta(1)*zeta2/(zeta0*void*void)
	last := 3 * zeta2 * zeta2 * zeta2 / (zeta0 * void * void)
	compressibility, virial := shared+last/void, shared+last
	return Routes{compressibility, virial, (2*compressibility + virial) / 3}
}
