package phase

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/internal/physics/constants"
)

// boundary solves for a point at which a phase of given composition z is about
// to form another. Its unknowns are w_i = ln(ρ′_i/z_i) of the new phase, which
// stay finite as z_i vanishes, then ln ρ of the given phase, then 1/T. Its equations are
//
//	w_i + μ′_i = ln ρ + μ_i,  p′ = p,  and T or P as set.
//
// A change of the last unknown is taken relative to its value.
type boundary struct {
	fluid *Fluid
	dew   bool      // the given phase is the vapour
	z     []float64 // its mole fractions
	// logPressure is ln P where the pressure is set, and NaN where T is.
	logPressure float64
	unknowns    []float64
	fault       error   // of the last evaluation
	lastSize    float64 // of the last Newton step

	given, incipient *bulk
	ratios           []float64 // exp(w_i)
	matrix, step     []float64
	slopes           []float64 // of the unknowns, in rows: by the parameters, T and x₁
}

func newBoundary(f *Fluid) *boundary {
	count := len(f.pure)
	return &boundary{
		fluid: f, logPressure: math.NaN(), z: make([]float64, count), unknowns: make([]float64, count+2),
		given: newBulk(count), incipient: newBulk(count), ratios: make([]float64, count),
		matrix: make([]float64, (count+2)*(count+2)), step: make([]float64, count+2),
	}
}

func (f *Fluid) boundaryOf(z []float64, dew bool) *boundary {
	if f.boundary == nil {
		f.boundary = newBoundary(f)
	}
	b := f.boundary
	b.dew, b.logPressure = dew, math.NaN()
	copy(b.z, z)
	return b
}

func (b *boundary) temperature() float64 { return 1 / b.unknowns[len(b.z)+1] }

// phases returns the liquid and the vapour.
func (b *boundary) phases() (liquid, vapour *bulk) {
	if b.dew {
		return b.incipient, b.given
	}
	return b.given, b.incipient
}

// pressure returns P, from the vapour, in which it is not a small difference of large terms.
func (b *boundary) pressure() float64 {
	_, vapour := b.phases()
	return vapour.pressure * pascals(b.temperature())
}

// gap is how far apart the phases are, as ln(η_liquid/η_vapour). Molar densities
// would not do: under pressure a light gas has more moles per volume than an oil.
func (b *boundary) gap() float64 {
	liquid, vapour := b.phases()
	return elementary.Log(liquid.packing / vapour.packing)
}

// The reasons for which two phases cannot be a liquid and its vapour.
var (
	errTurnsBack     = fmt.Errorf("%w: the two-phase region of this composition does not reach so far", ErrNoSolution)
	errNoSuchDensity = fmt.Errorf("%w: a phase would have a density at which it is not defined", ErrNoSolution)
	errTension       = fmt.Errorf("%w: the phases would be under a negative pressure", ErrNoSolution)
	errDenseVapour   = fmt.Errorf("%w: the vapour would be more densely packed than the liquid", ErrNoSolution)
	errOverpacked    = fmt.Errorf("%w: the liquid would be more densely packed than it allows", ErrNoSolution)
)

// evaluate brings both phases up to date, and reports whether they can be a liquid
// and its vapour. If they cannot, it keeps the reason.
func (b *boundary) evaluate() bool {
	temperature, density := b.temperature(), elementary.Exp(b.unknowns[len(b.z)])
	b.fault = errNoSuchDensity
	return temperature > 0 && b.given.evaluateAt(&b.fluid.mixed, temperature, density, b.z) && b.evaluateIncipient()
}

// placeIncipient gives the new phase its densities.
func (b *boundary) placeIncipient() {
	for i, fraction := range b.z {
		b.ratios[i] = elementary.Exp(b.unknowns[i])
		b.incipient.densities[i] = fraction * b.ratios[i]
	}
}

// evaluateIncipient is evaluate where the given phase is up to date.
func (b *boundary) evaluateIncipient() bool {
	b.placeIncipient()
	b.fault = errNoSuchDensity
	if b.incipient.evaluate(&b.fluid.mixed, b.temperature()) {
		b.fault = b.checkPhases()
	}
	return b.fault == nil
}

// checkPhases returns why the evaluated phases are no liquid and its vapour, or nil.
// The given phase need not be stable to a change of composition.
func (b *boundary) checkPhases() error {
	liquid, vapour := b.phases()
	pastSpinodal := b.given.compression <= 0 || !b.incipient.convex(0)
	switch {
	case pastSpinodal:
		return errTurnsBack
	case vapour.pressure <= 0:
		return errTension
	case vapour.packing >= liquid.packing:
		return errDenseVapour
	case liquid.packing >= b.fluid.packings.Densest:
		return errOverpacked
	}
	return nil
}

