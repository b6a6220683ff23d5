package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// condition is one equation that a tie must meet beside equilibrium.
type condition struct {
	on    variable
	value float64
	// weights make a sum over the ln ρ_i of the first two phases, where the condition is on that.
	weights [2][2]float64
}

// variable is what a condition sets.
type variable uint8

const (
	onNothing variable = iota // three phases leave no room for a second condition
	onTemperature
	onPressure
	onLogs
)

func atTemperature(value float64) condition { return condition{on: onTemperature, value: value} }
func atPressure(value float64) condition    { return condition{on: onPressure, value: value} }

// atLogit sets ln(x₁/x₂) of a phase.
func atLogit(phase int, value float64) condition {
	c := condition{on: onLogs, value: value}
	c.weights[phase] = [2]float64{1, -1}
	return c
}

// atAzeotrope makes the compositions of both phases equal.
var atAzeotrope = condition{on: onLogs, weights: [2][2]float64{{1, -1}, {-1, 1}}}

// across returns the condition of the plane through a tie that is normal to a direction.
func across(direction *move, through *tie) condition {
	c := condition{on: onLogs, weights: [2][2]float64(direction.logs[:2])}
	c.value = c.sum(&through.logs)
	return c
}

func (c *condition) sum(logs *[3][2]float64) float64 {
	w := &c.weights
	return w[0][0]*logs[0][0] + w[0][1]*logs[0][1] + w[1][0]*logs[1][0] + w[1][1]*logs[1][1]
}

// of returns the value that a tie has for the condition's variable.
func (c *condition) of(t *tie) float64 {
	switch c.on {
	case onTemperature:
		return t.temperature
	case onPressure:
		return t.pressure
	}
	return c.sum(&t.logs)
}

// move is a change of a tie, to first order.
type move struct {
	logs           [3][2]float64
	logTemperature float64
	pressures      [3]float64 // p
}

func (m *move) size() float64 {
	size := math.Abs(m.logTemperature)
	for _, logs := range m.logs {
		size = max(size, math.Abs(logs[0]), math.Abs(logs[1]))
	}
	return size
}

func (m *move) scale(factor float64) {
	m.logTemperature *= factor
	for k := range m.logs {
		m.logs[k] = [2]float64{factor * m.logs[k][0], factor * m.logs[k][1]}
		m.pressures[k] *= factor
	}
}

// imbalance is what a move must make good: an excess of ln f_i and of p in each
// phase at constant densities, and the changes that the two conditions ask for.
type imbalance struct {
	potentials [3][2]float64
	pressures  [3]float64
	conditions [2]float64
}

// tieSolver is Newton's method for a tie, in the ln ρ_i of its phases and ln T.
//
// If the common ln f_i change by λ_i and ln T by τ, each phase follows on its own,
//
//	R δln ρ = λ − T (∂μ/∂T) τ,   δp = Σ ρ_i (λ_i − T (∂μ_i/∂T) τ) + T (∂p/∂T) τ,
//
// where R = ∂ln f/∂ln ρ. That leaves three equations for λ₁, λ₂ and τ: equal
// pressures, and two conditions for two phases or one for three.
type tieSolver struct {
	*Binary
	tie
	conditions [2]condition

	bulks    [3]*bulk
	inverses [3][2][2]float64 // R⁻¹
	// softness is det R/tr R of the phase that is nearest to its spinodal: about its least eigenvalue.
	softness float64
	// gauge is the phase whose pressure is taken, and unit the p that a condition on it is relative to.
	gauge int
	unit  float64
	// inverse turns the misfits of the three equations into λ₁, λ₂ and τ.
	inverse [9]float64
}

// evaluate brings the phases up to date, and reports whether each is stable to small
// changes or nearly so, as a guess near a critical point may be.
func (s *tieSolver) evaluate() bool {
	first, second := s.pair[0], s.pair[1]
	s.softness = math.Inf(1)
	for k := range s.phases() {
		b := s.bulks[k]
		b.densities[first], b.densities[second] = math.Exp(s.logs[k][0]), math.Exp(s.logs[k][1])
		if !b.evaluate(&s.fluid.mixed, s.temperature) || !(b.packing < s.fluid.packings.Densest) {
			return false
		}
		r := [2][2]float64{
			{1 + b.row(first)[first]*b.densities[first], b.row(first)[second] * b.densities[second]},
			{b.row(second)[first] * b.densities[first], 1 + b.row(second)[second]*b.densities[second]},
		}
		determinant := r[0][0]*r[1][1] - r[0][1]*r[1][0]
		if trace := r[0][0] + r[1][1]; !(determinant > -0.02*trace && trace > 0) {
			return false
		}
		inverse := 1 / determinant
		s.inverses[k] = [2][2]float64{{r[1][1] * inverse, -r[0][1] * inverse}, {-r[1][0] * inverse, r[0][0] * inverse}}
		s.packings[k], s.softness = b.packing, min(s.softness, determinant/(r[0][0]+r[1][1]))
	}
	s.gauge = s.lightest()
	s.pressure = s.bulks[s.gauge].pressure * pascals(s.temperature)
	return true
}

