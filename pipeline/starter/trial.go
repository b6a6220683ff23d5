package starter

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/physics/property"
)

// A trial's misfit is its worst mean deviation, as a share of what is still of use
// in design: 0.02 in a mole fraction, 1 K, and else three default uncertainties, which is 3 % in P.
const (
	closeMisfit  = 0.5 // nothing else is worth trying
	usableMisfit = 1
	// hopelessMisfit points to a mistake in the table, which no choice should cover up.
	hopelessMisfit = 10
	// worthwhile is the share of the misfit below which a less plain choice must bring it.
	worthwhile = 0.75
)

// The most rows of a trial. A point of an equation of state, or a ternary tie line, costs a hundred of G^E.
const solutionRows, fluidRows, tieLineRows = 200, 30, 20

// The starts of a trial in several parameters tell whether a model suits, if not where its best minimum is.
const solutionStarts, fluidStarts = 3, 1

// trial is a stage solved for some of its rows.
type trial struct {
	result *fit.Result // nil if the stage cannot run
	err    error
	misfit float64
	// worst says in a few words what sets the misfit, such as "4.1 % off in P".
	worst    string
	limiting datasets.Quantity // the property that does, if any
	// bubbleMisfit is that of a flash's bubble pressures, if they are of no use though its x and y are, and else 0.
	bubbleMisfit float64
}

// try solves a stage, once.
func (p *planner) try(ctx context.Context, s *stage) *trial {
	if s.trial != nil {
		return s.trial
	}
	s.trial = &trial{misfit: math.Inf(1), err: p.check(s)}
	if s.trial.err != nil {
		return s.trial
	}
	count, starts := solutionRows, solutionStarts
	if familyOf(s.model) == fluidFamily && len(s.components) > 1 {
		count, starts = fluidRows, fluidStarts
	} else if hasTernaryTieLines(s.tables) {
		count, starts = tieLineRows, 0 // the whole search
	}
	tables := s.trialTables
	if tables == nil {
		tables = thinned(s.tables, count)
	}
	problem := p.problem(s, tables)
	if len(s.components) > 1 && len(p.freeParameters(s)) > 1 {
		problem.Starts = starts
	}
	if s.compares {
		s.trial.result, s.trial.err = problem.CompareContext(ctx)
	} else {
		s.trial.result, s.trial.err = problem.Solve(ctx)
	}
	if s.trial.err == nil {
		s.trial.judge()
	}
	if problem.Objective == fit.Flash && s.trial.misfit <= usableMisfit {
		s.trial.judgeBubblePoints(ctx, problem.Systems)
	}
	return s.trial
}

func (t *trial) judge() {
	const failedShare, unconverged = 0.1, 2
	t.misfit = 0
	note := func(misfit float64, of datasets.Quantity, worst string) {
		if misfit > t.misfit {
			t.misfit, t.limiting, t.worst = misfit, of, worst
		}
	}
	for _, d := range t.result.Deviations {
		note(float64(d.Failed)/float64(d.Points)/failedShare, "",
			fmt.Sprintf("without a solution for %d of %d points", d.Failed, d.Points))
		misfit, amount := misfitOf(d)
		note(misfit, d.Property, amount+" off in "+string(d.Property))
	}
	if share := traceDeviation(t.result); share > 0 {
		const tolerable = 0.2
		note(share/tolerable, datasets.LiquidFraction, fmt.Sprintf("%.0f %% off in the solubility", 100*share))
	}
	if !t.result.Converged {
		note(max(unconverged, 1.5*t.misfit), "", "short of a minimum")
	}
}

// judgeBubblePoints makes a flash just short of usable if it misses P at the measured T and x, as it does when
// a small solubility is met within 0.02 but not in proportion.
func (t *trial) judgeBubblePoints(ctx context.Context, systems []fit.System) {
	const justShort = 1.01 * usableMisfit
	compared, err := (&fit.Problem{Systems: systems, Inherited: t.result.Settings()}).CompareContext(ctx)
	if err != nil {
		return // the rows have no liquid
	}
	for _, d := range compared.Deviations {
		// Bubble points fail near a critical point, where the flash is the only fair test.
		if misfit, amount := misfitOf(d); d.Property == datasets.Pressure && d.Failed == 0 && misfit > usableMisfit {
			t.misfit, t.limiting, t.worst = justShort, d.Property, amount+" off in the bubble pressure"
			t.bubbleMisfit = misfit
		}
	}
}

// rank is the use that a fit is of, the best first.
type rank int

const (
	usable       rank = iota
	onlyInPhases      // in x and y at the measured T and P, but not in the bubble pressure
	unusable
)

