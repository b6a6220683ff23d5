package activity

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// NewDimers returns the correction for an ideal gas of monomers and of the dimers
// of carboxylic acids. The fugacity of a compound is the pressure m_i of its monomer.
//
// An acid has the dimer pressure K_i m_i². Two acids also form a mixed dimer, with
// the constant 2√(K_i K_j) of pairs that form by chance. With k_i = √K_i and
// s = Σ k_i m_i, all dimers together then have the pressure s², and
//
//	P = Σ m_i + s²,   y_i = m_i (1 + 2 k_i s)/(P + s²).
//
// y counts a dimer as two molecules, as an analysis of the condensed vapour does.
func NewDimers(components []models.Component) (*Vapour, error) {
	d := &dimers{roots: make([]float64, len(components))}
	var values []float64
	for _, c := range components {
		dimerises := 0.0
		switch {
		case c.Dimerisation != models.Dimerisation{}:
			dimerises = 1
		case c.Family == models.CarboxylicAcid:
			return nil, fmt.Errorf("a dimerising vapour needs the dimerisation constant of %s; give it under compounds", c.Name)
		}
		d.constants = append(d.constants, c.Dimerisation)
		values = append(values, dimerises, c.Dimerisation.A, c.Dimerisation.B)
	}
	vapour := newVapour("dimers", len(components), values, dimerCorrections)
	vapour.findRoot = d.solve
	return vapour, nil
}

// dimers finds s for a vapour of known composition.
type dimers struct {
	constants   []models.Dimerisation
	temperature float64
	roots       []float64 // k_i at that temperature, in 1/√Pa
}

// solve returns the root of s/(P + s²) − Σ k_i y_i/(1 + 2 k_i s). That function rises
// and is concave from 0 to the root, so Newton's method from 0 cannot overshoot.
func (d *dimers) solve(temperature float64, partialPressures []float64) float64 {
	if temperature != d.temperature {
		d.temperature = temperature
		for i, c := range d.constants {
			if c != (models.Dimerisation{}) {
				d.roots[i] = math.Exp((c.A + c.B/temperature) / 2)
			}
		}
	}
	pressure, s := floats.Sum(partialPressures), 0.0
	for range 100 {
		molecules := pressure + s*s
		misfit, slope := s/molecules, (pressure-s*s)/(molecules*molecules)
		for i, k := range d.roots {
			bound := k / (1 + 2*k*s)
			misfit -= bound * partialPressures[i] / pressure
			slope += 2 * bound * bound * partialPressures[i] / pressure
		}
		s -= misfit / slope
		if math.Abs(misfit) <= 1e-14*s*slope {
			break
		}
	}
	return s
}

// dimerCorrections returns c_i = ln(m_sat,i/P_sat,i) − ln(m_i/p_i). One more step of
// Newton's method from the converged s gives it its exact first derivatives.
func dimerCorrections(in vapourInputs) []symbolic.Expr {
	pressure, s := symbolic.Sum(in.partial...), in.root
	roots := make([]symbolic.Expr, len(in.partial))
	misfit := s.Div(pressure.Add(s.Pow(2)))
	for i, partial := range in.partial {
		dimerises, a, b := in.constants[3*i], in.constants[3*i+1], in.constants[3*i+2]
		roots[i] = dimerises.Mul(symbolic.Exp(a.Add(b.Div(in.temperature)).Scale(0.5)))
		misfit = misfit.Sub(roots[i].Mul(partial).Div(pressure).Div(roots[i].Mul(s).Scale(2).Shift(1)))
	}
	s = s.Sub(misfit.Div(symbolic.Derive(misfit, in.root)))

	corrections := make([]symbolic.Expr, len(roots))
	for i, k := range roots {
		// The pure saturated vapour has P_sat = m + K m².
		saturated := symbolic.Sqrt(k.Pow(2).Mul(in.saturation[i]).Scale(4).Shift(1)).Shift(1).Scale(0.5) // P_sat/m
		mixed := k.Mul(s).Scale(2).Shift(1).Div(s.Pow(2).Div(pressure).Shift(1))                         // p_i/m_i
		corrections[i] = symbolic.Log(mixed.Div(saturated))
	}
	return corrections
}
