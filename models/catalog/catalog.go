// Package catalog is the one table from names to models.
package catalog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/alkane"
	"github.com/thermofit/thermofit/models/calm"
	"github.com/thermofit/thermofit/models/correlation"
	"github.com/thermofit/thermofit/models/cubic"
	"github.com/thermofit/thermofit/models/nrtl"
	"github.com/thermofit/thermofit/models/pcsaft"
	"github.com/thermofit/thermofit/models/safths"
	"github.com/thermofit/thermofit/models/stptd"
	"github.com/thermofit/thermofit/models/unifac"
	"github.com/thermofit/thermofit/models/uniquac"
	"github.com/thermofit/thermofit/models/wilson"
)

var table = []*models.Definition{
	// Liquid solutions.
	calm.Extended,
	calm.Definition,
	nrtl.Definition,
	wilson.Definition,
	uniquac.Definition,
	unifac.Definition,
	unifac.Dortmund,

	// Correlations of one property.
	correlation.RedlichKister,
	correlation.Antoine,
	correlation.Wagner,
	correlation.DIPPR101,

	// Equations of state.
	safths.Definition,
	pcsaft.Definition,
	cubic.PengRobinson,
	cubic.SRK,
	cubic.CPA,

	// Molecular theories.
	alkane.Definition,
	stptd.Definition,
	stptd.Dimer,
	stptd.FirstOrder,
}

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
