package prediction

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/diagrams"
	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// The topics of a prediction's findings.
const (
	missingStates  findings.Topic = "states that are missing"
	unstableStates findings.Topic = "unstable states"
	extrapolation  findings.Topic = "far from the fitted data"
	vapourPressure findings.Topic = "vapour pressure"
	idealVapour    findings.Topic = "vapour taken as ideal"
)

// span is the range of the states that a prediction reaches, in K and Pa.
type span struct{ coldest, hottest, highestPressure float64 }

func emptySpan() span { return span{coldest: math.Inf(1), hottest: math.Inf(-1)} }

func (s *span) include(temperature, pressure float64) {
	s.coldest, s.hottest = min(s.coldest, temperature), max(s.hottest, temperature)
	s.highestPressure = max(s.highestPressure, pressure)
}

// tally counts what limits the rows of all the isotherms and isobars, so that each thing is said once.
type tally struct {
	span
	rows, missing, unstable int
	missingAt, unstableAt   []string
	firstFailure            error
	solverFailed            bool
}

func (t *tally) add(at diagrams.Condition, rows []predicted) {
	missing, unstable := 0, 0
	for _, row := range rows {
		if row.err != nil {
			missing++
			t.firstFailure = cmp.Or(t.firstFailure, row.err)
			t.solverFailed = t.solverFailed || isSolverFailure(row.err)
			continue
		}
		if row.unstable {
			unstable++
		}
		t.include(row.T, row.P)
	}
	t.rows, t.missing, t.unstable = t.rows+len(rows), t.missing+missing, t.unstable+unstable
	if missing > 0 {
		t.missingAt = append(t.missingAt, at.String())
	}
	if unstable > 0 {
		t.unstableAt = append(t.unstableAt, at.String())
	}
}

func isSolverFailure(err error) bool {
	return !errors.Is(err, phase.ErrSupercritical) && !errors.Is(err, phase.ErrNoSolution)
}

// judge says what limits the bubble and dew points.
func (p *predictor) judge(t *tally) {
	if t.missing > 0 {
		severity := reports.Warning
		if p.Family == fitted.EquationOfState && !t.solverFailed {
			severity = reports.Note // a fluid has no such points beyond its critical line
		}
		p.find(missingStates.Graded(severity,
			"At %s, %d of the %d bubble and dew points are missing; the tables give each reason. The first: %v.",
			display.ListedBriefly(t.missingAt), t.missing, t.rows, t.firstFailure))
	}
	if t.unstable > 0 {
		p.find(unstableStates.Warning("At %s other phases would form in %s of the tables. "+
			"Those are marked as unstable, and hold the values for one liquid and its vapour.",
			display.ListedBriefly(t.unstableAt), phrase.Count(t.unstable, "row")))
	}
	if t.coldest > t.hottest {
		return
	}
	p.judgeExtrapolation(t.span)
	if p.Family == fitted.ExcessGibbs {
		p.judgeVapour(t.span)
	}
}

// judgeExtrapolation warns, for each fit that the parameters come from, of temperatures well outside its data.
func (p *predictor) judgeExtrapolation(reached span) {
	const allowance = 20 // K
	for _, origin := range p.Origins {
		names := list.Map(origin.Components, func(c reports.Component) string { return c.Name })
		names = list.Filter(names, func(name string) bool { return slices.Contains(p.Names(), name) })
		if origin.Temperatures == nil || len(names) < min(2, len(origin.Components), len(p.Compounds)) {
			continue
		}
		low, high := float64(origin.Temperatures.Low), float64(origin.Temperatures.High)
		if beyond := max(low-reached.coldest, reached.hottest-high); beyond > allowance {
			p.find(extrapolation.Warning("The prediction, at %s K, reaches %.0f K outside the fitted data on %s (%s K). "+
				"Nothing shows that those parameters still hold there.",
				display.Between(reached.coldest, reached.hottest, 5), beyond,
				phrase.Mixture(names), display.Between(low, high, 5)))
		}
	}
}

// judgeEndPoints says which vapour pressures stand in for the end points of data that a prediction does not have.
func (p *predictor) judgeEndPoints() {
	for i, compound := range p.Compounds {
		switch {
		case slices.Contains(p.gases, i):
		case compound.VapourPressure == nil:
			p.find(vapourPressure.Warning(
				"%s has no vapour-pressure equation, which bubble and dew points need; give one under compounds.",
				compound.Name))
		case p.EndPoints:
			p.find(p.onEndPointsOf(compound))
		}
	}
}

// onEndPointsOf warns if a compound's equation is so far from the fit's end points that a user would notice.
func (p *predictor) onEndPointsOf(compound datasets.Compound) reports.Finding {
	const noticeable = 0.005
	gap, temperature := 0.0, 0.0
	for _, origin := range p.Origins {
		for _, end := range origin.EndPoints {
			pressure, _ := compound.VapourPressure.At(float64(end.Temperature))
			if off := pressure/float64(end.Pressure) - 1; end.Compound == compound.Name && math.Abs(off) > math.Abs(gap) {
				gap, temperature = off, float64(end.Temperature)
			}
		}
	}
	if math.Abs(gap) <= noticeable {
		return vapourPressure.Note(
			"The pressures rest on the vapour-pressure equation of %s, and not on the end points of the fitted data.",
			compound.Name)
	}
	return vapourPressure.Warning("The fit took the vapour pressure of %s from its data, but a prediction takes the "+
		"equation, which differs by %s %% at %s. Predicted pressures differ from the fit's by up to as much. "+
		"To avoid that, fit with vapour_pressure: correlation, or give an equation under compounds.",
		compound.Name, display.Signed(100*gap, 2), display.Kelvin(temperature))
}

// judgeVapour warns where a model of G^E rests on a vapour pressure or an ideal vapour that does not hold.
func (p *predictor) judgeVapour(reached span) {
	const highPressure = 5e5 // Pa; an ideal vapour errs by several per cent
	const outOfRange = "The vapour-pressure equation of %s is used out of range: it holds %s %.2f K, " +
		"and the prediction reaches %.2f K."
	for i, compound := range p.Compounds {
		switch equation := compound.VapourPressure; {
		case equation == nil, slices.Contains(p.gases, i):
		case reached.coldest < equation.MinTemperature:
			p.find(vapourPressure.Warning(outOfRange, compound.Name, "from", equation.MinTemperature, reached.coldest))
		case !equation.Covers(reached.hottest):
			p.find(vapourPressure.Warning(outOfRange, compound.Name, "up to", equation.MaxTemperature, reached.hottest))
		}
	}
	if reached.highestPressure > highPressure && cmp.Or(p.Vapour, phase.IdealVapour) == phase.IdealVapour {
		p.find(idealVapour.Warning("The prediction takes the vapour as ideal, which at %.0f kPa it is not.",
			reached.highestPressure/1000))
	}
}
