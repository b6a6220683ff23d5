package fit

import "github.com/thermofit/thermofit/internal/numeric/leastsquares"

// Each row is solved from an earlier solution. Where a model has several states for a row, a
// wild trial can leave it on another, and the objective then seems to jump on the way back.

// guidance says where an evaluation takes its guesses from.
type guidance uint8

const (
	fromLast guidance = iota
	fromLowest
	fromNothing
)

// A guessKeeper is a calculator that can return to earlier guesses.
type guessKeeper interface {
	// keepGuesses sets the present guesses aside or, if told not to, takes back those that it set aside last.
	keepGuesses(keep bool)
}

// keepGuessesOf calls those calculators that can keep theirs.
func keepGuessesOf[C interface{ forget() }](keep bool, calculators ...C) {
	for _, c := range calculators {
		if keeper, keeps := any(c).(guessKeeper); keeps {
			keeper.keepGuesses(keep)
		}
	}
}

// guided returns the evaluator's problem, for one descent.
func (e *evaluator) guided(from guidance) *leastsquares.Problem {
	if from == fromLast {
		return &e.problem
	}
	problem, lowest, first := e.problem, 0.0, true
	problem.Function = func(x, residuals, jacobian []float64) {
		if from == fromNothing {
			e.forget()
		}
		e.evaluate(x, residuals, jacobian)
		objective := e.problem.Objective(residuals)
		keep := first || objective < lowest
		if keep {
			lowest, first = objective, false
		}
		for s := range e.systems {
			for _, b := range e.systems[s].blocks {
				keepGuessesOf(keep, b.calculator)
			}
			for _, b := range e.systems[s].restraints {
				keepGuessesOf(keep, b.calculator)
			}
		}
	}
	return &problem
}
