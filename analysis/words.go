package analysis

import (
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// number writes at most five significant digits.
func number(value float64) string { return rounded(value, 5) }

func rounded(value float64, digits int) string {
	return grid.Number(value, grid.Shortest(value, digits)).String()
}

// listed is "a", "a and b" or "a, b and c".
func listed(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

func compoundNames(compounds []datasets.Compound) []string {
	names := make([]string, len(compounds))
	for i, compound := range compounds {
		names[i] = compound.Name
	}
	return names
}
