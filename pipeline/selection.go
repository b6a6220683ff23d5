package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/internal/text/lazy"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/internal/text/strictyaml"
	"github.com/thermofit/thermofit/reports"
)

const withEndPoints = "with-end-points"

// rejects says why the stage does not want a dataset, or returns "".
func (spec *loadSpec) rejects(data *datasets.Dataset) string {
	switch {
	case data.Len() < spec.MinRows:
		return fmt.Sprintf("it has fewer than %d rows", spec.MinRows)
	case slices.Contains(strictyaml.Values(spec.Only), withEndPoints) && !hasEndPoints(data):
		return "it lacks the vapour pressure of a pure component"
	}
	return ""
}

// checkRanges refuses a range of a quantity that none of the data have, as it would select nothing.
func (spec *loadSpec) checkRanges(ranges []datasets.Range, data []*measurement) error {
	for i, bounds := range ranges {
		has := func(m *measurement) bool {
			// In critical data, T and P stand for Tc and Pc.
			return m.Column(bounds.Quantity, bounds.Component) != nil || m.Column(bounds.Quantity+"c", 0) != nil
		}
		if entry := spec.Where[i]; bounds.Quantity != datasets.ReducedTemperature && !slices.ContainsFunc(data, has) {
			return entry.Errorf("none of the data have %s, so its range has no effect; remove it", entry.Key)
		}
	}
	return nil
}

// hasEndPoints reports whether the data give the pressure of each pure component.
func hasEndPoints(data *datasets.Dataset) bool {
	pressures := data.Column(datasets.Pressure, 0)
	for component := range data.Components {
		fractions, found := data.Column(datasets.LiquidFraction, component), false
		if fractions == nil || pressures == nil {
			return false
		}
		for row, fraction := range fractions.Values {
			found = found || fraction == 1 && pressures.Values[row] > 0
		}
		if !found {
			return false
		}
	}
	return true
}

// leftOut collects what was not used, by reason, so that thousands of files make a few sentences.
type leftOut struct {
	reasons []string
	names   map[string][]string
}

func (l *leftOut) add(name, reason string) {
	if l.names == nil {
		l.names = map[string][]string{}
	}
	if l.names[reason] == nil {
		l.reasons = append(l.reasons, reason)
	}
	l.names[reason] = append(l.names[reason], name)
}

func (l *leftOut) findings() []reports.Finding {
	var findings []reports.Finding
	for _, reason := range l.reasons {
		names := phrase.FirstFew(l.names[reason], "; ")
		findings = append(findings, finding(reports.Note, "Not used (%s): %s.", reason, names))
	}
	return findings
}

func (l *leftOut) first() string {
	if len(l.reasons) == 0 {
		return "Its files hold no table."
	}
	return l.findings()[0].Message
}

func withoutRepeats(findings []reports.Finding) []reports.Finding {
	seen := map[string]bool{}
	return slices.DeleteFunc(findings, func(f reports.Finding) bool {
		isRepeat := seen[f.Message]
		seen[f.Message] = true
		return isRepeat
	})
}

// particulars are the parts of a reason that differ from row to row.
var particulars = lazy.Compile(`"(?:[^"\\]|\\.)*"|\b\d[\d.e+-]*`)

// skippedRows counts what a file holds that became no data, apart from what the stage selected away.
// Reasons that differ only in a number or a quoted cell count as one, under the words of the first.
func skippedRows(reading *datasets.Reading) []reports.SkippedRows {
	var counts []reports.SkippedRows
	places := map[string]int{}
	add := func(rows, line int, reason, example string) {
		key := particulars.ReplaceAllString(reason, "")
		if _, listed := places[key]; !listed {
			places[key] = len(counts)
			counts = append(counts, reports.SkippedRows{File: reading.File, FirstLine: line, Reason: reason + example})
		}
		counts[places[key]].Rows += rows
	}
	for _, table := range reading.Tables {
		for _, remark := range table.Skipped {
			add(1, remark.Line, remark.Text, "")
		}
	}
	for _, unused := range reading.Unusable {
		if unused.Values > 0 {
			add(unused.Values, 0, unused.Reason, " (first: "+cmp.Or(unused.What, "the table")+")")
		}
	}
	return counts
}

// tableFindings are the warnings on a table, and the rows of it that were skipped.
func tableFindings(table datasets.Table) []reports.Finding {
	var findings []reports.Finding
	for _, warning := range table.Warnings {
		place, text := placeOf(table.Dataset, warning.Line), strings.TrimSuffix(warning.Text, ".")
		findings = append(findings, finding(reports.Warning, "%s: %s.", place, text))
	}
	if len(table.Skipped) > 0 {
		skipped := make([]string, len(table.Skipped))
		for i, remark := range table.Skipped {
			skipped[i] = remark.String()
		}
		findings = append(findings, finding(reports.Note, "%s: %s skipped (%s).",
			placeOf(table.Dataset, 0), phrase.Count(len(skipped), "row"), phrase.FirstFew(skipped, "; ")))
	}
	return findings
}
