// Package unifac holds the UNIFAC models, which predict a solution from the groups of its molecules.
package unifac

import (
	"fmt"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/subgroups"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

var sharedEquation = []string{
	"V_i = r_i / Σ_j x_j r_j, and F_i = q_i / Σ_j x_j q_j, with r_i = Σ_k ν_{ki} R_k and q_i = Σ_k ν_{ki} Q_k",
	"G^E_{res}/RT = −Σ_i x_i Σ_k ν_{ki} Q_k ln(Σ_m θ_m Ψ_{mk} / Σ_m θ_{mi} Ψ_{mk})",
	"θ_m is group m's share of the surface in the mixture, and θ_{mi} in the pure liquid i",
}

// Definition is the original UNIFAC, with the parameters for vapour–liquid equilibria.
var Definition = &models.Definition{
	Name:    "unifac",
	Summary: "original UNIFAC: predicts from groups, with nothing to fit",
	Source: "A. Fredenslund, R. L. Jones and J. M. Prausnitz, AIChE J. 21 (1975) 1086, doi:10.1002/aic.690210607; " +
		"parameters as revised up to Wittig et al., Ind. Eng. Chem. Res. 42 (2003) 183, doi:10.1021/ie020506l",
	Equation: slices.Concat(
		[]string{"G^E/RT = Σ_i x_i [ln V_i + 5 q_i ln(F_i/V_i)] + G^E_{res}/RT"},
		sharedEquation, []string{"Ψ_{mk} = exp(−a_{mk}/T)"}),
	Example: []string{"ethanol", "water"},
	Build: form{
		name: "unifac", key: "unifac", table: subgroups.Original, volumePower: 1,
		groups: func(c models.Component) models.Groups { return c.UNIFAC },
	}.build,
}

// Dortmund is the modified UNIFAC, whose interactions depend on temperature and were fitted to H^E too.
var Dortmund = &models.Definition{
	Name:    "unifac-dortmund",
	Summary: "modified UNIFAC (Dortmund): predicts from groups, H^E too, with nothing to fit",
	Source: "U. Weidlich and J. Gmehling, Ind. Eng. Chem. Res. 26 (1987) 1372; published parameters up to " +
		"Constantinescu and Gmehling, J. Chem. Eng. Data 61 (2016) 2738, doi:10.1021/acs.jced.6b00136",
	Equation: slices.Concat(
		[]string{"G^E/RT = Σ_i x_i [ln(r_i^{3/4} / Σ_j x_j r_j^{3/4}) + 5 q_i ln(F_i/V_i)] + G^E_{res}/RT"},
		sharedEquation, []string{"Ψ_{mk} = exp(−(a_{mk} + b_{mk} T + c_{mk} T^2)/T)"}),
	Example: []string{"ethanol", "water"},
	Build: form{
		name: "unifac-dortmund", key: "unifac_dortmund", table: subgroups.Dortmund, volumePower: 0.75,
		groups: func(c models.Component) models.Groups { return c.Dortmund },
	}.build,
}

// form is what tells the two models apart.
type form struct {
	name        string
	key         string // of the groups under compounds
	table       func() *subgroups.Table
	groups      func(models.Component) models.Groups
	volumePower float64 // of r in the Flory–Huggins term
}

// model works with main groups, since the subgroups of one differ only in their surface.
type model struct {
	models.Specification
	volumePower  float64
	r, q         []float64                 // by component
	surfaces     [][]float64               // Σ ν Q by component and main group
	interactions [][]subgroups.Interaction // by main groups
}

// mainGroup is a main group of the mixture, with the first compound that has it.
type mainGroup struct {
	*subgroups.Subgroup
	compound string
}

func (f form) build(components []models.Component, options models.Options) (models.Model, error) {
	m := &model{
		Specification: models.Specification{Name: f.name, Components: components, Options: options},
		volumePower:   f.volumePower,
	}
	var groups []mainGroup
	for _, component := range components {
		composition, err := f.composition(component)
		if err != nil {
			return nil, err
		}
		surfaces := make([]float64, len(groups))
		for _, term := range composition {
			place := slices.IndexFunc(groups, func(g mainGroup) bool { return g.Main == term.Main })
			if place < 0 {
				place = len(groups)
				groups, surfaces = append(groups, mainGroup{term.Subgroup, component.Name}), append(surfaces, 0)
			}
			surfaces[place] += float64(term.Count) * term.Q
		}
		r, q := composition.Size()
		m.r, m.q, m.surfaces = append(m.r, r), append(m.q, q), append(m.surfaces, surfaces)
	}
	interactions, err := f.interactions(groups)
	if err != nil {
		return nil, err
	}
	m.interactions = interactions
	return m, nil
}

func (f form) composition(component models.Component) (subgroups.Composition, error) {
	listed := string(f.groups(component))
	if listed == "" && component.SMILES == "" {
		return nil, fmt.Errorf("%s needs the groups of %s; give its smiles, or the groups as %s, under compounds",
			f.name, component.Name, f.key)
	}
	composition, err := f.table().Find(listed, component.SMILES)
	switch {
	case err != nil && listed != "":
		return nil, fmt.Errorf("%s of %s: %w", f.key, component.Name, err)
	case err != nil:
		return nil, fmt.Errorf("%s has no groups for %s: %w; give them as %s under compounds, or fit another model",
			f.name, component.Name, err, f.key)
	}
	return composition, nil
}

// interactions looks up every pair of main groups. To take a missing one as zero would call the two groups alike.
func (f form) interactions(groups []mainGroup) ([][]subgroups.Interaction, error) {
	interactions := make([][]subgroups.Interaction, len(groups))
	for i, first := range groups {
		for _, second := range groups {
			interaction, known := f.table().Interaction(first.Main, second.Main)
			if !known {
				return nil, fmt.Errorf("%s has no published interaction between the groups %s (in %s) and %s (in %s), "+
					"so it cannot predict this mixture",
					f.name, first.MainName, first.compound, second.MainName, second.compound)
			}
			interactions[i] = append(interactions[i], interaction)
		}
	}
	return interactions, nil
}

// ExcessGibbs is the sum of the combinatorial and the residual part.
func (m *model) ExcessGibbs(temperature symbolic.Expr, x, _ []symbolic.Expr) symbolic.Expr {
	return m.combinatorial(x).Add(m.residual(temperature, x))
}

// combinatorial is Σ_i x_i [ln V′_i + 5 q_i ln(F_i/V_i)].
func (m *model) combinatorial(x []symbolic.Expr) symbolic.Expr {
	var volume, surface, scaledVolume, pure symbolic.Expr
	for i := range x {
		scaled := math.Pow(m.r[i], m.volumePower)
		volume, surface = volume.Add(x[i].Scale(m.r[i])), surface.Add(x[i].Scale(m.q[i]))
		scaledVolume = scaledVolume.Add(x[i].Scale(scaled))
		pure = pure.Add(x[i].Scale(math.Log(scaled) + 5*m.q[i]*math.Log(m.q[i]/m.r[i])))
	}
	return pure.Sub(symbolic.Log(scaledVolume)).Add(surface.Mul(symbolic.Log(volume.Div(surface))).Scale(5))
}

// residual is −Σ_i x_i Σ_k s_ki ln(Σ_m θ_m Ψ_mk / Σ_m θ_mi Ψ_mk), where s_ki is the surface of
// main group k in component i. The other term of ln Γ_k sums to zero over the groups.
func (m *model) residual(temperature symbolic.Expr, x []symbolic.Expr) symbolic.Expr {
	var surface, energy symbolic.Expr
	for i := range x {
		surface = surface.Add(x[i].Scale(m.q[i]))
	}
	for k := range m.interactions {
		var amount, contacts symbolic.Expr
		for i := range x {
			var pureContacts symbolic.Expr
			for group, own := range m.surfaces[i] {
				pureContacts = pureContacts.Add(psi(m.interactions[group][k], temperature).Scale(own))
			}
			contacts = contacts.Add(x[i].Mul(pureContacts))
			if k < len(m.surfaces[i]) {
				share := x[i].Scale(m.surfaces[i][k])
				amount = amount.Add(share)
				energy = energy.Add(share.Mul(symbolic.Log(pureContacts.Scale(1 / m.q[i]))))
			}
		}
		energy = energy.Sub(amount.Mul(symbolic.Log(contacts.Div(surface))))
	}
	return energy
}

// psi is exp(−(a + b T + c T²)/T).
func psi(p subgroups.Interaction, temperature symbolic.Expr) symbolic.Expr {
	return symbolic.Exp(symbolic.Constant(-p.A).Div(temperature).Sub(symbolic.Constant(p.B)).Sub(temperature.Scale(p.C)))
}
