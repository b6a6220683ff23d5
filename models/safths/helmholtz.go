package safths

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/association"
	"github.com/thermofit/thermofit/internal/symbolic"
	"github.com/thermofit/thermofit/models/internal/dimer"
	"github.com/thermofit/thermofit/models/internal/hardchain"
	"github.com/thermofit/thermofit/models/internal/saft"
)

// ResidualHelmholtz is the sum of the hard-chain, mean-field and association terms.
func (m *model) ResidualHelmholtz(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	return symbolic.Sum(
		m.repulsion(density, x, parameters),
		m.meanField(temperature, density, x, parameters),
		m.Association(temperature, density, x, parameters).Helmholtz,
	)
}

// HardVolume is the volume of the chains.
func (m *model) HardVolume(_ symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	segments, diameters := m.Chains(parameters)
	return hardchain.Volume(x, segments, diameters)
}

func (m *model) repulsion(density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	segments, diameters := m.Chains(parameters)
	if m.Options.Get(referenceOption.Name) == simplifiedDimer {
		chains := dimer.Chains{X: x, Segments: segments, Diameters: diameters, Fractions: dimer.SegmentFractions}
		return chains.Simplified(density, symbolic.Constant(dimer.Slope), symbolic.Constant(dimer.Intercept))
	}
	chains := hardchain.New(density, x, segments, diameters)
	return chains.Spheres().Add(chains.Bonds())
}

// meanField is −(ρ/T) Σ Σ x_i x_j m_i m_j a_ij, with a_ii = ε_MF πσ³/6 and
// a_ij = (1 − k_ij) √(a_ii a_jj).
func (m *model) meanField(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) symbolic.Expr {
	segments, diameters := m.Chains(parameters)
	own := func(i int) symbolic.Expr { return parameters[m.Compounds[i].Energy].Mul(diameters[i].Pow(3)) }
	attraction := m.Attraction(temperature, x, parameters, func(i, j int, share symbolic.Expr) symbolic.Expr {
		return symbolic.Product(segments[i], segments[j], saft.Combine(i, j, saft.Geometric, own), share).Div(temperature)
	})
	return attraction.Mul(density).Scale(-math.Pi / 6)
}

// Association has Δ_ij = g_ij K_ij (exp(ε_hb,ij/T) − 1). Unless they are set,
// ε_hb,ij is the geometric mean and K_ij = ((∛K_i + ∛K_j)/2)³.
func (m *model) Association(temperature, density symbolic.Expr, x, parameters []symbolic.Expr) association.Term {
	segments, diameters := m.Chains(parameters)
	chains := hardchain.New(density, x, segments, diameters)
	bonding := saft.Bonding{EnergyRule: saft.Geometric, VolumeRule: saft.Cubic, Volume: func(i int) symbolic.Expr {
		if index := m.Compounds[i].BondVolume; index != saft.Absent {
			return parameters[index]
		}
		return diameters[i].Pow(3).Scale(m.reducedBondVolumes[i])
	}}
	return association.New(m.Schemes, density, x, func(i, j int) symbolic.Expr {
		return m.Bond(i, j, bonding, temperature, parameters).Mul(chains.Contact(i, j))
	})
}
