package findings

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// onWrongTables names the likely mistake in each table that contradicts its own compounds.
func (r *Review) onWrongTables() []reports.Finding {
	var found []reports.Finding
	for _, set := range r.sets() {
		d := r.diagnosisOf(set)
		if d == nil {
			continue
		}
		severity := reports.Warning
		switch {
		case !set.InObjective(), d.Fault == screening.Misprint && !set.restsOnPureRows():
			severity = reports.Note
		case d.Fault != screening.Misprint && d.Fault != screening.StrayRow && set.misses():
			severity = reports.Problem
		}
		found = append(found, wrongTable(set.Dataset, d, severity))
	}
	return found
}

func wrongTable(set *datasets.Dataset, d *screening.Diagnosis, severity reports.Severity) reports.Finding {
	return Topic(d.Fault).Graded(severity, "%s seems wrong: %s. %s", set.Name, d.Evidence, d.Cause)
}

// diagnosisOf is nil for a sound table, and for one that the model meets well unless a pure row speaks against it.
func (r *Review) diagnosisOf(set agreement) *screening.Diagnosis {
	screened := r.screened(set)
	if screened == nil {
		return nil
	}
	if d := screened.Diagnosis; d != nil && (d.Firm || set.misses() || !r.result.Converged) {
		return d
	}
	return set.strayRows()
}

// screened is nil for data other than a mixture's VLE.
func (r *Review) screened(set agreement) *screening.Screened {
	at := slices.IndexFunc(r.survey.Sets, func(s screening.Screened) bool { return s.Dataset == set.Dataset })
	if at < 0 {
		return nil
	}
	return &r.survey.Sets[at]
}

// misses reports whether the model is far from the dataset, or gives no value for much of it.
func (a agreement) misses() bool { return a.isPoor() || a.hasManyFailures() }

// hasManyFailures reports whether the model gives no value for more than a tenth of a property.
func (a agreement) hasManyFailures() bool {
	return slices.ContainsFunc(a.Deviations, func(d fit.Deviation) bool { return 10*d.Failed > d.Points })
}

// restsOnPureRows reports whether the dataset's pure rows bear on the result.
func (a agreement) restsOnPureRows() bool {
	return a.System.EndPoints || a.System.Family == fitted.EquationOfState
}
