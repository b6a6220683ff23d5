// Package list has the operations on slices that the parts of the analysis share.
package list

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// Map applies a function to every item.
func Map[From, To any](items []From, of func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = of(item)
	}
	return results
}

// Filter returns a new slice of the items to keep. It is nil if there are none.
func Filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Distinct returns the first of each value, in order.
func Distinct[T comparable](values []T) []T {
	seen := make(map[T]bool, len(values))
	return Filter(values, func(value T) bool {
		first := !seen[value]
		seen[value] = true
		return first
	})
}

// Thin returns at most so many items, evenly spread from the first to the last.
func Thin[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	kept := make([]T, most)
	for i := range kept {
		kept[i] = items[i*(len(items)-1)/(most-1)]
	}
	return kept
}

// Steps returns evenly spaced values from first to last, both included.
func Steps(first, last float64, intervals int) []float64 {
	values := floats.Span(make([]float64, intervals+1), first, last)
	values[intervals] = last
	return values
}

// NaNs returns so many values that are not known.
func NaNs(count int) []float64 { return slices.Repeat([]float64{math.NaN()}, count) }

// Finite is [finite.All] of one value, in the form that [Filter] takes.
func Finite(value float64) bool { return finite.All(value) }

// Sorted returns the finite values in order.
func Sorted(values []float64) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return !Finite(value) })
	slices.Sort(sorted)
	return sorted
}

// Median is that of the finite values, or NaN if there are none.
func Median(values []float64) float64 {
	sorted := Sorted(values)
	if len(sorted) == 0 {
		return math.NaN()
	}
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
