// Package reduction derives activity coefficients and the excess Gibbs energy
// from measurements of T, P, x and y, with no model of the liquid:
//
//	γ_i = y_i P / (x_i P_sat,i exp(c_i)),   G^E = RT Σ x_i ln γ_i
//
// c_i is 0 for an ideal vapour, and otherwise the correction that the vapour calls for.
package reduction

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/phase"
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
		s := State{Row: row, X: next(), Y: next(), Volatility: next(), LogGamma: next()}
		s.T, s.P = value(set, datasets.Temperature, 0, row), value(set, datasets.Pressure, 0, row)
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
	names      []string
	saturation []phase.VapourPressure
	correction func(temperature float64, partial, volatility []float64)
	partial    []float64
}

func newVapour(set *datasets.Dataset, basis Basis) (*vapour, error) {
	system := fit.System{Compounds: list.Map(set.Components, basis.Compound), EndPoints: basis.EndPoints}
	v := &vapour{names: set.Components, saturation: system.VapourPressures(set)}
	for i, saturation := range v.saturation {
		if saturation == nil {
			return nil, fmt.Errorf("no vapour pressure is known for %s", v.names[i])
		}
	}
	var err error
	v.partial = make([]float64, len(v.names))
	v.correction, err = basis.Vapour.Correction(list.Map(system.Compounds, fit.Component))
	return v, err
}

func (v *vapour) reduce(s *State) error {
	for i, saturation := range v.saturation {
		s.Volatility[i], _ = saturation(s.T)
		if !(s.Volatility[i] > 0) {
			return fmt.Errorf("%s has no vapour pressure at %.2f K", v.names[i], s.T)
		}
	}
	v.correct(s)
	for i := range s.X {
		s.LogGamma[i] = math.NaN()
		if s.X[i] > 0 && s.Y[i] > 0 {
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
		v.partial[i] = s.P * x * s.Volatility[i] / total
		if measured {
			v.partial[i] = s.P * s.Y[i]
		}
	}
	v.correction(s.T, v.partial, s.Volatility)
}

// BasisOf returns what a system assumes.
func BasisOf(system fit.System) Basis {
	return Basis{Compounds: system.Compounds, Vapour: system.Vapour, EndPoints: system.EndPoints}
}
