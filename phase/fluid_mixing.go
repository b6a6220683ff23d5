package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/phase/internal/helmholtz"
)

// MixingProperty is a molar property that changes when compounds are mixed at constant T and P.
type MixingProperty uint8

// The properties.
const (
	MixingEnthalpy MixingProperty = iota // J/mol
	// MixingHeatCapacity is in J/(mol K). That of a feed which splits is the sum over its
	// phases, without the heat that a shift between them would take up.
	MixingHeatCapacity
	MixingVolume // m³/mol
)

// mixingSpace is the work space of [Fluid.Mixing].
type mixingSpace struct {
	solver    FlashSolver
	slopes    FlashSlopes
	pure      *phaseState
	densities []float64
	row       []float64
}

// unmixedState is a property of a pure compound on its stable root, kept because every composition refers to it.
type unmixedState struct {
	key struct {
		property              MixingProperty
		temperature, pressure float64
		generation            int
	}
	value float64
	slope []float64 // by the parameters
	found bool
}

// Mixing returns a property of a feed at equilibrium, less that of its components
// alone at the same T and P, each in its stable state: liquid or gas. It solves state as
// [FlashSolver.Solve] does. Its slope is by the parameters only.
func (f *Fluid) Mixing(property MixingProperty, state *Flash, slope *Slope) (float64, error) {
	if f.mixing == nil {
		f.mixing = &mixingSpace{pure: newPhaseState(len(f.pure), len(f.parameters)), densities: make([]float64, len(f.pure))}
	}
	var slopes *FlashSlopes
	if slope != nil {
		slopes = &f.mixing.slopes
		f.mixed.reset(slope)
	}
	if property > MixingVolume || !positive(state.P) {
		return 0, ErrInvalidState
	}
	if err := f.mixing.solver.Solve(f, state, slopes); err != nil {
		return 0, err
	}
	total := 0.0
	for k, p := range state.Phases {
		density := p.Density / constants.MolarDensity
		row := f.molarProperty(property, state.T, density, p.X)
		total += p.Fraction * row[0]
		if slope != nil {
			addPhaseSlope(slope.Parameters, row, &p, &slopes.Phases[k])
		}
	}
	for i, fraction := range state.Z {
		if fraction == 0 {
			continue
		}
		pure := f.unmixed(i, property, state.T, state.P)
		if !pure.found {
			return 0, ErrNoSolution
		}
		total -= fraction * pure.value
		if slope != nil {
			floats.AddScaled(slope.Parameters, -fraction, pure.slope)
		}
	}
	if !finite.All(total) {
		return 0, ErrNoSolution
	}
	return total, nil
}

// addPhaseSlope adds the slope of a phase's amount times its property, whose row is as from molarProperty.
func addPhaseSlope(sum, row []float64, p *Phase, slopes *FlashPhaseSlopes) {
	floats.AddScaled(sum, p.Fraction, row[1:1+len(sum)])
	floats.AddScaled(sum, row[0], slopes.Fraction.Parameters)
	for i, byDensity := range row[1+len(sum):] {
		factor := p.Fraction * byDensity / constants.MolarDensity
		floats.AddScaled(sum, factor*p.X[i], slopes.Density.Parameters)
		floats.AddScaled(sum, factor*p.Density, slopes.X[i].Parameters)
	}
}

// molarProperty returns a property of one phase in SI units, followed by its derivatives
// by the parameters and the ρ_i. They last until the next call.
func (f *Fluid) molarProperty(property MixingProperty, temperature, density float64, x []float64) []float64 {
	space := f.mixing
	space.row = resized(space.row, 1+len(f.parameters)+len(x))
	if property == MixingVolume {
		clear(space.row)
		space.row[0] = 1 / (density * constants.MolarDensity)
		floats.AddConst(-space.row[0]/density, space.row[1+len(f.parameters):])
		return space.row
	}
	kernel, unit := helmholtz.Enthalpy, constants.Gas*temperature
	if property == MixingHeatCapacity {
		kernel, unit = helmholtz.HeatCapacity, constants.Gas
	}
	floats.ScaleTo(space.densities, density, x)
	return floats.ScaleTo(space.row, unit, f.mixed.run(kernel, temperature, nil, space.densities...))
}

func (f *Fluid) unmixed(component int, property MixingProperty, temperature, pressure float64) *unmixedState {
	u := &f.pure[component].unmixed
	key := u.key
	key.property, key.temperature, key.pressure, key.generation = property, temperature, pressure, f.generation
	if key == u.key {
		return u
	}
	root, err := f.pure[component].isotherm(temperature, nil).root(pressure/pascals(temperature), StableRoot)
	u.key, u.found = key, err == nil
	if !u.found {
		return u
	}
	p, count := f.mixing.pure, len(f.parameters)
	clear(p.x)
	p.temperature, p.pressure, p.density, p.x[component] = temperature, pressure, root.density, 1
	f.differentiatePhase(p)
	row := f.molarProperty(property, temperature, p.density, p.x)
	u.value, u.slope = row[0], append(u.slope[:0], row[1:1+count]...)
	floats.AddScaled(u.slope, row[1+count+component]*p.density, p.densitySlopes[:count])
	return u
}

// HenryConstant returns f/x in Pa of a solute at infinite dilution in a solvent that is
// under its own vapour pressure. Its slope is by the parameters only.
func (f *Fluid) HenryConstant(solute, solvent int, temperature float64, slope *Slope) (float64, error) {
	if !f.has(solute) || solute == solvent {
		return 0, ErrInvalidState
	}
	point := Saturation{T: temperature}
	var slopes *SaturationSlopes
	if slope != nil {
		slopes = &SaturationSlopes{}
	}
	if err := f.Saturate(solvent, &point, slopes); err != nil {
		return 0, err
	}
	liquid := f.workBulk()
	clear(liquid.densities)
	liquid.densities[solvent] = point.LiquidDensity / constants.MolarDensity
	valid := liquid.evaluate(&f.mixed, temperature)
	constant := liquid.density * math.Exp(liquid.potentials[solute]) * pascals(temperature)
	if !valid || !positive(constant) {
		return 0, ErrNoSolution
	}
	if slope != nil {
		f.mixed.reset(slope)
		liquid.differentiate(&f.mixed, temperature)
		for k, byDensity := range slopes.LiquidDensity.Parameters {
			logarithm := liquid.potentialBy(solute, k) + liquid.stiffnesses[solute]*byDensity/point.LiquidDensity
			slope.Parameters[k] = constant * logarithm
		}
	}
	return constant, nil
}
