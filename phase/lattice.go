package phase

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// lattice is a set of compositions that covers a mixture. Its points have whole
// coordinates k_i of a fixed sum, and x_i ∝ k_i², so that they crowd towards the
// edges, where the Gibbs energy is most curved.
type lattice struct {
	points     [][]float64
	neighbours [][]int   // by point
	mixing     []float64 // by point: Σ x ln x

	// energies are G/RT at each point, for liquids like the sample.
	energies []float64
	sample   *phaseState
	heights  []float64
}

// latticePoints is the size of the lattice on which a fit looks for a third liquid.
const latticePoints = 110

// newLattice returns the finest lattice that has at most the given number of
// points, or else the one of the pure components.
func newLattice(components, most int) *lattice {
	divisions, size := 1, components
	for size*(divisions+components)/(divisions+1) <= most && divisions < most {
		size = size * (divisions + components) / (divisions + 1)
		divisions++
	}
	coordinates := partitions(divisions, components)
	l := &lattice{energies: make([]float64, size), heights: make([]float64, size)}
	for _, k := range coordinates {
		x, sum := make([]float64, components), 0
		for _, steps := range k {
			sum += steps * steps
		}
		for i, steps := range k {
			x[i] = float64(steps*steps) / float64(sum)
		}
		l.points, l.neighbours = append(l.points, x), append(l.neighbours, neighboursOf(k, coordinates))
		l.mixing = append(l.mixing, -stat.Entropy(x))
	}
	return l
}

// partitions lists, in lexical order, the ways to write a total as a sum of so many whole numbers.
func partitions(total, parts int) [][]int {
	if parts == 1 {
		return [][]int{{total}}
	}
	var all [][]int
	for first := range total + 1 {
		for _, rest := range partitions(total-first, parts-1) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}

// neighboursOf returns the indices of the points that differ from k by moving one step between two components.
func neighboursOf(k []int, all [][]int) []int {
	var neighbours []int
	moved := make([]int, len(k))
	for from := range k {
		for to := range k {
			copy(moved, k)
			moved[from]--
			moved[to]++
			if index, found := slices.BinarySearchFunc(all, moved, slices.Compare); found && from != to {
				neighbours = append(neighbours, index)
			}
		}
	}
	return neighbours
}
