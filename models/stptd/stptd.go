// Package stptd holds equations of state of chains of tangent hard spheres:
// Sadus's STPT-D, and TPT-D and TPT-1 to compare it with. They have no
// attraction, so they do not depend on temperature and never condense.
package stptd

import (
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/dimer"
	"github.com/thermofit/thermofit/models/internal/domain"
	"github.com/thermofit/thermofit/models/internal/hardchain"
)

var example = []string{"8-mer", "4-mer"}

const meanContact = "Hard spheres give a_{hs} and g = (Z_{hs} − 1)/4η, which is g_0 at zero density"

var fractionsOption = models.OptionDefinition{
	Name:        "fractions",
	Description: "weigh the diameters of a mixture by chain mole fractions, as published, or by segment fractions",
	Default:     string(dimer.ChainFractions),
	Choices:     []string{string(dimer.ChainFractions), string(dimer.SegmentFractions)},
}

// Definition is the simplified thermodynamic perturbation theory-dimer equation.
var Definition = &models.Definition{
	Name:       "stpt-d",
	Summary:    "Hard-sphere chains and their mixtures by simplified dimer perturbation theory",
	Source:     "R. J. Sadus, Macromolecules (1996), eq 13",
	Equation:   []string{"A_{res}/nRT = m̄ a_{hs} + (1 − m̄) ln(g/g_0) + (1 − m̄/2) ln(1 + αη/c)", meanContact},
	Options:    []models.OptionDefinition{fractionsOption},
	Example:    example,
	HardBodies: true,
	Build:      buildSimplified,
}

// Dimer is TPT-D, extended to mixtures in the same way as STPT-D.
var Dimer = &models.Definition{
	Name:    "tpt-d",
	Summary: "Hard-sphere chains by dimer perturbation theory, with mixtures as one fluid",
	Source:  "R. J. Sadus, Macromolecules (1996), eq 1",
	Equation: []string{
		"A_{res}/nRT = m̄ a_{hs} − (m̄/2) ln(g/g_0) + (1 − m̄/2) ln((1 + 2η)/(1 − η)^2)", meanContact,
	},
	Options:    []models.OptionDefinition{fractionsOption},
	Example:    example,
	HardBodies: true,
	Build: func(components []models.Component, options models.Options) (models.Model, error) {
		return &fullDimer{newChains("tpt-d", components, options)}, nil
	},
}

// FirstOrder is Wertheim's TPT-1, the repulsive part of SAFT.
var FirstOrder = &models.Definition{
	Name:    "tpt-1",
	Summary: "Hard-sphere chains and their mixtures by first-order perturbation theory",
	Source:  "G. Jackson and K. E. Gubbins, Mixtures of associating spherical and chain molecules, eq 8",
	Equation: []string{
		"A_{res}/nRT = m̄ a_{hs} − Σ_i x_i (m_i − 1) ln g_{ii}",
		"Hard spheres give a_{hs} and the contact values g_{ii}",
	},
	Example:    example,
	HardBodies: true,
	Build: func(components []models.Component, options models.Options) (models.Model, error) {
		return &firstOrder{newChains("tpt-1", components, options)}, nil
	},
}

type simplifiedDimer struct {
	chains
	slope, intercept int
}

// buildSimplified fits α alone by default, because only α/c enters the equation.
func buildSimplified(components []models.Component, options models.Options) (models.Model, error) {
	m := &simplifiedDimer{chains: newChains("stpt-d", components, options)}
	m.slope = m.Add(models.Parameter{
		Symbol: "alpha", Description: "slope of g_dimer/g_sphere against the packing fraction",
		Value: dimer.Slope, Fitted: true,
		Bounds: models.Range{Min: -0.5, Max: 10}, Search: models.Range{Min: 0, Max: 2},
	})
	m.intercept = m.Add(models.Parameter{
		Symbol: "c", Description: "g_dimer/g_sphere at zero density; only alpha/c affects the results",
		Value: dimer.Intercept, Logarithmic: true,
		Bounds: models.Range{Min: 0.01, Max: 10}, Domain: domain.Positive, Search: models.Range{Min: 0.2, Max: 1},
	})
	return m, nil
}

func (m *simplifiedDimer) ResidualHelmholtz(_, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.mixture(x, parameters).Simplified(density, parameters[m.slope], parameters[m.intercept])
}

type fullDimer struct{ chains }

func (m *fullDimer) ResidualHelmholtz(_, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.mixture(x, parameters).Full(density)
}

type firstOrder struct{ chains }

func (m *firstOrder) ResidualHelmholtz(_, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	mixture := m.mixture(x, parameters)
	fluid := hardchain.New(density, x, mixture.Segments, mixture.Diameters)
	return fluid.Spheres().Add(fluid.Bonds())
}
