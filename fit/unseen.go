package fit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
)

// holdUnseen fixes the parameters of a compound or pair that no fitted dataset
// holds. Their slopes are mere rounding errors, which would lead a descent astray.
func (l *layout) holdUnseen() {
	for i := range l.parameters {
		if p := &l.parameters[i]; p.free && p.prior == nil && !l.plan.hasDataOn(p.Compounds) {
			p.free, p.unseen, p.note = false, true, "not fitted, as no data bear on it"
		}
	}
}

// hasDataOn reports whether one fitted dataset has all of the compounds.
func (p *plan) hasDataOn(compounds []string) bool {
	holdsAll := func(data *datasets.Dataset) bool {
		return !slices.ContainsFunc(compounds, func(name string) bool { return !slices.Contains(data.Components, name) })
	}
	for _, system := range p.systems {
		if slices.ContainsFunc(system.tables, func(t *table) bool { return t.fitted > 0 && holdsAll(t.data) }) {
			return true
		}
	}
	return false
}

// checkUnseen warns of defaults that no data have tested, and refuses to pass on mere guesses.
func (p *plan) checkUnseen() error {
	for i, parameter := range p.first.parameters {
		switch owners := strings.Join(parameter.Compounds, " + "); {
		case !parameter.unseen:
		case parameter.known:
			p.warn("No data are on %s, so its parameters were not fitted; do not rely on mixtures that contain it.", owners)
		default:
			return fmt.Errorf("no data are on %s, so %s cannot be fitted; "+
				"add data, give its value, or leave the compound out", owners, p.first.name(i))
		}
	}
	return nil
}
