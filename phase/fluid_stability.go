package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/constants"
	"github.com/thermofit/thermofit/internal/linear"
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
// and pressure. It descends from a gas, and from a liquid rich in each component.
func (f *Fluid) Stability(temperature, pressure float64, x []float64) (Stability, error) {
	density, err := f.Density(temperature, pressure, x, StableRoot)
	if err != nil {
		return Stability{}, err
	}
	search := newPhaseSearch(f)
	if search.stable(temperature, density/constants.MolarDensity, x) {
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
	fluid        *Fluid
	temperature  float64
	given, trial *bulk
	plane        []float64 // m_i
	best         []float64 // the densities at the lowest D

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

func (s *phaseSearch) stable(temperature, density float64, x []float64) bool {
	const rounding = 1e-10 // of D per molecule
	s.temperature = temperature
	s.given.evaluateAt(&s.fluid.mixed, temperature, density, x)
	for i, own := range s.given.densities {
		s.plane[i] = math.Log(own) + s.given.potentials[i]
	}
	lowest := -rounding
	for rich := -1; rich < len(x); rich++ {
		if rich >= 0 && x[rich] == 0 || !s.start(rich) {
			continue
		}
		if height := s.descend() / max(s.trial.density, density); height < lowest {
			lowest = height
			copy(s.best, s.trial.densities)
		}
	}
	return lowest == -rounding
}

// start makes the trial a liquid rich in one component, or for −1 an ideal gas.
func (s *phaseSearch) start(rich int) bool {
	const gasPacking, impurity = 0.01, 0.02
	t, e := s.trial, &s.fluid.mixed
	if rich < 0 {
		for i, level := range s.plane {
			t.densities[i] = math.Exp(min(level, 0))
		}
		if t.evaluate(e, s.temperature); t.packing > gasPacking {
			floats.Scale(gasPacking/t.packing, t.densities)
		}
		return t.evaluate(e, s.temperature)
	}
	clear(t.densities)
	t.densities[rich] = 0.4 / s.fluid.pure[rich].isotherm(s.temperature, nil).at(0).volume
	t.evaluate(e, s.temperature)
	most := impurity * min(t.density, s.given.density/s.given.packing)
	for i, level := range s.plane {
		if i != rich {
			t.densities[i] = min(math.Exp(level-t.potentials[i]), most)
		}
	}
	return t.evaluate(e, s.temperature)
}

// height returns D, and writes its gradient into step.
func (s *phaseSearch) height() float64 {
	height := s.trial.energy + s.given.pressure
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
		if s.arrived() && height >= 0 {
			return 0
		}
		shift := 0.0
		for !t.convex(shift) {
			shift = max(4*shift, 1e-3)
		}
		if t.response(s.matrix, count, 2*shift); !linear.Solve(count, s.matrix, s.step) {
			break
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

// arrived reports whether the trial is all but the given phase, and that is not plainly unstable.
func (s *phaseSearch) arrived() bool {
	for i, density := range s.given.densities {
		if math.Abs(s.trial.densities[i]-density) > 0.02*density {
			return false
		}
	}
	return s.given.convex(1e-6)
}

// advance takes as much of the step as lowers D and changes the packing little.
func (s *phaseSearch) advance(share, height float64) (float64, bool) {
	t, packing := s.trial, s.trial.packing
	copy(s.previous, t.densities)
	direction := s.matrix[:copy(s.matrix, s.step)]
	for ; share > 1e-6; share /= 3 {
		for i, density := range s.previous {
			t.densities[i] = density * math.Exp(-share*direction[i])
		}
		if t.evaluate(&s.fluid.mixed, s.temperature) && math.Abs(t.packing-packing) < 0.08 {
			if lower := s.height(); lower <= height+1e-14*t.density {
				return lower, true
			}
		}
	}
	copy(t.densities, s.previous)
	t.evaluate(&s.fluid.mixed, s.temperature)
	return height, false
}
