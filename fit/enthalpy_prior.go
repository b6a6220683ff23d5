package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
)

// EnthalpyPrior takes the H^E of a predictive model as weak knowledge of how the
// activity coefficients depend on temperature, which VLE over a narrow range hardly shows.
//
// It concerns each pair of compounds that has fitted data but no fitted H^E, and
// adds three residuals: at x = 0.25, 0.5 and 0.75 in the middle of the data's temperatures.
type EnthalpyPrior struct {
	// Model is a model of G^E, which is taken with its default parameters.
	Model *models.Definition
	// Uncertainty is that of its H^E, in J/mol. The default is 200.
	Uncertainty float64
}

const defaultEnthalpyUncertainty = 200 // J/mol

// expectedEnthalpy is the estimate of H^E at one state.
type expectedEnthalpy struct {
	T     float64   // K
	x     []float64 // by the system's components
	value float64   // J/mol
}

func (s *plannedSystem) addEnthalpyPrior() error {
	uncertainty := s.EnthalpyPrior.Uncertainty
	if uncertainty == 0 {
		uncertainty = defaultEnthalpyUncertainty
	}
	switch {
	case s.EnthalpyPrior.Model == nil:
		return errors.New("the prior on H^E names no model")
	case !(uncertainty > 0) || !finite(uncertainty):
		return errors.New("the uncertainty of the prior on H^E must be above 0")
	case !s.isSolution():
		return fmt.Errorf("a prior on H^E is for models of liquid solutions, and %s is none", s.Model.Name)
	}
	var expected []expectedEnthalpy
	for second := range s.Compounds {
		for first := range second {
			ofPair, err := s.expectEnthalpies(first, second)
			if err != nil {
				return fmt.Errorf("the prior on H^E: %w", err)
			}
			expected = append(expected, ofPair...)
		}
	}
	if expected == nil {
		return nil
	}
	s.expectsEnthalpy = true
	s.restraints = append(s.restraints, restraint{
		size: len(expected), informative: true,
		newCalculator: func(mixture phase.Mixture) restraintCalculator {
			return &enthalpyPriorCalculator{mixture, expected, uncertainty, make([]phase.Slope, len(expected))}
		},
	})
	return nil
}

// expectEnthalpies returns the estimates for a pair of components, or nil if it needs none.
func (s *plannedSystem) expectEnthalpies(first, second int) ([]expectedEnthalpy, error) {
	covered := span{low: math.Inf(1), high: math.Inf(-1)}
	for _, t := range s.tables {
		if t.fitted > 0 && slices.Contains(t.index, first) && slices.Contains(t.index, second) {
			low, high := t.temperatures()
			covered = covered.with(span{low, high, t.data.Kind == datasets.ExcessEnthalpy})
		}
	}
	if covered.enthalpy || covered.low > covered.high {
		return nil, nil
	}
	predictor, err := s.EnthalpyPrior.solution(s.Compounds[first], s.Compounds[second])
	if err != nil {
		return nil, err
	}
	var expected []expectedEnthalpy
	for _, fraction := range []float64{0.25, 0.5, 0.75} {
		state := expectedEnthalpy{T: covered.middle(), x: make([]float64, len(s.Compounds))}
		state.x[first], state.x[second] = fraction, 1-fraction
		state.value, err = predictor.ExcessEnthalpy(state.T, 0, []float64{fraction, 1 - fraction}, nil)
		if err != nil {
			return nil, err
		}
		expected = append(expected, state)
	}
	return expected, nil
}

// solution returns the predictive model of a pair.
func (p *EnthalpyPrior) solution(first, second datasets.Compound) (phase.Mixture, error) {
	model, err := p.Model.New([]models.Component{Component(first), Component(second)}, nil)
	if err != nil {
		return nil, err
	}
	open := func(parameter models.Parameter) bool { return parameter.Fitted }
	liquid, isLiquid := model.(models.ExcessGibbs)
	if !isLiquid || slices.ContainsFunc(model.Specified().Parameters, open) {
		return nil, fmt.Errorf("%s does not predict H^E without data; take unifac-dortmund", p.Model.Name)
	}
	return phase.NewSolution(liquid, make([]phase.VapourPressure, 2), phase.IdealVapour)
}

type enthalpyPriorCalculator struct {
	mixture     phase.Mixture
	expected    []expectedEnthalpy
	uncertainty float64
	slopes      []phase.Slope
}

func (*enthalpyPriorCalculator) forget() {}

func (c *enthalpyPriorCalculator) calculate(estimates []estimate, slopes bool) {
	for i, state := range c.expected {
		var slope *phase.Slope
		if slopes {
			slope = &c.slopes[i]
		}
		enthalpy, err := c.mixture.ExcessEnthalpy(state.T, 0, state.x, slope)
		estimates[i] = estimate{value: (enthalpy - state.value) / c.uncertainty, err: err}
		if slopes && err == nil {
			floats.Scale(1/c.uncertainty, slope.Parameters)
			estimates[i].slope = slope.Parameters
		}
	}
}