func (t *trial) rank() rank {
	switch {
	case t.misfit <= usableMisfit:
		return usable
	case t.bubbleMisfit > 0:
		return onlyInPhases
	}
	return unusable
}

// misfitOf returns the misfit of one property, and its mean deviation in words.
func misfitOf(d fit.Deviation) (misfit float64, amount string) {
	switch row := property.Named(d.Property); {
	case row.Domain == property.ZeroToOne:
		return d.AAD / 0.02, fmt.Sprintf("%.2g", d.AAD)
	case d.Property == datasets.Temperature:
		return d.AAD, fmt.Sprintf("%g K", rounded(d.AAD, 2))
	case row.Uncertainty.Relative:
		return d.AARD / 100 / (3 * row.Uncertainty.Value), fmt.Sprintf("%g %%", rounded(d.AARD, 2))
	default:
		return d.AAD / (3 * row.Uncertainty.Value), fmt.Sprintf("%g %s", rounded(d.AAD, 2), d.Property.Unit())
	}
}

// isAsGoodAs reports whether a trial is hardly worse than another, or else within some misfit.
func (t *trial) isAsGoodAs(other *trial, enough float64) bool {
	return t.misfit <= max(enough, 1.1*other.misfit) && t.rank() <= other.rank()
}

// isMendable reports whether the fit is of no use, or nearly so, but near enough for a small change to help.
func (t *trial) isMendable() bool {
	const nearly, far = 0.9 * usableMisfit, 4
	return t.misfit > nearly && t.misfit < far
}

// scatter returns the root mean square of the residuals, or 0 if there are none.
func (t *trial) scatter() float64 {
	if t.result == nil {
		return 0
	}
	return math.Sqrt(t.result.Objective / float64(max(t.result.Points, 1)))
}

// withoutDominantRow returns the trial's tables less the one row that makes much
// of the squared residuals. It is nil if none does, or if the trial failed.
func (t *trial) withoutDominantRow() []table {
	const much = 0.3
	if t.err != nil {
		return nil
	}
	var tables []table
	var largest, total float64
	var inTable, worst int
	for i, comparison := range t.result.Systems[0].Comparisons {
		squares := make([]float64, comparison.Dataset.Len())
		for _, point := range comparison.Points {
			if point.Err == nil {
				squares[point.Row] += point.Residual * point.Residual
			}
		}
		if row := floats.MaxIdx(squares); squares[row] > largest {
			largest, inTable, worst = squares[row], i, row
		}
		total += floats.Sum(squares)
		tables = append(tables, table{Dataset: comparison.Dataset})
	}
	if !(largest > much*total) || tables[inTable].Len() == 1 {
		return nil
	}
	tables[inTable].Dataset = tables[inTable].Rows(func(row int) bool { return row != worst })
	return tables
}

// traceDeviation returns the mean relative deviation of the liquids of VLE, if all are dilute.
// Any model meets such a solubility within 0.02.
func traceDeviation(result *fit.Result) float64 {
	const dilute = 0.1
	sum, count := 0.0, 0
	for _, comparison := range result.Systems[0].Comparisons {
		for _, point := range comparison.Points {
			solute := min(point.Measured, 1-point.Measured)
			if point.Quantity != datasets.LiquidFraction || point.Err != nil || solute == 0 {
				continue
			}
			if solute > dilute {
				return 0
			}
			sum, count = sum+math.Abs(point.Calculated-point.Measured)/solute, count+1
		}
	}
	return sum / float64(max(count, 1))
}

// better returns the stage that is to be written, of a plain one and a rival.
func (p *planner) better(ctx context.Context, plain, rival *stage) *stage {
	before, after := p.try(ctx, plain), p.try(ctx, rival)
	gains := after.misfit < min(worthwhile*before.misfit, hopelessMisfit)
	if after.bubbleMisfit > 0 && before.bubbleMisfit > 0 {
		gains = after.bubbleMisfit < worthwhile*before.bubbleMisfit
	}
	if gains || after.rank() < before.rank() {
		return rival
	}
	return plain
}

// settle gives weak priors to those parameters that the data leave open, and records why the stage cannot run.
func (p *planner) settle(ctx context.Context, s *stage) *stage {
	if s.fault != nil {
		return s
	}
	tried := p.try(ctx, s)
	_, badData := errors.AsType[*fit.DataError](tried.err)
	if priors := p.priorsFor(s, tried.result); priors != nil && !badData && !s.compares {
		held := s.with(priors...)
		// A model of G^E has other values that fit as well, so its trial need not be repeated.
		if familyOf(s.model) == solutionFamily && tried.err == nil {
			held.trial = tried
		}
		if p.try(ctx, held).isAsGoodAs(tried, usableMisfit) {
			s = held
		}
	}
	s.fault = s.trial.err
	return s
}
