package cubic

import (
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models"
	"github.com/thermofit/thermofit/models/internal/domain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// CPA is Soave's equation with Wertheim's association, in the form with the simplified contact value.
var CPA = &models.Definition{
	Name:    "cpa",
	Summary: "cubic plus association: Soave–Redlich–Kwong with hydrogen bonds",
	Source:  "Kontogeorgis and co-workers' cubic-plus-association equation, with the simplified contact value",
	Equation: []string{
		"A_{res}/nRT = −ln(1 − bρ) − (a/bRT) ln(1 + bρ) + Σ_i x_i Σ_{sites} (ln X − X/2 + 1/2)",
		"a = Σ_i Σ_j x_i x_j (1 − k_{ij} − k_{ij,T}/T) √(a_i a_j),  b = Σ_i x_i b_i",
		"a_i = a_0 (1 + c_1 (1 − √(T/T_c)))^2",
		"X_{iA} = 1/(1 + ρ Σ_j x_j Σ_B X_{jB} Δ_{ij})",
		"Δ_{ij} = (exp(ε_{hb,ij}/T) − 1) b_{ij} β_{ij}/(1 − 1.9 bρ/4),  b_{ij} = (b_i + b_j)/2",
		"Unless they are set, ε_{hb,ij} = (ε_{hb,i} + ε_{hb,j})/2 and β_{ij} = √(β_i β_j)",
	},
	Options: []models.OptionDefinition{saft.SitesOption},
	Example: []string{"methanol", "water"},
	Build:   buildCPA,
}

type cpa struct {
	saft.Mixture
	physical []physicalPart
}

// physicalPart holds the indices of a component's a₀, b, c₁ and Tc.
type physicalPart struct{ attraction, covolume, slope, temperature int }

func buildCPA(components []models.Component, options models.Options) (models.Model, error) {
	mixture, err := saft.New("cpa", components, options, func(component models.Component) (association.Scheme, bool) {
		return usualBond(&component).sites, component.SMILES != "" || saft.IsWater(component)
	})
	if err != nil {
		return nil, err
	}
	m := &cpa{Mixture: mixture}
	for i := range components {
		m.addCompound(&components[i], m.Schemes[i])
	}
	m.AddPairs(bondVolume(alcoholBond.volume))
	return m, nil
}

func (m *cpa) addCompound(component *models.Component, sites association.Scheme) {
	bond := bondWith(component, sites)
	values, known := matchCPA(component, bond)
	warnOfMisfit(&m.Specification, component, values.misfit)
	alone := len(m.Components) == 1
	add := func(parameter models.Parameter) int {
		parameter.Compounds, parameter.Guess, parameter.Fitted = []string{component.Name}, !known, !known || alone
		return m.Add(parameter)
	}
	around := func(value float64) models.Range { return models.Range{Min: 0.6 * value, Max: 1.6 * value} }
	scale := criticalTemperature(*component)
	scale.Compounds, scale.Guess, scale.EnergyPower = []string{component.Name}, false, 0
	scale.Description = "temperature at which a = a0; the model's own critical point lies elsewhere"
	m.physical = append(m.physical, physicalPart{
		attraction: add(models.Parameter{
			Symbol: "a0", Unit: "Pa m⁶/mol²", Description: "attraction at Tc", Value: values.attraction,
			Logarithmic: true, EnergyPower: 1, LengthPower: 3,
			Domain: domain.Positive, Bounds: models.Range{Min: 1e-3, Max: 500}, Search: around(values.attraction),
		}),
		covolume: add(models.Parameter{
			Symbol: "b", Unit: "cm³/mol", Description: "covolume", Value: values.covolume * 1e6,
			Logarithmic: true, LengthPower: 3,
			Domain: domain.Positive, Bounds: models.Range{Min: 3, Max: 5000}, Search: around(values.covolume * 1e6),
		}),
		slope: add(models.Parameter{
			Symbol: "c1", Description: "slope of √(a/a0) against 1 − √(T/Tc)", Value: values.slope,
			Bounds: models.Range{Min: -1, Max: 4}, Search: models.Range{Min: 0.3, Max: 1.4},
		}),
		temperature: m.Add(scale),
	})
	energy, volume := saft.BondEnergy(bond.energy), bondVolume(bond.volume)
	energy.Fitted, volume.Fitted = alone, alone
	m.AddSites(energy, volume)
}

func bondVolume(value float64) models.Parameter {
	return models.Parameter{
		Symbol: "beta", Description: "volume in which two sites bond, over b", Value: value, Logarithmic: true,
		Domain: domain.NotNegative, Bounds: models.Range{Min: 1e-6, Max: 2}, Search: models.Range{Min: 0.002, Max: 0.1},
	}
}

// ResidualHelmholtz is the sum of Soave's and the association's.
func (m *cpa) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	own := func(i int) symbolic.Expr {
		p := m.physical[i]
		alpha := soaveAlpha(parameters[p.slope], temperature.Div(parameters[p.temperature]))
		// a/RT, from m³/mol to Å³.
		return alpha.Mul(parameters[p.attraction]).Div(temperature).Scale(constants.MolarDensity / constants.Gas)
	}
	attraction := m.Attraction(temperature, x, parameters, func(i, j int, share symbolic.Expr) symbolic.Expr {
		return saft.Combine(i, j, saft.Geometric, own).Mul(share)
	})
	covolume := m.HardVolume(temperature, x, parameters)
	physical := soave.helmholtz(fluid{attraction: attraction.Div(covolume), covolume: covolume}, density)
	return physical.Add(m.Association(temperature, density, x, parameters).Helmholtz)
}

// HardVolume is the covolume b.
func (m *cpa) HardVolume(_ symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	var sum symbolic.Expr
	for i, p := range m.physical {
		sum = sum.Add(parameters[p.covolume].Mul(x[i]))
	}
	return sum.Scale(perCubicCentimetre)
}

// PackingLimits are those of a covolume.
func (*cpa) PackingLimits() models.PackingLimits { return models.CovolumeLimits() }

// Association has Δ_ij = g b_ij β_ij (exp(ε_hb,ij/T) − 1), with the combining rule CR-1.
func (m *cpa) Association(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) association.Term {
	contact := contactValue(m.HardVolume(temperature, x, parameters).Mul(density))
	bonding := saft.Bonding{
		EnergyRule: saft.Arithmetic, VolumeRule: saft.Geometric,
		Volume: func(i int) symbolic.Expr { return parameters[m.Compounds[i].BondVolume] },
	}
	covolume := func(i int) symbolic.Expr { return parameters[m.physical[i].covolume].Scale(perCubicCentimetre) }
	return association.New(m.Schemes, density, x, func(i, j int) symbolic.Expr {
		size := saft.Combine(i, j, saft.Arithmetic, covolume)
		return symbolic.Product(size, m.Bond(i, j, bonding, temperature, parameters), contact)
	})
}
