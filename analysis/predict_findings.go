package analysis

import (
	"errors"
	"math"
	"slices"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/phase"
	"github.com/thermofit/thermofit/reports"
)

// judge says what limits the bubble and dew points of one isotherm or isobar.
func (p *prediction) judge(at condition, bubbles, dews []predicted) {
	var failures []error
	unstable, lowest, highest, greatestPressure := 0, math.Inf(1), math.Inf(-1), 0.0
	for _, row := range slices.Concat(bubbles, dews) {
		if row.err != nil {
			failures = append(failures, row.err)
			continue
		}
		if row.unstable {
			unstable++
		}
		lowest, highest, greatestPressure = min(lowest, row.T), max(highest, row.T), max(greatestPressure, row.P)
	}
	if failures != nil {
		severity := reports.Warning
		if !p.isSolution() && !slices.ContainsFunc(failures, isSolverFailure) {
			severity = reports.Note // a fluid has no such points beyond its critical line
		}
		p.findings = append(p.findings, finding(severity, "At %s, %d of the %d bubble and dew points are missing; the tables give each reason. The first: %v.",
			at, len(failures), len(bubbles)+len(dews), failures[0]))
	}
	if unstable > 0 {
		p.findings = append(p.findings, finding(reports.Warning,
			"At %s the model's liquid would split in two in %s of the tables. Those are marked as unstable, and hold the values for one liquid.", at, phrase.Count(unstable, "row")))
	}
	if lowest <= highest {
		p.judgeExtrapolation(at, lowest, highest)
		p.judgeVapour(at, lowest, highest, greatestPressure)
	}
}

func isSolverFailure(err error) bool {
	return !errors.Is(err, phase.ErrSupercritical) && !errors.Is(err, phase.ErrNoSolution)
}

// judgeExtrapolation warns of temperatures, in K, well outside those of the data that were fitted.
func (p *prediction) judgeExtrapolation(at condition, lowest, highest float64) {
	const allowance = 20 // K
	if p.Covered == nil {
		return
	}
	low, high := float64(p.Covered.Low), float64(p.Covered.High)
	if beyond := max(low-lowest, highest-high); beyond > allowance {
		p.findings = append(p.findings, finding(reports.Warning,
			"The prediction at %s reaches %.0f K outside the fitted data, which run from %s to %s K. Nothing shows that the model still holds there.",
			at, beyond, number(low), number(high)))
	}
}

// judgeEndPoints says which vapour pressures stand in for the end points of data that a prediction does not have.
func (p *prediction) judgeEndPoints() {
	for _, compound := range p.system.Compounds {
		switch {
		case compound.VapourPressure == nil:
			p.findings = append(p.findings, finding(reports.Warning,
				"%s has no vapour-pressure equation, which bubble and dew points need; give one under compounds.", compound.Name))
		case p.system.EndPoints:
			p.findings = append(p.findings, finding(reports.Note,
				"The pressures rest on the vapour-pressure equation of %s, and not on the end points of the fitted data.", compound.Name))
		}
	}
}

// judgeVapour warns where a model of G^E rests on a vapour pressure or an ideal vapour that does not hold.
func (p *prediction) judgeVapour(at condition, lowest, highest, pressure float64) {
	const highPressure = 5e5 // Pa; an ideal vapour errs by several per cent
	if !p.isSolution() {
		return
	}
	for _, compound := range p.system.Compounds {
		switch correlation := compound.VapourPressure; {
		case correlation == nil:
		case lowest < correlation.MinTemperature:
			p.findings = append(p.findings, finding(reports.Warning,
				"The vapour-pressure equation of %s is used out of range: it holds from %.2f K, and the prediction at %s is for %.2f K.",
				compound.Name, correlation.MinTemperature, at, lowest))
		case !correlation.Covers(highest):
			p.findings = append(p.findings, finding(reports.Warning,
				"The vapour-pressure equation of %s is used out of range: it holds up to %.2f K, and the prediction at %s is for %.2f K.",
				compound.Name, correlation.MaxTemperature, at, highest))
		}
	}
	if pressure > highPressure && p.system.Vapour != phase.VirialVapour {
		p.findings = append(p.findings, finding(reports.Warning,
			"The prediction at %s takes the vapour as ideal, which at %.0f kPa it is not.", at, pressure/1000))
	}
}
