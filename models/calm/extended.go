package calm

import (
	"fmt"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// Extended is ECALM: a binary whose components also associate with each other.
var Extended = &models.Definition{
	Name:    "ecalm",
	Summary: "CALM extended to cross association, for binaries",
	Source:  source,
	Extends: Definition,
	Equation: append([]string{
		"G^E/RT = g + x_A [m(L) + p_A − (1 − L) F(k_A ψ_A (1 − L))] + x_B F(k_B) − (x_B + L x_A) F(k_C (ψ_B + L ψ_A))",
		"B is the dominant component, and L the share of A that is in cross associates:",
		"L = (x_A η_{AA} + x_B η_{AB}) / (x_A η_{AB} + x_B)",
		"p_A = (1 − q) F(k_A (1 − q)) + q F(k_A q) − m(q), with q = η_{AA}/η_{AB}",
		"m(L) = L ln L + (1 − L) ln(1 − L)",
		"ln k_C = (L x_A ln k_A + x_B ln k_B) / (L x_A + x_B)",
	}, sharedEquations...),
	Fallbacks: models.Fallbacks{Size: true},
	Example:   []string{"ethanol", "water"},
	Options: []models.OptionDefinition{{
		Name: dominantOption, Default: automatic, NamesCompound: true,
		Description: "the component B that dominates the cross associates; auto tries both",
	}},
	Alternatives: eachDominant,
	Build:        newExtended,
}

type extended struct {
	models.Specification
	lattice      lattice
	dominant     int
	association  [2]selfAssociation
	etaAA, etaAB int
}

func newExtended(components []models.Component, options models.Options) (models.Model, error) {
	if len(components) != 2 {
		return nil, fmt.Errorf("ecalm is a model of binaries, not of %d components; calm takes any mixture", len(components))
	}
	m := &extended{Specification: models.Specification{Name: "ecalm", Components: components, Options: options}}
	var err error
	m.dominant, err = dominantIndex(&m.Specification, components)
	if err != nil {
		return nil, err
	}
	m.Form = fmt.Sprintf("ecalm %d", m.dominant)
	for i, component := range components {
		m.association[i] = addSelfAssociation(&m.Specification, component.Name)
		m.lattice.addSegments(&m.Specification, component)
	}
	pair, unit := []string{components[0].Name, components[1].Name}, models.Range{Max: 1}
	m.etaAA = m.Add(models.Parameter{
		Symbol: "eta_AA", Compounds: pair, Description: "weight of A–A against B–B neighbours in a cross associate",
		Value: 0.25, Guess: true, Fitted: true, AtMost: "eta_AB", Bounds: unit, Domain: unit, Search: unit,
	})
	m.etaAB = m.Add(models.Parameter{
		Symbol: "eta_AB", Compounds: pair, Description: "weight of A–B against B–B neighbours in a cross associate",
		Value: 0.5, Guess: true, Fitted: true, Bounds: unit, Domain: unit, Search: unit,
	})
	m.lattice.addInteractions(&m.Specification)
	return m, nil
}

// ExcessGibbs is eq 2, in which B is the dominant component.
func (m *extended) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	a, b := 1-m.dominant, m.dominant
	physical, psi := m.lattice.excessGibbs(temperature, x, parameters)
	logKA := m.association[a].logConstant(temperature, parameters)
	logKB := m.association[b].logConstant(temperature, parameters)
	constantA, constantB := symbolic.Exp(logKA), symbolic.Exp(logKB)
	etaAA, etaAB := parameters[m.etaAA], parameters[m.etaAB]

	// L is the share of A that is in cross associates (eq 5, with eq 1 put in);
	// its value in pure A is q = η_AA/η_AB.
	crossed, apart := shares(
		x[a].Mul(etaAA).Add(x[b].Mul(etaAB)),
		x[a].Mul(etaAB.Sub(etaAA)).Add(x[b].Mul(symbolic.One.Sub(etaAB))))
	crossedPure, apartPure := shares(etaAA, etaAB.Sub(etaAA))

	yA, yB := shares(x[a].Mul(crossed), x[b])
	constantCross := symbolic.Exp(yA.Mul(logKA).Add(yB.Mul(logKB))) // eq 8

	selfAssociates := symbolic.Product(x[a], apart, chainEnergy(symbolic.Product(constantA, psi[a], apart)))
	crossAssociates := x[b].Add(x[a].Mul(crossed)).Mul(chainEnergy(constantCross.Mul(psi[b].Add(psi[a].Mul(crossed)))))
	pureA := symbolic.Sum( // eq 6a
		apartPure.Mul(chainEnergy(constantA.Mul(apartPure))),
		crossedPure.Mul(chainEnergy(constantA.Mul(crossedPure))),
		mixing(crossedPure, apartPure).Neg())
	return symbolic.Sum(
		physical, selfAssociates.Neg(), crossAssociates.Neg(),
		x[a].Mul(mixing(crossed, apart).Add(pureA)),
		x[b].Mul(chainEnergy(constantB))) // eq 6b
}

// vanishing keeps 0/0 and ln 0 at their limits without changing any other value.
const vanishing = 1e-30

// shares divides two amounts by their sum; of nothing, the second has all.
// Computing both, and not one as 1 minus the other, keeps each within [0, 1].
func shares(first, second symbolic.Expr) (firstShare, secondShare symbolic.Expr) {
	second = second.Shift(vanishing)
	total := first.Add(second)
	return first.Div(total), second.Div(total)
}

// mixing returns p ln p + q ln q.
func mixing(p, q symbolic.Expr) symbolic.Expr {
	return p.Mul(symbolic.Log(p.Shift(vanishing))).Add(q.Mul(symbolic.Log(q.Shift(vanishing))))
}
