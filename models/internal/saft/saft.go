// Package saft holds what SAFT-HS and PC-SAFT share: the parameters of chains,
// of their sites and of unlike pairs, and the rules that combine them. The cubic
// equations take their k_ij and combining rules from here, and CPA its sites too.
package saft

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/molecule"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
)

// Absent is the index of a parameter that a compound or a pair does not have.
const Absent = -1

// Compound holds the indices of one component's parameters.
type Compound struct {
	Segments, Diameter, Energy int
	BondEnergy, BondVolume     int
}

// pair holds the indices of the parameters of two unlike components.
type pair struct {
	correction             Correction
	bondEnergy, bondVolume int
}

// Mixture is a SAFT model without its equations.
type Mixture struct {
	models.Specification
	Compounds []Compound
	Schemes   []association.Scheme
	pairs     map[[2]int]pair // by components i < j
}

// New reads the option "sites". Where it is not given, usual returns a
// component's scheme, and false if it knows too little to choose one.
func New(
	name string, components []models.Component, options models.Options,
	usual func(models.Component) (association.Scheme, bool),
) (Mixture, error) {
	m := Mixture{Specification: models.Specification{Name: name, Components: components, Options: options, Form: name}}
	for _, component := range components {
		option := models.Option{Name: SitesOption.Name, Compound: component.Name}
		option.Value = options.For(option.Name, option.Compound)
		scheme, known := usual(component)
		if option.Value != "" {
			var err error
			scheme, err = association.ParseScheme(option.Value)
			if err != nil {
				return Mixture{}, &models.OptionError{Option: option, Problem: err.Error()}
			}
		} else if !known {
			m.Warnings = append(m.Warnings, fmt.Sprintf(
				"%s has no SMILES, so it is taken not to associate; set the option sites to choose.", component.Name))
		}
		option.Value = scheme.String()
		m.Options, m.Schemes = m.Options.With(option), append(m.Schemes, scheme)
		m.Form += "/" + option.Value
	}
	return m, nil
}

// SitesOption chooses the association sites.
var SitesOption = models.OptionDefinition{
	Name: "sites", ByCompound: true,
	Description: `association sites: none, 1, 2B, 3B, 4C, or counts such as "donors=2 acceptors=1"; ` +
		"by default from the SMILES",
}

// SitesFromStructure gives a compound one donor and one acceptor for each OH or
// NH group. It reports false if the structure is not known.
func SitesFromStructure(component models.Component) (association.Scheme, bool) {
	groups := association.ProticGroups(component.SMILES)
	if IsWater(component) {
		groups = 1
	}
	known := groups > 0 || component.SMILES != ""
	return association.Scheme{association.Donor: groups, association.Acceptor: groups}, known
}

// IsWater reports whether a component is water. One that a program made by hand may have no family.
func IsWater(component models.Component) bool {
	return component.Family == models.Water || component.Name == "water" || component.SMILES == "O"
}

// HeavyAtoms counts the atoms other than hydrogen, from which a chain length
// can be guessed. It returns 4 if the structure is not known.
func HeavyAtoms(component models.Component) float64 {
	parsed, err := molecule.Parse(component.SMILES)
	if err != nil || len(parsed.Atoms) == 0 {
		return 4
	}
	return float64(len(parsed.Atoms)) // hydrogens are no nodes of the graph
}

// Segments is the parameter m.
func Segments(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "m", Description: "spheres in a chain", Value: value, Logarithmic: true,
		Domain: models.Range{Min: 1, Max: math.Inf(1)}, Bounds: models.Range{Min: 1, Max: 50},
		Search: models.Range{Min: 1, Max: max(6, 2*value)},
	}
}

// Diameter is the parameter σ.
func Diameter(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "sigma", Unit: "Å", Description: "diameter of a sphere", Value: value, Logarithmic: true, LengthPower: 1,
		Domain: domain.Positive, Bounds: models.Range{Min: 1, Max: 12},
		Search: models.Range{Min: 2.5, Max: 5},
	}
}

// BondEnergy is the parameter ε_hb.
func BondEnergy(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "epsilon_hb", Unit: "K", Description: "energy of a bond between two sites, over k",
		Value: value, EnergyPower: 1,
		Domain: domain.NotNegative, Bounds: models.Range{Min: 0, Max: 10000}, Search: models.Range{Min: 1000, Max: 3500},
	}
}

// AddCompound adds the parameters of the next component in this order: m, σ,
// the energy, and if its sites bond with each other, ε_hb and the bond volume.
// The last may be left out.
func (m *Mixture) AddCompound(parameters ...models.Parameter) {
	next := len(m.Compounds)
	if scheme := m.Schemes[next]; !scheme.BondsWith(scheme) {
		parameters = parameters[:3]
	}
	indices := [...]int{Absent, Absent, Absent, Absent, Absent}
	for i, parameter := range parameters {
		parameter.Compounds = []string{m.Components[next].Name}
		indices[i] = m.Add(parameter)
	}
	m.Compounds = append(m.Compounds, Compound{indices[0], indices[1], indices[2], indices[3], indices[4]})
}

// AddSites is [Mixture.AddCompound] for a model without chains. The two parameters
// are added only if the next component's sites bond with each other.
func (m *Mixture) AddSites(bondEnergy, bondVolume models.Parameter) {
	next := len(m.Compounds)
	compound := Compound{Absent, Absent, Absent, Absent, Absent}
	if scheme := m.Schemes[next]; scheme.BondsWith(scheme) {
		owner := []string{m.Components[next].Name}
		bondEnergy.Compounds, bondVolume.Compounds = owner, owner
		compound.BondEnergy, compound.BondVolume = m.Add(bondEnergy), m.Add(bondVolume)
	}
	m.Compounds = append(m.Compounds, compound)
}

// Chains returns m and σ of every component.
func (m *Mixture) Chains(parameters []symbolic.Expr) (segments, diameters []symbolic.Expr) {
	for _, compound := range m.Compounds {
		segments = append(segments, parameters[compound.Segments])
		diameters = append(diameters, parameters[compound.Diameter])
	}
	return segments, diameters
}
