package export

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/text/grid"
)

// fluid is a Set read as PC-SAFT.
type fluid struct {
	species []species
	pairs   []pair
	// at is "-at-350K" where k_ij was evaluated at one temperature. It goes into
	// the file's name, as the strict formats have no other place for it.
	at string
}

type species struct {
	Component
	segments, diameter, energy float64 // m; σ in Å; ε/k in K
	sites                      association.Scheme
	bond                       bond
}

func (s species) selfBonding() bool { return s.sites.BondsWith(s.sites) }

// gramsPerMole is the molar mass without the noise of the change of unit.
func (s species) gramsPerMole() float64 {
	mass, _ := strconv.ParseFloat(strconv.FormatFloat(1000*s.MolarMass, 'g', 12, 64), 64)
	return mass
}

// bond holds ε_hb/k in K and κ, in the convention Δ_ij ∝ κ_ij (σ_i σ_j)^(3/2).
type bond struct{ energy, volume float64 }

type pair struct {
	i, j     int
	k        float64
	bond     bond
	bonding  bool // the two have sites that bond with each other
	explicit bool // the bond does not follow the combining rule
}

func readFluid(set *Set) (fluid, error) {
	err := set.only("m", "sigma", "epsilon", "epsilon_hb", "kappa", "k_ij", "k_ij_T", "epsilon_hb_ij", "kappa_ij")
	if err != nil {
		return fluid{}, err
	}
	var f fluid
	for _, component := range set.Components {
		one, err := readSpecies(set, component)
		if err != nil {
			return fluid{}, err
		}
		f.species = append(f.species, one)
	}
	for _, indices := range set.pairs() {
		p, err := f.readPair(set, indices[0], indices[1])
		if err != nil {
			return fluid{}, err
		}
		if slope := set.pairValue("k_ij_T", p.i, p.j, 0); slope != 0 {
			if set.Temperature <= 0 {
				return fluid{}, fmt.Errorf("k_ij of %s + %s depends on temperature and the format holds a constant; "+
					"give the report a temperature at which to evaluate it, or fit with k_ij_T: 0", f.species[p.i].Name, f.species[p.j].Name)
			}
			p.k += slope / set.Temperature
			f.at = "-at-" + grid.Exact(math.Round(set.Temperature*1000)/1000) + "K"
		}
		f.pairs = append(f.pairs, p)
	}
	return f, nil
}

func readSpecies(set *Set, component Component) (species, error) {
	values, err := set.require(component.Name, "m", "sigma", "epsilon")
	if err != nil {
		return species{}, err
	}
	one := species{Component: component, segments: values[0], diameter: values[1], energy: values[2]}
	if component.Sites == "" && set.value("kappa", component.Name) > 0 {
		return species{}, fmt.Errorf("%s has association parameters but no option sites", component.Name)
	}
	if one.sites, err = association.ParseScheme(cmp.Or(component.Sites, "none")); err != nil || !one.selfBonding() {
		return one, err
	}
	if values, err = set.require(component.Name, "epsilon_hb", "kappa"); err != nil {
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
	p := pair{i: i, j: j, k: set.pairValue("k_ij", i, j, 0), bonding: first.sites.BondsWith(second.sites)}
	p.bond = bond{set.pairValue("epsilon_hb_ij", i, j, rule.energy), set.pairValue("kappa_ij", i, j, rule.volume)}
	p.explicit = p.bonding && p.bond != rule
	if p.bonding && math.IsNaN(p.bond.energy+p.bond.volume) {
		return p, fmt.Errorf("%s and %s bond with each other, but epsilon_hb_ij or kappa_ij has no value", first.Name, second.Name)
	}
	return p, nil
}
