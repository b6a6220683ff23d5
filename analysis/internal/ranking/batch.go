package ranking

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Batch sums up the members of a batch in one table, with a row for each. The
// labels name their files or systems.
func Batch(members []reports.Stage, scores []Score, labels []string) reports.Stage {
	batch := reports.Stage{Status: reports.Done}
	hasResult := func(member reports.Stage) bool { return member.Status != reports.Failed }
	if len(members) > 0 && !slices.ContainsFunc(members, hasResult) {
		batch = reports.Stage{Status: reports.Failed, Error: "No member has a result."}
	}
	models := list.Distinct(list.Map(members, func(member reports.Stage) string { return member.Model }))
	batch.Verdict = strings.Join(list.Map(models, func(model string) string {
		own := list.Filter(members, func(member reports.Stage) bool { return member.Model == model })
		if len(models) > 1 {
			return "With " + model + ", " + batchRate(own) + batchMedians(own)
		}
		return batchRate(own) + batchMedians(own)
	}), " ")
	if len(models) == 1 {
		batch.Model, batch.Deviations = models[0], display.Pool(slices.Concat(list.Map(members, deviationsOf)...))
	}
	batch.Findings, batch.Sources = batchFindings(members), sourcesOf(members)
	batch.Sections = []reports.Section{{
		Title: "Members",
		Notes: []string{
			"A number in brackets after a parameter counts the compounds in the order of the column System.",
		},
		Tables: []reports.Table{memberTable(members, labels)},
	}}
	rankBatch(&batch, members, scores, labels)
	return batch
}

func deviationsOf(member reports.Stage) []reports.Deviation { return member.Deviations }

func sourcesOf(members []reports.Stage) []reports.Source {
	return list.Distinct(slices.Concat(list.Map(members, func(m reports.Stage) []reports.Source { return m.Sources })...))
}

// rankBatch adds to the summary of a batch with several models how often each is
// the best. Members with the same label had the same data.
func rankBatch(batch *reports.Stage, members []reports.Stage, scores []Score, labels []string) {
	var models, criteria []string
	wins, ranked := map[[2]string]float64{}, map[string]int{}
	for from, to := 0, 0; from < len(members); from = to {
		for to < len(members) && labels[to] == labels[from] {
			models, to = append(models, members[to].Model), to+1
		}
		f := newField(members[from:to], scores[from:to])
		for _, c := range f.criteria {
			wins[[2]string{c.name, f.best(c).Model}]++
			criteria, ranked[c.name] = append(criteria, c.name), ranked[c.name]+1
		}
	}
	models, criteria = list.Distinct(models), list.Distinct(criteria)
	if len(criteria) == 0 {
		return
	}
	section, columns := reports.Section{Title: "Ranking"}, []reports.Column{{Name: "Model", Text: models}}
	for _, name := range criteria {
		section.Notes = append(section.Notes, fmt.Sprintf("The models could be ranked by %s on %d of the %d sets of data.",
			name, ranked[name], len(list.Distinct(labels))))
		winsOf := func(model string) float64 { return wins[[2]string{name, model}] }
		columns = append(columns, display.Numbers("Best by "+name, "", models, winsOf))
	}
	section.Tables = []reports.Table{{Columns: columns}}
	counts := columns[1].Numbers
	batch.Verdict += fmt.Sprintf(" By %s, %s is the best in %.0f of %d.",
		criteria[0], models[floats.MaxIdx(counts)], slices.Max(counts), ranked[criteria[0]])
	batch.Sections = slices.Insert(batch.Sections, 0, section)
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
	share := 100 * float64(succeeded) / float64(len(members))
	return fmt.Sprintf("%d of %d %s (%.1f %%)", succeeded, len(members), verb, share)
}

// batchMedians ends the sentence on one model. Medians are given because a few bad tables would set the means.
func batchMedians(members []reports.Stage) string {
	var parts []string
	for _, column := range display.ErrorColumns(members, deviationsOf) {
		if median := list.Median(column.Numbers); list.Finite(median) {
			parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s %.3g %s", column.Name, median, column.Unit)))
		}
	}
	if parts == nil {
		return "."
	}
	return "; median " + strings.Join(parts, ", ") + "."
}

func batchFindings(members []reports.Stage) []reports.Finding {
	var failed, stopped, warned []string
	for _, member := range members {
		switch {
		case member.Status == reports.Failed:
			failed = append(failed, member.Name)
		case member.Status == reports.NotConverged:
			stopped = append(stopped, member.Name)
		case memberRemarks(member) != "":
			warned = append(warned, member.Name)
		}
	}
	var found []reports.Finding
	add := func(severity reports.Severity, names []string, what string) {
		if names != nil {
			found = append(found, findings.Topic("members that "+what).Graded(severity,
				"%s %s: %s. The table of members says why.",
				phrase.Count(len(names), "member"), what, phrase.FirstFew(names, ", ")))
		}
	}
	add(reports.Problem, failed, "failed")
	add(reports.Problem, stopped, "did not converge")
	add(reports.Warning, warned, "came with warnings")
	return found
}

// memberRemarks is why a member failed, and its problems and warnings.
func memberRemarks(member reports.Stage) string {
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
	if value == nil {
		return math.NaN()
	}
	return float64(*value)
}
