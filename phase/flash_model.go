package phase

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
