// Package pcsaft holds Gross and Sadowski's perturbed-chain SAFT, with association, dipoles and quadrupoles.
package pcsaft

import (
	"cmp"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// Definition is PC-SAFT. Compounds with published parameters, Gross and Sadowski's
// before any others, take them as defaults, and keep them fixed in mixtures.
var Definition = &models.Definition{
	Name:    "pc-saft",
	Summary: "Perturbed-chain SAFT: hard chains with dispersion, association, dipoles and quadrupoles",
	Source: "J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244, doi:10.1021/ie0003887; " +
		"association: the same (2002), doi:10.1021/ie010954d; " +
		"polar terms: Gross, AIChE J. 51 (2005) 2556, Gross and Vrabec, AIChE J. 52 (2006) 1194, " +
		"and Vrabec and Gross, J. Phys. Chem. B 112 (2008) 51",
	Equation: []string{
		"A_{res}/nRT = m̄ a_{hs} − Σ_i x_i (m_i − 1) ln g_{ii} + a_{disp} + a_{assoc} + a_{DD} + a_{QQ} + a_{DQ}",
		"Hard spheres of diameter d_i = σ_i (1 − 0.12 exp(−3ε_i/T)) give a_{hs}, g_{ij} and the packing fraction η",
		"a_{disp} = −πρ Σ_i Σ_j x_i x_j m_i m_j σ_{ij}^3 (2 I_1 ε_{ij}/T + m̄ C_1 I_2 (ε_{ij}/T)^2)",
		"σ_{ij} = (σ_i + σ_j)/2,  ε_{ij} = (1 − k_{ij} − k_{ij,T}/T) √(ε_i ε_j)",
		"a_{assoc} = Σ_i x_i Σ_{sites} (ln X − X/2 + 1/2),  Δ_{ij} = g_{ij} (σ_i σ_j)^{3/2} κ_{ij} (exp(ε_{hb,ij}/T) − 1)",
		"Each polar term is A_2/(1 − A_3/A_2), and is 0 without dipole or quadrupole moments",
	},
	Standard:  models.StandardPCSAFT,
	Options:   []models.OptionDefinition{saft.SitesOption},
	Fallbacks: models.Fallbacks{Sites: true, Parameters: true},
	Example:   []string{"methanol", "water"},
	Build:     build,
}

type model struct {
	saft.Mixture
	moments []moments
}

func build(components []models.Component, options models.Options) (models.Model, error) {
	mixture, err := saft.New("pc-saft", components, options, func(component models.Component) (association.Scheme, bool) {
		if set := cmp.Or(published()[component.Name], component.PCSAFT); set.Segments > 0 {
			return sitesOf(set), true
		}
		return saft.SitesFromStructure(component)
	})
	if err != nil {
		return nil, err
	}
	m := &model{Mixture: mixture}
	sets := make([]models.PCSAFT, len(components))
	for i, component := range components {
		sets[i] = m.addCompound(component, m.Schemes[i])
	}
	m.AddPairs(bondVolume(typicalBondVolume))
	// The moments come last, so a list of values that ends before them is still in order.
	for i, set := range sets {
		m.addMoments(components[i].Name, set.Dipole, set.Quadrupole)
	}
	return m, nil
}

// addCompound adds the parameters of the next component, and returns the set that they are from.
func (m *model) addCompound(component models.Component, sites association.Scheme) models.PCSAFT {
	set := cmp.Or(published()[component.Name], component.PCSAFT)
	guess := set.Segments == 0 || sitesOf(set) != sites
	if _, original := published()[component.Name]; !original && set.Segments > 0 && set.BondVolume == 0 {
		guess = sites.BondsWith(sites) // sites that bond only with other compounds leave the pure fluid as it is
	}
	if guess {
		set = typical(component)
	}
	parameters := []models.Parameter{
		saft.Segments(set.Segments), saft.Diameter(set.Diameter), energy(set.Energy),
		saft.BondEnergy(set.BondEnergy), bondVolume(set.BondVolume),
	}
	for k := range parameters {
		parameters[k].Guess, parameters[k].Fitted = guess, guess || len(m.Components) == 1
	}
	m.AddCompound(parameters...)
	return set
}

// sitesOf returns the sites by which the pure compound associates. Those that bond only with other
// compounds need a fitted energy for each pair, so they are left to the option sites.
func sitesOf(set models.PCSAFT) association.Scheme {
	sites := association.Scheme{association.Donor: set.Donors, association.Acceptor: set.Acceptors}
	if set.BondVolume == 0 || !sites.BondsWith(sites) {
		return association.Scheme{}
	}
	return sites
}

const typicalBondVolume = 0.03

// typical returns values to start a fit from: about those of the alkane with as many atoms.
func typical(component models.Component) models.PCSAFT {
	return models.PCSAFT{
		Segments: 0.6 + 0.4*saft.HeavyAtoms(component), Diameter: 3.6, Energy: 240,
		BondVolume: typicalBondVolume, BondEnergy: 2200,
	}
}

func energy(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "epsilon", Unit: "K", Description: "depth of the attraction between two spheres, over k",
		Value: value, Logarithmic: true, EnergyPower: 1,
		Domain: domain.NotNegative, Bounds: models.Range{Min: 1, Max: 2000}, Search: models.Range{Min: 130, Max: 400},
	}
}

func bondVolume(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "kappa", Description: "volume in which two sites bond, over σ³", Value: value, Logarithmic: true,
		Domain: domain.NotNegative, Bounds: models.Range{Min: 1e-7, Max: 2}, Search: models.Range{Min: 0.002, Max: 0.1},
	}
}
