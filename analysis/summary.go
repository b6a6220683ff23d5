package analysis

import (
	"github.com/thermofit/thermofit/analysis/internal/list"
	"github.com/thermofit/thermofit/analysis/internal/ranking"
	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

// Score is what a ranking needs of a result beyond its stage. A figure that does
// not exist is NaN. The zero value is the score of no result.
type Score struct {
	Points, Parameters int
	// RMS is the root mean square residual, and Predicted that of the cross-validation.
	RMS, AICc, BIC, Predicted reports.Number
}

// ScoreOf returns the score of a result.
func ScoreOf(result *fit.Result) Score { return Score(ranking.ScoreOf(result)) }

func rankingScores(scores []Score) []ranking.Score {
	return list.Map(scores, func(score Score) ranking.Score { return ranking.Score(score) })
}

// Ranking sets side by side the stages of several models on the same data. What
// all of them would repeat about the data, it takes from them and says once.
func Ranking(members []reports.Stage, scores []Score) reports.Stage {
	return ranking.Ranking(members, rankingScores(scores))
}

// Batch sums up many stages in one table, with a row for each. The labels name
// their data. Neighbours with one label are several models, which are ranked.
func Batch(members []reports.Stage, scores []Score, labels []string) reports.Stage {
	return ranking.Batch(members, rankingScores(scores), labels)
}
