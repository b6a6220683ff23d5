package phase

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Transition is a state at which one stable phase begins to form another. X is the more densely packed of the two.
type Transition struct {
	Equilibrium
	// Dew says that the given phase is Y. Otherwise it is X, and this is a bubble point.
	Dew bool
	// Liquids says that Y is a second liquid and no vapour.
	Liquids bool

	packing float64 // of Y
}

// TransitionsAtTemperature returns every bubble, dew and cloud point of a composition
// up to 1 GPa, in order of pressure. A liquid that splits before it boils has no bubble
// point among them: see [ThreePhaseAtTemperature].
func (f *Fluid) TransitionsAtTemperature(temperature float64, z []float64) ([]Transition, error) {
	return f.transitions(atTemperature(temperature), z)
}

// TransitionsAtPressure is [Fluid.TransitionsAtTemperature] at a pressure, in order of temperature.
// It knows nothing of solids, so some may lie below a melting point.
func (f *Fluid) TransitionsAtPressure(pressure float64, z []float64) ([]Transition, error) {
	return f.transitions(atPressure(pressure), z)
}

func (f *Fluid) transitions(held condition, z []float64) (found []Transition, err error) {
	if !validState(held.value, z, len(f.pure)) {
		return nil, ErrInvalidState
	}
	var present []int
	for i, fraction := range z {
		if fraction > 0 {
			present = append(present, i)
		}
	}
	switch len(present) {
	case 1:
		found = f.pureTransitions(held, present[0], z)
	case 2:
		found = f.Binary(present[0], present[1]).transitions(held, z)
	default:
		found, err = f.scanTransitions(held, z)
	}
	slices.SortStableFunc(found, func(a, b Transition) int { return cmp.Or(cmp.Compare(a.T, b.T), cmp.Compare(a.P, b.P)) })
	return found, err
}

// saturationAt returns the saturation of a component at a temperature or pressure.
func (f *Fluid) saturationAt(component int, held condition) (Saturation, error) {
	if held.on == onPressure {
		return f.BoilingPoint(component, held.value)
	}
	return f.Saturation(component, held.value)
}

func (f *Fluid) pureTransitions(held condition, component int, z []float64) []Transition {
	s, err := f.saturationAt(component, held)
	if err != nil {
		return nil
	}
	point := func() Equilibrium {
		return Equilibrium{s.T, s.P, slices.Clone(z), slices.Clone(z), s.LiquidDensity, s.VapourDensity}
	}
	return []Transition{{Equilibrium: point()}, {Equilibrium: point(), Dew: true}}
}

// transitions reads those of a binary from its diagram.
func (b *Binary) transitions(held condition, z []float64) (found []Transition) {
	d := b.diagramAt(held)
	for _, r := range d.regions {
		for given := range 2 {
			c := atLogit(given, math.Log(z[b.pair[0]]/z[b.pair[1]]))
			d.crossings(r, c, func(from, to *tie) {
				t, met := d.crossing(from, to, c)
				if !met || !b.isStable(&t) {
					return
				}
				dew := t.packings[given] < t.packings[1-given]
				t.sort()
				found = append(found, Transition{b.equilibrium(&t), dew, b.areLiquids(from, &t), t.packings[1]})
			})
		}
	}
	return found
}

// areLiquids reports whether a tie line of the same region as another is between two liquids. It is if the
// region began as such, or if it is below both critical temperatures and denser than a critical fluid.
func (b *Binary) areLiquids(neighbour, t *tie) bool {
	first, _ := b.fluid.pureCritical(b.pair[0])
	second, _ := b.fluid.pureCritical(b.pair[1])
	lowest := min(first.temperature, second.temperature)
	return neighbour.liquids || b.fluid.isLiquid(t.packings[t.lightest()], t.temperature, lowest)
}

// isLiquid tells a second liquid from a compressed gas, given the lowest critical temperature of the components.
func (f *Fluid) isLiquid(packing, temperature, criticalTemperature float64) bool {
	return packing > f.packings.densestVapour && temperature < criticalTemperature
}

// scan looks for the transitions of three or more components, by testing the stability
// of the one phase along an isotherm or an isobar.
type scan struct {
	fluid   *Fluid
	held    condition
	z       []float64
	coldest float64 // the lowest critical temperature of the components
	found   []Transition
	failure error
}

// verdict is the outcome of the test at one pressure or temperature.
type verdict struct {
	at, logDensity float64
	stable         bool
	// settled says that the pressure must change much to change the outcome: the phase
	// is a gas that has long been condensing, or a liquid that is far from boiling.
	settled bool
}

