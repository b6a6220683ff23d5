package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
	"github.com/thermofit/thermofit/phase"
)

// leastPenalty is the least residual of a point that cannot be computed.
const leastPenalty = 100

// evaluator computes the residuals of a layout and their Jacobian. They come in
// the order of the systems, their tables and the observations that have a
// weight; the priors follow. It is not safe for concurrent use.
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
}

// block is a table with the means to calculate it.
type block struct {
	table      *table
	mixture    phase.Mixture
	calculator calculator
}

func (l *layout) newEvaluator() (*evaluator, error) {
	e := &evaluator{layout: l, values: l.startValues(), systems: make([]systemState, len(l.places))}
	e.problem = leastsquares.Problem{
		Function: e.evaluate, Residuals: l.plan.points() + l.priors, Priors: l.priors,
		Lower: l.lower, Upper: l.upper, Loss: losses[l.plan.problem.Loss],
	}
	for s, system := range l.plan.systems {
		state := &e.systems[s]
		state.values, state.local = make([]float64, len(l.places[s])), make([]int, len(l.parameters))
		for place := range state.local {
			state.local[place] = -1
		}
		for k, place := range l.places[s] {
			state.local[place] = k
		}
		for _, t := range system.tables {
			mixture, err := system.mixture(l.model(s), t.vapourPressures)
			if err != nil {
				return nil, err
			}
			state.blocks = append(state.blocks, block{table: t, mixture: mixture, calculator: t.kind.newCalculator(t, mixture)})
		}
	}
	return e, nil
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
	e.exploring, e.skipFailures = false, false
	e.forget()
	return e, nil
}

func (e *evaluator) release() {
	e.layout.mutex.Lock()
	defer e.layout.mutex.Unlock()
	e.layout.idle = append(e.layout.idle, e)
}

// forget drops every guess, so that what follows does not depend on what came before.
func (e *evaluator) forget() {
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			b.calculator.forget()
		}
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
			if l.place = state.local[l.place]; l.place >= 0 {
				state.links = append(state.links, l)
			}
		}
		for _, b := range state.blocks {
			b.mixture.SetParameters(state.values)
		}
	}
}

// evaluate is a [leastsquares.Function].
func (e *evaluator) evaluate(x, residuals, jacobian []float64) {
	e.moveTo(x)
	e.failures = 0
	clear(jacobian)
	next := 0
	for s := range e.systems {
		for _, b := range e.systems[s].blocks {
			e.evaluateBlock(b, e.systems[s].links, residuals[next:], jacobian[min(next*len(x), len(jacobian)):])
			next += b.table.fitted
		}
	}
	for place := range e.layout.parameters {
		prior := e.layout.parameters[place].prior
		if prior == nil {
			continue
		}
		residuals[next] = (e.values[place] - prior.Value) / prior.Uncertainty
		for _, l := range e.links {
			if l.place == place && jacobian != nil {
				jacobian[next*len(x)+l.axis] += l.factor / prior.Uncertainty
			}
		}
		next++
	}
}

func (e *evaluator) evaluateBlock(b block, links []link, residuals, jacobian []float64) {
	slopes, width, next := len(jacobian) > 0, len(e.layout.free), 0
	for i := range b.table.rows {
		r := &b.table.rows[i]
		if !r.fitted {
			continue
		}
		observations, estimates := b.table.observed(r), e.estimate(b.calculator, r, slopes)
		for k := range observations {
			if observations[k].weight == 0 {
				continue
			}
			residual, scale := e.weigh(&observations[k], &estimates[k])
			if slope := estimates[k].slope; slopes && slope != nil && scale != 0 {
				gradient := jacobian[next*width : (next+1)*width]
				for _, l := range links {
					gradient[l.axis] += scale * l.factor * slope[l.place]
				}
			}
			residuals[next] = residual
			next++
		}
	}
}

// estimate returns the model's values for a row, which last until the next call.
func (e *evaluator) estimate(c calculator, r *row, slopes bool) []estimate {
	if count := r.to - r.from; cap(e.estimates) < count {
		e.estimates = make([]estimate, count)
	}
	estimates := e.estimates[:r.to-r.from]
	clear(estimates)
	c.calculate(r, estimates, slopes)
	return estimates
}

// weigh returns the residual of an observation and its derivative by the estimate's value.
func (e *evaluator) weigh(observed *observation, estimated *estimate) (residual, scale float64) {
	switch estimated.settle(); {
	case estimated.err != nil:
		if e.failures++; e.skipFailures {
			return 0, 0
		}
		if estimated.residual {
			return estimated.value, 1
		}
		// To fail must never be cheaper than to be wrong by 100 %.
		penalty := max(leastPenalty*observed.uncertainty, math.Abs(observed.measured)) * observed.weight
		return penalty * (1 + estimated.value), penalty
	case estimated.residual:
		return estimated.value, 1
	case e.exploring && spansDecades(observed.quantity) && observed.measured > 0 && estimated.value > 0:
		relative := observed.weight * observed.measured
		return relative * math.Log(estimated.value/observed.measured), relative / estimated.value
	}
	return (estimated.value - observed.measured) * observed.weight, observed.weight
}

func spansDecades(quantity datasets.Quantity) bool {
	return quantity == datasets.Pressure || quantity == datasets.VapourDensity || quantity == datasets.LimitingActivity
}
