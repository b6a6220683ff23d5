package phase

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// BubblePressure returns the vapour that first forms from a liquid at a
// temperature. It does not test whether that liquid would split in two.
func (f *Fluid) BubblePressure(temperature float64, x []float64) (Equilibrium, error) {
	point := Equilibrium{T: temperature, X: slices.Clone(x)}
	if err := f.Bubble(&point, nil); err != nil {
		return Equilibrium{}, err
	}
	return point, nil
}

// Bubble is BubblePressure for loops. It reads T and X from point, takes Y and
// the densities as a guess if they are filled, and writes the solution over it.
func (f *Fluid) Bubble(point *Equilibrium, slopes *BubbleSlopes) error {
	if !validState(point.T, point.X, len(f.pure)) {
		return ErrInvalidState
	}
	if b := f.expected.solution(point, slopes != nil); b != nil {
		b.writeTo(point)
		if slopes != nil {
			return b.writeSlopes(slopes)
		}
		return nil
	}
	b := f.boundaryOf(point.X, false)
	if !b.resume(point) || !b.isPlainBubble() {
		if err := b.findBubble(point.T, point.X); err != nil && !b.resumeTransition(point, err) {
			return err
		}
	}
	b.writeTo(point)
	if slopes != nil {
		return b.differentiate(slopes)
	}
	return nil
}

// DewPressure returns the liquid that first forms from a vapour that is
// compressed at a temperature: of two dew points, the lower.
func (f *Fluid) DewPressure(temperature float64, y []float64) (Equilibrium, error) {
	if !validState(temperature, y, len(f.pure)) {
		return Equilibrium{}, ErrInvalidState
	}
	b := f.boundaryOf(y, true)
	var point Equilibrium
	err := b.findDew(temperature)
	if err == nil {
		point = Equilibrium{T: temperature, Y: slices.Clone(y)}
		b.writeTo(&point)
	}
	if err != nil || b.retrograde() {
		if first, found := f.firstTransition(atTemperature(temperature), y, true); found {
			return first, nil
		}
	}
	return point, err
}

// BubbleTemperature returns the vapour that first forms from a liquid that is
// heated at a pressure: of two bubble points, the colder.
func (f *Fluid) BubbleTemperature(pressure float64, x []float64) (Equilibrium, error) {
	return f.atPressure(pressure, x, false)
}

// DewTemperature returns the liquid that first forms from a vapour that is
// cooled at a pressure: of two dew points, the hotter.
func (f *Fluid) DewTemperature(pressure float64, y []float64) (Equilibrium, error) {
	return f.atPressure(pressure, y, true)
}

// atPressure solves at a moderate temperature, and follows the curve from there.
func (f *Fluid) atPressure(pressure float64, z []float64, dew bool) (Equilibrium, error) {
	if !validState(pressure, z, len(f.pure)) {
		return Equilibrium{}, ErrInvalidState
	}
	if component, alone := onlyComponent(z); alone {
		s, err := f.BoilingPoint(component, pressure)
		if err != nil {
			return Equilibrium{}, err
		}
		return Equilibrium{s.T, s.P, slices.Clone(z), slices.Clone(z), s.LiquidDensity, s.VapourDensity}, nil
	}
	components, err := f.byCriticalTemperature(z)
	if err != nil {
		return Equilibrium{}, err
	}
	mean := 0.0
	for _, i := range components {
		mean += z[i] * f.pure[i].critical.temperature
	}
	b := f.boundaryOf(z, dew)
	if err := b.findAtPressure(0.65*mean, pressure, z); err != nil {
		if first, found := f.firstTransition(atPressure(pressure), z, dew); found {
			return first, nil
		}
		return Equilibrium{}, err
	}
	point := Equilibrium{T: b.temperature(), X: slices.Clone(z), Y: slices.Clone(z)}
	b.writeTo(&point)
	point.P = pressure
	return point, nil
}

