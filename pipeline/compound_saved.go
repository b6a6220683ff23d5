package pipeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// restoreSaved gives a compound the constants that a parameter file was made with,
// since parameters hold only with the vapour pressures that they were fitted with.
// An entry under compounds prevails, with a warning.
func (g *posing) restoreSaved(compound *datasets.Compound) {
	for _, from := range g.pipeline.filesBehind(g.spec.From) {
		file := g.pipeline.parameterFiles[from.Value]
		place := slices.Index(componentsIn(file), compound.Name)
		if place < 0 {
			continue
		}
		saved := savedCompound(file.Components[place], from.Value)
		restored, changed := overlay(*compound, saved)
		switch {
		case changed == nil:
			*compound = restored
		case g.pipeline.entryOf(compound.Name) != nil:
			g.findings = appendNew(g.findings, finding(reports.Warning,
				"The constants of %s are those under compounds, but the parameters in %s were found with others.",
				compound.Name, from.Value))
		default:
			*compound = restored
			g.findings = appendNew(g.findings, finding(reports.Note,
				"The constants of %s are those in %s, which differ from the bundled ones (%s).",
				compound.Name, from.Value, strings.Join(changed, ", ")))
		}
	}
}

// overlay returns a compound with the saved constants, and the keys of those that differ from its own.
// One that the compound has, or that would be estimated, keeps its credit.
func overlay(compound, saved datasets.Compound) (datasets.Compound, []string) {
	compound.SMILES = cmp.Or(compound.SMILES, saved.SMILES)
	for _, other := range compound.OtherVapourPressures {
		if other.Coefficients() == saved.VapourPressure.Coefficients() {
			compound.VapourPressure, compound.OtherVapourPressures = &other, nil
		}
	}
	var changed []string
	completed := compound.Completed()
	for _, constant := range saved.Constants() {
		if fit.Component(saved.With(constant, completed)) != fit.Component(saved) {
			compound, changed = compound.With(constant, saved), append(changed, string(constant))
		}
	}
	return compound, changed
}
