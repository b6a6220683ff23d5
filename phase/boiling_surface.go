package phase

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// BoilingSurface is where a ternary's liquids boil, over the whole triangle of compositions.
type BoilingSurface struct {
	// Facets are small triangles that cover the liquids which boil.
	Facets [][3]*Boiling
	// Azeotropes are those of the three binaries, and then the ternary ones.
	Azeotropes []Boiling
}

// BoilingSurfaceAtTemperature returns the stable bubble pressures of a ternary at a temperature.
func BoilingSurfaceAtTemperature(ctx context.Context, ternary Mixture, temperature float64) (BoilingSurface, error) {
	return boiler{mixture: ternary, held: temperature}.surface(ctx)
}

// BoilingSurfaceAtPressure returns the stable bubble temperatures of a ternary at a pressure.
func BoilingSurfaceAtPressure(ctx context.Context, ternary Mixture, pressure float64) (BoilingSurface, error) {
	return boiler{mixture: ternary, held: pressure, isobar: true}.surface(ctx)
}

const (
	surfaceDivisions = 24
	// leastOnSurface keeps a trace of each component on the sides, so that its K = y/x is known there.
	leastOnSurface = 1e-6
)

func (b boiler) surface(ctx context.Context) (BoilingSurface, error) {
	if len(b.mixture.Model().Specified().Components) != 3 {
		return BoilingSurface{}, fmt.Errorf("%w: a boiling surface is that of a ternary", ErrInvalidState)
	}
	const n = surfaceDivisions
	var nodes [n + 1][n + 1]*Boiling // by the divisions of x₁ and x₂
	for i := range nodes {
		for j := 0; i+j <= n; j++ {
			if err := ctx.Err(); err != nil {
				return BoilingSurface{}, err
			}
			inset := func(divisions int) float64 { return leastOnSurface + (1-3*leastOnSurface)*float64(divisions)/n }
			nodes[i][j] = b.tryBoil([]float64{inset(i), inset(j), inset(n - i - j)})
		}
	}
	var surface BoilingSurface
	for i := range n {
		surface.add(b.azeotropeOnSide(nodes[i][n-i], nodes[i+1][n-i-1], 0, 1))
		surface.add(b.azeotropeOnSide(nodes[i][0], nodes[i+1][0], 0, 2))
		surface.add(b.azeotropeOnSide(nodes[0][i], nodes[0][i+1], 1, 2))
		for j := 0; i+j < n; j++ {
			surface.Facets = append(surface.Facets,
				[3]*Boiling{nodes[i][j], nodes[i+1][j], nodes[i][j+1]},
				[3]*Boiling{nodes[i+1][j+1], nodes[i+1][j], nodes[i][j+1]})
		}
	}
	hasGap := func(facet [3]*Boiling) bool { return slices.Contains(facet[:], nil) }
	surface.Facets = slices.DeleteFunc(surface.Facets, hasGap)
	for _, facet := range surface.Facets {
		if ctx.Err() == nil {
			surface.add(b.azeotropeIn(facet))
		}
	}
	return surface, ctx.Err()
}

// tryBoil is nil where the liquid does not boil.
func (b boiler) tryBoil(z []float64) *Boiling {
	state, err := b.boil(z)
	if err != nil {
		return nil
	}
	return &state
}

// add lists an azeotrope, unless it is nil or listed already.
func (s *BoilingSurface) add(found *Boiling) {
	const same = 1e-4
	isListed := func(other Boiling) bool { return floats.Distance(other.X, found.X, 1) < same }
	if found != nil && !slices.ContainsFunc(s.Azeotropes, isListed) {
		s.Azeotropes = append(s.Azeotropes, *found)
	}
}

// logVolatility is ln(K_i/K_j), which is 0 at an azeotrope.
func (s *Boiling) logVolatility(i, j int) float64 {
	return math.Log(s.Y[i] * s.X[j] / (s.X[i] * s.Y[j]))
}

// azeotropeOnSide bisects between two states on the side of a pair of components. It is nil if they enclose none.
func (b boiler) azeotropeOnSide(from, to *Boiling, i, j int) *Boiling {
	const halvings, met = 24, 1e-4
	if from == nil || to == nil || !(from.logVolatility(i, j)*to.logVolatility(i, j) < 0) {
		return nil
	}
	sign, low, high := from.logVolatility(i, j), from.X[i], to.X[i]
	var middle *Boiling
	for range halvings {
		z := make([]float64, 3)
		z[i], z[j] = (low+high)/2, 1-(low+high)/2
		middle = b.tryBoil(z)
		switch {
		case middle == nil:
			return nil
		case middle.logVolatility(i, j)*sign > 0:
			low = z[i]
		default:
			high = z[i]
		}
	}
	if math.Abs(middle.X[i]-middle.Y[i]) > met {
		return nil
	}
	return middle
}

// levelPoint returns the composition at which a plane through three states puts both relative
// volatilities at 1, and the least of its weights on the three: negative outside their triangle.
func levelPoint(corners [3]*Boiling) (z []float64, leastWeight float64) {
	var weights [3]float64
	for k := range corners {
		next, last := corners[(k+1)%3], corners[(k+2)%3]
		weights[k] = next.logVolatility(0, 2)*last.logVolatility(1, 2) - next.logVolatility(1, 2)*last.logVolatility(0, 2)
	}
	floats.Scale(1/floats.Sum(weights[:]), weights[:])
	z = make([]float64, 3)
	for k, corner := range corners {
		floats.AddScaled(z, weights[k], corner.X)
	}
	return z, min(weights[0], weights[1], weights[2])
}

// azeotropeIn finds a ternary azeotrope in or beside a facet, by the secant
// method on ever smaller triangles. It is nil if there is none.
func (b boiler) azeotropeIn(facet [3]*Boiling) *Boiling {
	const beside, rounds, smallest, met = -0.25, 8, 1e-4, 1e-6
	z, leastWeight := levelPoint(facet)
	if !(leastWeight > beside) {
		return nil
	}
	size := 1.0 / surfaceDivisions
	for range rounds {
		if !(slices.Min(z) > leastOnSurface) {
			return nil
		}
		size = min(max(size/4, smallest), slices.Min(z)/2)
		facet = [3]*Boiling{
			b.tryBoil(z),
			b.tryBoil([]float64{z[0] + size, z[1], z[2] - size}),
			b.tryBoil([]float64{z[0], z[1] + size, z[2] - size}),
		}
		if slices.Contains(facet[:], nil) {
			return nil
		}
		if floats.Distance(facet[0].X, facet[0].Y, 1) < met {
			return facet[0]
		}
		z, _ = levelPoint(facet)
	}
	return nil
}
