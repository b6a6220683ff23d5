package analysis

import (
	"slices"

	"github.com/thermofit/thermofit/analysis/screening"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// trustFindings are the doubts that any result can be tested for at no cost.
func trustFindings(result *fit.Result) []reports.Finding {
	return slices.Concat(falseSplitFindings(result), misfitFindings(result), parameterFindings(result), repeatFindings(result))
}

// Assessment is what is known of a result's data.
type Assessment struct {
	Screening screening.Survey
	// ByQuality says that each vle set was weighted by its quality factor.
	ByQuality bool
	// Brief is as in [Options].
	Brief bool
}

// Assess adds to the result's [Stage] the screening of its data, and whatever
// intervals and cross-validation the result has been given. It returns the
// result's score for a [Ranking].
func Assess(stage *reports.Stage, result *fit.Result, assessment Assessment) Score {
	score := scoreOf(result)
	score.OnData = assessment.findings(result)
	for i, p := range result.Parameters {
		stage.Parameters[i].Profile, stage.Parameters[i].Bootstrap = confidenceInterval(p.Profile), confidenceInterval(p.Bootstrap)
	}
	stage.Findings = distinct(slices.Concat(
		stage.Findings, modelWarnings(result), intervalFindings(result), validationFindings(result.CrossValidation), score.OnData))
	stage.Verdict = Verdict(stage)
	if assessment.Brief {
		return score
	}
	for _, set := range assessment.Screening.Sets {
		markOutliers(stage.Sections, set)
	}
	for _, section := range []reports.Section{assessment.section(), ambiguitySection(result), validationSection(result.CrossValidation)} {
		if section.Tables != nil {
			stage.Sections = append(stage.Sections, section)
		}
	}
	return score
}

func confidenceInterval(found *fit.Interval) *reports.Interval {
	if found == nil {
		return nil
	}
	return interval(found.Low, found.High)
}

// textsOf and numbersOf make a column with one cell for each row.
func textsOf[Row any](name string, rows []Row, cell func(Row) string) reports.Column {
	made := reports.Column{Name: name, Text: make([]string, len(rows))}
	for i, row := range rows {
		made.Text[i] = cell(row)
	}
	return made
}

func numbersOf[Row any](name, unit string, rows []Row, cell func(Row) float64) reports.Column {
	made := reports.Column{Name: name, Unit: unit, Numbers: make(reports.Numbers, len(rows))}
	for i, row := range rows {
		made.Numbers[i] = cell(row)
	}
	return made
}
