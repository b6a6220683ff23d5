package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// listAlternatives keeps those other minima that lie in the 95 % confidence
// region of all the parameters, and are not merely further along the same valley.
func (r *Result) listAlternatives(e *evaluator, others []candidate) {
	if r.covariance == nil || len(others) == 0 || r.covariance.Rank == 0 {
		return
	}
	limit := r.Objective + r.covariance.Variance*distuv.ChiSquared{K: float64(r.covariance.Rank)}.Quantile(0.95)
	kept := []candidate{r.at}
	for _, other := range others {
		if other.objective > limit || slices.ContainsFunc(kept, func(c candidate) bool { return sameMinimum(e, c, other) }) {
			continue
		}
		kept = append(kept, other)
		l := other.layout
		minimum, values := Minimum{Objective: other.objective, Names: l.freeNames()}, l.valuesAt(other.x)
		for _, a := range l.free {
			minimum.Values = append(minimum.Values, values[a.place])
		}
		for s := range l.choice {
			minimum.Options = append(minimum.Options, l.model(s).Specified().Options)
		}
		r.Alternatives = append(r.Alternatives, minimum)
	}
}

// sameMinimum reports whether two points of one form of the model have the same
// objective, or no ridge halfway between them.
func sameMinimum(e *evaluator, better, worse candidate) bool {
	if !slices.Equal(better.layout.choice, worse.layout.choice) {
		return false
	}
	if math.Abs(worse.objective-better.objective) <= 1e-4*worse.objective+1e-12 {
		return true
	}
	if !slices.Equal(e.layout.choice, better.layout.choice) {
		return false
	}
	halfway, residuals := slices.Clone(better.x), make([]float64, e.problem.Residuals)
	for j, x := range worse.x {
		halfway[j] = (halfway[j] + x) / 2
	}
	e.evaluate(halfway, residuals, nil)
	return e.problem.Objective(residuals) <= worse.objective
}
