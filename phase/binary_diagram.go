package phase

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// highestPressure, in Pa, is where the diagram of an isotherm ends.
const highestPressure = 1e9

// diagram is the stable two-phase regions of a binary at one temperature or pressure.
//
// Each region is traced from tie line to tie line, starting from the saturation of
// a component. Every tie line is tested for stability. Where a third phase appears,
// the region ends in a three-phase state, from which two more regions start.
// A region that touches neither a component nor such a state is not found.
type diagram struct {
	*Binary
	held       condition
	generation int // of the fluid's parameters

	ties    []tie
	regions []region
	triples []triple
	ends    [2]pureEnd
}

// region is a range of a diagram's ties, along which the pressure, or on an isobar the
// temperature, only rises or only falls. An azeotrope thus parts two regions.
type region struct{ from, to int }

// triple is a three-phase state, the most densely packed phase first.
type triple struct {
	tie
	// traced says, by the phase that is left out, whether the region of the other two has been.
	traced [3]bool
}

// pureEnd is the saturation of one component, and a stable tie line near it.
type pureEnd struct {
	pure, dilute   tie
	exists, traced bool
}

// diagramAt returns the diagram under a condition on T or P. It lasts until the next call.
func (b *Binary) diagramAt(held condition) *diagram {
	d := &b.diagram
	if d.held == held && d.generation == b.fluid.generation {
		return d
	}
	var seeds []tie
	if held.on == onPressure {
		seeds = b.findSeeds(held.value)
	}
	d.held, d.generation = held, b.fluid.generation
	d.ties, d.regions, d.triples = d.ties[:0], d.regions[:0], d.triples[:0]
	for solvent := range d.ends {
		d.ends[solvent] = d.findEnd(solvent)
	}
	for solvent := range d.ends {
		if end := &d.ends[solvent]; end.exists && !end.traced {
			end.traced = true
			d.traceFromEnd(solvent)
		}
		d.traceFromTriples()
	}
	for _, seed := range seeds {
		d.traceFromSeed(seed)
		d.traceFromTriples()
	}
	return d
}

// traceFromTriples traces the regions that start from the three-phase states, also from those found on the way.
func (d *diagram) traceFromTriples() {
	const mostStates = 8
	for next := 0; next < min(len(d.triples), mostStates); next++ {
		for absent := range 3 {
			if !d.triples[next].traced[absent] {
				d.triples[next].traced[absent] = true
				d.traceFromTriple(d.triples[next].tie, absent)
			}
		}
	}
}

// along returns the condition on whichever of T and P is not held.
func (d *diagram) along(value float64) condition {
	if d.held.on == onTemperature {
		return atPressure(value)
	}
	return atTemperature(value)
}

// saturated returns the tie of one component alone, with a trace of the other that is too small to matter.
func (b *Binary) saturated(solvent int, held condition) (tie, bool) {
	const logTrace = -60
	point, err := b.fluid.saturationAt(b.pair[solvent], held)
	if err != nil {
		return tie{}, false
	}
	s, solute := &b.solver, 1-solvent
	s.tie = tie{temperature: point.T, kind: pureTie}
	for k, density := range [2]float64{point.LiquidDensity, point.VapourDensity} {
		s.logs[k][solvent], s.logs[k][solute] = math.Log(density/constants.MolarDensity), math.Inf(-1)
	}
	if !s.evaluate() {
		return tie{}, false
	}
	// At equal fugacity ln ρ + μ of the solute is the same in both phases. The richer one gets the trace.
	level := math.Inf(1)
	for k := range 2 {
		level = min(level, s.logs[k][solvent]+logTrace+s.bulks[k].potentials[b.pair[solute]])
	}
	for k := range 2 {
		s.logs[k][solute] = level - s.bulks[k].potentials[b.pair[solute]]
	}
	s.pressure = point.P
	return s.tie, true
}

