package phase

import (
	"errors"
	"fmt"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// VapourPressure returns the vapour pressure of a pure liquid in Pa and its
// slope in Pa/K at a temperature in K, or NaN where there is none.
type VapourPressure func(temperature float64) (pressure, slope float64)

// ErrNoVapourPressure reports that a component of a Solution has no vapour
// pressure at the temperature asked for.
var ErrNoVapourPressure = errors.New("a component has no vapour pressure at this temperature")

// Solution is a [Mixture] whose liquid follows a model of G^E.
type Solution struct {
	model      models.ExcessGibbs
	components int
	parameters []float64
	kernels    [activity.Kernels]kernelState
	expected   expectedStates
	vapour     vapourState
	// escaping gives the γ of x γ P_sat. It is this solution, unless a gas follows Henry's law.
	escaping *Solution
}

// NewSolution returns the model at its default parameters. Vapour pressures, one
// for each component, are needed for bubble and dew points only and may be nil.
func NewSolution(model models.ExcessGibbs, vapourPressures []VapourPressure, vapour Vapour) (*Solution, error) {
	specification := model.Specified()
	count := len(specification.Components)
	if vapourPressures != nil && len(vapourPressures) != count {
		return nil, fmt.Errorf("%d vapour pressures for %d components", len(vapourPressures), count)
	}
	s := &Solution{
		model: model, components: count, parameters: specification.Defaults(),
		vapour: newVapourState(count, vapourPressures),
	}
	var err error
	s.vapour.real, err = newRealVapour(specification.Components, vapour)
	if err != nil {
		return nil, err
	}
	s.escaping, err = referGases(s)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Model returns the model.
func (s *Solution) Model() models.Model { return s.model }

// Parameters returns the values that were last set. They must not be changed.
func (s *Solution) Parameters() []float64 { return s.parameters }

// SetParameters copies new values, in the order of the model's parameters.
func (s *Solution) SetParameters(values []float64) {
	copy(s.parameters, values)
	s.forgetParameters()
	if s.escaping != s {
		s.escaping.forgetParameters()
	}
}

// read takes the derivatives that follow a value in a kernel's row.
func (s *Slope) read(row []float64) {
	count := len(row) - 3
	s.size(count)
	copy(s.Parameters, row[1:])
	s.T, s.X = row[count+1], row[count+2]
}

// LogActivityCoefficients writes ln γ of each component. The pressure is ignored.
func (s *Solution) LogActivityCoefficients(temperature, _ float64, x, logGamma []float64, slopes []Slope) error {
	if !validState(temperature, x, s.components) {
		return ErrInvalidState
	}
	outputs, width := s.run(activity.LogGamma, slopes != nil, temperature, x)
	for i := range x {
		row := outputs[i*width : (i+1)*width]
		if !finite.All(row[0]) {
			return ErrNoSolution
		}
		logGamma[i] = row[0]
		if slopes != nil {
			slopes[i].read(row)
		}
	}
	return nil
}

// ExcessEnthalpy returns H^E in J/mol. The pressure is ignored.
func (s *Solution) ExcessEnthalpy(temperature, _ float64, x []float64, slope *Slope) (float64, error) {
	return s.excess(activity.Enthalpy, temperature, x, slope)
}

// ExcessHeatCapacity returns Cp^E in J/(mol K). The slope may be nil.
func (s *Solution) ExcessHeatCapacity(temperature float64, x []float64, slope *Slope) (float64, error) {
	return s.excess(activity.HeatCapacity, temperature, x, slope)
}

// excess evaluates a kernel that has one value.
func (s *Solution) excess(kernel activity.Kernel, temperature float64, x []float64, slope *Slope) (float64, error) {
	if !validState(temperature, x, s.components) {
		return 0, ErrInvalidState
	}
	row, _ := s.run(kernel, slope != nil, temperature, x)
	if !finite.All(row[0]) {
		return 0, ErrNoSolution
	}
	if slope != nil {
		slope.read(row)
	}
	return row[0], nil
}
