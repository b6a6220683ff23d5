package fit

import (
	"cmp"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/phase"
)

// kind says how one kind of data is compared with a model.
type kind struct {
	// compared are the quantities that the model is to reproduce.
	compared []datasets.Quantity
	// allFractions compares the last mole fraction of a liquid too, so that the order of the components does not matter.
	allFractions bool
	// fitsPure marks data whose rows of a pure compound bear on parameters under every family of models.
	fitsPure bool
	// redundant, if not nil, counts the fitted observations that follow from the others and add no degree of freedom.
	redundant func(t *table) int
	// given, if not nil, reports whether in some row one of them is instead part
	// of the state at which the model is evaluated.
	given func(problem *Problem, r *row, quantity datasets.Quantity) bool
	// check, if not nil, refuses a table that cannot be evaluated.
	check func(problem *Problem, t *table) error
	// prepare, if not nil, completes a table that has passed its check, and may warn.
	prepare func(p *plan, t *table) error
	// newCalculator may keep the mixture, which no other calculator uses.
	newCalculator func(t *table, mixture phase.Mixture) calculator
	// choose, if not nil, stands for all the above. It serves a kind whose
	// residuals depend on the objective, or on the table's columns or components.
	choose func(problem *Problem, t *table) kind
}

// A calculator gives the model's values for the rows of one table, at the
// parameters that its mixture has. It must not allocate where it can avoid it.
type calculator interface {
	// calculate fills one estimate, which arrives zeroed, for each of the row's
	// observations. Their slopes need last only until the next call.
	calculate(r *row, estimates []estimate, slopes bool)
	// forget drops the solutions kept as guesses, so that what follows does not
	// depend on what was calculated before.
	forget()
}

// An objectiveCalculator gives residuals that are not plain deviations, so a
// report takes the calculated values from another.
type objectiveCalculator interface {
	calculator
	// atMeasuredState returns the calculator of the values that a report shows.
	atMeasuredState() calculator
}

// A followingCalculator is told of each change of the parameters, from which it improves its guesses.
type followingCalculator interface {
	calculator
	// follow takes the values of the model's parameters, after its mixture has been given them.
	follow(values []float64)
}

// estimate is the model's counterpart of an observation.
type estimate struct {
	value float64
	slope []float64 // by the model's parameters
	// err says why there is none. Then value may say how far the model is from
	// having one, such as T/Tc − 1, with its slope, to steer the fit back.
	err error
	// residual marks a value that is already a residual, for any weight.
	residual bool
	// carried is the uncertainty that value has from those of the measured T and x
	// at which it was calculated. Only a calculator for reports fills it.
	carried float64
}

// fail marks every estimate of a row as failed.
func fail(estimates []estimate, err error) {
	for i := range estimates {
		estimates[i] = estimate{err: err}
	}
}

// settle turns a value that is not a number into a failure.
func (e *estimate) settle() {
	if !finite.All(e.value) {
		*e = estimate{err: cmp.Or(e.err, phase.ErrNoSolution)}
	}
}