// solve overwrites changes of the equations, in columns, with the changes of the unknowns that cause them.
func (b *boundary) solve(changes []float64) bool {
	count, given, incipient, temperature := len(b.z), b.given, b.incipient, b.temperature()
	size := count + 2
	incipient.response(b.matrix, size, 0)
	balance, set := b.matrix[count*size:(count+1)*size], b.matrix[(count+1)*size:]
	for i := range count {
		b.matrix[i*size+count] = -given.stiffnesses[i]
		b.matrix[i*size+count+1] = temperature * (given.potentialsByT[i] - incipient.potentialsByT[i])
		balance[i] = incipient.densities[i] * incipient.stiffnesses[i]
	}
	balance[count], balance[count+1] = -given.compression, temperature*(given.pressureByT-incipient.pressureByT)
	clear(set)
	switch _, vapour := b.phases(); {
	case math.IsNaN(b.logPressure):
		set[count+1] = 1
	case b.dew:
		set[count], set[count+1] = vapour.compression/vapour.pressure, -1-temperature*vapour.pressureByT/vapour.pressure
	default:
		floats.ScaleTo(set[:count], 1/vapour.pressure, balance[:count])
		set[count+1] = -1 - temperature*vapour.pressureByT/vapour.pressure
	}
	return linear.Solve(size, b.matrix, changes)
}

// move adds a multiple of a change to the unknowns.
func (b *boundary) move(factor float64, change []float64) {
	last := len(change) - 1
	for i, step := range change[:last] {
		b.unknowns[i] += factor * step
	}
	if change[last] != 0 {
		b.unknowns[last] *= 1 + factor*change[last]
	}
}

// converge is Newton's method. A step towards the trivial solution is never small
// beside the gap between the phases, so that is never taken for an answer.
func (b *boundary) converge(iterations int) bool { return b.evaluate() && b.iterate(iterations) }

// iterate is converge from phases that are up to date.
func (b *boundary) iterate(iterations int) bool {
	b.lastSize = math.Inf(1)
	for iteration := range iterations {
		if iteration > 0 && !b.evaluate() {
			return false
		}
		if converged, going := b.advance(); !going {
			return converged
		}
	}
	return false
}

// advance takes one step from phases that are up to date, unless they are the solution or no step can be found.
func (b *boundary) advance() (converged, going bool) {
	count, atTemperature := len(b.z), math.IsNaN(b.logPressure)
	for i := range count {
		b.step[i] = b.unknowns[count] + b.given.potentials[i] - b.unknowns[i] - b.incipient.potentials[i]
	}
	b.step[count], b.step[count+1] = b.given.pressure-b.incipient.pressure, 0
	if !atTemperature {
		b.step[count+1] = b.logPressure - elementary.Log(b.pressure())
	}
	if !b.solve(b.step) {
		return false, false
	}
	if atTemperature {
		b.step[count+1] = 0
	}
	size := linear.Largest(b.step)
	if size < 1e-7 && atTemperature && b.gap() > 0.5 {
		b.finish()
		return true, false
	}
	if b.hasConverged(size, b.lastSize) {
		return true, false
	}
	b.lastSize = size
	b.move(b.damping(), b.step)
	return false, true
}

// hasConverged judges the sizes of the last two steps. Near a critical point rounding errors
// grow as the inverse cube of the gap, and a step that has stopped shrinking may be as large as they are.
func (b *boundary) hasConverged(size, previous float64) bool {
	const tolerance = 1e-11
	stalled := size < 1e-5 && size > previous/2
	if size >= tolerance && !stalled {
		return false
	}
	gap := b.gap()
	return gap > narrowestGap && size < min(tolerance+1e-12/(gap*gap*gap), gap/100)
}

// finish takes a last step at constant T without evaluating the model again. Between
// unlike phases the error that it leaves in the densities and in p is about its square.
func (b *boundary) finish() {
	count := len(b.z)
	for i := range count {
		b.ratios[i] *= 1 + b.step[i]
		b.given.grow(i, b.step[count])
		b.incipient.grow(i, b.step[i])
	}
	b.move(1, b.step)
}

// narrowestGap is that below which the two phases cannot be told apart.
const narrowestGap = 1e-3

