// Package correlation holds the equations that are fitted straight to a measured
// property: those of the vapour pressure, and Redlich and Kister's series.
package correlation

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

var compoundOption = models.OptionDefinition{
	Name: "compound", NamesCompound: true,
	Description: "the one compound to fit, where the data are the pure rows of a mixture; by default all",
}

// Antoine is the equation for a range of up to about 100 K.
var Antoine = &models.Definition{
	Name:     "antoine",
	Summary:  "vapour pressure of a pure liquid, over a range of up to about 100 K",
	Source:   "Antoine's equation",
	Equation: []string{"log_{10}(P/Pa) = A − B/(T/K + C)"},
	Options:  []models.OptionDefinition{compoundOption},
	Example:  []string{"ethanol"},
	Build:    equation{"antoine", antoineParameters, antoine}.build,
}

// Wagner is the equation for the whole curve, where the critical point is known.
var Wagner = &models.Definition{
	Name:     "wagner25",
	Summary:  "vapour pressure of a pure liquid, up to its known critical point",
	Source:   "Wagner's equation, with the powers 1, 1.5, 2.5 and 5",
	Equation: []string{"ln(P/P_c) = (A t + B t^{1.5} + C t^{2.5} + D t^5) T_c/T", "t = 1 − T/T_c"},
	Options:  []models.OptionDefinition{compoundOption},
	Example:  []string{"ethanol"},
	Build:    equation{"wagner25", wagnerParameters, wagner}.build,
}

// DIPPR101 is the equation that process simulators take, for a wide range.
var DIPPR101 = &models.Definition{
	Name:     "dippr101",
	Summary:  "vapour pressure of a pure liquid over a wide range, as simulators take it",
	Source:   "equation 101 of the DIPPR project",
	Equation: []string{"ln(P/Pa) = A + B/(T/K) + C ln(T/K) + D (T/K)^E"},
	Options:  []models.OptionDefinition{compoundOption},
	Example:  []string{"ethanol"},
	Build:    equation{"dippr101", dipprParameters, dippr}.build,
}

// equation is one form of the vapour pressure.
type equation struct {
	name        string
	parameters  func(models.Component) ([]models.Parameter, error)
	logPressure func(temperature symbolic.Expr, p []symbolic.Expr) symbolic.Expr // ln(P/Pa)
}

// coefficient is a parameter to fit, with a start that is typical of an organic solvent.
func coefficient(symbol, unit, description string, start, spread float64) models.Parameter {
	return models.Parameter{
		Symbol: symbol, Unit: unit, Description: description, Value: start, Guess: true, Fitted: true,
		Search: models.Range{Min: start - spread, Max: start + spread},
	}
}

func antoineParameters(models.Component) ([]models.Parameter, error) {
	return []models.Parameter{
		coefficient("A", "", "constant of log₁₀(P/Pa)", 9.5, 1),
		coefficient("B", "K", "slope against −1/(T + C)", 1600, 1000),
		coefficient("C", "K", "shift of the temperature", 0, 60),
	}, nil
}

// antoine has no value below its pole at T = −C, where the logarithm makes it NaN.
func antoine(temperature symbolic.Expr, p []symbolic.Expr) symbolic.Expr {
	shifted := temperature.Add(p[2])
	inverse := symbolic.IfPositive(shifted, shifted.Reciprocal(), symbolic.Log(shifted))
	return p[0].Sub(p[1].Mul(inverse)).Scale(math.Ln10)
}

func wagnerParameters(component models.Component) ([]models.Parameter, error) {
	if component.CriticalTemperature <= 0 || component.CriticalPressure <= 0 {
		return nil, fmt.Errorf("wagner25 needs Tc and Pc of %s; give them or its smiles under compounds, "+
			"or choose antoine or dippr101", component.Name)
	}
	critical := func(symbol, unit, description string, value float64) models.Parameter {
		return models.Parameter{
			Symbol: symbol, Unit: unit, Description: description, Value: value, Logarithmic: true,
			Domain: domain.Positive,
			Bounds: models.Range{Min: value / 2, Max: 2 * value}, Search: models.Range{Min: value, Max: 1.1 * value},
		}
	}
	return []models.Parameter{
		coefficient("A", "", "coefficient of t", -7.5, 2), coefficient("B", "", "coefficient of t^1.5", 1.5, 2),
		coefficient("C", "", "coefficient of t^2.5", -2.5, 3), coefficient("D", "", "coefficient of t⁵", -3, 4),
		critical("Tc", "K", "critical temperature", component.CriticalTemperature),
		critical("Pc", "Pa", "critical pressure", component.CriticalPressure),
	}, nil
}

