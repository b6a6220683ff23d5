package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/reports"
)

// inheritedSettings fixes each parameter of a result at its value.
func (p *Pipeline) inheritedSettings(result *reports.Stage, from string) []fit.Setting {
	var settings []fit.Setting
	for _, parameter := range result.Parameters {
		if math.IsNaN(float64(parameter.Value)) {
			continue
		}
		name := parameter.Name
		if parameter.Compounds != nil {
			name = strings.Join(parameter.Compounds, "+") + "." + parameter.Symbol
		}
		setting := fit.Fix(p.canonicalParameter(name), float64(parameter.Value))
		setting.Note = "from " + from
		settings = append(settings, setting)
	}
	return settings
}

// inheritedOptions returns those options of a result that apply to a model of some components.
func (p *Pipeline) inheritedOptions(
	result *reports.Stage, model *models.Definition, components []string,
) models.Options {
	var options models.Options
	for _, saved := range result.Options {
		option := models.Option{Name: saved.Name, Value: saved.Value}
		definition, known := optionDefinition(model, saved.Name)
		// In a joint result, an option of one system has that system in place of a compound.
		owners := componentsIn(result)
		if saved.Compound != "" {
			owners = strings.Split(saved.Compound, "+")
		}
		for i := range owners {
			owners[i] = p.compounds.Canonical(owners[i])
		}
		applies := within(owners, components)
		switch {
		case definition.ByCompound:
			option.Compound = owners[0]
		case definition.NamesCompound:
			option.Value = p.compounds.Canonical(saved.Value)
			applies = (applies || within(components, owners)) && slices.Contains(components, option.Value)
		case saved.Compound == "":
			applies = true
		}
		if known && applies {
			options = options.With(option)
		}
	}
	return options
}

// inheritedModel returns the model that a joint result used for one of its systems, or nil.
func (p *Pipeline) inheritedModel(result *reports.Stage, components []string) *models.Definition {
	for _, option := range result.Options {
		if option.Name == analysis.ModelOption && unordered(strings.Split(option.Compound, "+")) == unordered(components) {
			model, _ := p.findModel(option.Value) // nil if it is unknown
			return model
		}
	}
	return nil
}

func (p *Pipeline) reportedComponents(systems []system) []reports.Component {
	var components []reports.Component
	for _, s := range systems {
		for _, compound := range p.compoundsOf(s.components) {
			component := reports.Component{Name: compound.Name, CAS: compound.CAS, MolarMass: reports.Number(compound.MolarMass)}
			if !slices.Contains(components, component) {
				components = append(components, component)
			}
		}
	}
	return components
}

// sketch returns a stand-in for the result, with the model's defaults as its values.
func (g *jobProblem) sketch() reports.Stage {
	sketch := reports.Stage{Components: g.sketchedComponents()}
	forms := make([]models.Model, len(g.forms))
	for i := range forms {
		forms[i] = g.forms[i][0]
	}
	sketch.Model, sketch.Options = g.Systems[0].Model.Name, analysis.ResolvedOptions(g.Systems, forms)
	for parameter := range g.definitions() {
		sketch.Parameters = append(sketch.Parameters,
			reports.Parameter{
				Name: parameter.Name, Symbol: parameter.Symbol, Compounds: parameter.Compounds,
				Value: reports.Number(parameter.Value),
			})
	}
	return sketch
}

// inherit takes the values of the selected results, and notes an origin that gives none.
func (g *jobProblem) inherit(o origin, results []*reports.Stage) {
	taken := false
	for _, result := range results {
		if result.Status == reports.NotConverged {
			g.findings = append(g.findings,
				finding(reports.Problem, "The values from %s are of a fit that did not converge.", o.Value))
		}
		if givesEquation(result, g.job.model) {
			taken = true
			continue
		}
		for _, setting := range g.pipeline.inheritedSettings(result, o.Value) {
			if g.has(setting.Name) {
				g.Inherited, taken = append(g.Inherited, setting), true
			}
		}
		if result.Temperatures != nil {
			g.fitted = result.Temperatures
		}
		if g.isSolution() && isFitToEnthalpyAlone(result) && !onlyEnthalpy(g.data) {
			g.findings = appendNew(g.findings, finding(reports.Warning,
				"The values from %s were fitted to H^E alone, which does not determine G^E; "+
					"do not rely on them for phase equilibria.", o.Value))
		}
	}
	if !taken {
		g.ignore(fmt.Sprint("from ", o.Value),
			o.Errorf("%s has no parameter of %s for %s", o.Value, g.job.model.Name, systemNames(g.job.systems)))
	}
}

func isFitToEnthalpyAlone(result *reports.Stage) bool {
	return result.Status == reports.Converged && len(result.Deviations) == 1 &&
		result.Deviations[0].Property == string(datasets.Enthalpy)
}

func onlyEnthalpy(data []*measurement) bool {
	return data != nil && !slices.ContainsFunc(data, func(m *measurement) bool {
		return m.Kind != datasets.ExcessEnthalpy
	})
}
