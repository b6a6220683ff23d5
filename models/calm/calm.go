// Package calm holds the chemical association lattice model (CALM) and its
// extension to cross association (ECALM). Equation numbers are those of
// D. Browarzik, J. Mol. Liq. (2010), doi:10.1016/j.molliq.2010.07.006.
package calm

import (
	"errors"
	"fmt"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

const source = "D. Browarzik, J. Mol. Liq. (2010), doi:10.1016/j.molliq.2010.07.006"

// sharedEquations are the lattice term and the association constants, for a reader.
var sharedEquations = []string{
	"g = Σ_i x_i ln(ψ_i/x_i) + (Σ_i x_i r_i) Σ_{i<j} ψ_i ψ_j χ_{ij}, with ψ_i = x_i r_i / Σ_j x_j r_j",
	"χ = A0 + A1/T + A2/T²",
	"F(u) = (1 + 1/u) ln(1 + u)",
	"ln k_i = 1 + ln K_i − (dH_i/R)(1/T − 1/T_0) + (dCp_i/R)[ln(T/T_0) + T_0/T − 1], with T_0 = 298.15 K",
}

// Definition is CALM: one associating component among inert ones.
var Definition = &models.Definition{
	Name:    "calm",
	Summary: "chemical association lattice model: one associating component among inert ones",
	Source:  source,
	Equation: append([]string{
		"G^E/RT = g + x_B [F(k_B) − F(k_B ψ_B)], where B is the dominant component",
	}, sharedEquations...),
	Fallbacks: models.Fallbacks{Size: true},
	Example:   []string{"ethanol", "heptane"},
	Options: []models.OptionDefinition{{
		Name: dominantOption, Default: automatic, NamesCompound: true,
		Description: "the component that associates; auto tries each that could form hydrogen bonds",
	}},
	Alternatives: func(components []models.Component, options models.Options) []models.Options {
		return eachDominant(possibleAssociators(components), options)
	},
	Build: newPlain,
}

type plain struct {
	models.Specification
	lattice     lattice
	dominant    int
	association selfAssociation
}

func newPlain(components []models.Component, options models.Options) (models.Model, error) {
	if len(components) < 2 {
		return nil, errors.New("calm is a model of mixtures and needs two or more components")
	}
	m := &plain{Specification: models.Specification{Name: "calm", Components: components, Options: options}}
	var err error
	m.dominant, err = dominantIndex(&m.Specification, possibleAssociators(components))
	if err != nil {
		return nil, err
	}
	m.Form = fmt.Sprintf("calm %d %d", len(components), m.dominant)
	m.association = addSelfAssociation(&m.Specification, components[m.dominant].Name)
	for _, component := range components {
		m.lattice.addSegments(&m.Specification, component)
	}
	m.lattice.addInteractions(&m.Specification)
	return m, nil
}

// ExcessGibbs is the lattice term plus x_B [F(K̃_B) − F(K̃_B ψ_B)].
func (m *plain) ExcessGibbs(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	physical, psi := m.lattice.excessGibbs(temperature, x, parameters)
	constant := symbolic.Exp(m.association.logConstant(temperature, parameters))
	return physical.Add(x[m.dominant].Mul(chainEnergy(constant).Sub(chainEnergy(constant.Mul(psi[m.dominant])))))
}
