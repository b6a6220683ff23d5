package findings

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/reports"
)

// onConstants tells of the estimated and the weak constants that a system's results rest on. A fit
// makes up for most of their error, so they are a note unless an estimate sets the level of pressure unchecked.
func onConstants(system fitted.System) []reports.Finding {
	isDoubtful := func(compound datasets.Compound) bool {
		hasDoubt := func(c datasets.Constant) bool { return compound.Credit(c).Evidence != "" }
		return slices.ContainsFunc(compound.Constants(), hasDoubt)
	}
	if !slices.ContainsFunc(system.Compounds, isDoubtful) {
		return nil
	}
	setsPressure := func(credit datasets.Credit) bool {
		if system.Family == fitted.EquationOfState {
			return credit.Constant == datasets.ConstantCriticalTemperature && len(system.Data) == 0
		}
		return credit.Constant == datasets.ConstantVapourPressure && !system.EndPoints && system.Family == fitted.ExcessGibbs
	}
	var found []reports.Finding
	for i, credits := range system.Credits() {
		name := system.Compounds[i].Name
		with := func(evidence datasets.Evidence) ([]datasets.Credit, string) {
			own := list.Filter(credits, func(credit datasets.Credit) bool { return credit.Evidence == evidence })
			return own, display.Listed(list.Map(own, func(c datasets.Credit) string { return display.Constant(c.Constant) }))
		}
		if estimated, names := with(datasets.Estimated); estimated != nil {
			found = append(found, doubtfulConstant.Graded(warningIf(slices.ContainsFunc(estimated, setsPressure)),
				"Estimated, not measured, for %s: %s. Give better values under compounds if you have them.", name, names))
		}
		if weak, names := with(datasets.Weak); weak != nil {
			found = append(found, doubtfulConstant.Note(
				"On weak evidence, from one source or from sources that disagree, for %s: %s.", name, names))
		}
	}
	return found
}
