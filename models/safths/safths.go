// Package safths holds SAFT-HS: chains of hard spheres with a mean-field
// attraction and association sites.
package safths

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/bonding"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// The theories that can supply the hard chains.
const (
	firstOrder      = "tpt-1"
	simplifiedDimer = "stpt-d"
)

var (
	geometryOption = models.OptionDefinition{
		Name: "site_geometry", ByCompound: true,
		Description: "take the bond volume from the sites' offset from the centre and their range, in diameters, " +
			`as in "offset=0.4 range=0.3"`,
	}
	referenceOption = models.OptionDefinition{
		Name: "reference", Description: "theory of the hard chains",
		Default: firstOrder, Choices: []string{firstOrder, simplifiedDimer},
	}
)

// Definition is SAFT-HS. It has no published parameters for real compounds, so
// its defaults are only starts for a fit.
var Definition = &models.Definition{
	Name:    "saft-hs",
	Summary: "Hard-sphere chains with a mean-field attraction and association sites",
	Source: "G. Jackson and K. E. Gubbins, Mixtures of associating spherical and chain molecules; " +
		"P. K. Choudhary and S. Singh, Thermodynamic properties of homogeneous associating fluids",
	Equation: []string{
		"A_{res}/nRT = m̄ a_{hs} − Σ_i x_i (m_i − 1) ln g_{ii} − (ρ/T) Σ_i Σ_j x_i x_j m_i m_j a_{ij} + a_{assoc}",
		"Hard spheres of diameter σ_i give a_{hs} and the contact values g_{ij}",
		"a_{ii} = ε_{mf,i} πσ_i^3/6,  a_{ij} = (1 − k_{ij} − k_{ij,T}/T) √(a_{ii} a_{jj})",
		"a_{assoc} = Σ_i x_i Σ_{sites} (ln X − X/2 + 1/2),  Δ_{ij} = g_{ij} K_{ij} (exp(ε_{hb,ij}/T) − 1)",
	},
	Options:   []models.OptionDefinition{saft.SitesOption, geometryOption, referenceOption},
	Fallbacks: models.Fallbacks{Sites: true},
	Example:   []string{"methanol", "water"},
	Build:     build,
}

type model struct {
	saft.Mixture
	reducedBondVolumes []float64 // K/σ³ by component, where the site geometry gives it
}

func build(components []models.Component, options models.Options) (models.Model, error) {
	mixture, err := saft.New("saft-hs", components, options, func(component models.Component) (association.Scheme, bool) {
		if saft.IsWater(component) {
			return association.FourSites, true
		}
		return saft.SitesFromStructure(component)
	})
	if err != nil {
		return nil, err
	}
	m := &model{mixture, make([]float64, len(components))}
	for i, component := range components {
		parameters := startingParameters(component, m.Schemes[i])
		if text := options.For(geometryOption.Name, component.Name); text != "" {
			m.reducedBondVolumes[i], err = reducedBondVolume(text, m.Schemes[i])
			if err != nil {
				option := models.Option{Name: geometryOption.Name, Compound: component.Name, Value: text}
				return nil, &models.OptionError{Option: option, Problem: err.Error()}
			}
			parameters = parameters[:len(parameters)-1]
		}
		m.AddCompound(parameters...)
	}
	m.AddPairs(bondVolume)
	m.Form += fmt.Sprint("/", options.Get(referenceOption.Name), m.reducedBondVolumes)
	return m, nil
}

// reducedBondVolume returns K/σ³ of the sites that the text describes.
func reducedBondVolume(text string, scheme association.Scheme) (float64, error) {
	if !scheme.BondsWith(scheme) {
		return 0, fmt.Errorf("the compound has no sites that bond with each other (sites: %s)", scheme)
	}
	values, _ := association.Assignments(text)
	offset, hasOffset := values["offset"]
	reach, hasRange := values["range"]
	if !hasOffset || !hasRange || len(values) != 2 {
		return 0, fmt.Errorf("%q is not of the form \"offset=0.4 range=0.3\"", text)
	}
	sites := bonding.Sites{Offset: offset, Range: reach}
	if err := sites.Check(); err != nil {
		return 0, err
	}
	return sites.Volume(), nil
}

var bondVolume = models.Parameter{
	Symbol: "bond_volume", Unit: "Å³", Description: "volume in which two sites bond",
	Value: 1, Logarithmic: true, LengthPower: 3,
	Domain: domain.NotNegative, Bounds: models.Range{Min: 1e-6, Max: 200}, Search: models.Range{Min: 0.1, Max: 4},
}

// startingParameters guesses m = 1 + (n − 1)/3 from the number of atoms, as
// Jackson and Gubbins do for alkanes, and σ and ε from the compound's constants.
func startingParameters(component models.Component, scheme association.Scheme) []models.Parameter {
	const liquidPacking = 0.42
	segments, diameter, energy := 1+(saft.HeavyAtoms(component)-1)/3, 3.7, 3000.0
	if component.LiquidVolume > 0 {
		diameter = math.Cbrt(6 / math.Pi * liquidPacking * component.LiquidVolume * constants.MolarDensity / segments)
	}
	if component.CriticalTemperature > 0 {
		// Without association, kTc/ε is 0.094 for spheres and grows about as m^0.55.
		energy = component.CriticalTemperature / (0.094 * math.Pow(segments, 0.55))
		if scheme.BondsWith(scheme) {
			energy *= 0.7
		}
	}
	parameters := []models.Parameter{
		saft.Segments(segments), saft.Diameter(diameter),
		{
			Symbol: "epsilon_mf", Unit: "K", Description: "mean-field attraction between two spheres, over k",
			Value: energy, Logarithmic: true, EnergyPower: 1,
			Domain: domain.NotNegative, Bounds: models.Range{Min: 10, Max: 30000}, Search: models.Range{Min: 1500, Max: 5000},
		},
		saft.BondEnergy(2600 / float64(max(scheme[association.Donor], 1))), bondVolume,
	}
	for i := range parameters {
		parameters[i].Guess, parameters[i].Fitted = true, true
	}
	return parameters
}
