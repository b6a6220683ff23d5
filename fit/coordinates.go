package fit

import (
	"fmt"
	"math"
	"slices"
)

// coordinates map the vector x that a minimiser moves to the parameters' values.
// There is one axis for each free parameter. They are chosen so that simple
// bounds on x keep every constraint, and so that the axes are far from collinear.
type coordinates struct {
	free         []axis
	lower, upper []float64 // by axis
}

type axisForm int

const (
	plainAxis axisForm = iota
	logarithmicAxis
	// A shareAxis runs from the parameter's lower bound, at 0, to the value of the
	// free parameter that it must not exceed, at 1.
	shareAxis
	// A centredAxis is a coefficient of a series in 1/T, expanded about the middle
	// of the data: its value there, its slope or its curvature.
	centredAxis
)

type axis struct {
	form  axisForm
	place int // of its parameter
	// ceiling is the axis of the parameter that a share is of.
	ceiling int
	// order is the derivative that a centred axis stands for.
	order int
	// terms give the parameter of a centred axis as Σ factor·x. The first is its own.
	terms []term
	// idle marks a derivative that the data cannot see. Its slopes are set to
	// exactly 0, since a minimiser would magnify their rounding errors.
	idle bool
}

type term struct {
	axis   int
	factor float64
}

// link is one element ∂θ/∂x that is not zero.
type link struct {
	place, axis int
	factor      float64
}

// leastCeiling keeps a parameter that another is a share of away from 0, where
// the share would be lost.
const leastCeiling = 1e-9

func (l *layout) chooseCoordinates() error {
	if err := l.orderPairs(); err != nil {
		return err
	}
	for place := range l.parameters {
		p := &l.parameters[place]
		if !p.free {
			continue
		}
		added, lower, upper := axis{place: place}, p.lower, p.upper
		if p.Logarithmic && p.value > 0 && lower >= 0 {
			added.form, lower, upper = logarithmicAxis, math.Log(lower), math.Log(upper)
		}
		l.free, l.lower, l.upper = append(l.free, added), append(l.lower, lower), append(l.upper, upper)
	}
	for j := range l.free {
		if ceiling := l.axisOf(l.ceilingOf(l.free[j].place)); ceiling >= 0 {
			l.free[j].form, l.free[j].ceiling, l.lower[j], l.upper[j] = shareAxis, ceiling, 0, 1
		}
		if l.centrable(j) {
			l.centre(j)
		}
	}
	return nil
}

func (l *layout) axisOf(place int) int {
	return slices.IndexFunc(l.free, func(a axis) bool { return a.place == place })
}

// ceilingOf returns the place of the parameter that one must not exceed, or −1.
func (l *layout) ceilingOf(place int) int {
	p := &l.parameters[place]
	if p.AtMost == "" {
		return -1
	}
	return slices.IndexFunc(l.parameters, func(other parameter) bool {
		return other.Symbol == p.AtMost && slices.Equal(other.Compounds, p.Compounds)
	})
}

// orderPairs narrows the bounds and starts of parameters of which one must not exceed the other.
func (l *layout) orderPairs() error {
	for place := range l.parameters {
		ceiling := l.ceilingOf(place)
		if ceiling < 0 {
			continue
		}
		small, large := &l.parameters[place], &l.parameters[ceiling]
		if !canBeOrdered(small, large) {
			if small.setting < 0 {
				small = large
			}
			return l.plan.problem.settingError(small, fmt.Sprintf("%s must not exceed %s", l.name(place), l.name(ceiling)))
		}
		if large.free {
			large.lower = min(max(large.lower, small.least(), leastCeiling), large.upper)
			large.value = max(large.value, large.lower)
			if small.known {
				large.value = min(max(large.value, small.value), large.upper)
			}
		}
		if small.free {
			small.upper, small.value = min(small.upper, large.most()), min(small.value, large.value)
		}
	}
	return nil
}

// canBeOrdered reports whether the values and bounds that are given allow small ≤ large.
func canBeOrdered(small, large *parameter) bool {
	if small.known && large.known && small.value > large.value {
		return false
	}
	bothMatter := (small.known || small.free) && (large.known || large.free)
	return !(bothMatter && small.least() > large.most())
}

// least and most are the ends of the values that a parameter can take in the fit.
func (p *parameter) least() float64 {
	if p.free {
		return p.lower
	}
	return p.value
}

func (p *parameter) most() float64 {
	if p.free {
		return p.upper
	}
	return p.value
}

