// Package cubic holds the equations of state of Peng and Robinson and of Soave,
// Redlich and Kwong, and the latter with association (CPA).
package cubic

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// PengRobinson is the equation of Peng and Robinson.
var PengRobinson = &models.Definition{
	Name:     pengRobinson.name,
	Summary:  "Peng–Robinson, with the classic or Twu's α, volume translation, and classic or G^E mixing rules",
	Source:   "Peng and Robinson's cubic equation of state",
	Equation: equation("P = RT/(u − b) − a/(u^2 + 2bu − b^2)", "Ω_a = 0.4572355, Ω_b = 0.0777961, Λ = −0.6232252"),
	Options:  options,
	Example:  []string{"propane", "hexane"},
	Standard: models.StandardPengRobinson,
	Build:    pengRobinson.build,
}

// SRK is Soave's form of the equation of Redlich and Kwong.
var SRK = &models.Definition{
	Name:     soave.name,
	Summary:  "Soave–Redlich–Kwong, with the same choices as peng-robinson",
	Source:   "Soave's form of Redlich and Kwong's cubic equation of state",
	Equation: equation("P = RT/(u − b) − a/(u^2 + bu)", "Ω_a = 0.4274802, Ω_b = 0.0866403, Λ = −0.6931472"),
	Options:  options,
	Example:  []string{"propane", "hexane"},
	Standard: models.StandardSRK,
	Build:    soave.build,
}

// equation writes a cubic equation out for a reader, with all its options.
func equation(pressure, constants string) []string {
	return []string{
		pressure + ",  u = v + Σ_i x_i c_i",
		"a_i = Ω_a (RT_c)^2 α/P_c,  b_i = Ω_b RT_c/P_c,  " + constants,
		"alpha classic: α = (1 + κ(ω) (1 − √T_r))^2;  alpha twu: α = T_r^{N(M − 1)} exp(L (1 − T_r^{MN}))",
		"b = Σ_i Σ_j x_i x_j (1 − l_{ij}) ((b_i^s + b_j^s)/2)^{1/s},  s = 1 for mixing classic and 2/3 otherwise",
		"mixing classic: a = Σ_i Σ_j x_i x_j (1 − k_{ij} − k_{ij,T}/T) √(a_i a_j);  otherwise a/b = Σ_i x_i a_i/b_i + G^E/Λ",
		"mixing wilson: G^E/RT = −Σ_i x_i ln Σ_j φ_j exp(a_{ij} + b_{ij}/T),  φ_j ∝ x_j (b_j − c_j)",
		"mixing nrtl: G^E/RT = Σ_i x_i Σ_j x_j τ_{ji} G_{ji}/Σ_j x_j G_{ji},  " +
			"τ_{ij} = a_{ij} + b_{ij}/T,  G_{ij} = exp(−α_{12} τ_{ij})",
	}
}

// The values of the options.
const (
	classic = "classic"
	twu     = "twu"
	wilson  = "wilson"
	nrtl    = "nrtl"
)

var options = []models.OptionDefinition{
	{
		Name: "alpha", Default: classic, Choices: []string{classic, twu},
		Description: "how the attraction depends on T: Soave's function of the acentric factor, " +
			"or Twu's, matched to the vapour pressure and with the volume translated to match the liquid's",
	},
	{
		Name: "mixing", Default: classic, Choices: []string{classic, wilson, nrtl},
		Description: "the mixing rule: van der Waals's with k_ij, or one from the residual G^E of Wilson or NRTL",
	},
}

type model struct {
	models.Specification
	family    *family
	compounds []compound
	mixing    mixingRule
}

func (e *family) build(components []models.Component, options models.Options) (models.Model, error) {
	alpha, mixing := options.Get("alpha"), options.Get("mixing")
	if len(components) == 1 && mixing == classic {
		// A pure compound's values suit any rule, so they hand none on to a mixture.
		options = slices.DeleteFunc(slices.Clone(options), func(o models.Option) bool { return o.Name == "mixing" })
	}
	m := &model{family: e}
	m.Specification = models.Specification{
		Name: e.name, Components: components, Options: options,
		Form: fmt.Sprint(e.name, "/", alpha, "/", mixing, "/", len(components)),
	}
	for _, component := range components {
		m.compounds = append(m.compounds, m.addCompound(component, alpha))
	}
	m.mixing = m.addMixingRule(mixing)
	return m, nil
}

// ResidualHelmholtz is that of one fluid with the mixture's a, b and c.
func (m *model) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return m.family.helmholtz(m.mix(temperature, x, parameters), density)
}

// HardVolume is b − c, the volume at which the pressure becomes infinite.
func (m *model) HardVolume(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	f := m.mix(temperature, x, parameters)
	return f.covolume.Sub(f.translation)
}

// PackingLimits are those of a covolume.
func (*model) PackingLimits() models.PackingLimits { return models.CovolumeLimits() }

func (m *model) mix(temperature symbolic.Expr, x, parameters []symbolic.Expr) fluid {
	pure := make([]fluid, len(x))
	for i, c := range m.compounds {
		pure[i] = c.at(m.family, temperature, parameters)
		if x[i] == symbolic.One {
			return pure[i]
		}
	}
	mixed := m.mixing.mix(pure, temperature, x, parameters)
	for i, f := range pure {
		mixed.translation = mixed.translation.Add(f.translation.Mul(x[i]))
	}
	return mixed
}
