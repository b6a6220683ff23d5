// Package names compares lists of names, such as the compounds of mixtures, whatever their order.
package names

import (
	"slices"
	"strings"
)

// Within reports whether every one of some names is among all.
func Within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}

// Unordered returns a key that is the same for every order of the names.
func Unordered(names []string) string {
	return strings.Join(slices.Sorted(slices.Values(names)), "\n")
}
