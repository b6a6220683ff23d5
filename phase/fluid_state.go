package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// State is one phase at a given temperature, density and composition. Its
// energies are residual: less those of the ideal gas at the same density.
type State struct {
	P, Z      float64 // Pa; P/ρRT
	Packing   float64 // the share of space that the hard cores fill
	Stiffness float64 // ∂P/∂ρ, in Pa m³/mol
	Helmholtz float64 // A/nRT
	Enthalpy  float64 // J/mol
	// Potentials are μ_i/RT, so that ln φ_i = μ_i/RT − ln Z.
	Potentials []float64
}

// sampleAt checks a state, whose density is in mol/m³, and evaluates it.
func (f *Fluid) sampleAt(temperature, density float64, x []float64) (*engine, sample, error) {
	if !validState(temperature, x, len(f.pure)) || density != 0 && !positive(density) {
		return nil, sample{}, ErrInvalidState
	}
	e := f.engineFor(x)
	s := e.isotherm(temperature, x).at(density / constants.MolarDensity)
	if !(s.packing() < 1) || !finite.All(s.energy+s.stiffness) {
		return nil, sample{}, ErrNoSolution
	}
	return e, s, nil
}

// State returns the properties at a temperature and a density in mol/m³.
func (f *Fluid) State(temperature, density float64, x []float64) (State, error) {
	_, s, err := f.sampleAt(temperature, density, x)
	if err != nil {
		return State{}, err
	}
	if density == 0 {
		return State{Z: 1, Stiffness: constants.Gas * temperature, Potentials: make([]float64, len(x))}, nil
	}
	b := newBulk(len(x))
	b.evaluateAt(&f.mixed, temperature, s.density, x)
	thermal, departure := constants.Gas*temperature, s.density*s.energySlope
	return State{
		P: s.pressure * pascals(temperature), Z: 1 + departure, Packing: s.packing(), Stiffness: s.stiffness * thermal,
		Helmholtz: s.energy, Enthalpy: thermal * (departure - temperature*b.energyByT/s.density), Potentials: b.potentials,
	}, nil
}

// Compressibility returns Z = P/ρRT at a density in mol/m³. Its slope is by
// the parameters and T.
func (f *Fluid) Compressibility(temperature, density float64, x []float64, slope *Slope) (float64, error) {
	e, s, err := f.sampleAt(temperature, density, x)
	if err != nil {
		return 0, err
	}
	if slope != nil {
		e.virialSlope(temperature, x, s.density, s.density, slope)
	}
	return 1 + s.density*s.energySlope, nil
}

// virialSlope fills the slope of factor·∂a/∂ρ.
func (e *engine) virialSlope(temperature float64, x []float64, density, factor float64, slope *Slope) {
	e.reset(slope)
	rows := e.run(helmholtz.IsothermSlopes, temperature, x, density)
	for k := range e.variables() {
		*e.by(slope, k) = factor * rows[2*k+1]
	}
}

// CompressibilityAtPacking is [Fluid.Compressibility] at a given packing fraction.
func (f *Fluid) CompressibilityAtPacking(temperature, packing float64, x []float64, slope *Slope) (float64, error) {
	e, empty, err := f.sampleAt(temperature, 0, x)
	if err != nil {
		return 0, err
	}
	density := packing / empty.volume
	z, err := f.Compressibility(temperature, density*constants.MolarDensity, x, slope)
	if err != nil || slope == nil {
		return z, err
	}
	// ∂Z/∂ln ρ = ∂p/∂ρ − Z, and the density falls as the core grows.
	byVolume := (z - e.isotherm(temperature, x).at(density).stiffness) / empty.volume
	for k, deltaVolume := range e.run(helmholtz.VolumeSlopes, temperature, x, density)[1:] {
		*e.by(slope, k) += byVolume * deltaVolume
	}
	return z, nil
}

// SecondVirial returns B₂ in m³/mol. Its slope is by the parameters and T.
func (f *Fluid) SecondVirial(temperature float64, x []float64, slope *Slope) (float64, error) {
	e, s, err := f.sampleAt(temperature, 0, x)
	if err != nil {
		return 0, err
	}
	if slope != nil {
		e.virialSlope(temperature, x, 0, 1/constants.MolarDensity, slope)
	}
	return s.energySlope / constants.MolarDensity, nil
}

// Site is the association sites of one kind on one component.
type Site struct {
	Component int
	Kind      string  // "donor", "acceptor" or "dimerising"
	Unbonded  float64 // the fraction of them that is not bonded
}

// UnbondedSites returns the sites at a temperature and a density in mol/m³:
// none if nothing associates, and for a pure compound only its own.
func (f *Fluid) UnbondedSites(temperature, density float64, x []float64) ([]Site, error) {
	e, s, err := f.sampleAt(temperature, density, x)
	if err != nil {
		return nil, err
	}
	var sites []Site
	fractions := e.run(helmholtz.Unbonded, temperature, x, s.density)
	for i, site := range e.subject.Sites() {
		sites = append(sites, Site{site.Component, site.Kind.String(), math.Min(fractions[i], 1)})
	}
	return sites, nil
}
