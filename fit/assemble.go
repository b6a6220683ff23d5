package fit

import (
	"context"
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// newResult describes the first of the minima.
func newResult(ctx context.Context, minima []candidate) (*Result, error) {
	at := minima[0]
	l := at.layout
	// The result keeps this evaluator's mixtures, so it is not given back.
	e, err := l.borrow()
	if err != nil {
		return nil, err
	}
	e.watch(ctx)
	residuals, jacobian := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals*len(at.x))
	e.evaluate(at.x, residuals, jacobian)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r := &Result{
		Converged: at.status == leastsquares.Converged, Objective: e.problem.Objective(residuals),
		Points: l.plan.points(), Freedom: l.plan.points() - l.plan.redundant() + l.estimates() - e.failures,
		Warnings: slices.Clone(l.plan.warnings),
		at:       at, links: slices.Clone(e.links),
	}
	if len(at.x) > 0 && e.failures == r.Points {
		r.Converged = false // the objective is flat only because it is all penalties
	}
	if at.status == leastsquares.Stalled || at.onEdge {
		if err := r.explainEdge(residuals, jacobian); err != nil {
			return nil, err
		}
	}
	r.estimateCovariance(e, residuals, jacobian)
	r.listParameters(e.values)
	r.listAlternatives(e, minima[1:])
	if err := r.addSystems(ctx, e, residuals); err != nil {
		return nil, err
	}
	return r, nil
}

// explainEdge says why the objective is not smooth where the fit ended.
func (r *Result) explainEdge(residuals, jacobian []float64) error {
	before := len(r.Warnings)
	if err := r.explainStall(residuals, jacobian); err != nil {
		return err
	}
	if r.at.onEdge && len(r.Warnings) == before {
		r.Warnings = append(r.Warnings, "The minimum lies on an edge of the objective, as where a phase appears "+
			"or a point is about to fail. Nelder–Mead finished the fit there, and the standard errors are rough.")
	}
	return nil
}

// addSystems compares every system with its data.
func (r *Result) addSystems(ctx context.Context, e *evaluator, residuals []float64) (err error) {
	e.moveTo(r.at.x)
	for s := range e.systems {
		residuals, err = r.addSystem(ctx, e, s, residuals)
		if err != nil {
			return err
		}
	}
	var pooled tally
	for _, system := range r.Systems {
		for _, comparison := range system.Comparisons {
			pooled.add(comparison.Points)
		}
	}
	r.Deviations = pooled.deviations()
	return ctx.Err()
}

// addSystem compares one system with its data, and returns the residuals of the later ones.
func (r *Result) addSystem(ctx context.Context, e *evaluator, s int, residuals []float64) ([]float64, error) {
	system, model, state := e.layout.plan.systems[s], e.layout.model(s), &e.systems[s]
	mixture, err := system.mixture(model, nil)
	if err != nil {
		return nil, err
	}
	mixture.SetParameters(state.values)
	added := SystemResult{System: system.System, Mixture: mixture, Values: state.values}
	for _, b := range state.blocks {
		added.Comparisons = append(added.Comparisons, e.compare(b, residuals[:b.table.fitted]))
		residuals = residuals[b.table.fitted:]
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	added.adoptEquations()
	added.FalseSplit = system.findFalseSplit(ctx, mixture)
	for _, warning := range model.Specified().Warnings {
		if !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
	r.Systems = append(r.Systems, added)
	return residuals, nil
}

// compare calculates every observation of a block, fitted or not, at the
// measured state whatever the objective. The residuals are those of the fitted ones.
func (e *evaluator) compare(b block, residuals []float64) Comparison {
	t, calculator := b.table, b.calculator
	if wrapper, wraps := calculator.(objectiveCalculator); wraps {
		calculator = wrapper.atMeasuredState()
	}
	c := Comparison{Dataset: t.data, Index: t.index, Mixture: b.mixture, shared: e.score(t, residuals)}
	c.Points = make([]Point, 0, len(t.observations))
	for i := range t.rows {
		r := &t.rows[i]
		if r.from == r.to || e.interrupted() {
			continue
		}
		estimates := e.estimate(calculator, r, false)
		for k, observed := range t.observed(r) {
			point := newPoint(r, observed, estimates[k])
			if point.Fitted {
				point.Residual, residuals = residuals[0], residuals[1:]
				c.Objective += e.problem.Loss.Cost(point.Residual)
			}
			c.Points = append(c.Points, point)
		}
	}
	var own tally
	own.add(c.Points)
	c.Deviations = own.deviations()
	return c
}

func newPoint(r *row, observed observation, estimated estimate) Point {
	estimated.settle()
	if estimated.err != nil {
		estimated.value = math.NaN()
	}
	return Point{
		Row: r.number, Quantity: observed.quantity, Component: observed.component,
		Measured: observed.measured, Calculated: estimated.value, Uncertainty: observed.uncertainty,
		Carried: estimated.carried, Fitted: observed.weight > 0, EndPoint: observed.check, Err: estimated.err,
	}
}

// tally gathers deviations by property, in the order in which they first appear.
type tally []propertyTally

type propertyTally struct {
	Deviation     // with sums in place of means
	relative  int // the number of terms of AARD
}

func (t *tally) add(points []Point) {
	for i := range points {
		point := &points[i]
		if point.EndPoint {
			continue
		}
		sum := t.of(point.Quantity)
		sum.Points++
		if point.Err != nil {
			sum.Failed++
			continue
		}
		deviation := math.Abs(point.Calculated - point.Measured)
		sum.AAD += deviation
		if point.Measured != 0 {
			sum.AARD += 100 * deviation / math.Abs(point.Measured)
			sum.relative++
		}
	}
}

// of returns the sums of the property under which a quantity is pooled.
func (t *tally) of(quantity datasets.Quantity) *propertyTally {
	for i := range *t {
		if (*t)[i].Property == quantity {
			return &(*t)[i]
		}
	}
	if pooled := property(quantity); pooled != quantity {
		return t.of(pooled)
	}
	*t = append(*t, propertyTally{Deviation: Deviation{Property: quantity}})
	return &(*t)[len(*t)-1]
}

func (t *tally) deviations() []Deviation {
	deviations := make([]Deviation, len(*t))
	for i, sum := range *t {
		deviations[i] = sum.Deviation
		deviations[i].AAD /= float64(sum.Points - sum.Failed)
		deviations[i].AARD /= float64(sum.relative)
	}
	return deviations
}
