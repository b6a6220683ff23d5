package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

// confidence gives half the width of the 95 % interval of a quantity, from its
// derivatives by the parameters of a model. It is NaN where no fit says.
type confidence func(slope []float64) float64

func noConfidence([]float64) float64 { return math.NaN() }

// confidenceOf is that of one system of a fit: Student's t times the standard error.
func confidenceOf(result *fit.Result, system int) confidence {
	if result.Freedom < 1 || !result.Converged {
		return noConfidence
	}
	factor := distuv.StudentsT{Sigma: 1, Nu: float64(result.Freedom)}.Quantile(0.975)
	return func(slope []float64) float64 {
		if len(slope) == 0 {
			return math.NaN()
		}
		return factor * result.StandardError(system, slope)
	}
}

func (c comparison) confidence() confidence { return confidenceOf(c.result, c.system) }

// confidence carries that of the fit over to the predicted system, whose
// parameters may be in another order. There is none if a fitted value was
// replaced, or if no one system of the fit has all the fitted parameters.
func (p *prediction) confidence() confidence {
	if p.Fitted == nil {
		return noConfidence
	}
	for s := range p.Fitted.Systems {
		places, complete := p.placesIn(&p.Fitted.Systems[s])
		if !complete {
			continue
		}
		margin, count := confidenceOf(p.Fitted, s), len(p.Fitted.Systems[s].Values)
		return func(slope []float64) float64 {
			carried := make([]float64, count)
			for k, place := range places {
				if place >= 0 && k < len(slope) {
					carried[place] = slope[k]
				}
			}
			return margin(carried)
		}
	}
	return noConfidence
}

// placesIn finds each predicted parameter that was fitted in a system of the fit. The others have −1.
func (p *prediction) placesIn(fitted *fit.SystemResult) (places []int, complete bool) {
	theirs := fitted.Mixture.Model().Specified().Parameters
	for k, own := range p.system.Mixture.Model().Specified().Parameters {
		name, place := own.QualifiedName(), -1
		if found := p.Fitted.Parameter(name); found != nil && found.Fitted {
			place = slices.IndexFunc(theirs, func(other models.Parameter) bool { return other.Matches(name) })
			if place < 0 || found.Value != p.system.Values[k] {
				return nil, false
			}
			complete = true
		}
		places = append(places, place)
	}
	return places, complete
}
