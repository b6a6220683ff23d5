package fit

import (
	"math"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/elementary"
)

// leastPenalty is the least residual of a point that cannot be computed.
const leastPenalty = 100

// rowsBetweenChecks is how many rows are calculated before the context is looked at again.
const rowsBetweenChecks = 8

// evaluateBlock writes the residuals of one table, and adds their slopes to a Jacobian unless that is empty.
func (e *evaluator) evaluateBlock(b block, links []link, residuals, jacobian []float64) {
	slopes, width, next := len(jacobian) > 0, len(e.layout.free), 0
	// A sample of the rows stands for all, so each of its squares counts 1/share times.
	share := 1.0
	if e.exploring {
		share = min(mostExploredRows/float64(len(b.table.rows)), 1)
	}
	if b.tabulation != nil && share == 1 {
		e.evaluateTabulated(&b, links, residuals, jacobian)
		return
	}
	gain := 1 / math.Sqrt(share)
	for i := range b.table.rows {
		r := &b.table.rows[i]
		if !r.fitted {
			continue
		}
		if i%rowsBetweenChecks == 0 && e.interrupted() {
			return
		}
		observations := b.table.observed(r)
		var estimates []estimate
		if share == 1 || inSample(i, share) {
			estimates = e.estimate(b.calculator, r, slopes)
		}
		for k := range observations {
			if observations[k].weight == 0 {
				continue
			}
			if estimates == nil {
				residuals[next] = 0
				next++
				continue
			}
			residual, scale := e.weigh(&observations[k], &estimates[k])
			residual, scale = gain*residual, gain*scale
			if slope := estimates[k].slope; slopes && slope != nil && scale != 0 {
				addSlope(jacobian[next*width:(next+1)*width], scale, slope, links)
			}
			residuals[next] = residual
			next++
		}
	}
}

// mostExploredRows is how many of a table's rows the search looks at. They show where the
// minima lie as well as more would, and the finalists are then polished on all.
const mostExploredRows = 5000

// inSample picks a share of the rows. Multiples of the golden ratio spread them evenly,
// and never fall in step with a grid of compositions or temperatures.
func inSample(row int, share float64) bool {
	_, fraction := math.Modf(float64(row) * math.Phi)
	return fraction < share
}

// addSlope adds a multiple of a slope by a model's parameters to a gradient by the axes.
func addSlope(gradient []float64, scale float64, slope []float64, links []link) {
	for _, l := range links {
		gradient[l.axis] += scale * l.factor * slope[l.place]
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
	estimated.settle()
	switch {
	case estimated.err != nil:
		e.failures++
		if e.skipFailures {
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
	}
	return e.deviation(observed, estimated.value)
}

// deviation is weigh for a value that could be calculated.
func (e *evaluator) deviation(observed *observation, value float64) (residual, scale float64) {
	if e.exploring && observed.spansDecades && observed.measured > 0 && value > 0 {
		relative := observed.weight * observed.measured
		return relative * elementary.Log(value/observed.measured), relative / value
	}
	return (value - observed.measured) * observed.weight, observed.weight
}

func spansDecades(quantity datasets.Quantity) bool {
	switch quantity {
	case datasets.Pressure, datasets.VapourDensity, datasets.LimitingActivity, datasets.HenryConstant:
		return true
	}
	return false
}