func (b *boundary) findAtPressure(start, pressure float64, z []float64) error {
	if !b.dew {
		if err := b.findBubble(start, z); err != nil {
			return err
		}
		return b.toPressure(pressure)
	}
	if err := b.findDew(start); err != nil {
		return err
	}
	if err := b.toPressure(pressure); err != nil {
		return err
	}
	return b.formFirst()
}

func (b *boundary) restore(unknowns []float64) {
	copy(b.unknowns, unknowns)
	b.evaluate()
}

// resume converges from an earlier solution, if the point holds one.
func (b *boundary) resume(point *Equilibrium) bool {
	return b.startFrom(point) && b.converge(mostResumingSteps)
}

const mostResumingSteps = 12

// startFrom sets the unknowns to an earlier solution, and reports whether the point holds one.
func (b *boundary) startFrom(point *Equilibrium) bool {
	count := len(b.z)
	if len(point.Y) != count || !positive(point.LiquidDensity) || !positive(point.VapourDensity) {
		return false
	}
	for i, fraction := range b.z {
		ratio := point.Y[i] / fraction
		if !positive(ratio) {
			ratio = 1
		}
		b.unknowns[i] = math.Log(ratio * point.VapourDensity / constants.MolarDensity)
	}
	b.unknowns[count], b.unknowns[count+1] = math.Log(point.LiquidDensity/constants.MolarDensity), 1/point.T
	return true
}

// isPlainBubble reports whether the vapour is too thin to be a second liquid,
// which otherwise only a fresh start rules out.
func (b *boundary) isPlainBubble() bool {
	limits := b.fluid.packings
	return b.incipient.packing < limits.densestVapour && b.given.packing < limits.Trusted
}

// resumeTransition converges on a stable bubble point that following the curve did not reach,
// as it may not where the curve passes close by a split of the liquid.
func (b *boundary) resumeTransition(point *Equilibrium, failure error) bool {
	if errors.Is(failure, ErrSupercritical) {
		return false
	}
	first, found := b.fluid.firstTransition(atTemperature(point.T), point.X, false)
	return found && b.fluid.boundaryOf(point.X, false).resume(&first)
}

// findBubble needs no guess. At low pressure the ideal gas is a good one.
// Otherwise it follows the curve from a pure liquid, or from a lower temperature.
func (b *boundary) findBubble(temperature float64, x []float64) error {
	if b.evaporate(temperature) {
		return nil
	}
	if component, alone := onlyComponent(x); alone {
		return b.saturate(component, temperature)
	}
	components, err := b.fluid.byCriticalTemperature(x)
	if err != nil {
		return err
	}
	failure := ErrSupercritical
	for rank, component := range components {
		if b.saturate(component, temperature) != nil {
			continue
		}
		err := b.toComposition(x)
		if err == nil {
			return nil
		}
		if rank == 0 {
			failure = err
		}
	}
	copy(b.z, x)
	if b.fromColder(temperature, b.evaporate) == nil {
		return nil
	}
	return failure
}

func (b *boundary) findDew(temperature float64) error {
	if component, alone := onlyComponent(b.z); alone {
		return b.saturate(component, temperature)
	}
	err := error(nil)
	if !b.condense(temperature) {
		err = b.fromColder(temperature, b.condense)
	}
	if err == nil {
		err = b.formFirst()
	}
	return err
}

// formFirst replaces a dew point by that of another liquid if that one forms sooner.
func (b *boundary) formFirst() error {
	search := b.fluid.phaseSearch()
	for range len(b.z) + 1 {
		if search.stable(b.temperature(), b.pressure(), b.given.density, b.z) {
			return nil
		}
		if !b.adopt(search) {
			break
		}
	}
	return ErrNoConvergence
}

// retrograde reports whether compression would dissolve the new phase again,
// because its molecules take less room in the given one.
func (b *boundary) retrograde() bool {
	return floats.Dot(b.incipient.densities, b.given.stiffnesses) < b.given.compression
}

