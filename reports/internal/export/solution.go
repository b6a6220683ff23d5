package export

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/models"
)

// solution is a Set read as NRTL, Wilson or UNIQUAC.
type solution struct {
	*Set
	sizes        [][]float64 // UNIQUAC's r and q, by component
	interactions []interaction
	unknown      []string // the pairs of a joint fit that no system has
}

// interaction holds the terms a + b/T of one pair: first ij, and then ji.
type interaction struct {
	i, j  int
	a, b  [2]float64
	alpha float64 // of NRTL
}

func readSolution(set *Set) (solution, error) {
	var pure, symmetric []string
	switch set.Standard {
	case models.StandardNRTL:
		symmetric = []string{"alpha_12"}
	case models.StandardUNIQUAC:
		pure = []string{"r", "q"}
	}
	directed := []string{"a_12", "a_21", "b_12", "b_21"}
	if err := set.only(slices.Concat(directed, pure, symmetric), nil); err != nil {
		return solution{}, err
	}
	s := solution{Set: set}
	for _, component := range set.Components {
		sizes, err := set.require(component.Name, pure...)
		if err != nil {
			return solution{}, err
		}
		s.sizes = append(s.sizes, sizes)
	}
	for _, pair := range set.pairs() {
		i, j := s.names(pair[0], pair[1])
		values := []float64{
			set.directed("a", i, j), set.directed("a", j, i), set.directed("b", i, j), set.directed("b", j, i),
		}
		for _, symbol := range symmetric {
			values = append(values, set.pairValue(symbol, pair[0], pair[1], math.NaN()))
		}
		if !slices.ContainsFunc(values, func(value float64) bool { return !math.IsNaN(value) }) {
			s.unknown = append(s.unknown, i+" + "+j)
			continue
		}
		if k := slices.IndexFunc(values, math.IsNaN); k >= 0 {
			return solution{}, fmt.Errorf("%s of %s + %s has no value", slices.Concat(directed, symmetric)[k], i, j)
		}
		known := interaction{i: pair[0], j: pair[1], a: [2]float64(values[:2]), b: [2]float64(values[2:4])}
		if symmetric != nil {
			known.alpha = values[4]
		}
		s.interactions = append(s.interactions, known)
	}
	return s, nil
}

// directed finds letter_ij, which is letter_12 of the pair (i, j) or letter_21 of (j, i).
func (s *Set) directed(letter, i, j string) float64 {
	if value := s.value(letter+"_12", i, j); !math.IsNaN(value) {
		return value
	}
	return s.value(letter+"_21", j, i)
}

// withAlpha adds the last of a row or of its headers only for NRTL.
func withAlpha[T any](s solution, row []T, alpha T) []T {
	if s.Standard == models.StandardNRTL {
		return append(row, alpha)
	}
	return row
}
