// Package console prints a pipeline's plan and results for a terminal.
package console

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

const (
	mostMembers  = 12 // of a batch, for each to be listed
	mostFindings = 8  // of a stage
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

// Results prints the deviations of each stage, what went wrong, and the files written.
func Results(w io.Writer, stages []reports.Stage, files []string) error {
	members := map[string]int{}
	for _, stage := range stages {
		if stage.Parent != "" {
			members[stage.Parent]++
		}
	}
	stages = slices.DeleteFunc(slices.Clone(stages), func(s reports.Stage) bool { return members[s.Parent] > mostMembers })
	var text strings.Builder
	writeDeviations(&text, stages)
	for _, stage := range stages {
		if members[stage.Name] > 0 && stage.Verdict != "" {
			fmt.Fprintf(&text, "\n%s: %s\n", stage.Name, stage.Verdict)
		}
	}
	writeFindings(&text, stages, reports.Problem, reports.Warning)
	if len(files) > 0 {
		fmt.Fprintf(&text, "\nWrote %s\n", strings.Join(files, "\n      "))
	}
	_, err := io.WriteString(w, text.String())
	return err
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
			fmt.Fprintf(&rows, "%s\t%s\t%s\t%s\t%s\n", lead, deviation.Property, points, absolute(deviation), number(float64(deviation.AARD), 3))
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
	value, unit := phrase.Readable(deviation.Property, float64(deviation.AAD))
	return strings.TrimSpace(number(value, 3) + " " + unit)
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
			for _, finding := range stage.Findings {
				if finding.Severity == severity && (!said[finding] || !fromData(stages, finding)) {
					said[finding], lines = true, append(lines, fmt.Sprintf("%s: %s", severity, finding.Message))
				}
			}
		}
		if len(lines) > mostFindings+1 {
			lines = append(lines[:mostFindings], fmt.Sprintf("and %d more", len(lines)-mostFindings))
		}
		if lines != nil {
			fmt.Fprintf(text, "\n%s\n  %s\n", stage.Name, strings.Join(lines, "\n  "))
		}
	}
}

// fromData reports whether a finding is one of a load stage, which the stages that use its data repeat.
func fromData(stages []reports.Stage, finding reports.Finding) bool {
	return slices.ContainsFunc(stages, func(s reports.Stage) bool { return s.Kind == "load" && slices.Contains(s.Findings, finding) })
}
