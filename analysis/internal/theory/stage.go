package theory

import (
	"slices"
	"strings"

	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/reports"
)

// Stage joins the results of the variants, which bear their labels as names. The
// model, parameters and deviations are those of the first; a section lists those
// of all, and the findings, failed points and sources are everyone's.
func Stage(variants []reports.Stage) reports.Stage {
	if len(variants) == 0 {
		return reports.Stage{Status: reports.Done, Parameters: []reports.Parameter{}, Deviations: []reports.Deviation{}}
	}
	stage := variants[0]
	stage.Objective, stage.Temperatures = nil, nil
	if len(variants) == 1 {
		return stage
	}
	stage.Findings, stage.FailedPoints, stage.Sources = nil, nil, nil
	for _, variant := range variants {
		for _, finding := range variant.Findings {
			stage.Findings = append(stage.Findings, attributed(finding, variants))
		}
		for _, point := range variant.FailedPoints {
			point.Reason = variant.Name + ": " + point.Reason
			stage.FailedPoints = append(stage.FailedPoints, point)
		}
		stage.Sources = append(stage.Sources, variant.Sources...)
	}
	stage.Findings, stage.Sources = list.Distinct(stage.Findings), list.Distinct(stage.Sources)
	tables := []reports.Table{modelTable(variants)}
	if differing := parameterTable(variants); differing.Columns != nil {
		tables = append(tables, differing)
	}
	stage.Sections = []reports.Section{{
		Title: "Variants", Tables: tables,
		Notes: []string{"Outside the diagrams and their tables, " +
			"the parameters and deviations of this stage are those of " + stage.Name + "."},
	}}
	return stage
}

// attributed names the variants that a finding concerns, unless it concerns all.
func attributed(finding reports.Finding, variants []reports.Stage) reports.Finding {
	var names []string
	for _, variant := range variants {
		if slices.Contains(variant.Findings, finding) {
			names = append(names, variant.Name)
		}
	}
	if len(names) < len(variants) {
		finding.Message = strings.Join(names, ", ") + ": " + finding.Message
	}
	return finding
}

func modelTable(variants []reports.Stage) reports.Table {
	table := rows{reports.Table{Title: "Models"}}
	for _, variant := range variants {
		var options []string
		for _, option := range variant.Options {
			text := option.Name + ": " + option.Value
			if option.Compound != "" {
				text += " (" + option.Compound + ")"
			}
			options = append(options, text)
		}
		table.text("variant", variant.Name)
		table.text("model", variant.Model)
		table.text("options", strings.Join(options, ", "))
	}
	return table.Table
}

// parameterTable lists the parameters that are not the same in every variant.
func parameterTable(variants []reports.Stage) reports.Table {
	table := rows{reports.Table{Title: "Parameters that differ"}}
	for _, variant := range variants {
		for _, parameter := range variant.Parameters {
			lacks := func(other reports.Stage) bool {
				return !slices.ContainsFunc(other.Parameters, func(p reports.Parameter) bool {
					return p.Name == parameter.Name && p.Value == parameter.Value
				})
			}
			if slices.ContainsFunc(variants, lacks) {
				table.text("variant", variant.Name)
				table.text("parameter", parameter.Name)
				table.number("value", "", float64(parameter.Value))
				table.text("unit", parameter.Unit)
			}
		}
	}
	return table.Table
}