// damping returns the share of a Newton step that changes no packing fraction by much.
func (b *boundary) damping() float64 {
	const mostLogarithm, mostDeltaT = 4, 0.2
	packings := b.fluid.packings
	count, spread := len(b.z), 0.0
	ofGiven := math.Abs(b.step[count]) * b.given.packing / packings.stride(b.given.packing)
	excess := max(1, ofGiven, math.Abs(b.step[count+1])/mostDeltaT)
	for i, density := range b.incipient.densities {
		if density > 0 {
			spread += density * math.Abs(b.step[i])
			excess = max(excess, b.step[i]/mostLogarithm)
		}
	}
	return 1 / max(excess, spread/b.incipient.density*b.incipient.packing/(2*packings.stride(b.incipient.packing)))
}

// imbalanceBy writes, a stride apart, how fast the equations fall out of balance
// as z moves in a direction. It returns the change of p′.
func (b *boundary) imbalanceBy(direction, changes []float64, stride int) (pressure float64) {
	count, given, incipient := len(b.z), b.given, b.incipient
	for i := range count + 2 {
		changes[i*stride] = 0
	}
	for j, rate := range direction {
		ofGiven, ofIncipient := given.density*rate, b.ratios[j]*rate
		for i := range count {
			changes[i*stride] += given.row(i)[j]*ofGiven - incipient.row(i)[j]*ofIncipient
		}
		changes[count*stride] += given.stiffnesses[j]*ofGiven - incipient.stiffnesses[j]*ofIncipient
		pressure += incipient.stiffnesses[j] * ofIncipient
	}
	return pressure
}

// writeTo writes the solution over a point, but for the given composition.
func (b *boundary) writeTo(point *Equilibrium) {
	liquid, vapour := b.phases()
	point.P = b.pressure()
	point.LiquidDensity = liquid.density * constants.MolarDensity
	point.VapourDensity = vapour.density * constants.MolarDensity
	formed := &point.Y
	if b.dew {
		formed = &point.X
	}
	*formed = (*formed)[:0]
	for _, density := range b.incipient.densities {
		*formed = append(*formed, density/b.incipient.density)
	}
}

// differentiate fills the slopes of a bubble point at given T.
func (b *boundary) differentiate(slopes *BubbleSlopes) error {
	b.given.differentiate(&b.fluid.mixed, b.temperature())
	b.incipient.differentiate(&b.fluid.mixed, b.temperature())
	return b.writeSlopes(slopes)
}

// writeSlopes is differentiate where both phases have their slopes.
func (b *boundary) writeSlopes(slopes *BubbleSlopes) error {
	count, parameters, temperature := len(b.z), len(b.fluid.parameters), b.temperature()
	liquid, vapour, columns := b.given, b.incipient, parameters+2
	if b.slopes == nil {
		b.slopes = make([]float64, (count+2)*columns)
	}
	clear(b.slopes)
	slopes.size(count, parameters)
	// at returns the derivative in a column. At first those of P are at constant unknowns.
	at := func(slope *Slope, column int) *float64 {
		if column < parameters {
			return &slope.Parameters[column]
		}
		return [2]*float64{&slope.T, &slope.X}[column-parameters]
	}
	for k := range parameters {
		for i := range count {
			b.slopes[i*columns+k] = liquid.potentialBy(i, k) - vapour.potentialBy(i, k)
		}
		slopes.P.Parameters[k] = vapour.pressureBy(k)
		b.slopes[count*columns+k] = liquid.pressureBy(k) - slopes.P.Parameters[k]
	}
	b.slopes[(count+1)*columns+parameters], slopes.P.T = -1/temperature, vapour.pressureByT+vapour.pressure/temperature
	direction := b.step[:count]
	clear(direction)
	direction[0]++
	direction[count-1]--
	slopes.P.X = b.imbalanceBy(direction, b.slopes[columns-1:], columns)
	if !b.solve(b.slopes) {
		return ErrNoSolution
	}
	for column := range columns {
		pressure, total := at(&slopes.P, column), 0.0
		for i, density := range vapour.densities {
			deltaDensity := density * b.slopes[i*columns+column]
			*pressure += vapour.stiffnesses[i] * deltaDensity
			if column == columns-1 {
				deltaDensity += b.ratios[i] * direction[i]
			}
			*at(&slopes.Y[i], column) = deltaDensity / vapour.density
			total += deltaDensity / vapour.density
		}
		*pressure *= pascals(temperature)
		for i, density := range vapour.densities {
			*at(&slopes.Y[i], column) -= total * density / vapour.density
		}
	}
	return nil
}
