package activity

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// Virial gives the correction c_i in p_i = x_i γ_i P_sat,i exp(c_i), for a vapour
// with second virial coefficients and an incompressible liquid (Poynting):
//
//	RT c_i = B_ii P_sat,i + V_i (P − P_sat,i) − (2 Σ_j y_j B_ij − B) P
type Virial struct {
	machine *symbolic.Machine
	state   []float64
}

// Correction is c_i with its derivatives.
type Correction struct {
	Value              float64
	ByTemperature      float64   // at constant vapour pressure
	ByVapourPressure   float64   // by its own component's
	ByPartialPressures []float64 // by each p_j
}

// fluid is what the correlation needs of a compound, in SI units.
type fluid struct{ temperature, pressure, volume, acentricFactor, liquidVolume symbolic.Expr }

const constantsPerFluid = 5

// NewVirial returns the correction for the components, or names the constant that one lacks.
func NewVirial(components []models.Component) (*Virial, error) {
	var values []float64
	for _, c := range components {
		if min(c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume, c.LiquidVolume) <= 0 || c.AcentricFactor == 0 {
			return nil, fmt.Errorf("a virial vapour needs Tc, Pc, Vc, omega and the liquid volume of %s; give them under compounds", c.Name)
		}
		values = append(values, c.CriticalTemperature, c.CriticalPressure, c.CriticalVolume, c.AcentricFactor, c.LiquidVolume)
	}
	count := len(components)
	machine := symbolic.Cached(fmt.Sprint("virial ", count), "correction", func() *symbolic.Program { return buildVirial(count) }).NewMachine()
	machine.Set(0, values...)
	return &Virial{machine: machine, state: make([]float64, 1+count)}, nil
}

// Correct fills one correction for each component. They are valid until the next call.
func (v *Virial) Correct(temperature float64, vapourPressures, partialPressures []float64, corrections []Correction) {
	v.state[0] = temperature
	copy(v.state[1:], vapourPressures)
	v.machine.Set(1, v.state...)
	v.machine.Set(2, partialPressures...)
	outputs := v.machine.Run()
	width := 3 + len(corrections)
	for i := range corrections {
		row := outputs[i*width : (i+1)*width]
		corrections[i] = Correction{row[0], row[1], row[2], row[3:]}
	}
}

func buildVirial(count int) *symbolic.Program {
	graph := symbolic.NewGraph()
	var fluids []fluid
	for c := range slices.Chunk(graph.Stage(constantsPerFluid*count), constantsPerFluid) {
		fluids = append(fluids, fluid{c[0], c[1], c[2], c[3], c[4]})
	}
	state := graph.Stage(1 + count)
	temperature, saturation := state[0], state[1:]
	partial := graph.Stage(count)
	pressure := symbolic.Sum(partial...)

	rows := make([]symbolic.Expr, count) // Σ_j p_j B_ij
	for i := range fluids {
		for j := range fluids {
			rows[i] = rows[i].Add(partial[j].Mul(secondVirial(fluids[min(i, j)], fluids[max(i, j)], temperature)))
		}
	}
	mixture := symbolic.Dot(partial, rows).Div(pressure) // B·P
	var outputs []symbolic.Expr
	for i, f := range fluids {
		correction := symbolic.Sum(
			secondVirial(f, f, temperature).Mul(saturation[i]),
			f.liquidVolume.Mul(pressure.Sub(saturation[i])),
			mixture.Sub(rows[i].Scale(2)),
		).Div(temperature.Scale(constants.Gas))
		variables := append([]symbolic.Expr{temperature, saturation[i]}, partial...)
		outputs = append(append(outputs, correction), symbolic.Gradient(correction, variables...)...)
	}
	return graph.Compile(outputs...)
}

// secondVirial returns B_ij in m³/mol by the non-polar correlation of
// C. Tsonopoulos, AIChE J. 20 (1974) 263, doi:10.1002/aic.690200209. An unlike
// pair takes the geometric mean of Tc and the arithmetic means of ω, Zc and Vc^⅓.
func secondVirial(first, second fluid, temperature symbolic.Expr) symbolic.Expr {
	mean := func(of func(fluid) symbolic.Expr) symbolic.Expr { return of(first).Add(of(second)).Scale(0.5) }
	acentricFactor := mean(func(f fluid) symbolic.Expr { return f.acentricFactor })
	volume := mean(func(f fluid) symbolic.Expr { return symbolic.Cbrt(f.volume) }).Pow(3)
	compressibility := mean(func(f fluid) symbolic.Expr { return f.pressure.Mul(f.volume).Div(f.temperature.Scale(constants.Gas)) })

	t := symbolic.Sqrt(first.temperature.Mul(second.temperature)).Div(temperature)
	simple := symbolic.Sum(t.Scale(-0.330), t.Pow(2).Scale(-0.1385), t.Pow(3).Scale(-0.0121), t.Pow(8).Scale(-0.000607)).Shift(0.1445)
	acentric := symbolic.Sum(t.Pow(2).Scale(0.331), t.Pow(3).Scale(-0.423), t.Pow(8).Scale(-0.008)).Shift(0.0637)
	return volume.Div(compressibility).Mul(simple.Add(acentricFactor.Mul(acentric))) // R Tc/Pc = Vc/Zc
}
