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
func (g *jobProblem) restoreSaved(compound *datasets.Compound) {
	for _, from := range g.pipeline.filesBehind(g.spec.From) {
		file := g.pipeline.parameterFiles[from.Value]
		place := slices.Index(componentsIn(file), compound.Name)
		if place < 0 || fitsEquation(file.Model) {
			continue
		}
		saved := savedCompound(file.Components[place], from.Value)
		*compound = fillGaps(*compound, saved)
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

// fillGaps gives a compound the saved vapour pressure if it has none. Saved values that
// are just what would be estimated are dropped, so that they come back with their label.
func fillGaps(compound, saved datasets.Compound) datasets.Compound {
	if compound.VapourPressure == nil {
		compound = compound.With(datasets.ConstantVapourPressure, saved)
	}
	estimated := datasets.Compound{SMILES: compound.SMILES, VapourPressure: compound.VapourPressure}.Completed()
	for _, constant := range compound.Constants() {
		isEstimate := estimated.Credit(constant).Evidence == datasets.Estimated && sameIn(constant, compound, estimated)
		if isEstimate && isFromParameterFile(compound.Credit(constant)) {
			compound = compound.Without(constant)
		}
	}
	return compound
}

// sameIn reports whether models would see no difference in one constant of two compounds.
func sameIn(constant datasets.Constant, first, second datasets.Compound) bool {
	var bare datasets.Compound
	a, b := fit.Component(bare.With(constant, first)), fit.Component(bare.With(constant, second))
	if constant == datasets.ConstantLiquidVolume { // which also stands for the saturated liquid, unless it is estimated
		return a.LiquidVolume == b.LiquidVolume
	}
	return a == b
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
		if !sameIn(constant, saved, completed) {
			compound, changed = compound.With(constant, saved), append(changed, string(constant))
		}
	}
	return compound, changed
}