func wagner(temperature symbolic.Expr, p []symbolic.Expr) symbolic.Expr {
	t := temperature.Div(p[4]).Neg().Shift(1)
	// At the critical point itself the root is 0, and its slope must not be taken.
	root := symbolic.IfPositive(t.Mul(t), symbolic.Sqrt(t), symbolic.Constant(0))
	sum := symbolic.Sum(p[0], p[1].Mul(root), symbolic.Product(p[2], t, root), p[3].Mul(t.Pow(4)))
	return symbolic.Product(t, sum, p[4]).Div(temperature).Add(symbolic.Log(p[5]))
}

func dipprParameters(models.Component) ([]models.Parameter, error) {
	return []models.Parameter{
		coefficient("A", "", "constant of ln(P/Pa)", 70, 30), coefficient("B", "K", "coefficient of 1/T", -6500, 3000),
		coefficient("C", "", "coefficient of ln T", -7, 4), coefficient("D", "", "coefficient of T^E", 0, 1e-5),
		{
			Symbol: "E", Description: "power of T, usually 2 or 6", Value: 2,
			Bounds: models.Range{Min: 1, Max: 6}, Search: models.Range{Min: 1, Max: 6},
		},
	}, nil
}

func dippr(temperature symbolic.Expr, p []symbolic.Expr) symbolic.Expr {
	logT := symbolic.Log(temperature)
	return symbolic.Sum(p[0], p[1].Div(temperature), p[2].Mul(logT), p[3].Mul(symbolic.Exp(p[4].Mul(logT))))
}

// vapourPressures has the equation once for each compound that is fitted.
type vapourPressures struct {
	models.Specification
	equation   equation
	properties []models.Property
	first      map[int]int // by component, the index of its first parameter
}

func (e equation) build(components []models.Component, options models.Options) (models.Model, error) {
	m := &vapourPressures{
		Specification: models.Specification{Name: e.name, Components: components, Options: options},
		equation:      e, first: map[int]int{},
	}
	chosen := options.Get(compoundOption.Name)
	for i, component := range components {
		if chosen != "" && chosen != component.Name {
			continue
		}
		parameters, err := e.parameters(component)
		if err != nil {
			return nil, err
		}
		m.first[i], m.properties = len(m.Parameters), append(m.properties, models.Property{Name: "P", Component: i})
		for _, parameter := range parameters {
			parameter.Compounds = []string{component.Name}
			m.Add(parameter)
		}
	}
	if m.properties == nil {
		option := models.Option{Name: compoundOption.Name, Value: chosen}
		return nil, &models.OptionError{Option: option, Problem: fmt.Sprintf("%q is not a component", chosen)}
	}
	m.Form = fmt.Sprint(e.name, len(components), m.properties)
	return m, nil
}

func (m *vapourPressures) Properties() []models.Property { return m.properties }

func (m *vapourPressures) Correlate(of models.Property, temperature symbolic.Expr, _, p []symbolic.Expr) symbolic.Expr {
	return symbolic.Exp(m.equation.logPressure(temperature, p[m.first[of.Component]:]))
}

func (m *vapourPressures) VapourPressure(component int, parameters []float64) models.VapourPressure {
	v := models.VapourPressure{Equation: m.Name}
	fields := map[string]*float64{
		"A": &v.A, "B": &v.B, "C": &v.C, "D": &v.D, "E": &v.E, "Tc": &v.CriticalTemperature, "Pc": &v.CriticalPressure,
	}
	for i, parameter := range m.Parameters {
		if parameter.Compounds[0] == m.Components[component].Name {
			*fields[parameter.Symbol] = parameters[i]
		}
	}
	return v
}
