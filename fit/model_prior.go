package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// ModelPrior takes what a predictive model gives for H^E or G^E as weak knowledge.
//
// For each pair of compounds that has fitted data, but none of that property, it adds
// three residuals: at x = 0.25, 0.5 and 0.75, in the middle of the data's temperatures.
type ModelPrior struct {
	// Model is a model of G^E that has nothing to fit.
	Model *models.Definition
	// Uncertainty is that of its values, in J/mol. The default is 200.
	Uncertainty float64
	// Margin, in K, unless 0, adds the same residuals so far below and above the data's temperatures. Estimates
	// at one temperature leave open how the property changes with it, on which a prediction far away depends.
	Margin float64
}

const (
	defaultPriorUncertainty = 200 // J/mol
	widestMargin            = 100 // K
)

// excessProperty is one that a model's estimate can stand in for.
type excessProperty struct {
	symbol string
	kind   datasets.Kind
	// at returns the property in J/mol and, unless slope is nil, its derivatives by the parameters.
	at func(mixture phase.Mixture, temperature float64, x []float64, slope *phase.Slope) (float64, error)
}

var (
	excessEnthalpy = excessProperty{"H^E", datasets.ExcessEnthalpy, enthalpyAt}
	excessGibbs    = excessProperty{"G^E", datasets.ExcessGibbs, gibbsEnergyAt}
)

func enthalpyAt(mixture phase.Mixture, temperature float64, x []float64, slope *phase.Slope) (float64, error) {
	return mixture.ExcessEnthalpy(temperature, 0, x, slope)
}

// gibbsEnergyAt is RT Σ x_i ln γ_i.
func gibbsEnergyAt(mixture phase.Mixture, temperature float64, x []float64, slope *phase.Slope) (float64, error) {
	logGamma, thermal := make([]float64, len(x)), constants.Gas*temperature
	var slopes []phase.Slope
	if slope != nil {
		slopes = make([]phase.Slope, len(x))
	}
	if err := mixture.LogActivityCoefficients(temperature, 0, x, logGamma, slopes); err != nil {
		return 0, err
	}
	if slope != nil {
		slope.Parameters = make([]float64, len(slopes[0].Parameters))
		for i := range slopes {
			floats.AddScaled(slope.Parameters, thermal*x[i], slopes[i].Parameters)
		}
	}
	return thermal * floats.Dot(x, logGamma), nil
}

// expectation is a model's estimate at one state.
type expectation struct {
	T     float64   // K
	x     []float64 // by the system's components
	value float64   // J/mol
}

// addPrior adds the restraint of a prior, which may be nil, and reports whether any pair needed it.
func (s *plannedSystem) addPrior(prior *ModelPrior, of excessProperty) (bool, error) {
	if prior == nil {
		return false, nil
	}
	uncertainty := prior.Uncertainty
	if uncertainty == 0 {
		uncertainty = defaultPriorUncertainty
	}
	switch {
	case prior.Model == nil:
		return false, fmt.Errorf("the prior on %s names no model", of.symbol)
	case !(uncertainty > 0) || math.IsInf(uncertainty, 1):
		return false, fmt.Errorf("the uncertainty of the prior on %s must be above 0", of.symbol)
	case !(prior.Margin >= 0 && prior.Margin <= widestMargin):
		return false, fmt.Errorf("the margin of the prior on %s must be from 0 to %d K", of.symbol, widestMargin)
	case !s.isSolution():
		return false, fmt.Errorf("a prior on %s is for models of liquid solutions, and %s is none", of.symbol, s.Model.Name)
	}
	var expected []expectation
	for _, pair := range s.pairs() {
		ofPair, err := s.expect(prior, of, pair)
		if err != nil {
			return false, fmt.Errorf("the prior on %s: %w", of.symbol, err)
		}
		expected = append(expected, ofPair...)
	}
	if expected == nil {
		return false, nil
	}
	s.restraints = append(s.restraints, restraint{
		size: len(expected), informative: true,
		newCalculator: func(mixture phase.Mixture) restraintCalculator {
			return &priorCalculator{mixture, of, expected, uncertainty, make([]phase.Slope, len(expected))}
		},
	})
	return true, nil
}

// expect returns the estimates for a pair of components, or nil if it needs none.
func (s *plannedSystem) expect(prior *ModelPrior, of excessProperty, pair [2]int) ([]expectation, error) {
	covered := span{low: math.Inf(1), high: math.Inf(-1)}
	for _, t := range s.tables {
		if t.fitted == 0 || !t.holds(pair) {
			continue
		}
		if t.data.Kind == of.kind {
			return nil, nil
		}
		low, high := t.temperatures()
		covered = covered.with(span{low: low, high: high})
	}
	if covered.low > covered.high {
		return nil, nil
	}
	predictor, err := prior.solution(s.Compounds[pair[0]], s.Compounds[pair[1]])
	if err != nil {
		return nil, err
	}
	temperatures := []float64{covered.middle()}
	if prior.Margin > 0 {
		temperatures = append(temperatures, max(covered.low-prior.Margin, covered.low/2), covered.high+prior.Margin)
	}
	var expected []expectation
	for _, temperature := range temperatures {
		for _, fraction := range []float64{0.25, 0.5, 0.75} {
			state := expectation{T: temperature, x: make([]float64, len(s.Compounds))}
			state.x[pair[0]], state.x[pair[1]] = fraction, 1-fraction
			state.value, err = of.at(predictor, temperature, []float64{fraction, 1 - fraction}, nil)
			if err != nil {
				return nil, err
			}
			expected = append(expected, state)
		}
	}
	return expected, nil
}

// solution returns the predictive model of a pair.
func (p *ModelPrior) solution(first, second datasets.Compound) (phase.Mixture, error) {
	model, err := p.Model.New([]models.Component{Component(first), Component(second)}, nil)
	if err != nil {
		return nil, err
	}
	open := func(parameter models.Parameter) bool { return parameter.Fitted }
	liquid, isLiquid := model.(models.ExcessGibbs)
	if !isLiquid || slices.ContainsFunc(model.Specified().Parameters, open) {
		return nil, fmt.Errorf("%s predicts nothing without data; take unifac-dortmund", p.Model.Name)
	}
	return phase.NewSolution(liquid, make([]phase.VapourPressure, 2), phase.IdealVapour)
}

type priorCalculator struct {
	mixture     phase.Mixture
	property    excessProperty
	expected    []expectation
	uncertainty float64
	slopes      []phase.Slope
}

func (*priorCalculator) forget() {}

func (c *priorCalculator) calculate(estimates []estimate, slopes bool) {
	for i, state := range c.expected {
		var slope *phase.Slope
		if slopes {
			slope = &c.slopes[i]
		}
		value, err := c.property.at(c.mixture, state.T, state.x, slope)
		estimates[i] = estimate{value: (value - state.value) / c.uncertainty, err: err}
		if slopes && err == nil {
			floats.Scale(1/c.uncertainty, slope.Parameters)
			estimates[i].slope = slope.Parameters
		}
	}
}
