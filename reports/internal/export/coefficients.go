package export

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/models"
)

// equation is how one activity-coefficient model is written out. The text is
// ASCII, which any editor shows and any simulator's notes field takes.
type equation struct {
	lines []string
	// energy is the older form, for which A_ij = energySign R b_ij where a_ij = 0.
	energy     string
	energySign float64
}

var equations = map[models.Standard]equation{
	models.StandardNRTL: {
		lines: []string{
			"GE/RT = sum_i x_i (sum_j x_j tau_ji G_ji) / (sum_k x_k G_ki)",
			"G_ij = exp(-alpha_ij tau_ij)",
			"tau_ij = a_ij + b_ij/T,  tau_ii = 0,  alpha_ji = alpha_ij",
		},
		energy: "tau_ij = A_ij/RT", energySign: 1,
	},
	models.StandardWilson: {
		lines: []string{
			"GE/RT = -sum_i x_i ln(sum_j x_j Lambda_ij)",
			"Lambda_ij = exp(a_ij + b_ij/T),  Lambda_ii = 1",
			"Any ratio of molar volumes is part of a_ij: do not apply it again.",
		},
	},
	models.StandardUNIQUAC: {
		lines: []string{
			"GE/RT = sum_i x_i [ln(phi_i/x_i) + (z/2) q_i ln(theta_i/phi_i) - q_i ln(sum_j theta_j tau_ji)]",
			"phi_i = x_i r_i / sum_j x_j r_j,  theta_i = x_i q_i / sum_j x_j q_j,  z = 10,  q' = q",
			"tau_ij = exp(a_ij + b_ij/T),  tau_ii = 1",
		},
		energy: "tau_ij = exp(-A_ij/RT)", energySign: -1,
	},
}

const joulesPerCalorie = 4.184

// coefficients writes a page of text for any process simulator.
func coefficients(set *Set) ([]File, error) {
	s, err := readSolution(set)
	if err != nil {
		return nil, err
	}
	form := equations[set.Standard]
	p := newPage(fmt.Sprintf("%s coefficients from %s", set.Standard, set.Source))
	p.section("Equation, with T in K", form.lines...)
	p.components(s, "r", "q")
	headers := withAlpha(s, []string{"i", "j", "a_ij", "a_ji", "b_ij [K]", "b_ji [K]"}, "alpha_ij")
	p.pairs(s, "Pairs", headers, s.terms)
	hasA := func(known interaction) bool { return known.a != [2]float64{} }
	if form.energy != "" && s.interactions != nil && !slices.ContainsFunc(s.interactions, hasA) {
		headers := []string{"i", "j", "A_ij [J/mol]", "A_ji [J/mol]", "A_ij [cal/mol]", "A_ji [cal/mol]"}
		p.pairs(s, "The same as energies, with "+form.energy, headers, func(known interaction) []float64 {
			forth, back := form.energySign*constants.Gas*known.b[0], form.energySign*constants.Gas*known.b[1]
			return []float64{forth, back, forth / joulesPerCalorie, back / joulesPerCalorie}
		})
	}
	p.ownVapourPressures(set)
	return p.file(set)
}

// terms returns a_ij, a_ji, b_ij, b_ji and NRTL's α.
func (s solution) terms(known interaction) []float64 {
	return withAlpha(s, []float64{known.a[0], known.a[1], known.b[0], known.b[1]}, known.alpha)
}

var vapourPressureForms = map[string]string{
	"antoine":  "log10 P = A - B/(T + C)",
	"wagner25": "ln(P/Pc) = (A t + B t^1.5 + C t^2.5 + D t^5) Tc/T,  t = 1 - T/Tc",
	"wagner36": "ln(P/Pc) = (A t + B t^1.5 + C t^3 + D t^6) Tc/T,  t = 1 - T/Tc",
	"dippr101": "ln P = A + B/T + C ln T + D T^E",
}

// ownVapourPressures lists the equations as the fit had them.
func (p *page) ownVapourPressures(set *Set) {
	p.section("Vapour pressures, with T in K and P in Pa")
	p.row([]string{"name", "equation", "A", "B", "C", "D", "E", "Tc", "Pc"})
	var forms, remarks []string
	for _, component := range set.Components {
		if v := component.VapourPressure; v.Equation != "" {
			p.row([]string{component.Name, v.Equation}, v.A, v.B, v.C, v.D, v.E, v.CriticalTemperature, v.CriticalPressure)
			forms = append(forms, v.Equation+": "+vapourPressureForms[v.Equation])
		} else {
			remarks = append(remarks, noVapourPressure(component))
		}
		remarks = append(remarks, component.endPointRemarks()...)
	}
	slices.Sort(forms)
	p.remarks(append(slices.Compact(forms), remarks...)...)
}
