package phase

import (
	"math"

	"github.com/thermofit/thermofit/internal/physics/constants"
	"github.com/thermofit/thermofit/internal/symbolic"
)

// Krichevskii returns (∂P/∂x₂) in Pa at constant T and ρ, for the second component of a
// binary at infinite dilution in the first, at a state of the first such as its critical point.
func (f *Fluid) Krichevskii(temperature, density float64) (float64, error) {
	if len(f.model.Specified().Components) != 2 || !(temperature > 0 && density > 0) {
		return 0, ErrInvalidState
	}
	graph := symbolic.NewGraph()
	parameters, state := graph.Stage(len(f.parameters)), graph.Stage(3)
	rho, solute := state[1], state[2]
	energy := f.model.ResidualHelmholtz(state[0], rho, []symbolic.Expr{symbolic.One.Sub(solute), solute}, parameters)
	// P = ρRT (1 + ρ ∂a/∂ρ).
	machine := graph.Compile(rho.Mul(symbolic.Derive(energy, rho, solute))).NewMachine()
	machine.Set(0, f.parameters...)
	machine.Set(1, temperature, density/constants.MolarDensity, 0)
	slope := density * constants.Gas * temperature * machine.Run()[0]
	if math.IsNaN(slope) {
		return 0, ErrNoSolution
	}
	return slope, nil
}

// LimitingPartition returns K = y/x of each component at infinite dilution in a
// boiling solvent, from its chemical potentials in the solvent's two phases.
func (f *Fluid) LimitingPartition(solvent int, phases Saturation) ([]float64, error) {
	alone := make([]float64, len(f.model.Specified().Components))
	if solvent < 0 || solvent >= len(alone) {
		return nil, ErrInvalidState
	}
	alone[solvent] = 1
	liquid, err := f.State(phases.T, phases.LiquidDensity, alone)
	if err != nil {
		return nil, err
	}
	vapour, err := f.State(phases.T, phases.VapourDensity, alone)
	if err != nil {
		return nil, err
	}
	ratios := make([]float64, len(alone))
	for i := range ratios {
		ratios[i] = phases.LiquidDensity / phases.VapourDensity * math.Exp(liquid.Potentials[i]-vapour.Potentials[i])
	}
	return ratios, nil
}