// respond writes the move that goes with λ₁, λ₂ and τ.
func (s *tieSolver) respond(unknowns [3]float64, excess *imbalance, m *move) {
	m.logTemperature = unknowns[2]
	deltaT := s.temperature * unknowns[2]
	for k := range s.phases() {
		b, inverse := s.bulks[k], &s.inverses[k]
		first := unknowns[0] - excess.potentials[k][0] - deltaT*b.potentialsByT[s.pair[0]]
		second := unknowns[1] - excess.potentials[k][1] - deltaT*b.potentialsByT[s.pair[1]]
		m.logs[k] = [2]float64{inverse[0][0]*first + inverse[0][1]*second, inverse[1][0]*first + inverse[1][1]*second}
		m.pressures[k] = excess.pressures[k] + deltaT*b.pressureByT +
			b.densities[s.pair[0]]*first + b.densities[s.pair[1]]*second
	}
}

// equations returns the left sides of the three equations after a move.
func (s *tieSolver) equations(m *move) (sides [3]float64) {
	for i := range s.conditions {
		switch c := &s.conditions[i]; c.on {
		case onTemperature:
			sides[i] = m.logTemperature
		case onPressure:
			sides[i] = (m.pressures[s.gauge] + m.logTemperature*s.bulks[s.gauge].pressure) / s.unit
		case onLogs:
			sides[i] = c.sum(&m.logs)
		default:
			sides[i] = (m.pressures[2] - m.pressures[0]) / (s.bulks[2].density + s.bulks[0].density)
		}
	}
	sides[2] = (m.pressures[1] - m.pressures[0]) / (s.bulks[1].density + s.bulks[0].density)
	return sides
}

// isGaseous reports whether the pressure is nearly in proportion to the density,
// so that its logarithm is the better variable.
func (b *bulk) isGaseous() bool { return b.pressure > 0.5*b.density }

// factorise finds the inverse of the three equations at the evaluated tie.
func (s *tieSolver) factorise() bool {
	s.unit = s.bulks[s.gauge].density
	if s.bulks[s.gauge].isGaseous() {
		s.unit = s.bulks[s.gauge].pressure
	}
	var matrix [9]float64
	var none imbalance
	var m move
	for column := range 3 {
		var unknowns [3]float64
		unknowns[column] = 1
		s.respond(unknowns, &none, &m)
		sides := s.equations(&m)
		matrix[column], matrix[3+column], matrix[6+column] = sides[0], sides[1], sides[2]
	}
	return linear.Invert3(&matrix, &s.inverse)
}

// solve writes the move that makes good an imbalance.
func (s *tieSolver) solve(excess *imbalance, m *move) {
	s.respond([3]float64{}, excess, m)
	sides := s.equations(m)
	misfits := [3]float64{excess.conditions[0] - sides[0], excess.conditions[1] - sides[1], -sides[2]}
	var unknowns [3]float64
	for i := range unknowns {
		unknowns[i] = s.inverse[3*i]*misfits[0] + s.inverse[3*i+1]*misfits[1] + s.inverse[3*i+2]*misfits[2]
	}
	if s.conditions[0].on == onTemperature {
		unknowns[2] = 0 // exactly, so that the kernels keep what depends on T
	}
	s.respond(unknowns, excess, m)
}

// misfit returns how far the evaluated tie is from a solution.
func (s *tieSolver) misfit() (excess imbalance) {
	gauge := s.bulks[s.gauge]
	for k := range s.phases() {
		for i, component := range s.pair {
			excess.potentials[k][i] = s.logs[k][i] - s.logs[s.gauge][i] +
				s.bulks[k].potentials[component] - gauge.potentials[component]
		}
		excess.pressures[k] = s.bulks[k].pressure - gauge.pressure
	}
	for i := range s.conditions {
		switch c := &s.conditions[i]; {
		case c.on == onLogs:
			excess.conditions[i] = c.value - c.sum(&s.logs)
		case c.on == onTemperature:
			excess.conditions[i] = c.value/s.temperature - 1
		case c.on == onPressure && gauge.isGaseous():
			excess.conditions[i] = math.Log(c.value / s.pressure)
		case c.on == onPressure:
			excess.conditions[i] = (c.value - s.pressure) / pascals(s.temperature) / s.unit
		}
	}
	return excess
}

// converge solves from a guess under two conditions, of which the first sets T or P.
// A step towards the trivial solution is never small beside the gap between the
// phases, so that is never taken for an answer.
func (s *tieSolver) converge(guess *tie, held, second condition, iterations int) bool {
	s.tie, s.conditions = *guess, [2]condition{held, second}
	if held.on == onTemperature {
		s.temperature = held.value
	}
	var step move
	previous := math.Inf(1)
	for range iterations {
		if !s.evaluate() || !s.factorise() {
			return false
		}
		excess := s.misfit()
		s.solve(&excess, &step)
		size, gap := step.size(), s.gap()
		if !(gap > narrowestGap && finite.All(size)) {
			return false
		}
		// The error after a step is about its square over the gap. Near a critical
		// point rounding errors grow as the inverse cube of the gap, and end the descent sooner.
		atRounding := size > previous/2 && size < 1e-12/(gap*gap*gap) && size < gap/100
		if size < 1e-7*min(gap, 1) || atRounding {
			return s.finish(&step)
		}
		previous = size
		s.advance(&s.tie, &step, min(1, s.reach(&step, 1)))
	}
	return false
}

