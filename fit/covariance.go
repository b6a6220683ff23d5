package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/internal/numeric/finite"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// estimateCovariance analyses the evaluation at the minimum. Points that failed
// carry no information, so if there are any it evaluates again without them.
func (r *Result) estimateCovariance(e *evaluator, residuals, jacobian []float64) {
	if len(r.at.x) == 0 {
		return
	}
	problem := e.problem
	e.skipFailures = e.failures > 0
	if !e.skipFailures {
		problem.Function = func(_, toResiduals, toJacobian []float64) {
			copy(toResiduals, residuals)
			copy(toJacobian, jacobian)
		}
	}
	covariance, err := leastsquares.NewCovariance(&problem, r.at.x)
	e.skipFailures = false
	if err != nil {
		r.Warnings = append(r.Warnings, "No standard errors could be estimated: "+err.Error()+".")
		return
	}
	r.covariance, r.Freedom = covariance, r.Freedom-covariance.Rank
	if r.Freedom > 0 {
		covariance.Variance *= float64(covariance.Freedom) / float64(r.Freedom)
	} else {
		covariance.Variance = 1
	}
	// A close fit to the data says nothing against a prior's stated uncertainty.
	if e.layout.estimates() > 0 {
		covariance.Variance = max(covariance.Variance, 1)
	}
}

// gradient returns the derivatives of one parameter by the axes.
func (r *Result) gradient(place int) []float64 {
	gradient := make([]float64, len(r.at.x))
	for _, l := range r.links {
		if l.place == place {
			gradient[l.axis] += l.factor
		}
	}
	for _, t := range r.at.layout.free[r.at.layout.axisOf(place)].terms {
		gradient[t.axis] = t.factor // the links leave out idle axes
	}
	return gradient
}

// StandardError returns that of a quantity calculated for one of the systems,
// from its derivatives by that model's parameters, as in a [phase.Slope]. It is
// finite wherever the data determine the quantity, even if they do not determine
// each parameter, and NaN elsewhere.
func (r *Result) StandardError(system int, slope []float64) float64 {
	if r.covariance == nil {
		return math.NaN()
	}
	l := r.at.layout
	gradient, size := make([]float64, len(l.free)), make([]float64, len(l.free))
	for k, place := range l.places[system] {
		if !l.parameters[place].free {
			continue
		}
		for j, factor := range r.gradient(place) {
			gradient[j] += slope[k] * factor
			size[j] += math.Abs(slope[k] * factor)
		}
	}
	for j := range gradient {
		if math.Abs(gradient[j]) < 1e-12*size[j] {
			gradient[j] = 0 // the terms of a series cancel but for rounding
		}
	}
	return r.covariance.Propagate(gradient)
}

func (r *Result) listParameters(values []float64) {
	l := r.at.layout
	var scaled [][]float64 // the gradient of each fitted parameter over its standard error
	r.Parameters = make([]Parameter, 0, len(values))
	for place, value := range values {
		if math.IsNaN(value) {
			continue
		}
		p := &l.parameters[place]
		listed := Parameter{
			Name: l.name(place), Definition: p.Parameter, Value: value, Fitted: p.free,
			StandardError: math.NaN(), Prior: p.prior, Note: p.note,
		}
		if p.free {
			listed.Min, listed.Max = p.lower, p.upper
			gradient := r.gradient(place)
			r.judge(&listed, l.axisOf(place), gradient)
			floats.Scale(1/listed.StandardError, gradient)
			scaled = append(scaled, gradient)
		}
		r.Parameters = append(r.Parameters, listed)
	}
	if r.covariance != nil {
		r.correlate(scaled)
		r.listCombinations()
	}
}

// judge says how well a fitted parameter, with the given axis and gradient, is determined.
func (r *Result) judge(p *Parameter, axis int, gradient []float64) {
	c := r.covariance
	if c == nil {
		p.Undetermined = true
		return
	}
	p.AtBound = c.AtBound[axis]
	if p.AtBound {
		return
	}
	deviation := c.Propagate(gradient)
	p.Undetermined = c.Undetermined[axis] || !finite.All(deviation)
	if !p.Undetermined {
		p.StandardError = deviation
	}
}

// correlate uses var(a + b) = 2 + 2ρ for quantities of unit variance.
func (r *Result) correlate(scaled [][]float64) {
	count := len(scaled)
	space, sum := make([]float64, count*count), make([]float64, len(r.at.x))
	r.Correlations = make([][]float64, count)
	for i := range scaled {
		r.Correlations[i] = space[i*count : (i+1)*count]
		for j := range i + 1 {
			correlation := math.NaN()
			floats.AddTo(sum, scaled[i], scaled[j])
			switch {
			case !finite.All(floats.Sum(sum)):
			case i == j:
				correlation = 1
			default:
				deviation := r.covariance.Propagate(sum)
				correlation = min(max(deviation*deviation/2-1, -1), 1)
			}
			r.Correlations[i][j], r.Correlations[j][i] = correlation, correlation
		}
	}
}

// listCombinations restates the open directions in the parameters themselves.
func (r *Result) listCombinations() {
	l := r.at.layout
	for _, open := range r.covariance.Combinations {
		combination := Combination{Exact: open.Exact}
		for _, a := range l.free {
			if change := floats.Dot(r.gradient(a.place), open.Direction); change != 0 {
				combination.Names = append(combination.Names, l.name(a.place))
				combination.Changes = append(combination.Changes, change)
			}
		}
		if combination.Names != nil {
			floats.Scale(1/combination.Changes[0], combination.Changes)
			r.Combinations = append(r.Combinations, combination)
		}
	}
}