// centrable reports whether an axis is a term of a series, has no bounds, and is not yet centred.
func (l *layout) centrable(j int) bool {
	unbounded := math.IsInf(l.lower[j], -1) && math.IsInf(l.upper[j], 1)
	return l.free[j].form == plainAxis && l.parameters[l.free[j].place].Series != "" && unbounded
}

func (l *layout) sameSeries(first, second int) bool {
	a, b := &l.parameters[first], &l.parameters[second]
	return a.Series == b.Series && slices.Equal(a.Compounds, b.Compounds)
}

// centre replaces the free terms θ_j/T^p_j of a series by Σ x_k b_k(z), with
// z = T₀/T and b_k = k! times the divided difference of z^p over p_0 … p_k. At
// T₀, b_k vanishes with its first k − 1 derivatives. For the powers 0, 1 and 2
// these are 1, z − 1 and (z − 1)².
func (l *layout) centre(first int) {
	var members []int
	for j := first; j < len(l.free); j++ {
		if !l.centrable(j) || !l.sameSeries(l.free[first].place, l.free[j].place) {
			continue
		}
		if l.parameters[l.free[j].place].TemperatureTerm {
			members = append(members, j)
		} else {
			members = slices.Insert(members, 0, j)
		}
	}
	power := func(k int) float64 { return float64(l.parameters[l.free[members[k]].place].Power) }
	covered := l.spans[l.free[first].place]
	informed := slices.ContainsFunc(members, func(j int) bool { return l.parameters[l.free[j].place].prior != nil })
	for order, j := range members {
		a := &l.free[j]
		a.form, a.order, a.idle = centredAxis, order, !informed && !covered.resolves(order)
		factor := math.Pow(covered.middle(), power(order))
		for k := range members {
			if k != order {
				factor /= power(order) - power(k)
			}
			factor *= float64(max(k, 1))
			if k >= order {
				a.terms = append(a.terms, term{members[k], factor})
			}
		}
	}
}

// toValues writes the free parameters into values, and appends their derivatives to links.
func (l *layout) toValues(x, values []float64, links []link) []link {
	for j := range l.free {
		a := &l.free[j]
		switch a.form {
		case plainAxis:
			values[a.place], links = x[j], append(links, link{a.place, j, 1})
		case logarithmicAxis:
			values[a.place] = l.fromLogarithm(j, x[j])
			links = append(links, link{a.place, j, values[a.place]})
		case centredAxis:
			values[a.place] = 0
			for _, t := range a.terms {
				values[a.place] += t.factor * x[t.axis]
				if !l.free[t.axis].idle {
					links = append(links, link{a.place, t.axis, t.factor})
				}
			}
		case shareAxis:
			p, ceiling := &l.parameters[a.place], x[a.ceiling]
			width := min(ceiling, p.upper) - p.lower
			values[a.place], links = min(p.lower+x[j]*width, ceiling), append(links, link{a.place, j, width})
			if ceiling <= p.upper {
				links = append(links, link{a.place, a.ceiling, x[j]})
			}
		}
	}
	return links
}

// fromLogarithm returns exactly the bound on a bound.
func (l *layout) fromLogarithm(j int, logarithm float64) float64 {
	p := &l.parameters[l.free[j].place]
	switch {
	case logarithm <= l.lower[j]:
		return p.lower
	case logarithm >= l.upper[j]:
		return p.upper
	}
	return math.Exp(logarithm)
}

// valuesAt returns the value of every parameter at x.
func (l *layout) valuesAt(x []float64) []float64 {
	values := l.startValues()
	l.toValues(x, values, nil)
	return values
}

// toCoordinates returns the x, within its bounds, that is nearest to the values.
func (l *layout) toCoordinates(values []float64) []float64 {
	x, highest := make([]float64, len(l.free)), 0
	for j := range l.free {
		a := &l.free[j]
		x[j], highest = values[a.place], max(highest, a.order)
		switch a.form {
		case logarithmicAxis:
			x[j] = math.Log(max(x[j], math.SmallestNonzeroFloat64))
		case shareAxis:
			p := &l.parameters[a.place]
			x[j] = (x[j] - p.lower) / max(min(values[l.free[a.ceiling].place], p.upper)-p.lower, math.SmallestNonzeroFloat64)
		}
		x[j] = min(max(x[j], l.lower[j]), l.upper[j])
	}
	// A term depends only on its own order and higher ones.
	for order := highest; order >= 0; order-- {
		for j := range l.free {
			if a := &l.free[j]; a.form == centredAxis && a.order == order {
				for _, t := range a.terms[1:] {
					x[j] -= t.factor * x[t.axis]
				}
				x[j] /= a.terms[0].factor
			}
		}
	}
	return x
}