// finish takes the last small step without evaluating the model again.
func (s *tieSolver) finish(step *move) bool {
	s.temperature *= 1 + step.logTemperature
	s.pressure = (s.bulks[s.gauge].pressure + step.pressures[s.gauge]) * pascals(s.temperature)
	for k := range s.phases() {
		s.logs[k][0] += step.logs[k][0]
		s.logs[k][1] += step.logs[k][1]
	}
	for _, c := range s.conditions {
		if c.on == onPressure {
			s.pressure = c.value
		}
	}
	return s.pressure > 0 && s.softness > 0
}

// shares returns the parts of a phase's packing fraction that are each component's.
func (s *tieSolver) shares(densities [2]float64) [2]float64 {
	first := densities[0] * s.fluid.pure[s.pair[0]].roughVolume(s.temperature)
	second := densities[1] * s.fluid.pure[s.pair[1]].roughVolume(s.temperature)
	return [2]float64{first / (first + second), second / (first + second)}
}

func (s *tieSolver) densities(k int) [2]float64 {
	return [2]float64{s.bulks[k].densities[s.pair[0]], s.bulks[k].densities[s.pair[1]]}
}

// reach returns the multiple of a move from the evaluated tie that changes it
// moderately. Boldness is 1 for Newton's steps, and less for those along a curve.
func (s *tieSolver) reach(m *move, boldness float64) float64 {
	const mostLogarithm, mostLogTemperature = 12, 0.1
	limits := s.fluid.packings
	mostPart := boldness * limits.ofLiquid(0.2) // of the change in one component's packing fraction
	reach := boldness * mostLogTemperature / math.Abs(m.logTemperature)
	for k := range s.phases() {
		shares, total := s.shares(s.densities(k)), 0.0
		longest := boldness * max(mostLogarithm, math.Abs(s.logit(k))/2) // a faint trace affects nothing
		for i, change := range m.logs[k] {
			part := shares[i] * s.packings[k]
			total += part * change
			room := mostPart / part
			if change > 0 {
				room = math.Log1p(room)
			}
			reach = min(reach, min(room, longest)/math.Abs(change))
		}
		if total > 0 || s.packings[k] > limits.densestVapour {
			reach = min(reach, limits.stride(s.packings[k])/math.Abs(total))
		}
	}
	return reach
}

// advance adds a multiple of a move to the evaluated tie, or to a copy of it.
func (s *tieSolver) advance(t *tie, m *move, factor float64) {
	t.temperature *= 1 + factor*m.logTemperature
	for k := range s.phases() {
		change := [2]float64{factor * m.logs[k][0], factor * m.logs[k][1]}
		swelling := 0.0
		if s.packings[k] > s.fluid.packings.densestVapour && math.Abs(change[0]-change[1]) > 1e-3 {
			// A change of composition that is straight in ln ρ_i would overfill a liquid at second order.
			shares := s.shares(s.densities(k))
			swelling = math.Log((shares[0]*math.Exp(change[0]) + shares[1]*math.Exp(change[1])) /
				(1 + shares[0]*change[0] + shares[1]*change[1]))
		}
		t.logs[k][0] += change[0] - swelling
		t.logs[k][1] += change[1] - swelling
	}
}

// tangent returns the move along the curve of the converged tie that raises a condition's
// variable, under the condition that is held. Its greatest element is 1.
func (s *tieSolver) tangent(rising condition) (m move, found bool) {
	s.conditions[1] = rising
	if !s.factorise() {
		return m, false
	}
	s.solve(&imbalance{conditions: [2]float64{0, 1}}, &m)
	size := m.size()
	m.scale(1 / size)
	return m, positive(size)
}

// differentiate finds the slopes of the converged tie, under its conditions.
func (s *tieSolver) differentiate(slopes *CoexistenceSlopes) {
	slopes.size(len(s.fluid.parameters))
	for k := range s.phases() {
		s.bulks[k].differentiate(&s.fluid.mixed, s.temperature)
	}
	var excess imbalance
	var m move
	for parameter := range s.fluid.parameters {
		for k := range s.phases() {
			b := s.bulks[k]
			excess.potentials[k] = [2]float64{b.potentialBy(s.pair[0], parameter), b.potentialBy(s.pair[1], parameter)}
			excess.pressures[k] = b.pressureBy(parameter)
		}
		s.solve(&excess, &m)
		slopes.T[parameter] = m.logTemperature * s.temperature
		slopes.P[parameter] = m.pressures[s.gauge]*pascals(s.temperature) + m.logTemperature*s.pressure
		for k := range s.phases() {
			slopes.Logit[k][parameter] = m.logs[k][0] - m.logs[k][1]
		}
	}
}
