package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
)

// splitEvidence is what the data of a system say on whether one of its binaries forms two liquids.
type splitEvidence int

const (
	noSplitShown splitEvidence = iota
	// splitPossible is for a binary towards which the two-liquid region of a larger
	// mixture runs, though the measurements end before they reach it.
	splitPossible
	splitShown
)

// pairs lists the binaries of a system.
func (s *plannedSystem) pairs() [][2]int {
	var pairs [][2]int
	for first := range s.Compounds {
		for second := first + 1; second < len(s.Compounds); second++ {
			pairs = append(pairs, [2]int{first, second})
		}
	}
	return pairs
}

func (t *table) holds(pair [2]int) bool {
	return slices.Contains(t.index, pair[0]) && slices.Contains(t.index, pair[1])
}

func (t *table) hasTwoLiquids() bool {
	return t.data.Kind == datasets.LLE || t.data.Kind == datasets.VLLE
}

// edgesOf returns a binary at even steps, of at most the given K, over the temperatures of the data that hold it.
func (s *plannedSystem) edgesOf(pair [2]int, step float64) []edge {
	low, high := math.Inf(1), math.Inf(-1)
	for _, t := range s.tables {
		if t.holds(pair) {
			coldest, hottest := t.temperatures()
			low, high = min(low, coldest), max(high, hottest)
		}
	}
	if low > high {
		return nil
	}
	const mostSteps = 12
	steps := min(int(math.Ceil((high-low)/step)), mostSteps)
	edges := make([]edge, steps+1)
	for i := range edges {
		edges[i] = edge{pair, low + (high-low)*float64(i)/float64(max(steps, 1))}
	}
	return edges
}

// evidenceOn weighs the data on a binary. Measurements of the binary itself as one
// liquid settle a split that those of a larger mixture leave possible.
func (s *plannedSystem) evidenceOn(pair [2]int) splitEvidence {
	evidence, mixed := noSplitShown, false
	for _, t := range s.tables {
		switch {
		case !t.holds(pair):
		case len(t.index) > 2 && t.hasTwoLiquids():
			evidence = max(evidence, t.evidenceOn(pair))
		case t.hasTwoLiquids():
			return splitShown
		case len(t.index) == 2 && t.hasOneLiquid():
			mixed = true
		}
	}
	if mixed && evidence == splitPossible {
		return noSplitShown
	}
	return evidence
}

// hasOneLiquid reports whether the x of each row was measured in a single liquid.
func (t *table) hasOneLiquid() bool {
	switch t.data.Kind {
	case datasets.VLE, datasets.ExcessGibbs, datasets.ExcessEnthalpy, datasets.ExcessHeatCapacity, datasets.SLE:
		return true
	}
	return false
}

// evidenceOn reads the two-liquid region of three or more components. A tie line
// speaks of the two components that its liquids differ most in. The longest of all
// lies towards a binary that splits, and so does one that holds little of anything else.
func (t *table) evidenceOn(pair [2]int) splitEvidence {
	const little = 0.15
	evidence, longest, longestIsOfPair := noSplitShown, 0.0, false
	difference := make([]float64, len(t.system.Compounds))
	for _, line := range t.spanningLines() {
		floats.SubTo(difference, line[0], line[1])
		gained, lost := floats.MaxIdx(difference), floats.MinIdx(difference)
		isOfPair := pair == [2]int{min(gained, lost), max(gained, lost)}
		if length := floats.Norm(difference, 2); length > longest {
			longest, longestIsOfPair = length, isOfPair
		}
		others := 1 - min(line[0][pair[0]]+line[0][pair[1]], line[1][pair[0]]+line[1][pair[1]])
		switch {
		case isOfPair && others < little:
			return splitShown
		case isOfPair:
			evidence = splitPossible
		}
	}
	if longestIsOfPair {
		return splitShown
	}
	return evidence
}

// spanningLines returns the tie lines of a table, and for each liquid that was
// measured alone, the line to the measured liquid that is farthest from it.
func (t *table) spanningLines() [][2][]float64 {
	var lines [][2][]float64
	for _, measured := range t.measuredLiquids() {
		if measured.liquids[0] != nil {
			lines = append(lines, measured.liquids)
		}
	}
	return lines
}

// liquidPair is what one row says of two liquids, by the system's components.
type liquidPair struct {
	// liquids are nil if the row has no whole composition.
	liquids [2][]float64
	// alone marks a single point of the binodal, which is the first of the liquids.
	// The second is then a rough guess: the measured liquid that is farthest from it.
	alone bool
}

// measuredLiquids returns the liquids of each row.
func (t *table) measuredLiquids() []liquidPair {
	first, second := t.compositions(datasets.FirstLiquidFraction), t.compositions(datasets.SecondLiquidFraction)
	all := slices.DeleteFunc(slices.Concat(first, second), func(x []float64) bool { return x == nil })
	for _, x := range all {
		floats.Scale(1/floats.Sum(x), x)
	}
	pairs := make([]liquidPair, len(first))
	for i := range pairs {
		switch {
		case first[i] != nil && second[i] != nil:
			pairs[i].liquids = [2][]float64{first[i], second[i]}
		case first[i] != nil:
			pairs[i] = liquidPair{[2][]float64{first[i], farthest(first[i], all)}, true}
		case second[i] != nil:
			pairs[i] = liquidPair{[2][]float64{second[i], farthest(second[i], all)}, true}
		}
	}
	return pairs
}

func farthest(from []float64, among [][]float64) []float64 {
	found, longest := from, 0.0
	for _, x := range among {
		if distance := floats.Distance(from, x, 2); distance > longest {
			found, longest = x, distance
		}
	}
	return found
}
