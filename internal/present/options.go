package present

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// The options of a result that belong to a system and not to its model.
const (
	ModelOption          = "model" // of a system whose model is not that of the first
	VapourOption         = "vapour"
	VapourPressureOption = "vapour_pressure"
	FromEndPoints        = "end-points" // a value of VapourPressureOption
)

// ResolvedOptions lists the options as a later stage inherits them, given the form that each
// system's model took. In a joint result, an option of one system has that system in place of a compound.
func ResolvedOptions(systems []fit.System, forms []models.Model) []reports.Option {
	var options []reports.Option
	for i, system := range systems {
		own := slices.Clone(forms[i].Specified().Options)
		if system.Model != systems[0].Model {
			own = append(own, models.Option{Name: ModelOption, Value: system.Model.Name})
		}
		if system.Vapour != "" {
			own = append(own, models.Option{Name: VapourOption, Value: string(system.Vapour)})
		}
		if system.EndPoints {
			own = append(own, models.Option{Name: VapourPressureOption, Value: FromEndPoints})
		}
		for _, option := range own {
			if len(systems) > 1 {
				option.Compound = cmp.Or(option.Compound, strings.Join(compoundNames(system.Compounds), "+"))
			}
			options = append(options, reports.Option(option))
		}
	}
	return distinct(options)
}
