package calm

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// referenceTemperature is T₀ in K, at which K and dH are stated.
const referenceTemperature = 298.15

// selfAssociation holds the indices of one compound's association parameters.
type selfAssociation struct{ constant, enthalpy, heatCapacity int }

func addSelfAssociation(s *models.Specification, compound string) selfAssociation {
	owner := []string{compound}
	constantRange := models.Range{Min: math.Exp(-5), Max: math.Exp(9)}
	enthalpyRange := models.Range{Min: -40000}
	return selfAssociation{
		constant: s.Add(models.Parameter{
			Symbol: "K", Compounds: owner, Description: "association constant at 298.15 K",
			Value: 20, Guess: true, Fitted: true, Logarithmic: true,
			Bounds: constantRange, Search: constantRange, Domain: domain.NotNegative,
		}),
		enthalpy: s.Add(models.Parameter{
			Symbol: "dH", Compounds: owner, Unit: "J/mol", Description: "enthalpy of association at 298.15 K",
			Value: -20000, Guess: true, Fitted: true, TemperatureTerm: true,
			Bounds: enthalpyRange, Search: enthalpyRange,
		}),
		heatCapacity: s.Add(models.Parameter{
			Symbol: "dCp", Compounds: owner, Unit: "J/(mol K)", Description: "heat capacity of association",
			TemperatureTerm: true,
			Bounds:          models.Range{Min: -30 * constants.Gas, Max: 30 * constants.Gas},
			Search:          models.Range{Min: -15 * constants.Gas, Max: 15 * constants.Gas},
		}),
	}
}

// logConstant returns ln K̃ = 1 + ln K (eq 7), with van 't Hoff's equation for K(T):
//
//	ln K = ln K₀ − (ΔH/R)(1/T − 1/T₀) + (ΔCp/R)(ln(T/T₀) + T₀/T − 1)
func (a selfAssociation) logConstant(temperature symbolic.Expr, parameters []symbolic.Expr) symbolic.Expr {
	// K₀ = 0 gets a finite logarithm, so that 0·ln K₀ is 0, yet one so low that
	// any share of it makes the constant of the cross associates vanish.
	const logOfZero = -1e12
	constant := parameters[a.constant]
	atReference := symbolic.IfPositive(constant,
		symbolic.Log(symbolic.IfPositive(constant, constant, symbolic.One)), symbolic.Constant(logOfZero))
	reduced := temperature.Scale(1 / referenceTemperature)
	cooling := reduced.Reciprocal().Shift(-1)
	return symbolic.Sum(
		atReference.Shift(1),
		parameters[a.enthalpy].Mul(cooling).Scale(-1/(constants.Gas*referenceTemperature)),
		parameters[a.heatCapacity].Mul(symbolic.Log(reduced).Add(cooling)).Scale(1/constants.Gas),
	)
}

// chainEnergy returns F(u) = (1 + 1/u) ln(1 + u), the form in which every
// ensemble of associates enters eq 2. Near u = 0, where that is 0/0, it uses the series.
func chainEnergy(u symbolic.Expr) symbolic.Expr {
	large := u.Shift(-1e-4)
	w := symbolic.IfPositive(large, u, symbolic.One).Shift(1)
	// Dividing by w − 1 and not by u cancels the rounding error of w.
	closed := w.Mul(symbolic.Log(w)).Div(w.Shift(-1))
	series := u.Mul(u.Mul(u.Scale(1.0 / 12).Shift(-1.0 / 6)).Shift(0.5)).Shift(1)
	return symbolic.IfPositive(large, closed, series)
}
