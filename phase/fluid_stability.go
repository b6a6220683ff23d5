package phase

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/linear"
	"github.com/thermofit/thermofit/internal/physics/constants"
)

// Stability is the outcome of a tangent-plane test.
type Stability struct {
	Stable bool
	// If it is not, these are the mole fractions and the density in mol/m³ of the
	// phase that lies furthest below the plane.
	X       []float64
	Density float64
}

// Stability tests whether one phase of composition x would split at a temperature
// and pressure. It descends from a gas, from fluids rich in each component, and from
// mixed ones of several densities.
func (f *Fluid) Stability(temperature, pressure float64, x []float64) (Stability, error) {
	density, err := f.Density(temperature, pressure, x, StableRoot)
	if err != nil {
		return Stability{}, err
	}
	search := f.phaseSearch()
	if search.stable(temperature, pressure, density/constants.MolarDensity, x) {
		return Stability{Stable: true}, nil
	}
	total, found := floats.Sum(search.best), slices.Clone(search.best)
	floats.Scale(1/total, found)
	return Stability{X: found, Density: total * constants.MolarDensity}, nil
}

// phaseSearch minimises the height of the Helmholtz energy per volume above its
// tangent plane at a given phase, over the densities ρ_i of a trial phase:
//
//	D = Σ ρ_i (ln ρ_i − 1 − m_i) + Ψ + p,  m_i = ln ρ_i + μ_i of the given phase
//
// That needs no density roots. Where D < 0, the given phase is not stable.
type phaseSearch struct {
	fluid *Fluid
	// critical says that the given phase is. It is then known to be stable to
	// small changes, and only phases far from it are looked for.
	critical bool

	temperature, pressure float64
	given, trial          *bulk
	plane                 []float64 // m_i
	// minima holds, phase after phase, the ln ρ_i at which a descent can end early:
	// those of the phases that coexist with the given one, and of earlier descents.
	minima []float64

	lowest      float64   // D per molecule
	best        []float64 // the densities there
	bestPacking float64

	volumes                []float64 // about the hard volume of each component
	logs                   []float64 // ln ρ_i of the trial
	centre, mode           []float64 // a phase near a critical point, and its softest change of ln ρ_i
	previous, step, matrix []float64
}

// phaseSearch returns the fluid's one search, for a phase that is not critical.
func (f *Fluid) phaseSearch() *phaseSearch {
	if f.search == nil {
		count := len(f.pure)
		vector := func() []float64 { return make([]float64, count) }
		f.search = &phaseSearch{
			fluid: f, given: newBulk(count), trial: newBulk(count),
			plane: vector(), best: vector(), volumes: vector(), logs: vector(),
			centre: vector(), mode: vector(), previous: vector(), step: vector(), matrix: make([]float64, count*count),
		}
	}
	f.search.critical = false
	return f.search
}

// know tells the next test of a phase that coexists with the given one.
func (s *phaseSearch) know(density float64, x []float64) {
	for _, fraction := range x {
		s.minima = append(s.minima, math.Log(density*fraction))
	}
}

// stable tests a phase. Its pressure, in Pa, is passed because that of a liquid
// is a small difference of large terms.
func (s *phaseSearch) stable(temperature, pressure, density float64, x []float64) bool {
	s.temperature, s.pressure, s.lowest = temperature, pressure/pascals(temperature), -tangentRounding
	s.given.evaluateAt(&s.fluid.mixed, temperature, density, x)
	for i, own := range s.given.densities {
		s.plane[i] = math.Log(own) + s.given.potentials[i]
		s.volumes[i] = s.fluid.pure[i].roughVolume(temperature)
	}
	coexisting := len(s.minima)
	if s.critical || s.given.convex(1e-6) {
		s.know(density, x)
	}
	ofLiquid, packing := s.fluid.packings.ofLiquid, s.given.packing
	isGas := s.critical && packing < ofLiquid(0.36)
	s.try(!isGas && s.startGas())
	for rich, fraction := range x {
		if fraction > 0 {
			s.tryRich(rich)
		}
	}
	if !s.critical {
		s.try(s.startMixed(x, 0.7*packing, 0) && s.couldSettle())
		s.try(s.startMixed(x, min(max(2*packing, ofLiquid(0.18)), ofLiquid(1)), 0) && s.couldSettle())
		s.try(s.startMixed(x, ofLiquid(0.85), 1))
		s.try(s.startMixed(x, ofLiquid(0.33), 0.5) && s.couldSettle())
		s.tryBeside(s.given.densities)
		s.tryBesideCoexisting(coexisting)
	}
	s.minima = s.minima[:0]
	return s.lowest == -tangentRounding
}

// tryRich descends from phases rich in one component: at the density that it has alone
// under the pressure, and at those of a liquid and of a critical fluid if they differ from that.
func (s *phaseSearch) tryRich(rich int) {
	limits, alone := s.fluid.packings, 0.0
	if !s.critical {
		root, found := s.fluid.pure[rich].isotherm(s.temperature, nil).nearRoot(s.pressure, limits.Liquid)
		if found && root.packing() > limits.thinVapour {
			alone = root.packing()
			s.try(s.startRich(rich, alone))
		}
	}
	s.try(alone < limits.ofLiquid(0.8) && s.startRich(rich, limits.ofLiquid(0.95)))
	s.try(!s.critical && s.startRich(rich, limits.ofLiquid(0.27)) && s.couldSettle())
}

