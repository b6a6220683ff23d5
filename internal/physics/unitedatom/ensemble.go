package unitedatom

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"
)

// ensemble is a molecule's conformers, ready to be drawn.
type ensemble struct {
	group      []int // of each carbon
	radius     []byNode
	conformers []conformer
	cumulative []float64 // of the chances of being drawn
	weight     []byNode  // Boltzmann share over the chance of being drawn
}

func newEnsemble(group []int, conformers []conformer) *ensemble {
	e := &ensemble{group: group, conformers: conformers, radius: make([]byNode, len(group))}
	var chance []float64
	e.weight, chance = populations(conformers)
	for n, at := range nodes() {
		for i := range conformers {
			e.weight[i][n] /= max(chance[i], math.SmallestNonzeroFloat64)
		}
		for carbon := range group {
			e.radius[carbon][n] = at.radius[group[carbon]]
		}
	}
	e.cumulative = floats.CumSum(chance, chance)
	return e
}

// conformerAt and carbonAt turn a number in (0, 1) into a choice.
func (e *ensemble) conformerAt(u float64) int {
	return sort.SearchFloat64s(e.cumulative, u*e.cumulative[len(e.cumulative)-1])
}

func (e *ensemble) carbonAt(u float64) int { return int(u * float64(len(e.group))) }

// pose is a conformer's carbons in Å, in some orientation.
type pose []r3.Vec

// set orients a conformer. Uniform height, azimuth and twist in (0, 1) make all
// orientations equally likely; the first two choose the direction that becomes z.
func (p pose) set(c *conformer, height, azimuth, twist float64) {
	cosPolar := 2*height - 1
	sinPolar := math.Sqrt(1 - cosPolar*cosPolar)
	sinAzimuth, cosAzimuth := math.Sincos(2 * math.Pi * azimuth)
	sinTwist, cosTwist := math.Sincos(2 * math.Pi * twist)
	unit := math.Sqrt(latticeUnitSquared)
	for i, carbon := range c.carbons {
		x, y, z := unit*float64(carbon[0]), unit*float64(carbon[1]), unit*float64(carbon[2])
		x, y = cosAzimuth*x+sinAzimuth*y, cosAzimuth*y-sinAzimuth*x
		x, z = cosPolar*x-sinPolar*z, sinPolar*x+cosPolar*z
		p[i] = r3.Vec{X: cosTwist*x + sinTwist*y, Y: cosTwist*y - sinTwist*x, Z: z}
	}
}

// centreOn moves the given point to the origin.
func (p pose) centreOn(origin r3.Vec) {
	for i := range p {
		p[i] = r3.Sub(p[i], origin)
	}
}

func (p pose) centroid() r3.Vec {
	var sum r3.Vec
	for _, carbon := range p {
		sum = r3.Add(sum, carbon)
	}
	return r3.Scale(1/float64(len(p)), sum)
}

// strides are the fractional parts of the square roots of the first primes, in
// units of 2⁻⁶⁴.
var strides = func() (fractions [9]uint64) {
	for i, prime := range [...]float64{2, 3, 5, 7, 11, 13, 17, 19, 23} {
		_, fraction := math.Modf(math.Sqrt(prime))
		fractions[i] = uint64(fraction*(1<<63)) << 1
	}
	return fractions
}()

// spread returns one coordinate of a point of Richtmyer's sequence, which fills
// the unit cube more evenly than random numbers and needs no seed.
func spread(index, coordinate int) float64 {
	return float64((uint64(index)*strides[coordinate])>>11) / (1 << 53)
}

// average is a weighted mean at each node.
type average struct{ sum, weight byNode }

func (a *average) add(node int, value, weight float64) {
	a.sum[node] += weight * value
	a.weight[node] += weight
}

// times returns the means multiplied by a factor.
func (a *average) times(factor float64) (means byNode) {
	for n := range means {
		means[n] = factor * a.sum[n] / a.weight[n]
	}
	return means
}
