package phase

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/phase/internal/activity"
)

// henrysLaw gives the fugacity of a gas that has no liquid to refer to. In one solvent it is
//
//	f = x H γ/γ∞,   ln(H/Pa) = a + b/T + c/T²
//
// It is written as a model of G^E, with the added term x (ln H − ln γ∞), under a vapour
// pressure of 1 Pa. So every solver, and every derivative, is that of any other solution.
// In a mixed solvent ln H − ln γ∞ is the mean by the solvents' mole fractions.
type henrysLaw struct {
	models.Specification
	liquid models.ExcessGibbs
	pairs  []henryPair
	// exchange computes ∂(G^E/RT)/∂x_i from the parameters, T and all mole fractions.
	exchange []symbolic.Step
}

// henryPair is a gas and a solvent, with the index of the first of their parameters.
type henryPair struct{ gas, solvent, first int }

var henrySymbols = [...]string{"henry_a", "henry_b", "henry_c"}

// HenryParameters returns the parameters of Henry's constant, ln(H/Pa) = a + b/T + c/T², of a gas in a
// solvent. In a [Solution] whose model has them, in this order, the gas follows Henry's law and needs
// no vapour pressure.
func HenryParameters(gas, solvent string) []models.Parameter {
	parameters := []models.Parameter{
		{Value: 17, Guess: true, Fitted: true, Search: models.Range{Min: 13, Max: 23}},
		{Unit: "K", Fitted: true, TemperatureTerm: true, Search: models.Range{Min: -6, Max: 2}},
		{Unit: "K²", TemperatureTerm: true, Search: models.Range{Min: -10, Max: 2}},
	}
	for power := range parameters {
		p := &parameters[power]
		p.Symbol, p.Compounds, p.Series, p.Power = henrySymbols[power], []string{gas, solvent}, "henry", power
		p.Description = "term of ln(H/Pa) = a + b/T + c/T², Henry's constant of " + gas + " in " + solvent
	}
	return parameters
}

func henryPairs(specification *models.Specification) []henryPair {
	index := func(name string) int {
		return slices.IndexFunc(specification.Components, func(c models.Component) bool { return c.Name == name })
	}
	var pairs []henryPair
	for k := range len(specification.Parameters) - len(henrySymbols) + 1 {
		if p := &specification.Parameters[k]; p.Symbol == henrySymbols[0] && len(p.Compounds) == 2 {
			pairs = append(pairs, henryPair{index(p.Compounds[0]), index(p.Compounds[1]), k})
		}
	}
	return pairs
}

// referGases returns the solution that gives fugacities: the given one, unless its model has the
// parameters of Henry's law. The gases then get their vapour pressure of 1 Pa.
func referGases(s *Solution) (*Solution, error) {
	specification := s.model.Specified()
	pairs := henryPairs(specification)
	if pairs == nil {
		return s, nil
	}
	law := &henrysLaw{Specification: *specification, liquid: s.model, pairs: pairs}
	graph := symbolic.NewGraph()
	parameters, temperature, x := graph.Stage(len(s.parameters)), graph.Stage(1)[0], graph.Stage(s.components)
	exchange, err := graph.Steps(symbolic.Gradient(s.model.ExcessGibbs(temperature, x, parameters), x...)...)
	if err != nil {
		return nil, fmt.Errorf("%s cannot take Henry's law for a gas: %w", specification.Name, err)
	}
	law.exchange = exchange
	if law.Form != "" {
		law.Form += fmt.Sprint(" with Henry's law for ", law.pairs)
	}
	correlations := make([]VapourPressure, s.components)
	copy(correlations, s.vapour.correlations)
	for _, pair := range law.pairs {
		correlations[pair.gas] = func(float64) (float64, float64) { return 1, 0 }
	}
	s.vapour.correlations = correlations
	return &Solution{model: law, components: s.components, parameters: s.parameters}, nil
}

func (m *henrysLaw) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	energy := m.liquid.ExcessGibbs(temperature, x, parameters)
	for _, pair := range m.pairs {
		terms := parameters[pair.first:]
		shift := symbolic.Polynomial(temperature.Reciprocal(), terms[:len(henrySymbols)]...)
		shift = shift.Sub(m.dilute(pair, temperature, parameters))
		energy = energy.Add(symbolic.Product(shift, x[pair.gas], m.solventShare(pair, x)))
	}
	return energy
}

// dilute returns ln γ∞ of the gas in the pure solvent.
func (m *henrysLaw) dilute(pair henryPair, temperature symbolic.Expr, parameters []symbolic.Expr) symbolic.Expr {
	x := make([]symbolic.Expr, len(m.Components))
	x[pair.solvent] = symbolic.One
	values, err := symbolic.Replay(m.exchange, slices.Concat(parameters, []symbolic.Expr{temperature}, x)...)
	if err != nil {
		return symbolic.Constant(math.NaN())
	}
	slopes := values[len(values)-len(x):]
	return slopes[pair.gas].Sub(slopes[pair.solvent])
}

// solventShare returns the solvent's mole fraction among the solvents of the gas.
func (m *henrysLaw) solventShare(pair henryPair, x []symbolic.Expr) symbolic.Expr {
	var solvents []symbolic.Expr
	for _, other := range m.pairs {
		if other.gas == pair.gas {
			solvents = append(solvents, x[other.solvent])
		}
	}
	if len(solvents) == 1 {
		return symbolic.One
	}
	return x[pair.solvent].Div(symbolic.Sum(solvents...))
}

// HenryConstant returns the limit of f/x, in Pa, of a solute in a pure solvent at a low
// pressure. Of its slope, which may be nil, only Parameters is filled.
func (s *Solution) HenryConstant(solute, solvent int, temperature float64, slope *Slope) (float64, error) {
	const lowPressure = 1e-9 // Pa
	if min(solute, solvent) < 0 || max(solute, solvent) >= s.components || !positive(temperature) {
		return 0, ErrInvalidState
	}
	x, v := make([]float64, s.components), &s.vapour
	x[solvent] = 1
	v.saturate(temperature)
	if !positive(v.saturation[solute]) {
		return 0, ErrNoVapourPressure
	}
	rows, width := s.escaping.run(activity.LogGamma, true, temperature, x)
	row := rows[solute*width : (solute+1)*width]
	constant := math.Exp(row[0]) * v.saturation[solute]
	for i, correction := range v.correct(&phaseState{temperature: temperature, pressure: lowPressure, x: x}) {
		if i == solute {
			constant *= math.Exp(correction.Value)
		}
	}
	if !positive(constant) {
		return 0, ErrNoSolution
	}
	if slope != nil {
		slope.size(len(s.parameters))
		for k := range slope.Parameters {
			slope.Parameters[k] = constant * row[1+k]
		}
	}
	return constant, nil
}
