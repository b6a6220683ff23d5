// Package findings says in plain sentences how far a result can be trusted.
//
// A problem means that the result must not be used. A warning limits its use.
// Whatever a sound fit can have too is a note, so that a sound fit reads as sound.
package findings

import (
	"context"
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/analysis/internal/fitted"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/screening"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Topic names a kind of finding. A report shows those of one topic together.
type Topic string

// Note returns a finding that is worth knowing.
func (t Topic) Note(format string, values ...any) reports.Finding {
	return t.Graded(reports.Note, format, values...)
}

// Warning returns a finding that limits what the result can be used for.
func (t Topic) Warning(format string, values ...any) reports.Finding {
	return t.Graded(reports.Warning, format, values...)
}

// Problem returns a finding for which the result should not be used.
func (t Topic) Problem(format string, values ...any) reports.Finding {
	return t.Graded(reports.Problem, format, values...)
}

// Graded returns a finding of any severity.
func (t Topic) Graded(severity reports.Severity, format string, values ...any) reports.Finding {
	return reports.Finding{Severity: severity, Topic: string(t), Message: fmt.Sprintf(format, values...)}
}

// warningIf is a warning if something is serious, and else a note.
func warningIf(serious bool) reports.Severity {
	if serious {
		return reports.Warning
	}
	return reports.Note
}

// The topics.
const (
	notConverged     Topic = "not converged"
	scantData        Topic = "too few data"
	failedPoints     Topic = "points without a value"
	poorFit          Topic = "poor fit"
	beyondScatter    Topic = "deviations above the uncertainty"
	systematic       Topic = "systematic deviations"
	countedTwice     Topic = "data counted twice"
	falseSplit       Topic = "liquid split without evidence"
	atBound          Topic = "parameter at a bound"
	undetermined     Topic = "parameter not determined"
	nearZero         Topic = "parameter near zero"
	otherMinima      Topic = "other minima"
	wideProfile      Topic = "wide profile interval"
	largeCorrection  Topic = "implausible k_ij"
	nearCritical     Topic = "rows near the critical point"
	crossValidation  Topic = "cross-validation"
	acidVapour       Topic = "vapour of an acid"
	noEndPoint       Topic = "no end point"
	estimatedHeat    Topic = "estimated dependence on T"
	doubtfulConstant Topic = "estimated or weak constant"

	inconsistent Topic = "inconsistent data"
	outliers     Topic = "outliers"
	byQuality    Topic = "weights by quality"
	derivation   Topic = "derived data"
)

// OnData reports whether a finding concerns the data alone, so that every model would repeat it.
func OnData(finding reports.Finding) bool {
	return slices.Contains([]Topic{inconsistent, outliers, byQuality}, Topic(finding.Topic)) ||
		slices.Contains(screening.Faults, screening.Fault(finding.Topic))
}

// Review examines a fit or a comparison.
type Review struct {
	result    *fit.Result
	systems   []systemReview
	survey    screening.Survey
	byQuality bool
}

// systemReview is what is known of one system.
type systemReview struct {
	fitted.System
	sets  []agreement
	found []reports.Finding // those on this system alone
}

// NewReview screens the data of a result, and measures how well the model meets them.
// byQuality says that each VLE set was weighted by its quality factor.
func NewReview(ctx context.Context, systems []fitted.System, byQuality bool) *Review {
	r := &Review{result: systems[0].Result, byQuality: byQuality}
	for _, system := range systems {
		r.survey.Add(ctx, system.System)
		s := systemReview{System: system, sets: list.Map(system.Compared(), agreementOf)}
		s.found = slices.Concat(OnVapour(system, s.hasVapour()), s.falseSplits(), s.nearCriticalRows(),
			s.repeats(), s.missingEndPoints())
		r.systems = append(r.systems, s)
	}
	return r
}

// sets lists the datasets of all systems.
func (r *Review) sets() []agreement {
	return slices.Concat(list.Map(r.systems, func(s systemReview) []agreement { return s.sets })...)
}

// hasFound reports whether any system has a finding of its own on a topic.
func (r *Review) hasFound(topic Topic) bool {
	return slices.ContainsFunc(r.systems, func(s systemReview) bool {
		return slices.ContainsFunc(s.found, func(f reports.Finding) bool { return Topic(f.Topic) == topic })
	})
}

// Findings lists all that there are, given the stage with its numbers.
func (r *Review) Findings(stage *reports.Stage) []reports.Finding {
	return slices.Concat(
		r.onWrongTables(), r.onConvergence(stage),
		slices.Concat(list.Map(r.systems, func(s systemReview) []reports.Finding { return s.found })...),
		r.onMisfit(), onParameters(r.result), r.onCorrections(stage),
		OnModel(list.Map(r.systems, func(s systemReview) fitted.System { return s.System })),
		onProfiles(r.result), onValidation(r.result.CrossValidation), r.onScreening())
}

// Sections are the tables behind the findings.
func (r *Review) Sections() []reports.Section {
	all := []reports.Section{r.screeningSection(), ambiguitySection(r.result), validationSection(r.result.CrossValidation)}
	return list.Filter(all, func(section reports.Section) bool { return section.Tables != nil })
}

// onConvergence tells of a fit that stopped early or has no data to spare, and of points that failed.
func (r *Review) onConvergence(stage *reports.Stage) []reports.Finding {
	var found []reports.Finding
	if stage.Status == reports.NotConverged {
		found = append(found, notConverged.Problem("The fit stopped before it reached a minimum. "+
			"The values are the best that it found, and their standard errors may be wrong."))
	}
	if stage.Status == reports.Converged && r.result.Freedom == 0 {
		found = append(found, scantData.Warning("The fit has a parameter for every measurement, so small deviations "+
			"do not show that the model suits. Its standard errors rest on the stated uncertainties alone."))
	}
	failed, total := stage.FailedPoints, 0
	if len(failed) == 0 {
		return found
	}
	for _, deviation := range r.result.Deviations {
		total += deviation.Points
	}
	severity := reports.Warning
	if 2*len(failed) > total {
		severity = reports.Problem
	}
	cause := ""
	for _, set := range r.sets() {
		// A poor fit has the cause in its own finding.
		if cause == "" && set.hasManyFailures() && !set.isPoor() && r.diagnosisOf(set) == nil {
			cause = r.likelyCause(set)
		}
	}
	return append(found, failedPoints.Graded(severity,
		"The model gives no value for %d of %s, which the mean deviations therefore leave out. The first is at %s:%d: %s.%s",
		len(failed), phrase.Count(total, "measurement"), failed[0].File, failed[0].Line, failed[0].Reason, cause))
}

// OnModel passes on the warnings of the fit and the model, and tells what else the result assumes.
func OnModel(systems []fitted.System) []reports.Finding {
	result := systems[0].Result
	found := list.Map(result.Warnings, func(warning string) reports.Finding {
		return reports.Finding{Severity: reports.Warning, Message: warning}
	})
	for _, system := range systems {
		found = append(found, onConstants(system)...)
		if prior := system.EnthalpyPrior; prior != nil && prior.Model != nil && fitted.IsFit(result) {
			found = append(found, estimatedHeat.Note("The dependence on temperature rests partly on the H^E that %s "+
				"estimates. Measured H^E, or VLE at another temperature, would make it surer.", prior.Model.Name))
		}
	}
	return found
}
