package findings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Verdict sums up a stage and its findings. Whoever adds findings to a stage asks for it again.
func Verdict(stage *reports.Stage) string {
	verdict := "Nothing was fitted."
	switch {
	case stage.Status == reports.Converged:
		verdict = "The fit converged."
	case stage.Status == reports.NotConverged:
		verdict = "The fit did not converge."
	case stage.Kind == "predict":
		verdict = "The values are calculated, and not compared with measurements here."
	}
	if means := display.MeanErrors(stage.Deviations); means != "" {
		verdict += " On average the model is off by " + means + "."
	}
	switch gravest(stage.Findings).Severity {
	case reports.Problem:
		return verdict + " Do not use the result as it is."
	case reports.Warning:
		return verdict + " Mind the warnings."
	}
	return verdict
}

// gravest returns the first problem, or else the first warning. It is zero if there is neither.
func gravest(found []reports.Finding) reports.Finding {
	for _, severity := range []reports.Severity{reports.Problem, reports.Warning} {
		if at := slices.IndexFunc(found, func(f reports.Finding) bool { return f.Severity == severity }); at >= 0 {
			return found[at]
		}
	}
	return reports.Finding{}
}

// Judge gives an overview its severity and its verdict, from an opening and the findings that concern it.
func Judge(overview *reports.Overview, opening string, found []reports.Finding) {
	overview.Severity, overview.Verdict = gravest(found).Severity, opening
	// The opening already says what is poor.
	worst := gravest(list.Filter(found, func(f reports.Finding) bool { return Topic(f.Topic) != poorFit }))
	switch {
	case overview.Severity == reports.Problem:
		overview.Verdict = "Do not use: " + cmp.Or(gravest(found).Topic, "see the problems")
	case Topic(worst.Topic) == crossValidation:
		overview.Verdict += "; poor on data that are left out"
	case worst.Severity == reports.Warning:
		overview.Verdict += "; " + cmp.Or(worst.Topic, "see the warnings")
	}
}

// Judge gives the overview of one system its verdict, from the findings of the stage.
func (r *Review) Judge(overview *reports.Overview, system int, found []reports.Finding) {
	s := r.systems[system]
	var good, poor []string
	for _, d := range overview.Deviations {
		if isPoor(d) {
			poor = append(poor, d.Property)
		} else {
			good = append(good, d.Property)
		}
	}
	verb := "Fits "
	if !fitted.IsFit(r.result) {
		verb = "Predicts "
	}
	opening := verb + display.Listed(good)
	switch {
	case good == nil:
		opening = "Poor in " + display.Listed(poor)
	case poor != nil:
		opening += "; poor in " + display.Listed(poor)
	}
	if len(r.systems) > 1 {
		found = list.Filter(found, func(f reports.Finding) bool { return r.concerns(s, f) })
	}
	Judge(overview, opening, found)
	if poor != nil {
		overview.Severity = cmp.Or(overview.Severity, reports.Warning)
	}
}

// concerns reports whether a finding on a joint result bears on one of its systems: it is
// the system's own, or names one of its datasets or parameters, or is about the whole fit.
func (r *Review) concerns(s systemReview, finding reports.Finding) bool {
	names := func(name string) bool { return strings.Contains(" "+finding.Message, " "+name) }
	switch Topic(finding.Topic) {
	case notConverged, scantData:
		return true
	case poorFit:
		return false // each system's own deviations tell
	case atBound, undetermined:
		return slices.ContainsFunc(r.result.Parameters, func(p fit.Parameter) bool {
			foreign := func(owner string) bool { return !slices.Contains(s.Names(), owner) }
			return p.Fitted && names(p.Name) && !slices.ContainsFunc(p.Definition.Compounds, foreign)
		})
	}
	return slices.Contains(s.found, finding) ||
		slices.ContainsFunc(s.Data, func(set *datasets.Dataset) bool { return names(set.Name) })
}
