package pcsaft

import (
	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models/internal/hardchain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// ResidualHelmholtz is the sum of the hard-chain, dispersion, association and polar terms.
func (m *model) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	chains := m.chains(temperature, density, x, parameters)
	return symbolic.Sum(
		chains.Spheres(),
		chains.Bonds(),
		m.dispersion(chains, temperature, density, x, parameters),
		m.Association(temperature, density, x, parameters).Helmholtz,
		m.polar(chains.Packing, temperature, density, x, parameters).helmholtz(),
	)
}

// HardVolume is the volume of the chains at their effective diameters.
func (m *model) HardVolume(temperature symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	segments, diameters := m.softChains(temperature, parameters)
	return hardchain.Volume(x, segments, diameters)
}

func (m *model) chains(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) *hardchain.Fluid {
	segments, diameters := m.softChains(temperature, parameters)
	return hardchain.New(density, x, segments, diameters)
}

// softChains returns m and the effective diameters d = σ (1 − 0.12 exp(−3ε/T)).
func (m *model) softChains(
	temperature symbolic.Expr, parameters []symbolic.Expr,
) (segments, diameters []symbolic.Expr) {
	segments, diameters = m.Chains(parameters)
	for i, compound := range m.Compounds {
		softness := symbolic.Exp(parameters[compound.Energy].Div(temperature).Scale(-3))
		diameters[i] = diameters[i].Mul(softness.Scale(-0.12).Shift(1))
	}
	return segments, diameters
}

// Association has Δ_ij = g_ij (σ_i σ_j)^(3/2) κ_ij (exp(ε_hb,ij/T) − 1). Unless
// they are set, κ_ij is the geometric mean and ε_hb,ij the arithmetic one.
func (m *model) Association(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) association.Term {
	chains := m.chains(temperature, density, x, parameters)
	bonding := saft.Bonding{
		EnergyRule: saft.Arithmetic, VolumeRule: saft.Geometric,
		Volume: func(i int) symbolic.Expr { return parameters[m.Compounds[i].BondVolume] },
	}
	cube := func(i int) symbolic.Expr { return parameters[m.Compounds[i].Diameter].Pow(3) }
	return association.New(m.Schemes, density, x, func(i, j int) symbolic.Expr {
		size := saft.Combine(i, j, saft.Geometric, cube)
		return symbolic.Product(size, m.Bond(i, j, bonding, temperature, parameters), chains.Contact(i, j))
	})
}
