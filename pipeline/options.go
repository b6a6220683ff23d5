package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// solutionOptions are given among a model's options, but concern the vapour above a liquid solution.
var solutionOptions = []models.OptionDefinition{
	{Name: analysis.VapourOption, Choices: []string{
		string(phase.IdealVapour), string(phase.VirialVapour),
		string(phase.PolarVirialVapour), string(phase.DimerisingVapour),
	}},
	{Name: analysis.VapourPressureOption, Choices: []string{"correlation", analysis.FromEndPoints}},
}

func optionDefinition(model *models.Definition, name string) (models.OptionDefinition, bool) {
	for _, definition := range slices.Concat(model.Options, solutionOptions) {
		if definition.Name == name {
			return definition, true
		}
	}
	return models.OptionDefinition{}, false
}

// optionNames lists the options that any of some models take.
func optionNames(definitions ...*models.Definition) []string {
	var options []models.OptionDefinition
	for _, model := range definitions {
		options = append(options, model.Options...)
	}
	var names []string
	for _, option := range append(options, solutionOptions...) {
		names = append(names, option.Name)
	}
	return names
}

// options returns what one entry of the key options means for a model of some components.
func (g *jobProblem) options(
	entry strictyaml.Entry[optionSpec], model *models.Definition, components []string, used map[string]bool,
) models.Options {
	key := fmt.Sprint("option ", entry.Key, " on line ", entry.Line)
	definition, known := optionDefinition(model, entry.Key)
	if !known {
		hint := strictyaml.Hint(entry.Key, optionNames(model))
		g.ignore(key, entry.Errorf("model %s has no option %q; %s", model.Name, entry.Key, hint))
		return nil
	}
	used[key], g.optionPositions[entry.Key] = true, entry.Position
	var options models.Options
	for _, item := range entry.Value.ByCompound {
		compound := g.pipeline.compounds.Canonical(item.Key)
		if itemKey := key + " of " + compound; slices.Contains(components, compound) {
			used[itemKey] = true
			options = append(options, models.Option{Name: entry.Key, Compound: compound, Value: string(item.Value)})
		} else {
			hint := strictyaml.Hint(item.Key, components)
			g.ignore(itemKey, item.Errorf("option %s: %q is not a component; %s", entry.Key, item.Key, hint))
		}
	}
	if entry.Value.Value == "" {
		return options
	}
	option := models.Option{Name: entry.Key, Value: string(entry.Value.Value)}
	if definition.NamesCompound && strings.EqualFold(option.Value, definition.Default) {
		option.Value = definition.Default
	} else if definition.NamesCompound {
		option.Value = g.pipeline.compounds.Canonical(option.Value)
		valueKey := key + " as " + option.Value
		if !slices.Contains(components, option.Value) {
			g.ignore(valueKey, entry.Errorf("option %s: %q is not a component; %s", entry.Key, option.Value,
				strictyaml.Hint(option.Value, append(slices.Clip(components), definition.Default))))
			return nil
		}
		used[valueKey] = true
	}
	if definition.ByCompound && len(components) == 1 {
		option.Compound = components[0]
	}
	return models.Options{option}
}

// applyOptions gives a system its options, of which later ones override earlier ones.
func (g *jobProblem) applyOptions(system *fit.System, options models.Options) error {
	for _, option := range options {
		definition, _ := optionDefinition(system.Model, option.Name)
		var valid bool
		option.Value, valid = strictyaml.Choose(option.Value, definition.Choices)
		if !valid {
			return g.place(&models.OptionError{Option: option,
				Problem: fmt.Sprintf("it cannot be %q; %s", option.Value, strictyaml.Hint(option.Value, definition.Choices))})
		}
		switch {
		case option.Name != analysis.VapourOption && option.Name != analysis.VapourPressureOption:
			system.Options = system.Options.With(option)
		case option.Compound != "":
			return g.place(&models.OptionError{Option: option, Problem: "it takes one value, not one for each compound"})
		case option.Name == analysis.VapourOption:
			system.Vapour = phase.Vapour(option.Value)
		default:
			system.EndPoints = option.Value == analysis.FromEndPoints
		}
	}
	return nil
}

// warnOfOtherOptions notices a result that was found with some options, and is used in a system with others.
func (g *jobProblem) warnOfOtherOptions(result *reports.Stage, inherited models.Options, system fit.System) {
	ideal := models.Option{Name: analysis.VapourOption, Value: string(phase.IdealVapour)}
	now := system.Options.With(models.Option{Name: ideal.Name, Value: cmp.Or(string(system.Vapour), ideal.Value)})
	then := models.Options{ideal}
	for _, option := range inherited {
		then = then.With(option)
	}
	for _, was := range then {
		// In a joint result, the vapour of a system other than this one is not known here.
		unknown := was == ideal && result.Systems != nil
		if is := now.For(was.Name, was.Compound); is != "" && !strings.EqualFold(is, was.Value) && !unknown {
			g.findings = appendNew(g.findings, finding(reports.Warning,
				"The values from %s were found with %s: %s, but are used here with %s.",
				result.Name, strings.TrimSuffix(was.Name+" of "+was.Compound, " of "), was.Value, is))
		}
	}
}
