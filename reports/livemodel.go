package reports

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/reports/internal/spreadsheet"
)

// liveModel is a [Calculator] as formulas, with the results that they give at first.
type liveModel struct {
	*Calculator
	// steps compute γ₁, γ₂, G^E and H^E from T, x₁ and the parameters.
	steps []symbolic.Step
	row   *spreadsheet.Row
	// compounds is empty unless both have an equation for their vapour pressure.
	compounds []Component
	// scales are the vapour pressures that the fit used over those of the equations.
	scales [2]float64
}

// The numbers of the values in a liveModel's steps.
const (
	temperatureValue = 1
	fractionValue    = 2
	firstParameter   = 3
	liquidOutputs    = 4
)

// newLiveModel differentiates g = G^E/RT along x₂ = 1 − x₁:
//
//	ln γ₁ = g + x₂ dg/dx₁    ln γ₂ = g − x₁ dg/dx₁    H^E = −RT² ∂g/∂T
//
// It returns nil if the view has no calculator, or one that is damaged.
func newLiveModel(v *view) *liveModel {
	if v.Calculator == nil || len(v.Calculator.ExcessGibbs) == 0 {
		return nil
	}
	m := &liveModel{Calculator: v.Calculator}
	saved := make([]symbolic.Step, len(m.ExcessGibbs))
	for i, step := range m.ExcessGibbs {
		saved[i] = symbolic.Step{
			Operation: symbolic.Operation(step.Operation), Operands: step.Operands, Factor: float64(step.Factor),
		}
	}
	graph := symbolic.NewGraph()
	inputs := graph.Stage(2 + len(m.Parameters))
	temperature, first, second := inputs[0], inputs[1], symbolic.One.Sub(inputs[1])
	values, err := symbolic.Replay(saved, slices.Concat([]symbolic.Expr{temperature, first, second}, inputs[2:])...)
	if err != nil {
		return nil
	}
	g := values[len(values)-1]
	slopes, thermal := symbolic.Gradient(g, temperature, first), temperature.Scale(constants.Gas)
	m.steps, err = graph.Steps(
		symbolic.Exp(g.Add(second.Mul(slopes[1]))),
		symbolic.Exp(g.Sub(first.Mul(slopes[1]))),
		thermal.Mul(g),
		symbolic.Product(thermal, temperature, slopes[0]).Neg())
	if err != nil {
		return nil
	}
	m.row = spreadsheet.Translate(m.steps, len(inputs), liquidOutputs)
	m.findVapourPressures(v)
	return m
}

func (m *liveModel) findVapourPressures(v *view) {
	for i, name := range m.Components {
		at := slices.IndexFunc(v.chapter.Components, func(c Component) bool { return c.Name == name })
		if at < 0 || vapourForms[v.chapter.Components[at].VapourPressure.Equation].formula == "" {
			m.compounds = nil
			return
		}
		m.compounds = append(m.compounds, v.chapter.Components[at])
		m.scales[i] = 1
		nearest := math.Inf(1)
		for _, point := range v.chapter.EndPoints {
			isOwn := slices.ContainsFunc(v.datasets, func(s *section) bool { return s.Dataset.Name == point.Dataset })
			distance := math.Abs(float64(point.Temperature - m.Temperature))
			scale := float64(point.Pressure) / m.compounds[i].VapourPressure.at(float64(point.Temperature))
			if point.Compound == name && (isOwn || len(v.datasets) == 0) && distance < nearest && finite.All(scale) {
				m.scales[i], nearest = scale, distance
			}
		}
	}
}

// The columns of a row of results. The last four need the vapour pressures, and are in kPa.
const (
	temperatureColumn = iota
	liquidColumn
	firstGammaColumn
	secondGammaColumn
	gibbsColumn
	enthalpyColumn
	firstSaturationColumn
	secondSaturationColumn
	pressureColumn
	vapourColumn
)

var resultColumns = []Column{
	{Name: "T", Unit: "K"}, {Name: "x1"}, {Name: "gamma1"}, {Name: "gamma2"},
	{Name: "GE", Unit: "J/mol"}, {Name: "HE", Unit: "J/mol"},
	{Name: "P_{1}^{sat}", Unit: "kPa"}, {Name: "P_{2}^{sat}", Unit: "kPa"}, {Name: "P", Unit: "kPa"}, {Name: "y1"},
}

func (m *liveModel) resultCount() int {
	if len(m.compounds) == 0 {
		return firstSaturationColumn
	}
	return len(resultColumns)
}

// evaluate returns a row of results and its working values. The vapour is ideal: y_i P = x_i γ_i P_i^sat.
func (m *liveModel) evaluate(temperature, x float64) (results, working []float64) {
	inputs := []symbolic.Expr{symbolic.Constant(temperature), symbolic.Constant(x)}
	for _, parameter := range m.Parameters {
		inputs = append(inputs, symbolic.Constant(float64(parameter.Value)))
	}
	values, _ := symbolic.Replay(m.steps, inputs...) // the steps are a graph's own
	numbers := make([]float64, len(values))
	for i, value := range values {
		numbers[i], _ = symbolic.ValueOf(value)
	}
	results = append([]float64{temperature, x}, numbers[len(numbers)-liquidOutputs:]...)
	for _, value := range m.row.Working {
		working = append(working, numbers[value])
	}
	for i, compound := range m.compounds {
		results = append(results, m.scales[i]*compound.VapourPressure.at(temperature)/1e3)
	}
	if len(m.compounds) > 0 {
		first := x * results[firstGammaColumn] * results[firstSaturationColumn]
		pressure := first + (1-x)*results[secondGammaColumn]*results[secondSaturationColumn]
		results = append(results, pressure, first/pressure)
	}
	return results, working
}