// tryBesideCoexisting calls tryBeside for the phases in the first so many elements of minima.
func (s *phaseSearch) tryBesideCoexisting(elements int) {
	for from := 0; from < elements; from += len(s.logs) {
		for i := range s.centre {
			s.centre[i] = math.Exp(s.minima[from+i])
		}
		s.tryBeside(s.centre)
	}
}

// tryBeside descends from both sides of a phase that is near a critical point, along its softest
// mode. The phase that it would split off is then so close that a descent from afar steps over it.
func (s *phaseSearch) tryBeside(densities []float64) {
	const soft = 0.15 // the least eigenvalue of the response, which is 1 in an ideal gas
	t, count := s.trial, len(densities)
	copy(t.densities, densities)
	if !t.evaluate(&s.fluid.mixed, s.temperature) || t.convex(-soft) || !t.convex(0) {
		return
	}
	// Inverse iteration turns any change into the softest.
	for i := range s.mode {
		s.mode[i] = math.Cos(float64(2*i + 1))
	}
	for range 3 {
		t.response(s.matrix, count, 0)
		if !linear.Solve(count, s.matrix, s.mode) {
			return
		}
	}
	size, rate, filled := 0.0, 0.0, floats.Dot(densities, s.volumes)
	for i, density := range densities {
		if density > 0 {
			size, rate = max(size, math.Abs(s.mode[i])), rate+density*s.volumes[i]*s.mode[i]/filled
		}
	}
	for _, distance := range [...]float64{-1, -0.4, 0.4, 1} {
		for i, density := range densities {
			t.densities[i] = density * math.Exp(distance*s.mode[i]/size)
		}
		floats.Scale(filled*math.Exp(distance*rate/size)/floats.Dot(t.densities, s.volumes), t.densities)
		s.try(t.evaluate(&s.fluid.mixed, s.temperature) && t.packing < s.fluid.packings.Densest)
	}
}

// couldSettle reports whether a phase could exist near the trial. One that lies deep
// in the loop of its isotherm would only fall to a gas or a liquid, which have their own starts.
func (s *phaseSearch) couldSettle() bool { return s.trial.compression > -0.5*s.trial.density }

// try descends from the trial, if that could be started, and keeps it if it is the lowest so far.
func (s *phaseSearch) try(started bool) {
	if !started {
		return
	}
	if height := s.descend() / s.trial.density; height < s.lowest {
		s.lowest, s.bestPacking = height, s.trial.packing
		copy(s.best, s.trial.densities)
	}
}

// startGas makes the trial the ideal gas on the plane, thinned if it is too dense to be one.
func (s *phaseSearch) startGas() bool {
	t, thin := s.trial, s.fluid.packings.thinVapour/2
	for i, level := range s.plane {
		t.densities[i] = math.Exp(min(level, 0))
	}
	valid := t.evaluate(&s.fluid.mixed, s.temperature)
	return valid && t.packing < thin || s.pack(thin)
}

// pack scales the trial, once evaluated, to a packing fraction.
func (s *phaseSearch) pack(packing float64) bool {
	floats.Scale(packing/s.trial.packing, s.trial.densities)
	return s.trial.evaluate(&s.fluid.mixed, s.temperature)
}

// startRich makes the trial one component, with as much of the others as dissolves in it.
func (s *phaseSearch) startRich(rich int, packing float64) bool {
	const impurity = 0.05 // of the volume, at most
	t, e := s.trial, &s.fluid.mixed
	clear(t.densities)
	t.densities[rich] = packing / s.volumes[rich]
	t.evaluate(e, s.temperature)
	solvent := 1.0
	for i, level := range s.plane {
		if i != rich {
			whole := packing / s.volumes[i]
			t.densities[i] = min(math.Exp(level-t.potentials[i]), impurity*whole)
			solvent -= t.densities[i] / whole
		}
	}
	t.densities[rich] *= max(solvent, 0.5)
	return t.evaluate(e, s.temperature)
}

// roughVolume returns a component's hard volume at the nearest of a ladder of temperatures,
// which spares a solver that varies T from finding it at every step.
func (p *pureFluid) roughVolume(temperature float64) float64 {
	const kept = 5 // of the 52 bits of its mantissa, so within 3 %
	rung := math.Float64frombits(math.Float64bits(temperature) >> (52 - kept) << (52 - kept))
	if p.core.temperature != rung {
		p.core.temperature, p.core.volume = rung, p.isotherm(rung, nil).at(0).volume
	}
	return p.core.volume
}

