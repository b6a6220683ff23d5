package phrase

import (
	"fmt"
	"strings"
)

// Numbered is "ethanol (1) + water (2)", or the name of a pure compound.
func Numbered(names []string) string {
	if len(names) == 1 {
		return names[0]
	}
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = fmt.Sprintf("%s (%d)", name, i+1)
	}
	return strings.Join(parts, " + ")
}

// Mixture is "ethanol + water".
func Mixture(names []string) string { return strings.Join(names, " + ") }
