// Package ranking sums up several stages: the models that were given the same data, or the members of a batch.
package ranking

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats/scalar"

	"github.com/thermofit/thermofit/analysis/internal/display"
	"github.com/thermofit/thermofit/analysis/internal/findings"
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/internal/text/phrase"
	"github.com/thermofit/thermofit/reports"
)

// Score is what a ranking needs of a result beyond its report. A figure that
// does not exist is NaN. The zero value is the score of no result.
type Score struct {
	Points, Parameters int
	// RMS is the root mean square residual, and Predicted that of the cross-validation.
	RMS, AICc, BIC, Predicted reports.Number
}

// ScoreOf returns the score of a result.
func ScoreOf(result *fit.Result) Score {
	criteria := result.Criteria()
	score := Score{
		Points: criteria.Points, Parameters: criteria.Parameters,
		RMS:  reports.Number(math.Sqrt(criteria.Misfit / float64(criteria.Points))),
		AICc: reports.Number(criteria.AICc), BIC: reports.Number(criteria.BIC),
		Predicted: reports.Number(math.NaN()),
	}
	if result.CrossValidation != nil {
		score.Predicted = reports.Number(result.CrossValidation.RMS)
	}
	return score
}

const comparison findings.Topic = "comparison of models"

// entrant is one model of a ranking.
type entrant struct {
	*reports.Stage
	Score
}

// criterion is one measure of a model, by which the lowest is the best.
type criterion struct {
	name string
	of   func(entrant) float64
}

var (
	byAICc       = criterion{"AICc", func(e entrant) float64 { return float64(e.AICc) }}
	byBIC        = criterion{"BIC", func(e entrant) float64 { return float64(e.BIC) }}
	byPrediction = criterion{"cross-validated error", func(e entrant) float64 { return float64(e.Predicted) }}
	byResidual   = criterion{"root mean square residual", func(e entrant) float64 { return float64(e.RMS) }}
)

// compare puts a model that lacks the measure last.
func (c criterion) compare(a, b entrant) int { return cmp.Compare(-c.of(b), -c.of(a)) }

// field is the models that were given the same data, the best first.
type field struct {
	entrants []entrant
	criteria []criterion // those that every model with a result has; none if their points differ
}

func newField(members []reports.Stage, scores []Score) field {
	var f field
	none := reports.Number(math.NaN())
	for i, score := range scores {
		if score.Points == 0 {
			score = Score{RMS: none, AICc: none, BIC: none, Predicted: none}
		}
		f.entrants = append(f.entrants, entrant{&members[i], score})
	}
	scored := f.scored()
	if len(scored) < 2 || slices.ContainsFunc(scored, func(e entrant) bool { return e.Points != scored[0].Points }) {
		return f
	}
	if slices.ContainsFunc(scored, func(e entrant) bool { return e.Score.Parameters > 0 }) {
		f.criteria = slices.DeleteFunc([]criterion{byAICc, byBIC, byPrediction}, func(c criterion) bool {
			return slices.ContainsFunc(scored, func(e entrant) bool { return !list.Finite(c.of(e)) })
		})
	}
	if len(f.criteria) == 0 {
		f.criteria = []criterion{byResidual}
	}
	slices.SortStableFunc(f.entrants, f.criteria[0].compare)
	return f
}

func (f field) scored() []entrant {
	return slices.DeleteFunc(slices.Clone(f.entrants), func(e entrant) bool { return e.Points == 0 })
}

func (f field) best(c criterion) entrant { return slices.MinFunc(f.entrants, c.compare) }

// Ranking sets side by side the members of a stage that has several models. What
// all of them would repeat about the data, it takes from them and says once.
func Ranking(members []reports.Stage, scores []Score) reports.Stage {
	f := newField(members, scores)
	if len(f.scored()) == 0 {
		return reports.Stage{Status: reports.Failed, Error: "No model has a result."}
	}
	onData, screened := f.takeScreening()
	ranking := reports.Stage{
		Status: reports.Done, Verdict: f.verdict(), Findings: append(f.findings(), onData...),
		Sections: append([]reports.Section{f.section()}, screened...),
	}
	ranking.Sources = sourcesOf(members)
	return ranking
}

// takeScreening removes from the models its findings and its section, and returns each once.
func (f field) takeScreening() (found []reports.Finding, sections []reports.Section) {
	isScreening := func(s reports.Section) bool { return s.Title == findings.ScreeningTitle && s.Dataset == nil }
	for _, e := range f.scored() {
		found = append(found, list.Filter(e.Findings, findings.OnData)...)
		e.Findings = slices.DeleteFunc(slices.Clone(e.Findings), findings.OnData)
		e.Verdict = findings.Verdict(e.Stage)
		if at := slices.IndexFunc(e.Sections, isScreening); at >= 0 {
			sections = []reports.Section{e.Sections[at]}
			e.Sections = slices.Delete(slices.Clone(e.Sections), at, at+1)
		}
	}
	return list.Distinct(found), sections
}

