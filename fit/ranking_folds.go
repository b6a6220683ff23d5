package fit

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/finite"
)

// CrossValidation says how well a model predicts each dataset when fitted to the others.
type CrossValidation struct {
	Folds []Fold
	// RMS is the root mean square residual of all the predicted points, in units
	// of their uncertainties. It is NaN if a fold could not be fitted.
	RMS        float64
	Deviations []Deviation // of the predicted points
}

// Fold is one dataset, predicted by a fit without it.
type Fold struct {
	Dataset *datasets.Dataset
	// RMS is its root mean square residual as predicted, and FittedRMS that in the full fit.
	RMS, FittedRMS float64
	Deviations     []Deviation
	// Undetermined says that the other datasets leave open what this one
	// measures, so the prediction rests on default or starting values.
	Undetermined bool
	Err          error // why the others could not be fitted

	predicted Comparison
}

// CrossValidate leaves out each fitted dataset in turn and sets
// [Result.CrossValidation]; with fewer than two it adds a warning instead. One
// system is searched afresh each time. A joint fit descends from the result.
func (r *Result) CrossValidate(ctx context.Context) error {
	var folds []Fold
	var places [][2]int // the system and the table of each
	for s, system := range r.Systems {
		for t, comparison := range system.Comparisons {
			if comparison.shared.points > 0 {
				folds = append(folds, Fold{Dataset: comparison.Dataset, FittedRMS: comparison.shared.rms()})
				places = append(places, [2]int{s, t})
			}
		}
	}
	if len(folds) < 2 {
		r.Warnings = append(r.Warnings, "There is no cross-validation: leaving out a dataset needs at least two.")
		return nil
	}
	err := inParallel(ctx, len(folds), func(i int) error {
		folds[i].Err = r.predict(ctx, &folds[i], places[i][0], places[i][1])
		if folds[i].Err != nil {
			folds[i].RMS = math.NaN()
		}
		return nil
	})
	if err != nil {
		return err
	}
	var total score
	var pooled tally
	for _, fold := range folds {
		total.points += fold.predicted.shared.points
		total.misfit += fold.predicted.shared.misfit
		if fold.Err != nil {
			total.misfit = math.NaN()
		}
		pooled.add(fold.predicted.Points)
	}
	r.CrossValidation = &CrossValidation{Folds: folds, RMS: total.rms(), Deviations: pooled.deviations()}
	return nil
}

// predict fills a fold, whose dataset is a table of a system.
func (r *Result) predict(ctx context.Context, fold *Fold, system, table int) error {
	found, err := r.fitWithout(ctx, fold.Dataset)
	if err != nil {
		return err
	}
	// The full problem, at the values found, weighs the dataset as the fit did.
	l, err := r.at.layout.plan.layout(found.layout.choice)
	if err != nil {
		return err
	}
	e, err := l.newEvaluator()
	if err != nil {
		return err
	}
	e.watch(ctx)
	e.moveTo(l.toCoordinates(found.layout.valuesAt(found.x)))
	b := e.systems[system].blocks[table]
	residuals := make([]float64, b.table.fitted)
	e.evaluateBlock(b, nil, residuals, nil)
	fold.predicted = e.compare(b, residuals)
	if err := ctx.Err(); err != nil {
		return err
	}
	fold.RMS, fold.Deviations = fold.predicted.shared.rms(), fold.predicted.Deviations
	fold.Undetermined, err = leavesOpen(found, b, e, system)
	return err
}

// leavesOpen reports whether a fit fails to determine what the model gives for a block.
func leavesOpen(found candidate, b block, full *evaluator, system int) (bool, error) {
	e, err := found.layout.borrow()
	if err != nil {
		return false, err
	}
	residuals, jacobian := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals*len(found.x))
	e.evaluate(found.x, residuals, jacobian)
	partial := &Result{at: found, links: slices.Clone(e.links)}
	partial.estimateCovariance(e, residuals, jacobian)
	if partial.covariance == nil {
		return len(found.x) > 0, nil
	}
	for i := range b.table.rows {
		if r := &b.table.rows[i]; r.fitted {
			for _, estimated := range full.estimate(b.calculator, r, true) {
				if estimated.err == nil && estimated.slope != nil && math.IsNaN(partial.StandardError(system, estimated.slope)) {
					return true, nil
				}
			}
		}
	}
	return false, nil
}

// fitWithout returns the minimum of the problem with one dataset left out.
func (r *Result) fitWithout(ctx context.Context, data *datasets.Dataset) (candidate, error) {
	full := r.at.layout
	problem := *full.plan.problem
	problem.Weights = map[*datasets.Dataset]float64{}
	maps.Copy(problem.Weights, full.plan.problem.Weights)
	problem.Weights[data] = 0
	planned, err := problem.planFit()
	if err != nil {
		return candidate{}, err
	}
	l, err := planned.layout(full.choice)
	if err != nil {
		return candidate{}, err
	}
	near := candidate{layout: l, x: l.toCoordinates(full.valuesAt(r.at.x))}
	if err := polish.run(ctx, &near); err != nil {
		return near, err
	}
	if len(planned.systems) == 1 {
		// The result's values owe something to the dataset, so they serve only
		// where they lead to a minimum that the search has missed.
		minima, err := planned.minimise(ctx)
		if err == nil && minima[0].objective <= near.objective*(1+1e-4)+1e-9 {
			return minima[0], nil
		}
		if err != nil && !errors.Is(err, errNoStart) {
			return near, err
		}
	}
	if !finite.All(near.objective) {
		return near, errNoStart
	}
	return near, nil
}
