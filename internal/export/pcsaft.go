package export

import (
	"fmt"
	"math"
	"strconv"

	"github.com/thermofit/thermofit/internal/grid"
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
	sites                      sites
	bond                       bond
}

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
		p := f.readPair(set, indices[0], indices[1])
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
	if one.sites, err = parseSites(component.Sites); err != nil || one.sites == (sites{}) {
		return one, err
	}
	if values, err = set.require(component.Name, "epsilon_hb", "kappa"); err != nil {
		return species{}, err
	}
	one.bond = bond{values[0], values[1]}
	return one, nil
}

// readPair completes the cross association by the arithmetic mean of ε_hb and
// the geometric mean of κ.
func (f fluid) readPair(set *Set, i, j int) pair {
	first, second := f.species[i], f.species[j]
	rule := bond{(first.bond.energy + second.bond.energy) / 2, math.Sqrt(first.bond.volume * second.bond.volume)}
	p := pair{i: i, j: j, k: set.pairValue("k_ij", i, j, 0), bonding: first.sites.bondWith(second.sites)}
	p.bond = bond{set.pairValue("epsilon_hb_ij", i, j, rule.energy), set.pairValue("kappa_ij", i, j, rule.volume)}
	p.explicit = p.bonding && p.bond != rule
	return p
}

// sites counts a molecule's bonding sites. Donors bond with acceptors, and
// sites of the third kind with each other.
type sites struct{ donors, acceptors, selfBonding int }

func (s sites) bondWith(other sites) bool {
	return s.donors*other.acceptors+s.acceptors*other.donors+s.selfBonding*other.selfBonding > 0
}

var schemes = map[string]sites{"": {}, "none": {}, "1": {0, 0, 1}, "2B": {1, 1, 0}, "3B": {1, 2, 0}, "4C": {2, 2, 0}}

func parseSites(scheme string) (sites, error) {
	counts, known := schemes[scheme]
	if !known {
		if _, err := fmt.Sscanf(scheme, "donors=%d acceptors=%d", &counts.donors, &counts.acceptors); err != nil {
			return sites{}, fmt.Errorf("the site scheme %q is not known", scheme)
		}
	}
	return counts, nil
}