// verdict is "ecalm is the best by AICc and BIC, and nrtl by cross-validated error."
func (f field) verdict() string {
	var winners []string
	won := map[string][]string{}
	for _, c := range f.criteria {
		model := f.best(c).Model
		winners, won[model] = append(winners, model), append(won[model], c.name)
	}
	winners = list.Distinct(winners)
	if len(winners) == 0 {
		return "The models are not ranked."
	}
	text := fmt.Sprintf("Of %s, %s is the best by %s",
		phrase.Count(len(f.scored()), "model"), winners[0], display.Listed(won[winners[0]]))
	for _, model := range winners[1:] {
		text += fmt.Sprintf(", and %s by %s", model, display.Listed(won[model]))
	}
	return text + "."
}

func (f field) findings() []reports.Finding {
	const tie = 2 // in AICc
	var found []reports.Finding
	for _, e := range f.entrants {
		switch e.Status {
		case reports.Failed:
			found = append(found, comparison.Problem("%s has no result: %s", e.Model, e.Error))
		case reports.NotConverged:
			found = append(found, comparison.Warning("%s did not converge, so it may deserve a better place.", e.Model))
		}
	}
	if f.criteria == nil {
		if len(f.scored()) > 1 {
			found = append(found, comparison.Warning(
				"The models were not given the same points, so their criteria cannot be compared. "+
					"Fit pure compounds in a stage of their own and name it in from."))
		}
		return found
	}
	first, second := f.entrants[0], f.entrants[1]
	if gap := float64(second.AICc - first.AICc); f.criteria[0].name == byAICc.name && gap < tie {
		found = append(found, comparison.Note("The data do not tell %s from %s: their AICc differ by only %.1f.",
			first.Model, second.Model, gap))
	}
	if first.warnings() > 0 {
		other := "So does every other model."
		clean := slices.IndexFunc(f.entrants, func(e entrant) bool { return e.Points > 0 && e.warnings() == 0 })
		if clean >= 0 {
			other = "The first without any is " + f.entrants[clean].Model + "."
		}
		found = append(found, comparison.Warning("%s heads the table, but comes with warnings of its own. %s",
			first.Model, other))
	}
	return found
}

func (e entrant) warnings() int {
	return len(list.Filter(e.Findings, func(f reports.Finding) bool { return f.Severity != reports.Note }))
}

func (f field) section() reports.Section {
	rows := f.entrants
	count := func(name string, of func(entrant) int) reports.Column {
		return display.Numbers(name, "", rows, func(e entrant) float64 {
			if e.Points == 0 {
				return math.NaN()
			}
			return float64(of(e))
		})
	}
	columns := []reports.Column{
		display.Texts("Model", rows, func(e entrant) string { return e.Model }),
		count("Parameters", func(e entrant) int { return e.Score.Parameters }),
		count("Warnings", entrant.warnings),
	}
	notes := []string{"Parameters counts those fitted, less any redundant. " +
		"RMS is the root mean square residual in units of the uncertainty."}
	if f.criteria == nil {
		columns = append(columns, count("Points", func(e entrant) int { return e.Points }))
	} else {
		notes[0] = fmt.Sprintf("All models are judged on the same %d points. %s", rows[0].Points, notes[0])
	}
	if slices.ContainsFunc(rows, func(e entrant) bool { return len(e.FailedPoints) > 0 }) {
		columns = append(columns, count("Failed", func(e entrant) int { return len(e.FailedPoints) }))
		notes = append(notes, "A point that fails counts with its penalty, except in the mean deviations.")
	}
	for _, c := range f.criteria {
		if lowest := c.of(f.best(c)); c.name == byAICc.name || c.name == byBIC.name {
			excess := func(e entrant) float64 { return scalar.Round(c.of(e)-lowest, 1) }
			columns = append(columns, display.Numbers("Δ"+c.name, "", rows, excess))
			notes = append(notes, fmt.Sprintf("Δ%s is the excess over the lowest %s, which is %s.",
				c.name, c.name, display.Number(lowest)))
		}
	}
	columns = append(columns, display.Numbers("RMS", "", rows, byResidual.of))
	if slices.ContainsFunc(rows, func(e entrant) bool { return list.Finite(float64(e.Predicted)) }) {
		columns = append(columns, display.Numbers("RMS predicted", "", rows, byPrediction.of))
		notes = append(notes, "RMS predicted is that of each dataset under a fit to the others. "+
			"Where it disagrees with AICc and BIC, which assume independent errors, trust it more.")
	}
	deviations := func(e entrant) []reports.Deviation { return e.Deviations }
	columns = append(columns, display.ErrorColumns(rows, deviations)...)
	return reports.Section{Title: "Ranking", Notes: notes, Tables: []reports.Table{{Columns: columns}}}
}
