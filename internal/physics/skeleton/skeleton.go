// Package skeleton reads the carbon skeleton of a linear or branched alkane, or
// of cyclohexane, from its name or its SMILES string.
package skeleton

import (
	"cmp"
	"slices"
	"strings"
)

// MaxCarbons limits the size of a molecule. Work on a pair of molecules grows
// with the square of it.
const MaxCarbons = 60

// Skeleton is a carbon skeleton in canonical order: the same molecule gives the
// same Skeleton however it was written. Carbon 0 ends a chain, and every other
// carbon comes after the one that it hangs from.
type Skeleton struct {
	SMILES string // canonical
	Parent []int  // the carbon that each hangs from; −1 for the first
	Ring   bool   // cyclohexane: the last carbon also bonds to the first
}

// Len returns the number of carbons.
func (s Skeleton) Len() int { return len(s.Parent) }

// Neighbours returns, for each carbon, the carbons bonded to it.
func (s Skeleton) Neighbours() [][]int {
	neighbours := make([][]int, s.Len())
	bond := func(i, j int) {
		neighbours[i] = append(neighbours[i], j)
		neighbours[j] = append(neighbours[j], i)
	}
	for child := 1; child < s.Len(); child++ {
		bond(s.Parent[child], child)
	}
	if s.Ring {
		bond(0, s.Len()-1)
	}
	return neighbours
}

func cyclohexane() Skeleton {
	return Skeleton{SMILES: "C1CCCCC1", Parent: []int{-1, 0, 1, 2, 3, 4}, Ring: true}
}

// branch is a carbon with all that hangs from it.
type branch struct {
	smiles   string
	children []branch
}

// canonical renumbers a tree from the chain end that gives the shortest SMILES
// string, ties going to the first in alphabetical order.
func canonical(tree Skeleton) Skeleton {
	neighbours := tree.Neighbours()
	var candidates []branch
	for carbon, bonded := range neighbours {
		if len(bonded) <= 1 {
			candidates = append(candidates, grow(neighbours, carbon, -1))
		}
	}
	root := slices.MinFunc(candidates, compareBranches)
	return Skeleton{SMILES: root.smiles, Parent: root.number(nil, -1)}
}

func grow(neighbours [][]int, carbon, from int) branch {
	var children []branch
	for _, next := range neighbours[carbon] {
		if next != from {
			children = append(children, grow(neighbours, next, carbon))
		}
	}
	slices.SortFunc(children, compareBranches)
	smiles := "C"
	for i, child := range children {
		if i < len(children)-1 {
			smiles += "(" + child.smiles + ")"
		} else {
			smiles += child.smiles
		}
	}
	return branch{smiles, children}
}

func compareBranches(a, b branch) int {
	return cmp.Or(cmp.Compare(len(a.smiles), len(b.smiles)), strings.Compare(a.smiles, b.smiles))
}

// number appends the branch's carbons to parents, depth first.
func (b branch) number(parents []int, parent int) []int {
	self := len(parents)
	parents = append(parents, parent)
	for _, child := range b.children {
		parents = child.number(parents, self)
	}
	return parents
}
