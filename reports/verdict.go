package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/thermofit/thermofit/internal/text/grid"
	"github.com/thermofit/thermofit/internal/text/phrase"
)

func (s Status) cell() grid.Cell {
	cell := grid.Text(strings.ReplaceAll(string(s), "-", " "))
	if s == Converged || s == Done {
		return cell.In(grid.Good)
	}
	return cell.In(grid.Problem)
}

func (s Severity) cell() grid.Cell {
	cell := grid.Text(string(s))
	switch s {
	case Problem:
		return cell.In(grid.Problem)
	case Warning:
		return cell.In(grid.Warning)
	}
	return cell.In(grid.Muted)
}

// findings returns those of the given severities, in that order.
func (s *Stage) findings(severities ...Severity) []Finding {
	var found []Finding
	for _, severity := range severities {
		for _, finding := range s.Findings {
			if finding.Severity == severity {
				found = append(found, finding)
			}
		}
	}
	return found
}

// verdict is what is said of a stage above its findings.
func (c *chapter) verdict() string {
	if text := joinNonEmpty(" ", c.Error, c.Verdict); text != "" || len(c.members) == 0 {
		return text
	}
	return fmt.Sprintf("Of %s, %s.", phrase.Count(len(c.members), "member"), tally(c.members))
}

// tally counts how stages ended: "7 converged, 1 failed".
func tally(stages []*Stage) string {
	counts := make(map[Status]int)
	for _, stage := range stages {
		counts[stage.Status]++
	}
	var parts []string
	for _, ending := range []struct {
		status Status
		words  string
	}{
		{Converged, "converged"}, {Done, "finished"}, {NotConverged, "did not converge"},
		{Failed, "failed"}, {Skipped, "could not run"},
	} {
		if count := counts[ending.status]; count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", ending.words))
		}
	}
	return strings.Join(parts, ", ")
}

// headline is the first thing that a reader sees. Its tone is that of the worst news.
func (d *document) headline() grid.Cell {
	if len(d.chapters) == 0 {
		return grid.Text("There are no results to report.").In(grid.Warning)
	}
	var stages []*Stage
	problems, warnings := len(d.concerns(Problem)), len(d.concerns(Warning))
	for _, c := range d.chapters {
		switch {
		case len(c.members) == 0:
			stages = append(stages, c.Stage)
		case len(c.members) > largestShownBatch:
			stages = append(stages, c.members...)
		}
	}
	noun, endings := "stage", tally(stages)
	if slices.ContainsFunc(stages, func(stage *Stage) bool { return stage.Parent != "" }) {
		noun = "calculation"
	}
	text := fmt.Sprintf("Of %s, %s.", phrase.Count(len(stages), noun), endings)
	switch ending, alike := strings.CutPrefix(endings, fmt.Sprint(len(stages), " ")); {
	case len(stages) == 1:
		text = fmt.Sprintf("The %s %s.", noun, ending)
	case alike:
		text = fmt.Sprintf("All %s %s.", phrase.Count(len(stages), noun), ending)
	}
	tone, advice := grid.Good, ""
	if warnings > 0 {
		tone, advice = grid.Warning, phrase.Count(warnings, "warning")
	}
	if problems > 0 {
		tone, advice = grid.Problem, joinNonEmpty(" and ", phrase.Count(problems, "problem"), advice)
	}
	if advice != "" {
		text += " Read the " + strings.TrimPrefix(advice, "1 ") + " below before you use the results."
	}
	if rows := d.skippedCount(); rows > 0 {
		text += " Skipped in the data files: " + phrase.Count(rows, "row") + "."
	}
	if slices.ContainsFunc(stages, func(stage *Stage) bool { return stage.Status.cell().Tone != grid.Good }) {
		tone = grid.Problem
	}
	return grid.Text(text).In(tone)
}
