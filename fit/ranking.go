package fit

import (
	"math"
	"slices"
)

// Criteria weigh the closeness of a fit against its number of parameters. Of
// models fitted to the same data, with the same uncertainties and objective,
// the one with the lower value is the better.
type Criteria struct {
	// Points is n, and Misfit their part S of the objective. Both leave out the
	// pure rows of a mixture's data, which only an equation of state is fitted to.
	Points int
	Misfit float64
	// Parameters counts the fitted ones, less any combination without effect.
	Parameters int
	// With k = Parameters + 1 for the variance, AICc = n ln(S/n) + 2kn/(n − k − 1)
	// and BIC = n ln(S/n) + k ln n. AICc is NaN unless n > k + 1.
	AICc, BIC float64
}

// Criteria returns the information criteria of the fit.
func (r *Result) Criteria() Criteria {
	c := Criteria{Parameters: len(r.at.x), AICc: math.NaN()}
	for _, combination := range r.Combinations {
		if combination.Exact {
			c.Parameters--
		}
	}
	for _, system := range r.Systems {
		for _, comparison := range system.Comparisons {
			c.Points, c.Misfit = c.Points+comparison.shared.points, c.Misfit+comparison.shared.misfit
		}
	}
	n, k := float64(c.Points), float64(c.Parameters+1)
	c.BIC = n*math.Log(c.Misfit/n) + k*math.Log(n)
	if n > k+1 {
		c.AICc = n*math.Log(c.Misfit/n) + 2*k*n/(n-k-1)
	}
	return c
}

// score is the cost of those points that every kind of model is fitted to.
type score struct {
	points int
	misfit float64
}

// score sums over the residuals of a table.
func (e *evaluator) score(t *table, residuals []float64) score {
	var sum score
	for i := range t.rows {
		r := &t.rows[i]
		for _, observed := range t.observed(r) {
			if observed.weight == 0 {
				continue
			}
			if len(t.index) == 1 || !slices.Contains(r.x, 1) {
				sum.points, sum.misfit = sum.points+1, sum.misfit+e.problem.Loss.Cost(residuals[0])
			}
			residuals = residuals[1:]
		}
	}
	return sum
}

func (s score) rms() float64 { return math.Sqrt(s.misfit / float64(s.points)) }