func (f *Fluid) scanTransitions(held condition, z []float64) ([]Transition, error) {
	components, err := f.byCriticalTemperature(z)
	if err != nil {
		return nil, err
	}
	hottest := f.pure[components[0]].critical.temperature
	s := scan{fluid: f, held: held, z: z, coldest: f.pure[components[len(components)-1]].critical.temperature}
	from, to, factor := max(0.3*s.coldest, 0.15*hottest), 1.3*hottest, 1.02
	if held.on == onTemperature {
		from, to, factor = 1e3, highestPressure, 1.1
		for from > 1e-30 && !s.isStableGas(from) {
			from /= 100
		}
	}
	for near := s.test(from); near.at < to; {
		step := factor
		if held.on == onTemperature && near.settled {
			step = 1.5
		}
		far := s.test(near.at * step)
		s.between(near, far)
		near = far
	}
	return s.found, s.failure
}

func (s *scan) isStableGas(pressure float64) bool {
	return s.test(pressure).stable && s.fluid.search.given.isGaseous()
}

// test leaves the phase that would form in the fluid's search.
func (s *scan) test(at float64) verdict {
	temperature, pressure := s.held.value, at
	if s.held.on == onPressure {
		temperature, pressure = at, s.held.value
	}
	search := s.fluid.phaseSearch()
	density, err := s.fluid.Density(temperature, pressure, s.z, StableRoot)
	if err != nil {
		return verdict{at: at, logDensity: math.NaN()}
	}
	stable := search.stable(temperature, pressure, density/constants.MolarDensity, s.z)
	limits, packing := s.fluid.packings, search.given.packing
	condensing := !stable && packing < limits.thinVapour && search.lowest < -1
	compressed := packing > limits.densestCritical && (stable || search.bestPacking > limits.densestCritical)
	return verdict{at, math.Log(density), stable, condensing || compressed}
}

// between bisects for the changes of stability. A leap in density hides a two-phase range narrower than the step.
func (s *scan) between(near, far verdict) {
	const leap, narrowest = 0.15, 1e-8
	hidden := near.stable && far.stable && math.Abs(far.logDensity-near.logDensity) > leap
	switch {
	case near.stable == far.stable && !hidden, math.IsNaN(near.logDensity + far.logDensity):
	case far.at > near.at*(1+narrowest):
		middle := s.test(math.Sqrt(near.at * far.at))
		s.between(near, middle)
		s.between(middle, far)
	case !far.stable:
		s.solveFrom(far)
	case !near.stable:
		s.solveFrom(near)
	}
}

// solveFrom converges on a transition from a state that is barely unstable.
func (s *scan) solveFrom(unstable verdict) {
	s.test(unstable.at)
	search := s.fluid.search
	b := s.fluid.boundaryOf(s.z, search.given.packing < search.bestPacking)
	if s.held.on == onPressure {
		b.logPressure = math.Log(s.held.value)
	}
	if !b.adopt(search) {
		s.failure = ErrNoConvergence
		return
	}
	point := Equilibrium{T: search.temperature, X: slices.Clone(s.z), Y: slices.Clone(s.z)}
	b.writeTo(&point)
	if s.held.on == onPressure {
		point.T, point.P = b.temperature(), s.held.value
	}
	_, lighter := b.phases()
	liquids := s.fluid.isLiquid(lighter.packing, point.T, s.coldest)
	s.found = append(s.found, Transition{point, b.dew, liquids, lighter.packing})
}

// adopt converges from the phase that made the given one unstable.
func (b *boundary) adopt(search *phaseSearch) bool {
	count := len(b.z)
	for i, fraction := range b.z {
		b.unknowns[i] = math.Log(floats.Sum(search.best))
		if fraction > 0 {
			b.unknowns[i] = math.Log(search.best[i] / fraction)
		}
	}
	b.unknowns[count], b.unknowns[count+1] = math.Log(search.given.density), 1/search.temperature
	return b.converge(30)
}

// firstTransition returns the stable bubble or dew point that is met first: a bubble point on
// heating or expanding the liquid, a dew point on cooling or compressing the vapour.
func (f *Fluid) firstTransition(held condition, z []float64, dew bool) (Equilibrium, bool) {
	found, _ := f.transitions(held, z)
	found = slices.DeleteFunc(found, func(t Transition) bool {
		// Near its critical point, a second liquid is as good as a vapour.
		return t.Dew != dew || t.Liquids && t.packing > f.packings.densestCritical
	})
	switch {
	case len(found) == 0:
		return Equilibrium{}, false
	case dew && held.on == onPressure:
		return found[len(found)-1].Equilibrium, true
	}
	return found[0].Equilibrium, true
}
