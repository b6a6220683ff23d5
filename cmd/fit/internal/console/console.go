// Package console prints a pipeline's plan and results for a terminal.
package console

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

const (
	mostMembers    = 12 // of a batch, for each to be listed
	mostSystems    = 24 // of a stage, for each to be listed
	mostFindings   = 8  // of a stage
	mostParameters = 20 // of all stages together, for them to be listed
)

// Plan prints what checking found out about each stage.
func Plan(w io.Writer, stages []reports.Stage) error {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, stage := range stages {
		fmt.Fprintf(table, "%s\t%s\t%s\n", stage.Name, stage.Kind, stage.Verdict)
	}
	table.Flush()
	writeFindings(&text, stages, reports.Problem, reports.Warning, reports.Note)
	fmt.Fprintf(&text, "\nThe pipeline is valid: %s.\n", phrase.Count(len(stages), "stage"))
	_, err := io.WriteString(w, text.String())
	return err
}

// Results prints what was read, the deviations of each stage, the parameters if they are few,
// what went wrong, and the files written.
func Results(w io.Writer, stages []reports.Stage, files []string) error {
	members := map[string]int{}
	for _, stage := range stages {
		if stage.Parent != "" {
			members[stage.Parent]++
		}
	}
	isOneOfMany := func(s reports.Stage) bool { return members[s.Parent] > mostMembers }
	stages = slices.DeleteFunc(slices.Clone(stages), isOneOfMany)
	var text strings.Builder
	writeData(&text, stages)
	writeDeviations(&text, stages)
	writeParameters(&text, stages)
	for _, stage := range stages {
		writeSystems(&text, stage)
		if members[stage.Name] > 0 && stage.Verdict != "" {
			fmt.Fprintf(&text, "\n%s: %s\n", stage.Name, stage.Verdict)
		}
	}
	writeSkipped(&text, stages)
	writeFindings(&text, stages, reports.Problem, reports.Warning)
	if len(files) > 0 {
		fmt.Fprintf(&text, "\nWrote %s\n", strings.Join(files, "\n      "))
	}
	isReport := func(s reports.Stage) bool { return s.Kind == "report" }
	hasModel := func(s reports.Stage) bool { return s.Model != "" }
	if len(files) > 0 && slices.ContainsFunc(stages, hasModel) && !slices.ContainsFunc(stages, isReport) {
		text.WriteString("For a workbook and a web page, add the stage {name: report, report: {}}.\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// writeData says what the files were taken for, as a misread table converges like any other.
func writeData(text *strings.Builder, stages []reports.Stage) {
	var lines []string
	for _, stage := range stages {
		if stage.Kind == "load" && stage.Verdict != "" {
			lines = append(lines, stage.Name+": "+stage.Verdict)
		}
	}
	writeList(text, "Read", lines)
}

func writeDeviations(text *strings.Builder, stages []reports.Stage) {
	var rows strings.Builder
	for _, stage := range stages {
		objective := ""
		if stage.Objective != nil {
			objective = number(float64(*stage.Objective), 5)
		}
		lead := fmt.Sprintf("%s\t%s\t%s\t%s", stage.Name, stage.Model, stage.Status, objective)
		for _, deviation := range stage.Deviations {
			points := fmt.Sprint(deviation.Points)
			if deviation.Failed > 0 {
				points += fmt.Sprintf(" (%d failed)", deviation.Failed)
			}
			fmt.Fprintf(&rows, "%s\t%s\t%s\t%s\t%s\n",
				lead, deviation.Property, points, absolute(deviation), number(float64(deviation.AARD), 3))
			lead = "\t\t\t"
		}
	}
	if rows.Len() > 0 {
		table := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
		fmt.Fprint(table, "\nStage\tModel\tStatus\tObjective\tProperty\tPoints\tAAD\tAARD %\n", rows.String())
		table.Flush()
	}
}

func absolute(deviation reports.Deviation) string {
	unit := property.Named(deviation.Property).Display
	return strings.TrimSpace(number(float64(deviation.AAD)/unit.Size, 3) + " " + unit.Name)
}

// writeSystems gives the verdict on each system of a stage that has several.
func writeSystems(text *strings.Builder, stage reports.Stage) {
	if len(stage.Overviews) < 2 || len(stage.Overviews) > mostSystems {
		return
	}
	fmt.Fprintf(text, "\n%s, by system\n", stage.Name)
	table := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	for _, overview := range stage.Overviews {
		fmt.Fprintf(table, "  %s\t%s\n", phrase.Mixture(overview.Components), overview.Verdict)
	}
	table.Flush()
}

// writeSkipped counts the rows of data files that were not used, and gives the first reasons.
func writeSkipped(text *strings.Builder, stages []reports.Stage) {
	for _, stage := range stages {
		total := 0
		var lines []string
		for _, skipped := range stage.SkippedRows {
			total += skipped.Rows
			where := skipped.File
			if skipped.FirstLine > 0 {
				where += fmt.Sprint(":", skipped.FirstLine)
			}
			lines = append(lines, fmt.Sprintf("%s: %s: %s", where, phrase.Count(skipped.Rows, "row"), skipped.Reason))
		}
		writeList(text, fmt.Sprintf("%s: %s skipped", stage.Name, phrase.Count(total, "row")), lines)
	}
}

// writeList writes nothing if there are no lines.
func writeList(text *strings.Builder, heading string, lines []string) {
	if len(lines) > mostFindings+1 {
		lines = append(lines[:mostFindings], fmt.Sprintf("and %d more", len(lines)-mostFindings))
	}
	if len(lines) > 0 {
		fmt.Fprintf(text, "\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
	}
}

func number(value float64, digits int) string {
	if math.IsNaN(value) {
		return "-"
	}
	return grid.Number(value, grid.Significant(value, digits)).String()
}

// writeFindings lists errors, and the findings of the given severities. One on the data is said once.
func writeFindings(text *strings.Builder, stages []reports.Stage, severities ...reports.Severity) {
	said := map[reports.Finding]bool{}
	for _, stage := range stages {
		var lines []string
		if stage.Error != "" {
			lines = append(lines, fmt.Sprintf("%s: %s", stage.Status, stage.Error))
		}
		for _, severity := range severities {
			var fresh []reports.Finding
			for _, finding := range stage.Findings {
				isRepeat := said[finding] && fromData(stages, finding)
				if finding.Severity == severity && !isRepeat {
					said[finding], fresh = true, append(fresh, finding)
				}
			}
			lines = append(lines, oneOfEachKind(fresh)...)
		}
		writeList(text, stage.Name, lines)
	}
}

// oneOfEachKind gives the first finding of each topic, and counts the others. Two of a kind are both given.
func oneOfEachKind(findings []reports.Finding) []string {
	kind := func(f reports.Finding) string { return cmp.Or(f.Topic, phrase.Outline(f.Message)) }
	counts := map[string]int{}
	for _, finding := range findings {
		counts[kind(finding)]++
	}
	var lines []string
	for _, finding := range findings {
		line, count := fmt.Sprintf("%s: %s", finding.Severity, finding.Message), counts[kind(finding)]
		if count > 2 {
			line += fmt.Sprintf(" (%d more of this kind are in the report and results.json.)", count-1)
			counts[kind(finding)] = 0
		}
		if count > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

// fromData reports whether a finding is one of a load stage, which the stages that use its data repeat.
func fromData(stages []reports.Stage, finding reports.Finding) bool {
	hasIt := func(s reports.Stage) bool { return s.Kind == "load" && slices.Contains(s.Findings, finding) }
	return slices.ContainsFunc(stages, hasIt)
}
