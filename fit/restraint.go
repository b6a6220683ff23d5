package fit

import "github.com/thermofit/thermofit/phase"

// restraint is a group of terms of the objective that are no measurements, such
// as an estimate of H^E or the demand for one liquid. They are squared whatever the loss.
type restraint struct {
	size int // the number of residuals
	// informative is true for an estimate, which counts towards the degrees of
	// freedom, and false for a constraint, whose residuals are 0 where it is met.
	informative bool
	// newCalculator may keep the mixture, which no other calculator uses.
	newCalculator func(mixture phase.Mixture) restraintCalculator
}

// A restraintCalculator gives the residuals of a restraint at the parameters that its mixture has.
type restraintCalculator interface {
	// calculate fills the estimates, which arrive zeroed. Each value is a residual,
	// and a slope that is nil counts as 0.
	calculate(estimates []estimate, slopes bool)
	// forget drops the solutions kept as guesses.
	forget()
}

// restrainedBlock is a restraint with the means to calculate it.
type restrainedBlock struct {
	mixture    phase.Mixture
	calculator restraintCalculator
	estimates  []estimate
}

// restrain adds the restraints that a system asks for, once its tables are laid out.
func (p *plan) restrain(system *plannedSystem) error {
	if !p.fitting {
		return nil
	}
	var err error
	system.expectsEnthalpy, err = system.addPrior(system.EnthalpyPrior, excessEnthalpy)
	if err != nil {
		return err
	}
	if _, err := system.addPrior(system.GibbsPrior, excessGibbs); err != nil {
		return err
	}
	return system.restrainLiquids(system.OneLiquid)
}

// restrained counts the residuals of all restraints, and those of the informative ones.
func (p *plan) restrained() (all, informative int) {
	for _, system := range p.systems {
		for _, r := range system.restraints {
			all += r.size
			if r.informative {
				informative += r.size
			}
		}
	}
	return all, informative
}

// evaluate writes the residuals and, unless jacobian is empty, adds their slopes to its rows.
func (b *restrainedBlock) evaluate(links []link, residuals, jacobian []float64, width int) {
	clear(b.estimates)
	b.calculator.calculate(b.estimates, len(jacobian) > 0)
	for i := range b.estimates {
		estimated := &b.estimates[i]
		estimated.settle()
		if estimated.err != nil {
			residuals[i] = leastPenalty
			continue
		}
		residuals[i] = estimated.value
		if len(jacobian) > 0 && estimated.slope != nil {
			addSlope(jacobian[i*width:(i+1)*width], 1, estimated.slope, links)
		}
	}
}
