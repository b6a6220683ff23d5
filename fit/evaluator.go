package fit

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/phase"
)

// evaluator computes the residuals of a layout and their Jacobian. They come in
// the order of the systems, their tables and the observations that have a
// weight; the priors and the restraints follow. It is not safe for concurrent use.
type evaluator struct {
	layout  *layout
	problem leastsquares.Problem
	solver  leastsquares.Solver

	// exploring measures a pressure or density by the logarithm of its ratio to
	// the measured one. Near a minimum that hardly matters, and far from one it
	// keeps a slope where the plain residual has flattened out at −100 %.
	exploring bool
	// skipFailures gives a point that fails no residual in place of a penalty.
	skipFailures bool
	failures     int // in the last evaluation
	// done, once closed, cuts every evaluation short and makes the objective NaN.
	done <-chan struct{}

	values    []float64
	links     []link
	systems   []systemState
	estimates []estimate
}

type systemState struct {
	values []float64
	local  []int  // by place in the layout: the index in the model, or −1
	links  []link // with that index as their place
	blocks []block

	restraints []restrainedBlock
}

// block is a table with the means to calculate it.
type block struct {
	table      *table
	mixture    phase.Mixture
	calculator calculator
	tabulation *tabulation // nil if there is none
}

func (l *layout) newEvaluator() (*evaluator, error) {
	e := &evaluator{layout: l, values: l.startValues(), systems: make([]systemState, len(l.places))}
	restrained, _ := l.plan.restrained()
	e.problem = leastsquares.Problem{
		Function: e.evaluate, Residuals: l.plan.points() + l.priors + restrained, Priors: l.priors + restrained,
		Lower: l.lower, Upper: l.upper, Loss: losses[l.plan.problem.Loss],
	}
	for s := range l.plan.systems {
		if err := e.systems[s].prepare(l, s); err != nil {
			return nil, err
		}
	}
	return e, nil
}

// prepare makes the mixtures and the calculators of one of a layout's systems.
func (state *systemState) prepare(l *layout, s int) error {
	system := l.plan.systems[s]
	state.values, state.local = make([]float64, len(l.places[s])), slices.Repeat([]int{-1}, len(l.parameters))
	for k, place := range l.places[s] {
		state.local[place] = k
	}
	free := func(parameter int) bool { return l.parameters[l.places[s][parameter]].free }
	for _, t := range system.tables {
		mixture, err := system.mixture(l.model(s), t.vapourPressures)
		if err != nil {
			return err
		}
		added := block{table: t, mixture: mixture, calculator: t.kind.newCalculator(t, mixture)}
		added.tabulation = tabulate(&added, len(state.values), free)
		state.blocks = append(state.blocks, added)
	}
	for _, r := range system.restraints {
		mixture, err := system.mixture(l.model(s), nil)
		if err != nil {
			return err
		}
		added := restrainedBlock{mixture, r.newCalculator(mixture), make([]estimate, r.size)}
		state.restraints = append(state.restraints, added)
	}
	return nil
}

// borrow returns an evaluator with no memory of earlier work. Give it back with release.
func (l *layout) borrow() (*evaluator, error) {
	l.mutex.Lock()
	if len(l.idle) == 0 {
		l.mutex.Unlock()
		return l.newEvaluator()
	}
	e := l.idle[len(l.idle)-1]
	l.idle = l.idle[:len(l.idle)-1]
	l.mutex.Unlock()
	e.exploring, e.skipFailures, e.done = false, false, nil
	e.forget()
	return e, nil
}

func (e *evaluator) release() {
	e.layout.mutex.Lock()
	defer e.layout.mutex.Unlock()
	e.layout.idle = append(e.layout.idle, e)
}

// shed drops the idle evaluators of a large problem. Each holds several Jacobians, which would
// otherwise stay in memory for as long as the result does. It collects them at once, as the
// collector would first let the heap grow to twice the size that it had with them.
func (l *layout) shed() {
	const large = 100_000 // residuals
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.idle != nil && l.plan.points() > large {
		l.idle = nil
		runtime.GC()
	}
}

// forget drops every guess, so that what follows does not depend on what came before.
func (e *evaluator) forget() {
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			b.calculator.forget()
		}
		for _, b := range e.systems[s].restraints {
			b.calculator.forget()
		}
	}
}

// watch makes the evaluator give up, even within one evaluation, when the context ends.
func (e *evaluator) watch(ctx context.Context) { e.done = ctx.Done() }

func (e *evaluator) interrupted() bool {
	select {
	case <-e.done:
		return true
	default:
		return false
	}
}

// moveTo gives every mixture the parameters at x.
func (e *evaluator) moveTo(x []float64) {
	e.links = e.layout.toValues(x, e.values, e.links[:0])
	for s := range e.systems {
		state := &e.systems[s]
		for k, place := range e.layout.places[s] {
			state.values[k] = e.values[place]
		}
		state.links = state.links[:0]
		for _, l := range e.links {
			if local := state.local[l.place]; local >= 0 {
				state.links = append(state.links, link{local, l.axis, l.factor})
			}
		}
		for i := range state.blocks {
			state.blocks[i].setParameters(state.values)
		}
		for _, b := range state.restraints {
			b.mixture.SetParameters(state.values)
		}
	}
}

func (b *block) setParameters(values []float64) {
	b.mixture.SetParameters(values)
	if b.tabulation != nil {
		b.tabulation.outputs.Set(0, values...)
	}
	if c, follows := b.calculator.(followingCalculator); follows {
		c.follow(values)
	}
}

// evaluate is a [leastsquares.Function].
func (e *evaluator) evaluate(x, residuals, jacobian []float64) {
	e.moveTo(x)
	e.failures = 0
	clear(jacobian)
	next := 0
	rowsLeft := func() []float64 { return jacobian[min(next*len(x), len(jacobian)):] }
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			e.evaluateBlock(b, e.systems[s].links, residuals[next:], rowsLeft())
			next += b.table.fitted
		}
	}
	if next > 0 && e.interrupted() {
		residuals[0] = math.NaN()
		return
	}
	e.evaluatePriors(residuals[next:], rowsLeft())
	next += e.layout.priors
	for s := range e.systems {
		for _, b := range e.systems[s].restraints {
			b.evaluate(e.systems[s].links, residuals[next:], rowsLeft(), len(x))
			next += len(b.estimates)
		}
	}
}

func (e *evaluator) evaluatePriors(residuals, jacobian []float64) {
	width, next := len(e.layout.free), 0
	for place := range e.layout.parameters {
		prior := e.layout.parameters[place].prior
		if prior == nil {
			continue
		}
		residuals[next] = (e.values[place] - prior.Value) / prior.Uncertainty
		for _, l := range e.links {
			if l.place == place && len(jacobian) > 0 {
				jacobian[next*width+l.axis] += l.factor / prior.Uncertainty
			}
		}
		next++
	}
}