// findEnd adds the solute to a saturated component: a thousandth, or less if that is not stable.
func (d *diagram) findEnd(solvent int) (end pureEnd) {
	pure, found := d.saturated(solvent, d.held)
	if !found {
		return end
	}
	for _, enrichment := range [...]float64{53, 46, 32, 4} {
		guess := pure
		guess.kind = ordinaryTie
		guess.logs[0][1-solvent] += enrichment
		guess.logs[1][1-solvent] += enrichment
		richer := 0
		if math.Abs(guess.logit(1)) < math.Abs(guess.logit(0)) {
			richer = 1
		}
		if d.solver.converge(&guess, d.held, atLogit(richer, guess.logit(richer)), 8) && d.isStable(&d.solver.tie) {
			return pureEnd{pure: pure, dilute: d.solver.tie, exists: true}
		}
	}
	return end
}

// enriching returns the condition that rises as a component gains in the first phase.
func enriching(component int) condition {
	c := condition{on: onLogs}
	c.weights[0][component], c.weights[0][1-component] = 1, -1
	return c
}

func (d *diagram) traceFromEnd(solvent int) {
	end, from := &d.ends[solvent], len(d.ties)
	d.ties = append(d.ties, end.pure, end.dilute)
	if direction, found := d.directionAt(&end.dilute, enriching(1-solvent)); found {
		d.trace(direction)
	}
	d.closeRegions(from)
}

// directionAt loads a solved tie into the solver, and returns its tangent.
func (d *diagram) directionAt(t *tie, rising condition) (move, bool) {
	s := &d.solver
	s.tie, s.conditions[0], s.kind = *t, d.held, ordinaryTie
	if !s.evaluate() {
		return move{}, false
	}
	s.pressure = t.pressure
	return s.tangent(rising)
}

// traceFromTriple follows two phases of a three-phase state, in the direction in
// which the third rises above their tangent plane.
func (d *diagram) traceFromTriple(start tie, absent int) {
	for k := absent; k < 2; k++ {
		start.swap(k, k+1)
	}
	start.liquids = absent == 2
	direction, found := d.directionAt(&start, d.along(0))
	if !found {
		return
	}
	if d.solver.rise(start.logs[2], &direction) < 0 {
		direction.scale(-1)
	}
	from := len(d.ties)
	d.ties = append(d.ties, start)
	d.trace(direction)
	d.closeRegions(from)
}

// rise returns the rate at which a move of the evaluated tie line lifts a third phase above
// its tangent plane. That is the change of the common pressure, less that of the third phase's
// at the same fugacities.
func (s *tieSolver) rise(third [2]float64, m *move) float64 {
	own, other, deltaT := s.bulks[s.gauge], s.bulks[2], s.temperature*m.logTemperature
	for i, component := range s.pair {
		other.densities[component] = math.Exp(third[i])
	}
	other.evaluate(&s.fluid.mixed, s.temperature)
	rise := m.pressures[s.gauge] - deltaT*other.pressureByT
	for i, component := range s.pair {
		logFugacity := m.logs[s.gauge][i] + deltaT*own.potentialsByT[component]
		for j, varied := range s.pair {
			logFugacity += own.row(component)[varied] * own.densities[varied] * m.logs[s.gauge][j]
		}
		rise -= other.densities[component] * (logFugacity - deltaT*other.potentialsByT[component])
	}
	return rise
}

// closeRegions makes regions of the ties from an index on, parted at their azeotropes.
func (d *diagram) closeRegions(from int) {
	for i := from + 1; i < len(d.ties); i++ {
		before, after := d.ties[i-1], d.ties[i]
		if before.kind == azeotropicTie || !(before.volatility()*after.volatility() < 0) {
			continue
		}
		if azeotrope, found := d.crossing(&before, &after, atAzeotrope); found {
			azeotrope.kind = azeotropicTie
			d.ties = slices.Insert(d.ties, i, azeotrope, azeotrope)
			d.addRegion(from, i+1)
			i++
			from = i
		}
	}
	d.addRegion(from, len(d.ties))
}

func (d *diagram) addRegion(from, to int) {
	if to-from < 2 {
		return
	}
	first, last, along := &d.ties[from], &d.ties[to-1], d.along(0)
	first.onward = math.Copysign(1, along.of(last)-along.of(first))
	last.onward = -first.onward
	d.regions = append(d.regions, region{from, to})
}
