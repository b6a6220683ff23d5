// Package pcsaft holds Gross and Sadowski's perturbed-chain SAFT, with association.
package pcsaft

import (
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// Definition is PC-SAFT. Compounds for which Gross and Sadowski published
// parameters take them as defaults, and keep them fixed in mixtures.
var Definition = &models.Definition{
	Name:    "pc-saft",
	Summary: "Perturbed-chain SAFT: hard chains with second-order dispersion and association",
	Source: "J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244, doi:10.1021/ie0003887; " +
		"association: the same (2002), doi:10.1021/ie010954d",
	Options: []models.OptionDefinition{saft.SitesOption},
	Example: []string{"methanol", "water"},
	Build:   build,
}

type model struct{ saft.Mixture }

func build(components []models.Component, options models.Options) (models.Model, error) {
	table, err := published()
	if err != nil {
		return nil, err
	}
	mixture, err := saft.New("pc-saft", components, options, func(component models.Component) (association.Scheme, bool) {
		if known, found := table[component.Name]; found {
			return known.scheme(), true
		}
		return saft.SitesFromStructure(component)
	})
	if err != nil {
		return nil, err
	}
	m := &model{mixture}
	for i, component := range components {
		start, found := table[component.Name]
		guess := !found || start.scheme() != m.Schemes[i]
		if guess {
			start = typical(component)
		}
		parameters := []models.Parameter{
			saft.Segments(start.segments), saft.Diameter(start.diameter), energy(start.energy),
			saft.BondEnergy(start.bondEnergy), bondVolume(start.bondVolume),
		}
		for k := range parameters {
			parameters[k].Guess, parameters[k].Fitted = guess, guess || len(components) == 1
		}
		m.AddCompound(parameters...)
	}
	m.AddPairs(bondVolume(typicalBondVolume))
	return m, nil
}

const typicalBondVolume = 0.03

// typical returns values to start a fit from: about those of the alkane with as many atoms.
func typical(component models.Component) values {
	return values{
		segments: 0.6 + 0.4*saft.HeavyAtoms(component), diameter: 3.6, energy: 240,
		bondVolume: typicalBondVolume, bondEnergy: 2200,
	}
}

func energy(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "epsilon", Unit: "K", Description: "depth of the attraction between two spheres, over k",
		Value: value, Logarithmic: true, EnergyPower: 1,
		Domain: saft.NotNegative, Bounds: models.Range{Min: 1, Max: 2000}, Search: models.Range{Min: 130, Max: 400},
	}
}

func bondVolume(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "kappa", Description: "volume in which two sites bond, over σ³", Value: value, Logarithmic: true,
		Domain: saft.NotNegative, Bounds: models.Range{Min: 1e-7, Max: 2}, Search: models.Range{Min: 0.002, Max: 0.1},
	}
}
