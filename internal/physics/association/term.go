package association

import "github.com/thermofit/thermofit/internal/symbolic"

// Site is the sites of one kind on one component, with the fraction X of them
// that is not bonded.
type Site struct {
	Component int
	Kind      Kind
	Unbonded  symbolic.Expr
}

// Term is the association of a mixture at one state.
type Term struct {
	// Helmholtz is Σ_i x_i Σ_sites (ln X − X/2 + 1/2), per molecule over kT.
	Helmholtz symbolic.Expr
	Sites     []Site
}

// Strength returns Δ_ij in Å³, for components i ≤ j whose sites can bond.
type Strength func(i, j int) symbolic.Expr

// group is sites that share one unknown X.
type group struct {
	component int
	kinds     []Kind
	count     float64 // of each of those kinds, on one molecule
}

// bondsWith reports whether the other group holds the partners of this one.
func (g group) bondsWith(other group) bool {
	wanted := g.kinds[0].partner()
	return other.kinds[0] == wanted || other.kinds[len(other.kinds)-1] == wanted
}

// weight returns the number of the group's sites per molecule of the mixture.
func (g group) weight(x []symbolic.Expr) symbolic.Expr {
	return x[g.component].Scale(g.count * float64(len(g.kinds)))
}

// groupsOf lists the sites of the components that are present. Where every
// molecule has as many donors as acceptors, symmetry gives both the same X.
func groupsOf(schemes []Scheme, x []symbolic.Expr) []group {
	balanced := true
	for i, scheme := range schemes {
		balanced = balanced && (x[i].IsZero() || scheme[Donor] == scheme[Acceptor])
	}
	classes := [][]Kind{{Donor}, {Acceptor}, {Dimerising}}
	if balanced {
		classes = [][]Kind{{Donor, Acceptor}, {Dimerising}}
	}
	var groups []group
	for i, scheme := range schemes {
		for _, class := range classes {
			if count := scheme[class[0]]; count > 0 && !x[i].IsZero() {
				groups = append(groups, group{i, class, float64(count)})
			}
		}
	}
	return groups
}

// New solves the law of mass action, X_s = 1/(1 + Σ_t A_st X_t) with
// A_st = ρ x_t n_t Δ_st, at a density in molecules/Å³.
func New(schemes []Scheme, density symbolic.Expr, x []symbolic.Expr, strength Strength) Term {
	groups := groupsOf(schemes, x)
	if len(groups) == 0 {
		return Term{}
	}
	affinity := make([][]symbolic.Expr, len(groups))
	for s, own := range groups {
		affinity[s] = make([]symbolic.Expr, len(groups))
		for t, other := range groups {
			if own.bondsWith(other) {
				delta := strength(min(own.component, other.component), max(own.component, other.component))
				affinity[s][t] = delta.Mul(x[other.component].Mul(density)).Scale(other.count)
			}
		}
	}
	solve := iterate
	if groups[0].component == groups[len(groups)-1].component {
		solve = closedForm
	}
	unbonded, energies := solve(groups, affinity)
	var term Term
	for s, g := range groups {
		term.Helmholtz = term.Helmholtz.Add(g.weight(x).Mul(energies[s]))
		for _, kind := range g.kinds {
			term.Sites = append(term.Sites, Site{g.component, kind, unbonded[s]})
		}
	}
	return term
}

// closedForm solves the sites of one compound, where each group has at most one
// partner. It returns X and the energy of one site, by group.
func closedForm(groups []group, affinity [][]symbolic.Expr) (unbonded, energies []symbolic.Expr) {
	unbonded, energies = make([]symbolic.Expr, len(groups)), make([]symbolic.Expr, len(groups))
	for s := range groups {
		unbonded[s] = symbolic.One
	}
	for s, own := range groups {
		for t, other := range groups {
			if !own.bondsWith(other) || own.count > other.count {
				continue
			}
			// The quadratic is solved for the scarcer sites, for which this form cannot cancel.
			linear := affinity[s][t].Sub(affinity[t][s]).Shift(1)
			unbonded[s] = linear.Add(symbolic.Sqrt(linear.Pow(2).Add(affinity[t][s].Scale(4)))).Reciprocal().Scale(2)
			if t != s {
				unbonded[t] = affinity[t][s].Mul(unbonded[s]).Shift(1).Reciprocal()
			}
		}
	}
	for s, fraction := range unbonded {
		energies[s] = symbolic.Log(fraction).Sub(fraction.Scale(0.5)).Shift(0.5)
	}
	return unbonded, energies
}

// iterate solves any mixture numerically. Two chord steps from the root make
// the derivatives of X exact to second order. The energy is Michelsen's Q,
// ln X − X + 1 − ½ X Σ A X for each site, whose sum is stationary in X, so its
// derivatives are exact to fifth order.
func iterate(groups []group, affinity [][]symbolic.Expr) (unbonded, energies []symbolic.Expr) {
	count := len(groups)
	var arguments []symbolic.Expr
	for _, row := range affinity {
		arguments = append(arguments, row...)
	}
	if symbolic.Sum(arguments...).IsZero() {
		return closedForm(groups, affinity) // no site has a partner
	}
	results := symbolic.Call(solver{count}.solve, arguments, solver{count}.results())
	unbonded, inverse := results[:count], results[count:]
	for range 2 {
		imbalance, stepped := make([]symbolic.Expr, count), make([]symbolic.Expr, count)
		for s, fraction := range unbonded {
			imbalance[s] = fraction.Mul(symbolic.Dot(affinity[s], unbonded).Shift(1)).Shift(-1)
		}
		for s, fraction := range unbonded {
			stepped[s] = fraction.Sub(symbolic.Dot(imbalance, inverse[s*count:]))
		}
		unbonded = stepped
	}
	for s, fraction := range unbonded {
		bonded := symbolic.Dot(affinity[s], unbonded).Scale(0.5).Shift(1).Mul(fraction)
		energies = append(energies, symbolic.Log(fraction).Sub(bonded).Shift(1))
	}
	return unbonded, energies
}
