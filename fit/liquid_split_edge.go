package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/thermofit/thermofit/datasets"
)

// explainStall warns if the minimiser stopped at a jump in a calculated liquid
// split, which happens where the model is about to gain or lose a third liquid.
// It takes tiny steps downhill and looks for a residual that leaps.
func (r *Result) explainStall(residuals, jacobian []float64) error {
	const gain, leap = 1e-6, 1 // a share of the objective, and a number of uncertainties
	e, err := r.at.layout.borrow()
	if err != nil {
		return err
	}
	defer e.release()
	slopes, moved := mat.NewDense(len(residuals), len(r.at.x), jacobian), make([]float64, len(residuals))
	for axis := range r.at.x {
		x := slices.Clone(r.at.x)
		column := mat.Col(nil, axis, slopes)
		step := math.Copysign(math.Sqrt(gain*r.Objective)/floats.Norm(column, 2), -floats.Dot(column, residuals))
		lower, upper := e.problem.Bounds(axis)
		x[axis] += step
		if !(x[axis] > lower && x[axis] < upper) {
			continue
		}
		e.evaluate(x, moved, nil)
		floats.Sub(moved, residuals)
		leapt := slices.IndexFunc(moved, func(change float64) bool { return math.Abs(change) > leap })
		if leapt < 0 {
			continue
		}
		if t, at := r.at.layout.plan.rowOf(leapt); t != nil && t.data.Kind == datasets.LLE {
			r.Warnings = append(r.Warnings, fmt.Sprintf(
				"The fit stopped where the calculated liquids of %s jump at %.2f K: the model is on the verge of another split. "+
					"Fix or bound a parameter to keep it away from there, or choose another model.", t.data.Name, at.T))
			break
		}
	}
	return nil
}

// rowOf returns the table and the row that a residual belongs to, or nil for a prior.
func (p *plan) rowOf(residual int) (*table, *row) {
	for _, system := range p.systems {
		for _, t := range system.tables {
			for i := 0; residual < t.fitted; i++ {
				for _, observed := range t.observed(&t.rows[i]) {
					if observed.weight > 0 {
						residual--
					}
				}
				if residual < 0 {
					return t, &t.rows[i]
				}
			}
			residual -= t.fitted
		}
	}
	return nil, nil
}
