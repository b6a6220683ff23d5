package export

import (
	"cmp"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
)

// fluid is a Set read as PC-SAFT.
type fluid struct {
	species []species
	pairs   []pair
	at      string // see [Set.corrections]
}

type species struct {
	Component
	segments, diameter, energy float64 // m; σ in Å; ε/k in K
	dipole, quadrupole         float64 // D; D Å
	sites                      association.Scheme
	bond                       bond
}

func (s species) selfBonding() bool { return s.sites.BondsWith(s.sites) }

// bond holds ε_hb/k in K and κ, in the convention Δ_ij ∝ κ_ij (σ_i σ_j)^(3/2).
type bond struct{ energy, volume float64 }

type pair struct {
	i, j     int
	k        float64
	bond     bond
	bonding  bool // the two have sites that bond with each other
	explicit bool // the bond does not follow the combining rule
}

// readFluid refuses moments unless the format has the polar terms.
func readFluid(set *Set, polar bool) (fluid, error) {
	symbols := []string{
		"m", "sigma", "epsilon", "epsilon_hb", "kappa", "dipole", "quadrupole", "k_ij", "k_ij_T", "epsilon_hb_ij", "kappa_ij",
	}
	if err := set.only(symbols, []string{"sites"}); err != nil {
		return fluid{}, err
	}
	k, at, err := set.corrections()
	if err != nil {
		return fluid{}, err
	}
	f := fluid{at: at}
	for _, component := range set.Components {
		one, err := readSpecies(set, component)
		if err != nil {
			return fluid{}, err
		}
		if !polar && (one.dipole != 0 || one.quadrupole != 0) {
			return fluid{}, fmt.Errorf("%s has a dipole or a quadrupole, and only FeOs is known to have "+
				"the same polar terms; export to feos", one.Name)
		}
		f.species = append(f.species, one)
	}
	for _, indices := range set.pairs() {
		p, err := f.readPair(set, indices[0], indices[1])
		if err != nil {
			return fluid{}, err
		}
		p.k = k[p.i][p.j]
		f.pairs = append(f.pairs, p)
	}
	return f, nil
}

func readSpecies(set *Set, component Component) (species, error) {
	values, err := set.require(component.Name, "m", "sigma", "epsilon")
	if err != nil {
		return species{}, err
	}
	moment := func(symbol string) float64 {
		if value := set.value(symbol, component.Name); !math.IsNaN(value) {
			return math.Abs(value)
		}
		return 0
	}
	one := species{
		Component: component, segments: values[0], diameter: values[1], energy: values[2],
		dipole: moment("dipole"), quadrupole: moment("quadrupole"),
	}
	sites := set.Options.For("sites", component.Name)
	if sites == "" && set.value("kappa", component.Name) > 0 {
		return species{}, fmt.Errorf("%s has association parameters but no option sites", component.Name)
	}
	one.sites, err = association.ParseScheme(cmp.Or(sites, "none"))
	if err != nil || !one.selfBonding() {
		return one, err
	}
	values, err = set.require(component.Name, "epsilon_hb", "kappa")
	if err != nil {
		return species{}, err
	}
	one.bond = bond{values[0], values[1]}
	return one, nil
}

// readPair completes the cross association by the arithmetic mean of ε_hb and
// the geometric mean of κ. If only one of the two bonds with itself, no other
// program has a rule: κ is that one's, and ε_hb must be given.
func (f fluid) readPair(set *Set, i, j int) (pair, error) {
	first, second := f.species[i], f.species[j]
	rule := bond{math.NaN(), math.NaN()}
	switch {
	case first.selfBonding() && second.selfBonding():
		rule = bond{(first.bond.energy + second.bond.energy) / 2, math.Sqrt(first.bond.volume * second.bond.volume)}
	case first.selfBonding():
		rule.volume = first.bond.volume
	case second.selfBonding():
		rule.volume = second.bond.volume
	}
	p := pair{i: i, j: j, bonding: first.sites.BondsWith(second.sites)}
	p.bond = bond{set.pairValue("epsilon_hb_ij", i, j, rule.energy), set.pairValue("kappa_ij", i, j, rule.volume)}
	p.explicit = p.bonding && p.bond != rule
	if p.bonding && math.IsNaN(p.bond.energy+p.bond.volume) {
		return p, fmt.Errorf("%s and %s bond with each other, but epsilon_hb_ij or kappa_ij has no value",
			first.Name, second.Name)
	}
	return p, nil
}
