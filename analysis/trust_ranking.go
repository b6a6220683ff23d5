package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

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
	// OnData are those of its findings that concern the data alone.
	OnData []reports.Finding `json:",omitempty"`
}

func scoreOf(result *fit.Result) Score {
	criteria := result.Criteria()
	score := Score{
		Points: criteria.Points, Parameters: criteria.Parameters, RMS: reports.Number(math.Sqrt(criteria.Misfit / float64(criteria.Points))),
		AICc: reports.Number(criteria.AICc), BIC: reports.Number(criteria.BIC), Predicted: reports.Number(math.NaN()),
	}
	if result.CrossValidation != nil {
		score.Predicted = reports.Number(result.CrossValidation.RMS)
	}
	return score
}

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
			return slices.ContainsFunc(scored, func(e entrant) bool { return !finite(c.of(e)) })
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
		Status: reports.Done, Verdict: f.verdict(), Findings: append(f.findings(), onData...), Sections: append([]reports.Section{f.section()}, screened...),
	}
	for _, member := range members {
		ranking.Sources = append(ranking.Sources, member.Sources...)
	}
	ranking.Sources = distinct(ranking.Sources)
	return ranking
}

// takeScreening removes from the models its findings and its section, and returns each once.
func (f field) takeScreening() (found []reports.Finding, sections []reports.Section) {
	for _, e := range f.scored() {
		found = append(found, e.OnData...)
		e.Findings = slices.DeleteFunc(slices.Clone(e.Findings), func(own reports.Finding) bool { return slices.Contains(e.OnData, own) })
		e.Verdict = Verdict(e.Stage)
		if at := slices.IndexFunc(e.Sections, func(s reports.Section) bool { return s.Title == screeningTitle && s.Dataset == nil }); at >= 0 {
			sections, e.Sections = []reports.Section{e.Sections[at]}, slices.Delete(slices.Clone(e.Sections), at, at+1)
		}
	}
	return distinct(found), sections
}

// verdict is "ecalm is the best by AICc and BIC, and nrtl by cross-validated error."
func (f field) verdict() string {
	var winners []string
	won := map[string][]string{}
	for _, c := range f.criteria {
		model := f.best(c).Model
		winners, won[model] = append(winners, model), append(won[model], c.name)
	}
	if winners = distinct(winners); len(winners) == 0 {
		return "The models are not ranked."
	}
	text := fmt.Sprintf("Of %s, %s is the best by %s", phrase.Count(len(f.scored()), "model"), winners[0], listed(won[winners[0]]))
	for _, model := range winners[1:] {
		text += fmt.Sprintf(", and %s by %s", model, listed(won[model]))
	}
	return text + "."
}

func (f field) findings() []reports.Finding {
	const tie = 2 // in AICc
	var found []reports.Finding
	for _, e := range f.entrants {
		switch e.Status {
		case reports.Failed:
			found = append(found, finding(reports.Problem, "%s has no result: %s", e.Model, e.Error))
		case reports.NotConverged:
			found = append(found, finding(reports.Warning, "%s did not converge, so it may deserve a better place.", e.Model))
		}
	}
	if f.criteria == nil {
		if len(f.scored()) > 1 {
			found = append(found, finding(reports.Warning,
				"The models were not given the same points, so their criteria cannot be compared. Fit pure compounds in a stage of their own and name it in from."))
		}
		return found
	}
	first, second := f.entrants[0], f.entrants[1]
	if gap := float64(second.AICc - first.AICc); f.criteria[0].name == byAICc.name && gap < tie {
		found = append(found, finding(reports.Note, "The data do not tell %s from %s: their AICc differ by only %.1f.", first.Model, second.Model, gap))
	}
	if first.warnings() > 0 {
		other := "So does every other model."
		if clean := slices.IndexFunc(f.entrants, func(e entrant) bool { return e.Points > 0 && e.warnings() == 0 }); clean >= 0 {
			other = "The first without any is " + f.entrants[clean].Model + "."
		}
		found = append(found, finding(reports.Warning, "%s heads the table, but comes with warnings of its own. %s", first.Model, other))
	}
	return found
}

func (e entrant) warnings() int {
	return len(slices.DeleteFunc(slices.Clone(e.Findings), func(f reports.Finding) bool { return f.Severity == reports.Note }))
}

func (f field) section() reports.Section {
	rows := f.entrants
	count := func(name string, of func(entrant) int) reports.Column {
		return numbersOf(name, "", rows, func(e entrant) float64 {
			if e.Points == 0 {
				return math.NaN()
			}
			return float64(of(e))
		})
	}
	columns := []reports.Column{
		textsOf("Model", rows, func(e entrant) string { return e.Model }),
		count("Parameters", func(e entrant) int { return e.Score.Parameters }),
		count("Warnings", entrant.warnings),
	}
	notes := []string{"Parameters counts those fitted, less any redundant. RMS is the root mean square residual in units of the uncertainty."}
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
			columns = append(columns, numbersOf("Δ"+c.name, "", rows, func(e entrant) float64 { return math.Round(10*(c.of(e)-lowest)) / 10 }))
			notes = append(notes, fmt.Sprintf("Δ%s is the excess over the lowest %s, which is %s.", c.name, c.name, number(lowest)))
		}
	}
	columns = append(columns, numbersOf("RMS", "", rows, byResidual.of))
	if slices.ContainsFunc(rows, func(e entrant) bool { return finite(float64(e.Predicted)) }) {
		columns = append(columns, numbersOf("RMS predicted", "", rows, byPrediction.of))
		notes = append(notes, "RMS predicted is that of each dataset under a fit to the others. Where it disagrees with AICc and BIC, which assume independent errors, trust it more.")
	}
	columns = append(columns, errorColumns(rows, func(e entrant) []reports.Deviation { return e.Deviations })...)
	return reports.Section{Title: "Ranking", Notes: notes, Tables: []reports.Table{{Columns: columns}}}
}

// RankBatch adds to the summary of a batch with several models how often each is
// the best. Members with the same label had the same data.
func RankBatch(batch *reports.Stage, members []reports.Stage, scores []Score, labels []string) {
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
	if models, criteria = distinct(models), distinct(criteria); len(criteria) == 0 {
		return
	}
	section := reports.Section{Title: "Ranking", Tables: []reports.Table{{Columns: []reports.Column{{Name: "Model", Text: models}}}}}
	for _, name := range criteria {
		section.Notes = append(section.Notes, fmt.Sprintf("The models could be ranked by %s on %d of the %d sets of data.", name, ranked[name], len(distinct(slices.Clone(labels)))))
		section.Tables[0].Columns = append(section.Tables[0].Columns,
			numbersOf("Best by "+name, "", models, func(model string) float64 { return wins[[2]string{name, model}] }))
	}
	counts := section.Tables[0].Columns[1].Numbers
	most := slices.Max(counts)
	batch.Verdict += fmt.Sprintf(" By %s, %s is the best in %.0f of %d.", criteria[0], models[slices.Index(counts, most)], most, ranked[criteria[0]])
	batch.Sections = slices.Insert(batch.Sections, 0, section)
}
