package analysis

import (
	"fmt"
	"slices"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

func finding(severity reports.Severity, format string, values ...any) reports.Finding {
	return reports.Finding{Severity: severity, Message: fmt.Sprintf(format, values...)}
}

// fitFindings tell of a fit that stopped early or has no data to spare, and of points that failed.
func fitFindings(stage *reports.Stage, result *fit.Result) []reports.Finding {
	var found []reports.Finding
	if stage.Status == reports.NotConverged {
		found = append(found, finding(reports.Problem,
			"The fit stopped before it reached a minimum. The values are the best that it found, and their standard errors may be wrong."))
	}
	if stage.Status == reports.Converged && result.Freedom == 0 {
		found = append(found, finding(reports.Warning, "The fit has a parameter for every measurement, so small deviations "+
			"do not show that the model suits. Its standard errors rest on the stated uncertainties alone."))
	}
	if failed := stage.FailedPoints; len(failed) > 0 {
		total := 0
		for _, deviation := range result.Deviations {
			total += deviation.Points
		}
		severity := reports.Warning
		if 2*len(failed) > total {
			severity = reports.Problem
		}
		found = append(found, finding(severity,
			"The model gives no value for %d of %s, which the mean deviations therefore leave out. The first is at %s:%d: %s.",
			len(failed), phrase.Count(total, "measurement"), failed[0].File, failed[0].Line, failed[0].Reason))
	}
	return found
}

func modelWarnings(result *fit.Result) []reports.Finding {
	found := make([]reports.Finding, len(result.Warnings))
	for i, warning := range result.Warnings {
		found[i] = reports.Finding{Severity: reports.Warning, Message: warning}
	}
	return found
}

// Verdict sums up a stage and its findings. Whoever adds findings to a stage asks for it again.
func Verdict(stage *reports.Stage) string {
	has := func(severity reports.Severity) bool {
		return slices.ContainsFunc(stage.Findings, func(f reports.Finding) bool { return f.Severity == severity })
	}
	verdict := outcome(stage)
	switch {
	case has(reports.Problem):
		return verdict + " Do not use the result as it is."
	case has(reports.Warning):
		return verdict + " Mind the warnings."
	}
	return verdict
}

func outcome(stage *reports.Stage) string {
	var means []string
	for _, deviation := range stage.Deviations {
		switch shown := displayOf(datasets.Quantity(deviation.Property)); {
		case deviation.Failed == deviation.Points:
		case shown.relative && finite(float64(deviation.AARD)):
			means = append(means, rounded(float64(deviation.AARD), 2)+" % in "+deviation.Property)
		case shown.unit == "":
			means = append(means, rounded(float64(deviation.AAD), 2)+" in "+deviation.Property)
		default:
			means = append(means, rounded(float64(deviation.AAD)/shown.size, 2)+" "+shown.unit+" in "+deviation.Property)
		}
	}
	opening := "Nothing was fitted."
	switch {
	case stage.Status == reports.Converged:
		opening = "The fit converged."
	case stage.Status == reports.NotConverged:
		opening = "The fit did not converge."
	case stage.Kind == "predict":
		opening = "The values are calculated, and not compared with measurements here."
	}
	if len(means) == 0 {
		return opening
	}
	return opening + " On average the model is off by " + listed(means) + "."
}
