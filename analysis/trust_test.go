package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/datasets"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

var ethanolAndWater = []string{"ethanol", "water"}

func assessed(t *testing.T, problem fit.Problem) (reports.Stage, *fit.Result) {
	t.Helper()
	result := must(problem.Solve(t.Context()))
	return staged(t, result), result
}

// severityOf returns that of the first finding with the phrase, or "".
func severityOf(stage reports.Stage, phrase string) reports.Severity {
	for _, found := range stage.Findings {
		if strings.Contains(found.Message, phrase) {
			return found.Severity
		}
	}
	return ""
}

func TestAGoodFitToGoodDataHasNoWarning(t *testing.T) {
	stage, _ := assessed(t, fit.Problem{Systems: []fit.System{systemOf("nrtl", ethanolAndWater,
		"ethanol+water_vle_323K*")}, FixTemperatureTerms: true})
	if slices.ContainsFunc(stage.Findings, func(f reports.Finding) bool { return f.Severity != reports.Note }) {
		t.Errorf("%+v", stage.Findings)
	}
}

func TestAnOutlierIsMarkedInItsRowAndStillFitted(t *testing.T) {
	system := systemOf("nrtl", ethanolAndWater, "ethanol+water_vle_323K*")
	system.Data[0].Column(datasets.Pressure, 0).Values[9] *= 1.05
	stage, _ := assessed(t, fit.Problem{Systems: []fit.System{system}, FixTemperatureTerms: true})
	columns := stage.Sections[0].Tables[0].Columns
	remarks := columns[len(columns)-1].Text
	if len(remarks) < 10 || !strings.HasPrefix(remarks[9], "outlier: P +") || strings.Join(remarks, "") != remarks[9] {
		t.Errorf("remarks %q", remarks)
	}
	if severityOf(stage, "not removed") != reports.Note || stage.Deviations[0].Points != system.Data[0].Len() {
		t.Errorf("%+v, %+v", stage.Findings, stage.Deviations)
	}
}

func TestHeatsOfTheWrongSignAreSaidToContradictTheVLE(t *testing.T) {
	system := systemOf("wilson", []string{"2-butanone", "ethanol"}, "2-butanone+ethanol_he_313K*",
		"2-butanone+ethanol_vle_*kPa*")
	for _, want := range []reports.Severity{"", reports.Warning} {
		stage, _ := assessed(t, fit.Problem{Systems: []fit.System{system}, Starts: 1})
		if severityOf(stage, "Gibbs–Helmholtz") != want {
			t.Errorf("want %q: %+v", want, stage.Findings)
		}
		for row, heat := range system.Data[0].Column(datasets.Enthalpy, 0).Values {
			system.Data[0].Column(datasets.Enthalpy, 0).Values[row] = -heat
		}
	}
}

func TestOtherMinimaAreTabulatedUnderTheBest(t *testing.T) {
	stage, result := assessed(t, fit.Problem{Systems: []fit.System{systemOf("ecalm",
		[]string{"methanol", "aniline"}, "methanol+aniline_*")}})
	tables := stage.Sections[len(stage.Sections)-1].Tables
	objectives := columnNamed(t, tables[len(tables)-1], "Objective")
	if len(objectives) < 2 || objectives[0] != result.Objective || !slices.IsSorted(objectives) ||
		severityOf(stage, "about as well") != reports.Note {
		t.Errorf("objectives %v, findings %+v", objectives, stage.Findings)
	}
}

func TestRankingSaysWhereCriteriaDisagreeOrCannotBeCompared(t *testing.T) {
	members := []reports.Stage{
		{Model: "broken", Status: reports.Failed, Error: "no start"}, {Model: "lean"}, {Model: "rich"},
	}
	scores := []Score{
		{}, {Points: 50, Parameters: 2, AICc: 11, BIC: 15, Predicted: 1},
		{Points: 50, Parameters: 6, AICc: 10, BIC: 20, Predicted: 4},
	}
	ranking := Ranking(members, scores)
	want := "Of 2 models, rich is the best by AICc, and lean by BIC and cross-validated error."
	if ranking.Verdict != want {
		t.Errorf("verdict %q", ranking.Verdict)
	}
	table := ranking.Sections[0].Tables[0]
	if !slices.Equal(table.Columns[0].Text, []string{"rich", "lean", "broken"}) ||
		!slices.Equal(columnNamed(t, table, "ΔBIC")[:2], reports.Numbers{5, 0}) {
		t.Errorf("%+v", table)
	}
	if severityOf(ranking, "do not tell rich from lean") != reports.Note ||
		severityOf(ranking, "broken has no result") != reports.Problem {
		t.Errorf("%+v", ranking.Findings)
	}
	scores[2].Points++
	ranking = Ranking(members, scores)
	if severityOf(ranking, "same points") != reports.Warning || strings.Contains(ranking.Verdict, "best") {
		t.Errorf("with other points: %q, %+v", ranking.Verdict, ranking.Findings)
	}
}

func TestABatchCountsTheWinsOfEachModel(t *testing.T) {
	members := slices.Repeat([]reports.Stage{{Model: "first"}, {Model: "second"}}, 4)
	var scores []Score
	for _, value := range []reports.Number{1, 2, 5, 3, 9, 8, 1} {
		scores = append(scores, Score{
			Points: 9, Parameters: 2, AICc: value, BIC: -value, Predicted: reports.Number(math.NaN()),
		})
	}
	batch := Batch(members, append(scores, Score{}), strings.Split("aabbccdd", ""))
	table := batch.Sections[0].Tables[0]
	if !slices.Equal(columnNamed(t, table, "Best by BIC"), reports.Numbers{2, 1}) ||
		!strings.HasSuffix(batch.Verdict, "second is the best in 2 of 3.") {
		t.Errorf("%q, %+v", batch.Verdict, table)
	}
}
