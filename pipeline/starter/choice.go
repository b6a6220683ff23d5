package starter

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// choice is one key of a stage, with the reason for it and its effect on a trial.
type choice struct {
	// group is the mapping that holds the key, such as "options", or "" for a key of the stage itself.
	group, key, value string
	reason            string
	apply             func(*fit.Problem) // nil if it has no effect on a trial
}

const (
	optionsGroup     = "options"
	parametersGroup  = "parameters"
	uncertaintyGroup = "uncertainty"
)

func (c choice) sameKey(other choice) bool { return c.group == other.group && c.key == other.key }

func option(name, value, reason string) choice {
	return choice{optionsGroup, name, scalar(value), reason, func(p *fit.Problem) {
		p.Systems[0].Options = p.Systems[0].Options.With(models.Option{Name: name, Value: value})
	}}
}

func vapour(treatment phase.Vapour, reason string) choice {
	return choice{optionsGroup, "vapour", string(treatment), reason, func(p *fit.Problem) {
		p.Systems[0].Vapour = treatment
	}}
}

func endPoints(reason string) choice {
	return choice{optionsGroup, "vapour_pressure", "end-points", reason, func(p *fit.Problem) {
		p.Systems[0].EndPoints = true
	}}
}

func objective(residuals fit.Objective, reason string) choice {
	return choice{"", "objective", string(residuals), reason, func(p *fit.Problem) { p.Objective = residuals }}
}

func loss(cost fit.Loss, reason string) choice {
	return choice{"", "loss", string(cost), reason, func(p *fit.Problem) { p.Loss = cost }}
}

func fixedTerms(reason string) choice {
	return choice{"", "temperature_terms", "fixed", reason, func(p *fit.Problem) { p.FixTemperatureTerms = true }}
}

// enthalpyPrior is about as uncertain as Dortmund's UNIFAC is in H^E. Its margin carries a fit to other temperatures.
func enthalpyPrior(model *models.Definition, reason string) choice {
	prior := &fit.ModelPrior{Model: model, Uncertainty: 200, Margin: 20}
	return choice{"", "enthalpy_prior", priorText(prior), reason, func(p *fit.Problem) {
		p.Systems[0].EnthalpyPrior = prior
	}}
}

// UNIFAC was fitted to VLE above all. Its G^E is usually off by the first of these, in J/mol, and often by the second.
const usualGibbsError, largeGibbsError = 50, 200

func gibbsPrior(model *models.Definition, uncertainty float64, reason string) choice {
	prior := &fit.ModelPrior{Model: model, Uncertainty: uncertainty}
	return choice{"", "gibbs_prior", priorText(prior), reason, func(p *fit.Problem) { p.Systems[0].GibbsPrior = prior }}
}

func priorText(prior *fit.ModelPrior) string {
	text := fmt.Sprintf("model: %s, uncertainty: %g J/mol", prior.Model.Name, prior.Uncertainty)
	if prior.Margin > 0 {
		text += fmt.Sprintf(", margin: %g K", prior.Margin)
	}
	return "{" + text + "}"
}

// uncertainty gives P a relative one, or another quantity an absolute one in SI units.
func uncertainty(quantity datasets.Quantity, value float64, reason string) choice {
	given, text := fit.Uncertainty{Quantity: quantity, Value: value}, strings.TrimSpace(number(value)+" "+quantity.Unit())
	if quantity == datasets.Pressure {
		given.Relative, text = true, number(rounded(100*value, 3))+"%"
	}
	return choice{uncertaintyGroup, string(quantity), text, reason, func(p *fit.Problem) {
		p.Uncertainties = append(p.Uncertainties, given)
	}}
}

func properties(fitted []datasets.Quantity, reason string) choice {
	var names []string
	for _, quantity := range fitted {
		names = append(names, string(quantity))
	}
	return choice{"", "properties", list(names), reason, func(p *fit.Problem) { p.Properties = fitted }}
}

func fixed(name string, value float64, reason string) choice {
	return parameter(fit.Fix(name, value), number(value), reason)
}

func freed(name, reason string) choice { return parameter(fit.Setting{Name: name}, "{}", reason) }

func prior(name string, value, uncertainty float64, reason string) choice {
	setting := fit.Setting{Name: name, Prior: &fit.Prior{Value: value, Uncertainty: uncertainty}}
	return parameter(setting, fmt.Sprintf("{prior: %s ± %s}", number(value), number(uncertainty)), reason)
}

// boundedPrior also keeps the parameter above a value.
func boundedPrior(name string, value, uncertainty, lowest float64, reason string) choice {
	setting := fit.Setting{Name: name, Prior: &fit.Prior{Value: value, Uncertainty: uncertainty}, Min: &lowest}
	text := fmt.Sprintf("{prior: %s ± %s, min: %s}", number(value), number(uncertainty), number(lowest))
	return parameter(setting, text, reason)
}

func parameter(setting fit.Setting, value, reason string) choice {
	return choice{parametersGroup, setting.Name, value, reason, func(p *fit.Problem) {
		p.Parameters = append(p.Parameters, setting)
	}}
}

// startingAt returns a copy of the stage in which a free parameter has a start.
func (s *stage) startingAt(name string, start float64) *stage {
	set := freed(name, "")
	if at := slices.IndexFunc(s.choices, set.sameKey); at >= 0 {
		set = s.choices[at]
	}
	others := strings.Trim(set.value, "{}")
	set.value = "{" + strings.TrimSuffix("start: "+number(start)+", "+others, ", ") + "}"
	return s.with(set)
}

func number(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

// rounded keeps some significant digits.
func rounded(value float64, digits int) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it reads what it wrote
	return short
}