// startMixed makes the trial a blend of the given composition with a share of
// one in which the components fill equal volumes.
func (s *phaseSearch) startMixed(x []float64, packing, share float64) bool {
	present := float64(floats.Count(func(fraction float64) bool { return fraction > 0 }, x))
	for i, density := range s.given.densities {
		s.trial.densities[i] = (1 - share) * density * packing / s.given.packing
		if x[i] > 0 {
			s.trial.densities[i] += share * packing / (s.volumes[i] * present)
		}
	}
	return s.trial.evaluate(&s.fluid.mixed, s.temperature)
}

// height returns D, and writes its gradient into step.
func (s *phaseSearch) height() float64 {
	height := s.trial.energy + s.pressure
	for i, density := range s.trial.densities {
		s.step[i] = 0
		if density > 0 {
			excess := s.logs[i] - s.plane[i]
			height += density * (excess - 1)
			s.step[i] = excess + s.trial.potentials[i]
		}
	}
	return height
}

// descend is Newton's method in ln ρ_i, shifted where D is not convex. It
// returns D at the minimum, or 0 if it runs into one that is known.
func (s *phaseSearch) descend() float64 {
	t := s.trial
	for i, density := range t.densities {
		s.logs[i] = math.Log(density)
	}
	height := s.height()
	for range 100 {
		convex, solved := s.findStep()
		if !solved {
			break
		}
		if convex && height >= min(s.lowest, -100*tangentRounding)*t.density && s.arriving() {
			return 0
		}
		// Newton's step foretells how much further D will fall: by less than size² p′ρ.
		size := linear.Largest(s.step)
		if size < 1e-7 || convex && size < 1e-2 && height > 10*size*size*(t.density+t.compression) {
			s.minima = append(s.minima, s.logs...)
			break
		}
		lower, found := s.advance(height)
		if !found {
			break
		}
		height = lower
	}
	return height
}

// findStep turns the gradient into the step that is to be subtracted from the ln ρ_i.
func (s *phaseSearch) findStep() (convex, solved bool) {
	t, count, shift := s.trial, len(s.plane), 0.0
	for !t.convex(shift) {
		shift = max(4*shift, 4e-3)
	}
	t.response(s.matrix, count, 2*shift)
	return shift == 0, linear.Solve(count, s.matrix, s.step)
}

// arriving reports whether the step leads all but to a known minimum. The stiffer
// the trial is, the further off another minimum would have to be.
func (s *phaseSearch) arriving() bool {
	nearness := 0.01
	switch {
	case s.critical:
		nearness = 0.47
	case s.trial.convex(-0.5):
		nearness = 0.3
	case s.trial.convex(-0.15):
		nearness = 0.1
	}
	for from := 0; from < len(s.minima); from += len(s.logs) {
		near := true
		for i, known := range s.minima[from : from+len(s.logs)] {
			near = near && !(math.Abs(s.logs[i]-s.step[i]-known) > nearness) // an absent component gives NaN
		}
		if near {
			return true
		}
	}
	return false
}

// advance takes as much of the step as lowers D, and does not leap into the spurious
// phases that some models have at high density.
func (s *phaseSearch) advance(height float64) (float64, bool) {
	t, packings := s.trial, s.fluid.packings
	packing := t.packing
	densest := min(packing+1.6*packings.stride(packing), packings.Densest)
	copy(s.previous, s.logs)
	direction, share := s.matrix[:copy(s.matrix, s.step)], s.longestShare()
	// rate is that at which the step changes the packing fraction.
	rate := 0.0
	for i, density := range t.densities {
		rate -= direction[i] * density * s.volumes[i]
	}
	filled := floats.Dot(t.densities, s.volumes)
	if packing > packings.thinVapour && rate > 0 {
		share = min(share, 0.9*(densest-packing)/rate)
	}
	for ; share > 1e-6; share /= 3 {
		for i, logarithm := range s.previous {
			s.logs[i] = logarithm - share*direction[i]
			t.densities[i] = math.Exp(s.logs[i])
		}
		// A change of composition that is straight in ln ρ_i would overfill a liquid at second order.
		if wanted := filled + share*rate; packing > packings.densestVapour && wanted > filled/2 {
			factor := wanted / floats.Dot(t.densities, s.volumes)
			floats.Scale(factor, t.densities)
			floats.AddConst(math.Log(factor), s.logs)
		}
		if t.evaluate(&s.fluid.mixed, s.temperature) && t.packing < densest {
			if lower := s.height(); lower <= height+1e-14*t.density {
				return lower, true
			}
		}
	}
	for i, logarithm := range s.previous {
		t.densities[i] = math.Exp(logarithm)
	}
	t.evaluate(&s.fluid.mixed, s.temperature)
	return height, false
}

// longestShare returns the share of the step that changes no density by much. A trace,
// and a thin gas, may go as far as leaves them that.
func (s *phaseSearch) longestShare() float64 {
	const mostLogarithm, mostThinning, trace = 2, 30, 0.02
	t, share := s.trial, 1.0
	for i, step := range s.step {
		if math.Abs(step) < mostLogarithm {
			continue
		}
		part := t.densities[i] * s.volumes[i]
		room := max(mostLogarithm, math.Log(trace/part))
		if step > 0 && part < trace {
			room = mostThinning
		}
		share = min(share, room/math.Abs(step))
	}
	return share
}
