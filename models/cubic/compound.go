package cubic

import (
	"cmp"

	"github.com/thermofit/thermofit/internal/physics/acentric"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// compound holds the indices of one component's parameters.
type compound struct {
	temperature, pressure int   // Tc and Pc
	alpha                 []int // ω, or Twu's L, M and N
	translation           int
}

// addCompound adds a component's parameters. A constant that is not known is fitted, and so
// are α and the translation where the model is of that compound alone.
func (m *model) addCompound(component models.Component, alpha string) compound {
	alone := len(m.Components) == 1
	add := func(parameter models.Parameter) int {
		parameter.Compounds = []string{component.Name}
		parameter.Fitted = parameter.Fitted || parameter.Guess
		return m.Add(parameter)
	}
	c := compound{temperature: add(criticalTemperature(component)), pressure: add(criticalPressure(component))}
	shape, shift := []models.Parameter{acentricFactor(component)}, 0.0
	if alpha == twu {
		shape, shift = m.matchTwu(component)
	}
	for _, parameter := range shape {
		parameter.Fitted = alone
		c.alpha = append(c.alpha, add(parameter))
	}
	c.translation = add(models.Parameter{
		Symbol: "c", Unit: "cm³/mol", Description: "volume translation, by which every molar volume is made smaller",
		Value: shift, Fitted: alone, VolumeTerm: true, LengthPower: 3,
		Search: models.Range{Min: shift - 5, Max: shift + 5},
	})
	return c
}

func criticalTemperature(component models.Component) models.Parameter {
	return models.Parameter{
		Symbol: "Tc", Unit: "K", Description: "critical temperature", Logarithmic: true, EnergyPower: 1,
		Value: cmp.Or(component.CriticalTemperature, 550), Guess: component.CriticalTemperature == 0,
		Domain: domain.Positive, Bounds: models.Range{Min: 1, Max: 5000}, Search: models.Range{Min: 300, Max: 800},
	}
}

func criticalPressure(component models.Component) models.Parameter {
	return models.Parameter{
		Symbol: "Pc", Unit: "MPa", Description: "critical pressure", Logarithmic: true, EnergyPower: 1, LengthPower: -3,
		Value: cmp.Or(component.CriticalPressure/1e6, 3.5), Guess: component.CriticalPressure == 0,
		Domain: domain.Positive, Bounds: models.Range{Min: 0.05, Max: 500}, Search: models.Range{Min: 1.5, Max: 8},
	}
}

// knowsAcentricFactor tells an ω of 0, as argon's is, from one that is missing: every
// compound that is a gas at 200 K has an ω near 0.
func knowsAcentricFactor(component models.Component) bool {
	return component.AcentricFactor != 0 || component.CriticalTemperature > 0 && component.CriticalTemperature < 215
}

func acentricFactor(component models.Component) models.Parameter {
	parameter := models.Parameter{
		Symbol: "omega", Description: "acentric factor", Value: component.AcentricFactor,
		Bounds: models.Range{Min: -0.5, Max: 3}, Search: models.Range{Min: 0, Max: 0.8},
	}
	if !knowsAcentricFactor(component) {
		parameter.Value, parameter.Guess = 0.3, true
	}
	return parameter
}

// at returns the pure fluid, with a = Ωa (RTc)²α/Pc and b = Ωb RTc/Pc.
func (c compound) at(e *family, temperature symbolic.Expr, parameters []symbolic.Expr) fluid {
	reduced := temperature.Div(parameters[c.temperature])
	var alpha symbolic.Expr
	if len(c.alpha) == 1 {
		alpha = soaveAlpha(e.slope(parameters[c.alpha[0]]), reduced)
	} else {
		alpha = twuAlpha(parameters[c.alpha[0]], parameters[c.alpha[1]], parameters[c.alpha[2]], reduced)
	}
	return fluid{
		attraction:  alpha.Mul(parameters[c.temperature]).Div(temperature).Scale(e.omegaA / e.omegaB),
		covolume:    parameters[c.temperature].Div(parameters[c.pressure]).Scale(e.omegaB * perKelvinPerMPa),
		translation: parameters[c.translation].Scale(perCubicCentimetre),
	}
}

// slope returns κ for an acentric factor.
func (e *family) slope(factor symbolic.Expr) symbolic.Expr {
	polynomial := func(c [4]float64) symbolic.Expr {
		return factor.Scale(c[3]).Shift(c[2]).Mul(factor).Shift(c[1]).Mul(factor).Shift(c[0])
	}
	if e.kappa.Light == e.kappa.Heavy {
		return polynomial(e.kappa.Light)
	}
	return symbolic.IfPositive(factor.Neg().Shift(acentric.Heavy), polynomial(e.kappa.Light), polynomial(e.kappa.Heavy))
}

// soaveAlpha is (1 + κ(1 − √Tr))².
func soaveAlpha(slope, reduced symbolic.Expr) symbolic.Expr {
	return slope.Mul(symbolic.One.Sub(symbolic.Sqrt(reduced))).Shift(1).Pow(2)
}

// twuAlpha is Tr^(N(M − 1)) exp(L(1 − Tr^(MN))).
func twuAlpha(l, m, n, reduced symbolic.Expr) symbolic.Expr {
	logarithm := symbolic.Log(reduced)
	power := symbolic.Exp(m.Mul(n).Mul(logarithm))
	return symbolic.Exp(n.Mul(m.Shift(-1)).Mul(logarithm).Add(l.Mul(symbolic.One.Sub(power))))
}
