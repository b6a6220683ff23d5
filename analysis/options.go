package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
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
// system's model took. In a joint result, an option that not all share has its system in place of a compound.
func ResolvedOptions(systems []fit.System, forms []models.Model) []reports.Option {
	bySystem := make([]models.Options, len(systems))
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
		bySystem[i] = own
	}
	var options []reports.Option
	for i, system := range systems {
		for _, option := range bySystem[i] {
			lacks := func(other models.Options) bool { return !slices.Contains(other, option) }
			namesCompound := func(d models.OptionDefinition) bool { return d.Name == option.Name && d.NamesCompound }
			isOwn := slices.ContainsFunc(bySystem, lacks) || slices.ContainsFunc(system.Model.Options, namesCompound)
			if len(systems) > 1 && isOwn {
				names := list.Map(system.Compounds, func(c datasets.Compound) string { return c.Name })
				option.Compound = cmp.Or(option.Compound, strings.Join(names, "+"))
			}
			options = append(options, reports.Option(option))
		}
	}
	return list.Distinct(options)
}
