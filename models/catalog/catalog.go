// Package catalog is the one table from names to models.
package catalog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/models"
)

var table = slices.Concat(solutions, fluids)

// All returns the definition of every model.
func All() []*models.Definition { return slices.Clone(table) }

// Find returns the definition of the named model.
func Find(name string) (*models.Definition, error) {
	names := make([]string, len(table))
	for i, definition := range table {
		if strings.EqualFold(definition.Name, name) {
			return definition, nil
		}
		names[i] = definition.Name
	}
	return nil, fmt.Errorf("unknown model %q; the models are %s", name, strings.Join(names, ", "))
}
