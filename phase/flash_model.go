package phase

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/linear"
)

// flashModel is what the flash asks of a family of models.
type flashModel interface {
	Mixture
	// evaluatePhase reads T, P, x and the kind of a phase, and fills in its
	// fugacities. It reports false if the model has no such phase.
	evaluatePhase(p *phaseState) bool
	// differentiatePhase fills in the slopes of a phase that has been evaluated.
	differentiatePhase(p *phaseState)
	// findLowerPhase is the test of stability. The known phases are evaluated and
	// share a tangent plane of the Gibbs energy. If another lies below that plane,
	// it makes found the lowest, evaluated, and reports true.
	findLowerPhase(known []*phaseState, found *phaseState) bool
}

// phaseState is one phase at a temperature and pressure. Any mole fraction may be 0.
type phaseState struct {
	temperature, pressure float64 // K, Pa
	x                     []float64
	// vapour tells a Solution which of its two equations to use. A Fluid sets it.
	vapour bool
	// density in molecules/Å³ and packing are a Fluid's, for which a packing above 0 is the guess.
	density, packing float64

	// logCoefficients are ln(f_i/x_i), with the fugacity in any unit that all phases share.
	logCoefficients []float64
	// byAmounts holds, row by row, n ∂ln(f_i/x_i)/∂n_j at constant T and P. It is symmetric.
	byAmounts []float64
	// slopes holds a row for each component: the derivatives of ln(f_i/x_i) at
	// constant P and x by each parameter, and then by T.
	slopes []float64
	// densitySlopes are a Fluid's derivatives of ln ρ: by the same variables, and then n ∂/∂n_j.
	densitySlopes []float64

	search *tangentSearch // a Solution's work space for finding this phase
}

func newPhaseState(components, parameters int) *phaseState {
	return &phaseState{
		x: make([]float64, components), logCoefficients: make([]float64, components),
		byAmounts: make([]float64, components*components), slopes: make([]float64, components*(parameters+1)),
		densitySlopes: make([]float64, parameters+1+components),
	}
}

// set makes the phase a copy of another, but for the slopes.
func (p *phaseState) set(other *phaseState) {
	p.temperature, p.pressure, p.vapour = other.temperature, other.pressure, other.vapour
	p.density, p.packing = other.density, other.packing
	copy(p.x, other.x)
	copy(p.logCoefficients, other.logCoefficients)
	copy(p.byAmounts, other.byAmounts)
}

// logFugacity returns ln f of a component that is present.
func (p *phaseState) logFugacity(i int) float64 { return math.Log(p.x[i]) + p.logCoefficients[i] }

// resembles reports whether two phases agree in every mole fraction and in density, to a relative tolerance.
func (p *phaseState) resembles(other *phaseState, tolerance float64) bool {
	for i, fraction := range p.x {
		if math.Abs(fraction-other.x[i]) > tolerance*fraction {
			return false
		}
	}
	if p.density > 0 {
		return math.Abs(p.density-other.density) <= 10*tolerance*p.density
	}
	return p.vapour == other.vapour
}

// convexResponse writes the matrix ∂ln f_i/∂ln x_j. If the phase is not stable to
// small changes, it adds a multiple of Σ x_i²/2 to the Gibbs energy until it would
// be, and reports false. That leaves the response of traces as it is.
func (p *phaseState) convexResponse(matrix []float64) (exact bool) {
	squares := floats.Dot(p.x, p.x)
	write := func(shift float64) {
		for i, own := range p.x {
			for j, other := range p.x {
				matrix[i*len(p.x)+j] = (p.byAmounts[i*len(p.x)+j] + shift*(squares-own-other)) * other
			}
			matrix[i*len(p.x)+i] += 1 + shift*own
		}
	}
	shift := 0.0
	for write(0); !linear.PositivePivots(len(p.x), matrix) && finite.All(shift); write(shift) {
		shift = max(3*shift, 1e-5)
	}
	write(1.5 * shift)
	return shift == 0
}

// longestStep returns the share, at most 1, of a change of ln x that moves no mole fraction far.
func (p *phaseState) longestStep(change []float64) float64 {
	const mostFraction, mostLogarithm = 0.25, 30
	share := 1.0
	for i, step := range change {
		switch fraction := p.x[i]; {
		case fraction == 0:
		case step > 0:
			share = min(share, math.Log(1+mostFraction/fraction)/step)
		case step < 0:
			share = min(share, min(mostLogarithm, 2*mostFraction/fraction)/-step)
		}
	}
	return share
}
