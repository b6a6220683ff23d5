package unitedatom

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/physics/skeleton"
)

const (
	bondLength = 1.53 // Å
	// maxConformers is how many conformers are kept. All those of decane fit.
	maxConformers = 4096
)

// With tetrahedral angles and staggered torsions every carbon lies on a diamond
// lattice, so conformers are exact in whole numbers.
type latticePoint [3]int8

// latticeBonds lead away from a carbon at an even depth in the skeleton; their
// opposites lead away from the others.
var latticeBonds = [...]latticePoint{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}

// chair is cyclohexane.
var chair = []latticePoint{{0, 0, 0}, {1, 1, 1}, {0, 2, 2}, {-1, 3, 1}, {-2, 2, 0}, {-1, 1, -1}}

const (
	latticeUnitSquared    = bondLength * bondLength / 3 // Å²
	gaucheDistanceSquared = 11                          // between carbons three bonds apart; trans is 19
)

func (p latticePoint) distanceSquared(other latticePoint) int {
	x, y, z := int(p[0])-int(other[0]), int(p[1])-int(other[1]), int(p[2])-int(other[2])
	return x*x + y*y + z*z
}

// conformer is a whole or partly grown molecule. Its energy is
// gauche·E₁(T) + longRange (MacDowell, Vega and López-Rodríguez, eq 1).
type conformer struct {
	carbons   []latticePoint
	gauche    int     // pairs of carbons three bonds apart that are not trans
	longRange float64 // K, Lennard-Jones energy of the pairs further apart
	standsFor float64 // how many conformers it represents; 1 unless sampled
}

// growConformers adds one carbon at a time in every possible way. While the
// conformers are few this enumerates them; beyond limit it thins them to a
// weighted sample, which it reports. Stereoisomers all take part.
func growConformers(carbons skeleton.Skeleton, group []int, limit int) (all []conformer, sampled bool, err error) {
	if carbons.Ring {
		return []conformer{{carbons: chair, standsFor: 1}}, false, nil
	}
	separations := bondSeparations(carbons)
	all = []conformer{{carbons: []latticePoint{{}}, standsFor: 1}}
	for next := 1; next < carbons.Len(); next++ {
		step := growthStep{parent: carbons.Parent[next], separation: separations[next], bonds: latticeBonds[:]}
		if next <= 2 { // the first two bonds only fix the orientation
			step.bonds = step.bonds[next-1 : next]
		}
		for _, earlier := range group[:next] {
			step.potential = append(step.potential, groups[group[next]].with(groups[earlier]))
		}
		all = step.extend(all)
		if len(all) == 0 {
			return nil, false, errors.New("it is too crowded: every staggered conformer puts two carbons in one place")
		}
		if len(all) > limit {
			all, sampled = thin(all, limit), true
		}
	}
	sortBySpan(all)
	return all, sampled, nil
}

// bondSeparations returns the number of bonds from each carbon to each earlier one.
func bondSeparations(carbons skeleton.Skeleton) [][]int {
	separations := make([][]int, carbons.Len())
	for i, parent := range carbons.Parent {
		separations[i] = make([]int, carbons.Len())
		for j := range i {
			separations[i][j] = separations[max(parent, j)][min(parent, j)] + 1
		}
	}
	return separations
}

// growthStep places one carbon.
type growthStep struct {
	parent     int
	bonds      []latticePoint
	separation []int          // in bonds, from each earlier carbon
	potential  []lennardJones // with each earlier carbon
}

func (s growthStep) extend(partial []conformer) []conformer {
	sign := int8(1)
	if s.separation[0]%2 == 0 {
		sign = -1
	}
	grown := make([]conformer, 0, 3*len(partial))
	for _, before := range partial {
		from := before.carbons[s.parent]
		for _, bond := range s.bonds {
			place := latticePoint{from[0] + sign*bond[0], from[1] + sign*bond[1], from[2] + sign*bond[2]}
			if !slices.Contains(before.carbons, place) {
				grown = append(grown, s.place(before, place))
			}
		}
	}
	return grown
}

func (s growthStep) place(c conformer, place latticePoint) conformer {
	for j, earlier := range c.carbons {
		switch squared := place.distanceSquared(earlier); {
		case s.separation[j] > 3:
			c.longRange += s.potential[j].energy(float64(squared) * latticeUnitSquared)
		case s.separation[j] == 3 && squared == gaucheDistanceSquared:
			c.gauche++
		}
	}
	c.carbons = slices.Concat(c.carbons, []latticePoint{place})
	return c
}

// populations returns each conformer's Boltzmann share at each node, and the
// mean of those shares. Sampling by the mean serves all temperatures at once.
func populations(all []conformer) (shares []byNode, mean []float64) {
	shares, mean = make([]byNode, len(all)), make([]float64, len(all))
	weights := make([]float64, len(all))
	for n, at := range nodes() {
		for i, c := range all {
			weights[i] = -(float64(c.gauche)*at.gaucheEnergy + c.longRange) / at.temperature
		}
		highest := floats.Max(weights)
		for i, c := range all {
			weights[i] = c.standsFor * math.Exp(weights[i]-highest)
		}
		total := floats.Sum(weights)
		for i := range all {
			shares[i][n] = weights[i] / total
			mean[i] += shares[i][n] / nodeCount
		}
	}
	return shares, mean
}

// thin keeps at most limit conformers: every one whose share is at least
// 1/limit, and a systematic sample of the rest, reweighted to stand for them.
func thin(all []conformer, limit int) []conformer {
	sortBySpan(all)
	_, share := populations(all)
	kept := make([]conformer, 0, limit)
	credit := 0.5
	for i, c := range all {
		chance := min(1, share[i]*float64(limit))
		credit += chance
		if credit >= 1 {
			credit--
			c.standsFor /= chance
			kept = append(kept, c)
		}
	}
	return kept
}

// sortBySpan orders conformers by the distance from the first carbon to the
// last, so that evenly spaced picks represent coiled and extended ones fairly.
func sortBySpan(all []conformer) {
	span := func(c conformer) int { return c.carbons[0].distanceSquared(c.carbons[len(c.carbons)-1]) }
	slices.SortStableFunc(all, func(a, b conformer) int { return cmp.Compare(span(a), span(b)) })
}