// fromColder follows the curve up from a temperature at which start succeeds.
func (b *boundary) fromColder(temperature float64, start func(temperature float64) bool) error {
	for colder := 0.85 * temperature; colder > 0.05*temperature; colder *= 0.85 {
		if start(colder) {
			return b.toTemperature(temperature)
		}
	}
	return ErrNoSolution
}

// saturate makes the point that of one component alone.
func (b *boundary) saturate(component int, temperature float64) error {
	s, err := b.fluid.Saturation(component, temperature)
	if err != nil {
		return err
	}
	given, incipient := s.LiquidDensity/constants.MolarDensity, s.VapourDensity/constants.MolarDensity
	if b.dew {
		given, incipient = incipient, given
	}
	count := len(b.z)
	clear(b.z)
	b.z[component] = 1
	b.unknowns[component], b.unknowns[count], b.unknowns[count+1] = math.Log(incipient), math.Log(given), 1/temperature
	if !b.evaluate() {
		return ErrNoSolution
	}
	for i := range count {
		if i != component {
			b.unknowns[i] = b.unknowns[count] + b.given.potentials[i] - b.incipient.potentials[i]
			b.ratios[i] = math.Exp(b.unknowns[i])
		}
	}
	return nil
}

// unpressed makes a bulk the liquid of a composition under no pressure, if there is one.
func (b *boundary) unpressed(liquid *bulk, temperature float64, x []float64) bool {
	s, found := b.fluid.engineFor(x).isotherm(temperature, x).quickLiquid(0)
	return found && liquid.evaluateAt(&b.fluid.mixed, temperature, s.density, x)
}

// evaporate converges from the liquid under no pressure and its ideal vapour.
func (b *boundary) evaporate(temperature float64) bool {
	if !b.unpressed(b.given, temperature, b.z) {
		return false
	}
	count := len(b.z)
	b.unknowns[count], b.unknowns[count+1] = math.Log(b.given.density), 1/temperature
	for i, potential := range b.given.potentials {
		b.unknowns[i] = b.unknowns[count] + potential
	}
	thin := b.fluid.packings.thinVapour
	return b.evaluateIncipient() && b.incipient.packing < thin && b.iterate(20) && b.incipient.packing < 4*thin
}

// condense converges from an ideal vapour and a liquid rich in each component in
// turn, and keeps the dew point with the lowest pressure.
func (b *boundary) condense(temperature float64) bool {
	var best []float64
	lowest, x := math.Inf(1), make([]float64, len(b.z))
	for rich, fraction := range b.z {
		clear(x)
		x[rich] = 1
		if fraction > 0 && b.substitute(temperature, x) && b.iterate(20) && b.pressure() < lowest {
			best, lowest = append(best[:0], b.unknowns...), b.pressure()
		}
	}
	if best != nil {
		b.restore(best)
	}
	return best != nil
}

// substitute repeats x_i ∝ y_i/(ρ exp μ_i) to make a guess of a dew point.
func (b *boundary) substitute(temperature float64, x []float64) bool {
	liquid, count := b.incipient, len(x)
	for range 100 {
		if !b.unpressed(liquid, temperature, x) {
			return false
		}
		for i, potential := range liquid.potentials {
			b.ratios[i] = b.z[i] * math.Exp(-potential)
		}
		total, change := floats.Sum(b.ratios), 0.0
		for i := range x {
			step := b.ratios[i]/total - x[i]
			// Half steps, since strong attraction between unlike molecules makes whole ones swing.
			x[i], change = x[i]+step/2, max(change, math.Abs(step))
		}
		if change < 1e-3 {
			b.unknowns[count], b.unknowns[count+1] = math.Log(liquid.density/total), 1/temperature
			for i, potential := range liquid.potentials {
				b.unknowns[i] = b.unknowns[count] - potential
			}
			return b.evaluate() && b.given.packing < b.fluid.packings.thinVapour
		}
	}
	return false
}
