package fit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// Interval is a 95 % confidence interval. An end is infinite if the data set no
// limit on that side within the parameter's bounds.
type Interval struct{ Low, High float64 }

// studentFactor returns the half-width of a 95 % interval in standard errors.
func studentFactor(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
}

// fitted returns the fitted parameters by axis.
func (r *Result) fitted() []*Parameter {
	var fitted []*Parameter
	for i := range r.Parameters {
		if r.Parameters[i].Fitted {
			fitted = append(fitted, &r.Parameters[i])
		}
	}
	return fitted
}

// hasScatter reports whether there are residuals to judge the errors by, and warns if not.
func (r *Result) hasScatter(method string) bool {
	if len(r.at.x) > 0 && (r.covariance == nil || r.Freedom < 1) {
		r.Warnings = append(r.Warnings, "There are no "+method+" intervals: they need more computed points than parameters.")
	}
	return r.covariance != nil && r.Freedom > 0
}

// Profile sets [Parameter.Profile] of every fitted parameter. It moves each away
// from its value, refitting the others, until the objective has risen by t²s²,
// where s² is the variance of the residuals and t Student's factor. Unlike a
// standard error, that follows a curved or lopsided valley.
func (r *Result) Profile(ctx context.Context) error {
	if !r.hasScatter("profile") {
		return nil
	}
	fitted, rise := r.fitted(), math.Pow(studentFactor(float64(r.Freedom)), 2)*r.covariance.Variance
	limits := make([]leastsquares.Limit, 2*len(fitted))
	err := inParallel(ctx, len(limits), func(i int) (err error) {
		limits[i], err = r.profileLimit(ctx, i/2, float64(2*(i%2)-1), rise)
		return err
	})
	if err != nil {
		return err
	}
	lowest := r.Objective
	for j, p := range fitted {
		p.Profile = &Interval{limits[2*j].Value, limits[2*j+1].Value}
		lowest = min(lowest, limits[2*j].Lowest, limits[2*j+1].Lowest)
	}
	if lowest < r.Objective-0.1*rise-1e-9 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The profiles came upon an objective of %.5g, below the fit's %.5g, "+
			"so a better minimum exists; fit again with more starts.", lowest, r.Objective))
	}
	return nil
}

// profileLimit finds one end, in the direction ±1, for the parameter of an axis.
func (r *Result) profileLimit(ctx context.Context, axis int, direction, rise float64) (leastsquares.Limit, error) {
	open := leastsquares.Limit{Value: math.Inf(int(direction)), Lowest: r.Objective}
	l, p := r.at.layout, r.fitted()[axis]
	step := studentFactor(float64(r.Freedom)) * r.covariance.Propagate(r.gradient(l.free[axis].place))
	if math.IsNaN(step) || p.Value == p.Min && direction < 0 || p.Value == p.Max && direction > 0 {
		return open, nil
	}
	if p.AtBound || p.Undetermined {
		step = 0.01 * min(p.Max-p.Min, max(math.Abs(p.Value), 1))
	}
	e, err := l.borrow()
	if err != nil {
		return open, err
	}
	defer e.release()
	e.watch(ctx)
	limit, err := leastsquares.Profile(ctx, &e.problem, r.at.x, l.quantity(l.free[axis].place), direction*step, rise)
	if limit.Open {
		limit.Value = open.Value
	}
	return limit, err
}

// quantity returns a parameter as a function of the axes.
func (l *layout) quantity(place int) leastsquares.Quantity {
	values := l.startValues()
	var links []link
	return func(x, gradient []float64) float64 {
		clear(gradient)
		links = l.toValues(x, values, links[:0])
		for _, link := range links {
			if link.place == place {
				gradient[link.axis] += link.factor
			}
		}
		return values[place]
	}
}

// The default and the least number of replicates of [Result.Bootstrap].
const defaultReplicates, leastReplicates = 500, 100

// Bootstrap sets [Parameter.Bootstrap] of the fitted parameters that are not
// undetermined. It refits to replicates of the data, 500 if that is 0, in which the
// residuals of each row take a random factor, so it does not rely on the stated
// uncertainties. The outcome depends on [Problem.Seed] and not on the number of cores.
func (r *Result) Bootstrap(ctx context.Context, replicates int) error {
	if replicates == 0 {
		replicates = defaultReplicates
	}
	if replicates < leastReplicates {
		return fmt.Errorf("%d replicates are too few for a 95 %% interval; take %d or more", replicates, leastReplicates)
	}
	if !r.hasScatter("bootstrap") {
		return nil
	}
	l := r.at.layout
	bootstrap := leastsquares.Bootstrap{Points: l.plan.rowOfEachPoint(), Replicates: replicates, Seed: l.plan.problem.Seed}
	bootstrap.NewProblem = func() (*leastsquares.Problem, error) {
		e, err := l.newEvaluator()
		if err != nil {
			return nil, err
		}
		e.watch(ctx)
		e.skipFailures = true // a penalty is no error of measurement
		return &e.problem, nil
	}
	found, err := bootstrap.Run(ctx, r.at.x)
	if err != nil || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), err)
	}
	if lost := replicates - len(found.Minima); 20*lost > replicates {
		r.Warnings = append(r.Warnings,
			fmt.Sprintf("There are no bootstrap intervals: %d of %d replicates did not converge.", lost, replicates))
		return nil
	}
	r.setPercentiles(found)
	return nil
}

// setPercentiles takes the central 95 % of the replicates. Their scatter is
// itself estimated from few points, so each interval is widened about the fitted
// value by Student's factor over the normal one.
func (r *Result) setPercentiles(found *leastsquares.Replicates) {
	l := r.at.layout
	values, sample := make([][]float64, len(found.Minima)), make([]float64, len(found.Minima))
	for i, x := range found.Minima {
		values[i] = l.valuesAt(x)
	}
	// The k-th smallest of n values has k/(n + 1) of the distribution below it.
	cut := int(0.025*float64(len(sample)+1)) - 1
	for j, p := range r.fitted() {
		if p.Undetermined {
			continue
		}
		place := l.free[j].place
		for i := range values {
			sample[i] = values[i][place]
		}
		slices.Sort(sample)
		freedom := float64(r.Freedom)
		if !p.AtBound { // at a bound, the linear model gives no point any influence on it
			freedom = found.Freedom(r.gradient(place))
		}
		widening := studentFactor(freedom) / distuv.UnitNormal.Quantile(0.975)
		widen := func(limit float64) float64 {
			if l.free[j].form == logarithmicAxis {
				return p.Value * math.Pow(limit/p.Value, widening)
			}
			return p.Value + widening*(limit-p.Value)
		}
		p.Bootstrap = &Interval{widen(sample[cut]), widen(sample[len(sample)-1-cut])}
		if p.Bootstrap.Low <= p.Min {
			p.Bootstrap.Low = math.Inf(-1)
		}
		if p.Bootstrap.High >= p.Max {
			p.Bootstrap.High = math.Inf(1)
		}
	}
}

// rowOfEachPoint gives the residuals of one row the same number.
func (p *plan) rowOfEachPoint() []int {
	var rows []int
	for _, system := range p.systems {
		for _, t := range system.tables {
			for i := range t.rows {
				first := len(rows)
				for _, observed := range t.observed(&t.rows[i]) {
					if observed.weight > 0 {
						rows = append(rows, first)
					}
				}
			}
		}
	}
	return rows
}
