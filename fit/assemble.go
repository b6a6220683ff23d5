package fit

import (
	"math"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/numeric/leastsquares"
)

// newResult describes the first of the minima.
func newResult(minima []candidate) (*Result, error) {
	at := minima[0]
	l := at.layout
	e, err := l.borrow()
	if err != nil {
		return nil, err
	}
	residuals, jacobian := make([]float64, e.problem.Residuals), make([]float64, e.problem.Residuals*len(at.x))
	e.evaluate(at.x, residuals, jacobian)
	r := &Result{
		Converged: at.status == leastsquares.Converged, Objective: e.problem.Objective(residuals), Points: l.plan.points(),
		Freedom: len(residuals) - e.failures, Warnings: slices.Clone(l.plan.warnings),
		at: at, links: slices.Clone(e.links),
	}
	if len(at.x) > 0 && e.failures == r.Points {
		r.Converged = false // the objective is flat only because it is all penalties
	}
	if at.status == leastsquares.Stalled {
		if err := r.explainStall(residuals, jacobian); err != nil {
			return nil, err
		}
	}
	r.estimateCovariance(e, residuals, jacobian)
	r.listParameters(e.values)
	r.listAlternatives(e, minima[1:])
	// The result keeps this evaluator's mixtures, so it is not given back.
	e.moveTo(at.x)
	for s := range l.plan.systems {
		if residuals, err = r.addSystem(e, s, residuals); err != nil {
			return nil, err
		}
	}
	var pooled tally
	for _, system := range r.Systems {
		for _, comparison := range system.Comparisons {
			pooled.add(comparison.Points)
		}
	}
	r.Deviations = pooled.deviations()
	return r, nil
}

// addSystem compares one system with its data, and returns the residuals of the later ones.
func (r *Result) addSystem(e *evaluator, s int, residuals []float64) ([]float64, error) {
	system, model, state := e.layout.plan.systems[s], e.layout.model(s), &e.systems[s]
	mixture, err := system.mixture(model, nil)
	if err != nil {
		return nil, err
	}
	mixture.SetParameters(state.values)
	added := SystemResult{System: system.System, Mixture: mixture, Values: state.values, FalseSplit: system.findFalseSplit(mixture)}
	for _, b := range state.blocks {
		comparison := e.compare(b)
		comparison.shared = e.score(b.table, residuals)
		for _, residual := range residuals[:b.table.fitted] {
			comparison.Objective += e.problem.Loss.Cost(residual)
		}
		added.Comparisons, residuals = append(added.Comparisons, comparison), residuals[b.table.fitted:]
	}
	for _, warning := range model.Specified().Warnings {
		if !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
	r.Systems = append(r.Systems, added)
	return residuals, nil
}

// compare calculates every observation of a block, fitted or not, at the
// measured state whatever the objective.
func (e *evaluator) compare(b block) Comparison {
	t, calculator := b.table, b.calculator
	if wrapper, wraps := calculator.(objectiveCalculator); wraps {
		calculator = wrapper.atMeasuredState()
	}
	points := make([]Point, 0, len(t.observations))
	for i := range t.rows {
		r := &t.rows[i]
		if r.from == r.to {
			continue
		}
		estimates := e.estimate(calculator, r, false)
		for k, observed := range t.observed(r) {
			estimated := &estimates[k]
			if estimated.settle(); estimated.err != nil {
				estimated.value = math.NaN()
			}
			points = append(points, Point{
				Row: r.number, Quantity: observed.quantity, Component: observed.component,
				Measured: observed.measured, Calculated: estimated.value, Uncertainty: observed.uncertainty,
				Fitted: observed.weight > 0, EndPoint: observed.check, Err: estimated.err,
			})
		}
	}
	var own tally
	own.add(points)
	return Comparison{Dataset: t.data, Index: t.index, Mixture: b.mixture, Points: points, Deviations: own.deviations()}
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
		sum := t.of(property(point.Quantity))
		if sum.Points++; point.Err != nil {
			sum.Failed++
			continue
		}
		deviation := math.Abs(point.Calculated - point.Measured)
		if sum.AAD += deviation; point.Measured != 0 {
			sum.AARD += 100 * deviation / math.Abs(point.Measured)
			sum.relative++
		}
	}
}

func (t *tally) of(name datasets.Quantity) *propertyTally {
	for i := range *t {
		if (*t)[i].Property == name {
			return &(*t)[i]
		}
	}
	*t = append(*t, propertyTally{Deviation: Deviation{Property: name}})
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
