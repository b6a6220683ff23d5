// Package reduction derives activity coefficients and the excess Gibbs energy
// from measurements of T, P, x and y, with no model of the liquid:
//
//	γ_i = y_i P / (x_i P_sat,i exp(c_i)),   G^E = RT Σ x_i ln γ_i
//
// c_i is 0 for an ideal vapour, and otherwise the virial and Poynting correction.
package reduction

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/fit/endpoints"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/phase/activity"
)

// Basis is what a reduction assumes, in the terms of a [fit.System].
type Basis struct {
	Compounds []datasets.Compound // at least those of the dataset, in any order
	Vapour    phase.Vapour
	// EndPoints lets the dataset's own pure rows set the level of the vapour pressures.
	EndPoints bool
}

// Compound returns the named compound, with no constants if the basis lacks it.
func (b Basis) Compound(name string) datasets.Compound {
	if place := slices.IndexFunc(b.Compounds, func(c datasets.Compound) bool { return c.Name == name }); place >= 0 {
		return b.Compounds[place]
	}
	return datasets.Compound{Name: name}
}

// State is a row that has T, P and x. Its slices are by the dataset's components.
type State struct {
	Row  int
	T, P float64
	X, Y []float64 // Y is NaN where it was not measured
	// Volatility is p_i/(x_i γ_i) in Pa.
	Volatility []float64
	// LogGamma is NaN without y, and for a component that either phase lacks.
	LogGamma []float64
}

// States reduces each row of a vle dataset that has T, P and x.
func States(set *datasets.Dataset, basis Basis) ([]State, error) {
	vapour, err := newVapour(set, basis)
	if err != nil {
		return nil, err
	}
	count := len(set.Components)
	states, space := make([]State, 0, set.Len()), make([]float64, 4*count*set.Len())
	next := func() (part []float64) {
		part, space = space[:count:count], space[count:]
		return part
	}
	for row := range set.Len() {
		s := State{row, value(set, datasets.Temperature, 0, row), value(set, datasets.Pressure, 0, row), next(), next(), next(), next()}
		for i := range count {
			s.X[i], s.Y[i] = value(set, datasets.LiquidFraction, i, row), value(set, datasets.VapourFraction, i, row)
		}
		if !(s.T > 0 && s.P > 0) || slices.ContainsFunc(s.X, math.IsNaN) {
			continue
		}
		if err := vapour.reduce(&s); err != nil {
			return nil, err
		}
		states = append(states, s)
	}
	if len(states) == 0 {
		return nil, errors.New("no row has T, P and x together")
	}
	return states, nil
}

func value(set *datasets.Dataset, quantity datasets.Quantity, component, row int) float64 {
	if column := set.Column(quantity, component); column != nil {
		return column.Values[row]
	}
	return math.NaN()
}

// vapour gives the volatilities of a dataset's components.
type vapour struct {
	names       []string
	saturation  []phase.VapourPressure
	virial      *activity.Virial // nil for an ideal vapour
	partial     []float64
	corrections []activity.Correction
}

func newVapour(set *datasets.Dataset, basis Basis) (*vapour, error) {
	count := len(set.Components)
	v := &vapour{names: set.Components, partial: make([]float64, count), corrections: make([]activity.Correction, count)}
	components := make([]models.Component, count)
	for i, name := range set.Components {
		compound := basis.Compound(name)
		var saturation phase.VapourPressure
		if compound.VapourPressure != nil {
			saturation = compound.VapourPressure.At
		}
		if anchored := endpoints.Anchor(set, i, saturation); basis.EndPoints && anchored != nil {
			saturation = anchored
		}
		if saturation == nil {
			return nil, fmt.Errorf("no vapour pressure is known for %s", name)
		}
		v.saturation, components[i] = append(v.saturation, saturation), fit.Component(compound)
	}
	var err error
	if basis.Vapour == phase.VirialVapour {
		v.virial, err = activity.NewVirial(components)
	}
	return v, err
}

func (v *vapour) reduce(s *State) error {
	for i, saturation := range v.saturation {
		if s.Volatility[i], _ = saturation(s.T); !(s.Volatility[i] > 0) {
			return fmt.Errorf("%s has no vapour pressure at %.2f K", v.names[i], s.T)
		}
	}
	if v.virial != nil {
		v.correct(s)
	}
	for i := range s.X {
		if s.LogGamma[i] = math.NaN(); s.X[i] > 0 && s.Y[i] > 0 {
			s.LogGamma[i] = math.Log(s.Y[i] * s.P / (s.X[i] * s.Volatility[i]))
		}
	}
	return nil
}

// correct multiplies the vapour pressures by exp(c_i). Where y was not measured,
// that of Raoult's law serves: c_i depends on y only through 2B₁₂ − B₁₁ − B₂₂.
func (v *vapour) correct(s *State) {
	total, measured := 0.0, !slices.ContainsFunc(s.Y, math.IsNaN)
	for i, x := range s.X {
		total += x * s.Volatility[i]
	}
	for i, x := range s.X {
		if v.partial[i] = s.P * x * s.Volatility[i] / total; measured {
			v.partial[i] = s.P * s.Y[i]
		}
	}
	v.virial.Correct(s.T, s.Volatility, v.partial, v.corrections)
	for i, correction := range v.corrections {
		s.Volatility[i] *= math.Exp(correction.Value)
	}
}
