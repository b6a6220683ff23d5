package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Batch sums up the members of a batch in one table, with a row for each. The
// labels name their files or systems.
func Batch(members []reports.Stage, labels []string) reports.Stage {
	batch := reports.Stage{Status: reports.Failed, Error: "No member has a result."}
	if len(members) == 0 || slices.ContainsFunc(members, func(m reports.Stage) bool { return m.Status != reports.Failed }) {
		batch = reports.Stage{Status: reports.Done}
	}
	var models, sentences []string
	for _, member := range members {
		if !slices.Contains(models, member.Model) {
			models = append(models, member.Model)
		}
	}
	for _, model := range models {
		own := slices.DeleteFunc(slices.Clone(members), func(m reports.Stage) bool { return m.Model != model })
		sentence := batchRate(own) + batchMedians(own)
		if len(models) > 1 {
			sentence = "With " + model + ", " + sentence
		}
		sentences = append(sentences, sentence)
	}
	if batch.Verdict = strings.Join(sentences, " "); len(models) == 1 {
		batch.Model, batch.Deviations = models[0], poolMembers(members)
	}
	batch.Findings = batchFindings(members)
	batch.Sections = []reports.Section{{
		Title:  "Members",
		Notes:  []string{"A number in brackets after a parameter counts the compounds in the order of the column System."},
		Tables: []reports.Table{memberTable(members, labels)},
	}}
	seen := map[reports.Source]bool{}
	for _, member := range members {
		for _, source := range member.Sources {
			if !seen[source] {
				seen[source], batch.Sources = true, append(batch.Sources, source)
			}
		}
	}
	return batch
}

func batchRate(members []reports.Stage) string {
	succeeded, verb := 0, "finished"
	for _, member := range members {
		switch member.Status {
		case reports.Converged:
			succeeded, verb = succeeded+1, "converged"
		case reports.Done:
			succeeded++
		}
	}
	return fmt.Sprintf("%d of %d %s (%.1f %%)", succeeded, len(members), verb, 100*float64(succeeded)/float64(len(members)))
}

// batchMedians ends the sentence on one model. Medians are given because a few bad tables would set the means.
func batchMedians(members []reports.Stage) string {
	var parts []string
	for _, property := range batchProperties(members) {
		measure := measureOf(property)
		values := slices.DeleteFunc(measure.column(members).Numbers, math.IsNaN)
		if slices.Sort(values); len(values) > 0 {
			median := (values[(len(values)-1)/2] + values[len(values)/2]) / 2
			parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s %.3g %s", measure.name(), median, measure.unit)))
		}
	}
	if parts == nil {
		return "."
	}
	return "; median " + strings.Join(parts, ", ") + "."
}

func batchProperties(members []reports.Stage) []string {
	var properties []string
	for _, member := range members {
		for _, deviation := range member.Deviations {
			if !slices.Contains(properties, deviation.Property) {
				properties = append(properties, deviation.Property)
			}
		}
	}
	return properties
}

// measure is the one figure by which a property's deviation is shown.
type measure struct{ property, unit string }

// measureOf takes the absolute deviation of what can be near zero or has no natural zero, and otherwise the relative one.
func measureOf(property string) measure {
	switch property {
	case "x", "y":
		return measure{property, ""}
	case "T", "Tc":
		return measure{property, "K"}
	case "GE", "HE":
		return measure{property, "J/mol"}
	}
	return measure{property, "%"}
}

func (m measure) name() string {
	if m.unit == "%" {
		return "AARD " + m.property
	}
	return "AAD " + m.property
}

func (m measure) column(members []reports.Stage) reports.Column {
	return memberNumbers(m.name(), m.unit, members, func(member *reports.Stage) float64 {
		i := slices.IndexFunc(member.Deviations, func(d reports.Deviation) bool { return d.Property == m.property })
		switch {
		case i < 0:
			return math.NaN()
		case m.unit == "%":
			return float64(member.Deviations[i].AARD)
		}
		return float64(member.Deviations[i].AAD)
	})
}

// poolMembers averages over the computed points of all members.
func poolMembers(members []reports.Stage) []reports.Deviation {
	var pooled []reports.Deviation
	for _, property := range batchProperties(members) {
		sum := reports.Deviation{Property: property}
		var relative reports.Number // the points that have a relative deviation
		for _, member := range members {
			for _, d := range member.Deviations {
				if d.Property != property {
					continue
				}
				sum.Points, sum.Failed = sum.Points+d.Points, sum.Failed+d.Failed
				if computed := reports.Number(d.Points - d.Failed); computed > 0 {
					if sum.AAD += computed * d.AAD; !math.IsNaN(float64(d.AARD)) {
						sum.AARD, relative = sum.AARD+computed*d.AARD, relative+computed
					}
				}
			}
		}
		sum.AAD, sum.AARD = sum.AAD/reports.Number(sum.Points-sum.Failed), sum.AARD/relative
		pooled = append(pooled, sum)
	}
	return pooled
}

func batchFindings(members []reports.Stage) []reports.Finding {
	var failed, stopped, warned []string
	for _, member := range members {
		switch {
		case member.Status == reports.Failed:
			failed = append(failed, member.Name)
		case member.Status == reports.NotConverged:
			stopped = append(stopped, member.Name)
		case memberRemarks(&member) != "":
			warned = append(warned, member.Name)
		}
	}
	var findings []reports.Finding
	add := func(severity reports.Severity, names []string, what string) {
		if names != nil {
			findings = append(findings, reports.Finding{Severity: severity, Message: fmt.Sprintf(
				"%s %s: %s. The table of members says why.", phrase.Count(len(names), "member"), what, phrase.FirstFew(names, ", "))})
		}
	}
	add(reports.Problem, failed, "failed")
	add(reports.Problem, stopped, "did not converge")
	add(reports.Warning, warned, "came with warnings")
	return findings
}

// memberRemarks is why a member failed, and its problems and warnings.
func memberRemarks(member *reports.Stage) string {
	remarks := member.Error
	for _, severity := range []reports.Severity{reports.Problem, reports.Warning} {
		for _, finding := range member.Findings {
			if finding.Severity == severity {
				remarks += " " + finding.Message
			}
		}
	}
	return strings.Join(strings.Fields(remarks), " ")
}

// numberOrGap returns a number that may be absent, or NaN.
func numberOrGap(value *reports.Number) float64 {
	return float64(*cmp.Or(value, new(reports.Number(math.NaN()))))
}
