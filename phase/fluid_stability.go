package phase

import (
	"math"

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
	search := newPhaseSearch(f)
	if search.stable(temperature, pressure, density/constants.MolarDensity, x) {
		return Stability{Stable: true}, nil
	}
	total := floats.Sum(search.best)
	floats.Scale(1/total, search.best)
	return Stability{X: search.best, Density: total * constants.MolarDensity}, nil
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
	best                  []float64 // the densities at the lowest D

	previous, step, matrix []float64
}

func newPhaseSearch(f *Fluid) *phaseSearch {
	count := len(f.pure)
	vector := func() []float64 { return make([]float64, count) }
	return &phaseSearch{
		fluid: f, given: newBulk(count), trial: newBulk(count),
		plane: vector(), best: vector(), previous: vector(), step: vector(), matrix: make([]float64, count*count),
	}
}

// stable tests a phase. Its pressure, in Pa, is passed because that of a liquid
// is a small difference of large terms.
func (s *phaseSearch) stable(temperature, pressure, density float64, x []float64) bool {
	const rounding = 1e-10 // of D per molecule
	ofLiquid := s.fluid.packings.ofLiquid
	gasLike := ofLiquid(0.36) // the packing fraction up to which a critical phase is itself the gas
	s.temperature, s.pressure = temperature, pressure/pascals(temperature)
	s.given.evaluateAt(&s.fluid.mixed, temperature, density, x)
	for i, own := range s.given.densities {
		s.plane[i] = math.Log(own) + s.given.potentials[i]
	}
	lowest := -rounding
	try := func(started bool) {
		if !started {
			return
		}
		if height := s.descend() / s.trial.density; height < lowest {
			lowest = height
			copy(s.best, s.trial.densities)
		}
	}
	try((!s.critical || s.given.packing > gasLike) && s.startGas())
	for rich, fraction := range x {
		try(fraction > 0 && s.startRich(rich, ofLiquid(0.89)))
		try(fraction > 0 && !s.critical && s.startRich(rich, ofLiquid(0.27)))
	}
	if !s.critical {
		packing := s.given.packing
		try(s.startMixed(x, 0.7*packing, 0))
		try(s.startMixed(x, min(max(2*packing, ofLiquid(0.18)), ofLiquid(1)), 0))
		try(s.startMixed(x, ofLiquid(0.78), 1))
		try(s.startMixed(x, ofLiquid(0.33), 0.5))
	}
	return lowest == -rounding
}

// startGas makes the trial the ideal gas on the plane, thinned if it is too dense to be one.
func (s *phaseSearch) startGas() bool {
	const thin = 0.01
	t := s.trial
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
	const impurity = 0.05
	t, e := s.trial, &s.fluid.mixed
	clear(t.densities)
	t.densities[rich] = packing * s.fluid.pure[rich].closePacked(s.temperature)
	t.evaluate(e, s.temperature)
	for i, level := range s.plane {
		if i != rich {
			t.densities[i] = min(math.Exp(level-t.potentials[i]), impurity*packing*s.fluid.pure[i].closePacked(s.temperature))
		}
	}
	return t.evaluate(e, s.temperature)
}

// closePacked returns the density at which a component's cores would fill all space.
func (p *pureFluid) closePacked(temperature float64) float64 {
	return 1 / p.isotherm(temperature, nil).at(0).volume
}

// startMixed makes the trial a blend of the given composition with a share of
// one in which the components fill equal volumes.
func (s *phaseSearch) startMixed(x []float64, packing, share float64) bool {
	for i, density := range s.given.densities {
		if s.trial.densities[i] = (1 - share) * density * packing / s.given.packing; x[i] > 0 {
			s.trial.densities[i] += share * packing * s.fluid.pure[i].closePacked(s.temperature) / float64(len(x))
		}
	}
	return s.trial.evaluate(&s.fluid.mixed, s.temperature)
}

// height returns D, and writes its gradient into step.
func (s *phaseSearch) height() float64 {
	height := s.trial.energy + s.pressure
	for i, density := range s.trial.densities {
		if s.step[i] = 0; density > 0 {
			excess := math.Log(density) - s.plane[i]
			height += density * (excess - 1)
			s.step[i] = excess + s.trial.potentials[i]
		}
	}
	return height
}

// descend is Newton's method in ln ρ_i, shifted where D is not convex. It
// returns D at the minimum, or 0 if it runs into the given phase.
func (s *phaseSearch) descend() float64 {
	t, count := s.trial, len(s.plane)
	height := s.height()
	for range 100 {
		shift := 0.0
		for !t.convex(shift) {
			shift = max(4*shift, 1e-3)
		}
		if t.response(s.matrix, count, 2*shift); !linear.Solve(count, s.matrix, s.step) {
			break
		}
		if height >= 0 && shift == 0 && s.arriving() {
			return 0
		}
		size := floats.Norm(s.step, math.Inf(1))
		if size < 1e-7 {
			break
		}
		lower, found := s.advance(min(1, 2/size), height)
		if !found {
			break
		}
		height = lower
	}
	return height
}

// arriving reports whether the step leads all but to the given phase, and that is not plainly unstable.
func (s *phaseSearch) arriving() bool {
	nearness := 1.01
	if s.critical {
		nearness = 1.6
	}
	for i, density := range s.given.densities {
		if trial := s.trial.densities[i] * math.Exp(-s.step[i]); trial > nearness*density || density > nearness*trial {
			return false
		}
	}
	return s.critical || s.given.convex(1e-6)
}

// advance takes as much of the step as lowers D, and does not leap into the spurious
// phases that some models have at high density.
func (s *phaseSearch) advance(share, height float64) (float64, bool) {
	t, packing := s.trial, s.trial.packing
	copy(s.previous, t.densities)
	direction := s.matrix[:copy(s.matrix, s.step)]
	for ; share > 1e-6; share /= 3 {
		for i, density := range s.previous {
			t.densities[i] = density * math.Exp(-share*direction[i])
		}
		if t.evaluate(&s.fluid.mixed, s.temperature) && t.packing < packing+1.6*s.fluid.packings.stride(packing) {
			if lower := s.height(); lower <= height+1e-14*t.density {
				return lower, true
			}
		}
	}
	copy(t.densities, s.previous)
	t.evaluate(&s.fluid.mixed, s.temperature)
	return height, false
}
