package association

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// solver finds the root of G_s = X_s (1 + Σ_t A_st X_t) − 1 for a number of
// groups of sites.
type solver struct{ groups int }

// results is the room that solve needs: X, the inverse Jacobian, and scratch.
func (s solver) results() int { return s.groups * (1 + 2*s.groups) }

// solve is Newton's method. The Jacobian is diagonally dominant once scaled by
// X, and no step takes more than four fifths of a fraction or carries it above
// 1, so the fractions stay in (0, 1]. They are NaN if A is not finite.
func (s solver) solve(affinity, results []float64) {
	const (
		iterations = 200
		tolerance  = 1e-9  // the chord steps that follow square it
		rounding   = 1e-14 // of G, which ill-conditioning can amplify beyond the tolerance
	)
	count := s.groups
	unbonded, inverse, jacobian := results[:count], results[count:count+count*count], results[count+count*count:]
	for i := range unbonded {
		total := 0.0
		for _, value := range affinity[i*count : (i+1)*count] {
			total += value
		}
		unbonded[i] = 2 / (1 + math.Sqrt(1+4*total))
	}
	step := inverse[:count]
	for range iterations {
		imbalance := s.linearise(affinity, unbonded, jacobian, step)
		if !linear.Solve(count, jacobian, step) {
			break
		}
		change := 0.0
		for i, fraction := range unbonded {
			change = max(change, math.Abs(step[i]/fraction))
			unbonded[i] = min(max(fraction-step[i], fraction/5), 1)
		}
		if change < tolerance || imbalance < rounding {
			if s.invert(affinity, unbonded, jacobian, inverse) {
				return
			}
			break
		}
	}
	for i := range results {
		results[i] = math.NaN()
	}
}

// linearise writes G and its Jacobian, and returns the largest |G_s|.
func (s solver) linearise(affinity, unbonded, jacobian, imbalance []float64) (largest float64) {
	for i, fraction := range unbonded {
		row, sum := jacobian[i*s.groups:(i+1)*s.groups], 1.0
		for j, value := range affinity[i*s.groups : (i+1)*s.groups] {
			sum += value * unbonded[j]
			row[j] = fraction * value
		}
		row[i] += sum
		imbalance[i] = fraction*sum - 1
		largest = max(largest, math.Abs(imbalance[i]))
	}
	return largest
}

func (s solver) invert(affinity, unbonded, jacobian, inverse []float64) bool {
	s.linearise(affinity, unbonded, jacobian, inverse)
	clear(inverse)
	for i := range s.groups {
		inverse[i*s.groups+i] = 1
	}
	return linear.Solve(s.groups, jacobian, inverse)
}
