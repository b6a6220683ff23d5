// Package cubic holds the equations of state of Peng and Robinson and of Soave,
// Redlich and Kwong, and the latter with association (CPA).
package cubic

import (
	"fmt"

	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
)

// PengRobinson is the equation of Peng and Robinson.
var PengRobinson = &models.Definition{
	Name:    pengRobinson.name,
	Summary: "Peng–Robinson, with the classic or Twu's α, volume translation, and classic or G^E mixing rules",
	Source:  "Peng and Robinson's cubic equation of state",
	Options: options,
	Example: []string{"propane", "hexane"},
	Build:   pengRobinson.build,
}

// SRK is Soave's form of the equation of Redlich and Kwong.
var SRK = &models.Definition{
	Name:    soave.name,
	Summary: "Soave–Redlich–Kwong, with the same choices as peng-robinson",
	Source:  "Soave's form of Redlich and Kwong's cubic equation of state",
	Options: options,
	Example: []string{"propane", "hexane"},
	Build:   soave.build,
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
