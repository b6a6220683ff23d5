package starter

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

// priorsFor returns weak priors on the parameters that a trial left open, or on all if the data were too few for one.
func (p *planner) priorsFor(s *stage, tried *fit.Result) []choice {
	const reason = "The data leave this open, so a weak prior keeps it among the usual values."
	var priors []choice
	for _, free := range p.freeParameters(s) {
		weak, ok := p.weakPrior(s, free)
		if ok && (tried == nil || isOpen(tried.Parameter(free.Name), weak)) {
			priors = append(priors, prior(free.Name, weak.Value, weak.Uncertainty, reason))
		}
	}
	return priors
}

// weakPrior returns the default of a pair's parameter, give or take half the range in which it
// usually lies. It reports false for any other, and for one that the stage sets already.
func (p *planner) weakPrior(s *stage, free models.Parameter) (fit.Prior, bool) {
	width := (free.Search.Max - free.Search.Min) / 2
	if free.Series != "" {
		width *= math.Pow(middleTemperature(s.tables), float64(free.Power))
	}
	// The usual range is of a + b/T. An estimate of H^E, which sets b, often takes a and b far beyond it.
	if free.Series != "" && p.problem(s, nil).Systems[0].EnthalpyPrior != nil {
		width *= 3
	}
	isSet := s.makes(freed(free.Name, "")) || s.makes(freed("*."+free.Symbol, ""))
	weak := fit.Prior{Value: rounded(free.Value, 3), Uncertainty: rounded(width, 1)}
	return weak, len(free.Compounds) == 2 && width > 0 && !isSet
}

// isOpen reports whether a fit knows little more of a parameter than the prior does.
func isOpen(fitted *fit.Parameter, weak fit.Prior) bool {
	return fitted != nil && fitted.Fitted && (fitted.Undetermined || fitted.StandardError > weak.Uncertainty/2)
}

// middleTemperature is in K.
func middleTemperature(tables []table) float64 {
	for _, quantity := range []datasets.Quantity{datasets.Temperature, datasets.CriticalTemperature} {
		if low, high := span(tables, quantity); high > 0 {
			return (low + high) / 2
		}
	}
	return 298.15
}

// pairName returns how a stage names a parameter of every pair.
func (s *stage) pairName(symbol string) string {
	if len(s.components) == 2 {
		return symbol
	}
	return "*." + symbol
}
