package fitted

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/models"
)

// Confidence gives half the width of the 95 % interval of a quantity, from its
// derivatives by the parameters of a model. It is NaN where no fit says.
type Confidence func(slope []float64) float64

// NoConfidence is that of a model whose parameters have no known errors.
func NoConfidence([]float64) float64 { return math.NaN() }

// confidenceOf is that of one system of a fit: Student's t times the standard error.
func confidenceOf(result *fit.Result, system int) Confidence {
	if result.Freedom < 1 || !result.Converged {
		return NoConfidence
	}
	student := sync.OnceValue(func() float64 {
		return distuv.StudentsT{Sigma: 1, Nu: float64(result.Freedom)}.Quantile(0.975)
	})
	return func(slope []float64) float64 {
		if len(slope) == 0 {
			return math.NaN()
		}
		return student() * result.StandardError(system, slope)
	}
}

// CarriedFrom returns the confidence that a fit gives to the system, which has
// the fit's values, perhaps in another order. There is none if a fitted value was
// replaced, or if no one system of the fit has all the fitted parameters.
func (s System) CarriedFrom(origin *fit.Result) Confidence {
	if origin == nil {
		return NoConfidence
	}
	for _, source := range Systems(origin) {
		places, complete := s.placesIn(source)
		if !complete {
			continue
		}
		return func(slope []float64) float64 {
			carried := make([]float64, len(source.Values))
			for k, place := range places {
				if place >= 0 && k < len(slope) {
					carried[place] = slope[k]
				}
			}
			return source.Margin(carried)
		}
	}
	return NoConfidence
}

// placesIn finds each of the system's parameters that was fitted in a system of another result. The rest have −1.
func (s System) placesIn(source System) (places []int, complete bool) {
	theirs := source.Mixture.Model().Specified().Parameters
	for k, own := range s.Mixture.Model().Specified().Parameters {
		name, place := own.QualifiedName(), -1
		if found := source.Result.Parameter(name); found != nil && found.Fitted {
			place = slices.IndexFunc(theirs, func(other models.Parameter) bool { return other.Matches(name) })
			if place < 0 || found.Value != s.Values[k] {
				return nil, false
			}
			complete = true
		}
		places = append(places, place)
	}
	return places, complete
}
