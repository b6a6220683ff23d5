package analysis

import (
	"slices"

	"github.com/thermofit/thermofit/phase"
)

// stableFluidBranches cuts the curve of an equation of state where its liquid would
// split. The range of a three-phase state would not tell: away from that state's
// temperature and pressure, solubilities move into it and out again.
func (c *bubbleCurve) stableFluidBranches(fluid *phase.Fluid, miscible bool) [][]phase.Equilibrium {
	branches := traceFluid(fluid, c.at.held, c.at.value)
	if miscible {
		return branches
	}
	var stable [][]phase.Equilibrium
	for _, branch := range branches {
		splits := each(branch, func(p phase.Equilibrium) bool { return !slices.Equal(p.X, p.Y) && c.wouldSplit(p.T, p.P, p.X) })
		var run []phase.Equilibrium
		for i, point := range branch {
			if splits[i] {
				continue
			}
			if i > 0 && splits[i-1] {
				run = c.junction(&point)
			}
			if run = append(run, point); i+1 < len(branch) && splits[i+1] {
				stable, run = append(stable, append(run, c.junction(&point)...)), nil
			}
		}
		stable = append(stable, run)
	}
	return stable
}

// junction returns the liquid of a three-phase state that the curve reaches just
// beyond a point. If there is none, the curve has hidden states.
func (c *bubbleCurve) junction(near *phase.Equilibrium) []phase.Equilibrium {
	var found []phase.Equilibrium
	nearest := 0.05 // a little more than a step along the curve
	for _, state := range c.threePhase {
		for _, x := range []float64{state.Lean, state.Rich} {
			point := phase.Equilibrium{T: state.T, P: state.P, X: c.composition(x), Y: c.composition(state.Vapour)}
			if apart := distance(near, &point); apart < nearest {
				found, nearest = []phase.Equilibrium{point}, apart
			}
		}
	}
	c.hidden = c.hidden || found == nil
	return found
}
